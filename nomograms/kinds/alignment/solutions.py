"""Solutions of a nomogram's formula, as shares along its scales."""

import hashlib
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from nomograms.charts.plate import Axis
from nomograms.charts.problem import Problem
from nomograms.errors import InputError
from nomograms.formulas.roots import Roots, crossings_along
from nomograms.formulas.units import Array

Shares = dict[str, Array]  # by variable; the arrays are equally long, and each place in them is one solution

STRIDES = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29])
AT_AN_END = 0.05  # the share of trials that stand at each end of a scale
TRIALS = 2400  # shared among the variables, each of which is the unknown in turn
TRIALS_TO_AN_END = 50
AT_CORNERS = 10  # one problem in so many, at the most
MORE_TRIALS = 6  # times as many, where few of them land on the chart
ENOUGH, FEWEST = 700, 30  # solutions
SLIGHT = 0.25  # of the answer's scale
SLACK, NUDGE = 1e-9, 1e-5  # as shares
BEYOND_AN_END = 0.02  # as a share; so far off a scale, a root is still sought
# Where it is sought. A built-in formula is known to turn back seldom and gently.
ALONG_A_SCALE, IF_BUILT_IN = (
    np.array([-BEYOND_AN_END, -1e-7, *np.linspace(1e-7, 1 - 1e-7, count), 1 + 1e-7, 1 + BEYOND_AN_END])
    for count in (32, 12)
)


def scattered(count: int, dimensions: int) -> Array:
    """Points that fill a unit cube evenly, and are the same on every run (a Kronecker sequence)."""
    strides = np.arange(1.0, count + 1) * STRIDES[:dimensions, None]
    return strides - np.floor(strides)


def to_the_ends(shares: Array) -> Array:
    """Stretched, so that some stand at the very ends."""
    return np.asarray(((shares - AT_AN_END) / (1 - 2 * AT_AN_END)).clip(0, 1))


@lru_cache(maxsize=32)
def _trials(count: int, dimensions: int) -> Array:
    shares = to_the_ends(scattered(count, dimensions))
    shares.flags.writeable = False
    return shares


def picked(shares: Shares, which: NDArray[np.bool_] | NDArray[np.intp] | slice) -> Shares:
    return {name: own[which] for name, own in shares.items()}


def joined(parts: Iterable[Shares]) -> Shares:
    listed = list(parts)
    return {name: np.concatenate([part[name] for part in listed]) for name in listed[0]}


def count_of(shares: Shares) -> int:
    return len(next(iter(shares.values())))


def thinned(shares: Shares, most: int) -> Shares:
    count = count_of(shares)
    return shares if count <= most else picked(shares, np.linspace(0, count - 1, most).astype(int))


def _is_near(shares: Array) -> NDArray[np.bool_]:
    """On a scale, or just off it."""
    return (shares >= -BEYOND_AN_END) & (shares <= 1 + BEYOND_AN_END)


def _normal_to(shares: Shares) -> dict[str, float]:
    centred = np.array([own - own.mean() for own in shares.values()])
    return dict(zip(shares, np.linalg.eigh(centred @ centred.T)[1][:, 0].tolist(), strict=True))


