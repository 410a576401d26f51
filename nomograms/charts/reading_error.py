"""What a reader's unsteady pencil is worth in the answer."""

import math
from functools import lru_cache

import numpy as np

from nomograms.charts import wording
from nomograms.charts.plate import Axis
from nomograms.charts.rounding import SLACK, tidy
from nomograms.charts.scale import Scale
from nomograms.drawing.text import unbroken
from nomograms.formulas.numerals import figures, with_unit
from nomograms.formulas.units import Array, System, Unit, without_datum

SLIP = 0.25  # mm, of each point that is marked or read
DIGITS = 2  # significant figures of a stated error
FINEST = 1e-4  # as a share of a scale: a slip on one that is 2.5 m long. No less is ever claimed.
WHOLE = 100.0  # per cent


def worth(axis: Axis, shares: Array, errors: Array) -> Array:
    """What answers that lie at `shares` along an axis are out by, when `errors` are shares of it too.

    That is in per cent of the value on a logarithmic or reciprocal scale, in per cent of the odds p/(1 − p) on a logit
    scale, and in the scale's unit on any other. A reciprocal scale of °C has no per cent, and uses its unit.
    """
    scale = axis.scale
    shares, errors = np.broadcast_arrays(np.asarray(shares, float), np.abs(errors))
    if scale.spacing in ("log", "logit"):
        return WHOLE * errors * scale.extent
    if scale.spacing == "linear":
        return errors * scale.extent
    if scale.spacing == "reciprocal":
        values = scale.value(shares)
        relative = errors * scale.extent * np.abs(values)
        if _is_in_per_cent(scale):
            return WHOLE * relative
        return np.abs(scale.unit.from_si(values * (1 + relative)) - scale.unit.from_si(values))
    # Half the way from one slip to the other, since a power scale may have no slope at zero.
    below, above = (scale.unit.from_si(scale.value(shares + side * errors)) for side in (-1, 1))
    return (above - below) / 2


def stated(axis: Axis, shares: Array, errors: Array, system: System) -> str:
    """The footer's sentence on their `worth`. Any that is NaN is left out; there is no sentence if all are."""
    worths = worth(axis, shares, errors).ravel()
    worths = np.sort(worths[~np.isnan(worths)])
    if not len(worths):
        return ""
    median, worst = (_amount(axis.scale, float(each)) for each in (worths[len(worths) // 2], worths[-1]))
    return _sentence(axis, median, worst, system)


def longest(axis: Axis, system: System) -> str:
    """No shorter than any sentence that `stated` can give."""
    amount = _longest_amount(axis.scale)
    return _sentence(axis, amount, amount, system)


@lru_cache(maxsize=256)
def _longest_amount(scale: Scale) -> str:
    least, most = _limits(scale)
    decades = range(math.floor(math.log10(least)), math.floor(math.log10(most)) + 1)
    amounts = [_amount(scale, number) for number in (math.inf, most, *(8.8 * 10.0**decade for decade in decades))]
    return max(amounts, key=len) + "0"  # as a figure may be wider than the letter or point in its place


def _is_in_per_cent(scale: Scale) -> bool:
    return scale.spacing in ("log", "logit") or (scale.spacing == "reciprocal" and scale.unit.proportional)


def _limits(scale: Scale) -> tuple[float, float]:
    """The least error that is stated, and the greatest that is given a figure of its own."""
    if not _is_in_per_cent(scale):
        return FINEST * (scale.high - scale.low), scale.high - scale.low
    nearest_zero = min(map(abs, scale.window)) if scale.spacing == "reciprocal" else 1
    return WHOLE * FINEST * scale.extent * nearest_zero, WHOLE


def _amount(scale: Scale, number: float) -> str:
    (least, most), unit = _limits(scale), None if _is_in_per_cent(scale) else scale.unit
    if number > most:
        return wording.MORE_THAN.format(amount=_written_in(unit, -_rounded_up(-most)))
    return _rounded_up_in(unit, max(number, least))


def _rounded_up(number: float) -> float:
    step = 10.0 ** (math.floor(math.log10(abs(number))) + 1 - DIGITS)
    return tidy(math.ceil(number / step - SLACK) * step)


@lru_cache(maxsize=1024)
def _rounded_up_in(unit: Unit | None, number: float) -> str:
    return _written_in(unit, _rounded_up(number))


def _written_in(unit: Unit | None, number: float) -> str:
    """With no unit, in per cent."""
    if not unit:
        return unbroken(wording.PER_CENT.format(number=figures(number, DIGITS)))
    if unit.name == "%":
        return wording.PERCENTAGE_POINTS.format(number=figures(number, DIGITS))
    return unbroken(with_unit(number, without_datum(unit), DIGITS))


def _sentence(axis: Axis, median: str, worst: str, system: System) -> str:
    pattern = wording.READING_ERROR_IN_ODDS if axis.scale.logit else wording.READING_ERROR
    return pattern.format(noun=axis.variable.noun, slip=wording.SLIP[system], median=median, worst=worst)
