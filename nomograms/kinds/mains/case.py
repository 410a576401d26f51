"""One case of a system of mains: its flows, its loss of head, and the single pipe that would do the same."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from nomograms.errors import InputError, at, quoted
from nomograms.formulas.numerals import figures
from nomograms.formulas.units import Array, System, Unit
from nomograms.formulas.variable import is_several
from nomograms.kinds.mains import wording
from nomograms.kinds.mains.balance import balance
from nomograms.kinds.mains.network import Network
from nomograms.records import record

DIGITS = {"length": 4, "diameter": 4, "discharge": 4, "velocity": 3, "head": 3}  # of the columns, in their order
MATTERS = 0.01  # a pipe's loss, as a share of the whole
MOST_NAMED = 5  # pipes in a warning
Drafts = Sequence[tuple[str, Any]]  # each node's name and its flow as typed; those at one node add up


@record(eq=False)
class Case:
    network: Network
    system: System
    source: int
    drafts: Array  # at each node
    by_head: bool  # the head was given, and the discharge found
    flows: Array
    heads: Array  # from the source's, which is zero

    @property
    def discharge(self) -> float:
        return float(self.drafts.sum())

    @property
    def worst(self) -> int:
        """The draft that is left with the least head."""
        return int(np.where(self.drafts > 0, self.heads, np.inf).argmin())

    @property
    def head(self) -> float:
        return float(-self.heads[self.worst])

    def scaled(self, factor: float) -> "Case":
        """With every draft changed in one ratio."""
        flows, heads = balance(self.network, self.drafts * factor, {self.source: 0}, self.flows * factor)
        return Case(self.network, self.system, self.source, self.drafts * factor, False, flows, heads)

    def unit(self, name: str) -> Unit:
        return self.network.law.by_name[name].usual_unit(self.system)

    def show(self, name: str, value: float, digits: int = 3) -> str:
        return self.network.law.by_name[name].show(value, self.unit(name), digits)

    def equivalent(self) -> dict[str, float]:
        """A pipe of the size and condition of the busiest one, long enough to lose the same head at this flow."""
        network, busiest = self.network, int(np.abs(self.flows).argmax())
        loss = network.loss(self.discharge / network.areas)[busiest]
        return {
            "diameter": float(network.diameters[busiest]),
            "length": float(network.lengths[busiest] * self.head / loss),
        }

    def per_pipe(self) -> dict[str, Array]:
        """The discharge is negative where it runs against the file's from and to."""
        network = self.network
        lost = np.abs(self.heads[network.starts] - self.heads[network.ends]) * (self.flows != 0)
        return {"discharge": self.flows, "velocity": np.abs(self.flows) / network.areas, "head": lost}

    def directions(self) -> list[str]:
        network, words = self.network, []
        for flow, start, end in zip(self.flows.tolist(), network.starts.tolist(), network.ends.tolist(), strict=True):
            upper, lower = (start, end) if flow > 0 else (end, start)
            runs = wording.RUNS.format(upper=network.nodes[upper], lower=network.nodes[lower])
            words.append(runs if flow else wording.STILL)
        return words

    def table(self, most: int | None = None) -> tuple[list[str], list[list[str]]]:
        """Heads and rows, for print."""
        network = self.network
        columns = {"length": network.lengths, "diameter": network.diameters} | self.per_pipe()
        heads = [wording.NUMBER_HEADS[name].format(unit=self.unit(name).symbol) for name in columns]
        cells = [
            [figures(abs(number), DIGITS[name]) for number in self.unit(name).from_si(values[:most]).tolist()]
            for name, values in columns.items()
        ]
        rows = zip(network.names, self.directions(), *cells, strict=False)
        return [*wording.NAME_HEADS, *heads], [list(row) for row in rows]

    def summary(self) -> str:
        nodes, single = self.network.nodes, self.equivalent()
        return wording.SUMMARY.format(
            discharge=self.show("discharge", self.discharge, DIGITS["discharge"]),
            head=self.show("head", self.head),
            source=nodes[self.source],
            worst=nodes[self.worst],
            length=self.show("length", single["length"]),
            diameter=self.show("diameter", single["diameter"], DIGITS["diameter"]),
        )

    def warnings(self) -> list[str]:
        """Of pipes that are outside the formula's range and lose enough head for that to matter."""
        network, each = self.network, self.per_pipe()
        valid = network.law.valid({"diameter": network.diameters, "velocity": each["velocity"]})
        (beyond,) = np.nonzero(~valid & (each["head"] > MATTERS * self.head))
        if not len(beyond):
            return []
        names = ", ".join(quoted(network.names[pipe]) for pipe in beyond[:MOST_NAMED])
        if len(beyond) > MOST_NAMED:
            names += ", …"
        return [f"{names}: outside the range of the formula, which is for {network.law.validity(self.system)}"]


def solve_case(network: Network, source: str, drafts: Drafts, outlet: str | None, head: Any, system: System) -> Case:
    if bool(drafts) == (outlet is not None) or (outlet is None) != (head is None):
        raise InputError("give either drafts (--draft C=1000gpm), or an outlet and its head (--outlet C --head 30ft)")

    def read(name: str, typed: Any) -> float:
        variable = network.law.by_name[name]
        if is_several(typed):
            raise InputError(f"{name}: takes one value here, not several")
        return float(
            variable.but(sign="not negative" if name == "discharge" else "positive").read(
                typed, variable.usual_unit(system)
            )
        )

    with at(network.place):
        start, taken = network.node(source, "source"), np.zeros(len(network.nodes))
        ends = [network.node(name, "draft") for name, _ in drafts] or [network.node(outlet or "", "outlet")]
        if start in ends:
            raise InputError(f"{quoted(source)} is the source, so water cannot also be drawn there; name another node")
        network.depths(start)
        for end, (name, typed) in zip(ends, drafts, strict=False):
            with at(f"draft {name}"):
                taken[end] += read("discharge", typed)
        if drafts and not taken.any():
            raise InputError("every draft is zero; give one a discharge")
        flows, heads = balance(network, taken, {start: 0} if drafts else {start: 0, ends[0]: -read("head", head)})
    if not drafts:
        taken[ends[0]] = flows[network.ends == ends[0]].sum() - flows[network.starts == ends[0]].sum()
    return Case(network, system, start, taken, not drafts, flows, heads)
