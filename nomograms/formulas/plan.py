"""The order in which a relation's equations turn what is known into what is not."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from nomograms.errors import InputError, listing
from nomograms.formulas.branches import distinct, side_by_side
from nomograms.formulas.choosing import NO_CHART, Windows, forks, ranking, rivals
from nomograms.formulas.inversion import Cases, InTable, Inversion, Nested, forwards
from nomograms.formulas.rearranging import Way
from nomograms.formulas.relation import Equation, Relation, Values
from nomograms.formulas.roots import Flags, Roots, Rows, find_roots, within_the_search
from nomograms.formulas.tearing import next_search, tangled
from nomograms.formulas.trials import trials_for
from nomograms.formulas.typed_equation import TypedEquation, lookups_in
from nomograms.formulas.units import Array
from nomograms.records import record

Step = Equation | Inversion
Names = frozenset[str]


class _Answers(NamedTuple):
    """Every root of some cases. Those that are neither the best of their case nor its rivals are not worth naming."""

    rows: Rows
    roots: Array
    order: Rows  # of those that have competitors, from the worst to the best
    best: Array  # for each case; NaN where there is none
    is_rival: Flags

    @property
    def others(self) -> Array:
        """For each case, a second answer and a third that are as sound as the best; NaN where there is none."""
        others, order = np.full((2, len(self.best)), np.nan), self.order[self.is_rival[self.order]]
        for own in others:
            own[self.rows[order]] = self.roots[order]
            order = order[self.roots[order] != own[self.rows[order]]]
        return others


def equations_of(step: Step) -> tuple[Equation, ...]:
    return step.chain if isinstance(step, Inversion) else (step,)


@record(eq=False)
class Plan:
    relation: Relation
    steps: tuple[Step, ...]
    defaults: tuple[str, ...]  # variables that take their default
    known: frozenset[str]  # after the last step
    surplus: tuple[Equation, ...]  # equations left with nothing to find: too much was given
    all_steps: tuple[Step, ...]  # those that `toward` leaves out too, for a root is judged by all that follows from it

    def sources(self, *names: str) -> set[str]:
        """Every other variable that the values of `names` rest on."""
        needed = set(names)
        for step in reversed(self.steps):
            if isinstance(step, Inversion) and step.output in needed:
                needed.update(*(equation.inputs for equation in step.chain), [step.chain[-1].output])
            elif isinstance(step, Equation) and step.output in needed:
                needed.update(step.inputs)
        return needed.difference(names)

    def toward(self, names: Iterable[str]) -> "Plan":
        """Only the steps that `names`, and the relation's limits, rest on."""
        return self.only_for({*names, *self.relation.limited})

    def only_for(self, names: set[str]) -> "Plan":
        """Only the steps that `names` rest on."""
        needed = names | self.sources(*names)
        steps = tuple(step for step in self.steps if step.output in needed)
        return self if len(steps) == len(self.steps) else replace(self, steps=steps)

    @property
    def searched(self) -> list[str]:
        """The variables that no equation gives outright."""
        return [step.output for step in self.steps if isinstance(step, Inversion)]

    @property
    def effort(self) -> int:
        """The number of searches, with one that runs inside another counted as many."""
        return len(self.searched) + len(self.relation.variables) * sum(isinstance(step, Nested) for step in self.steps)

    def fork_of(self, name: str) -> Inversion | None:
        """The search whose several roots could give `name` several values: its own, or in a typed list an earlier."""
        causes = {name, *(self.sources(name) if self.relation.held_in else ())}
        return next((step for step in self.steps[::-1] if isinstance(step, Inversion) and step.output in causes), None)

    def check_not_tangled(self) -> None:
        """For a plan that has stopped short, before it is blamed on too few values."""
        if self.relation.held_in and (names := tangled(self.relation.equations, self.known)):
            raise InputError(
                f"{listing(names)} would have to be searched for all at once, and two at once is the most that can be "
                "done; give one of them, or put one equation into another by hand"
            )

    def why_lost(self, values: Values) -> str:
        """If a table is why some of the `values` that this plan gave are NaN, the words that say so."""
        for step in self.steps:
            if step.output in values and (lost := np.isnan(values[step.output])).any():
                lookups = lookups_in(*equations_of(step))
                reasons = [lookup.asked_beyond(values, lost) for lookup in lookups]
                if isinstance(step, Inversion):
                    found = {step.output, *(equation.output for equation in step.chain[:-1])}
                    reasons += [each.searched_in_vain() for each in lookups if found.intersection(each.argument.names)]
                return next(filter(None, reasons), "")
        return ""

    def run(self, given: Values, windows: Windows = NO_CHART, others: dict[str, Array] | None = None) -> Values:
        """Every value that follows from `given`; NaN where there is none.

        `windows` are the ranges on the chart, if there is one. `others` receives the two next best answers, or
        NaN, along a new first axis, for each variable that had to be searched for.
        """
        return self._continued(self._starting(given), self.steps, windows, others)

    def branches(self, given: Values, name: str, windows: Windows) -> Values:
        """As `run`, but with every value of `name` that is on the chart, in rising order along a new first axis."""
        step = self.fork_of(name)
        assert step
        place = self.steps.index(step)
        values, later = self._continued(self._starting(given), self.steps[:place], windows), self.steps[place + 1 :]
        with np.errstate(all="ignore"):
            cases = Cases(self.relation, step, values)
            if step.output == name:
                found = self._roots(cases, windows)
                outcomes = found.values
            else:
                found, outcomes = self._leading_to(name, cases, later, windows)
            values[step.output] = side_by_side(found, outcomes, cases, windows[name])
        return self._continued(values, later, windows)

    def cases_for(self, given: Values, name: str, windows: Windows) -> Cases:
        """The problems of which a variable that is searched for is the root."""
        place, step = next((place, step) for place, step in enumerate(self.steps) if step.output == name)
        assert isinstance(step, Inversion)
        return Cases(self.relation, step, self._continued(self._starting(given), self.steps[:place], windows))

    def _leading_to(self, name: str, cases: Cases, later: Iterable[Step], windows: Windows) -> tuple[Roots, Array]:
        """The roots worth naming that give `name` different values, and those values, which rise in each case."""
        rows, roots, _, best, is_rival = self._answers(cases, windows)
        is_best = roots == best[rows]
        worthy = is_best | (is_rival & forks(self.relation, cases.unknown, roots, windows))
        rows, roots, is_best = rows[worthy], roots[worthy], is_best[worthy]
        outcomes = self._continued(cases.values_at(rows) | {cases.unknown.name: roots}, later, windows)[name]
        kept = distinct(rows, outcomes, is_best)
        return Roots(rows[kept], roots[kept]), outcomes[kept]

    @cached_property
    def _always(self) -> Values:
        return _for_numpy(
            {name: self.relation.defaults[name] for name in self.defaults} | dict(self.relation.constants)
        )

    def _starting(self, given: Values) -> Values:
        return self._always | _for_numpy(given)

    def _continued(
        self, values: Values, steps: Iterable[Step], windows: Windows, others: dict[str, Array] | None = None
    ) -> Values:
        with np.errstate(all="ignore"):
            for step in steps:
                if isinstance(step, Equation):
                    values[step.output] = forwards(self.relation, step, values)
                    continue
                cases = Cases(self.relation, step, values)
                answers = self._answers(cases, windows)
                values[step.output] = answers.best.reshape(cases.shape)
                if others is not None:
                    others[step.output] = answers.others.reshape(2, *cases.shape)
        return values

    def _roots(self, cases: Cases, windows: Windows) -> Roots:
        if cases.through:
            return InTable(cases, cases.through).roots()
        trials = trials_for(self.relation, cases.unknown, windows.get(cases.unknown.name))
        if trials.are_positive and (found := cases.roots_of_a_power_law()) is not None:
            return within_the_search(found, trials)
        return find_roots(cases, trials)

    def _answers(self, cases: Cases, windows: Windows) -> _Answers:
        rows, roots = found = self._roots(cases, windows)
        best, is_rival = np.full(cases.count, np.nan), np.zeros(len(rows), bool)
        best[rows] = roots
        (contested,) = np.nonzero(np.bincount(rows, minlength=cases.count)[rows] > 1)
        if len(contested):
            rows, roots = rows[contested], roots[contested]
            start = cases.values_at(rows) | {cases.unknown.name: roots}
            outcomes = self._continued(start, [step for step in self.all_steps if step.output not in start], windows)
            order, faults = ranking(self.relation, cases.unknown, outcomes, windows)
            order = order[::-1]  # of several that are written to one row, the last stays
            best[rows[order]] = roots[order]
            least_faults = np.zeros(cases.count, int)
            least_faults[rows[order]] = faults[order]
            sound = (faults == least_faults[rows]) & rivals(self.relation, cases.unknown, roots, best[rows], windows)
            is_rival[contested], contested = sound, contested[order]
        return _Answers(*found, contested, best, is_rival)


