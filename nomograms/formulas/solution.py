"""Solving a relation for what a user did not give, and saying why when that cannot be done."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from nomograms.errors import InputError, at, listing
from nomograms.formulas.choosing import Windows
from nomograms.formulas.digits import USUAL_DIGITS, digits_found, left_in_doubt
from nomograms.formulas.plan import Plan, plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.temperatures import of_differences
from nomograms.formulas.typed_equation import TypedEquation
from nomograms.formulas.units import Array, System, Unit
from nomograms.formulas.variable import Variable

LINE_WIDTH = 100  # characters


@dataclass(frozen=True)
class Solution:
    """Every variable of a relation, given or found, with any warnings about the answer."""

    _relation: Relation
    _values: Values
    _units: Mapping[str, Unit]
    _found: tuple[str, ...]  # the chief answer first
    warnings: list[str]
    _assumed: tuple[str, ...] = ()
    _remarks: Sequence[str] = ()
    _digits: Mapping[str, int] = field(default_factory=dict)  # where the usual number will not do
    _printed: Mapping[str, Unit] = field(default_factory=dict)  # where that of `value` is not the one to print

    def value(self, name: str, unit: str | None = None) -> Any:
        """A variable's value, in `unit` or else its usual one: a float, an array, a name, or None if it has none."""
        variable = self._relation.variable(name)
        value = self._values.get(variable.name)
        if value is None or isinstance(value, str):
            return value
        if np.ndim(value) == 0 and np.isinf(value):
            return None
        shown = self._units[variable.name] if unit is None or (not unit and variable.us) else variable.unit(unit)
        number = shown.from_si(value)
        return number if np.ndim(number) else float(f"{float(number):.12g}")

    def to_dict(self) -> dict[str, Any]:
        """What `nomograms solve --json` prints."""
        values = {name: {"value": np.asarray(self.value(name)).tolist(), "unit": shown.name}
                  for name, shown in self._units.items()}  # fmt: skip
        scope = " ".join(self._remarks)
        return {"relation": self._relation.id, "values": values, "scope": scope, "warnings": self.warnings}

    def __str__(self) -> str:
        width = max(map(len, self._units))
        names = [name for name in dict.fromkeys([*self._found, *self._units]) if self.value(name) is not None]
        lines = [f"{name:<{width}} = {self._in_words(name)}" for name in names]
        if self._remarks:
            lines += ["", *textwrap.wrap(" ".join(self._remarks), LINE_WIDTH)]
        return "\n".join(lines)

    __repr__ = __str__

    def _in_words(self, name: str) -> str:
        value, variable = self._values[name], self._relation.by_name[name]
        shown = self._printed.get(name, self._units[name])
        if np.ndim(value):
            text = f"{shown.from_si(value)} {shown.symbol}"
        elif name in self._found:
            text = variable.show(value, shown, self._digits.get(name, USUAL_DIGITS))
        else:
            text = variable.show_given(value, shown, USUAL_DIGITS)
        if name in self._found:
            return text
        return f"{text}  (default)" if name in self._assumed else f"{text}  (given)"


def printed_in(found: Solution, system: System, but: str | None) -> Solution:
    """For one who has asked for that system. `but` is a variable for which they have named a unit."""
    variables = (each for each in found._relation.variables if each.name in found._units and each.name != but)
    return replace(found, _printed={each.name: each.printed_unit(system) for each in variables})


def read_values(relation: Relation, typed: Mapping[str, object], system: System) -> Values:
    """Values as typed, by the relation's own names and in SI."""
    values: Values = {}
    for name, text in relation.by_own_names(typed).items():
        variable = relation.by_name[name]
        values[name] = variable.read(text, relation.bare_unit(variable, system))
        variable.doubt_if_bare(text, system)
    return values


def solve(relation: Relation, given: Values, find: str | None, system: System, windows: Windows) -> Solution:
    """Find whatever is not given. `find` is 'name' or 'name:unit', and may name a variable that has a default."""
    units = {v.name: v.usual_unit(system) for v in relation.variables if v.name not in relation.constants}
    name, _, unit = (find or "").partition(":")
    wanted = relation.variable(name).name if find else None
    printed = {v.name: v.for_its_fluid(units[v.name]) for v in relation.variables if v.of_a_gas}
    if wanted and unit:
        with at(wanted):
            units[wanted] = printed[wanted] = relation.by_name[wanted].unit(unit)
    try:
        np.broadcast_shapes(*(np.shape(value) for value in given.values()))
    except ValueError:
        raise InputError("the arrays differ in shape; give them one length") from None
    steps = _checked_plan(relation, given, wanted)
    others: dict[str, Array] = {}
    values = steps.run(given, windows, others)
    found = [step.output for step in steps.steps]
    warnings = _unsolved(steps, given, values, wanted, system)
    warnings += relation.breaches(values, system)
    for name, (second, third) in others.items():
        warnings += _second_answer(relation.by_name[name], second, third, units[name])
    warnings += relation.doubts(values, system)
    if any(isinstance(each, TypedEquation) and each.takes_a_limit(values) for each in relation.equations):
        warnings.append("the formula comes to 0/0 or the like at these values, so its limit is taken")
    for name, doubt in left_in_doubt(steps, given, values, windows).items():
        warnings.append(_of_rounding(relation.by_name[name], values[name], doubt, units[name]))
    found.reverse()
    found.sort(key=lambda name: (name != wanted, name not in steps.searched, name in relation.coefficients))
    remarks = [relation.note.replace("`", "")] if relation.held_in and relation.note else []
    remarks += relation.remarks(system)
    digits = digits_found(steps, given, values, windows)
    return Solution(relation, values, units, tuple(found), warnings, steps.defaults, remarks, digits, printed)


