"""Where to look for the value of an unknown: everywhere coarsely, and closely where it is likely to be."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.formulas.relation import Relation
from nomograms.formulas.units import PLAIN, RADIAN, Array, Unit
from nomograms.formulas.variable import Variable

Window = tuple[float, float]  # the SI ends of a range

# The first and last decade, and the trials in each. A built-in variable is sought in SI. Nothing is known of a
# typed one, which is sought in its own unit.
BUILT_IN_DECADES, OFF_A_CHART = ((-10, 13, 2),), (-10, 13, 1)
TYPED_DECADES = ((-30, -12, 1), (-12, -3, 4), (-3, 5, 16), (5, 12, 4), (12, 30, 1))
AROUND_SPAN, PER_DECADE_IN_SPAN = 3, 10  # times each way from a built-in variable's everyday range
IN_A_WINDOW = 48  # trials
OFF_ROUND = 0.0137  # of a step; it keeps trials off round numbers, where poles like to lie


class Side(NamedTuple):
    """The trials of one sign."""

    sign: float
    logarithms: Array  # of their sizes, rising
    preference: NDArray[np.intp]  # their indices, the likeliest first


class Trials(NamedTuple):
    unit: Unit  # that of the numbers here
    sides: tuple[Side, ...]
    edges: tuple[float, ...]  # zero and the variable's bounds, which may be roots with nothing beyond them

    @property
    def are_positive(self) -> bool:
        """All of them, in SI as in their own unit."""
        return self.unit.proportional and [side.sign for side in self.sides] == [1]


@lru_cache(maxsize=1024)
def trials_for(relation: Relation, variable: Variable, on_chart: Window | None) -> Trials:
    unit = relation.held_in.get(variable.name, PLAIN)
    valid = [ends for limit, ends in relation.bounds.items() if limit.name == variable.name]
    windows = [unit.from_si(np.array(ends)) for ends in (*valid, on_chart) if ends]
    windows = [ends for ends in windows if np.isfinite(ends).all()]
    if relation.held_in:
        parts = [_everywhere(variable, unit), *(_within(*ends) for ends in windows)]
    elif on_chart and np.isfinite(on_chart).all():  # a root that is off the chart only leads a curve on to it
        parts = [_of_both_signs([_by_decades(*OFF_A_CHART)]), _within(*on_chart)]
    else:
        parts = [_where_usual(variable), *(_within(*ends) for ends in windows)]
    numbers = np.concatenate(parts)
    bounds = [bound for bound in (variable.least, variable.most) if bound is not None]
    numbers = np.append(numbers[variable.possible(numbers)], bounds)
    sides = [_side(sign, numbers, windows, variable) for sign in (1.0, -1.0) if (sign * numbers > 0).any()]
    return Trials(unit, tuple(sides), (0.0, *bounds) if variable.possible(0.0) else tuple(bounds))


def _by_decades(first: float, last: float, per_decade: int) -> Array:
    return 10 ** ((np.arange(round(first * per_decade), round(last * per_decade)) + OFF_ROUND) / per_decade)


def _of_both_signs(sizes: list[Array]) -> Array:
    return np.outer([1, -1], np.concatenate(sizes)).ravel()


def _evenly(low: float, high: float) -> Array:
    """From a step below `low` to a step above `high`."""
    return low + (high - low) * (np.arange(-1, IN_A_WINDOW + 1) + OFF_ROUND) / IN_A_WINDOW


def _within(low: float, high: float) -> Array:
    return np.exp(_evenly(math.log(low), math.log(high))) if low > 0 else _evenly(low, high)


def _everywhere(variable: Variable, unit: Unit) -> Array:
    sizes = [_by_decades(*band) for band in TYPED_DECADES]
    if variable.periodic:
        turn = unit.from_si(math.tau)
        sizes = [*(each[each < turn] for each in sizes), _evenly(0, turn)]
    elif unit.dimension == RADIAN.dimension:
        sizes.append(_evenly(0, unit.from_si(math.tau)))
    return _of_both_signs(sizes)


def _where_usual(variable: Variable) -> Array:
    low, high = np.log10(variable.usual_unit("us").to_si(np.array(variable.span, float)))
    margin = math.log10(AROUND_SPAN)
    sizes = [_by_decades(*band) for band in (*BUILT_IN_DECADES, (low - margin, high + margin, PER_DECADE_IN_SPAN))]
    if variable.most is not None:
        sizes.append(_evenly(variable.least or 0, variable.most))
    return _of_both_signs(sizes)


def _side(sign: float, numbers: Array, windows: list[Array], variable: Variable) -> Side:
    logarithms = np.sort(np.log(sign * numbers[sign * numbers > 0]).round(14))
    logarithms = logarithms[np.append(np.diff(logarithms) > 1e-9, True)]  # each once
    own = sign * np.exp(logarithms)
    outside = sum(((own < low) | (own > high) for low, high in windows), np.zeros(len(own)))
    usual_first = logarithms if variable.usual_root == "least" else -logarithms
    return Side(sign, logarithms, np.lexsort((usual_first, outside)))
