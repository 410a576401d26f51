"""The maker's points, from a list or from a file."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from nomograms.cautions import caution, cautions_at, gathering
from nomograms.errors import InputError, at, listing
from nomograms.files.asides import caution_of_skipped
from nomograms.files.cells import NO_VALUE
from nomograms.files.columns import Columns, caution_of_unused, read_columns
from nomograms.files.grid import DataFile
from nomograms.files.headings import Wanted
from nomograms.formulas.measured import Point, table_through
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.duty.keys import MOST_POINTS, PumpSpec
from nomograms.kinds.duty.pump import Points, Pump
from nomograms.kinds.duty.quantities import DISCHARGE, EFFICIENCY, HEAD, NPSH
from nomograms.kinds.duty.values import Values, within_reason

_FLOW = DISCHARGE.but(aliases=("capacity", "delivery"))
_HEAD = HEAD.but(sign="not negative")
_ANY_EFFICIENCY = EFFICIENCY.but(us="", si="", most=None)  # a bare 78 is in per cent, and 0.78 a fraction
COLUMNS = (_FLOW, _HEAD, _ANY_EFFICIENCY, NPSH)
NEEDED = (DISCHARGE.name, HEAD.name)
LEAST_BEST_EFFICIENCY = 0.1


class _Table(NamedTuple):
    columns: dict[str, Array]  # in SI, with NaN for a gap
    units: dict[str, Unit]  # as typed
    places: list[str]  # of each row


def read_pump(spec: PumpSpec, values: Values) -> tuple[Pump, dict[str, Unit]]:
    """With the unit in which each column was typed."""
    if bool(spec.file) == bool(spec.points):
        raise InputError('give one of points = [["800 gpm", "120 ft"]] and file = "pump.csv"')
    with cautions_at(spec.file or "pump"):
        if spec.file:
            table = _from_file(DataFile(Path(spec.file), spec.sheet, spec.columns))
        else:
            table = _from_list(spec.points, values)
        with at(spec.file):
            pump = Pump(_heads(table), _further(_in_fractions(table), _ANY_EFFICIENCY), _further(table, NPSH))
            _caution_of_shape(pump)
    return pump, table.units


def _from_list(points: list[list[Any]], values: Values) -> _Table:
    places = [f"points[{number}]" for number in range(1, len(points) + 1)]
    columns = {each.name: np.full(len(points), np.nan) for each in COLUMNS}
    units: dict[str, Unit] = {}
    for row, point in enumerate(points):
        for variable, typed in zip(COLUMNS, point, strict=False):
            if variable.name in NEEDED or str(typed).casefold() not in NO_VALUE:
                with at(places[row]):
                    columns[variable.name][row] = values.read(variable, typed).value
                if typed_in := values.typed_in(variable, typed):
                    units.setdefault(variable.name, typed_in)
    bare = {each.name: each.usual_unit(values.reader.bare_system) for each in COLUMNS}
    return _Table(columns, bare | units, places)


def _from_file(file: DataFile) -> _Table:
    table = read_columns(file, Wanted(COLUMNS))
    with at(table.place):
        if missing := [name for name in NEEDED if name not in table.cells]:
            raise InputError(
                f"row {table.header_row}: there is no column {listing(missing)}; "
                "head the columns as in 'flow (gpm),head (ft)', with 'efficiency (%)' and 'npsh (ft)' if you have them"
            )
        if len(table.rows) > MOST_POINTS:
            raise InputError(f"has {len(table.rows):,} points, and the limit is {MOST_POINTS}; keep fewer")
        caution_of_unused(table.ignored)
        read = {each.name: _column(table, each) for each in COLUMNS if each.name in table.cells}
    columns = {name: numbers for name, (numbers, _) in read.items()}
    caution_of_skipped(np.array(table.rows)[np.isnan(columns[HEAD.name])].tolist(), "no head")
    return _Table(columns, {name: unit for name, (_, unit) in read.items()}, [f"row {row}" for row in table.rows])


def _column(table: Columns, variable: Variable) -> tuple[Array, Unit]:
    """Any cell but a flow may be blank."""
    name = variable.name
    if name == DISCHARGE.name:
        return table.numbers(name, variable), table.unit_of(name, variable)
    cells = ["" if cell.casefold() in NO_VALUE else cell for cell in table.cells[name]]
    numbers = replace(table, cells=table.cells | {name: cells}).numbers(name, variable, empty=math.nan)
    filled = table.without_rows({row for row, cell in zip(table.rows, cells, strict=True) if not cell})
    return numbers, filled.unit_of(name, variable) if filled.rows else PLAIN


def _in_fractions(table: _Table) -> _Table:
    """Efficiencies above 1 can only be in per cent."""
    name = EFFICIENCY.name
    numbers = table.columns.get(name, np.array([]))
    if np.isnan(numbers).all():
        return table
    if np.nanmax(numbers) > 1 and not table.units[name].name:
        numbers = numbers / 100
    if np.nanmax(numbers) > 1:
        raise InputError(f"{table.places[int(np.nanargmax(numbers))]}: the efficiency is over 100 %; correct it")
    if np.nanmax(numbers) < LEAST_BEST_EFFICIENCY:
        caution("the efficiency is nowhere as much as 10 %; if it is written as a fraction, take out the % sign")
    return table._replace(columns=table.columns | {name: numbers})


def _sorted(table: _Table, variable: Variable) -> Points:
    """Of the rows that have a value, each once."""
    flow_unit, unit = table.units[DISCHARGE.name], table.units[variable.name]
    rows = zip(table.columns[DISCHARGE.name].tolist(), table.columns[variable.name].tolist(), table.places, strict=True)
    points = []
    for flow, value, place in (row for row in rows if not math.isnan(row[1])):
        with at(place):
            within_reason(DISCHARGE, flow), within_reason(variable, value)
        points.append(Point(flow_unit.from_si(flow), unit.from_si(value), place))
    if len({(point.x, point.y) for point in points}) > 1:
        joined = table_through(points, ())
        return Points(flow_unit.to_si(joined.x), unit.to_si(joined.y))
    x, y = np.array([(point.x, point.y) for point in points[:1]]).reshape(-1, 2).T
    return Points(flow_unit.to_si(x), unit.to_si(y))


def _heads(table: _Table) -> Points:
    flows, heads = points = _sorted(table, _HEAD)
    if not (flows.any() and heads.any()):
        raise InputError("no point has both a flow and a head; give one that has, such as the pump's design point")
    if len(flows) > 1 and heads[-1] >= heads.max():
        raise InputError(
            "the head does not fall as the flow grows; check the points, each of which is flow and then head"
        )
    return points


def _further(table: _Table, variable: Variable) -> Points | None:
    if np.isnan(table.columns.get(variable.name, np.nan)).all():
        return None
    with gathering():  # any disorder has been told of the heads
        points = _sorted(table, variable)
    if len(points.flows) < 2 or not points.values.any():
        caution(f"one value of {variable.noun}, or none but zero, makes no curve, and is not used; give two or more")
        return None
    return points


def _caution_of_shape(pump: Pump) -> None:
    flows, heads = pump.heads
    if len(flows) == 3 and not flows[0] and not pump.power_curve:
        caution("EPANET's formula cannot pass through these three points, so straight lines join them; add more points")
    steps = np.sign(np.diff(heads))
    if ((steps > 0) & (np.minimum.accumulate(steps) < 0)).any():
        caution("the head falls and then rises again; check that no point is a slip")
