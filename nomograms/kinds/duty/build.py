"""From a template to the plate of a pump on its system."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from nomograms.cautions import caution
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.template import Template
from nomograms.drawing.fonts import own_face
from nomograms.errors import InputError, at
from nomograms.kinds.duty import phrases
from nomograms.kinds.duty.duties import duties_of
from nomograms.kinds.duty.plate import DutyChart, duty_chart
from nomograms.kinds.duty.quantities import ANSWERS, LIFT
from nomograms.kinds.duty.station import Station, read_station
from nomograms.kinds.duty.values import within_reason
from nomograms.kinds.family.points import readings_on


def plate_for(template: Template, request: Request) -> DutyChart:
    spec, station = template.spec, read_station(template, request.settings)
    if request.example:
        with at("example"):
            station = _with_own_lift(station, template, request.example)
    duties = duties_of(station)
    for words in phrases.warnings_of(station, duties):
        caution(f"{template.place}: {words}" if request.settings.in_book else words)
    reader = replace(template.reader(ANSWERS), system=station.system)
    chart = duty_chart(
        template.kind, station, duties, lambda axis: request.ranges.on(reader, axis), bool(request.example)
    )
    return replace(
        chart,
        id=template.name,
        title=spec.title or chart.title,
        subtitle=". ".join(filter(None, [spec.subtitle, station.pipework.subtitle])),
        note=spec.note,
        examples=chart.examples if request.examples or request.example else (),
        readings=(*chart.readings, *readings_on(chart, template)),
        font=own_face(Path(spec.font)) if spec.font else None,
        place=template.place,
    )


def _with_own_lift(station: Station, template: Template, example: Mapping[str, Any]) -> Station:
    """The user's lift comes first, so that it is the one that is traced."""
    reader = replace(template.reader(ANSWERS), bare_system=template.system)
    if [ANSWERS.variable(name) for name in example] != [LIFT]:
        raise InputError(
            "a duty follows from the lift; give that alone, as in lift=70ft, and change the rest with --set"
        )
    lift = float(within_reason(LIFT, reader.read(LIFT, *example.values())[0]))
    return replace(station, lifts=tuple(dict.fromkeys([lift, *station.lifts])))
