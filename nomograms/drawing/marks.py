"""What is on a sheet, in millimetres with y upwards. A point is a complex number, x + iy.

A mark's tag says what it stands for (`curve.0.3`, `tick.x`), so that checks can find it again.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap
from typing import NamedTuple

from nomograms.drawing.fonts import Face
from nomograms.records import made, record

MM_PER_INCH = 25.4
MM_PER_POINT = MM_PER_INCH / 72
Stroke = Sequence[complex]
SCOPE_ENDS = ":"  # as in `figure-1:curve.0.3`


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
        return made(Text, (origin + by, text, face, size, colour, width, along, tag))


class Link(NamedTuple):
    low: complex
    high: complex
    target: str


class Group(NamedTuple):
    offset: complex
    marks: Sequence["Mark"]
    tag: str = ""  # for those of its words that have none
    scope: str = ""  # that goes before the tag of each of its marks


Single = Lines | Fills | Text | Link
Mark = Single | Group


def ungrouped(marks: Iterable[Mark], by: complex = 0) -> list[tuple[Single, complex, str]]:
    """Every mark in painting order, how far the groups that hold it move it, and the tag that they leave it with."""
    found: list[tuple[Single, complex, str]] = []
    _gather(marks, by, "", "", found)
    return found


def _gather(
    marks: Iterable[Mark], by: complex, of_words: str, prefix: str, found: list[tuple[Single, complex, str]]
) -> None:
    for mark in marks:
        if isinstance(mark, Text):
            found.append((mark, by, prefix + (mark.tag or of_words)))
        elif isinstance(mark, Group):
            offset, inner, tag, scope = mark
            if scope:
                _gather(inner, by + offset, tag, prefix + scope + SCOPE_ENDS, found)
            elif inner:
                _gather(inner, by + offset, tag or of_words, prefix, found)
        else:
            found.append((mark, by, "" if isinstance(mark, Link) else prefix + mark.tag))


def changed(mark: Single, by: complex, tag: str) -> Single:
    """Moved, and with that tag."""
    if isinstance(mark, Link):
        return Link(mark.low + by, mark.high + by, mark.target)
    if not by:
        return mark if mark.tag == tag else mark._replace(tag=tag)
    if isinstance(mark, Text):
        return mark.changed(by, tag)
    if isinstance(mark, Lines):
        return Lines([[point + by for point in stroke] for stroke in mark.strokes], mark.pen, tag)
    return Fills([[point + by for point in outline] for outline in mark.outlines], mark.colour, tag)


def flattened(marks: Iterable[Mark], by: complex = 0) -> list[Single]:
    """Every mark in painting order, where it finally stands."""
    return list(starmap(changed, ungrouped(marks, by)))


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
        return made(Group, (origin, self.marks, "", ""))

    def hung(self, top_left: complex) -> Group:
        return made(Group, (top_left - 1j * self.above, self.marks, "", ""))

    def raised(self, by: float) -> "Box":
        return Box(self.width, self.above + by, self.below - by, [self.at(1j * by)])

    def indented(self, by: float) -> "Box":
        return made(Box, (self.width + by, self.above, self.below, [self.at(by)]))

    def linked(self, target: str) -> "Box":
        return self._replace(marks=[*self.marks, Link(-1j * self.below, complex(self.width, self.above), target)])


def gap(width: float = 0, height: float = 0) -> Box:
    return made(Box, (width, 0, height, ()))


def row(boxes: Iterable[Box]) -> Box:
    """Side by side on one baseline."""
    width, above, below, marks = 0.0, 0.0, 0.0, []
    for its_width, its_above, its_below, its_marks in boxes:
        if its_marks:
            marks.append(made(Group, (width, its_marks, "", "")))
        width += its_width
        above, below = its_above if its_above > above else above, its_below if its_below > below else below
    return made(Box, (width, above, below, marks))


def stack(boxes: Iterable[Box], between: float = 0) -> Box:
    """One under another, hanging from y = 0."""
    width, depth, marks = 0.0, -between, []
    for its_width, above, below, its_marks in boxes:
        if its_marks:
            marks.append(made(Group, (-1j * (depth + between + above), its_marks, "", "")))
        width, depth = its_width if its_width > width else width, depth + between + (above + below)
    return made(Box, (width, 0, max(depth, 0), marks))


def rule(width: float, pen: Pen, above: float = 0, below: float = 0) -> Box:
    return Box(width, above, below, [Lines([[0, width]], pen)])
