"""A template's [[curves]] as families."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms.charts.plate import ENTERED, Axis
from nomograms.charts.problem import Problem
from nomograms.charts.rounding import FOR_VALUES
from nomograms.charts.templates.ranges import everyday, nothing_drawn, reached, unit_for
from nomograms.charts.templates.reader import LARGEST, Reader
from nomograms.charts.templates.settings import Settings
from nomograms.errors import InputError, at
from nomograms.formulas.numerals import digits_typed
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.kinds.family.chart import Curve, Family
from nomograms.kinds.family.keys import CurvesSpec

PROBES = np.linspace(0.01, 0.99, 11)  # shares along each axis
TRIAL_CURVES = 9


def family_for(reader: Reader, spec: CurvesSpec, problem: Problem, settings: Settings) -> Family:
    """With the curves or the span that the template gives; `spanned` supplies one where it gives neither."""
    relation, within = reader.relation, _within(reader, spec, problem)
    if not spec.variable:
        if spec.values or spec.range:
            raise InputError('variable: is missing; add it, as in variable = "diameter"')
        label = spec.label or relation.variable(problem.drawn[1]).heading
        return Family(problem, None, curves=(Curve(None, label),), within=within, optimum=spec.optimum)
    variable, span = relation.variable(spec.variable), None
    curves, unit = _listed(reader, spec, variable)
    if spec.range:
        with at("range"):
            low, high, unit = reader.ends(variable, spec.range, unit, FOR_VALUES)
            span = (low, high)
    if not curves and (variable.choices or (variable.only and not span)):
        curves = [Curve(reader.read(variable, each)[0]) for each in variable.choices or variable.only]
    if (setting := settings.offered(reader).get(variable.name)) and not settings.in_book:
        settings.touch(setting.key)  # setting the variable of the curves adds one
        if not any(_is_same(curve.value, setting.value) for curve in curves):
            curves.append(Curve(setting.value))
    return Family(
        problem=problem,
        variable=variable.but(label=spec.label) if spec.label else variable,
        unit=unit or (PLAIN if variable.choices else reader.shown(variable)),
        curves=tuple(curves),
        span=span,
        also=_second_value(reader, spec.also, variable, problem) if spec.also else None,
        within=within,
        optimum=spec.optimum,
        margin=spec.margin,
    )


def _within(reader: Reader, spec: CurvesSpec, problem: Problem) -> tuple[float, float] | None:
    if not spec.within:
        return None
    with at("within"):
        low, high, unit = reader.ends(reader.relation.variable(problem.drawn[0]), spec.within, None)
    return unit.to_si(low), unit.to_si(high)


def _listed(reader: Reader, spec: CurvesSpec, variable: Variable) -> tuple[list[Curve], Unit | None]:
    """Each value once, and the unit of their labels."""
    unit, curves = unit_for(reader, variable, spec.unit), {}
    for index, entry in enumerate(spec.values, 1):
        with at(f"values[{index}]"):
            value, unit = reader.read(variable, entry.value, unit)
        if isinstance(value, float) and not entry.label and not variable.only:
            number = unit.from_si(value)
            value = unit.to_si(float(f"{number:.{digits_typed(number, ENTERED)}g}"))  # just what its label says
        curves[value] = Curve(value, entry.label)
    reader.doubt_if_mixed(variable, [entry.value for entry in spec.values])
    return list(curves.values()), unit


def _is_same(listed: Value | None, other: Value) -> bool:
    return math.isclose(listed, float(other)) if isinstance(listed, float) else listed == other


def _second_value(reader: Reader, typed: str, variable: Variable, problem: Problem) -> tuple[Variable, Unit]:
    with at("also"):
        second = reader.relation.variable(typed)
        if second.name not in problem.plan([variable.name], second.name).known:
            raise InputError(f"{second.name} changes along a curve, so it cannot stand in its label; take `also` out")
    return second, reader.shown(second)


def trial_values(reader: Reader, family: Family, examples: list[dict[str, Any]]) -> dict[str, Any]:
    """Values of the family's variable from which to work out the range of an axis."""
    if not family.variable:
        return {}
    values: list[Any] = [curve.value for curve in family.curves]
    if family.span or not values:
        ends = family.unit.to_si(np.array(family.span)) if family.span else everyday(reader, family.variable, examples)
        values += spread(ends[0], ends[1], TRIAL_CURVES).tolist()
    return {family.variable.name: values}


def spread(low: float, high: float, count: int) -> Array:
    """In even ratios if they can be, and else in even steps."""
    shares = np.arange(count) / (count - 1)
    values = low * (high / low) ** shares if low > 0 else low + (high - low) * shares
    values[-1] = high
    return values


def spanned(family: Family, x: Axis, y: Axis) -> Family:
    """With every curve that crosses the frame."""
    assert family.variable
    found = reached(family.problem, family.variable.name, {axis.name: axis.scale.value(PROBES) for axis in (x, y)})
    numbers = np.sort(family.unit.from_si(found[np.abs(found) < LARGEST]))
    if x.scale.spacing == y.scale.spacing == "log" and (numbers > 0).sum() > len(numbers) / 3:
        numbers = numbers[numbers > 0]
    if len(numbers) < 2 or math.isclose(numbers[0], numbers[-1]):
        raise nothing_drawn(family.problem.relation)
    return replace(family, span=(float(numbers[0]), float(numbers[-1])))
