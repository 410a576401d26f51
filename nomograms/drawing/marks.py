"""What is on a sheet, in millimetres with y upwards. A point is a complex number, x + iy.

A mark's tag says what it stands for (`curve.0.3`, `tick.x`), so that checks can find it again.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from nomograms.drawing.fonts import Face
from nomograms.records import record

MM_PER_INCH = 25.4
MM_PER_POINT = MM_PER_INCH / 72
Stroke = Sequence[complex]


class Pen(NamedTuple):
    colour: str
    width: float
    dash: tuple[float, ...] = ()


class Lines(NamedTuple):
    strokes: Sequence[Stroke]
    pen: Pen
    tag: str = ""


class Fills(NamedTuple):
    outlines: Sequence[Stroke]
    colour: str
    tag: str = ""


class Text(NamedTuple):
    """One run in one face. It starts at `origin` on the baseline and runs along the unit vector `along`."""

    origin: complex
    text: str
    face: Face
    size: float  # points
    colour: str
    width: float
    along: complex = 1
    tag: str = ""

    def changed(self, by: complex, tag: str) -> "Text":
        """Moved, and with that tag."""
        origin, text, face, size, colour, width, along, _ = self
        return Text(origin + by, text, face, size, colour, width, along, tag)


class Link(NamedTuple):
    low: complex
    high: complex
    target: str


class Group(NamedTuple):
    offset: complex
    marks: Sequence["Mark"]


Single = Lines | Fills | Text | Link
Mark = Single | Group


def with_offsets(marks: Iterable[Mark], by: complex = 0) -> list[tuple[Single, complex]]:
    """Every mark in painting order, and how far the groups that hold it move it."""
    found: list[tuple[Single, complex]] = []
    _gather(marks, by, found)
    return found


def _gather(marks: Iterable[Mark], by: complex, found: list[tuple[Single, complex]]) -> None:
    for mark in marks:
        if isinstance(mark, Group):
            _gather(mark.marks, by + mark.offset, found)
        else:
            found.append((mark, by))


def moved(mark: Single, by: complex) -> Single:
    if not by:
        return mark
    if isinstance(mark, Text):
        return mark.changed(by, mark.tag)
    if isinstance(mark, Link):
        return Link(mark.low + by, mark.high + by, mark.target)
    if isinstance(mark, Lines):
        return Lines([[point + by for point in stroke] for stroke in mark.strokes], mark.pen, mark.tag)
    return Fills([[point + by for point in outline] for outline in mark.outlines], mark.colour, mark.tag)


def flattened(marks: Iterable[Mark], by: complex = 0) -> list[Single]:
    """Every mark in painting order, where it finally stands."""
    return [moved(mark, offset) for mark, offset in with_offsets(marks, by)]


def turned(marks: Iterable[Mark], height: float) -> Iterator[Mark]:
    """The marks of a drawing of that `height`, turned a quarter so that its head is to the left."""

    def turn(point: complex) -> complex:
        return height + 1j * point

    for mark in flattened(marks):
        if isinstance(mark, Text):
            yield mark._replace(origin=turn(mark.origin), along=1j * mark.along)
        elif isinstance(mark, Link):
            yield Link(
                turn(complex(mark.low.real, mark.high.imag)), turn(complex(mark.high.real, mark.low.imag)), mark.target
            )
        elif isinstance(mark, Lines):
            yield mark._replace(strokes=[list(map(turn, stroke)) for stroke in mark.strokes])
        else:
            yield mark._replace(outlines=[list(map(turn, outline)) for outline in mark.outlines])


@record
class Drawing:
    width: float
    height: float
    marks: Sequence[Mark]
    title: str = ""
    description: str = ""


class Box(NamedTuple):
    """Marks that are set as one piece. They start at x = 0, and reach `above` and `below` y = 0."""

    width: float
    above: float
    below: float
    marks: Sequence[Mark] = ()

    @property
    def height(self) -> float:
        return self.above + self.below

    def at(self, origin: complex) -> Group:
        return Group(origin, self.marks)

    def hung(self, top_left: complex) -> Group:
        return Group(top_left - 1j * self.above, self.marks)

    def raised(self, by: float) -> "Box":
        return Box(self.width, self.above + by, self.below - by, [self.at(1j * by)])

    def indented(self, by: float) -> "Box":
        return Box(self.width + by, self.above, self.below, [self.at(by)])

    def linked(self, target: str) -> "Box":
        return self._replace(marks=[*self.marks, Link(-1j * self.below, complex(self.width, self.above), target)])


def gap(width: float = 0, height: float = 0) -> Box:
    return Box(width, 0, height)


def row(boxes: Iterable[Box]) -> Box:
    """Side by side on one baseline."""
    width, above, below, marks = 0.0, 0.0, 0.0, []
    for box in boxes:
        if box.marks:
            marks.append(Group(width, box.marks))
        width, above, below = width + box.width, max(above, box.above), max(below, box.below)
    return Box(width, above, below, marks)


def stack(boxes: Iterable[Box], between: float = 0) -> Box:
    """One under another, hanging from y = 0."""
    width, depth, marks = 0.0, -between, []
    for box in boxes:
        marks.append(box.hung(-1j * (depth + between)))
        width, depth = max(width, box.width), depth + between + box.height
    return Box(width, 0, max(depth, 0), marks)


def rule(width: float, pen: Pen, above: float = 0, below: float = 0) -> Box:
    return Box(width, above, below, [Lines([[0, width]], pen)])
