"""Every root of many one-variable problems at once.

scipy's root finders take one bracket at a time or cost more to import than a book takes to draw. Each problem
is searched alike, whether it comes alone or among thousands. In a table of trials, each problem has a column.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from nomograms.formulas.trials import Side, Trials
from nomograms.formulas.units import Array

Rows = NDArray[np.intp]  # the numbers of some problems
Flags = NDArray[np.bool_]
Cells = tuple[NDArray[np.intp], NDArray[np.intp]]  # of a table: the index of the trial, and of the column
Miss = Callable[[Rows, Array], Array]  # of the problems in `rows`, at trial values; the two broadcast

MOST_ROOTS = 24  # of one sign, that are followed up in one problem
MOST_TRIALS = 400_000  # held in memory at once
ZOOM_POINTS, MOST_ZOOMS = 9, 26  # a zoom looks at least four times as closely
SURE_ZOOMS = 2  # after these, a place is left if the miss there is HOPELESS times its change between trials
HOPELESS = 100
AROUND_A_BRACKET = np.linspace(-1, 2, 16)[:, None]  # as shares of the way across it
AND_BESIDE = np.array([[-1], [0], [1]])  # the trial before one, itself, and the next
HERE_AND_ASIDE = np.array([[0], [-1], [1]])
MOST_STEPS = 120
# These are shares of a value.
RESOLUTION = 4e-16
ROUNDING = 1e-10  # a case that misses by no more than this much of its inputs is met
NOISE = 1e-3  # of ROUNDING; a root that so little would move by a whole STEP_ASIDE is not fixed by its case
SLIP = 1e-15  # a few roundings of one sum
STEP_ASIDE = 0.0137
STEP_FROM_ZERO = 0.137  # in the unit of the trials
SETTLED, CLOSED_IN = 1e-13, 1e-4  # of the misses at the ends of a bracket: near enough to stop; to be no pole or step
STEP = 1e-3  # of the miss a STEP_ASIDE away; a change of sign that leaves more is a step, and no root
SAME_ROOT = 1e-6
STEEP = 100  # times what ROUNDING makes of a miss


class Problems(Protocol):
    count: int
    is_typed: bool  # so that nothing is known of the sizes of its terms, or of how safe its sums are

    def miss(self, rows: Rows, trial: Array) -> Array:
        """Zero at a root, of either sign beside it, and NaN where the formula has no value."""

    def misses_if_nudged(self, rows: Rows, trial: Array, share: float) -> Array:
        """With each input in turn made larger and smaller by `share`; its axes are (input, direction, row)."""

    def misses_if_slipping(self, rows: Rows, trial: Array, share: float) -> Array:
        """With its own sums out by `share`; its axes are (direction, row)."""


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


class _Seen(NamedTuple):
    """Of the miss at and around each candidate for a root."""

    has_crossed: Flags
    met: Flags  # within ROUNDING
    here: Array
    halfway: Array  # to zero
    sizes_aside: Array
    change: Array  # the least that a step aside makes
    blur: Array  # what the ROUNDING of its inputs makes


def find_roots(problems: Problems, trials: Trials) -> Roots:
    """In SI, and in rising order within each problem. The end of the search is never among them."""
    every, at_once = np.arange(problems.count), MOST_TRIALS // sum(len(side.logarithms) for side in trials.sides)
    batches = [every[first : first + at_once] for first in range(0, problems.count, at_once)] or [every]
    rows, numbers = _joined([_roots_of(problems, batch, trials) for batch in batches])
    order = np.lexsort((numbers, rows))
    rows, numbers = rows[order], numbers[order]
    repeated = np.zeros(len(rows), bool)
    repeated[1:] = (rows[1:] == rows[:-1]) & (numbers[1:] - numbers[:-1] <= SAME_ROOT * np.abs(numbers[1:]))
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
    rows = np.arange(count)
    found = _close_in(miss, _bracketed(miss, rows, grid[:, None]))
    order = found.rows.argsort(kind="stable")
    return Roots(found.rows[order], found.values[order])


def _joined(parts: list[Roots]) -> Roots:
    return parts[0] if len(parts) == 1 else Roots(*map(np.concatenate, zip(*parts, strict=True)))


def _cells(flags: Flags) -> Cells:
    """As `np.nonzero`, which is many times slower on a table than on a row."""
    return np.divmod(flags.ravel().nonzero()[0], flags.shape[1])


def _roots_of(problems: Problems, batch: Rows, trials: Trials) -> Roots:
    crossed: list[Roots] = []
    touched = [Roots(batch, np.full(len(batch), edge)) for edge in trials.edges]
    if problems.is_typed:  # its zero may be a 0/0, which is slow to judge
        touched = [_worth_judging(problems, each, trials) if not each.values.any() else each for each in touched]
    for side in trials.sides:

        def miss(rows: Rows, logarithms: Array, sign: float = side.sign) -> Array:
            return problems.miss(rows, trials.unit.to_si(sign * np.exp(logarithms)))

        brackets, nearest = _explore(miss, batch, side)
        roots = _close_in(miss, _split(miss, brackets, side), 1 if problems.is_typed else CLOSED_IN)
        crossed.append(Roots(roots.rows, side.sign * np.exp(roots.values)))
        touched += [Roots(each.rows, side.sign * np.exp(each.values)) for each in nearest]
    candidates = _joined(crossed + touched)
    has_crossed = np.arange(len(candidates.rows)) < sum(len(each.rows) for each in crossed)
    kept = _true_roots(problems, candidates, has_crossed, trials)
    return Roots(candidates.rows[kept], candidates.values[kept])


def _worth_judging(problems: Problems, edge: Roots, trials: Trials) -> Roots:
    """Not where the miss is less a step away."""
    rows, numbers = edge
    here, *aside = np.abs(problems.miss(rows, trials.unit.to_si(numbers[:1] + STEP_FROM_ZERO * HERE_AND_ASIDE)))
    kept = ~np.isnan(here) & ~(here > np.fmin(*aside))
    return Roots(rows[kept], numbers[kept])


def _explore(miss: Miss, rows: Rows, side: Side) -> tuple[_Brackets, list[Roots]]:
    """Changes of sign, and the places where the miss comes nearest to zero without one.

    Two roots may hide between the same two trials, under a dip of the miss, and one may hide at the edge of where
    the formula has a value. Such places are looked at ever more closely.
    """
    grid = side.logarithms[:, None]
    misses = miss(rows, grid)
    brackets = [_between(rows, grid, misses, _likeliest(_crossings(misses), side))]
    (at, column), nearest = _likeliest(_dips_and_edges(misses), side), list[Roots]()
    for zoom in range(1, MOST_ZOOMS + 2):
        if not len(at):
            break
        own = column % grid.shape[1]  # the first grid has one column for all
        low, high = grid[np.maximum(at - 1, 0), own], grid[np.minimum(at + 1, len(grid) - 1), own]
        done = (misses[at, column] == 0) | (high - low <= RESOLUTION * (1 + np.abs(high))) | (zoom > MOST_ZOOMS)
        nearest.append(Roots(rows[column[done]], grid[at[done], own[done]]))
        if done.all():
            break
        rows, grid = rows[column[~done]], np.linspace(low[~done], high[~done], ZOOM_POINTS)
        misses = miss(rows, grid)
        brackets.append(_between(rows, grid, misses, _crossings(misses)))
        at, column = _most_hopeful(misses, is_sure=zoom <= SURE_ZOOMS)
    return brackets[0] if len(brackets) == 1 else _Brackets(*map(np.concatenate, zip(*brackets, strict=True))), nearest


def _crossings(misses: Array) -> Cells:
    """The trials after which the miss changes sign."""
    above, below = misses > 0, misses < 0
    return _cells((above[:-1] & below[1:]) | (below[:-1] & above[1:]))


def _between(rows: Rows, grid: Array, misses: Array, cells: Cells) -> _Brackets:
    """From each of some trials to the next. The `grid` may have one column for all."""
    at, column = cells
    after, own = at + 1, column % grid.shape[1]
    return _Brackets(rows[column], grid[at, own], grid[after, own], misses[at, column], misses[after, column])


def _dips_and_edges(misses: Array) -> Cells:
    """The trials beside which a root may hide."""
    sizes, lost = np.abs(misses), np.isnan(misses)
    at_edge = (lost[:-2] | lost[2:]) & ~lost[1:-1]
    at, column = _cells(((sizes[:-2] > sizes[1:-1]) & (sizes[1:-1] <= sizes[2:])) | at_edge)
    before, here, after = misses[at + 1 + AND_BESIDE, column]
    sign = np.sign(here)
    one_sign = (np.sign(before) == sign) & (np.sign(after) == sign)
    kept = ((np.abs(before) > np.abs(here) * (1 + ROUNDING)) & (one_sign | (here == 0))) | at_edge[at, column]
    return at[kept] + 1, column[kept]


def _most_hopeful(misses: Array, is_sure: bool) -> Cells:
    """Of a closer look, the trial beside which a root may hide: one at the most, so that the work cannot multiply."""
    lost = np.isnan(misses)
    passed_over, follow_edge = lost, np.zeros(misses.shape[1], bool)
    if is_sure:
        at_edge = np.zeros(misses.shape, bool)
        at_edge[1:] = lost[:-1]
        at_edge[:-1] |= lost[1:]
        at_edge &= ~lost
        follow_edge |= at_edge.any(axis=0)
        passed_over = lost | (follow_edge & ~at_edge)
    sizes = np.where(passed_over, np.inf, np.abs(misses))
    best, each = sizes.argmin(axis=0), np.arange(misses.shape[1])
    before, here, after = misses[(best + AND_BESIDE).clip(0, ZOOM_POINTS - 1), each]
    sign, size = np.sign(here), sizes[best, each]
    has_crossed = (np.sign(before) * sign < 0) | (np.sign(after) * sign < 0)
    kept = np.isfinite(size) & (~has_crossed | follow_edge)
    if not is_sure:
        kept &= (size <= HOPELESS * np.fmax(np.abs(before - here), np.abs(after - here))) | (size <= ROUNDING)
    return best[kept], each[kept]


def _likeliest(cells: Cells, side: Side) -> Cells:
    """No more than MOST_ROOTS in a column, of the endless ones that a sine has."""
    at, column = cells
    if len(at) <= MOST_ROOTS or np.bincount(column).max() <= MOST_ROOTS:
        return cells
    order = np.lexsort((side.preference.argsort()[at], column))
    at, column = at[order], column[order]
    kept = np.arange(len(at)) - column.searchsorted(column) < MOST_ROOTS
    return at[kept], column[kept]


def _split(miss: Miss, brackets: _Brackets, side: Side) -> _Brackets:
    """Narrower brackets, from a closer look in and beside each: near one root there may be others, or a step."""
    grid = brackets.low * (1 - AROUND_A_BRACKET) + brackets.high * AROUND_A_BRACKET
    return _bracketed(miss, brackets.rows, grid.clip(side.logarithms[0], side.logarithms[-1]))


def _bracketed(miss: Miss, rows: Rows, grid: Array) -> _Brackets:
    """Wherever the miss changes sign from one trial to the next, or comes to zero."""
    misses = miss(rows, grid)
    before, after = misses[:-1], misses[1:]
    return _between(rows, grid, misses, _cells(((before > 0) & (after <= 0)) | ((before < 0) & (after >= 0))))


def _close_in(miss: Miss, brackets: _Brackets, most_left: float = CLOSED_IN) -> Roots:
    """The root in each bracket, by the false position of Anderson and Björck (1973).

    A pole or a step also changes sign, but there the miss does not shrink to `most_left` of what it was, and it is
    thrown out. Nor does it where a small term is added to a large one, which then rises by steps.
    """
    rows, a, b, miss_a, miss_b = brackets
    sizes = np.abs(miss_a), np.abs(miss_b)
    lesser, greater = np.minimum(*sizes), np.maximum(*sizes)
    roots, misses, unsettled = b.copy(), miss_b.copy(), np.arange(len(rows))
    for step in range(MOST_STEPS):
        width, size, finest = b - a, np.abs(miss_b), RESOLUTION * (1 + np.abs(b))
        trial = b - miss_b * width / (miss_b - miss_a)
        at_rest = (np.abs(trial - b) <= finest) & (size <= CLOSED_IN * lesser)
        (going,) = ((size > SETTLED * lesser) & (np.abs(width) > finest) & ~at_rest).nonzero()
        if not len(going):
            break
        if len(going) < len(unsettled):
            unsettled, a, b, miss_a, miss_b, lesser, trial = (
                each[going] for each in (unsettled, a, b, miss_a, miss_b, lesser, trial)
            )
        is_slow = step > 5 and step % 2 == 0
        trial = (a + b) / 2 if is_slow else np.where((trial - a) * (trial - b) <= 0, trial, (a + b) / 2)
        new_miss = miss(rows[unsettled], trial)
        across, shrink = np.sign(miss_b) * new_miss < 0, 1 - new_miss / miss_b
        a, miss_a = np.where(across, b, a), np.where(across, miss_b, miss_a * np.where(shrink > 0, shrink, 0.5))
        roots[unsettled], misses[unsettled] = b, miss_b = trial, new_miss
    kept = np.abs(misses) <= most_left * greater
    return Roots(rows[kept], roots[kept])


def _true_roots(problems: Problems, candidates: Roots, has_crossed: Flags, trials: Trials) -> Flags:
    """Which candidates meet their case, and are fixed by it.

    Towards an asymptote or along a flat stretch, any value meets the case as well as the next, and none is its answer.
    Nor is one at which the formula has lost all its figures, as r/(1 − (1 + r)^−n) has at r = 10⁻¹⁶.
    """
    rows, numbers = candidates
    step = np.where(numbers == 0, STEP_FROM_ZERO, STEP_ASIDE * numbers)
    probes = np.array([numbers, numbers / 2, numbers - step, numbers + step])
    misses = problems.miss(rows, trials.unit.to_si(probes))
    here, halfway, aside = misses[0], misses[1], misses[2:]
    moved = np.abs(problems.misses_if_nudged(rows, trials.unit.to_si(numbers), ROUNDING) - here)
    # The lesser of the two directions, for the other may cross a step. An input that gives no value adds nothing.
    blur = np.fmax(np.fmin(moved[:, 0], moved[:, 1]), 0).sum(axis=0)
    size, sizes_aside = np.abs(here), np.abs(aside)
    met = np.where(has_crossed, ~(size > STEP * np.fmin(*sizes_aside)), size <= blur)
    change = np.fmin(*np.minimum(sizes_aside, np.abs(aside - here)))
    if problems.is_typed:
        seen = _Seen(has_crossed, met, here, halfway, sizes_aside, change, blur)
        return _true_to_the_last_figure(problems, candidates, seen, trials)
    kept = met & ~(change <= NOISE * blur)
    if len(with_a_zero := rows[kept & (numbers == 0)]):
        kept &= ~(np.isin(rows, with_a_zero) & (numbers != 0) & (np.abs(halfway) <= blur))  # as good as that zero
    return kept


def _true_to_the_last_figure(problems: Problems, candidates: Roots, seen: _Seen, trials: Trials) -> Flags:
    """In a typed formula, a root may be 0.5 beside terms of 10¹², so only what rounding really hides is let pass."""
    (rows, numbers), (has_crossed, met, here, halfway, sizes_aside, change, blur) = candidates, seen
    slipped = problems.misses_if_slipping(rows, trials.unit.to_si(numbers), SLIP)
    size, of_inputs = np.abs(here), blur * SLIP / ROUNDING
    noise = np.fmax(of_inputs, np.fmin(*np.abs(slipped - here)))
    has_figures = noise <= blur
    is_exact = size <= np.where(has_figures, noise, of_inputs)
    is_at_an_edge = np.isnan(sizes_aside).any(axis=0) & (numbers != 0)
    met = is_exact | (met & (has_crossed | is_at_an_edge | (size <= STEP * np.fmin(*sizes_aside))))
    doubled, *close = problems.miss(rows, trials.unit.to_si(numbers * np.array([[2], [1 - ROUNDING], [1 + ROUNDING]])))
    # A root may be too steep for any float to meet. Its miss moves, as a step's does not; and grows, unlike a pole's.
    met |= has_crossed & (size <= STEEP * blur) & (sizes_aside > np.abs(close)).all(axis=0)
    # A root that is small beside the other terms shows only over a longer step.
    passes_through = has_crossed & has_figures & (halfway * doubled < 0) & (np.fmin(abs(halfway), abs(doubled)) > noise)
    kept = met & (~(change <= noise) | passes_through)
    # Zero and a root that is as good are one root. It is zero, unless that plainly misses.
    is_zero = numbers == 0
    if (kept & is_zero).any():
        is_near_zero = ~is_zero & (np.abs(halfway) <= blur)
        kept &= ~(is_near_zero & np.isin(rows, rows[kept & is_zero & (size <= noise)]))
        kept &= ~(is_zero & np.isin(rows, rows[kept & is_near_zero]))
    return kept
