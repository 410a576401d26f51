"""The keys of a table's TOML."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from nomograms import hydraulics
from nomograms.charts.templates.formula import relation_of, with_files_in
from nomograms.charts.templates.spec import LISTED, FormulaSpec, Range, Words
from nomograms.errors import InputError, at
from nomograms.files.toml import Model
from nomograms.formulas.relation import Relation

MOST_COLUMN_SPECS = 40
TELLING_KEYS = {"rows", "columns"}  # that show a file to be a table's


class SeriesSpec(Model):
    variable: str
    values: Annotated[list[Any], Field(min_length=1)] | None = None
    range: Range | None = None
    step: Any = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.values is None) == (self.range is None) or (self.range is None) != (self.step is None):
            raise ValueError('give either values = […], or range = ["0.1 ft", "2 ft"] and step = "0.01 ft"')
        return self


class ColumnSpec(Model):
    variable: str
    unit: str | None = None
    label: Words = ""
    given: dict[str, Any] = Field(default_factory=dict)
    across: SeriesSpec | None = None  # a column for each of these values


class TableSpec(Model):
    title: Words = ""
    relation: str | None = None
    formula: FormulaSpec | None = None
    note: Words = ""
    font: str | None = None
    given: dict[str, Any] = Field(default_factory=dict)
    rows: SeriesSpec
    columns: Annotated[list[ColumnSpec], LISTED, Field(min_length=1, max_length=MOST_COLUMN_SPECS)]

    def its_relation(self, path: Path) -> Relation:
        if (self.relation is None) == (self.formula is None):
            raise InputError('give one of relation = "…" and a [formula] table')
        if not self.formula:
            return hydraulics.relation(self.relation or "")
        with at("formula"):
            return replace(relation_of(self.formula, self.title), file_name=path.name)


def with_paths_from(folder: Path, data: dict[str, Any]) -> dict[str, Any]:
    """A file's keys before they are checked, with the files that they name starting from its folder."""
    located = dict(data)
    if "formula" in data:
        located["formula"] = with_files_in(folder, data["formula"])
    if isinstance(data.get("font"), str):
        located["font"] = str(folder / data["font"])
    return located
