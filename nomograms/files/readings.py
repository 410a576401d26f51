"""Field readings from a CSV file or a workbook, as values of a relation's variables."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from nomograms.cautions import gathering
from nomograms.errors import InputError, at
from nomograms.files.asides import caution_of_skipped
from nomograms.files.cells import NO_VALUE
from nomograms.files.columns import Columns, caution_of_unused, read_columns
from nomograms.files.grid import DataFile
from nomograms.files.headings import Wanted
from nomograms.formulas.naming import Match, is_a_flow
from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.records import record

NOT_READ = (*NO_VALUE, "ice", "eqp", "nr", "***", "not measured", "no data")  # what gaugers write for a reading
NO_FLOW = ("dry", "no flow", "noflow", "nil", "zero", "zfl")
_ZERO = re.compile(r"[-+]?(0+[.,]?0*|[.,]0+)( ?[^\d\s.,/].*)?")


@record
class FieldReadings:
    path: Path
    place: str  # with the sheet, for messages
    rows: list[int]
    columns: dict[str, Array]
    names: Values  # of choices, such as a material, which hold for every row
    units: dict[str, Unit]
    respelt: dict[str, str]  # the heading of each column that is a lone letter, and not its variable's own name
    ignored: list[str]  # the headings of the other columns

    def only(self, kept: Array) -> "FieldReadings":
        """With the rows that are flagged."""
        columns = {name: values[kept] for name, values in self.columns.items()}
        return replace(self, rows=np.array(self.rows)[kept].tolist(), columns=columns)


def read_readings(file: DataFile, relation: Relation, settled: Collection[str] = ()) -> FieldReadings:
    """The `settled` variables are those that the user has set, or wants found."""
    variables = [each for each in relation.variables if each.name not in relation.constants]
    table = read_columns(file, Wanted(variables, recognise=partial(_named_by, relation), settled=settled))
    columns, units, respelt = {}, {}, {}
    names: Values = {}
    with at(table.place):
        table = _without_gaps(_without_spare_columns(table, relation, settled), relation)
        for name in table.cells:
            variable, heading = relation.by_name[name], table.headings[name]
            if len(heading.words) == 1 and heading.words != name:
                respelt[name] = heading.words
            if variable.choices:
                names[name] = _one_name(table, name, relation)
            else:
                columns[name], units[name] = table.numbers(name, variable), table.unit_of(name, variable)
    caution_of_unused(table.ignored)
    return FieldReadings(file.path, table.place, table.rows, columns, names, units, respelt, list(table.ignored))


def _named_by(relation: Relation, words: str) -> dict[str, Match]:
    """A variable that can do without a column is not given one on slight grounds: N may only number the rows."""
    spared = {*relation.defaults, *relation.coefficients}
    return {
        name: match
        for name, match in relation.matches(words).items()
        if match < Match.OTHER_CASE or name not in spared or words == name.swapcase()
    }


def _one_name(table: Columns, name: str, relation: Relation) -> str:
    first = None
    for row, cell in zip(table.rows, table.cells[name], strict=True):
        with at(f"row {row}"):
            value = relation.by_name[name].read(cell, PLAIN)
            if value != (first := first or value):
                raise InputError(f"{name} changes from row to row; fit each {name} from its own file")
    return str(first)


def _without_spare_columns(table: Columns, relation: Relation, settled: Collection[str]) -> Columns:
    """Without those that are empty; or that have only an everyday name, and that the formula is better without."""

    def surplus(columns: Collection[str]) -> int:
        return len(plan(relation, {*columns, *settled}).surplus)

    for name in reversed(list(table.cells)):
        others = table.without_column(name)
        is_empty = all(cell.casefold() in NO_VALUE for cell in table.cells[name])
        if is_empty and not surplus(others.cells):
            raise InputError(f"the column of {name} has no values; fill it in, or save any formulas with their results")
        if is_empty:
            table = others
        elif table.headings[name].match > Match.SYMBOL and (left := surplus(others.cells)):
            is_needless = surplus(table.cells) > left or not _is_readable(table, name, relation)
            table = others if is_needless else table
    return table


def _is_readable(table: Columns, name: str, relation: Relation) -> bool:
    """Whether a column such as 'Grade' holds that variable, and not something else."""
    filled = table.without_rows(set(_rows_with(table, name, NOT_READ)))
    try:
        with gathering():
            if name in table.worded:
                return bool(_one_name(filled, name, relation))
            return bool(filled.rows) and bool(filled.numbers(name, relation.by_name[name]).size)
    except InputError:
        return False


def _rows_with(table: Columns, name: str, words: Collection[str]) -> list[int]:
    return [row for row, cell in zip(table.rows, table.cells[name], strict=True) if cell.casefold() in words]


def _without_gaps(table: Columns, relation: Relation) -> Columns:
    """A flow of zero stays where the formula may take one, as a pump's curve does."""
    numeric = [relation.by_name[name] for name in table.cells if name not in table.worded]
    for variable in sorted(numeric, key=is_a_flow, reverse=True):
        name = variable.name
        dry = _rows_with(table, name, NO_FLOW)
        if is_a_flow(variable) and not variable.possible(0.0):
            zeros = {cell.casefold() for cell in table.cells[name] if _ZERO.fullmatch(cell)}
            dry = _rows_with(table, name, {*NO_FLOW, *zeros})
        blank = _rows_with(table, name, NOT_READ)
        caution_of_skipped(blank, f"no value for {name}")
        caution_of_skipped(dry, "no flow")
        table = table.without_rows({*dry, *blank})
    if not table.rows:
        raise InputError("every row has a blank or no flow; give some that are whole")
    return table
