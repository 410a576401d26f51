"""Reading words and numbers as they come back from a PDF, which may add or drop spaces."""

import math
import re
import unicodedata
from string import Formatter
from typing import NamedTuple

from nomograms.charts.proof.finding import MisprintError
from nomograms.drawing.sentences import BOLD
from nomograms.errors import InputError
from nomograms.formulas.numerals import WHOLE_WORDS, split_number
from nomograms.formulas.units import Unit

NUMBER = r"\d*[⅛¼⅜½⅝¾⅞]|[−-]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+|×10⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
SLACK = 1e-6  # as a share, for the rounding of floats and the tolerance of a root


class Reading(NamedTuple):
    """A printed number, and the least and the most that would be rounded to it. All are in SI."""

    value: float
    low: float
    high: float

    def meets(self, low: float, high: float) -> bool:
        slack = SLACK * abs(self.value)
        return bool(low <= self.high + slack and high >= self.low - slack)

    def allows(self, value: float) -> bool:
        return self.meets(value, value)


def squeezed(text: str) -> str:
    """Without spaces, and without the characters that do not print."""
    kept = unicodedata.normalize("NFC", "".join(text.split()))
    return kept if kept.isprintable() else "".join(c for c in kept if unicodedata.category(c) not in ("Cc", "Cf"))


def folded(text: str) -> str:
    """For comparing words: a PDF reader may also take ligatures apart."""
    return squeezed(unicodedata.normalize("NFKC", text))


def same(meant: str, read: str) -> bool:
    return folded(meant) == folded(read)


def number_in(text: str, check: str) -> float:
    try:
        number, rest = split_number(text)
    except InputError:
        number, rest = math.nan, text
    if rest or math.isnan(number):
        raise MisprintError(check, f"'{text}' stands where a number should")
    return number


def reading_of(number: float, unit: Unit, digits: int) -> Reading:
    """Trailing zeros are not printed, so the rounding goes by `digits` and not by the figures that show."""
    half_step = 0.5 * 10.0 ** (math.floor(math.log10(abs(number))) + 1 - digits) if number else 0
    return Reading(unit.to_si(number), unit.to_si(number - half_step), unit.to_si(number + half_step))


def quantity_pattern(unit: Unit) -> str:
    """Matches a squeezed number in `unit`. Its one group is the number."""
    return f"({NUMBER}){re.escape(squeezed(unit.symbol))}{'s?' if unit.symbol in WHOLE_WORDS else ''}"


def quantity_in(text: str, unit: Unit, digits: int) -> Reading | None:
    """None unless the whole of `text` is a number in `unit`."""
    match = re.fullmatch(quantity_pattern(unit), squeezed(text))
    return reading_of(split_number(match[1])[0], unit, digits) if match else None


def as_pattern(sentence: str, **gaps: str) -> str:
    """Matches a squeezed sentence from a `wording` module. Each gap is given as a pattern of its own."""
    parts = Formatter().parse(sentence.replace(BOLD, ""))
    return "".join(re.escape(squeezed(words)) + (gaps[name] if name else "") for words, name, _, _ in parts)
