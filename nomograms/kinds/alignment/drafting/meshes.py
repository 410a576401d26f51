"""The curves of a grid or of a net: which values have one, and where each runs."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.charts.plate import Axis
from nomograms.charts.rounding import LADDERS, multiples, on_ladder, plainness, steps_from, tidy
from nomograms.charts.ticks import MAJOR, Place, Tick, graduate
from nomograms.drawing.geometry import Points, Rect
from nomograms.formulas.numerals import figures
from nomograms.formulas.ranks import median_of_known
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.placing.placed import Placed
from nomograms.kinds.alignment.straightedge import across

Mask = NDArray[np.bool_]
Surface = Callable[[Array, Array], Points]  # from the shares of two variables; NaN where no solution reaches

POINTS, TRIAL_POINTS = 161, 33  # along a curve
NEAR_A_SOLUTION = 0.11  # as a share
CELLS_NEAR = 4  # into which that distance is cut
BY_LADDER_FROM = 12  # the ratio of the ends
FEWEST_SIZES, SIZES_SPAN = 6, 0.85  # that can stand for round values; and the share of the range that they must span
HAIR = 1e-4  # as a share of a value
WIDER = 0.75  # the quantile of the gaps along two neighbouring curves, by which they are spaced
# In mm.
CURVE_GAP, LADDER_GAP, FINE_LADDER_GAP, LABELLED_GAP = 2.2, 2.0, 3.2, 6.5
SIZE_GAP = 3.0
SAG = 0.003  # by which a curve may stray from its chords
ON_THE_RIM = 5.0  # mm², of the parallelogram that a point makes with two ends of scales: a hair's breadth
SHORTEST_RUN = 1.5
BEYOND_THE_STATIONS = 3.0


class Curve(NamedTuple):
    tick: Tick
    share: float
    runs: list[Points]  # longest first
    strokes: list[list[complex]]  # the same, with fewer points


class Family(NamedTuple):
    axis: Axis
    curves: list[Curve]


def grid_of(placed: Placed, index: int, axes: tuple[Axis, Axis]) -> list[Family]:
    """Two families; or one, if the two variables can change places, and so have the same curves."""
    first, second = (axis.name for axis in axes)
    is_symmetric = placed.solver.is_symmetric_in((first, second))
    is_near = _near_a_solution(placed.solver.everywhere[first], placed.solver.everywhere[second])
    usual_sign = median_of_known(placed.sines_in_grid(index, placed.solver.everywhere))
    is_in_reach = _near_the_stations(placed)

    def surface(one: Array, other: Array) -> Points:
        shares = {first: one, second: other}
        points = placed.points(index, shares)
        kept = _is_in_line(placed, index, points) & is_near(one, other) & is_in_reach(points)
        if not (
            is_symmetric or "folded" in placed.grid_faults
        ):  # a rim that curls back would give second, false crossings
            kept &= placed.sines_in_grid(index, shares) * usual_sign > 0
        return np.where(kept, points, np.nan)

    reach = placed.solver.reach
    families = [_family(axes[0], surface, reach[first], reach[second])]
    if not is_symmetric:
        families.append(_family(axes[1], lambda one, other: surface(other, one), reach[second], reach[first]))
    return families


def net_of(placed: Placed, index: int, axes: tuple[Axis, Axis], frame: Rect) -> Family:
    """The curves of the second variable, over a scale of the first that runs across the `frame`."""
    runs_across, has_curves = (axis.name for axis in axes)
    reach = placed.solver.reach

    def surface(one: Array, other: Array) -> Points:
        x = np.interp(other, reach[runs_across], (frame.low.real, frame.high.real))
        return x + 1j * placed.points(index, {has_curves: one, runs_across: other}).imag

    return _family(axes[1], surface, reach[has_curves], reach[runs_across], _sizes(axes[1], reach[has_curves]))


def _sizes(axis: Axis, reach: tuple[float, float]) -> list[float]:
    """The standard sizes of an axis, in its unit and the commonest first. None, if they would leave much of it bare."""
    scale, (low, high) = axis.scale, reach
    values = [mark.value for mark in axis.marks if axis.variable.sizes and not mark.asked]
    shares = {value: share for value in values if low - HAIR <= (share := float(scale.share(value))) <= high + HAIR}
    if len(shares) < FEWEST_SIZES or max(shares.values()) - min(shares.values()) < SIZES_SPAN * (high - low):
        return []
    return [tidy(float(scale.unit.from_si(value))) for value in shares]


def _is_in_line(placed: Placed, index: int, points: Points) -> Mask:
    """Whether a line through each point meets both the other stations of its laying."""
    laying = next(each for each in placed.form.layings if index in each.stations)
    one, other = (placed.courses[each][[0, -1], None] - points for each in laying.stations if each != index)
    turns = across(one[:, None], other[None, :]).reshape(4, -1)
    return np.asarray((turns.min(axis=0) <= ON_THE_RIM) & (turns.max(axis=0) >= -ON_THE_RIM))


def _near_a_solution(first: Array, second: Array) -> Callable[[Array, Array], Mask]:
    """A test of two shares, from those of the solutions. Far from any, the fitted grid means nothing."""

    def cell_of(shares: Array) -> NDArray[np.intp]:
        return np.rint(shares * CELLS_NEAR / NEAR_A_SOLUTION).astype(np.intp) + CELLS_NEAR

    side = int(cell_of(np.array(1.0))) + CELLS_NEAR + 1
    solved, near = np.zeros((side, side), bool), np.zeros((side, side), bool)
    solved[cell_of(first), cell_of(second)] = True
    rows, columns = np.nonzero(solved)
    for up, along in product(range(-CELLS_NEAR, CELLS_NEAR + 1), repeat=2):
        if math.hypot(up, along) <= CELLS_NEAR:
            near[rows + up, columns + along] = True
    return lambda one, other: near[cell_of(one), cell_of(other)]


def _near_the_stations(placed: Placed) -> Callable[[Points], Mask]:
    """A test of points on the sheet. Just beyond its solutions, a grid may fly far out of the room that they fill."""
    filled = np.concatenate(placed.courses)
    room = Rect.between(complex(filled.real.min(), filled.imag.min()), complex(filled.real.max(), filled.imag.max()))
    centre, across, up, _ = room.grown(BEYOND_THE_STATIONS)
    return lambda points: (np.abs((points - centre).real) <= across) & (np.abs((points - centre).imag) <= up)


def _sampled(surface: Surface, values: Array, along: Array) -> Points:
    """A row for each value."""
    one, other = np.meshgrid(values, along, indexing="ij")
    return surface(one.ravel(), other.ravel()).reshape(one.shape)


def _family(
    axis: Axis, surface: Surface, own: tuple[float, float], other: tuple[float, float], sizes: Sequence[float] = ()
) -> Family:
    scale = axis.scale
    shares, distances = _distances(surface, own, other)

    def place(numbers: Array) -> Array:
        return np.interp(scale.share(scale.unit.to_si(numbers)), shares, distances)

    low, high = (float(scale.unit.from_si(scale.value(share))) for share in own)
    by_ratio = low > 0 and np.argmin(
        np.abs(place(np.array([(low + high) / 2, np.sqrt(low * high)])) - distances[-1] / 2)
    )
    if sizes:
        ticks = _by_size(sizes, place)
    elif by_ratio and high / low > BY_LADDER_FROM:
        ticks = _by_ladder(low, high, place)
    else:
        ticks = graduate(low, high, bool(by_ratio), place, CURVE_GAP, lambda _: LABELLED_GAP)
        ticks = _filled_in(ticks, low, high, place)
    values = np.clip(scale.share(scale.unit.to_si(np.array([tick.number for tick in ticks]))), *own)
    rows = _sampled(surface, values, np.linspace(*other, POINTS))
    curves = []
    for tick, share, row in zip(ticks, values.tolist(), rows, strict=True):
        if runs := _runs(row):
            curves.append(Curve(tick, share, runs, [_simplified(run) for run in runs]))
    return Family(axis, curves)


def _filled_in(ticks: list[Tick], low: float, high: float, place: Place) -> list[Tick]:
    """Where even steps would crowd, a stretch is left bare. Round values that have room there get a numbered curve."""
    rounds = multiples(low - HAIR * abs(low), high + HAIR * abs(high), next(steps_from((high - low) / FEWEST_SIZES)))
    places, ticks = dict(zip(rounds, place(np.array(rounds)).tolist(), strict=True)), list(ticks)
    for number in (rounds[0], rounds[-1], *sorted(rounds[1:-1], key=plainness)):
        gap = LADDER_GAP if number in (rounds[0], rounds[-1]) else SIZE_GAP
        if all(abs(places[number] - tick.place) >= gap for tick in ticks):
            ticks.append(Tick(number, places[number], MAJOR, figures(number)))
    return sorted(ticks)


def _by_ladder(low: float, high: float, place: Place) -> list[Tick]:
    """Round values that lie about evenly over some decades, thinned where they crowd. The roundest are heavy."""
    low, high = low * (1 - HAIR), high * (1 + HAIR)
    rungs = on_ladder(low, high, LADDERS[0])
    if np.diff(place(np.array(rungs))).min() < FINE_LADDER_GAP:
        rungs = on_ladder(low, high, LADDERS[1])
    kept = _thinned(sorted(rungs, key=plainness), place, LADDER_GAP)
    return [Tick(each, kept[each], MAJOR, figures(each) if plainness(each) <= 1 else "") for each in sorted(kept)]


def _by_size(sizes: Sequence[float], place: Place) -> list[Tick]:
    """So far apart that each has its number. The least is heavy, and so is each doubling of it."""
    kept = _thinned(sizes, place, SIZE_GAP)
    doublings = {each: math.log2(each / min(kept)) for each in kept}
    heavy = {each for each, times in doublings.items() if abs(times - round(times)) < HAIR}
    return [Tick(each, kept[each], MAJOR, figures(each) if each in heavy else "") for each in sorted(kept)]


def _thinned(numbers: Sequence[float], place: Place, gap: float) -> dict[float, float]:
    """The places of the two ends, and then of those that keep a `gap` from all that come before them."""
    ends = min(numbers), max(numbers)
    numbers = sorted(numbers, key=lambda each: each not in ends)
    kept: dict[float, float] = {}
    for number, at in zip(numbers, place(np.array(numbers)).tolist(), strict=True):
        if all(abs(at - other) >= gap for other in kept.values()):
            kept[number] = at
    return kept


def _distances(surface: Surface, own: tuple[float, float], other: tuple[float, float]) -> tuple[Array, Array]:
    """Shares of a family's variable, and how many mm its curve has typically moved, square to itself, at each."""
    shares = np.interp(-np.cos(np.linspace(0, np.pi, 2 * TRIAL_POINTS)), [-1, 1], own)
    points = _sampled(surface, shares, np.linspace(*other, TRIAL_POINTS))
    along, onwards = np.diff(points, axis=1)[1:], np.diff(points, axis=0)[:, 1:]
    gaps = np.abs(across(along, onwards)) / np.abs(along)
    return shares, np.append(0, np.cumsum(np.fmax(_wider(gaps), SAG)))


