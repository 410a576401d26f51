"""Least-squares fits of the equations that a straightedge can solve.

Each takes solutions of the formula and a series for each unknown function. It gives the functions, and the misfit at
each solution as a share of the length of a scale. The idea of straightening a chart by respacing its scales is
Lafay's; the linear algebra is plain least squares, and Levenberg's (1944) where it is not linear.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from nomograms.formulas.ranks import median
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.finding.series import Coordinate, Series, Spline
from nomograms.kinds.alignment.solutions import Shares

# Misfits, as shares of the length of a scale.
EXACT = 1.2e-4  # too little to show on any page
GOOD_ENOUGH = 2e-5  # to stop refining
HOPELESS = 0.02  # more than a kink could cause
MOST_REFINEMENTS = 4
GAIN = 0.75  # the ratio of misfits, from which one more refinement is not worth making
WORTH_TAKING_UP = 0.05  # of the squares of the misfits; where less follows any one coordinate, the form is at fault
RIDGE = 1e-13  # against the mean of the diagonal; it settles what the solutions leave open
FIRMLY = 1e6  # the weight of a condition, against that of a misfit
MOST_SLOW_STEPS = 3
SLOW = 0.985  # the ratio of misfits, from one step to the next
LEAST_DAMPING, MOST_DAMPING, DAMPING_STEP = 1e-11, 1.0, 6.0


class Pace(NamedTuple):
    steps: int
    first_damping: float
    aim: float = np.inf  # a step is slow too if, at its rate, those that are left would not bring the misses to this


TO_THE_END, IF_EXACT, GENTLY = Pace(40, 1e-6), Pace(40, 1e-6, aim=2 * EXACT), Pace(6, 1e-4)


class Fit(NamedTuple):
    functions: list[Coordinate]
    misfits: Array

    @property
    def worst(self) -> float:
        worst = float(np.abs(self.misfits).max())
        return worst if np.isfinite(worst) else np.inf


def refining(fit: Callable[[Sequence[Series]], Fit], series: Sequence[Series], shares: Shares) -> Fit:
    """With more knots where they help, as at the kink of a measured table."""
    best = fit(series)
    for _ in range(MOST_REFINEMENTS):
        if not GOOD_ENOUGH < best.worst < HOPELESS:
            break
        if not any(each.could_take_up(shares, best.misfits) > WORTH_TAKING_UP for each in series):
            break
        series = [each.refined(shares, best.misfits) for each in series]
        finer = fit(series)
        gained = np.std(finer.misfits) < GAIN * np.std(best.misfits)
        best = min(best, finer, key=lambda each: each.worst)
        if not gained:
            break
    return best


def even_sum(normal: Mapping[str, float], shares: Shares) -> Fit:
    """f₁ + f₂ + … = 0, where each is in proportion to a share, and the first rises. It is the plane with a `normal`."""
    longest = max(abs(weight) * np.ptp(shares[name]) for name, weight in normal.items())
    size = np.copysign(longest, next(iter(normal.values())))

    def term(name: str) -> Coordinate:
        weight, mean = normal[name] / size, shares[name].mean()
        return lambda own: weight * (own[name] - mean)

    functions = [term(name) for name in normal]
    return Fit(functions, np.sum([each(shares) for each in functions], axis=0))


def free_sum(series: Sequence[Series], shares: Shares) -> Fit:
    """f₁ + f₂ + … = 0."""
    blocks = [each.columns(shares) for each in series]
    trends = [_trend(each, shares) for each in series]
    normal = _normal(np.hstack(blocks))
    sums = []
    for leading in range(min(len(blocks), 3)):  # one that turns back has no trend to lead by
        wanted = np.concatenate([trend if index == leading else 0 * trend for index, trend in enumerate(trends)])
        weights = _parted(np.linalg.solve(normal, wanted), blocks)
        terms = np.array([block @ own for block, own in zip(blocks, weights, strict=True)])
        longest = np.ptp(terms, axis=1).max()
        centred = [(own - mean) / longest for own, mean in zip(weights, terms.mean(axis=1), strict=True)]
        sums.append((Fit([], terms.sum(axis=0) / longest), centred))
        if sums[-1][0].worst < EXACT:
            break
    best, centred = min(sums, key=lambda each: each[0].worst)
    return Fit([each.function(own) for each, own in zip(series, centred, strict=True)], best.misfits)


def sum_to(total: Array, series: Sequence[Series], shares: Shares) -> Fit:
    """f₁ + f₂ + … = a known total."""
    blocks = [each.columns(shares) for each in series]
    design = np.hstack(blocks)
    weights = _least_squares(design, total)
    functions = [each.function(own) for each, own in zip(series, _parted(weights, blocks), strict=True)]
    return Fit(functions, (design @ weights - total) / np.ptp(total))


def link_to(x: Array, series: Sequence[Series], shares: Shares) -> Fit:
    """Y = A·X + B for a known X. The series are for Y, and for A and B; the functions are Y, A and B."""
    opposite, third = series
    of_y, of_third = opposite.columns(shares), third.columns(shares)
    y, a, b = _linked(x, of_y, of_third, _trend(opposite, shares))
    misfits = _link_misfits(x, of_y @ y, of_third @ a, of_third @ b)
    return Fit([opposite.function(y), third.function(a), third.function(b)], misfits)


def straightening(slopes: Array, series: Sequence[Series], shares: Shares) -> Fit:
    """A rough X and Y for `free_link`, from the slopes −dy/dx. The series are for X, for Y, and for the rest.

    On two straight scales Y′·dy = A·X′·dx, so the logarithm of the slope is a sum: log A + log X′ − log Y′. The
    misfits are of that sum. The one is made to fall as the other rises, so that the third station lies between them.
    """
    fit = sum_to(np.log(np.abs(slopes)), series, shares)
    log_of_x, against_y, _ = fit.functions
    x = _integral(series[0], np.exp(log_of_x(shares)), shares)
    y = _integral(series[1], np.sign(median(slopes)) * np.exp(-against_y(shares)), shares)
    return Fit([x, y], fit.misfits)


def apart_from_a_sum(total: Array, series: Sequence[Series], shares: Shares) -> float:
    """The median misfit of f₁ + f₂ + … to a total, wherever that is known."""
    known = np.isfinite(total)
    design = np.hstack([each.columns(shares) for each in series])
    design, total = (design, total) if known.all() else (design[known], total[known])
    return median(np.abs(design @ _least_squares(design, total) - total)) if known.any() else 0


def _integral(series: Series, rates: Array, shares: Shares) -> Coordinate:
    """By trapezoids, and scaled to span one unit."""
    assert isinstance(series, Spline)
    values = series.coordinate(shares)
    order = np.argsort(values)
    total = np.append(0, np.cumsum(np.diff(values[order]) * (rates[order][1:] + rates[order][:-1]) / 2))
    return lambda own: np.interp(series.coordinate(own), values[order], (total - total[-1] / 2) / abs(total[-1]))


def free_link(starts: Sequence[Coordinate], series: Sequence[Series], shares: Shares, pace: Pace = TO_THE_END) -> Fit:
    """(1 − λ)·X + λ·Y = μ: a point at the share λ of the way from one straight scale to the other, and at the height μ.

    It needs `starts` for X and Y. The series are for X, for Y, and for λ and μ; the functions are those four.
    """
    entry, opposite, third = series
    of_x, of_y, of_third = (each.columns(shares) for each in series)
    blocks = [of_x, of_y, of_third, of_third]
    first_x, first_y = (_least_squares(of, start(shares)) for of, start in zip((of_x, of_y), starts, strict=True))
    x, y = of_x @ first_x, of_y @ first_y
    weights = np.concatenate([first_x, first_y, _least_squares(np.hstack([(x - y)[:, None] * of_third, of_third]), x)])
    # A step keeps the mean and the trend of X and of Y, or they would shrink to nothing.
    kept = np.zeros((4, len(weights)))
    kept[:2, : len(first_x)] = of_x.mean(axis=0), _trend(entry, shares)
    kept[2:, len(first_x) : len(first_x) + len(first_y)] = of_y.mean(axis=0), _trend(opposite, shares)

    def values(weights: Array) -> list[Array]:
        return [block @ own for block, own in zip(blocks, _parted(weights, blocks), strict=True)]

    def misses(weights: Array) -> Array:
        x, y, share, height = values(weights)
        return x + share * (y - x) - height

    # One array is filled again at each step, for making it anew takes a quarter of the time of a step.
    jacobian = np.asfortranarray(np.hstack([of_x, of_y, of_third, -of_third]))
    by_x, by_y, by_share, _ = _parted(jacobian.T, blocks)
    rows_of_x, rows_of_y, rows_of_third = (np.ascontiguousarray(each.T) for each in (of_x, of_y, of_third))

    def slopes(weights: Array) -> Array:
        x, y, share, _ = values(weights)
        np.multiply(1 - share, rows_of_x, out=by_x)
        np.multiply(share, rows_of_y, out=by_y)
        np.multiply(y - x, rows_of_third, out=by_share)
        return jacobian

    weights = descend(weights, misses, slopes, stiffness=FIRMLY * len(x) * kept.T @ kept, pace=pace)
    owners = (entry, opposite, third, third)
    functions = [each.function(own) for each, own in zip(owners, _parted(weights, blocks), strict=True)]
    x, y, share, _ = values(weights)
    return Fit(functions, misses(weights) / (np.abs(1 - share) * np.ptp(x) + np.abs(share) * np.ptp(y)))


def slope_to(x: Array, series: Sequence[Series], shares: Shares) -> Fit:
    """X = (Y - B)/(W + A): the slope between two curves. The functions are W and Y of the one, then A and B."""
    opposite, third = series
    of_first, of_third = opposite.columns(shares), third.columns(shares)
    blocks = [-x[:, None] * of_first, of_first, -x[:, None] * of_third, -of_third]
    design, trend = np.hstack(blocks), _trend(opposite, shares)
    wanted = np.concatenate([trend, np.zeros(design.shape[1] - len(trend))])
    w, y, a, b = _parted(np.linalg.solve(_normal(design), wanted), blocks)
    size = np.ptp(of_first @ w)
    w, y, a, b = w / size, y / size, a / size, b / size
    run = np.abs(of_first @ w + of_third @ a)
    misfits = design @ np.concatenate([w, y, a, b]) / np.maximum(run, EXACT)
    return Fit([opposite.function(w), opposite.function(y), third.function(a), third.function(b)], misfits)


def descend(
    weights: Array,
    misses: Callable[[Array], Array],
    slopes: Callable[[Array], Array],
    stiffness: Array | float = 0,
    pace: Pace = TO_THE_END,
) -> Array:
    """Damped Gauss-Newton steps that make the squares of the `misses` small. `stiffness` resists each step."""
    missed, damping, slow_steps = misses(weights), pace.first_damping, 0
    for steps_left in reversed(range(pace.steps)):
        jacobian = slopes(weights)
        normal, pull = jacobian.T @ jacobian, jacobian.T @ missed
        typical = normal.trace() / len(normal)
        normal += stiffness
        diagonal = normal.diagonal().copy()
        while True:
            np.fill_diagonal(normal, diagonal + damping * typical)
            moved = weights - np.linalg.solve(normal, pull)
            now = misses(moved)
            if (ratio := np.sqrt(now @ now / (missed @ missed))) < 1:
                break
            damping *= DAMPING_STEP
            if damping > MOST_DAMPING:
                return weights
        weights, missed, damping = moved, now, max(damping / DAMPING_STEP, LEAST_DAMPING)
        worst = np.abs(missed).max()
        slow_steps = slow_steps + 1 if ratio > SLOW or worst * ratio**steps_left > pace.aim else 0
        if slow_steps == MOST_SLOW_STEPS or worst < GOOD_ENOUGH / 10:
            break
    return weights


def _linked(x: Array, of_y: Array, of_third: Array, trend: Array) -> list[Array]:
    """The weights of Y, A and B, for a Y that spans one unit."""
    blocks = [of_y, -x[:, None] * of_third, -of_third]
    wanted = np.concatenate([trend, np.zeros(2 * of_third.shape[1])])
    weights = np.linalg.solve(_normal(np.hstack(blocks)), wanted)
    return _parted(weights / np.ptp(of_y @ weights[: len(trend)]), blocks)


def _link_misfits(x: Array, y: Array, a: Array, b: Array) -> Array:
    """At the third point, if the two lines are equally long and it lies between them."""
    return np.asarray((y - a * x - b) / (np.ptp(y) + np.abs(a) * np.ptp(x)))


def _trend(series: Series, shares: Shares) -> Array:
    assert isinstance(series, Spline) and series.fitted_at is shares
    return series.trend


def _least_squares(design: Array, wanted: Array) -> Array:
    return np.linalg.solve(_normal(design), design.T @ wanted)


def _normal(design: Array) -> Array:
    normal = design.T @ design
    normal.flat[:: len(normal) + 1] += RIDGE * normal.trace() / len(normal)
    return np.asarray(normal)


def _parted(weights: Array, blocks: Sequence[Array]) -> list[Array]:
    ends = accumulate((block.shape[1] for block in blocks), initial=0)
    return [weights[start:end] for start, end in pairwise(ends)]
