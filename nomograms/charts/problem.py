"""A relation as one chart poses it: some values are held fixed, and others are drawn."""

from collections.abc import Iterable, Mapping
from dataclasses import field
from functools import lru_cache

import numpy as np

from nomograms.formulas.choosing import Windows
from nomograms.formulas.plan import Plan, plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.units import Array, Unit
from nomograms.records import record

_toward = lru_cache(maxsize=4096)(Plan.toward)  # the plates of a run have the same plans


@record(eq=False)
class Problem:
    relation: Relation
    given: Values
    drawn: tuple[str, ...]
    windows: Windows = field(default_factory=dict)  # of several roots, one within these is preferred
    given_units: Mapping[str, Unit] = field(default_factory=dict)  # in which to print each given value
    changed: frozenset[str] = frozenset()  # the given values that a user's setting has put there
    kept: frozenset[str] = frozenset()  # the given values that no setting may displace
    _plans: dict[tuple[frozenset[str], tuple[str, ...]], Plan] = field(default_factory=dict, init=False)

    def plan(self, known: Iterable[str], *find: str) -> Plan:
        names = frozenset(known)
        if (names, find) not in self._plans:
            whole = plan(self.relation, names.union(self.given), set(self.drawn) - names)
            self._plans[names, find] = _toward(whole, find)
        return self._plans[names, find]

    def run(self, known: Values, *find: str) -> Values:
        return self.plan(known, *find).run(self.given | known, self.windows)

    def branches(self, known: Values, name: str, *more: str) -> Values:
        """As `run`, with every answer for `name` that is on the chart along a new first axis, if it may fork."""
        steps = self.plan(known, name, *more)
        if steps.fork_of(name) and name in self.windows:
            return steps.branches(self.given | known, name, self.windows)
        return steps.run(self.given | known, self.windows)

    def held(self) -> Values:
        """Whatever is the same all over the chart: what is given, the defaults, and what follows from those."""
        return plan(self.relation, self.given, self.drawn).run(self.given)

    def may_hold(self, name: str, known: Iterable[str]) -> bool:
        """Whether a user could set `name`, if need be in place of one given value, with the `known` still free."""
        names = {*known, *self.given, name}
        unknown = set(self.drawn) - names
        trials = [names, *(names - {other} for other in self.given if other not in (*self.kept, name))]
        return any(not _toward(plan(self.relation, trial, unknown), self.drawn).surplus for trial in trials)

    def find(self, name: str, known: Values) -> Array:
        """In the shape of the known values, and NaN where there is none."""
        found, shape = self.run(known, name).get(name, np.nan), np.broadcast(0, *known.values()).shape
        return found if np.shape(found) == shape and shape else np.broadcast_to(found, shape)

    def easiest(self, among: Iterable[str], known: Iterable[str] = ()) -> str:
        """The one that follows from the others with the least searching; of equals, the last."""
        names = list(among)

        def searches(name: str) -> float:
            steps = self.plan({*names, *known} - {name}, name)
            return steps.effort if name in steps.known and not steps.surplus else np.inf

        return min(reversed(names), key=searches) if searches(names[-1]) else names[-1]
