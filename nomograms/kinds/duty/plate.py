"""A pump on its system as a plate: a chart of head, and beneath it those of efficiency and NPSH."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms.charts.kind import Kind
from nomograms.charts.plate import ENTERED, Axis, Example, SecondScale
from nomograms.charts.problem import Problem
from nomograms.charts.rounding import steps_from, tidy
from nomograms.charts.scale import Scale
from nomograms.errors import InputError
from nomograms.formulas.relation import Limit, Relation, define
from nomograms.formulas.units import unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.duty import wording
from nomograms.kinds.duty.basis import duty_relation, within_the_points
from nomograms.kinds.duty.cells import DIGITS
from nomograms.kinds.duty.duties import Duty, Trouble, quantities_of
from nomograms.kinds.duty.phrases import label_of, label_of_system
from nomograms.kinds.duty.pump import Points, Run
from nomograms.kinds.duty.quantities import DISCHARGE, EFFICIENCY, HEAD, LIFT, NPSH
from nomograms.kinds.duty.station import Station
from nomograms.kinds.family.chart import Curve, Family, FamilyChart, Lettering, Readings, Spot
from nomograms.records import record

# As shares of the greatest value that a scale holds.
PAST_THE_CURVES, OVER_THE_CURVES, OVER_A_DUTY = 0.02, 0.06, 0.2
OVER_A_LOWER_CURVE = 0.12
PAST_A_DUTY = 0.06  # of its flow, for which a pump's curve is carried on
STEPS = 6  # at the least, of the round step to which a scale is extended
# Labels are liked towards the ends of their curves, for the duties lie between.
OF_PUMPS, OF_SYSTEMS, OF_LOWER_CURVES = Lettering(0.2, True), Lettering(0.93), Lettering(1, True)
MOST_RINGED = 30  # of the maker's points
MOST_CURVES_BENEATH, MOST_LETTERED_BENEATH = 4, 9
SECOND_UNITS = {"gpm": "mgd", "mgd": "gpm", "cfs": "gpm", "L/s": "m3/h", "m3/h": "L/s", "ML/d": "L/s", "m3/s": "ML/d"}


@record(kw_only=True)
class Panel(FamilyChart):
    """Its first families are the curves of its `runs`, and any others are the system's."""

    runs: tuple[Run, ...]


@record(kw_only=True)
class DutyChart(Panel):
    station: Station
    duties: tuple[Duty, ...]
    beneath: tuple[tuple[Panel, ...], ...]  # for each quantity, its panel with ever fewer curves
    traced: Duty | None  # as the example

    def show_in_example(self, example: Example, name: str) -> str:
        """To the figures of the table."""
        return self.show(name, example.values[name], ENTERED if name == LIFT.name else DIGITS[name])


def duty_chart(
    kind: Kind[Any], station: Station, duties: tuple[Duty, ...], as_asked: Callable[[Axis], Axis], has_own_lift: bool
) -> DutyChart:
    """The first duty that the maker's points vouch for is its example, or else the first that there is.

    If the first lift is the user's own example, no other stands in for it. `as_asked` gives an axis any range of the
    user's, which must hold every duty.
    """
    wanted = [each for each in duties if each.lift == station.lifts[0] or not has_own_lift]
    traced = min((each for each in wanted if each.exists), key=lambda each: bool(each.troubles), default=None)
    ends = {run: _drawn_to(run, duties) for run in station.runs}
    x = _axis(station, DISCHARGE, 0, max(ends.values()) * (1 + PAST_THE_CURVES))
    if second := SECOND_UNITS.get(x.scale.unit.name):
        x = replace(x, seconds=(SecondScale(unit(second)),))
    highest_duty = max([*station.lifts, *(float(each.run.head(each.discharge)) for each in duties if each.exists)])
    top = max(max(run.greatest_head for run in station.runs) * (1 + OVER_THE_CURVES), highest_duty * (1 + OVER_A_DUTY))
    y = _axis(station, HEAD, min(0, *station.lifts) * (1 + OVER_THE_CURVES), top)
    x, y = _holding(as_asked(x), station, duties), _holding(as_asked(y), station, duties)
    pumps = [
        replace(_curve(x, y, run.head, _named(station, run), OF_PUMPS, [within_the_points(run)]), within=(0, end))
        for run, end in ends.items()
    ]
    systems = [
        _curve(
            x,
            y,
            _system(station, lift),
            Curve(None, label_of_system(station, lift), label_of_system(station, lift, brief=True)),
            OF_SYSTEMS,
        )
        for lift in station.lifts
    ]
    chart = DutyChart(
        kind=kind,
        id="",
        title=wording.TITLE,
        problem=Problem(duty_relation(station, traced.run if traced else station.runs[0]), {}, ("lift", "discharge")),
        axes=(x, y),
        system=station.system,
        units=station.units,
        conditions=(*station.pipework.conditions, *station.changes),
        examples=(_example(station, traced),) if traced else (),
        shows=(HEAD.name,),
        families=(*pumps, *systems),
        readings=tuple(_makers_points(station.runs, station.pump.heads)),
        spots=tuple(_spots(station, duties, HEAD.name, lettered=True)),
        runs=station.runs,
        station=station,
        duties=duties,
        beneath=(),
        traced=traced,
    )
    further = ((EFFICIENCY, station.pump.efficiencies), (NPSH, station.pump.npshs))
    return replace(chart, beneath=tuple(_beneath(chart, each, points) for each, points in further if points))


