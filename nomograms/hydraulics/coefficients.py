"""The tables in coefficients.toml, and the three ways to look a value up."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import tomli

from nomograms.formulas.units import Array
from nomograms.records import record


@record(eq=False)
class Table:
    title: str
    source: str
    heads: list[str | float]
    rows: list[list[str | float]]
    note: str = ""
    printed_names: Mapping[str, str] = field(default_factory=dict)  # where an id with its hyphens gone will not do
    heads_in: str = ""  # the unit of the numbers that head its columns
    us: Mapping[str, Any] = field(default_factory=dict)  # how each edition prints it: see `printed_tables.py`
    si: Mapping[str, Any] = field(default_factory=dict)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(str(row[0]) for row in self.rows)

    @cached_property
    def numbers(self) -> Array:
        """The cells, with NaN for a name or a gap."""
        return np.array([[np.nan if isinstance(cell, str) else cell for cell in row] for row in self.rows], float)

    def row(self, name: str) -> Array:
        """The numbers that follow a name."""
        return self.numbers[self.names.index(name), 1:]

    def along(self, first: Any, column: int = 1) -> Any:
        """A column, interpolated at a value of the first. Beyond the table the end value holds."""
        return np.interp(first, self.numbers[:, 0], self.numbers[:, column])

    def across(self, name: str, head: Any) -> Any:
        """A named row, interpolated between the numbers that head the columns."""
        row = self.row(name)
        return np.interp(head, np.array(self.heads[1:], float)[~np.isnan(row)], row[~np.isnan(row)])

    def at(self, first: Any, head: Any) -> Any:
        """Interpolated both ways. A gap takes the nearest value in its row."""
        heads = np.array(self.heads[1:], float)
        weights = (np.interp(head, heads, one) for one in np.eye(len(heads)))
        return sum(
            weight * np.interp(first, self.numbers[:, 0], self._filled[:, j]) for j, weight in enumerate(weights)
        )

    @cached_property
    def _filled(self) -> Array:
        """The numbers after the first column, with each gap filled from its row."""
        places = np.arange(len(self.heads) - 1)
        rows = self.numbers[:, 1:]
        return np.array([np.interp(places, places[~np.isnan(row)], row[~np.isnan(row)]) for row in rows])


TABLES = {
    name: Table(**table)
    for name, table in tomli.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).items()
}