def _checked_plan(relation: Relation, given: Values, wanted: str | None) -> Plan:
    if wanted and relation.by_name[wanted].choices and wanted not in given:
        raise InputError(f"{wanted} is a name, not a number, and cannot be found; find its coefficient instead")
    steps = plan(relation, given, [wanted] if wanted else [])
    if wanted and wanted not in steps.known and wanted in relation.defaults and _complete(plan(relation, given)):
        steps = plan(relation, given)
    for name in steps.defaults:
        if steps.surplus and relation.by_name[name].gives_way:
            freed = plan(relation, given, filter(None, [wanted, name]))
            steps = steps if freed.surplus else freed
    if steps.surplus:
        raise _too_many(steps, given, wanted)
    if not _finds(steps, wanted):
        steps.check_not_tangled()
        raise _too_few(steps, given, wanted)
    return steps


def _too_many(steps: Plan, given: Values, wanted: str | None) -> InputError:
    clash = (steps.surplus[0].output, *steps.surplus[0].inputs)
    tied = {*clash, *steps.sources(*clash)}
    spare = [name for name in steps.defaults if name in tied and not steps.relation.by_name[name].choices]
    if len(culprits := [name for name in given if name in tied]) < 2 and steps.relation.held_in:
        way_out = f"leave out {culprits[0]}" if culprits else "take one of them out"
        return InputError(f"too many values: the equations fix {listing(culprits or clash[:1])} already; {way_out}")
    advice = f", or ask to find {listing(spare, 'or')}" if spare and not wanted else ""
    return InputError(
        f"too many values: {listing(n for n in given if n in tied)} fix one another; leave one out{advice}"
    )


def _too_few(steps: Plan, given: Values, wanted: str | None) -> InputError:
    relation, free = steps.relation, [wanted] if wanted else []
    lacking = [v.name for v in relation.variables if v.name not in (*steps.known, wanted) and v.default is None]
    if enough := [name for name in lacking if _finds(plan(relation, [*given, name], free), wanted)]:
        need = f"also give {listing(enough, 'or')}"
    else:
        missing = [name for name in lacking if name in _missing(steps) and name not in relation.coefficients]
        need = f"give more of {listing(missing or lacking)}"
    return InputError(f"too few values to find {wanted}; {need}" if wanted else f"too few values; {need}")


def _missing(steps: Plan) -> list[str]:
    return [
        v.name for v in steps.relation.variables if v.name not in steps.known and not v.optional and v.default is None
    ]


def _complete(steps: Plan) -> bool:
    return bool(steps.steps) and not _missing(steps) and not steps.surplus


def _finds(steps: Plan, wanted: str | None) -> bool:
    return wanted in steps.known and not steps.surplus if wanted else _complete(steps)


def _unsolved(steps: Plan, given: Values, values: Values, wanted: str | None, system: System) -> list[str]:
    relation, warnings = steps.relation, []
    for name in (step.output for step in steps.steps):
        lost = np.isnan(values[name])
        if lost.all() and relation.by_name[name].optional and name != wanted:
            del values[name]
        elif lost.all() and lost.size:
            reason = relation.why_unsolved(values, system) or steps.why_lost(values) or _advice(relation, given)
            raise InputError(f"no solution: no single {name} fits this {listing(given)}; {reason}")
        elif lost.any():
            warnings.append(f"no {name} fits {lost.sum()} of the {lost.size} cases; they are NaN")
    return [*warnings, reason] if warnings and (reason := steps.why_lost(values)) else warnings


def _advice(relation: Relation, given: Values) -> str:
    """For when the cause that there is no answer is not known."""
    zeros = [name for name, own in relation.held_in.items() if name in given and np.all(given[name] == own.to_si(0.0))]
    if zeros:
        return f"the formula may divide by zero where {listing(zeros, 'or')} is 0, so try a small value instead"
    if any(isinstance(each, TypedEquation) and each.is_zero_over_zero(given) for each in relation.equations):
        return "the formula comes to 0/0 there, and no one limit is found, so change one of them slightly"
    return "check the values and their units"


def _of_rounding(variable: Variable, value: float, doubt: float, unit: Unit) -> str:
    amount = variable.show(doubt, of_differences(unit), 1)
    if abs(value) <= doubt:
        return f"{variable.name} is zero as nearly as rounding can tell, which is to about {amount}"
    return (
        f"{variable.name} may be out by about {amount}, as it rests on the sixteenth figure of the other values; "
        "write the formula in terms of their differences"
    )


def _second_answer(variable: Variable, second: Array, third: Array, unit: Unit) -> list[str]:
    """A warning of another root that is as well within the formula's range as the answer is."""
    found = second[~np.isnan(second)]
    if not found.size:
        return []
    shown = f"{variable.name} = {variable.show(found[0], unit, 4)}"
    if second.size == 1:
        more = "" if np.isnan(third).all() else f", and another: {variable.show(third.item(), unit, 4)}"
        return [f"there is a second answer: {shown}{more}"]
    return [f"there is a second answer in {found.size} of the {second.size} cases; in the first, {shown}"]
