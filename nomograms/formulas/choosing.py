"""The one rule by which a root is chosen, for `solve`, arrays, examples, tables, curves and fits alike.

1. One from which every other value follows.
2. One within the formula's range, or else with the fewest of its limits broken. Of several typed equations, then
   one that makes the fewest of the variables that they start from negative, where no range has room for that.
3. One on the chart.
4. A positive one, then zero, then a negative one; and of those the least in size, in the variable's own unit.
   Of angles, zero comes first, since any multiple of a turn would do as well.
   A few built-in variables take the greatest instead.
"""

import math
from collections.abc import Mapping
from types import MappingProxyType

import numpy as np
from numpy.typing import NDArray

from nomograms.formulas.relation import Relation, Values, in_range
from nomograms.formulas.trials import Window
from nomograms.formulas.units import PLAIN, RADIAN, Array
from nomograms.formulas.variable import Variable

Windows = Mapping[str, Window]  # the range of each variable on a chart
NO_CHART: Windows = MappingProxyType({})


def ranking(
    relation: Relation, unknown: Variable, outcomes: Values, windows: Windows
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The indices of some roots, best first, and the faults of each by the first two points of the rule.

    `outcomes` holds the roots, and all that follows from each.
    """
    unit = relation.held_in.get(unknown.name, PLAIN)
    numbers = unit.from_si(outcomes[unknown.name])
    broken, off_chart = np.zeros((2, len(numbers)), int)
    incomplete = np.zeros(len(numbers), bool)
    for limit in relation.limits:
        broken += np.logical_not(relation.holds(limit, outcomes))
    for name, value in outcomes.items():
        if name in windows:
            off_chart += ~in_range(value, *windows[name])
        if not isinstance(value, str) and not relation.by_name[name].optional:
            incomplete |= np.isnan(value)
    faults = np.where(incomplete, len(relation.limits) + 1, broken)
    if relation.held_in and len(relation.equations) > 1:
        faults = faults * (len(relation.variables) + 1) + _negatives(relation, outcomes, windows)
    size = np.abs(numbers) if unknown.usual_root == "least" else -np.abs(numbers)
    sign = numbers < 0 if unit.dimension == RADIAN.dimension else -np.sign(numbers)
    return np.lexsort((size, sign, off_chart, faults)), faults


def _negatives(relation: Relation, outcomes: Values, windows: Windows) -> NDArray[np.intp]:
    """So that the choice does not hang on which of two unknowns that are found together is the one searched for."""
    results = {equation.output for equation in relation.equations}
    count = np.zeros((), int)
    for name, unit in relation.held_in.items():
        if name in outcomes and name not in results and unit.proportional:
            count = count + np.where((outcomes[name] < 0) & ~_has_room(relation, name, outcomes[name], windows), 1, 0)
    return count


def _has_room(relation: Relation, name: str, values: Array, windows: Windows) -> NDArray[np.bool_]:
    """Where they are within the variable's valid range, or its range on the chart."""
    valid = [ends for limit, ends in relation.bounds.items() if limit.name == name]
    inside = np.zeros(np.shape(values), bool)
    for window in filter(None, [*valid, windows.get(name)]):
        inside |= in_range(values, *window)
    return inside


def forks(relation: Relation, unknown: Variable, roots: Array, windows: Windows) -> NDArray[np.bool_]:
    """Which rival roots of a variable that is not on the axes may each make a branch of a curve.

    Those within its range on the chart, if it has one; of an angle, those within one turn; or else any but zero.
    """
    if unknown.name in windows:
        return in_range(roots, *windows[unknown.name])
    is_angle = unknown.periodic or relation.held_in[unknown.name].dimension == RADIAN.dimension
    return np.abs(roots) < math.tau if is_angle else roots != 0


def rivals(relation: Relation, unknown: Variable, roots: Array, chosen: Array, windows: Windows) -> NDArray[np.bool_]:
    """Which roots are worth naming beside the chosen ones. A negative one is not, unless a range has room for it."""
    unit = relation.held_in.get(unknown.name, PLAIN)
    worthy = (unit.from_si(roots) > 0) | (unit.from_si(chosen) <= 0) | (not unit.proportional)
    if relation.held_in:
        worthy |= unit.from_si(roots) == 0
    return (worthy | _has_room(relation, unknown.name, roots, windows)) & (roots != chosen)
