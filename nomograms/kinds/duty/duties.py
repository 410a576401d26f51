"""Where the curve of each run meets that of the system at each lift."""

import math
from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum
from itertools import product
from typing import Any

import numpy as np

from nomograms.formulas.relation import at_most
from nomograms.formulas.units import WATER_WEIGHT, Array
from nomograms.kinds.duty.pump import Run
from nomograms.kinds.duty.station import Station
from nomograms.kinds.family.spots import letter
from nomograms.records import record

TRIALS = 600  # along a curve, besides the maker's points
SPLITS, ROUNDS = 33, 8  # of a bracket, which leave a millionth of a millionth of it
LEVEL = 1e-9  # as a share of the greatest head; pumps that have no more than this to spare deliver nothing


class Trouble(StrEnum):
    """The values are those of `status` in the JSON."""

    LIFT = "cannot-reach-lift"
    BEFORE = "before-curve"  # the curves would meet at less than the maker's first flow
    PAST = "off-curve"  # or past all that the pump's curve can be carried on to
    CARRIED_ON = "beyond-curve"  # they meet beyond the maker's last point
    UNSTABLE = "unstable"  # they also meet at another flow
    CANNOT_JOIN = "above-shut-off"  # of pumps in parallel, one at rest cannot open its valve against the others


@record
class Duty:
    """In SI, with NaN for whatever it has not."""

    name: str
    run: Run
    lift: float
    discharge: float = math.nan
    troubles: tuple[Trouble, ...] = ()
    other_discharge: float = math.nan

    @property
    def exists(self) -> bool:
        return not math.isnan(self.discharge)


def duties_of(station: Station) -> tuple[Duty, ...]:
    cases = enumerate(product(station.runs, station.lifts))
    return tuple(_solved(Duty(letter(index), run, lift), station) for index, (run, lift) in cases)


def quantities_at(station: Station, run: Run, lift: float, discharge: Any) -> dict[str, Any]:
    """The power is taken in at the shafts of all the pumps."""
    head, efficiency = run.head(discharge), run.efficiency(discharge)
    return {
        "discharge": discharge,
        "head": head,
        "speed": run.speed,
        "parallel": run.parallel,
        "series": run.series,
        "lift": lift,
        "discharge_per_pump": discharge / run.parallel,
        "velocity": station.pipework.velocity(discharge),
        "efficiency": efficiency,
        "npsh": run.npsh(discharge),
        "power": WATER_WEIGHT * discharge * head / np.where(efficiency > 0, efficiency, np.nan),
    }


def quantities_of(station: Station, duty: Duty) -> dict[str, float]:
    return {name: float(each) for name, each in quantities_at(station, duty.run, duty.lift, duty.discharge).items()}


def _solved(duty: Duty, station: Station) -> Duty:
    """Of several crossings, the steady one at the greatest flow: there a little more flow finds too little head."""
    run, least = duty.run, LEVEL * duty.run.greatest_head

    def spare_head(discharge: Array) -> Array:
        return np.asarray(run.head(discharge) - duty.lift - station.pipework.loss(discharge))

    flows = np.union1d(np.linspace(run.first_flow, run.furthest_flow, TRIALS), run.flow_ratio * run.pump.heads.flows)
    spare = spare_head(flows)
    gains = spare > 0
    gains[0], gains[-1] = spare[0] > least, spare[-1] > least
    (changes,) = np.nonzero(gains[1:] != gains[:-1])
    steady = [index for index in changes.tolist() if gains[index]]
    if not steady:
        if gains.any():
            return replace(duty, troubles=(Trouble.PAST,))
        is_too_high = not run.first_flow or duty.lift >= run.greatest_head
        return replace(duty, troubles=(Trouble.LIFT if is_too_high else Trouble.BEFORE,))
    roots = {index: _root(spare_head, flows[index], flows[index + 1], gains[index]) for index in changes.tolist()}
    discharge = roots.pop(steady[-1])
    troubles = [] if at_most(discharge, run.last_flow) else [Trouble.CARRIED_ON]
    if roots:
        troubles.append(Trouble.UNSTABLE)
    elif run.parallel > 1 and run.head(discharge) > run.head(run.first_flow):
        troubles.append(Trouble.CANNOT_JOIN)
    return replace(
        duty, discharge=discharge, troubles=tuple(troubles), other_discharge=min(roots.values(), default=math.nan)
    )


def _root(spare_head: Callable[[Array], Array], low: float, high: float, gains_at_low: bool) -> float:
    for _ in range(ROUNDS):
        flows = np.linspace(low, high, SPLITS)
        has_changed = (spare_head(flows) > 0) != gains_at_low
        has_changed[0], has_changed[-1] = False, True
        after = int(has_changed.argmax())
        low, high = flows[after - 1], flows[after]
    return float(low + high) / 2
