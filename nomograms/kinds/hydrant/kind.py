"""A hydrant test: the paper for any test, or the report of the user's own."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from nomograms.cautions import caution
from nomograms.charts.kind import Tables
from nomograms.charts.rounding import outward
from nomograms.charts.templates.given import read_given
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError, listing
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.keys import FamilyKeys
from nomograms.kinds.family.kind import FamilyKind
from nomograms.kinds.hydrant.paper import paper
from nomograms.kinds.hydrant.report import ON_THE_SCALES, over, report

if TYPE_CHECKING:
    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent

BY_PITOT, OF_AN_OUTLET = {"pitot", "outlet"}, {"outlets", "coefficient"}
OF_A_TEST = ["static", "residual", "test_flow", "pitot", "outlet", "outlets", "coefficient"]
ON_THE_PAPER = {*ON_THE_SCALES, "residual"}
DRAWING_KEYS = {*FamilyKeys.model_fields, "examples", "given"}


class HydrantKind(FamilyKind):
    """It has the keys of a family chart, which looks after them, and is one while only part of a test is given."""

    name = "hydrant"
    stands_for = ("family",)

    def locate_files(self, tables: Tables, folder: Path) -> None:
        return

    def inherit(self, tables: Tables, base: Tables, others: Collection[str]) -> None:
        return

    def build(self, template: Template, request: Request) -> list[FamilyChart]:
        if not _is_on_test_paper(template):
            return super().build(template, request)
        relation, reader = template.relation, template.reader()
        in_file, settings = read_given(reader, template.spec.given), request.settings.offered(reader)
        own = {*(in_file.keys() & template.fixed), *settings}
        traced = {name for key in request.example for name in relation.candidates(key)}
        if not (own or request.ranges or template.written & DRAWING_KEYS or traced - ON_THE_PAPER):
            return [paper(template, request)]
        own |= traced
        if own & BY_PITOT:
            template = _by_pitot(template, own, settings)
        else:
            for name in OF_AN_OUTLET & settings.keys():
                with request.settings.excused(settings[name].key):
                    raise InputError("is for a flow that is measured by pitot; also give pitot and outlet")
        lacking = [name for name in ("static", "residual") if name not in own]
        lacking += [] if own & {"test_flow", "pitot"} else ["test_flow"]
        has_own_curves = "residual" in template.fixed and "residual" not in in_file
        if not (lacking or has_own_curves):
            return [report(template, request)]
        if "residual" in own and len(lacking) == 1 and not has_own_curves:
            caution(f"{template.place}: this is drawn for the usual {lacking[0]}; give yours for a report of your test")
        static = settings["static"].value if "static" in settings else in_file.get("static", (0.0,))[0]
        return super().build(_holding(template, float(static)) if "static" in own else template, request)

    def further_settings(self, plate: FamilyChart) -> list[str]:
        return OF_A_TEST if plate.relation.id == "hydrant-test" else []

    def measure(self, plate: FamilyChart, intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.kinds.hydrant.proof import check_report

        measured = super().measure(plate, intent, ink)
        return measured._replace(findings=[*measured.findings, *check_report(plate, intent, ink)])


def _is_on_test_paper(template: Template) -> bool:
    keys = template.keys_of(FamilyKeys)
    if not (keys.x and keys.y and template.spec.relation and template.relation.id == "hydrant-test"):
        return False
    drawn = [name for axis in (keys.x, keys.y) for name in template.relation.candidates(axis.variable)]
    return tuple(drawn) == ON_THE_SCALES and not template.spec.for_each


def _by_pitot(template: Template, own: set[str], settings: Collection[str]) -> Template:
    """Without the test flow that the pitot reading stands for."""
    if "test_flow" in settings and BY_PITOT & set(settings):
        raise InputError("test_flow and the pitot reading fix one another; leave one out")
    if "test_flow" in settings:
        return template
    if lacking := BY_PITOT - own:
        raise InputError(f"{listing(own & BY_PITOT)} gives no flow alone; also give {listing(lacking)}")
    if "test_flow" in own and not BY_PITOT & set(settings):
        return template
    given = {
        key: each for key, each in template.spec.given.items() if template.relation.candidates(key) != ["test_flow"]
    }
    return replace(template, spec=template.spec.model_copy(update={"given": given}))


def _holding(template: Template, static: float) -> Template:
    """With a scale of pressure that reaches the static, from which every line starts."""
    keys, reader = template.keys_of(FamilyKeys), template.reader()
    if "target" in template.fixed or not (keys.y and keys.y.range):
        return template
    low, high, unit = reader.ends(reader.relation.by_name["target"], keys.y.range, None)
    if unit.from_si(static) <= high:
        return template
    ends = outward(low, unit.from_si(static), logarithmic=False)
    keys = keys.model_copy(update={"y": over(keys.y, ends, unit, template.system)})
    return replace(template, keys={**template.keys, FamilyKeys: keys})
