"""A pump on its system: their curves, the duties at which they meet, and a table of those.

Most jobs have no pump in them, so the rest of this kind is imported only when it is used.
"""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from nomograms.charts.body import Body
from nomograms.charts.kind import Tables
from nomograms.charts.phrases import value_in_words, wanted
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.spec import AxisSpec
from nomograms.charts.templates.template import Template
from nomograms.drawing.geometry import Rect
from nomograms.drawing.sentences import Gap, Sentence
from nomograms.drawing.theme import Theme, theme_for
from nomograms.errors import InputError
from nomograms.files.toml import Model
from nomograms.formulas.relation import Relation
from nomograms.kinds.duty import wording
from nomograms.kinds.duty.keys import DutyKeys
from nomograms.kinds.family.kind import DrawnAsCurves
from nomograms.kinds.family.points import locate

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent
    from nomograms.formulas.solution import Solution
    from nomograms.kinds.duty.plate import DutyChart

ONLY_AS_CURVES = "a pump on its system needs a [pump] table and a [system] table, and is drawn only as curves"
FILE_KEYS = {"pump": "file", "system": "pipes"}
# In a table that extends another, a key of the first group puts aside the inherited keys of the second.
DISPLACES = (
    (("points", "file"), ("points", "file", "sheet", "columns")),
    (("c", "roughness", "material"), ("c", "roughness", "material")),
    (("pipes",), ("length", "diameter", "c", "roughness", "material", "k", "sheet", "columns")),
    (("length", "diameter"), ("pipes", "source", "outlet", "sheet", "columns")),
)


class DutyKind(DrawnAsCurves["DutyChart"]):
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

    def build(self, template: Template, request: Request) -> list["DutyChart"]:
        from nomograms.kinds.duty.build import plate_for

        return [plate_for(template, request)]

    def solve(self, template: Template, typed: Mapping[str, Any], find: str | None) -> "Solution":
        from nomograms.kinds.duty.answer import answer_for
        from nomograms.kinds.duty.station import read_station

        settings = Settings(typed)
        station = read_station(template, settings)
        settings.check(template.catalogue.relation)
        return answer_for(station, find)

    def lay_out(self, plate: "DutyChart", area: Rect, theme: Theme) -> Body:
        from nomograms.kinds.duty.layout import lay_out

        return lay_out(plate, area, theme)

    def plot(self, plate: "DutyChart", axes: "Axes", grey: bool) -> Sequence[str]:
        """The chart of head alone."""
        from nomograms.kinds.duty.layout import inked
        from nomograms.kinds.family.plotting import plot

        return plot(plate, axes, inked(plate, theme_for(False, grey, plate.font)))

    def description(self, plate: "DutyChart") -> str:
        from nomograms.kinds.duty.phrases import remarks

        return " ".join([wording.DESCRIPTION, *remarks(plate.station, plate.duties)])

    def steps(self, plate: "DutyChart", index: int, answer: Gap) -> list[Gap]:
        from nomograms.kinds.duty.phrases import label_of

        assert plate.traced
        example, pumps = plate.examples[index], label_of(plate.station, plate.traced.run)
        lift, asked = value_in_words(plate, example, "lift"), wanted(plate, example)
        return [Sentence(pattern, lift=lift, pumps=pumps, wanted=asked, answer=answer) for pattern in wording.STEPS]

    def notes(self, plate: "DutyChart") -> list[str]:
        return [wording.RINGS] if any(each.quiet for each in plate.readings) else []

    def relations(self, plate: "DutyChart") -> list[Relation]:
        from nomograms.kinds.duty.basis import as_printed

        return [plate.relation, as_printed(plate.station.pipework.law, plate.system)]

    def measure(self, plate: "DutyChart", intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.kinds.duty.proof import measure

        return measure(plate, intent, ink)

    def computed_by(self, plate: "DutyChart") -> list[Relation]:
        return [plate.relation, plate.station.pipework.law]
