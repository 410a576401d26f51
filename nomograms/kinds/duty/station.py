"""A pumping station as its file gives it: the ways in which its pumps run, its lifts and its pipes."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from nomograms.charts.plate import ENTERED, Condition
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError, at
from nomograms.formulas.numerals import with_unit
from nomograms.formulas.units import System, Unit, unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.duty.keys import MOST_DUTIES, DutyKeys, PumpSpec, SystemSpec
from nomograms.kinds.duty.maker import read_pump
from nomograms.kinds.duty.pipework import Mains, Pipe, read_pipework
from nomograms.kinds.duty.pump import Pump, Run
from nomograms.kinds.duty.quantities import ANSWERS, DISCHARGE, EACH, HEAD, LIFT, NPSH, PARALLEL, SERIES, SPEED
from nomograms.kinds.duty.speeds import checked_speed, listed_speeds, speed_of
from nomograms.kinds.duty.values import Values
from nomograms.kinds.family.keys import FamilyKeys
from nomograms.records import record

NOT_FOR_A_PUMP = ("relation", "formula", "given", "for_each", "examples", "shows")


@record(eq=False)
class Station:
    pump: Pump
    runs: tuple[Run, ...]  # the first is of one pump, at the first speed
    lifts: tuple[float, ...]
    pipework: Pipe | Mains
    system: System
    units: Mapping[str, Unit]  # in which each quantity is printed
    typed_in: Mapping[str, Unit]  # of the maker's flows and heads
    full_speed: float  # in the SI of the unit of speed: 1, or the rated speed in rad/s
    changes: tuple[Condition, ...]  # of the lift and the pumps, by settings

    def show(self, name: str, value: float, digits: int = 3) -> str:
        return with_unit(self.number(name, value), self.units[name], digits)

    def number(self, name: str, value: float) -> float:
        """As it is printed."""
        return float(self.units[name].from_si(value * self.full_speed if name == SPEED.name else value))


def read_station(template: Template, settings: Settings) -> Station:
    pump_spec, system_spec = _specs(template)
    with at("pump"):
        own_speed = speed_of(pump_spec)
    values = Values.of(template, settings, own_speed)
    reader, changed = values.reader, {each: values.setting(each) for each in (LIFT, SPEED, PARALLEL, SERIES)}
    with at("pump"):
        pump, typed_in = read_pump(pump_spec, values)
        speeds, speed_unit, full_speed = listed_speeds(pump_spec, own_speed)
    if speed := changed[SPEED]:
        speeds = [checked_speed(float(speed.value), "speed")]
    parallel, series = (
        _whole(each, float(own.value)) if (own := changed[each]) else getattr(pump_spec, each.name)
        for each in (PARALLEL, SERIES)
    )
    counts = product(range(1, series + 1), range(1, parallel + 1), dict.fromkeys(speeds))
    runs = tuple(Run(pump, speed, abreast, in_line) for in_line, abreast, speed in counts)
    with at("system"):
        lifts = [lift] if (lift := changed[LIFT]) else [values.read(LIFT, each) for each in system_spec.lift]
        pipework = read_pipework(system_spec, values, max(run.furthest_flow for run in runs))
    heights = tuple(dict.fromkeys(float(each.value) for each in lifts))
    if (count := len(runs) * len(heights)) > MOST_DUTIES:
        raise InputError(
            f"these speeds, pumps and lifts make {count} duties, and the limit is {MOST_DUTIES}; use fewer"
        )
    units = {each.name: each.usual_unit(reader.system) for each in ANSWERS.variables}
    units |= {each.name: reader.shown(each, typed_in[each.name]) for each in (DISCHARGE, HEAD)}
    units |= {NPSH.name: reader.shown(NPSH, typed_in[NPSH.name])} if pump.npshs else {}
    lift_unit = next((each.unit for each in lifts if each.value), units[HEAD.name])
    units |= {EACH.name: units[DISCHARGE.name], LIFT.name: lift_unit, SPEED.name: speed_unit}
    changes = tuple(
        Condition(each, each.show(own.value, unit("%") if each is SPEED else own.unit, ENTERED), True, True)
        for each, own in changed.items()
        if own
    )
    written = {name: typed_in[name] for name in (DISCHARGE.name, HEAD.name)}
    return Station(pump, runs, heights, pipework, reader.system, units, written, full_speed, changes)


def _specs(template: Template) -> tuple[PumpSpec, SystemSpec]:
    keys, family = template.keys_of(DutyKeys), template.keys_of(FamilyKeys)
    if not keys.pump:
        raise InputError('pump: is missing; add a [pump] table, with points = [["800 gpm", "120 ft"]] or a file')
    if not keys.system:
        raise InputError("system: is missing; add a [system] table, with its lift, length, diameter and C")
    spare = [key for key in NOT_FOR_A_PUMP if getattr(template.spec, key)]
    if spare := spare + sorted(family.model_fields_set - {"points"}):
        raise InputError(f"{spare[0]}: has no use on the chart of a pump and its system; take it out")
    return keys.pump, keys.system


def _whole(variable: Variable, count: Any) -> int:
    if count != int(count):
        raise InputError(f"{variable.name}: must be a whole number of pumps")
    return int(count)
