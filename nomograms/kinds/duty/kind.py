"""A pump on its system: their curves, the duties at which they meet, and a table of those."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from nomograms.cautions import caution
from nomograms.charts.body import Body
from nomograms.charts.kind import Tables
from nomograms.charts.phrases import value_in_words, wanted
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.spec import AxisSpec
from nomograms.charts.templates.template import Template
from nomograms.drawing.fonts import own_face
from nomograms.drawing.geometry import Rect
from nomograms.drawing.sentences import Gap, Sentence
from nomograms.drawing.theme import Theme, theme_for
from nomograms.errors import InputError, at
from nomograms.files.toml import Model
from nomograms.formulas.relation import Relation
from nomograms.formulas.solution import Solution
from nomograms.kinds.duty import layout, phrases, wording
from nomograms.kinds.duty.answer import answer_for
from nomograms.kinds.duty.basis import as_printed
from nomograms.kinds.duty.duties import duties_of
from nomograms.kinds.duty.keys import DutyKeys
from nomograms.kinds.duty.plate import DutyChart, duty_chart
from nomograms.kinds.duty.quantities import ANSWERS, LIFT
from nomograms.kinds.duty.station import Station, read_station
from nomograms.kinds.duty.values import within_reason
from nomograms.kinds.family.kind import DrawnAsCurves
from nomograms.kinds.family.points import locate, readings_on

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent

ONLY_AS_CURVES = "a pump on its system needs a [pump] table and a [system] table, and is drawn only as curves"
FILE_KEYS = {"pump": "file", "system": "pipes"}
# In a table that extends another, a key of the first group puts aside the inherited keys of the second.
DISPLACES = (
    (("points", "file"), ("points", "file", "sheet", "columns")),
    (("c", "roughness", "material"), ("c", "roughness", "material")),
    (("pipes",), ("length", "diameter", "c", "roughness", "material", "k", "sheet", "columns")),
    (("length", "diameter"), ("pipes", "source", "outlet", "sheet", "columns")),
)


class DutyKind(DrawnAsCurves[DutyChart]):
    name = "duty"
    borrowed_keys = ("points",)
    stands_for = ("family",)
    without_relation = "is a pump on its system, and not one formula; use it with `nomograms solve` or `diagram`"
    keys: ClassVar[type[Model]] = DutyKeys
    telling_keys = keys_with_units = ("pump", "system")

    def locate_files(self, tables: Tables, folder: Path) -> None:
        for name, file_key in FILE_KEYS.items():
            locate(tables.get(name), file_key, folder)

    def inherit(self, tables: Tables, base: Tables, others: Collection[str]) -> None:
        """[pump] and [system] are merged key by key."""
        for name in self.telling_keys:
            if isinstance(base.get(name), dict) and isinstance(tables.get(name), dict):
                old, new = ({key.lower(): value for key, value in each[name].items()} for each in (base, tables))
                gone = {key for given, displaced in DISPLACES if new.keys() & given for key in displaced}
                tables[name] = {key: value for key, value in old.items() if key not in gone} | new

    def outline(self, template: Template) -> list[AxisSpec]:
        raise InputError(ONLY_AS_CURVES)

    def from_outline(self, outline: Sequence[AxisSpec]) -> Model:
        raise InputError(ONLY_AS_CURVES)

    def build(self, template: Template, request: Request) -> list[DutyChart]:
        spec, station = template.spec, read_station(template, request.settings)
        if request.example:
            with at("example"):
                station = _with_own_lift(station, template, request.example)
        duties = duties_of(station)
        for words in phrases.warnings_of(station, duties):
            caution(f"{template.place}: {words}" if request.settings.in_book else words)
        reader = replace(template.reader(ANSWERS), system=station.system)
        chart = duty_chart(self, station, duties, lambda axis: request.ranges.on(reader, axis), bool(request.example))
        return [
            replace(
                chart,
                id=template.path.stem,
                title=spec.title or chart.title,
                subtitle=". ".join(filter(None, [spec.subtitle, station.pipework.subtitle])),
                note=spec.note,
                examples=chart.examples if request.examples or request.example else (),
                readings=(*chart.readings, *readings_on(chart, template)),
                font=own_face(Path(spec.font)) if spec.font else None,
                place=template.place,
            )
        ]

    def solve(self, template: Template, typed: Mapping[str, Any], find: str | None) -> Solution:
        settings = Settings(typed)
        station = read_station(template, settings)
        settings.check(template.catalogue.relation)
        return answer_for(station, find)

    def lay_out(self, plate: DutyChart, area: Rect, theme: Theme) -> Body:
        return layout.lay_out(plate, area, theme)

    def plot(self, plate: DutyChart, axes: "Axes", grey: bool) -> Sequence[str]:
        """The chart of head alone."""
        from nomograms.kinds.family.plotting import plot

        return plot(plate, axes, layout.inked(plate, theme_for(False, grey, plate.font)))

    def description(self, plate: DutyChart) -> str:
        return " ".join([wording.DESCRIPTION, *phrases.remarks(plate.station, plate.duties)])

    def steps(self, plate: DutyChart, index: int, answer: Gap) -> list[Gap]:
        assert plate.traced
        example, pumps = plate.examples[index], phrases.label_of(plate.station, plate.traced.run)
        lift, asked = value_in_words(plate, example, "lift"), wanted(plate, example)
        return [Sentence(pattern, lift=lift, pumps=pumps, wanted=asked, answer=answer) for pattern in wording.STEPS]

    def notes(self, plate: DutyChart) -> list[str]:
        return [wording.RINGS] if any(each.quiet for each in plate.readings) else []

    def relations(self, plate: DutyChart) -> list[Relation]:
        return [plate.relation, as_printed(plate.station.pipework.law, plate.system)]

    def measure(self, plate: DutyChart, intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.kinds.duty.proof import measure

        return measure(plate, intent, ink)

    def computed_by(self, plate: DutyChart) -> list[Relation]:
        return [plate.relation, plate.station.pipework.law]


def _with_own_lift(station: Station, template: Template, example: Mapping[str, Any]) -> Station:
    """The user's lift comes first, so that it is the one that is traced."""
    reader = replace(template.reader(ANSWERS), bare_system=template.system)
    if [ANSWERS.variable(name) for name in example] != [LIFT]:
        raise InputError(
            "a duty follows from the lift; give that alone, as in lift=70ft, and change the rest with --set"
        )
    lift = float(within_reason(LIFT, reader.read(LIFT, *example.values())[0]))
    return replace(station, lifts=tuple(dict.fromkeys([lift, *station.lifts])))
