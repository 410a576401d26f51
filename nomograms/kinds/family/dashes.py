"""Keeping only a short stretch beyond a formula's range, where the template leaves us to say how far curves go."""

from dataclasses import replace

import numpy as np

from nomograms.charts.plate import Axis
from nomograms.charts.rounding import outward
from nomograms.formulas.units import Array
from nomograms.kinds.family.chart import Family, FamilyChart
from nomograms.kinds.family.curves import spread

DASHED_REACH = 1.3  # times beyond the last value for which the formula holds
TRIAL_CURVES, TRIAL_PLACES = 121, 21
LEAST_COVERED = 0.25  # at an end of a scale: the breadth of the family, as a share of its greatest
ROOM = 0.05  # of a scale, beyond an example
SHARES = np.linspace(0, 1, TRIAL_PLACES)


def within_reason(family: Family, x: Axis, y: Axis) -> Family:
    """Without the curves that would be dashed from end to end, but for the nearest few.

    A limit that is broken all over the chart, as by the size of its pipe, tells no curve from another.
    """
    relation, span = family.problem.relation, family.span
    if not (relation.limits and span and span[0] > 0):
        return family
    numbers, (along, across) = spread(*span, TRIAL_CURVES), _easiest_way(family, x, y)
    known = {family.name: family.unit.to_si(numbers)[:, None], along.name: along.scale.value(SHARES)}
    with np.errstate(all="ignore"):
        values = family.problem.run(known, across.name, *sorted(relation.limited))
        kept = np.broadcast_to(across.scale.holds(values[across.name]), (TRIAL_CURVES, TRIAL_PLACES))
        seen = numbers[kept.any(axis=1)]
        for limit in relation.limits:
            kept = both if (both := kept & relation.holds(limit, values)).any() else kept
    if not len(valid := numbers[kept.any(axis=1)]):
        return family
    low = max(span[0], valid[0] / DASHED_REACH) if valid[0] > seen[0] else span[0]
    high = min(span[1], valid[-1] * DASHED_REACH) if valid[-1] < seen[-1] else span[1]
    return replace(family, span=(float(low), float(high)), is_cut=(low, high) != span)


def _easiest_way(family: Family, x: Axis, y: Axis) -> tuple[Axis, Axis]:
    return (x, y) if family.problem.easiest((x.name, y.name), [family.name]) == y.name else (y, x)


def shortened(chart: FamilyChart) -> FamilyChart:
    """With curves that stop soon after some other quantity, such as a velocity, has passed its limit."""
    first, bounds = chart.families[0], {}
    problem = first.problem
    for limit, (low, high) in problem.relation.bounds.items():
        name = limit.name
        is_steady = name in problem.plan(first.known(None), name).known
        if name in problem.drawn or is_steady or name not in problem.plan(problem.drawn, name).known:
            continue
        wanted = [example.values[name] for example in chart.examples if name in example.values]
        for family in (each for each in chart.families if each.name == name):
            wanted += [*family.numbers, *(float(family.unit.to_si(end)) for end in family.span or ())]
        if low > 0 or low == -np.inf:
            bounds[name] = (min([low, *wanted]) / DASHED_REACH, max([high, *wanted]) * DASHED_REACH)
    return replace(chart, families=(replace(first, reach=bounds), *chart.families[1:]))


def fitted(chart: FamilyChart) -> FamilyChart:
    """Without the ends of logarithmic scales at which cutting a family has left little but blank paper."""
    first = chart.families[0]
    if not (first.is_cut and first.span) or len(chart.families) > 1:
        return chart
    along, across = _easiest_way(first, *chart.axes)
    known = {first.name: first.unit.to_si(np.array(first.span))[:, None], along.name: along.scale.value(SHARES)}
    with np.errstate(all="ignore"):
        low, high = np.sort(across.scale.share(first.problem.find(across.name, known)), axis=0)
    if not np.isfinite([low, high]).all():
        return chart
    covered = (low <= SHARES[:, None]) & (SHARES[:, None] <= high)
    breadths = {along.name: covered.sum(axis=0), across.name: covered.sum(axis=1)}
    return replace(chart, axes=tuple(_trimmed(axis, breadths[axis.name], chart) for axis in chart.axes))


def _trimmed(axis: Axis, breadths: Array, chart: FamilyChart) -> Axis:
    scale = axis.scale
    if scale.spacing != "log":
        return axis
    wanted = [scale.share(example.values[axis.name]) + room for example in chart.examples for room in (-ROOM, ROOM)]
    shares = [*SHARES[breadths >= LEAST_COVERED * breadths.max()], *wanted]
    least, most = scale.unit.from_si(scale.value(np.array([min(shares), max(shares)]))).tolist()
    low, high = outward(least, most, logarithmic=True)
    return replace(axis, scale=replace(scale, low=max(low, scale.low), high=min(high, scale.high)))