def _wider(gaps: Array) -> Array:
    """The quantile of each row's finite gaps, or NaN if it has none. numpy's own takes such rows one by one."""
    is_finite = np.isfinite(gaps)
    rising, places = np.sort(np.where(is_finite, gaps, np.nan)), WIDER * (is_finite.sum(axis=1) - 1)
    below, above = (rising[np.arange(len(gaps)), side(places).astype(int)] for side in (np.floor, np.ceil))
    return np.asarray(below + places % 1 * (above - below))


def _runs(points: Points) -> list[Points]:
    pieces = np.split(points, np.nonzero(np.diff(np.isfinite(points)))[0] + 1)
    lengths = [np.abs(np.diff(piece)).sum() for piece in pieces]
    order = np.argsort(lengths)[::-1]
    return [pieces[index] for index in order if lengths[index] > SHORTEST_RUN]


def _simplified(points: Points) -> list[complex]:
    """With every second point left out, again and again, while the chords stay true."""
    while len(points) > 2:
        kept = np.append(points[:-1:2], points[-1])
        middles = points[1:-1:2]
        chords = np.diff(kept)[: len(middles)]
        if (np.abs(across(chords, middles - kept[: len(middles)])) > SAG * np.abs(chords)).any():
            break
        points = kept
    return list(points.tolist())
