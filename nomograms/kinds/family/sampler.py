"""Where the curves of a family lie in a frame, at any place along it."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.geometry import Points
from nomograms.formulas.plan import Plan
from nomograms.formulas.relation import Values, in_range
from nomograms.formulas.units import Array
from nomograms.kinds.family.chart import Family
from nomograms.kinds.family.frame import Frame

Bounds = dict[str, tuple[float, float]]  # outside which a curve is not drawn
Flags = NDArray[np.bool_]
FAR = 1e9  # mm; a point that is further from the frame is at a pole
SUMMIT_TRIALS, SUMMIT_ROUNDS = 41, 4
FROM_THE_SIDES, OVER_THE_TOP = 0.5, 0.01  # mm, for a summit to count as inside the frame


class Sampler:
    """A family as u = f(t), in mm from the frame's corner, where t is whichever of x and y makes that easier."""

    def __init__(self, family: Family, frame: Frame, bounds: Bounds | None = None, the_hard_way: bool = False) -> None:
        self.family, self.frame, self._the_hard_way = family, frame, the_hard_way
        self.bounds = (bounds or {}) | ({frame.x.name: family.within} if family.within else {})
        easiest = family.problem.easiest((frame.x.name, frame.y.name), family.known(None))
        self.upright = (easiest == frame.y.name) != the_hard_way
        sides = ((frame.x, frame.size.real), (frame.y, frame.size.imag))
        (self.along, self.length), (self.across, self.breadth) = sides if self.upright else sides[::-1]

    def crosswise(self) -> "Sampler":
        """The same family, with t and u changed about."""
        return Sampler(self.family, self.frame, self.bounds, not self._the_hard_way)

    @cached_property
    def _plan(self) -> Plan:
        return self.family.problem.plan([*self.family.known(None), self.along.name], self.across.name, *self.bounds)

    @cached_property
    def may_branch(self) -> bool:
        return bool(self._plan.fork_of(self.across.name))

    def __call__(self, value: Any, t: Array) -> tuple[Array, Flags]:
        """u, which is NaN where there is none, and where the formula is valid."""
        return self._placed(self._run(self._plan, value, t), value, t)

    def across_at(self, value: Any, t: Array) -> Array:
        """Only u, without whatever the formula's limits rest on."""
        steps = self._plan.only_for({self.across.name, *self.bounds})
        return self._drawn(self._run(steps, value, t), value, t)[0]

    def branches(self, value: Any, t: Array) -> tuple[Array, Flags]:
        """As a call, with one more axis in front: for every branch of a curve that has several values at one t."""
        if self.may_branch:
            values = self.family.problem.branches(self._known(value, t), self.across.name, *self.bounds)
            u, valid = self._placed(values, value, t)
        else:
            u, valid = self(value, t)
        return (u, valid) if u.ndim > np.broadcast(value, t).ndim else (u[None], valid[None])

    def _run(self, steps: Plan, value: Any, t: Array) -> Values:
        return steps.run(self.family.problem.given | self._known(value, t), self.family.problem.windows)

    def _known(self, value: Any, t: Array) -> Values:
        return self.family.known(value) | {self.along.name: self.along.scale.value(t / self.length)}

    def _placed(self, values: Values, value: Any, t: Array) -> tuple[Array, Flags]:
        u, drawn = self._drawn(values, value, t)
        return u, drawn & self.family.problem.relation.valid(values)

    def _drawn(self, values: Values, value: Any, t: Array) -> tuple[Array, Flags]:
        u = self.across.scale.share(values.get(self.across.name, np.nan)) * self.breadth
        if np.shape(u) != (shape := np.broadcast(value, t).shape):
            u = u + np.zeros(shape)
        drawn = np.abs(u) < FAR
        for name, (low, high) in self.bounds.items():
            drawn &= in_range(values[name], low, high)
        return np.where(drawn, u, np.nan), drawn

    def along_of(self, offset: Any) -> Any:
        """The part of an offset on the sheet that lies along t."""
        return np.real(offset) if self.upright else np.imag(offset)

    def points(self, t: Array, u: Array) -> Points:
        return self.frame.low + (t + 1j * u if self.upright else u + 1j * t)


def summits(sampler: Sampler, values: Sequence[Any]) -> list[complex | None]:
    """For each value, where u is greatest, if that is inside the frame."""
    if not values or (len(values) > 1 and isinstance(values[0], str)):
        return [summits(sampler, [value])[0] for value in values]
    low, high, each = np.zeros(len(values)), np.full(len(values), sampler.length), np.arange(len(values))
    for _ in range(SUMMIT_ROUNDS):
        t = np.linspace(low, high, SUMMIT_TRIALS)
        u = sampler.across_at(np.array(values) if isinstance(values[0], float) else values[0], t)
        best = np.fmax(u, -np.inf).argmax(axis=0)
        low, high = t[np.maximum(best - 1, 0), each], t[np.minimum(best + 1, SUMMIT_TRIALS - 1), each]
    t, u = t[best, each], u[best, each]
    inside = (
        (t > FROM_THE_SIDES) & (t < sampler.length - FROM_THE_SIDES) & (u > 0) & (u < sampler.breadth + OVER_THE_TOP)
    )
    return [point if flag else None for point, flag in zip(sampler.points(t, u).tolist(), inside, strict=True)]
