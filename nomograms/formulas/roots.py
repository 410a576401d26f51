"""Every root of many one-variable problems at once.

scipy's root finders take one bracket at a time or cost more to import than a book takes to draw. Each problem
is searched alike, whether it comes alone or among thousands.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from nomograms.formulas.trials import Side, Trials
from nomograms.formulas.units import Array

Rows = NDArray[np.intp]  # the numbers of some problems
Flags = NDArray[np.bool_]
Miss = Callable[[Rows, Array], Array]  # of the problems in `rows`, at trial values; the two broadcast

MOST_ROOTS = 24  # of one sign, that are followed up in one problem
MOST_TRIALS = 400_000  # held in memory at once
ZOOM_POINTS, MOST_ZOOMS = 9, 26  # a zoom looks at least four times as closely
SURE_ZOOMS = 2  # after these, a place is left if the miss there is HOPELESS times its change between trials
HOPELESS = 100
AROUND_A_BRACKET = np.linspace(-1, 2, 16)  # as shares of the way across it
MOST_STEPS = 120
# These are shares of a value.
RESOLUTION = 4e-16
ROUNDING = 1e-10  # a case that misses by no more than this much of its inputs is met
NOISE = 1e-3  # of ROUNDING; a root that so little would move by a whole STEP_ASIDE is not fixed by its case
STEP_ASIDE = 0.0137
STEP_FROM_ZERO = 0.137  # in the unit of the trials
SETTLED, CLOSED_IN = 1e-13, 1e-4  # of the misses at the ends of a bracket: near enough to stop; to be no pole or step
STEP = 1e-3  # of the miss a STEP_ASIDE away; a change of sign that leaves more is a step, and no root
SAME_ROOT = 1e-6


class Problems(Protocol):
    count: int

    def miss(self, rows: Rows, trial: Array) -> Array:
        """Zero at a root, of either sign beside it, and NaN where the formula has no value."""

    def misses_if_nudged(self, rows: Rows, trial: Array, share: float) -> Array:
        """With each input in turn made larger and smaller by `share`; its axes are (input, direction, row)."""


class Roots(NamedTuple):
    rows: Rows
    values: Array


class _Brackets(NamedTuple):
    """Pairs of trials between which the miss changes sign."""

    rows: Rows
    low: Array
    high: Array
    low_miss: Array
    high_miss: Array


def find_roots(problems: Problems, trials: Trials) -> Roots:
    """In SI, and in rising order within each problem. The end of the search is never among them."""
    size = sum(len(side.logarithms) for side in trials.sides)
    batches = np.array_split(np.arange(problems.count), 1 + problems.count * size // MOST_TRIALS)
    rows, numbers = _joined([_roots_of(problems, batch, trials) for batch in batches])
    order = np.lexsort((numbers, rows))
    rows, numbers = rows[order], numbers[order]
    repeated = np.zeros(len(rows), bool)
    repeated[1:] = (rows[1:] == rows[:-1]) & (np.diff(numbers) <= SAME_ROOT * np.abs(numbers[1:]))
    return Roots(rows[~repeated], trials.unit.to_si(numbers[~repeated]))


def within_the_search(found: Roots, trials: Trials) -> Roots:
    """Of some positive roots, those that `find_roots` would reach. One that rounding puts past a bound is on it."""
    low, high = trials.unit.to_si(np.exp(trials.sides[0].logarithms[[0, -1]]))
    values = found.values
    kept = (values >= low * (1 - ROUNDING)) & (values <= high * (1 + ROUNDING))
    for edge in map(trials.unit.to_si, trials.edges):
        values = np.where(np.abs(values - edge) <= ROUNDING * edge, edge, values)
    return Roots(found.rows[kept], values[kept])


def crossings_along(miss: Miss, count: int, grid: Array) -> Roots:
    """Only the roots at which the miss changes sign between two trials of one `grid`. It is far quicker."""
    misses = miss(np.arange(count)[:, None], grid[None, :])
    rows, j = np.nonzero((np.sign(misses[:, :-1]) * np.sign(misses[:, 1:]) <= 0) & (misses[:, :-1] != 0))
    return _close_in(miss, _Brackets(rows, grid[j], grid[j + 1], misses[rows, j], misses[rows, j + 1]))


def _joined(parts: list[Roots]) -> Roots:
    return Roots(np.concatenate([part.rows for part in parts]), np.concatenate([part.values for part in parts]))


def _roots_of(problems: Problems, batch: Rows, trials: Trials) -> Roots:
    crossed: list[Roots] = []
    touched = [Roots(batch, np.full(len(batch), edge)) for edge in trials.edges]
    for side in trials.sides:

        def miss(rows: Rows, logarithms: Array, sign: float = side.sign) -> Array:
            return problems.miss(rows, trials.unit.to_si(sign * np.exp(logarithms)))

        brackets, nearest = _explore(miss, batch, side)
        roots = _close_in(miss, _split(miss, brackets, side))
        crossed.append(Roots(roots.rows, side.sign * np.exp(roots.values)))
        touched.append(Roots(nearest.rows, side.sign * np.exp(nearest.values)))
    candidates = _joined(crossed + touched)
    has_crossed = np.arange(len(candidates.rows)) < len(_joined(crossed).rows)
    kept = _true_roots(problems, candidates, has_crossed, trials)
    return Roots(candidates.rows[kept], candidates.values[kept])


def _explore(miss: Miss, rows: Rows, side: Side) -> tuple[_Brackets, Roots]:
    """Changes of sign, and the places where the miss comes nearest to zero without one.

    Two roots may hide between the same two trials, under a dip of the miss, and one may hide at the edge of where
    the formula has a value. Such places are looked at ever more closely.
    """
    grid = np.broadcast_to(side.logarithms, (len(rows), len(side.logarithms)))
    misses = miss(rows[:, None], side.logarithms[None, :])
    brackets, nearest = [], []
    for zoom in range(MOST_ZOOMS + 1):
        crossing = np.zeros(misses.shape, bool)
        crossing[:, :-1] = np.sign(misses[:, :-1]) * np.sign(misses[:, 1:]) < 0
        suspect = _suspects(misses, zoom)
        if zoom == 0:
            crossing, suspect = (_likeliest(flags, side.preference) for flags in (crossing, suspect))
        i, j = np.nonzero(crossing)
        brackets.append(_Brackets(rows[i], grid[i, j], grid[i, j + 1], misses[i, j], misses[i, j + 1]))
        i, j = np.nonzero(suspect)
        low, high = grid[i, np.maximum(j - 1, 0)], grid[i, np.minimum(j + 1, grid.shape[1] - 1)]
        done = (misses[i, j] == 0) | (high - low <= RESOLUTION * (1 + np.abs(high))) | (zoom == MOST_ZOOMS)
        nearest.append(Roots(rows[i][done], grid[i, j][done]))
        if done.all():
            break
        rows, grid = rows[i][~done], np.linspace(low[~done], high[~done], ZOOM_POINTS, axis=1)
        misses = miss(rows[:, None], grid)
    return _Brackets(*(np.concatenate(part) for part in zip(*brackets, strict=True))), _joined(nearest)


def _suspects(misses: Array, zoom: int) -> Flags:
    """The trials beside which a root may hide. A closer look yields one at the most, so the work cannot multiply."""
    sizes, suspect = np.abs(misses), np.zeros(misses.shape, bool)
    if zoom == 0:
        here, before, after = sizes[:, 1:-1], sizes[:, :-2], sizes[:, 2:]
        signs = np.sign(misses)
        one_sign = (signs[:, :-2] == signs[:, 1:-1]) & (signs[:, 2:] == signs[:, 1:-1])
        dip = (before > here * (1 + ROUNDING)) & (here <= after) & (one_sign | (here == 0))
        suspect[:, 1:-1] = dip | (~np.isnan(here) & (np.isnan(before) | np.isnan(after)))
        return suspect
    lost = np.isnan(misses)
    at_edge = np.zeros(misses.shape, bool)
    at_edge[:, 1:] |= lost[:, :-1]
    at_edge[:, :-1] |= lost[:, 1:]
    at_edge &= ~lost
    follow_edge = np.asarray(at_edge.any(axis=1)) & (zoom <= SURE_ZOOMS)
    sizes = np.where(lost | (follow_edge[:, None] & ~at_edge), np.inf, sizes)
    each, best = np.arange(len(misses)), sizes.argmin(axis=1)
    beside = misses[each[:, None], np.clip(best[:, None] + [-1, 1], 0, ZOOM_POINTS - 1)]
    has_crossed = (np.sign(beside) * np.sign(misses[each, best, None]) < 0).any(axis=1)
    change = np.fmax.reduce(np.abs(beside - misses[each, best, None]), axis=1)
    hopeful = (sizes[each, best] <= HOPELESS * change) | (sizes[each, best] <= ROUNDING) | (zoom <= SURE_ZOOMS)
    suspect[each, best] = hopeful & np.isfinite(sizes[each, best]) & (~has_crossed | follow_edge)
    return suspect


def _likeliest(flags: Flags, preference: NDArray[np.intp]) -> Flags:
    """No more than MOST_ROOTS in a row, of the endless ones that a sine has."""
    (crowded,) = np.nonzero(flags.sum(axis=1) > MOST_ROOTS)
    if len(crowded):
        ordered = flags[crowded][:, preference]
        flags[crowded[:, None], preference] = ordered & (ordered.cumsum(axis=1) <= MOST_ROOTS)
    return flags


def _split(miss: Miss, brackets: _Brackets, side: Side) -> _Brackets:
    """Narrower brackets, from a closer look in and beside each: near one root there may be others, or a step."""
    low, high = brackets.low[:, None], brackets.high[:, None]
    grid = np.clip(low * (1 - AROUND_A_BRACKET) + high * AROUND_A_BRACKET, *side.logarithms[[0, -1]])
    misses = miss(brackets.rows[:, None], grid)
    i, j = np.nonzero((np.sign(misses[:, :-1]) * np.sign(misses[:, 1:]) <= 0) & (misses[:, :-1] != 0))
    return _Brackets(brackets.rows[i], grid[i, j], grid[i, j + 1], misses[i, j], misses[i, j + 1])


def _close_in(miss: Miss, brackets: _Brackets) -> Roots:
    """The root in each bracket, by the false position of Anderson and Björck (1973).

    A pole or a step also changes sign, but there the miss does not shrink, and it is thrown out.
    """
    rows, a, b, miss_a, miss_b = brackets
    lesser, greater = np.sort(np.abs([miss_a, miss_b]), axis=0)
    for step in range(MOST_STEPS):
        trial, finest = b - miss_b * (b - a) / (miss_b - miss_a), RESOLUTION * (1 + np.abs(b))
        at_rest = (np.abs(trial - b) <= finest) & (np.abs(miss_b) <= CLOSED_IN * lesser)
        going = (np.abs(miss_b) > SETTLED * lesser) & (np.abs(b - a) > finest) & ~at_rest
        if not going.any():
            break
        halve = ~((trial - a) * (trial - b) <= 0) | (step > 5 and step % 2 == 0)  # should it be slow
        trial = np.where(going, np.where(halve, (a + b) / 2, trial), b)
        new_miss = miss(rows, trial)
        across = np.sign(new_miss) * np.sign(miss_b) < 0
        shrink = 1 - new_miss / miss_b
        shrunk = np.where(going, miss_a * np.where(shrink > 0, shrink, 0.5), miss_a)
        a, miss_a = np.where(across, b, a), np.where(across, miss_b, shrunk)
        b, miss_b = trial, new_miss
    kept = np.abs(miss_b) <= CLOSED_IN * greater
    return Roots(rows[kept], b[kept])


def _true_roots(problems: Problems, candidates: Roots, has_crossed: Flags, trials: Trials) -> Flags:
    """Which candidates meet their case, and are fixed by it.

    Towards an asymptote or along a flat stretch, any value meets the case as well as the next, and none is its answer.
    """
    rows, numbers = candidates
    step = np.where(numbers == 0, STEP_FROM_ZERO, STEP_ASIDE * numbers)
    probes = np.array([numbers, numbers / 2, numbers - step, numbers + step])
    here, halfway, *aside = problems.miss(rows, trials.unit.to_si(probes))
    nudged = problems.misses_if_nudged(rows, trials.unit.to_si(numbers), ROUNDING)
    # The lesser of the two directions, for the other may cross a step.
    blur = np.nansum(np.fmin.reduce(np.abs(nudged - here), axis=1), axis=0)
    is_step = (np.abs(here) > STEP * np.abs(aside)).any(axis=0)
    met = np.where(has_crossed, ~is_step, np.abs(here) <= blur)
    fixed = ~(np.minimum(np.abs(aside), np.abs(aside - here)) <= NOISE * blur).any(axis=0)
    zero_is_a_root = np.isin(rows, rows[met & fixed & (numbers == 0)])
    as_good_as_zero = zero_is_a_root & (numbers != 0) & (np.abs(halfway) <= blur)
    return met & fixed & ~as_good_as_zero
