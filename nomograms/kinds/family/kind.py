"""The family chart: curves on ruled paper."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from nomograms.cautions import caution
from nomograms.charts.body import Body
from nomograms.charts.kind import FurtherValue, Kind, Tables
from nomograms.charts.phrases import value_in_words, wanted
from nomograms.charts.plate import ENTERED, Axis, Example
from nomograms.charts.powers import in_parts, limits_for, written
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.spec import AxisSpec
from nomograms.charts.templates.template import Template
from nomograms.drawing.geometry import Rect
from nomograms.drawing.sentences import Gap, Sentence
from nomograms.drawing.theme import Theme, theme_for
from nomograms.errors import InputError, listing
from nomograms.files.toml import Model
from nomograms.formulas.numerals import IN_FULL
from nomograms.formulas.relation import Relation
from nomograms.kinds.family import layout, wording
from nomograms.kinds.family.between import place_in_words
from nomograms.kinds.family.build import family_charts
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.keys import CurvesSpec, FamilyKeys
from nomograms.kinds.family.points import locate_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent

F = TypeVar("F", bound=FamilyChart)


class DrawnAsCurves(Kind[F], Generic[F]):
    """How curves are laid out, spoken of and proved. A kind that makes them in another way can start from this."""

    def lay_out(self, plate: F, area: Rect, theme: Theme) -> Body:
        return layout.lay_out(plate, area, theme)

    def plot(self, plate: F, axes: "Axes", grey: bool) -> Sequence[str]:
        from nomograms.kinds.family.plotting import plot

        return plot(plate, axes, theme_for(False, grey, plate.font))

    def description(self, plate: F) -> str:
        x, y = (axis.variable.noun for axis in plate.axes)
        families = listing(dict.fromkeys(family.variable.noun for family in plate.families if family.variable))
        return (wording.DESCRIPTION if families else wording.DESCRIPTION_OF_LONE_CURVES).format(
            x=x, y=y, families=families
        )

    def steps(self, plate: F, index: int, answer: Gap) -> list[Gap]:
        example, first = plate.examples[index], plate.families[0]
        x, y = (axis.name for axis in plate.axes)
        gaps: dict[str, Gap] = {"wanted": wanted(plate, example), "answer": answer}
        gaps |= {key: _on_its_scale(plate, example, axis) for key, axis in zip("xy", plate.axes, strict=True)}
        patterns: Sequence[str]
        if example.asked not in (x, y):
            patterns = wording.BETWEEN_CURVES
        elif first.variable:
            patterns = wording.FROM_X if example.asked == y else wording.FROM_Y
            gaps["curve"] = value_in_words(plate, example, first.name)
            if example.beside is not None:
                second = wording.UP_TO_NO_CURVE if example.asked == y else wording.ACROSS_TO_NO_CURVE
                patterns, gaps["place"] = (patterns[0], second, patterns[2]), place_in_words(plate, example.beside)
        elif len(plate.families) > 1:
            patterns = wording.FROM_X_TO_MARKED_CURVE if example.asked == y else wording.FROM_Y_TO_MARKED_CURVE
            gaps["label"] = first.curves[0].label
        else:
            patterns = wording.FROM_X_TO_LONE_CURVE if example.asked == y else wording.FROM_Y_TO_LONE_CURVE
        return [Sentence(pattern, **gaps) for pattern in patterns]

    def label_for(self, plate: F, name: str, value: Any) -> str:
        first = plate.families[0]
        return next((curve.label for curve in first.curves if first.name == name and curve.value == value), "")

    def further_values(self, plate: F, example: Example) -> list[FurtherValue]:
        first, name = plate.families[0], example.asked
        if first.name != name or not plate.relation.by_name[name].sizes:
            return []
        larger = sorted(size for size in first.numbers if size > example.values[name])
        if not larger:
            return []
        label = self.label_for(plate, name, larger[0])
        pattern = wording.NEXT_SIZE_BY_LABEL.replace("{label}", label) if label else wording.NEXT_SIZE
        return [FurtherValue(pattern, larger[0], plate.units[name], plate.show(name, larger[0], ENTERED), ENTERED)]

    def notes(self, plate: F) -> list[str]:
        peaked = [family for family in plate.families if family.optimum]
        if not peaked:
            return []
        return [wording.PEAKS if len(peaked) > 1 or peaked[0].variable else wording.LONE_PEAK]

    def relations(self, plate: F) -> list[Relation]:
        return list(dict.fromkeys(family.problem.relation for family in plate.families))

    def measure(self, plate: F, intent: "Intent", ink: "PageInk") -> "Measure":
        from nomograms.kinds.family.proof.measure import measure

        return measure(plate, intent, ink)


class FamilyKind(DrawnAsCurves[FamilyChart]):
    name = "family"
    keys: ClassVar[type[Model]] = FamilyKeys
    telling_keys = ("x", "y")
    keys_with_units = ("x", "y", "curves")

    def locate_files(self, tables: Tables, folder: Path) -> None:
        locate_points(tables, folder)

    def inherit(self, tables: Tables, base: Tables, others: Collection[str]) -> None:
        """An axis is merged key by key, unless it is for another variable. Curves that all have formulas are added."""
        own, inherited = (
            each if isinstance(each, list) else [each] for each in (tables.get("curves"), base.get("curves"))
        )
        if own and "curves" in base and all(isinstance(each, dict) and "formula" in each for each in own):
            tables["curves"] = [*own, *inherited]
        for key in ("x", "y"):
            old, new = base.get(key), tables.get(key)
            if isinstance(old, dict) and isinstance(new, dict) and new.get("variable") in (None, old.get("variable")):
                tables[key] = old | new
        if "x" in base and base.get("kind") and set(others) & set(base) and set(FamilyKeys.model_fields) & set(tables):
            del base["kind"]  # it can be drawn either way, and this file speaks of the family chart
        if "x" in base and {"x", "y", "curves"} & set(tables):
            for key in others:
                base.pop(key, None)  # they were the same ranges, drawn another way

    def ranges(self, template: Template) -> list[tuple[str, list[Any]]]:
        keys = template.keys_of(FamilyKeys)
        ranges = [(axis.variable, axis.range or []) for axis in (keys.x, keys.y) if axis]
        for curves in _of_the_relation(keys)[:1]:
            ranges.append((curves.variable or "", [*(curves.range or []), *(entry.value for entry in curves.values)]))
        return ranges

    def outline(self, template: Template) -> list[AxisSpec]:
        keys, reader = template.keys_of(FamilyKeys), template.reader()
        own = _of_the_relation(keys)
        if keys.points or keys.crossings or len(own) < len(keys.curves):
            caution("a nomogram leaves out [[points]], crossings, and curves that have formulas of their own")
        curves = own[0] if own else CurvesSpec()
        variable = reader.relation.variable(curves.variable) if curves.variable else None
        is_lone_curve = len(own) <= 1 and not (variable or curves.relation or curves.given)
        if not (keys.x and keys.y) or not (is_lone_curve or (variable and not variable.choices and not variable.only)):
            raise InputError(
                "a nomogram needs one curve, or curves of a quantity that varies smoothly, and this chart has neither; "
                "use a family chart"
            )
        x, y = (axis.model_copy(update={"beside": []}) for axis in (keys.x, keys.y))
        if not variable:
            return [x, y]
        ends = curves.range
        if values := sorted((entry.value for entry in curves.values), key=lambda v: float(reader.read(variable, v)[0])):
            ends = [values[0], values[-1]] if len(values) > 1 else None
        return [x, AxisSpec(variable=variable.name, range=ends, unit=curves.unit), y]

    def from_outline(self, outline: Sequence[AxisSpec]) -> Model:
        if len(outline) == 2:
            return FamilyKeys(x=outline[0], y=outline[1])
        if len(outline) != 3:
            raise InputError(
                f"a family chart shows three variables, and this has {len(outline)}; hold the others fixed"
            )
        x, third, y = outline
        return FamilyKeys(x=x, y=y, curves=[CurvesSpec(variable=third.variable, range=third.range)])

    def main_case(self, plate: FamilyChart) -> str:
        first, *others = plate.families
        return first.curves[0].label if others and not first.variable else ""

    def build(self, template: Template, request: Request) -> list[FamilyChart]:
        return family_charts(template, request)


def _on_its_scale(plate: FamilyChart, example: Example, axis: Axis) -> str:
    """A value that is entered, and its power of ten too if that is how the scale is numbered there."""
    words, unit = value_in_words(plate, example, axis.name), axis.scale.unit
    number, limits = float(unit.from_si(example.values[axis.name])), limits_for(*axis.scale.ends_in(unit))
    if not in_parts(number, limits)[1] or in_parts(number, IN_FULL)[1]:  # the words have a power already
        return words
    return wording.AS_THE_SCALE_HAS_IT.format(value=words, power=written(float(f"{number:.{ENTERED}g}"), limits))


def _of_the_relation(keys: FamilyKeys) -> list[CurvesSpec]:
    return [each for each in keys.curves if each.formula is None]
