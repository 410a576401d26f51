"""What stands as a paragraph of its own among a chapter's text: a formula with its key, a drawing or a figure."""

import re
from collections.abc import Sequence
from itertools import pairwise

from nomograms.binding import wording
from nomograms.binding.flow import Item, lines
from nomograms.drawing.marks import Box, gap
from nomograms.drawing.mathtext import formulas, with_formulas
from nomograms.drawing.tags import scoped, tagged
from nomograms.drawing.text import CENTRED, paragraph, wrapped
from nomograms.drawing.theme import Theme
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import System
from nomograms.formulas.variable import Variable

# In ems of the running text.
FORMULA_LEADING = 1.7
ABOVE_FORMULA, ABOVE_KEY, BELOW_KEY = 0.5, 0.5, 0.25
ABOVE_PICTURE, BELOW_CAPTION = 1, 0.3

ABOVE_CAPTION = 1.2  # mm
KEY_INDENT, KEY_WIDTH = 0.05, 0.9  # of a line of text
_NEITHER_JOINS = re.compile(r"\W[^\w′]")  # of the characters before and after a symbol


def formula_items(texts: Sequence[str], scope: str, width: float, theme: Theme, keep: bool = False) -> list[Item]:
    style = theme.body
    spans = formulas(texts, style, width, stacked=True)
    boxes = paragraph(spans, width, style, CENTRED, leading=FORMULA_LEADING)
    return lines([scoped(tagged(box, "basis"), scope) for box in boxes], ABOVE_FORMULA * style.em, keep)


def relation_items(relation: Relation, scope: str, system: System, width: float, theme: Theme) -> list[Item]:
    """Its formulas, and the key under them in small type."""
    sums = formula_items(relation.formulas_in(system), scope, width, theme, keep=True)
    boxes = paragraph(with_formulas(_key(relation, system), theme.table), KEY_WIDTH * width, theme.table)
    key = [scoped(tagged(box, "basis"), scope).indented(KEY_INDENT * width) for box in boxes]
    *kept, last = lines([*key, gap(height=BELOW_KEY * theme.body.em)], ABOVE_KEY * theme.body.em, keep=True)
    return [*sums, *kept, last._replace(keep=False)]


def picture_items(picture: Box, caption: str, width: float, theme: Theme) -> list[Item]:
    em = theme.body.em
    under = [*wrapped(caption, theme.table.set_in("italic"), width, CENTRED), gap(height=BELOW_CAPTION * em)]
    return [Item(picture, ABOVE_PICTURE * em, keep=True, wide=picture.width), *lines(under, ABOVE_CAPTION)]


def _key(relation: Relation, system: System) -> str:
    """What the symbols mean, the relation's note, where it is valid, and who says so."""
    sentences = []
    printed = " ".join(relation.formulas_in(system))
    named = [each for each in relation.variables if each.label != each.symbol]
    if meanings := {each.symbol: _meaning(each) for each in named if _is_printed(each.symbol, printed)}:
        sentences.append(wording.KEY.format(symbols=wording.BETWEEN_SYMBOLS.join(meanings.values())))
    if note := relation.whole_note(system):
        sentences.append(note)
    if validity := relation.validity(system):
        sentences.append(wording.VALID_FOR.format(range=validity))
    if relation.source:
        sentences.append(wording.FORMULA_SOURCE.format(source=relation.source.rstrip(".")))
    return " ".join(sentences)


def _is_printed(symbol: str, formulas: str) -> bool:
    """Whether it stands in a formula by itself, and not as a part of another, as H does in H_c and H′."""
    around = pairwise(f" {formulas} ".split(symbol)) if symbol else ()
    return any(_NEITHER_JOINS.fullmatch(before[-1:] + after[:1]) for before, after in around)


def _meaning(variable: Variable) -> str:
    symbol, noun = variable.symbol, variable.noun
    if noun.endswith(f" {symbol}"):
        return wording.SYMBOL_IS_A_COEFFICIENT.format(symbol=symbol, whose=noun.removesuffix(f" {symbol}"))
    if variable.name.endswith("diameter") and "diameter" not in noun:
        return wording.SYMBOL_IS_A_DIAMETER.format(symbol=symbol, noun=noun)
    return wording.SYMBOL_MEANS.format(symbol=symbol, noun=noun)
