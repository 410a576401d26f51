"""A template's [formula] as a relation, with its measured tables read in."""

from pathlib import Path
from typing import Any

from nomograms.cautions import cautions_at
from nomograms.charts.templates.spec import FormulaSpec, TableSpec
from nomograms.errors import InputError, at
from nomograms.files.grid import DataFile
from nomograms.formulas.measured import MeasuredTable, table_through
from nomograms.formulas.relation import Relation


def relation_of(spec: FormulaSpec, title: str) -> Relation:
    from nomograms.formulas.typed import typed_relation  # no built-in plate needs it

    tables = {}
    for name, table in spec.tables.items():
        with at(f"tables.{name}"):
            tables[name] = _measured(name, table)
    return typed_relation(
        spec.equation, spec.units, spec.names, spec.valid, tables, title or spec.equation[0], spec.source
    )


def _measured(name: str, spec: TableSpec) -> MeasuredTable:
    from nomograms.files.pairs import points_from, read_pairs  # few formulas have a table

    if spec.file and spec.points is None:
        with cautions_at(spec.file):
            points, units = read_pairs(DataFile(Path(spec.file), spec.sheet))
            with at(spec.file):
                return table_through(points, units)
    if spec.file or spec.points is None:
        raise InputError('give one of points = [[0, 0], [1, 420]] and file = "pond.csv"')
    rows = [(f"points[{number}]", [str(each) for each in pair]) for number, pair in enumerate(spec.points, 1)]
    with cautions_at(f"tables.{name}"):
        return table_through(*points_from(rows))


def with_files_in(folder: Path, formula: Any) -> Any:
    """A [formula] that has not been checked yet, with the path of each table's file starting from the `folder`."""

    def located(part: Any) -> Any:
        if not isinstance(part, dict):
            return part
        return {
            key: str(folder / value) if key.lower() == "file" and isinstance(value, str) and value else located(value)
            for key, value in part.items()
        }

    if not isinstance(formula, dict):
        return formula
    return {key: located(value) if key.lower() == "tables" else value for key, value in formula.items()}