def _for_numpy(values: Values) -> Values:
    """Its floats give infinity or NaN where Python's would raise an error."""
    return {name: np.float64(value) if isinstance(value, float) else value for name, value in values.items()}


def plan(relation: Relation, given: Iterable[str], free: Iterable[str] = ()) -> Plan:
    """The plan from the variables `given`. Those that are `free` are to be found, and take no default."""
    return _plan(relation, frozenset(given), frozenset(free))


@lru_cache(maxsize=4096)
def _plan(relation: Relation, given: frozenset[str], free: frozenset[str]) -> Plan:
    made = _arrange(relation, given, free, frozenset())
    if made.surplus:  # a coefficient that is asked for may be the unknown, in place of its usual value
        freed = _arrange(relation, given, free, free)
        return made if freed.surplus else freed
    return made


def _applies(equation: Equation, relation: Relation, given: Names, free: Names, unbound: Names) -> bool:
    """A coefficient's equation gives way to a value for it, and cannot be used without the choice that it looks up."""
    if not equation.coefficient:
        return True
    if equation.output in given or equation.output in unbound:
        # It still binds where it is the only use of something that was given or is asked for.
        used_elsewhere = {name for other in relation.equations if other is not equation for name in other.inputs}
        used_only_here = set(equation.inputs) - used_elsewhere
        return equation.output in given and not used_only_here.isdisjoint(given | free)
    choices = [relation.by_name[name] for name in equation.inputs if relation.by_name[name].choices]
    return all(choice.name in given or choice.default is not None for choice in choices)


