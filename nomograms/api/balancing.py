"""`nomograms.mains`, and the Mains that it returns."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from nomograms.cautions import gathering
from nomograms.errors import InputError, printable, unknown
from nomograms.files.grid import DataFile
from nomograms.formulas.units import check_system
from nomograms.kinds.mains import wording
from nomograms.kinds.mains.case import Case, Drafts, solve_case
from nomograms.kinds.mains.network import read_network

if TYPE_CHECKING:
    from nomograms.api.charting import Chart


class Mains:
    """A system of mains, solved for one case."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self.warnings = case.warnings()

    def value(self, name: str, unit: str | None = None) -> float:
        """The whole "discharge", or the "head" lost on the way to the worst-served draft."""
        totals = {"head": self._case.head, "discharge": self._case.discharge}
        found = [each for each in self._case.network.law.candidates(name) if each in totals]
        if not found:
            raise unknown("total", name, totals)
        name = found[0]
        shown = self._case.network.law.by_name[name].unit(unit) if unit else self._case.unit(name)
        return float(shown.from_si(totals[name]))

    def chart(self) -> "Chart":
        """The system's curve, with this case as its example, a table of the pipes and a sketch."""
        from nomograms.api.charting import Chart
        from nomograms.kinds.mains.kind import MainsKind
        from nomograms.kinds.mains.system_curve import system_curve

        return Chart([system_curve(MainsKind(), self._case)])

    def to_dict(self) -> dict[str, Any]:
        """What `nomograms mains --json` prints. A pipe's discharge is negative where it runs against the file."""
        case = self._case
        units = {name: case.unit(name) for name in ("head", "discharge", "velocity", "length", "diameter")}

        def quantity(name: str, value: float) -> dict[str, Any]:
            return {"value": float(f"{units[name].from_si(value):.10g}"), "unit": units[name].name}

        each = {name: values.tolist() for name, values in case.per_pipe().items()}
        return {
            "head": quantity("head", case.head),
            "discharge": quantity("discharge", case.discharge),
            "pipes": [
                {"name": pipe, "direction": direction}
                | {name: quantity(name, values[index]) for name, values in each.items()}
                for index, (pipe, direction) in enumerate(zip(case.network.names, case.directions(), strict=True))
            ],
            "equivalent": {name: quantity(name, value) for name, value in case.equivalent().items()},
            "law": case.network.law.id,
            "warnings": self.warnings,
        }

    def __str__(self) -> str:
        heads, rows = self._case.table()
        rows = [[printable(cell) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(heads, *rows, strict=True)]
        names = len(wording.NAME_HEADS)

        def line(cells: list[str]) -> str:
            padded = [cell.ljust(widths[j]) if j < names else cell.rjust(widths[j]) for j, cell in enumerate(cells)]
            return "  ".join(padded)

        lines = map(line, (heads, *rows))
        return "\n".join([*lines, "", printable(self._case.summary()), wording.LAWS[self._case.network.law.id]])


def mains(
    pipes: str | os.PathLike[str],
    /,
    source: str,
    drafts: Mapping[str, Any] | None = None,
    *,
    outlet: str | None = None,
    head: Any = None,
    units: str | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str] | None = None,
) -> Mains:
    """Solve the pipes of a CSV file or a workbook for `drafts={"C": "1000 gpm"}`, or `outlet="C", head="30 ft"`.

    `columns={"length": "Shape_Length (ft)"}` names a column by its heading.
    """
    if not isinstance(drafts, Mapping | None):
        raise InputError('drafts: must map nodes to flows, as in drafts={"C": "1000 gpm"}')
    return balanced(DataFile.named(pipes, sheet, columns), source, list((drafts or {}).items()), outlet, head, units)


def balanced(pipes: DataFile, source: str, drafts: Drafts, outlet: str | None, head: Any, units: str | None) -> Mains:
    with gathering() as cautions:
        network = read_network(pipes)
        solved = Mains(solve_case(network, source, drafts, outlet, head, check_system(units or network.system)))
    solved.warnings[:0] = cautions
    return solved
