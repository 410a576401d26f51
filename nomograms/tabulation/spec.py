"""The keys of a table's TOML."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from nomograms import hydraulics
from nomograms.charts.templates.formula import relation_of, with_files_in
from nomograms.charts.templates.spec import LISTED, FormulaSpec, Range, Words
from nomograms.errors import InputError, at
from nomograms.files.shipped import names_a_file
from nomograms.files.toml import EMPTY_TABLE, Model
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
    given: dict[str, Any] = EMPTY_TABLE
    across: SeriesSpec | None = None  # a column for each of these values


class TableSpec(Model):
    title: Words = ""
    relation: str | None = None
    formula: FormulaSpec | None = None
    note: Words = ""
    font: str | None = None
    given: dict[str, Any] = EMPTY_TABLE
    rows: SeriesSpec
    columns: Annotated[list[ColumnSpec], LISTED, Field(min_length=1, max_length=MOST_COLUMN_SPECS)]

    @property
    def runs(self) -> list[SeriesSpec]:
        """What runs down the page, and what runs across it."""
        return [self.rows, *(column.across for column in self.columns if column.across)]

    def with_its_relation(self, path: Path) -> tuple[Self, Relation]:
        if (self.relation is None) == (self.formula is None):
            raise InputError('give one of relation = "…" and a [formula] table')
        if self.formula:
            with at("formula"):
                return self, replace(relation_of(self.formula, self.title), file_name=path.name)
        if not names_a_file(self.relation or ""):
            return self, hydraulics.relation(self.relation or "")
        with at("relation"):
            return self._with_the_formula_of(path.parent / (self.relation or ""))

    def _with_the_formula_of(self, diagram: Path) -> tuple[Self, Relation]:
        """The values that the diagram holds fixed are held here too, unless the table has its own use for them."""
        from nomograms.kinds.table import load  # most tables do without the kinds of chart

        template = load(diagram, None)
        if not template.spec.formula:
            raise InputError(f"{diagram} has no [formula]; name the built-in relation itself")
        relation = template.relation
        named = [*self.given, *(each.variable for each in self.runs), *(each.variable for each in self.columns)]
        used = {name for typed in named for name in relation.candidates(typed)}
        held = {
            name: value for name, value in template.spec.given.items() if used.isdisjoint(relation.candidates(name))
        }
        return self.model_copy(update={"given": held | self.given}), relation


def with_paths_from(folder: Path, data: dict[str, Any]) -> dict[str, Any]:
    """A file's keys before they are checked, with the files that they name starting from its folder."""
    located = dict(data)
    if "formula" in data:
        located["formula"] = with_files_in(folder, data["formula"])
    if isinstance(data.get("font"), str):
        located["font"] = str(folder / data["font"])
    return located
