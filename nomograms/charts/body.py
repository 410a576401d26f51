"""What any kind of chart hands to the sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from nomograms.charts.plate import Example
from nomograms.charts.pointing import Pointer
from nomograms.drawing.marks import Mark
from nomograms.errors import InputError
from nomograms.formulas.units import Unit
from nomograms.records import record


class TooSmallError(InputError):
    """The chart does not fit. A sheet with fewer words around it still may."""


class Ruler(NamedTuple):
    """The numbers that the strokes of one tagged mark stand for, in their order."""

    tag: str
    axis: int
    unit: Unit
    numbers: Sequence[float]


@record
class Body:
    marks: Sequence[Mark]
    precision: str  # a sentence for the footer
    rulers: Sequence[Ruler]
    left_out: Sequence[str] = ()  # curves that were asked for by value
    remark: str = ""  # for the footer, however brief it is
    warnings: Sequence[str] = ()
    error: float = 0  # mm, by which the chart is known to stray from its formula
    cramped: bool = False  # it has left out something that is worth more than a full footer
    is_all_solid: bool = False  # so that its footer needs no key to dashes
    examples: tuple[Example, ...] | None = None  # the plate's, if their words depend on what is drawn
    pointer: Pointer | None = None  # if it can be read by pointing at it
