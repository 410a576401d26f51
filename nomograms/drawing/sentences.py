"""Whole sentences with named gaps. The patterns stand in the modules that are called `wording`."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from string import Formatter
from typing import NamedTuple

from nomograms.drawing.marks import Box
from nomograms.drawing.mathtext import symbol, with_formulas
from nomograms.drawing.text import Span
from nomograms.drawing.theme import Style

BOLD = "**"  # before and after the words of a pattern that are set in bold


class Symbol(NamedTuple):
    """A variable's symbol, to be set as in a formula."""

    text: str


class Note(NamedTuple):
    """Words in which `backticks` hold formulas."""

    text: str


class Sentence:
    """A pattern such as "Find the {wanted}.", with what fills each gap. A user's text in a gap stays plain text."""

    def __init__(self, pattern: str, /, **gaps: "Gap") -> None:
        self.pattern, self.gaps = pattern, gaps

    def spans(self, style: Style) -> list[Span]:
        spans: list[Span] = []
        for words, name, bold in _parsed(self.pattern):
            own = style.set_in("bold") if bold else style
            if words:
                spans.append((words, own))
            if name:
                spans += spans_of(self.gaps[name], own)
        return spans

    def __str__(self) -> str:
        return "".join([words + _plain(self.gaps[name]) if name else words for words, name, _ in _parsed(self.pattern)])


@lru_cache(maxsize=512)
def _parsed(pattern: str) -> list[tuple[str, str | None, bool]]:
    """Each run of words, the name of any gap after it, and whether both are bold."""
    stretches = enumerate(pattern.split(BOLD))
    return [(words, name, index % 2 == 1) for index, own in stretches for words, name, _, _ in Formatter().parse(own)]


class Joined(NamedTuple):
    """Several things, with the same words between each two."""

    between: str
    parts: Sequence["Gap"]


class Typeset(NamedTuple):
    """What is already set, and keeps its own style."""

    spans: Sequence[Span]


Gap = str | Symbol | Note | Sentence | Joined | Typeset


def in_a_row(sentences: Iterable[Gap]) -> Joined:
    """One after another, but for those that are empty."""
    return Joined(" ", [each for each in sentences if each])


def spans_of(gap: Gap, style: Style) -> list[Span]:
    match gap:
        case str():
            return [(gap, style)] if gap else []
        case Sentence():
            return gap.spans(style)
        case Symbol(text):
            return [symbol(text, style)]
        case Note(text):
            return with_formulas(text, style)
        case Typeset(spans):
            return list(spans)
        case Joined(between, parts):
            return [span for part in parts for span in ((between, style), *spans_of(part, style))][1:]


def _plain(gap: Gap) -> str:
    match gap:
        case Symbol(text) | Note(text):
            return text.replace("`", "")
        case Typeset(spans):
            return "".join(span[0] for span in spans if not isinstance(span, Box))
        case Joined(between, parts):
            return between.join(map(_plain, parts))
    return str(gap)


def before_gap(pattern: str, name: str) -> str:
    """The words of a pattern that lead up to one gap, from the gap before it: what a proof reader looks for."""
    return pattern.replace(BOLD, "").partition(f"{{{name}}}")[0].rpartition("}")[2]
