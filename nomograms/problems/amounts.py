"""The values of a problem. Each is kept as it is printed, so that a reader's own sums come out the same."""

import math
import re
from collections.abc import Iterable
from numbers import Real
from typing import Any, NamedTuple

from nomograms.charts.plate import READ_OFF
from nomograms.errors import InputError, quoted
from nomograms.formulas.measuring import as_measure, check_subjects, kindred
from nomograms.formulas.numerals import digits_typed, split_number, with_unit
from nomograms.formulas.units import PLAIN, System, Unit, counterpart, unit
from nomograms.problems import wording


class Amount(NamedTuple):
    number: float  # in its unit; NaN for a name, such as that of a soil
    unit: Unit
    text: str
    last_place: float = 0  # in its unit: what it has been rounded to, and 0 if it is exact
    is_label: bool = False  # its text is not its number, as the name of a size is not its bore
    digits: int = 0  # the figures that a sum may keep of it; 0 if it has been read off a plate, or follows from that

    @property
    def value(self) -> float:
        """In SI."""
        return float(self.unit.to_si(self.number))

    @property
    def typed(self) -> str:
        """As a plate would take it."""
        return self.text if math.isnan(self.number) else f"{self.number!r} {self.unit.name}".strip()


def exact(number: float, shown: Unit) -> Amount:
    number = float(f"{number:.12g}")
    return Amount(number, shown, _in_words(number, shown, fractions=True))


def _in_words(number: float, shown: Unit, fractions: bool) -> str:
    text = with_unit(number, shown, digits_typed(number, READ_OFF), fractions)
    if shown.symbol not in wording.SPELT_OUT:
        return text
    one, several = wording.SPELT_OUT[shown.symbol]
    return text.removesuffix(shown.symbol) + (one if number == 1 else several)


def named(words: str) -> Amount:
    return Amount(math.nan, PLAIN, words, is_label=True)


def rounded(value: float, shown: Unit, digits: int = READ_OFF) -> Amount:
    """An SI value, to so many significant figures."""
    number = float(shown.from_si(value))
    return rounded_at(value, shown, 10.0 ** (math.floor(math.log10(abs(number))) + 1 - digits) if number else 0)


def rounded_at(value: float, shown: Unit, place: float) -> Amount:
    """An SI value, to the nearest `place` of its unit."""
    number = float(shown.from_si(value))
    number = float(f"{round(number / place) * place if place else number:.12g}") + 0.0
    return Amount(number, shown, _in_words(number, shown, fractions=False), place)


def given_amount(typed: Any) -> Amount:
    if isinstance(typed, Real) and not isinstance(typed, bool) and math.isfinite(typed):
        return exact(float(typed), PLAIN)
    if not isinstance(typed, str):
        raise InputError(f'{quoted(typed)} is not a value; write it like "12 in" or 0.013')
    if re.match(r"\s*[^\W\d_½⅓⅔¼¾⅛⅜⅝⅞]", typed):
        return named(typed)
    number, unit_name = split_number(typed)
    return exact(number, unit(unit_name))


def digits_among(amount: Amount, given: Iterable[Amount]) -> int:
    """The most that any given value of its kind is typed with: beside 5280.46 ft, 5279 ft is as closely known."""
    alike = (each for each in given if each.unit.dimension == amount.unit.dimension and not each.is_label)
    return max((digits_typed(each.number, READ_OFF) for each in alike), default=READ_OFF)


def in_edition(amount: Amount, system: System | None, shown: str | None) -> Amount:
    """A given value in the unit `shown`; or else as it is typed, unless a `system` is asked for.

    It gains a figure in converting, for friction goes as the fifth power of a bore.
    """
    own = amount.unit
    wanted = unit(shown) if shown else counterpart(own, system) if system else own
    if wanted == own or amount.is_label:
        return amount
    check_subjects(own, wanted)
    other = rounded(converted(amount.value, own, wanted), wanted, amount.digits + 1)
    return other._replace(last_place=0, digits=amount.digits)


def converted(value: float, own: Unit, wanted: Unit) -> float:
    """The SI value of the same thing as `wanted` measures it, which differs only for a head and its pressure."""
    measure = as_measure(own, wanted, of_water=True)
    if not measure:
        what = f"in {own.symbol}" if own.name else "a plain number"
        raise InputError(f"it is {what}, which cannot be turned into {wanted.symbol or 'one'}; give another unit")
    return float(measure.to_si(own.from_si(value)))


def unit_like(text: str, own: Unit) -> Unit:
    """Where its letter case leaves a choice, the one that measures what `own` does."""
    return unit(text, kindred(own, of_water=True))
