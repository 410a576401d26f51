"""What a kind of chart must do. Each folder in `kinds` has one subclass, and no other code asks which it has."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from nomograms.charts.body import Body
from nomograms.charts.plate import Example, Plate
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Box, gap
from nomograms.drawing.sentences import Gap
from nomograms.drawing.theme import Theme
from nomograms.files.toml import Model
from nomograms.formulas.relation import Relation
from nomograms.formulas.solution import Solution
from nomograms.formulas.units import Unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from nomograms.charts.proof.finding import Measure
    from nomograms.charts.proof.ink import PageInk
    from nomograms.charts.proof.intent import Intent
    from nomograms.charts.templates.request import Request
    from nomograms.charts.templates.spec import AxisSpec
    from nomograms.charts.templates.template import Template

P = TypeVar("P", bound=Plate)
Tables = dict[str, Any]  # of a TOML file, before they are checked


class FurtherValue(NamedTuple):
    """Something more that an example's answer gives, such as the next size up."""

    pattern: str  # with the gap {value}
    value: float
    unit: Unit
    text: str
    digits: int


class Kind(ABC, Generic[P]):
    name: ClassVar[str]
    stands_for: ClassVar[tuple[str, ...]] = ()  # other kinds that it may be asked for as, and stay itself
    effort: ClassVar[int] = 1  # of laying out a plate, roughly, so that the slow ones of a book are begun first
    without_relation: ClassVar[str] = ""  # if its templates have none, what to tell a user who asks for it

    # Its keys in a template.

    keys: ClassVar[type[Model]]
    telling_keys: ClassVar[tuple[str, ...]]  # a file that has one of these is of this kind, unless it says otherwise
    borrowed_keys: ClassVar[tuple[str, ...]] = ()  # those of another kind that it heeds too
    keys_with_units: ClassVar[tuple[str, ...]]  # the first unit in these tells a file's system

    def locate_files(self, tables: Tables, folder: Path) -> None:
        """Make the paths among its keys relative to the `folder` of their file."""

    def inherit(self, tables: Tables, base: Tables, others: Collection[str]) -> None:
        """Adjust a file and the `base` that it extends, before the one is laid over the other.

        `others` are the keys of every other kind.
        """

    def ranges(self, template: "Template") -> list[tuple[str, list[Any]]]:
        """Variables, each with the values that the template types for it."""
        return []

    @abstractmethod
    def outline(self, template: "Template") -> list["AxisSpec"]:
        """Its variables and their ranges, in the order of reading, for another kind to draw."""

    @abstractmethod
    def from_outline(self, outline: Sequence["AxisSpec"]) -> Model:
        """Its keys, for a template that was written for another kind."""

    # Its plates.

    @abstractmethod
    def build(self, template: "Template", request: "Request") -> list[P]: ...

    @abstractmethod
    def lay_out(self, plate: P, area: Rect, theme: Theme) -> Body:
        """The chart itself, without title block or footer."""

    def annex(self, plate: P, width: float, height: float, theme: Theme) -> Box:
        """Whatever stands between the chart and the footer."""
        return gap()

    @abstractmethod
    def plot(self, plate: P, axes: "Axes", grey: bool) -> Sequence[str]:
        """Draw into a user's matplotlib Axes. Gives the labels of any curves that are left out."""

    def solve(self, template: "Template", typed: Mapping[str, Any], find: str | None) -> Solution | None:
        """The answer to `nomograms solve`; None if that is to come from the template's relation."""
        return None

    def further_settings(self, plate: P) -> list[str]:
        """Variables that a user would set, though the plate does not hold them fixed."""
        return []

    def main_case(self, plate: P) -> str:
        """The label of the curve or scale that an example is read on, where others stand for other cases."""
        return ""

    # Its sentences.

    @abstractmethod
    def description(self, plate: P) -> str:
        """For a reader who cannot see the figure."""

    @abstractmethod
    def steps(self, plate: P, index: int, answer: Gap) -> list[Gap]:
        """A sentence for each disc of an example. The last one gives the `answer`."""

    def entered(self, plate: P, example: Example) -> list[str]:
        """The variables that an example gives, in the order in which a reader uses them."""
        return [name for name in plate.problem.drawn if name != example.asked]

    def label_for(self, plate: P, name: str, value: Any) -> str:
        """The words by which the chart calls a value, if it does not call it by its number."""
        return ""

    def further_values(self, plate: P, example: Example) -> list[FurtherValue]:
        return []

    def notes(self, plate: P) -> list[str]:
        """For the footer, on what the chart's own marks mean."""
        return []

    def dashes(self, plate: P) -> bool:
        """Whether what lies beyond the formula's range is dashed, as the footer may then say."""
        return any(relation.limits for relation in self.relations(plate))

    def longest_remark(self, plate: P) -> str:
        """No shorter than `Body.remark` can be, for room is kept before the chart is laid out."""
        return ""

    def relations(self, plate: P) -> list[Relation]:
        """Those whose formulas, ranges and sources the footer gives."""
        return [plate.relation]

    # The proof of its ink.

    @abstractmethod
    def measure(self, plate: P, intent: "Intent", ink: "PageInk") -> "Measure": ...

    def computed_by(self, plate: P) -> list[Relation]:
        """The relations that its printed formulas must agree with."""
        return self.relations(plate)
