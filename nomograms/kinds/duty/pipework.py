"""What the pumps deliver through: one pipe, or a file of mains."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev

from nomograms.cautions import caution
from nomograms.charts.plate import Condition
from nomograms.errors import InputError, at, listing
from nomograms.files.grid import DataFile
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import PLAIN, Array, System
from nomograms.hydraulics import RELATIONS
from nomograms.hydraulics.coefficients import TABLES
from nomograms.hydraulics.pipes import hazen_williams_head
from nomograms.hydraulics.quantities import G
from nomograms.kinds.duty import friction, wording
from nomograms.kinds.duty.keys import SystemSpec
from nomograms.kinds.duty.quantities import OF_A_PIPE, SETTABLE
from nomograms.kinds.duty.values import Given, Values
from nomograms.kinds.mains.case import Case, solve_case
from nomograms.kinds.mains.network import read_network
from nomograms.records import record

WALLS = ("C", "roughness", "material")  # one of which tells how rough a pipe is
STILL = 1e-9  # m/s
ROUGHEST = 0.2  # as a share of the bore
LEAST_SOLVED, DEGREE = 0.003, 10  # of mains: as a share of the greatest flow; and of the series through their solutions


@record(eq=False)
class Pipe:
    """In SI. It has a `hazen_c` or a `roughness`."""

    length: float
    diameter: float
    hazen_c: float | None
    roughness: float
    k: float
    conditions: tuple[Condition, ...]
    subtitle = ""

    @property
    def law(self) -> Relation:
        return RELATIONS["pipe-hazen-williams"] if self.hazen_c else friction.DARCY_WEISBACH

    def velocity(self, discharge: Any) -> Any:
        return discharge / (np.pi / 4 * self.diameter**2)

    def loss(self, discharge: Any) -> Any:
        velocity, diameter = np.maximum(self.velocity(discharge), STILL), np.asarray(self.diameter)
        velocity_head = velocity**2 / (2 * G)
        if self.hazen_c:
            lost = hazen_williams_head(diameter, np.asarray(self.length), velocity, np.asarray(self.hazen_c))
        else:
            factor = friction.friction_factor(velocity * diameter / friction.VISCOSITY, self.roughness / diameter)
            lost = factor * self.length / diameter * velocity_head
        return np.where(discharge <= 0, 0, lost + self.k * velocity_head)

    def doubts(self, discharge: float, system: System) -> list[str]:
        velocity = self.velocity(discharge)
        values = {"diameter": self.diameter, "velocity": velocity, "roughness": self.roughness}
        values["reynolds"] = velocity * self.diameter / friction.VISCOSITY
        limits = [self.law.limit_words(limit, system) for limit in self.law.broken(values)]
        return [f"outside the range of the formula for friction, which is for {listing(limits)}"] if limits else []


@record(eq=False)
class Mains:
    """All the water goes from the source to the outlet."""

    case: Case
    log_loss: Chebyshev  # of the logarithm of the discharge
    subtitle: str
    conditions = ()
    k = 0.0

    @property
    def law(self) -> Relation:
        return self.case.network.law

    def velocity(self, discharge: Any) -> Any:
        return np.nan * discharge

    def loss(self, discharge: Any) -> Any:
        """Beyond the solved flows it goes on as a power of the flow."""
        with np.errstate(all="ignore"):
            logs = np.log(np.maximum(discharge, np.finfo(float).tiny))
            solved = np.clip(logs, *self.log_loss.domain)
            return np.exp(self.log_loss(solved) + self.log_loss.deriv()(solved) * (logs - solved))

    def doubts(self, discharge: float, system: System) -> list[str]:
        return self.case.scaled(discharge / self.case.discharge).warnings()


def read_pipework(spec: SystemSpec, values: Values, greatest_flow: float) -> Pipe | Mains:
    typed = {each.name: value for each in OF_A_PIPE if (value := getattr(spec, each.name.lower())) is not None}
    if spec.pipes is None:
        if spare := [key for key in ("source", "outlet", "sheet", "columns") if getattr(spec, key)]:
            raise InputError(f'{spare[0]}: is for a file of mains; add pipes = "pipes.csv", or take it out')
        return _pipe(typed, values)
    if typed:
        advice = "allow for fittings in the lengths of the file" if "k" in typed else "keep the one or the other"
        raise InputError(f"{listing(typed)}: is for one pipe, and cannot go with a file of pipes; {advice}")
    if not (spec.source and spec.outlet):
        raise InputError('a file of pipes needs both its ends; add source = "Pump" and outlet = "Tank", by their names')
    file = DataFile(Path(spec.pipes), spec.sheet, spec.columns)
    return _mains(file, spec.source, spec.outlet, greatest_flow, values.reader.system)


def _pipe(typed: Mapping[str, Any], values: Values) -> Pipe:
    given = {name: values.read(SETTABLE.by_name[name], each) for name, each in typed.items()}
    changed = {each.name: setting for each in OF_A_PIPE if (setting := values.setting(each))}
    if changed.keys() & WALLS:
        given = {name: each for name, each in given.items() if name not in WALLS}
    given |= changed
    if missing := [name for name in ("length", "diameter") if name not in given]:
        raise InputError(f'{missing[0]}: is missing; add it, or name a file of mains with pipes = "pipes.csv"')
    if len(walls := [name for name in WALLS if name in given]) != 1:
        fault = f"{listing(walls)} each tell how rough the pipe is" if walls else "nothing tells how rough the pipe is"
        raise InputError(f'{fault}; give one of C = 120, roughness = "0.1 mm" and material = "PVC"')
    if "material" in given:
        given["C"] = Given(float(TABLES["materials"].row(str(given["material"].value))[0]), PLAIN)
    numbers = {name: float(each.value) for name, each in given.items() if name != "material"}
    if numbers.get("roughness", 0) > ROUGHEST * numbers["diameter"]:
        raise InputError(
            "roughness: is more than a fifth of the bore; check its unit, or give Hazen and Williams's as C"
        )
    for words in SETTABLE.doubts(numbers, values.reader.system):
        caution(words)
    conditions = tuple(
        Condition(each, each.show_given(own.value, own.unit), headline=True, changed=own.changed)
        for each in OF_A_PIPE
        if (own := given.get(each.name))
    )
    length, diameter = numbers["length"], numbers["diameter"]
    return Pipe(length, diameter, numbers.get("C"), numbers.get("roughness", 0.0), numbers.get("k", 0.0), conditions)


def _mains(file: DataFile, source: str, outlet: str, greatest_flow: float, system: System) -> Mains:
    network = read_network(file)
    with at(network.place):
        ends = network.node(source, "source"), network.node(outlet, "outlet")
    if ends[0] == ends[1]:
        raise InputError("the source and the outlet are one node; name the pump's as source, and the far end as outlet")
    case = solve_case(network, source, [(outlet, f"{greatest_flow!r} m3/s")], None, None, system)

    def log_losses(log_discharges: Array) -> Array:
        return np.log([case.scaled(np.exp(each) / case.discharge).head for each in log_discharges])

    with at(network.place):
        series = Chebyshev.interpolate(log_losses, DEGREE, np.log([LEAST_SOLVED * greatest_flow, greatest_flow]))
    first, last = (network.nodes[end] for end in ends)
    return Mains(case, series, wording.THROUGH_MAINS.format(file=file.path.name, source=first, outlet=last))
