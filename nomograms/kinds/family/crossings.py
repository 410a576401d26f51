"""Where curves of different families meet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from nomograms.drawing.geometry import Points, segments
from nomograms.kinds.family import wording
from nomograms.kinds.family.branches import Branch
from nomograms.kinds.family.captions import captions_of, with_name
from nomograms.kinds.family.chart import Curve, Family, FamilyChart
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.sampler import Sampler
from nomograms.kinds.family.symbols import Strokes

# In mm.
OVERSHOOT = 0.02  # a curve that ends so near to another meets it
SAME_PLACE = 0.5
OFF_THE_FRAME = 0.1  # curves that only start from one corner do not cross
CHORD = 1e-4  # each way, of the piece of a curve that stands for its tangent
FURTHEST_MOVE, SETTLED = 3.0, 1e-4  # of a crossing, as it is refined
# Of the angle between two curves: at less than the first they run together, and from the second they plainly cross.
LEAST_SINE, CLEAR_SINE = 0.005, 0.1
NEWTON_STEPS = 5
DIGITS = 4  # significant figures of a stated crossing


class Crossing(NamedTuple):
    point: complex
    one: Branch
    other: Branch


def crossings_of(chart: FamilyChart, branches: Sequence[Branch], frame: Frame) -> list[Crossing]:
    """From left to right."""
    inside = frame.rect.grown(-OFF_THE_FRAME)
    found = [
        crossing
        for one, other in combinations([each for each in branches if each.pieces], 2)
        if chart.has_crossings_of(one.family, other.family)
        for crossing in _of_two(chart, one, other, frame)
        if inside.holds_point(crossing.point)
    ]
    return sorted(found, key=lambda each: (round(each.point.real, 1), each.point.imag))


def _of_two(chart: FamilyChart, one: Branch, other: Branch, frame: Frame) -> list[Crossing]:
    """The chords of two curves that only touch may cross, so a shallow crossing must be borne out by the formulas."""
    own, others = ([piece.points for piece in each.pieces] for each in (one, other))
    clear = meeting_points(own, others, CLEAR_SINE)
    points = list(clear)
    for point in meeting_points(own, others, LEAST_SINE):
        if _is_apart(point, clear):
            exact = _exact_point(Crossing(point, one, other), chart, frame)
            if exact is not None and _is_apart(exact, points):
                points.append(exact)
    return [Crossing(point, one, other) for point in points]


def _is_apart(point: complex, others: Sequence[complex]) -> bool:
    return all(abs(point - each) > SAME_PLACE for each in others)


def meeting_points(one: Strokes, other: Strokes, least_sine: float, overshoot: float = OVERSHOOT) -> list[complex]:
    (starts, ends), (other_starts, other_ends) = segments(one), segments(other)
    steps, other_steps, between = (ends - starts)[:, None], other_ends - other_starts, other_starts - starts[:, None]
    with np.errstate(all="ignore"):
        area = _cross(steps, other_steps)
        along, other_along = _cross(between, other_steps) / area, _cross(between, steps) / area
        meet = np.abs(area) > least_sine * np.abs(steps) * np.abs(other_steps)
        meet &= np.abs(along - 0.5) <= 0.5 + overshoot / np.abs(steps)
        meet &= np.abs(other_along - 0.5) <= 0.5 + overshoot / np.abs(other_steps)
        points = (starts[:, None] + along * steps)[meet]
    distinct: list[complex] = []
    for point in points.tolist():
        if _is_apart(point, distinct):
            distinct.append(point)
    return distinct


def _cross(one: Points, other: Points) -> np.ndarray:
    return np.imag(np.conj(one) * other)


def exact_values(crossing: Crossing, chart: FamilyChart, frame: Frame) -> tuple[float, float]:
    """x and y in SI. At a corner or a step of a curve, they are those of the drawn lines."""
    exact = _exact_point(crossing, chart, frame)
    x, y = frame.values(crossing.point if exact is None or abs(exact - crossing.point) > SAME_PLACE else exact)
    return float(x), float(y)


def _exact_point(crossing: Crossing, chart: FamilyChart, frame: Frame) -> complex | None:
    """The drawn lines are chords, so the formulas' own tangents are followed until they settle, if they do."""
    point, branches = crossing.point, (crossing.one, crossing.other)
    samplers = [Sampler(replace(chart.families[each.family], within=None), frame) for each in branches]
    with np.errstate(all="ignore"):
        for _ in range(NEWTON_STEPS):
            (start, step), (other_start, other_step) = (
                _tangent(sampler, each.curve, point) for sampler, each in zip(samplers, branches, strict=True)
            )
            last = point
            point = complex(start + step * _cross(other_start - start, other_step) / _cross(step, other_step))
            if not abs(point - crossing.point) < FURTHEST_MOVE:
                break
            if abs(point - last) < SETTLED:
                return point
    return None


def _tangent(sampler: Sampler, curve: Curve, near: complex) -> tuple[Points, Points]:
    """A point of the nearest branch, and a short step along it."""
    t = sampler.along_of(near - sampler.frame.low) + np.array([-CHORD, CHORD])
    chords = sampler.points(t, sampler.branches(curve.value, t)[0])
    start, end = chords[np.nan_to_num(np.abs(chords[:, 0] - near), nan=np.inf).argmin()]
    return start, end - start


def name_of(family: Family, curve: Curve) -> str:
    """As a sentence calls it."""
    label = captions_of(replace(family, also=None), [curve])[0].whole
    if curve.label or not family.variable or family.variable.choices:
        return wording.CURVE_BY_LABEL.format(label=label)
    return with_name(replace(family, variable=family.variable.but(label=family.variable.noun)), label)