def _holding(axis: Axis, station: Station, duties: Sequence[Duty]) -> Axis:
    for duty in (each for each in duties if each.exists):
        if not axis.scale.holds(value := quantities_of(station, duty)[axis.name]):
            shown = axis.variable.show(value, axis.scale.unit)
            raise InputError(f"range {axis.name}: a duty at {shown} would be off the chart; widen the range")
    return axis


def _drawn_to(run: Run, duties: Sequence[Duty]) -> float:
    """The flow at which its curve stops: at the maker's last point, unless a duty lies beyond."""
    own = [each for each in duties if each.run == run]
    if any(Trouble.PAST in each.troubles for each in own):
        return run.furthest_flow
    beyond = [each.discharge * (1 + PAST_A_DUTY) for each in own if Trouble.CARRIED_ON in each.troubles]
    return min(max([run.last_flow, *beyond]), run.furthest_flow)


def _axis(station: Station, variable: Variable, least: float, most: float) -> Axis:
    shown = station.units[variable.name]
    low, high = shown.from_si(least), shown.from_si(most)
    step = next(steps_from((high - low) / STEPS))
    return Axis(
        variable, Scale(tidy(np.floor(low / step) * step) + 0.0, tidy(np.ceil(high / step) * step), shown, power=1)
    )


def _named(station: Station, run: Run) -> Curve:
    return Curve(None, label_of(station, run), label_of(station, run, brief=True))


def _system(station: Station, lift: float) -> Callable[[Any], Any]:
    return lambda discharge: lift + station.pipework.loss(discharge)


def _curve(
    x: Axis, y: Axis, height: Callable[[Any], Any], curve: Curve, lettering: Lettering, limits: Sequence[Limit] = ()
) -> Family:
    # Level to the left of the chart, so that a curve which leaves no flow straight down can still be followed.
    equation = define(y.name, lambda discharge: height(np.maximum(discharge, 0)))
    relation = Relation("duty", "", (x.variable.unbounded, y.variable), (equation,), (), "", tuple(limits))
    problem = Problem(relation, {}, (x.name, y.name), {axis.name: axis.scale.window for axis in (x, y)})
    return Family(problem, None, curves=(curve,), lettering=lettering)


def _example(station: Station, duty: Duty) -> Example:
    values = quantities_of(station, duty)
    known = {name: values[name] for name in ("lift", "discharge", "head")}
    return Example(known, "discharge", valid=Trouble.CARRIED_ON not in duty.troubles)


def _makers_points(runs: Sequence[Run], points: Points) -> Iterator[Readings]:
    """They lie on the curve of one pump at its rated speed, if that is drawn."""
    if Run(runs[0].pump) in runs and len(points.flows) <= MOST_RINGED:
        yield Readings(points.flows, points.values, "ring", quiet=True)


def _spots(station: Station, duties: Sequence[Duty], name: str, lettered: bool) -> Iterator[Spot]:
    for duty in duties:
        if not np.isnan(height := quantities_of(station, duty)[name]):
            yield Spot(duty.discharge, height, duty.name if lettered else "")


def _beneath(chart: DutyChart, variable: Variable, points: Points) -> tuple[Panel, ...]:
    """Curves at other speeds all but cover one another, so where they crowd only those at the first are drawn."""
    every = tuple(run for run in chart.runs if run.series == 1)
    choices = dict.fromkeys([every, tuple(run for run in every if run.speed == every[0].speed), every[:1]])
    greatest = max(float(_height(run, variable)(run.flow_ratio * points.flows).max()) for run in every)
    y = _axis(chart.station, variable, 0, min(greatest * (1 + OVER_A_LOWER_CURVE), variable.most or np.inf))
    return tuple(_panel(chart, y, points, runs) for runs in choices if len(runs) <= MOST_CURVES_BENEATH)


def _height(run: Run, variable: Variable) -> Callable[[Any], Any]:
    return run.efficiency if variable is EFFICIENCY else run.npsh


def _panel(chart: DutyChart, y: Axis, points: Points, runs: tuple[Run, ...]) -> Panel:
    """Against the flow of all the pumps, so that each duty stands straight under its place on the chart of head."""
    station, name, x = chart.station, y.name, replace(chart.axes[0], seconds=())
    heights = [_height(run, y.variable) for run in runs]
    curves = [_named(station, run) for run in runs] if chart.runs[1:] else [Curve(None, wording.LONE_CURVES[name])]
    families = [_curve(x, y, own, curve, OF_LOWER_CURVES) for own, curve in zip(heights, curves, strict=True)]
    duties = [duty for duty in chart.duties if replace(duty.run, series=1) in runs]
    return Panel(
        kind=chart.kind,
        id=f"{name}{len(runs)}",
        title="",
        problem=families[0].problem,
        axes=(x, y),
        system=station.system,
        units=station.units,
        families=tuple(families),
        readings=tuple(_makers_points(runs, points)),
        spots=tuple(_spots(station, duties, name, lettered=len(duties) <= MOST_LETTERED_BENEATH)),
        runs=runs,
    )