def _arrange(relation: Relation, given: Names, free: Names, unbound: Names) -> Plan:
    """Take any equation whose inputs are known; failing that, invert one; and stop when neither can be done."""
    waiting = [equation for equation in relation.equations if _applies(equation, relation, given, free, unbound)]
    outputs = {equation.output for equation in waiting}
    used = {name for equation in waiting for name in equation.inputs}
    defaults = tuple(name for name in relation.defaults if name in used - given - free - outputs)
    known = {*given, *defaults, *relation.constants}
    steps: list[Step] = []
    surplus = []
    while True:
        ready = next((equation for equation in waiting if known.issuperset(equation.inputs)), None)
        if ready:
            waiting.remove(ready)
            if ready.output in known:
                surplus.append(ready)
            else:
                steps.append(ready)
                known.add(ready.output)
        elif turned := _rearranged(relation, waiting, known):
            steps.append(turned)
            waiting = [each for each in waiting if each not in turned.as_written]
            known.add(turned.output)
        elif inversion := _torn(relation, waiting, known, free):
            steps += [inversion, *inversion.chain[:-1]]
            waiting = [each for each in waiting if not any(each in link.as_written for link in inversion.chain)]
            known.update(step.output for step in steps)
        elif inversion := _invertible(relation, waiting, known):
            steps.append(inversion)
            waiting.remove(inversion.chain[-1])
            known.add(inversion.output)
        else:
            return Plan(relation, tuple(steps), defaults, frozenset(known), tuple(surplus), tuple(steps))


def _rearranged(relation: Relation, waiting: list[Equation], known: set[str]) -> Equation | None:
    """One of several typed equations that gives its last unknown with no search, and with no doubt about the root."""
    for equation in waiting if len(relation.equations) > 1 else ():
        if isinstance(equation, TypedEquation):
            lacking = [name for name in equation.names if name not in known]
            if len(lacking) == 1 and equation.way_to(lacking[0]) == Way.REARRANGED:
                return equation.giving(lacking[0])
    return None


def _torn(relation: Relation, waiting: list[Equation], known: set[str], free: Names) -> Inversion | None:
    """Typed equations come in any order, and may be rearranged."""
    typed = [equation for equation in waiting if isinstance(equation, TypedEquation)]
    return next_search(typed, known, free, partial(_nested, relation)) if typed else None


def _nested(relation: Relation, inner: Inversion) -> Equation:
    steps: tuple[Step, ...] = (inner, *inner.chain[:-1])
    alone = Plan(relation, steps, (), frozenset(), (), steps)
    inputs = tuple(sorted(alone.sources(inner.output) - {step.output for step in steps} - set(relation.constants)))

    def function(*values: Any) -> Any:
        return alone.run(dict(zip(inputs, values, strict=True)))[inner.output]

    return Nested(inner.output, inputs, function, stands_for=tuple(e for each in inner.chain for e in each.as_written))


def _invertible(relation: Relation, waiting: list[Equation], known: set[str]) -> Inversion | None:
    """An equation whose output is known and which rests on just one unknown, traced as far back as that holds."""
    for index, last in enumerate(waiting):
        if last.output not in known:
            continue
        stages: list[tuple[tuple[Equation, ...], set[str]]] = [((last,), set(last.inputs) - known)]
        for equation in reversed(waiting[:index]):
            chain, missing = stages[-1]
            if equation.output in missing:
                stages.append(((equation, *chain), (missing | set(equation.inputs)) - known - {equation.output}))
        for chain, missing in reversed(stages):
            if len(missing) == 1 and not relation.by_name[min(missing)].choices:
                return Inversion(min(missing), chain)
    return None
