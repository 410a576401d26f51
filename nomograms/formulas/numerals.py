"""Numbers as people type them, and as a book prints them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from nomograms.errors import InputError, quoted
from nomograms.formulas.units import Unit

DecimalMark = Literal[".", ","]

_VULGAR = "½⅓⅔¼¾⅛⅜⅝⅞"
_FRACTION = re.compile(rf"(?:(\d+)[ -]+)?(\d+)[/⁄](\d+)(?![\d.,])|(\d+)?[ -]?([{_VULGAR}])")
_DECIMAL = re.compile(r"(\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)([eE][-+]?\d+)?")
_POWER_OF_TEN = r"10 ?(?:(?:\^|\*\*) ?(?:([-+]?\d+)(?![.,]?\d)|\(([-+]?\d+)\))|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))"
_TEN_ALONE, _TIMES_TEN = re.compile(_POWER_OF_TEN), re.compile(rf" ?[xX×*·⋅] ?{_POWER_OF_TEN}")
FIGURES, SUPERSCRIPTS = "−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISE, LOWER = str.maketrans(FIGURES, SUPERSCRIPTS), str.maketrans(SUPERSCRIPTS, FIGURES)
_NOT_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")  # into signs that `float` reads
CURRENCIES = ("$", "€", "£")
WHOLE_WORDS = ("acre", "knot")  # symbols that take a plural
_EIGHTHS = dict(enumerate("⅛¼⅜½⅝¾⅞", 1))
LONGEST_VALUE = 200  # characters
MOST_DIGITS = 10  # that are printed
IN_FULL = (1e-6, 1e12)  # a value beyond these has more zeros than a reader can count


@lru_cache(maxsize=4096)
def split_number(text: str, mark: DecimalMark | None = None) -> tuple[float, str]:
    """The number at the start of `text`, and what follows it.

    Unless the decimal `mark` is known, a comma before exactly three digits groups thousands
    (1,000), and any other comma is a decimal mark (1,5 and 0,125).
    """
    rest = " ".join(text.replace("−", "-").split())
    sign = -1.0 if rest.startswith("-") else 1.0
    rest = rest[1:].lstrip() if rest[:1] in "+-" else rest
    if len(rest) > LONGEST_VALUE:
        raise InputError(f"{quoted(text)} is too long for a number")
    currency = rest[:1] if rest.startswith(CURRENCIES) else ""  # $0.12/kWh is 0.12 $/kWh
    rest = rest.removeprefix(currency).lstrip()
    if match := _FRACTION.match(rest):
        if match[5]:
            number = float(match[4] or 0) + unicodedata.numeric(match[5])
        elif float(match[3]):
            number = float(match[1] or 0) + float(match[2]) / float(match[3])
        else:
            raise InputError(f"{quoted(text)} divides by zero")
    elif match := _TEN_ALONE.match(rest):
        number = float("1" + _exponent(match))
    elif match := _DECIMAL.match(rest):
        digits, exponent = _with_point(re.sub("[ '’]", "", match[1]), mark), match[2] or ""
        if not exponent and (power := _TIMES_TEN.match(rest, match.end())):
            match, exponent = power, _exponent(power)
        try:
            number = float(digits + exponent)
        except ValueError:
            raise InputError(f"cannot read the number in {quoted(text)}; write it like 1250.5") from None
    else:
        raise InputError(f"{quoted(text)} does not start with a number; write it like 12 in or 0.013")
    if not math.isfinite(number):
        raise InputError(f"{quoted(text)} is too large a number")
    return sign * number, currency + rest[match.end() :].strip()


def after_the_number(text: str) -> str | None:
    """Empty for a bare number, and None for text that does not start with a number."""
    try:
        return split_number(text)[1]
    except InputError:
        return None


def lacks_a_unit(text: str) -> bool:
    """Whether it is a bare number other than zero, so that it matters which unit it is taken in."""
    return after_the_number(text) == "" and split_number(text)[0] != 0


def with_the_last_unit(items: Sequence[str]) -> list[str]:
    """In 6, 8, 12 in it serves for every bare number. The 400 of 1:400 is no unit."""
    unit = after_the_number(items[-1]) if items else None
    if not unit or re.match(r"[\d/:,]", unit):
        return list(items)
    return [f"{item} {unit}" if after_the_number(item) == "" else item for item in items]


def _exponent(power_of_ten: re.Match[str]) -> str:
    """'e-6', for 10^-6 or 10⁻⁶."""
    return "e" + "".join(power_of_ten.groups("")).translate(_NOT_RAISED)


def _with_point(digits: str, mark: DecimalMark | None) -> str:
    for group, point in ((",", "."), (".", ",")):
        grouped = re.fullmatch(rf"[1-9]\d{{0,2}}((?:\{group}\d{{3}})+)(\{point}\d*)?", digits)
        if grouped and (point == (mark or ".") or grouped[2] or len(grouped[1]) > 4):
            return digits.replace(group, "").replace(point, ".")
    return digits.replace(",", ".")


@lru_cache(maxsize=4096)
def figures(number: float, digits: int = 3) -> str:
    """`number` to so many significant figures, with no exponent and no trailing zeros."""
    if number == 0 or not math.isfinite(number):
        return f"{number + 0:g}"
    number = float(f"{number:.{digits - 1}e}")
    places = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    if places > 15 + digits or abs(number) >= 1e16:
        return f"{number:.{digits}g}"
    text = f"{number:{',' if abs(number) >= 1e4 else ''}.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace("-", "−")


@lru_cache(maxsize=4096)
def legible(number: float, digits: int = 3) -> str:
    """As `figures`; but 2×10⁻⁹ for 0.000000002."""
    rounded = f"{number:.{digits - 1}e}"
    if not number or not math.isfinite(number) or IN_FULL[0] <= abs(float(rounded)) < IN_FULL[1]:
        return figures(number, digits)
    factor, _, exponent = rounded.partition("e")
    return f"{figures(float(factor), digits)}×10{figures(int(exponent)).translate(RAISE)}"


def with_unit(number: float, unit: Unit, digits: int = 3, fractions: bool = False) -> str:
    """'12 in', '90°'; with `fractions`, inches go by eighths where they can: '1½ in'."""
    text = legible(number, digits)
    whole, eighths = divmod(round(number * 8), 8) if 0 < number < 12 else (0, 0)
    if fractions and unit.name == "in" and eighths and math.isclose(number, whole + eighths / 8):
        text = f"{whole or ''}{_EIGHTHS[eighths]}"
    if unit.symbol in WHOLE_WORDS and text != "1":
        return f"{text} {unit.symbol}s"
    return text + unit.symbol if unit.symbol in ("", "°") else f"{text} {unit.symbol}"


def digits_typed(number: float, least: int, otherwise: int | None = None) -> int:
    """All that a number was typed with, and no fewer than `least`.

    One that a conversion has left with many gets `otherwise`, or else the `least`.
    """
    for count in range(least, MOST_DIGITS):
        if math.isclose(float(f"{number:.{count}g}"), number, rel_tol=1e-13):
            return count
    return otherwise or least
