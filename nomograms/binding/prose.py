"""A chapter's Markdown, set as lines of type.

Beyond Markdown, `{{plate ID}}`, `{{table NAME}}` and `{{= formula}}` stand in a sentence; `{{formula RELATION}}`,
`{{drawing NAME}}` and `{{figure ID}}` stand as paragraphs of their own.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from nomograms.binding import wording
from nomograms.binding.displays import formula_items, picture_items, relation_items
from nomograms.binding.drawings import small_drawing
from nomograms.binding.flow import Item, Leaf, heading, lines
from nomograms.binding.table_layout import table_items
from nomograms.binding.tables import BookTable
from nomograms.drawing.fonts import Variant
from nomograms.drawing.marks import Box, rule
from nomograms.drawing.mathtext import fitted
from nomograms.drawing.text import Span, line, paragraph, unbroken
from nomograms.drawing.theme import Style, Theme
from nomograms.errors import InputError, at, unknown
from nomograms.files.shipped import shipped
from nomograms.formulas.relation import Relation
from nomograms.formulas.two_systems import worded_for
from nomograms.formulas.units import System
from nomograms.records import record

# In ems.
LEADING = 1.33
PARAGRAPH_SPACE = 0.6
LIST_INDENT, QUOTE_INDENT = 1.5, 2

TIGHT_LIST = 0.4  # the space between its items, as a share of that between paragraphs
AFTER_BULLET = 1  # mm, at the least

_DIRECTIVE = re.compile(r"\{\{ *(=|(?:plate|table|formula|drawing|figure) ) *(.+?) *\}\}")
# Stars that multiply, as in 5*3*2, (a + b)*c and 2**3, and that Markdown would take for emphasis.
_TIMES = re.compile(r"(?<=[^\W_]|[)\]])\*(?=[^\W_]|[(\[]|[-−.]\d)|(?<=[^\W_]|\))\*\*(?=\d)")
# Characters for private use, which Markdown passes over: for such a star, and round the number of a directive.
_OPEN, _CLOSE, _STAR = "\ue000", "\ue001", "\ue002"
_STAND_IN = re.compile(rf"{_OPEN}(\d+){_CLOSE}")


class _Directive(NamedTuple):
    kind: str  # "=", "plate", "table", "formula", "drawing" or "figure"
    subject: str


@record
class Context:
    """What a chapter needs to know of its book."""

    leaf: Leaf
    theme: Theme
    system: System
    reference: Callable[[str], tuple[str, str]]  # from a plate's id to its name, and its anchor if it is printed
    figure: Callable[[str], tuple[Box, str]]  # with its caption
    relation: Callable[[str], Relation]
    exhibit: Callable[[BookTable | Relation], str]  # notes what is shown, and gives the scope for its tags
    table_reference: Callable[[str], tuple[str, str]] | None = None  # as `reference`, for a table
    set_tables: Callable[[Sequence[str]], list[Item]] = lambda names: []  # those of them that are yet to be set


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table")


def prose(text: str, context: Context) -> list[Item]:
    """A formula stays on the page of the words that lead to it, and the tables that they refer to come after both."""
    tree, directives = _parsed(worded_for(text, context.system))
    setter = _Setter(context, directives)
    items: list[Item] = []
    cited: list[str] = []
    follows_formula = False
    for node in tree.children:
        alone = _alone_in(node, directives)
        is_formula = alone is not None and alone.kind in ("=", "formula")
        if items and is_formula and not follows_formula:
            items[-1] = items[-1]._replace(keep=True)
        elif items and not is_formula and not items[-1].keep:
            items += context.set_tables(cited)
        items += setter.blocks([node], indent=0)
        cited += _tables_in(node, directives)
        follows_formula = is_formula
    return [*items, *context.set_tables(cited)]


def tables_cited(text: str) -> list[str]:
    """The names of the tables that some Markdown refers to, in order."""
    return _tables_in(*_parsed(text))


def _tables_in(node: SyntaxTreeNode, directives: Sequence[_Directive]) -> list[str]:
    words = "".join(each.content for each in node.walk() if each.type == "text")
    found = (directives[int(number)] for number in _STAND_IN.findall(words))
    return [each.subject for each in found if each.kind == "table"]


def _alone_in(node: SyntaxTreeNode, directives: Sequence[_Directive]) -> _Directive | None:
    """The directive that is the whole of a paragraph, if one is."""
    alone = _STAND_IN.fullmatch(node.children[0].content) if node.type == "paragraph" else None
    return directives[int(alone[1])] if alone else None


@lru_cache(maxsize=32)  # a chapter is read for the order of its tables, and again to be set
def _parsed(text: str) -> tuple[SyntaxTreeNode, list[_Directive]]:
    """The Markdown, with a numbered stand-in for each directive, whose stars it would take for emphasis."""
    directives: list[_Directive] = []

    def stand_in(match: re.Match[str]) -> str:
        directives.append(_Directive(match[1].strip(), match[2]))
        return f"{_OPEN}{len(directives) - 1}{_CLOSE}"

    text = text.replace(_OPEN, "").replace(_STAR, "")
    text = _DIRECTIVE.sub(stand_in, text)
    text = _TIMES.sub(lambda stars: stars[0].replace("*", _STAR), text)
    tree = SyntaxTreeNode(_parser().parse(text))
    for node in tree.walk(include_self=False):
        if node.token:
            node.token.content = node.token.content.replace(_STAR, "*")
    return tree, directives


@record
class _Setter:
    """Turns Markdown's blocks into items, and what is inside them into spans."""

    context: Context
    directives: list[_Directive]

    @property
    def body(self) -> Style:
        return self.context.theme.body

    @property
    def measure(self) -> float:
        return self.context.leaf.measure

    @property
    def space(self) -> float:
        """Between paragraphs, in mm."""
        return PARAGRAPH_SPACE * self.body.em

    def blocks(self, nodes: Sequence[SyntaxTreeNode], indent: float) -> Iterator[Item]:
        for node in nodes:
            with at(f"line {node.map[0] + 1}" if node.map and not indent else ""):
                yield from self.block(node, min(indent, self.measure / 2))

    def block(self, node: SyntaxTreeNode, indent: float) -> Iterable[Item]:
        match node.type:
            case "heading":
                return self.heading(node)
            case "paragraph":
                return self.paragraph(node, indent)
            case "bullet_list" | "ordered_list":
                return self.list_items(node, indent)
            case "blockquote":
                return self.blocks(node.children, indent + QUOTE_INDENT * self.body.em)
            case "table":
                return self.table(node)
            case "hr":
                return [Item(rule(self.measure, self.context.theme.hairline, self.space, self.space))]
        return self.code(node, indent)

    def heading(self, node: SyntaxTreeNode) -> list[Item]:
        style = self.context.theme.heading if node.tag in ("h1", "h2") else self.body.set_in("bold italic")
        return heading(self.plain(node), style, self.measure)

    def paragraph(self, node: SyntaxTreeNode, indent: float) -> list[Item]:
        if (alone := _alone_in(node, self.directives)) and alone.kind not in ("plate", "table"):
            return self.display(alone)
        in_tight_list = node.hidden
        before = TIGHT_LIST * self.space if in_tight_list else self.space
        return self.set_lines(list(self.spans(node, self.body)), indent, before)

    def list_items(self, node: SyntaxTreeNode, indent: float) -> Iterator[Item]:
        for number, child in enumerate(node.children, int(node.attrs.get("start", 1))):
            sign = wording.BULLET if node.type == "bullet_list" else wording.ITEM_NUMBER.format(number=number)
            bullet = line(sign, self.body)
            hang = max(LIST_INDENT * self.body.em, bullet.width + AFTER_BULLET)
            first, *rest = list(self.blocks(child.children, indent + hang)) or [Item(line("", self.body))]
            yield first._replace(box=first.box._replace(marks=[bullet.at(indent), *first.box.marks]))
            yield from rest

    def table(self, node: SyntaxTreeNode) -> Iterator[Item]:
        context = self.context
        heads, *rows = ([self.plain(cell) for cell in row.children] for part in node.children for row in part.children)
        table = BookTable("", heads, rows, left_columns=len(heads))
        return table_items(table, None, context.leaf, context.theme, context.exhibit(table))

    def code(self, node: SyntaxTreeNode, indent: float) -> Iterator[Item]:
        before = self.space
        for words in node.content.splitlines():
            yield from self.set_lines([(self.as_typed(words), self.body)], indent, before)
            before = 0

    def display(self, directive: _Directive) -> list[Item]:
        context, theme, (kind, subject) = self.context, self.context.theme, directive
        if kind == "=":
            return formula_items([subject], "typed", self.measure, theme)
        if kind == "formula":
            relation = context.relation(subject)
            return relation_items(relation, context.exhibit(relation), context.system, self.measure, theme)
        if kind == "figure":
            return picture_items(*context.figure(subject), self.measure, theme)
        if subject not in shipped("drawings"):
            raise unknown("drawing", subject, shipped("drawings"))
        drawing, caption = small_drawing(shipped("drawings")[subject], theme)
        return picture_items(drawing, caption, self.measure, theme)

    def set_lines(self, spans: Sequence[Span], indent: float, before: float) -> list[Item]:
        boxes = paragraph(spans, self.measure - indent, self.body, leading=LEADING)
        return lines([box.indented(indent) for box in boxes], before)

    def as_typed(self, text: str) -> str:
        """With its directives put back."""
        return _STAND_IN.sub(lambda match: "{{" + " ".join(self.directives[int(match[1])]) + "}}", text)

    def plain(self, node: SyntaxTreeNode) -> str:
        """Its words alone, for a heading or a cell."""
        return "".join(str(span[0]) for span in self.spans(node, self.body, typeset=False))

    def spans(self, node: SyntaxTreeNode, style: Style, typeset: bool = True) -> Iterator[Span]:
        """Formulas are `typeset`, or else left as they were typed."""
        match node.type:
            case "image":
                raise InputError("a picture cannot stand in a chapter, for the book is all line and type; take it out")
            case "strong":
                style = _stressed(style, "bold")
            case "em":
                style = _stressed(style, "italic")
            case "code_inline":
                yield (self.as_typed(node.content), style)
            case "text":
                yield from self.text_spans(node.content, style, typeset)
            case "softbreak" | "hardbreak":
                yield (" ", style)
        for child in node.children:
            yield from self.spans(child, style, typeset)
        if node.type == "link" and node.markup != "autolink":
            yield (wording.AFTER_A_LINK.format(address=node.attrs["href"]), style)

    def text_spans(self, text: str, style: Style, typeset: bool) -> Iterator[Span]:
        first, *rest = _STAND_IN.split(text)  # the rest are the number of a directive and the words after it, in turn
        yield (first, style)
        for number, words in zip(rest[::2], rest[1::2], strict=True):
            yield self.in_a_sentence(self.directives[int(number)], style, typeset)
            yield (words, style)

    def in_a_sentence(self, directive: _Directive, style: Style, typeset: bool) -> Span:
        if directive.kind in ("plate", "table"):
            reference = self.context.reference if directive.kind == "plate" else self.context.table_reference
            if not reference:
                raise InputError("a table can be referred to only in a chapter’s text; take the reference out")
            name, key = reference(directive.subject)
            return (unbroken(name), style._replace(link=key))
        if directive.kind == "=" and typeset:
            return fitted(directive.subject, style, self.measure / 2, stacked=False)
        return (directive.subject, style)


def _stressed(style: Style, stress: Variant) -> Style:
    """Bold within italic, or italic within bold, is both."""
    return style.set_in(stress if style.variant in ("roman", stress) else "bold italic")
