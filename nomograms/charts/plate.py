"""A plate: everything that a diagram shows, with values in SI, before it is given a size."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from nomograms.charts.problem import Problem
from nomograms.charts.scale import Scale
from nomograms.drawing.fonts import Face
from nomograms.formulas.digits import digits_within
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.units import System, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.records import record

if TYPE_CHECKING:
    from nomograms.charts.kind import Kind

READ_OFF, ENTERED = 3, 5  # significant figures of an answer, and of a value that a reader enters with
NARROW_WINDOW = 0.2  # as a share of its greater end


class SecondScale(NamedTuple):
    """Another reading of the same line: in another unit, or for another value of a coefficient."""

    unit: Unit
    label: str = ""
    name: str = ""  # of a scale that may be used in place of the first, and so gives no reading of an example

    @property
    def heading(self) -> str:
        return self.label or self.name


class NamedMark(NamedTuple):
    """A value that a scale calls by name, such as a standard size or a material."""

    value: float
    label: str
    asked: bool = False  # for in the template
    brief: str = ""  # a shorter label, for where the other has no room


@record
class Axis:
    variable: Variable
    scale: Scale
    label: str = ""  # in place of the variable's
    seconds: tuple[SecondScale, ...] = ()
    marks: tuple[NamedMark, ...] = ()  # those that matter most come first

    @property
    def name(self) -> str:
        return self.variable.name


class Condition(NamedTuple):
    """A value that is in force all over the chart, as it is printed."""

    variable: Variable
    text: str
    headline: bool  # in the title block as well as the footer
    changed: bool  # by the user
    is_locked: bool = False  # it is looked up from a value that no setting may displace


class Example(NamedTuple):
    values: Values
    asked: str
    valid: bool
    beside: tuple[float, ...] | None = None  # the drawn values on either side, if it enters with one that is not drawn


@record(kw_only=True)
class Plate:
    """What a chart of any kind has. Each kind adds its own parts in a subclass."""

    kind: "Kind[Any]"
    id: str
    title: str
    problem: Problem
    axes: tuple[Axis, ...]
    system: System
    units: Mapping[str, Unit]  # in which each variable is printed
    subtitle: str = ""
    note: str = ""
    conditions: tuple[Condition, ...] = ()
    examples: tuple[Example, ...] = ()
    shows: tuple[str, ...] = ()  # further answers to an example
    font: Face | None = None
    place: str = ""  # the file or id, for messages
    shipped: bool = False
    landscape: bool = False
    stand_in: "Callable[[], Plate] | None" = None  # for a book to print, if its settings leave this one undrawable

    @property
    def relation(self) -> Relation:
        return self.problem.relation

    def show(self, name: str, value: Value, digits: int = READ_OFF) -> str:
        return self.relation.by_name[name].show(value, self.units[name], self.digits(name, value, digits))

    def digits(self, name: str, value: Value, least: int = READ_OFF) -> int:
        """More than the `least` where the chart covers a narrow range far from zero, such as of levels above the sea.

        So too near the top of a logit scale, where 99.98 % is not 100 %.
        """
        digits, unit = least, self.units[name]
        if name in self.problem.windows and not isinstance(value, str):
            low, high = map(unit.from_si, self.problem.windows[name])
            if high - low < NARROW_WINDOW * abs(high):
                digits = max(digits, digits_within(unit.from_si(float(value)), high - low, READ_OFF))
        if not isinstance(value, str) and any(axis.name == name and axis.scale.logit for axis in self.axes):
            digits = max(digits, digits_within(float(value), 1 - float(value), READ_OFF - 1))
        return digits

    def noun(self, name: str) -> str:
        return self.relation.by_name[name].noun

    def step_order(self, example: Example) -> list[str]:
        """The variables in the order in which an example meets them."""
        return [*self.kind.entered(self, example), example.asked]

    def show_in_example(self, example: Example, name: str) -> str:
        is_entered = name in self.problem.drawn and name != example.asked
        return self.show(name, example.values[name], ENTERED if is_entered else READ_OFF)

    def first_step(self, index: int) -> int:
        """The number on the first disc of an example. They run on from one example to the next."""
        return 1 + index * len(self.problem.drawn)
