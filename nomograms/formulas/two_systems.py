"""Words that differ between the US and the SI edition.

`{{20 psi}}` is a quantity, which the other system converts. `{{us: one wording | si: another}}` is a passage, of
which either half may be left out. Other braces, and anything between backticks, stay as they are.
"""

import math
import re

from nomograms.cautions import caution
from nomograms.errors import InputError, at, quoted
from nomograms.formulas.numerals import MOST_DIGITS, digits_typed, split_number, with_unit
from nomograms.formulas.unit_names import IN_BOTH_SYSTEMS
from nomograms.formulas.units import System, counterpart, unit

LEAST_DIGITS = 2  # significant, of a converted quantity
ROUND_ENOUGH = 0.02  # the share that may be given up for a number of one figure, as 900 mm is for 36 in
NEAR = 60  # characters each side of a temperature, in which a word may show it to be a difference

_CODE = r"(?P<ticks>`+)(?:(?!\n\s*\n).)+?(?P=ticks)"
_WORDS = r"(?:(?!\{\{|\}\}).|\{\{(?:(?!\{\{|\}\}).)*\}\})*"  # with any pairs of braces inside
_PASSAGE = re.compile(rf"{_CODE}|\{{\{{\s*(?P<halves>(?:us|si):{_WORDS})(?P<end>\}}\}})?", re.DOTALL)
_QUANTITY = re.compile(rf"{_CODE}|\{{\{{ *(?P<quantity>[-−]?[\d.½¼¾⅛⅜⅝⅞][^{{}}]*?) *\}}\}}", re.DOTALL)
_HALF = re.compile(r"(?:^|\|)\s*(us|si):")
_FULL_STOP = re.compile(r"[.!?]\s|\n\n")
_OF_A_DIFFERENCE = re.compile(
    r"(?i)\b(ris(e|ing)|rose|rais|drop|fall|fell|differ|chang|increas|decreas|swing|gain|warmer|colder|cooler|hotter"
    r"|higher|lower|(by|within|each|every|per|apart)\b)|[Δ±]"
)
_LOST_LINE = "\ue003"  # for private use


def worded_for(text: str, system: System) -> str:
    """The text as one edition prints it. Each paragraph still starts on the line on which it was written."""
    if "{{" not in text:
        return text

    def passage(match: re.Match[str]) -> str:
        if not match["halves"]:
            return match[0]
        with at(_line_of(match)):
            words = _half(match["halves"], bool(match["end"]), system)
        return words + _LOST_LINE * (match[0].count("\n") - words.count("\n"))

    def quantity(match: re.Match[str]) -> str:
        with at(_line_of(match)):
            return (match["quantity"] and _quantity(match["quantity"], system, _words_round(match))) or match[0]

    return _QUANTITY.sub(quantity, _with_lines_made_up(_PASSAGE.sub(passage, text)))


def rounded(converted: float, digits: int = LEAST_DIGITS) -> float:
    """As a person would write it: two figures give way to one that is as good."""
    roundest = float(f"{converted:.1g}")
    if digits == LEAST_DIGITS and math.isclose(roundest, converted, rel_tol=ROUND_ENOUGH):
        return roundest
    return float(f"{converted:.{digits}g}")


def _line_of(match: re.Match[str]) -> str:
    return "line " + str(1 + match.string.count("\n", 0, match.start()))


def _half(halves: str, is_closed: bool, system: System) -> str:
    if not is_closed:
        raise InputError(f"the passage {quoted(halves)} is never closed; end it with }}}}")
    _, *parts = _HALF.split(halves)
    wordings = dict(zip(parts[::2], parts[1::2], strict=True))
    if 2 * len(wordings) < len(parts):
        raise InputError(f"the passage {quoted(halves)} has two wordings for one system; give one us: and one si:")
    return wordings.get(system, "").strip()


def _with_lines_made_up(text: str) -> str:
    """Lines that went with a passage are put back, blank, after its paragraph."""
    paragraphs = text.split("\n\n")
    return "\n\n".join(each.replace(_LOST_LINE, "") + "\n" * each.count(_LOST_LINE) for each in paragraphs)


def _words_round(match: re.Match[str]) -> str:
    """The rest of its sentence, as far as it is near."""
    before = match.string[max(0, match.start() - NEAR) : match.start()]
    after = match.string[match.end() : match.end() + NEAR]
    return f"{_FULL_STOP.split(before)[-1]} {_FULL_STOP.split(after)[0]}"


def _quantity(typed: str, system: System, words_round: str) -> str:
    """Empty if it is not one."""
    try:
        number, rest = split_number(typed)
        own = unit(rest)
    except InputError as error:
        caution(f"{{{{{typed}}}}} is printed as it stands: {error}")
        return ""
    if not own.name:
        return ""
    shown = counterpart(own, system)
    if shown.system not in (None, system) and shown.stem not in IN_BOTH_SYSTEMS:
        raise InputError(f"{own.name} has no usual counterpart; give both, as in {{{{us: 62.4 lb/ft³ | si: 1 t/m³}}}}")
    if shown is own and rest == own.symbol:
        return typed
    if shown is not own:
        number = rounded(shown.from_si(own.to_si(number)), digits_typed(number, LEAST_DIGITS))
    printed = with_unit(number, shown, MOST_DIGITS).replace("Δ°", "°")  # the sentence shows that it is a difference
    if shown is not own and own.offset and _OF_A_DIFFERENCE.search(words_round):
        caution(
            f"{{{{{typed}}}}} is taken as a temperature, and printed as {printed}; "
            f"write delta_{own.name} for a difference, or give both wordings"
        )
    return printed
