"""What a family chart has beyond any plate: families of curves, shaded zones, readings and crossings."""

from collections.abc import Mapping
from dataclasses import field
from typing import NamedTuple

from nomograms.charts.plate import Axis, Plate
from nomograms.charts.problem import Problem
from nomograms.formulas.relation import Values
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.records import record

MOST_READINGS = 2000  # drawn on one chart


class Curve(NamedTuple):
    value: Value | None
    label: str = ""  # in place of the value
    brief: str = ""  # for where the label has no room


class Lettering(NamedTuple):
    """Where a family would like its labels, if not where others have them. They may have leaders as a last resort."""

    share: float  # of the way along each curve
    past_the_end: bool = False  # will do too; and comes first, if the share is 1


@record
class Family:
    problem: Problem
    variable: Variable | None  # None for a lone curve
    unit: Unit = PLAIN
    curves: tuple[Curve, ...] = ()
    span: tuple[float, float] | None = None  # in `unit`; round values within it are added to `curves`
    also: tuple[Variable, Unit] | None = None  # a second value in each label
    within: tuple[float, float] | None = None  # of x
    reach: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # of other variables, where curves stop
    is_cut: bool = False  # its span, to the range of the formula
    optimum: bool = False
    margin: bool = False  # it is numbered down the right edge
    lettering: Lettering | None = None
    is_added: bool = False  # by a formula of its own, and not for reading answers from

    @property
    def name(self) -> str:
        """Of its variable; empty for a lone curve."""
        return self.variable.name if self.variable else ""

    @property
    def numbers(self) -> list[float]:
        """The values of its listed curves, unless they are names."""
        return [curve.value for curve in self.curves if isinstance(curve.value, float)]

    def known(self, value: object) -> Values:
        return {self.variable.name: value} if self.variable else {}


class Zone(NamedTuple):
    name: str
    low: float
    high: float
    label: str


class Readings(NamedTuple):
    """One set, in SI."""

    x: Array
    y: Array
    shape: str  # of its symbol
    label: str = ""  # for the key
    quiet: bool = False  # small and black


class Residuals(NamedTuple):
    """For a strip under the chart, on the same scale of x."""

    axis: Axis
    readings: tuple[Readings, ...]


class Spot(NamedTuple):
    """A point that is picked out with a dot."""

    x: float
    y: float
    name: str = ""


@record(kw_only=True)
class FamilyChart(Plate):
    """Its two axes are x and y. An example is traced on the first of its families."""

    families: tuple[Family, ...]
    zones: tuple[Zone, ...] = ()
    readings: tuple[Readings, ...] = ()
    residuals: Residuals | None = None
    spots: tuple[Spot, ...] = ()
    crossings: bool = False  # whether to mark and state them

    def has_crossings_of(self, one: int, other: int) -> bool:
        """Of two families, by their places. Where a user has added curves, only those are of interest."""
        added = [place for place, family in enumerate(self.families) if family.is_added]
        return one != other and (not added or one in added or other in added)
