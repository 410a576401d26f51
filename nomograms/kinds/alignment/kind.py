"""The alignment nomogram: scales that are read with a straightedge."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from nomograms.cautions import caution
from nomograms.charts.body import Body
from nomograms.charts.kind import FurtherValue, Kind, Tables
from nomograms.charts.plate import Example, Plate
from nomograms.charts.sheet import lay_out
from nomograms.charts.templates.draft import drafts
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.spec import AxisSpec
from nomograms.charts.templates.template import Template
from nomograms.drawing.geometry import Rect
from nomograms.drawing.sentences import Gap
from nomograms.drawing.theme import Theme
from nomograms.errors import InputError, listing
from nomograms.files.toml import Model
from nomograms.kinds.alignment import phrases, wording
from nomograms.kinds.alignment.build import plate_for
from nomograms.kinds.alignment.design import Nomogram
from nomograms.kinds.alignment.doubled import double
from nomograms.kinds.alignment.doubled.others import DoubleScale
from nomograms.kinds.alignment.drafting import layout
from nomograms.kinds.alignment.engraving.limits import within_range
from nomograms.kinds.alignment.keys import AlignmentKeys, ScaleSpec

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent

FEWEST_SCALES, MOST_SCALES = 2, 10


def _tells_of_curves(tables: Tables, base: Tables) -> bool:
    """Whether a file's examples give a variable that has no scale in its `base`, but may have curves there."""

    def entries(tables: Tables, key: str) -> list[dict[str, Any]]:
        found = tables.get(key)
        return [each for each in (found if isinstance(found, list) else [found]) if isinstance(each, dict)]

    with_scales = [scale.get("variable") for scale in entries(base, "scales")]
    given = (name for example in entries(tables, "examples") for name in example)
    return "curves" in base and any(name not in with_scales for name in given)


class AlignmentKind(Kind[Any]):
    """Its plates are `Nomogram`s, but for those of two scales, which it hands to `DoubleScaleKind`."""

    name = "alignment"
    effort = 10
    keys: ClassVar[type[Model]] = AlignmentKeys
    telling_keys = keys_with_units = ("scales",)

    def inherit(self, tables: Tables, base: Tables, others: Collection[str]) -> None:
        if "scales" in tables and not set(others) & set(tables):
            tables.setdefault("kind", self.name)
        elif "scales" not in tables and base.get("kind") == self.name and _tells_of_curves(tables, base):
            tables.setdefault("kind", "family")

    def ranges(self, template: Template) -> list[tuple[str, list[Any]]]:
        return [(scale.variable, scale.range or []) for scale in self.outline(template)]

    def outline(self, template: Template) -> list[AxisSpec]:
        return list(template.keys_of(AlignmentKeys).scales)

    def from_outline(self, outline: Sequence[AxisSpec]) -> Model:
        return AlignmentKeys(scales=[ScaleSpec.of(each) for each in outline])

    def build(self, template: Template, request: Request) -> list[Plate]:
        keys = template.keys_of(AlignmentKeys)
        if not FEWEST_SCALES <= len(keys.scales) <= MOST_SCALES:
            raise InputError(f"scales: a nomogram needs two to ten [[scales]], and this has {len(keys.scales)}")
        by_key = {f"scales[{number}]": scale for number, scale in enumerate(keys.scales, 1)}
        plates = [plate_for(draft, keys) for draft in drafts(template, request, by_key)]
        return [replace(plate, kind=DoubleScaleKind()) if len(plate.axes) == 2 else plate for plate in plates]

    def lay_out(self, plate: Nomogram, area: Rect, theme: Theme) -> Body:
        return layout.lay_out(plate, area, theme)

    def plot(self, plate: Plate, axes: "Axes", grey: bool) -> Sequence[str]:
        """It has no coordinates of its own, and is drawn in millimetres."""
        from nomograms.painters.figure import paint_whole, size_of

        sheet = lay_out(plate, *size_of(axes), grey=grey, bare=True)
        paint_whole(axes, sheet.drawing)
        for words in sheet.body.warnings:
            caution(words)
        return []

    def description(self, plate: Plate) -> str:
        return wording.DESCRIPTION.format(scales=listing(axis.variable.noun for axis in plate.axes))

    def steps(self, plate: Nomogram, index: int, answer: Gap) -> list[Gap]:
        return phrases.steps(plate, index, answer)

    def entered(self, plate: Nomogram, example: Example) -> list[str]:
        return phrases.in_order_of_laying(plate, example)

    def further_values(self, plate: Nomogram, example: Example) -> list[FurtherValue]:
        return phrases.readings_beside(plate, example)

    def main_case(self, plate: Nomogram) -> str:
        return plate.beside[0].label if plate.beside else ""

    def dashes(self, plate: Nomogram) -> bool:
        """A scale can show only the limits of its own variable."""
        reach = plate.design.solver.reach
        return not all(within_range(plate, axis)(np.array(reach[axis.name])).all() for axis in plate.axes)

    def longest_remark(self, plate: Plate) -> str:
        return phrases.alignment_error(0, plate.system)

    def measure(self, plate: Nomogram, intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.kinds.alignment.proof.measure import measure

        return measure(plate, intent, ink)


class DoubleScaleKind(AlignmentKind):
    def lay_out(self, plate: Any, area: Rect, theme: Theme) -> Body:
        return double.lay_out(plate, area, theme)

    def description(self, plate: Plate) -> str:
        return double.description(plate)

    def steps(self, plate: Any, index: int, answer: Gap) -> list[Gap]:
        return double.steps(plate, index, answer)

    def entered(self, plate: Plate, example: Example) -> list[str]:
        return Kind.entered(self, plate, example)

    def further_values(self, plate: Plate, example: Example) -> list[FurtherValue]:
        return []

    def main_case(self, plate: Plate) -> str:
        return plate.label if isinstance(plate, DoubleScale) else ""

    def dashes(self, plate: Plate) -> bool:
        return bool(plate.relation.limits)

    def longest_remark(self, plate: Plate) -> str:
        return ""

    def measure(self, plate: Any, intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.kinds.alignment.proof.double import measure

        return measure(plate, intent, ink)
