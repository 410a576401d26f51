"""Which value of one quantity stands opposite which of another, on a double scale."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from nomograms.charts.plate import Axis, Plate
from nomograms.errors import InputError
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.engraving.course import Valid
from nomograms.kinds.alignment.memo import Memo

Pairs = tuple[Array, Array]

FIRST_SAMPLES, MOST_SAMPLES, MOST_ROUNDS = 513, 20_000, 32
# As shares of a scale.
STRAY = 1e-6  # of a straight line between two samples
SLACK = 1e-9
JUMP = 1e-3  # between two samples that could not be nearer
NEAREST = 1e-11
SHORTEST = 1e-4

PAIRINGS: Memo[Pairs] = Memo(most=64)


def paired(plate: Plate) -> Pairs:
    """Shares along the two axes, the first rising, so near together that straight lines may join them."""
    return PAIRINGS.recall((plate.problem, *((axis.name, axis.scale) for axis in plate.axes)), lambda: _paired(plate))


def _paired(plate: Plate) -> Pairs:
    names = [axis.name for axis in plate.axes]
    is_forwards = plate.problem.easiest(names) == names[1]
    known, found = plate.axes if is_forwards else plate.axes[::-1]

    def find(shares: Array) -> Array:
        with np.errstate(all="ignore"):
            answers = found.scale.share(plate.problem.find(found.name, {known.name: known.scale.value(shares)}))
        return np.where(np.abs(answers - 0.5) <= 0.5 + SLACK, answers, np.nan)

    xs, ys = _sampled(find)
    (on_both,) = np.nonzero(np.isfinite(ys))
    if len(on_both) < 2 or np.ptp(xs[on_both]) < SHORTEST:
        raise InputError("nothing can be drawn: the formula has no answers within both these ranges; change a range")
    _check_one_way(plate, known, found, xs[on_both], ys[on_both], np.diff(on_both) > 1)
    xs, ys = xs[on_both], ys[on_both].clip(0, 1)
    first, second = (xs, ys) if is_forwards else (ys, xs)
    return (first, second) if first[0] < first[-1] else (first[::-1], second[::-1])


def where_valid(plate: Plate, axis: Axis) -> Valid:
    """One value fixes every other, so each limit of the formula can be told from it."""
    relation = plate.relation

    def valid(shares: Array) -> NDArray[np.bool_]:
        if not relation.limits:
            return np.ones(np.shape(shares), bool)
        values = plate.problem.run({axis.name: axis.scale.value(shares)}, *sorted(relation.limited))
        return np.broadcast_to(relation.valid(values), np.shape(shares))

    return valid


def _sampled(find: Callable[[Array], Array]) -> tuple[Array, Array]:
    """Halve every step in which the answers bend, begin or end."""
    xs = np.linspace(0, 1, FIRST_SAMPLES)
    ys, unsure = find(xs), np.arange(FIRST_SAMPLES - 1)
    for _ in range(MOST_ROUNDS):
        middles = (xs[unsure] + xs[unsure + 1]) / 2
        answers, before, after = find(middles), ys[unsure], ys[unsure + 1]
        with np.errstate(all="ignore"):
            flatness = np.maximum(2 * (middles - xs[unsure]) / np.abs(after - before), 1)
            bends = np.abs(answers - (before + after) / 2) * flatness > STRAY
        ends = np.isnan(before) != np.isnan(after)
        added = unsure + 1 + np.arange(len(unsure))
        again = added[(bends & (np.abs(after - before) > NEAREST)) | ends]
        xs, ys = np.insert(xs, unsure + 1, middles), np.insert(ys, unsure + 1, answers)
        unsure = np.sort(np.concatenate([again - 1, again]))
        if not len(unsure) or len(xs) > MOST_SAMPLES:
            break
    return xs, ys


def _check_one_way(plate: Plate, known: Axis, found: Axis, xs: Array, ys: Array, gaps: NDArray[np.bool_]) -> None:
    rises, steps = np.diff(ys), np.diff(xs)
    if np.ptp(ys) < SLACK:
        raise InputError(
            f"{found.name} does not change with {known.name}, so there is nothing to read; draw another variable"
        )
    way = np.sign(rises[np.argmax(np.abs(rises) > SLACK * steps)])
    faults = {
        "breaks off": gaps | ((np.abs(rises) > JUMP) & (steps < NEAREST)),
        "turns back": way * rises < -SLACK * SHORTEST,
        "stands still": (rises == 0) & (steps > SHORTEST),
    }
    if found_at := {words: int(np.argmax(where)) for words, where in faults.items() if where.any()}:
        words = min(found_at, key=lambda each: found_at[each])
        value = float(known.scale.value(xs[found_at[words]]))
        place = known.variable.show(value, known.scale.unit, Plate.digits(plate, known.name, value))
        raise InputError(
            f"a double scale needs {found.name} to run one way with {known.name}, but it {words} at about {place}; "
            f"keep the range of {known.name} to a part where it does run one way, or use a family chart"
        )
