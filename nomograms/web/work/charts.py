"""One diagram: its view on the page, its files, and its small picture."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from nomograms.api.charting import USUAL_DPI, Chart, chart_bytes, diagram, first_sheet, plates_of
from nomograms.charts import phrases
from nomograms.charts.body import TooSmallError
from nomograms.charts.plate import ENTERED, READ_OFF, Plate
from nomograms.charts.sheet import Sheet
from nomograms.errors import InputError, at
from nomograms.files.assignments import pairs_of
from nomograms.files.reach import standing_for
from nomograms.painters.svg import svg_bytes
from nomograms.web import wording
from nomograms.web.asking import ChartAsk, Pointing
from nomograms.web.views import ChartView, Controls, Grip, Made, Reading
from nomograms.web.work import fields

EXACT = 4  # significant figures of an answer, which is one more than a sheet gives
PICTURE_SIZES = ("96x72mm", "144x108mm", "216x162mm")  # the first that has room
REMEMBERED = 8  # sheets


def warm_up() -> None:
    """So that the first chart that is asked for does not wait for imports and fonts."""
    view(ChartAsk("weir"), None, "")


def _chart(ask: ChartAsk) -> Chart:
    with standing_for(Path(ask.name), ask.toml):
        return diagram(
            ask.name,
            units=ask.units,
            kind=ask.kind,
            examples=ask.examples,
            example=pairs_of(ask.example),
            ranges=pairs_of(ask.ranges),
            grey=ask.grey,
            bare=ask.bare,
            set=pairs_of(ask.settings),
        )


def file(ask: ChartAsk, suffix: str) -> Made:
    chart = _chart(ask)
    return Made(chart_bytes(chart, suffix, ask.size, USUAL_DPI if ask.dpi is None else ask.dpi), chart.warnings)


def picture(name: str, units: str | None) -> bytes:
    chart = _chart(ChartAsk(name, units=units, bare=True))
    for size in PICTURE_SIZES[:-1]:
        with suppress(TooSmallError):
            return svg_bytes(first_sheet(chart, size).drawing)
    return svg_bytes(first_sheet(chart, PICTURE_SIZES[-1]).drawing)


@lru_cache(maxsize=REMEMBERED)
def _drawn(ask: ChartAsk, stamp: str) -> tuple[Chart, Sheet]:
    """The `stamp` changes with the user's files."""
    chart = _chart(ask)
    return chart, first_sheet(chart, ask.size)


def view(ask: ChartAsk, pointing: Pointing | None, stamp: str) -> ChartView:
    """With `pointing`, the example moves to that place on the sheet that `ask` stands for."""
    if pointing:
        ask = replace(ask, example=_pointed(_drawn(ask, stamp)[1], pointing))
    chart, sheet = _drawn(ask, stamp)
    plate, drawing, plates = sheet.plate, sheet.drawing, plates_of(chart)
    pointer = sheet.body.pointer if fields.example_fields(plate) else None
    grips = [
        Grip(name, plate.relation.by_name[name].label if name else "", point.real, drawing.height - point.imag)
        for name, point in (pointer.grips() if pointer else {}).items()
    ]
    return ChartView(
        title=plate.title,
        svg=svg_bytes(drawing, quick_to_show=True).decode(),
        width=drawing.width,
        height=drawing.height,
        system=plate.system,
        controls=_controls(ask, plate, stamp),
        in_force={name: text for name, text in fields.in_force(plate).items() if name not in plate.problem.changed},
        reading=_reading(plate),
        grips=grips,
        can_be_pointed_at=bool(pointer),
        warnings=[*chart.warnings, *_doubts(plate)],
        example=ask.example,
        plates=[(each.id, each.title) for each in plates] if len(plates) > 1 else [],
    )


def _pointed(sheet: Sheet, pointing: Pointing) -> tuple[str, ...]:
    plate, point = sheet.plate, complex(pointing.x, sheet.drawing.height - pointing.y)
    with at("example"):
        if not (sheet.body.pointer and math.isfinite(abs(point))):
            raise InputError("this chart cannot be read by pointing at it; type the values")
        entered = sheet.body.pointer.entered(point, pointing.grip)
    return tuple(f"{name}={_with_unit(plate, name, value)}" for name, value in entered.items())


def _with_unit(plate: Plate, name: str, value: float | str) -> str:
    number, unit = fields.as_typed(plate, name, value, ENTERED), plate.units[name].name
    if isinstance(value, str) or plate.relation.by_name[name].only:
        return number
    return f"{number} {unit}" if re.match("[0-9eE]", unit) else number + unit


def _controls(ask: ChartAsk, plate: Plate, stamp: str) -> Controls:
    """The defaults are those of the plate as it is with nothing set."""
    usual = plate
    with suppress(InputError):  # a user's file may need a setting to be drawn at all
        usual = _usual(ChartAsk(ask.name, ask.toml, ask.units, ask.kind, examples=False), stamp)
    coefficients = [*fields.coefficient_fields(usual), *fields.stock_fields(usual)]
    return Controls(coefficients, fields.range_fields(usual), fields.example_fields(plate))


@lru_cache(maxsize=REMEMBERED)
def _usual(ask: ChartAsk, stamp: str) -> Plate:
    return plates_of(_chart(ask))[0]


def _reading(plate: Plate) -> Reading | None:
    if not plate.examples:
        return None
    example = plate.examples[0]
    values = {
        name: fields.as_typed(plate, name, example.values[name], EXACT if name == example.asked else ENTERED)
        for name in plate.problem.drawn
    }
    shown = [name for name in plate.shows if math.isfinite(example.values.get(name, math.nan))]
    more = [f"{plate.noun(name)} {plate.show(name, example.values[name], READ_OFF)}" for name in shown]
    more += [each.pattern.replace("{value}", each.text) for each in phrases.further_values(plate, example)]
    more[:0] = [wording.FOR_THE_CASE.format(label=label)] if (label := plate.kind.main_case(plate)) else []
    answer = plate.show(example.asked, example.values[example.asked], EXACT)
    return Reading(example.asked, values, phrases.question(plate, example), answer, more)


def _doubts(plate: Plate) -> list[str]:
    return [words for example in plate.examples[:1] for words in plate.relation.breaches(example.values, plate.system)]
