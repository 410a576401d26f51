"""A system of mains: curves of head against discharge, with a table and a sketch of its pipes.

Most jobs have no mains in them, so the rest of this kind is imported only when it is used.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from nomograms.charts.body import Body
from nomograms.charts.kind import Tables
from nomograms.charts.templates.examples import own_example
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.spec import AxisSpec
from nomograms.charts.templates.template import Template
from nomograms.drawing.fonts import own_face
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Box
from nomograms.drawing.theme import Theme
from nomograms.errors import InputError
from nomograms.files.grid import DataFile
from nomograms.files.toml import EMPTY_TABLE, Model
from nomograms.formulas.relation import Relation
from nomograms.hydraulics import RELATIONS
from nomograms.kinds.family.kind import DrawnAsCurves
from nomograms.kinds.family.points import readings_on
from nomograms.kinds.mains import wording

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent
    from nomograms.kinds.mains.case import Case
    from nomograms.kinds.mains.system_curve import SystemCurve

ONE_CURVE = "a system of mains needs a [mains] table, and is drawn as one curve"


class MainsSpec(Model):
    pipes: str
    sheet: str | None = None
    columns: dict[str, str] = EMPTY_TABLE
    source: str
    drafts: dict[str, Any] = EMPTY_TABLE
    outlet: str | None = None
    head: Any = None


class MainsKeys(Model):
    mains: MainsSpec | None = None


class MainsKind(DrawnAsCurves["SystemCurve"]):
    name = "mains"
    borrowed_keys = ("points",)
    stands_for = ("family",)
    keys: ClassVar[type[Model]] = MainsKeys
    telling_keys = keys_with_units = ("mains",)

    def locate_files(self, tables: Tables, folder: Path) -> None:
        if isinstance(mains := tables.get("mains"), dict) and isinstance(mains.get("pipes"), str):
            mains["pipes"] = str(folder / mains["pipes"])

    def outline(self, template: Template) -> list[AxisSpec]:
        raise InputError(ONE_CURVE)

    def from_outline(self, outline: Sequence[AxisSpec]) -> Model:
        raise InputError(ONE_CURVE)

    def build(self, template: Template, request: Request) -> list["SystemCurve"]:
        from nomograms.kinds.mains.reach import as_asked
        from nomograms.kinds.mains.system_curve import system_curve

        spec = template.spec
        plate = as_asked(system_curve(self, _case(template, request), spec.title), template, request)
        examples = plate.examples if request.examples else ()
        if request.example:
            examples = (own_example(plate, template.reader(plate.relation), request.example),)
        return [
            replace(
                plate,
                id=template.name,
                subtitle=". ".join(filter(None, [spec.subtitle, plate.subtitle])),
                note=spec.note,
                examples=examples,
                readings=readings_on(plate, template),
                font=own_face(Path(spec.font)) if spec.font else None,
                place=template.place,
            )
        ]

    def lay_out(self, plate: "SystemCurve", area: Rect, theme: Theme) -> Body:
        from nomograms.kinds.mains.layout import lay_out

        return lay_out(plate, area, theme)

    def plot(self, plate: "SystemCurve", axes: "Axes", grey: bool) -> Sequence[str]:
        from nomograms.kinds.mains.layout import alone

        return super().plot(alone(plate), axes, grey)

    def longest_remark(self, plate: "SystemCurve") -> str:
        return wording.HOW_PARTS_ADD if plate.parts else ""

    def relations(self, plate: "SystemCurve") -> list[Relation]:
        return [plate.relation]

    def annex(self, plate: "SystemCurve", width: float, height: float, theme: Theme) -> Box:
        from nomograms.kinds.mains.annex import annex

        return annex(plate.case, width, height, theme)

    def measure(self, plate: "SystemCurve", intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.charts.proof.finding import findings_of
        from nomograms.kinds.mains.layout import as_drawn
        from nomograms.kinds.mains.proof import check_mains

        measured = super().measure(as_drawn(plate, intent.words), intent, ink)
        return measured._replace(findings=measured.findings + findings_of(lambda: check_mains(plate.case, ink)))

    def computed_by(self, plate: "SystemCurve") -> list[Relation]:
        """The footer prints the law of each pipe, and not the system's curve."""
        return [plate.case.network.law]


def _case(template: Template, request: Request) -> "Case":
    """A setting of `age` is for the pipes to which the file gives none."""
    from nomograms.kinds.mains.case import solve_case
    from nomograms.kinds.mains.network import read_network

    spec = template.keys_of(MainsKeys).mains
    if not spec:
        raise InputError(ONE_CURVE)
    setting = request.settings.offered(template.reader(RELATIONS["pipe"])).get("age")
    network = read_network(
        DataFile(Path(spec.pipes), spec.sheet, spec.columns), float(setting.value) if setting else None
    )
    if setting and network.law.id == "pipe" and setting.value in network.roughness:
        request.settings.touch(setting.key)
    own = template.own_system or network.system
    case = solve_case(network, spec.source, list(spec.drafts.items()), spec.outlet, spec.head, own)
    return replace(case, system=template.system) if template.converts else case
