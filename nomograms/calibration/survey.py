"""Looking far and wide for the coefficients of a typed formula, whose sizes may be anything.

A rate may be 10⁻⁴ a second, and a midpoint the year 1965. Such numbers are drawn from the readings themselves, and
hundreds of sets of them go downhill at once, by the method of Levenberg and Marquardt.
"""

from collections.abc import Callable, Sequence

import numpy as np

from nomograms.formulas.choosing import Windows
from nomograms.formulas.plan import Plan
from nomograms.formulas.relation import Values
from nomograms.formulas.units import Array

Misses = Callable[[Array], Array]  # from sets of coefficients along the last axis, to the residuals of each

ROWS = 40  # that are looked at
DRAWN = 4000  # sets of coefficients
ROUNDS = ((400, 8), (60, 30), (12, 120))  # how many of the best go on, and for how many steps
IF_SEARCHED = 10  # times fewer sets and a third of the steps, where each value of the formula takes a search
NEGATIVE = 0.15  # the share of the numbers drawn that are
NO_VALUE = 50.0  # the residual of a row for which the formula gives nothing
NUDGE, LONGEST_STEP = 1e-7, 5.0  # in the logarithm of a coefficient
DAMPINGS = np.array([0.03, 1, 30])  # each step tries these multiples of the last
AS_GOOD, NOTHING = 1e-4, 1e-14  # a sum of squares within this share of another, or this much, is no worse


def surveyed(steps: Plan, known: Values, response: str, find: Sequence[str], windows: Windows) -> list[Array]:
    """The best values found, in SI, if there are any. `known` holds the readings of the `response` too."""
    held, count = steps.relation.held_in, len(known[response])
    if not held or steps.effort > 1:
        return []
    rows = np.unique(np.linspace(0, count - 1, ROWS).round().astype(int))
    some = {name: value[rows] if np.ndim(value) else value for name, value in known.items()}
    columns = [held[name].from_si(value) for name, value in some.items() if np.ndim(value)]
    observed = some.pop(response)

    def misses(sets: Array) -> Array:
        trials = {name: held[name].to_si(sets[..., place, None]) for place, name in enumerate(find)}
        found = np.log(observed / steps.run(some | trials, windows)[response])
        return np.where(np.isfinite(found), found, NO_VALUE)

    fewer, shorter = (IF_SEARCHED, 3) if steps.searched else (1, 1)
    sets = _drawn(columns, DRAWN // fewer, len(find))
    costs = _cost(misses(sets))
    for kept, length in ROUNDS:
        sets, costs = _downhill(misses, sets[costs.argsort()[: max(kept // fewer, 2)]], length // shorter)
    if not costs.min() < NO_VALUE**2 * len(rows):
        return []
    # Of equals, as a width of 6 and one of −6 are, the plainest.
    equals = sets[~_is_better(costs.min(), costs)]
    best = min(equals, key=_oddness)
    return [np.array([held[name].to_si(number) for name, number in zip(find, best, strict=True)])]


def is_preferred(far: Sequence[Array], near: Sequence[Array], has_a_guess: bool) -> bool:
    """Of two fits, each as its values and residuals. A first guess decides between those that are as good."""
    costs = _cost(far[1]), _cost(near[1])
    if _is_better(*costs) or _is_better(*costs[::-1]):
        return bool(costs[0] < costs[1])
    return not has_a_guess and _oddness(far[0]) < _oddness(near[0]) - 1


def _oddness(numbers: Array) -> float:
    """A minus sign counts for more than any size."""
    return float(np.abs(np.log(np.abs(numbers))).sum() + 1000 * (numbers < 0).sum())


def _is_better(cost: Array, than: Array) -> Array:
    """Of two sums of squares, whether the first is really the less."""
    return cost < than * (1 - AS_GOOD) - NOTHING


def _cost(misses: Array) -> Array:
    return np.square(misses).sum(axis=-1)


def _drawn(columns: Sequence[Array], count: int, width: int) -> Array:
    """Each number is near 1; or is like a column's values, its spread, or one over either. They are always the same."""
    chance, shape = np.random.default_rng(0), (count, width)
    kinds = [np.exp(chance.normal(0, spread, shape)) for spread in (0.7, 3)]
    for column in columns:
        own, factor = np.quantile(column, chance.random(shape)), np.exp(chance.normal(0, 1, shape))
        spread = np.ptp(column) * factor
        kinds += [own, np.where(factor > 1, spread / 5, own * factor), np.where(factor > 1, 2 / spread, factor / own)]
    numbers = np.take_along_axis(np.array(kinds), chance.integers(len(kinds), size=(1, *shape)), axis=0)[0]
    return np.where(np.isfinite(numbers) & (numbers != 0), numbers, 1) * np.where(
        chance.random(shape) < NEGATIVE, -1, 1
    )


def _downhill(misses: Misses, sets: Array, length: int) -> tuple[Array, Array]:
    """Each set after so many steps, and its sum of squares. Steps are in logarithms, so that no sign changes."""
    each, unit = np.arange(len(sets)), np.eye(sets.shape[1])
    here, damping = misses(sets), np.full(len(sets), 0.01)
    for _ in range(length):
        slopes = (misses(sets[:, None] * (1 + NUDGE * unit)) - here[:, None]) / NUDGE
        sizes = np.maximum(np.linalg.norm(slopes, axis=2), NUDGE)
        slopes /= sizes[:, :, None]
        dampings = damping[:, None] * DAMPINGS
        normal = (slopes @ slopes.transpose(0, 2, 1))[:, None] + dampings[:, :, None, None] * unit
        moves = -np.linalg.solve(normal, (slopes @ here[:, :, None])[:, None])[..., 0] / sizes[:, None]
        trials = sets[:, None] * np.exp(moves.clip(-LONGEST_STEP, LONGEST_STEP))
        there = misses(trials)
        best = _cost(there).argmin(axis=1)
        before, after = _cost(here), _cost(there[each, best])
        gains = after < before
        sets[gains], here[gains] = trials[each, best][gains], there[each, best][gains]
        damping = np.where(gains, dampings[each, best], dampings[:, -1] * DAMPINGS[-1]).clip(1e-12, 1e12)
        if ((before - after < NUDGE**1.5 * before) & (gains | (damping > 1e6))).all():
            break
    return sets, _cost(here)
