"""The values that a plate holds fixed: the template's, then the user's, then the relation's defaults."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from nomograms.cautions import caution
from nomograms.charts.plate import Condition
from nomograms.charts.problem import Problem
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.settings import Settings
from nomograms.errors import InputError, at, listing
from nomograms.formulas.plan import Plan
from nomograms.formulas.relation import Equation, Relation, Values
from nomograms.formulas.units import Unit
from nomograms.formulas.variable import Value

Given = dict[str, tuple[Value, Unit]]  # each value in SI, with the unit to print it in
LOOKED_UP_DIGITS = 4


class WaysOut(NamedTuple):
    """The messages for a problem that cannot be posed. These are for a chart."""

    drawn_and_given: str = "{name} is drawn, so it cannot also be held fixed; take it out of [given]"
    drawn_and_set: str = "touches nothing, for the chart already draws each {name}; leave it out"
    follows: str = "touches nothing, for {name} follows from what is drawn or set; leave it out"
    too_many: str = "too many values: {names} fix one another; take one out of [given]"
    unrelated: str = "{names} do not fix one another; draw other variables"
    lacking: str = "{names} {verb} no value; give one under [given], or draw curves of it"


FOR_CHARTS = WaysOut()


def read_given(reader: Reader, typed: Mapping[str, Any], key: str = "given") -> Given:
    given: Given = {}
    with at(key):
        # Of two names for one variable, the later is from a file that extends.
        for name, text in reader.by_true_measure(typed).items():
            variable = reader.relation.variable(name)
            given[variable.name] = reader.read(variable, text)
    return given


def given_instead(reader: Reader, problem: Problem, typed: Mapping[str, Any]) -> Values:
    """For a scale beside another. What the user has set in place of its coefficient does not bear on that scale."""
    own = {name: value for name, (value, _) in read_given(reader, typed).items()}
    displaced = {each.output for each in problem.relation.equations if each.coefficient and set(each.inputs) & set(own)}
    return {name: value for name, value in problem.given.items() if name not in displaced} | own


def pose(
    reader: Reader,
    given: Given,
    kept: Collection[str],
    drawn: tuple[str, ...],
    known: tuple[str, ...],
    settings: Settings,
    ways_out: WaysOut = FOR_CHARTS,
) -> Problem:
    """The problem in which the `known` variables fix the rest of those `drawn`. No setting displaces what is `kept`."""

    def steps(values: Given) -> Plan:
        return _problem(reader.relation, values, drawn).plan(known, *drawn)

    for name in given:
        if name in drawn:
            raise InputError(f"given: {ways_out.drawn_and_given.format(name=name)}")
    set_by: dict[str, str] = {}  # the key of the setting, for each variable that has taken one
    for name, (key, value, unit) in settings.offered(reader).items():
        with settings.excused(key):
            if name in drawn or name in kept:
                raise InputError(ways_out.drawn_and_set.format(name=name))
            # A material gives way to its coefficient, and the reverse.
            spare = [other for other in given if other not in (*kept, *set_by, name)]
            trials = [_without(given | {name: (value, unit)}, other) for other in (None, *spare)]
            if not (sound := [trial for trial in trials if not steps(trial).surplus]):
                whole = given | {name: (value, unit)}
                if rivals := [other for other in set_by if not steps(_without(whole, other)).surplus]:
                    raise InputError(f"{name} and {rivals[0]} fix one another; set only one of them")
                raise InputError(ways_out.follows.format(name=name))
            given, set_by[name] = sound[0], key
    _check_complete(steps(given), drawn, given, ways_out)
    changed = frozenset(steps(given).sources(*drawn) & set(set_by))
    for name in changed:
        settings.touch(set_by[name], reader.relation)
    in_force = {name: each for name, each in given.items() if name in changed or name not in set_by}
    kept_values = frozenset(kept).intersection(in_force)
    problem = replace(_problem(reader.relation, in_force, drawn), changed=changed, kept=kept_values)
    for words in reader.relation.doubts(problem.given, reader.system):
        caution(words)
    return problem


def _without(given: Given, name: str | None) -> Given:
    return {other: each for other, each in given.items() if other != name}


def _problem(relation: Relation, given: Given, drawn: tuple[str, ...]) -> Problem:
    values = {name: value for name, (value, _) in given.items()}
    return Problem(relation, values, drawn, given_units={name: unit for name, (_, unit) in given.items()})


def _check_complete(steps: Plan, drawn: tuple[str, ...], given: Given, ways_out: WaysOut) -> None:
    if steps.surplus:
        raise InputError(ways_out.too_many.format(names=listing([*given, *drawn])))
    if steps.known.issuperset(drawn):
        return
    steps.check_not_tangled()
    outputs = {equation.output for equation in steps.relation.equations if not equation.coefficient}
    lacking = [v.name for v in steps.relation.variables if v.name not in (*steps.known, *drawn) and not v.optional]
    names = [name for name in lacking if name not in outputs] or lacking
    if not names:
        raise InputError(ways_out.unrelated.format(names=listing(drawn)))
    verb = "has" if len(names) == 1 else "have"
    raise InputError(ways_out.lacking.format(names=listing(names), verb=verb))


def conditions_of(reader: Reader, problem: Problem, known: Values, told: Collection[str]) -> list[Condition]:
    """Every value in force. `known` holds arrays for what is drawn; a title or label gives those that are `told`."""
    steps = problem.plan(known, *problem.drawn)
    looked_up = {step.output for step in steps.steps if isinstance(step, Equation) and step.coefficient}
    in_force = steps.sources(*problem.drawn) & {*problem.given, *steps.defaults, *looked_up}
    values = steps.only_for(looked_up).run(problem.given | known, problem.windows)
    conditions = []
    for variable in problem.relation.variables:
        name = variable.name
        if name not in in_force or np.ndim(values[name]) or values[name] == math.inf:
            continue
        value = values[name] if variable.choices else float(values[name])
        unit = problem.given_units.get(name) or reader.shown(variable)
        text = variable.show(value, unit, LOOKED_UP_DIGITS) if name in looked_up else variable.show_given(value, unit)
        # A default of nothing, such as no piston rod, is not worth a place under the title.
        is_nothing = name not in problem.given and value == 0 and bool(variable.symbol) and not variable.only
        changed = name in problem.changed
        headline = changed or not (name in told or name in looked_up or is_nothing)
        is_locked = name in looked_up and bool(problem.kept) and not problem.may_hold(name, known)
        conditions.append(Condition(variable, text, headline, changed, is_locked))
    return conditions
