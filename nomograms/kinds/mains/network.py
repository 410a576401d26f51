"""A system of pipes, read from a CSV file or a workbook."""

from collections import deque
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from nomograms.cautions import caution
from nomograms.errors import InputError, at, listing, quoted, unknown
from nomograms.files.asides import rows_listed
from nomograms.files.columns import Columns
from nomograms.files.grid import DataFile
from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import PLAIN, Array, System
from nomograms.hydraulics import RELATIONS, pipes
from nomograms.kinds.mains.headings import WORDED, read_pipes
from nomograms.records import record

MOST_NODES_SUGGESTED = 2000  # that are searched for a name like a wrong one
UNREACHED = -1


@record(eq=False)
class Network:
    path: Path
    place: str  # with the sheet, for messages
    names: list[str]
    rows: list[int]
    nodes: list[str]
    starts: NDArray[np.intp]
    ends: NDArray[np.intp]
    lengths: Array
    diameters: Array
    law: Relation  # `pipe` or `pipe-hazen-williams`
    roughness: Array  # each pipe's age, or its C
    system: System

    def loss(self, velocities: Array) -> Array:
        """The head lost in each pipe, at velocities above zero."""
        if self.law.id == "pipe":
            c, excess = pipes.smith_c(self.diameters, velocities), pipes.added_friction(self.roughness, velocities)
            return pipes.chezy_head(self.diameters, self.lengths, velocities, c, excess)
        return pipes.hazen_williams_head(self.diameters, self.lengths, velocities, self.roughness)

    @cached_property
    def areas(self) -> Array:
        return np.pi / 4 * self.diameters**2

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name.casefold(): number for number, name in enumerate(self.nodes)}

    def node(self, name: str, role: str) -> int:
        if (number := self._numbers.get(" ".join(str(name).split()).casefold())) is None:
            rows = f"rows {self.rows[0]} to {self.rows[-1]}"
            fault = unknown("node", name, self.nodes[:MOST_NODES_SUGGESTED], "name another")
            raise InputError(f"no pipe in {rows} meets the {role}: {fault}")
        return number

    def depths(self, source: int) -> NDArray[np.intp]:
        """How many pipes lie between the source and each node, by the shortest way. All must be reached."""
        neighbours: list[list[int]] = [[] for _ in self.nodes]
        for start, end in zip(self.starts.tolist(), self.ends.tolist(), strict=True):
            neighbours[start].append(end)
            neighbours[end].append(start)
        depths, waiting = [UNREACHED] * len(self.nodes), deque([source])
        depths[source] = 0
        while waiting:
            here = waiting.popleft()
            for there in neighbours[here]:
                if depths[there] == UNREACHED:
                    depths[there] = depths[here] + 1
                    waiting.append(there)
        if UNREACHED in depths:
            pipe = int(np.argmax(np.array(depths)[self.starts] == UNREACHED))
            ends = listing(quoted(self.nodes[node]) for node in (self.starts[pipe], self.ends[pipe]))
            raise InputError(
                f"row {self.rows[pipe]}: the source {quoted(self.nodes[source])} cannot reach {ends}, the ends of pipe "
                f"{quoted(self.names[pipe])}; check their spelling, or add the pipe that joins them"
            )
        return np.array(depths)


def read_network(file: DataFile, age: float | None = None) -> Network:
    """`age` is that of every pipe for which the file gives none. Without it, they are new."""
    table = read_pipes(file)
    with at(table.place):
        nodes, starts, ends = _joints(table)
        law = RELATIONS["pipe-hazen-williams" if {"C", "material"} & set(table.cells) else "pipe"]
        lengths, diameters = (table.numbers(name, law.by_name[name]) for name in ("length", "diameter"))
        roughness_name, roughness = _roughness(table, law, age)
        system = table.unit_of("diameter", law.by_name["diameter"]).system or "us"
    read = {"length": lengths, "diameter": diameters, roughness_name: roughness}
    for words in law.doubts(read, system):
        caution(f"{table.place}: {words}")
    return Network(
        path=file.path,
        place=table.place,
        names=table.cells["name"],
        rows=table.rows,
        nodes=nodes,
        starts=starts,
        ends=ends,
        lengths=lengths,
        diameters=diameters,
        law=law,
        roughness=roughness,
        system=system,
    )


def _roughness(table: Columns, law: Relation, age: float | None) -> tuple[str, Array]:
    """Which variable tells how rough the pipes are, and its value for each."""
    if "C" in table.cells:
        return "C", table.numbers("C", law.by_name["C"])
    if "material" in table.cells:
        return "C", _c_of_materials(table, law)
    if "age" in table.cells:
        blank = [row for row, cell in zip(table.rows, table.cells["age"], strict=True) if not cell]
        if blank and age is None:
            rows = f"row{'s' * (len(blank) > 1)} {rows_listed(blank)}"
            caution(f"the age is blank in {rows}, and is taken as new pipe; fill it in, or write 0 if that is meant")
        return "age", table.numbers("age", law.by_name["age"], empty=age or 0.0, bare="yr")
    return "age", np.full(len(table.rows), age or 0.0)


def _c_of_materials(table: Columns, law: Relation) -> Array:
    of_cell: dict[str, float] = {}
    for row, cell in zip(table.rows, table.cells["material"], strict=True):
        if cell not in of_cell:
            with at(f"row {row}"):
                material = law.by_name["material"].read(cell, PLAIN)
            of_cell[cell] = float(plan(law, ["material"]).run({"material": material})["C"])
    return np.array([of_cell[cell] for cell in table.cells["material"]])


def _joints(table: Columns) -> tuple[list[str], NDArray[np.intp], NDArray[np.intp]]:
    """The names of the nodes, and the numbers of those at which each pipe starts and ends."""
    row_of_pipe: dict[str, int] = {}
    nodes: dict[str, tuple[int, str]] = {}  # the number and first spelling of each

    def node_number(name: str, row: int) -> int:
        number, spelt = nodes.setdefault(name.casefold().rstrip(".,;:"), (len(nodes), name))
        if spelt != name:
            raise InputError(
                f"row {row}: the nodes {quoted(name)} and {quoted(spelt)} differ only in letter case or a stop; "
                "spell alike"
            )
        return number

    starts, ends = [], []
    for row, name, start, end in zip(table.rows, *(table.cells[column] for column in WORDED), strict=True):
        if fault := _pipe_fault(name, start, end, row_of_pipe):
            raise InputError(f"row {row}: {fault}")
        row_of_pipe[name] = row
        starts.append(node_number(start, row))
        ends.append(node_number(end, row))
    return [spelt for _, spelt in nodes.values()], np.array(starts), np.array(ends)


def _pipe_fault(name: str, start: str, end: str, row_of_pipe: dict[str, int]) -> str:
    for column, cell in zip(WORDED, (name, start, end), strict=True):
        if not cell:
            return f"{column} is missing; fill it in"
    if name in row_of_pipe:
        return f"duplicate name: {quoted(name)} is already the pipe in row {row_of_pipe[name]}; give each pipe its own"
    if start.casefold() == end.casefold():
        return f"pipe {quoted(name)} runs from {quoted(start)} to itself; correct one end"
    return ""
