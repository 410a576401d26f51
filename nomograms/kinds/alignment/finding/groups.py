"""Groups of variables that act on the rest through one number, which a turning line can carry.

Some variables make a group if the ratio of the formula's slopes along any two of them is the same whatever the other
variables are (Leontief, 1947).
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

import numpy as np

from nomograms.formulas.ranks import quantile
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.finding.series import Coordinate
from nomograms.kinds.alignment.solutions import Shares, Solver, count_of, picked, thinned

Names = tuple[str, ...]

BASES = 5  # solutions at which slopes are compared
APART = 40  # places, in the order of nearness to the middle
SLOPES = 400  # solutions at which they are measured
STEEPEST = 1e3
NUDGE, MOVE, INSIDE = 1e-4, 0.13, 0.005  # as shares
SAME_RATIO = 1e-4
OFF_CENTRE = 0.43  # a share at which nothing special, such as a zero, is likely


class Groups:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self._inputs = tuple(name for name in solver.names if name != solver.easiest)
        self._coordinates: dict[tuple[Names, str], Coordinate] = {}

    @cached_property
    def _bases(self) -> Shares:
        everywhere = self.solver.everywhere
        remoteness = sum((own - quantile(own, OFF_CENTRE)) ** 2 for own in everywhere.values())
        return picked(everywhere, np.argsort(remoteness)[: APART * BASES : APART])

    @cached_property
    def _depends(self) -> Array:
        """At [i, j, k]: whether the ratio of the slopes along inputs i and j changes with input k."""
        count = len(self._inputs)
        bases = np.array([self._bases[name] for name in self._inputs])  # input, base
        moves = np.vstack([np.zeros(count), np.eye(count)]).T[:, :, None] * np.where(bases < 0.5, MOVE, -MOVE)[:, None]
        nudges = NUDGE * np.eye(count)[:, None, :] * np.array([1, -1])[:, None]  # input, way, slope
        trials = (bases[:, None] + moves)[:, None, None] + nudges[..., None, None]  # input, way, slope, move, base
        above, below = self.solver.solve(self.solver.easiest, dict(zip(self._inputs, trials, strict=True)))
        slopes = above - below
        crossed = slopes[:, None, :1] * slopes[None, :, 1:]  # i at the base, by j after the move
        other_way = crossed.transpose(1, 0, 2, 3)
        differs = np.abs(crossed - other_way) > SAME_RATIO * (np.abs(crossed) + np.abs(other_way))
        return np.asarray(differs.any(axis=3))

    @cached_property
    def slopes(self) -> tuple[Shares, Shares]:
        """Some solutions away from the ends, and there the normal to the formula's surface, by variable."""
        everywhere, output = self.solver.everywhere, self.solver.easiest
        inside = np.all([np.abs(own - 0.5) < 0.5 - INSIDE for own in everywhere.values()], axis=0)
        shares = thinned(picked(everywhere, np.asarray(inside)), SLOPES)
        normal = {output: np.full(count_of(shares), -1.0)}
        for name in self._inputs:
            normal[name] = (self.solver.solve(output, shares | {name: shares[name] + NUDGE}) - shares[output]) / NUDGE
        sizes = np.abs(list(normal.values()))
        (usable,) = np.nonzero(((sizes > 1 / STEEPEST) & (sizes < STEEPEST)).all(axis=0))
        return picked(shares, usable), picked(normal, usable)

    def _without_the_output(self, names: Names) -> Names:
        """What is a group from one side is one from the other, and the same number passes between them."""
        if self.solver.easiest in names:
            return tuple(name for name in self.solver.names if name not in names)
        return names

    def is_group(self, names: Names) -> bool:
        if len(names) in (1, len(self._inputs)):
            return True
        within = self._without_the_output(names)
        inside = np.array([name in within for name in self._inputs])
        return not self._depends[np.ix_(inside, inside, ~inside)].any()

    def splits(self, names: Names) -> Iterator[tuple[Names, Names]]:
        """The ways to part some variables into two groups, the most unequal first."""
        for size in range(1, len(names) // 2 + 1):
            for few in combinations(names, size):
                rest = tuple(name for name in names if name not in few)
                if (size < len(rest) or few < rest) and self.is_group(few) and self.is_group(rest):
                    yield few, rest

    def coordinate(self, names: Names) -> Coordinate:
        """The number through which a group acts: the output that it gives while all else is held still."""
        if len(names) == 1:
            return lambda shares: shares[names[0]]
        return self._given_by(self._without_the_output(names), self.solver.easiest)

    def own_coordinate(self, names: Names) -> Coordinate:
        """As `coordinate`, but from the group's own shares alone, even if the output is one of them."""
        return self._given_by(names, self.solver.easiest_outside(names))

    def _given_by(self, inputs: Names, output: str) -> Coordinate:
        if (inputs, output) not in self._coordinates:
            self._coordinates[inputs, output] = self._most_often_defined(inputs, output)
        return self._coordinates[inputs, output]

    def _most_often_defined(self, inputs: Names, output: str) -> Coordinate:
        """Every fit asks for its values at the same solutions, so those are kept. So are the last that were asked."""
        everywhere, tried = self.solver.everywhere, []
        for base in range(count_of(self._bases)):
            coordinate = self._held_at(base, inputs, output)
            tried.append((coordinate, coordinate(everywhere)))
            if np.isfinite(tried[-1][1]).all():
                break
        best, known = max(tried, key=lambda each: np.isfinite(each[1]).sum())
        last = everywhere, known

        def kept(shares: Shares) -> Array:
            nonlocal last
            for asked, values in ((everywhere, known), last):
                if all(shares[name] is asked[name] or np.array_equal(shares[name], asked[name]) for name in inputs):
                    return values
            last = shares, (values := best(shares))
            return values

        return kept

    def _held_at(self, base: int, inputs: Names, output: str) -> Coordinate:
        held: Shares = {name: own[base] for name, own in self._bases.items()}
        return lambda shares: self.solver.solve(output, held | {name: shares[name] for name in inputs})
