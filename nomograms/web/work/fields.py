"""The fields that a plate offers: its coefficients, its ranges and its example."""

import math
from collections.abc import Iterator

from nomograms.charts.plate import ENTERED, Plate
from nomograms.formulas.by_size import SERIES, SIZES
from nomograms.formulas.numerals import figures
from nomograms.formulas.units import PLAIN, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.web import wording
from nomograms.web.views import Field


def coefficient_fields(plate: Plate) -> list[Field]:
    """What the plate holds fixed; then what it looks up, and the names by which that may be done."""
    offered = [plate.relation.by_name[name] for name in plate.kind.further_settings(plate)]
    fields = {each.name: _field(plate, each, _held_at(plate, each)) for each in offered}
    held = [each for each in plate.conditions if not each.is_locked]
    fields |= {each.variable.name: _field(plate, each.variable, each.text) for each in held}
    for variable in _further(plate, set(fields)):
        fields.setdefault(variable.name, _field(plate, variable, ""))
    return [each for each in fields.values() if each.name != SERIES]


def _held_at(plate: Plate, variable: Variable) -> str:
    """Its value, though the sheet does not state it; empty if it has none."""
    if variable.name in plate.problem.given:
        return variable.show_given(plate.problem.given[variable.name], _unit_of(plate, variable))
    return "" if variable.default is None else str(variable.default)


def _unit_of(plate: Plate, variable: Variable) -> Unit:
    """A weir's c is printed bare in one system; but its field has a unit, to be kept when the system is changed."""
    return variable.on_paper.get(plate.system) or plate.units.get(variable.name) or variable.usual_unit(plate.system)


def _further(plate: Plate, fixed: set[str]) -> Iterator[Variable]:
    relation, drawn = plate.relation, plate.problem.drawn
    inputs = {name for each in relation.equations if each.coefficient and each.output in fixed for name in each.inputs}
    in_use = plate.problem.plan(drawn[:-1], *drawn).sources(*drawn)
    listed = {name for name in drawn if relation.by_name[name].choices or relation.by_name[name].only}
    in_use -= {each.output for each in relation.equations if listed.intersection(each.inputs)}  # each curve has its own
    for variable in (each for each in relation.variables if each.name not in drawn):
        has_its_own = variable.name in relation.coefficients or variable.default is not None
        bears_on_it = (has_its_own and variable.name in in_use) or (variable.choices and variable.name in inputs)
        if bears_on_it and plate.problem.may_hold(variable.name, drawn[:-1]):
            yield variable


def in_force(plate: Plate) -> dict[str, str]:
    """What each field stands at if it is left empty. One setting may have changed another's default."""
    return {each.name: each.default for each in coefficient_fields(plate) if each.default and not each.choices}


def stock_fields(plate: Plate) -> list[Field]:
    """For a plate of pipes: their series and their sizes."""
    variable = plate.relation.made_in_sizes
    if not variable or variable.name not in (*plate.problem.drawn, *plate.problem.given):
        return []
    series = [(name, each.title[0].upper() + each.title[1:]) for name, each in variable.series.items()]
    return [
        Field(SERIES, wording.SERIES, choices=series),
        Field(SIZES, wording.SIZES, hint=wording.SIZES_LIKE[plate.system]),
    ]


def _field(plate: Plate, variable: Variable, printed: str) -> Field:
    """`printed` is its value as the sheet states it, if it has one all over the chart."""
    unit = _unit_of(plate, variable)
    symbol = variable.symbol if variable.label.split(" ")[-1] != variable.symbol else ""
    if variable.choices:
        choices = [(name, variable.show(name, PLAIN)) for name in variable.choices]
        return Field(variable.name, variable.label, choices=choices, default=printed)
    if variable.only:
        sizes = {each.replace(" ", ""): variable.measure(each, PLAIN)[0] for each in variable.only}
        choices = [(typed, variable.show(value, unit)) for typed, value in sizes.items()]
        return Field(variable.name, variable.label, symbol, choices=choices, default=printed)
    is_computed = variable.name in plate.relation.coefficients and variable.name not in plate.problem.drawn
    hint = wording.NONE if variable.default == math.inf else wording.COMPUTED if is_computed else ""
    return Field(
        variable.name,
        variable.label,
        symbol,
        unit.symbol,
        unit.name,
        printed.removesuffix(unit.symbol).strip(),
        hint=hint,
    )


def range_fields(plate: Plate) -> list[Field]:
    return [
        Field(
            axis.name,
            axis.variable.label,
            unit=axis.scale.unit.symbol,
            typed_unit=axis.scale.unit.name,
            default=f"{figures(axis.scale.low, ENTERED)}:{figures(axis.scale.high, ENTERED)}",
        )
        for axis in plate.axes
    ]


def example_fields(plate: Plate) -> list[Field]:
    """One for each variable that is drawn. A plate of two or more is a problem that can be posed."""
    variables = [plate.relation.by_name[name] for name in plate.problem.drawn]
    return [_field(plate, variable, "") for variable in variables] if len(variables) > 1 else []


def as_typed(plate: Plate, name: str, value: Value, digits: int) -> str:
    """Without its unit, and with no comma, which could be read in two ways."""
    if isinstance(value, str):
        return value
    variable, unit = plate.relation.by_name[name], plate.units[name]
    if variable.only:
        return min(variable.only, key=lambda each: abs(variable.measure(each, PLAIN)[0] - float(value))).replace(
            " ", ""
        )
    return figures(unit.from_si(float(value)), plate.digits(name, value, digits)).replace(",", "").replace("−", "-")