class Solver:
    """Variables are kept in the order of their names, so that the order of the scales changes nothing."""

    def __init__(self, problem: Problem, axes: Sequence[Axis]) -> None:
        self.problem, self.axes = problem, axes
        self.scales = {axis.name: axis.scale for axis in sorted(axes, key=lambda axis: axis.name)}
        self.names = tuple(self.scales)
        self._met_a_cap: set[str] = set()
        self._uncapped: set[str] = set()  # those that met none even in the corners, and so are not tested again

    @cached_property
    def easiest(self) -> str:
        """The variable that follows from the others outright; or else one that has a single root, as often as any."""
        plainest = self.problem.easiest(self.names)
        if not self.is_searched_for(plainest):
            return plainest
        shares = thinned(self.everywhere, TRIALS_TO_AN_END)
        return min(reversed(self.names), key=lambda name: (np.bincount(self.roots(name, shares).rows) != 1).sum())

    def easiest_outside(self, names: Sequence[str]) -> str:
        return self.problem.easiest([name for name in self.names if name not in names], known=names)

    def known(self, shares: Shares, but: str) -> dict[str, Array]:
        return {name: scale.value(shares[name]) for name, scale in self.scales.items() if name != but}

    def solve(self, name: str, shares: Shares) -> Array:
        """Its share for those of the others: the least that is on the scale, or else one that is off it, or NaN."""
        others = [other for other in self.names if other != name]
        columns = np.broadcast_arrays(*(shares[other] for other in others))
        flat = {other: column.ravel() for other, column in zip(others, columns, strict=True)}
        found = np.full(columns[0].size, np.nan)
        if self.is_searched_for(name):
            rows, roots = self.roots(name, flat)
            found[rows[::-1]] = roots[::-1]
        if (lacking := np.isnan(found)).any():
            found[lacking] = self._anywhere(name, picked(flat, lacking))
        return found.reshape(columns[0].shape)

    def _anywhere(self, name: str, shares: Shares) -> Array:
        with np.errstate(all="ignore"):
            found = self.scales[name].share(self.problem.find(name, self.known(shares, but=name)))
        return np.where(np.isfinite(found), found, np.nan)

    def is_searched_for(self, name: str) -> bool:
        return name in self.problem.plan(set(self.names) - {name}, name).searched

    def roots(self, name: str, shares: Shares) -> Roots:
        """Every share on or just off the scale of one variable that fits those of the others."""
        if not self.is_searched_for(name):
            found = self._anywhere(name, shares)
            (rows,) = np.nonzero(_is_near(found))
            if name not in self._uncapped:
                rows = rows[~self._is_capped(name, picked(shares, rows), found[rows])]
            return Roots(rows, found[rows])
        problem, known, scale = self.problem, self.known(shares, but=name), self.scales[name]
        with np.errstate(all="ignore"):
            cases = problem.plan(known, name).cases_for(problem.given | known, name, problem.windows)
            if scale.value(-BEYOND_AN_END) > 0 and (outright := cases.roots_of_a_power_law()):
                found = scale.share(outright.values)
                near = _is_near(found)
                return Roots(outright.rows[near], found[near])
            grid = ALONG_A_SCALE if problem.relation.held_in else IF_BUILT_IN
            return crossings_along(lambda rows, own: cases.miss(rows, scale.value(own)), cases.count, grid)

    def _is_capped(self, name: str, shares: Shares, found: Array) -> NDArray[np.bool_]:
        """Where a formula is capped, a line passes beyond the end of the scale, and that is no solution to draw."""
        nudged = {other: own + NUDGE * stride for (other, own), stride in zip(shares.items(), STRIDES, strict=False)}
        if (capped := np.asarray(self._anywhere(name, nudged) == found)).any():
            self._met_a_cap.add(name)
        return capped

    def on_the_chart(self, name: str, shares: Shares) -> Shares:
        """The solutions of those trials for which the unknown lies on its scale."""
        return self._each_on_the_chart(name, shares)[0]

    def _each_on_the_chart(self, name: str, *batches: Shares) -> list[Shares]:
        """They are solved together, since a search for a few roots takes nearly as long as one for hundreds."""
        shares = joined(batches) if len(batches) > 1 else batches[0]
        rows, found = self.roots(name, shares)
        is_on = np.abs(found - 0.5) <= 0.5 + SLACK
        rows, found = rows[is_on], found[is_on].clip(0, 1)
        whole = {each: found if each == name else shares[each][rows] for each in self.names}
        ends = rows.searchsorted([0, *accumulate(map(count_of, batches))]).tolist()
        return [picked(whole, slice(*pair)) for pair in pairwise(ends)]

    def trials(self, unknown: str, count: int) -> Shares:
        others = [name for name in self.names if name != unknown]
        return dict(zip(others, _trials(count, len(others)), strict=True))

    def problems(self, answer: str, count: int) -> Shares:
        """As `evenly`, and with some of those that have every other variable at an end, which are often the worst."""
        others = [name for name in self.names if name != answer]
        corners = dict(zip(others, np.indices([2] * len(others), float).reshape(len(others), -1), strict=True))
        found, at_corners = self._each_on_the_chart(answer, self.trials(answer, count), corners)
        return joined([self._made_up(found, answer, count), thinned(at_corners, count // AT_CORNERS)])

    def evenly(self, answer: str, count: int) -> Shares:
        """About `count` problems as readers would pose them: spread evenly over the scales that they enter."""
        return self._made_up(self.on_the_chart(answer, self.trials(answer, count)), answer, count)

    def _made_up(self, found: Shares, answer: str, count: int) -> Shares:
        """With more trials, if too few of the first have landed on the chart."""
        if count_of(found) < count / 2:
            found = self.on_the_chart(answer, self.trials(answer, MORE_TRIALS * count))
        found = thinned(found, count)
        return found if count_of(found) >= FEWEST else thinned(self.everywhere, count)

    @cached_property
    def everywhere(self) -> Shares:
        """Solutions into every corner. Each variable is the unknown in turn, so they crowd where it matters most."""
        count = TRIALS // len(self.names)
        found = self._each_unknown(count)
        if count_of(found) < ENOUGH:
            found = self._each_unknown(MORE_TRIALS * count)
        if count_of(found) < FEWEST:
            raise InputError("nothing can be drawn: the formula has no answers within all these ranges; change a range")
        found = joined([found, *self._towards_the_extremes(found), *self._towards_nothing()])
        self._uncapped = set(self.names) - self._met_a_cap
        return found

    @cached_property
    def likeness(self) -> Hashable:
        """It is equal for two solvers that have the same scales and formula, and find the very same solutions.

        The solutions tell of given values and tables; the formula's text, of what it does beyond the scales.
        """
        digest = hashlib.sha256(np.array(list(self.everywhere.values())).tobytes()).digest()
        return tuple(self.scales.items()), tuple(self.problem.relation.formulas), digest

    @cached_property
    def reach(self) -> dict[str, tuple[float, float]]:
        """The part of each scale that solutions reach."""
        return {name: (round(float(own.min()), 5), round(float(own.max()), 5)) for name, own in self.everywhere.items()}

    @cached_property
    def normal(self) -> dict[str, float]:
        """To the plane that fits the solutions best."""
        return _normal_to(self.everywhere)

    @property
    def weightiest(self) -> str:
        """The variable whose range counts for most; of equals, the last."""
        return max(reversed(self.names), key=lambda name: round(abs(self.normal[name]), 1))

    def slight_coefficients(self, answer: str) -> list[str]:
        """Those that, from one end of their scale to the other, move the answer along a small part of its own."""
        names = [name for name in self.names if name != answer and name in self.problem.relation.coefficients]
        return [name for name in names if abs(self.normal[name]) < SLIGHT * abs(self.normal[answer])]

    def is_symmetric_in(self, names: Sequence[str]) -> bool:
        """Whether two variables have the same scale, and the formula would not notice if they changed places."""
        one, other = names
        if self.scales[one] != self.scales[other]:
            return False
        output = self.easiest_outside(names)
        shares = thinned(self.everywhere, FEWEST)
        swapped = shares | {one: shares[other], other: shares[one]}
        return np.allclose(self.solve(output, shares), self.solve(output, swapped), atol=1e-6, equal_nan=True)

    def _each_unknown(self, count: int) -> Shares:
        return joined(self.on_the_chart(name, self.trials(name, count)) for name in self.names)

    def _towards_the_extremes(self, found: Shares) -> Iterable[Shares]:
        """Scattered trials seldom push all the others one way at once, which is what takes a variable to its ends."""
        normal = _normal_to(found)
        pull = np.linspace(0, 1, TRIALS_TO_AN_END)
        for name in self.names:
            trials = {}
            for other, own in self.trials(name, len(pull)).items():
                end = 1.0 if normal[other] * normal[name] > 0 else 0.0
                trials[other] = np.concatenate([corner + pull * (own - corner) for corner in (end, 1 - end)])
            yield self.on_the_chart(name, trials)

    def _towards_nothing(self) -> Iterable[Shares]:
        """Where several scales begin at zero, the formula may be 0/0 there, and solutions only close in on it."""
        at_zero = [name for name, scale in self.scales.items() if scale.low == 0]
        for name in at_zero if len(at_zero) > 1 else ():
            trials = self.trials(name, TRIALS_TO_AN_END)
            nearer = {
                other: trials[other] * np.geomspace(1e-6, 0.1, TRIALS_TO_AN_END) for other in at_zero if other != name
            }
            yield self.on_the_chart(name, trials | nearer)
