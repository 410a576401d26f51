"""Engraving the scales of a nomogram: stems, ticks, numbers and named marks."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.charts.body import Ruler, TooSmallError
from nomograms.charts.plate import Axis
from nomograms.charts.rounding import plainness
from nomograms.drawing.geometry import Points, Rect
from nomograms.drawing.marks import Lines, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.theme import Theme
from nomograms.formulas.units import Array, Unit
from nomograms.kinds.alignment import wording
from nomograms.kinds.alignment.engraving import leaders
from nomograms.kinds.alignment.engraving.breadths import breadth
from nomograms.kinds.alignment.engraving.course import Course
from nomograms.kinds.alignment.engraving.lettering import Space
from nomograms.kinds.alignment.engraving.sides import TICKS, Side, notation_of

LEFT, RIGHT = -1, 1
FEWEST_NUMBERS = 2
# In mm.
SHORTEST = 2.0
DASH = (1.5, 1.1)  # with wider gaps than a curve has, which ticks would hide


class Stem(NamedTuple):
    """One scale, where it stands on the sheet."""

    tag: str  # such as s2; its marks are tagged stem.s2, tick.s2.0, number.s2.0 and so on
    axis: Axis
    path: Callable[[Array], Points]  # from shares along the axis to points in mm
    ends: tuple[float, float]  # the shares between which it is drawn, the lesser first
    side: int  # of its own unit. A second unit, or else its named marks, has the other side.
    valid: Callable[[Array], NDArray[np.bool_]]  # from shares, to where the formula holds
    one_sided: bool = False  # a number that is crowded out may not cross to its other side
    lined: bool = True  # False where it shares the line of another stem


class Engraving(NamedTuple):
    marks: list[Mark]
    rulers: list[Ruler]
    texts: list[Rect]  # the room that its words take
    strokes: list[list[complex]]  # of stems, ticks and leaders
    left_out: Sequence[str] = ()  # named marks that were asked for, and have no room


def units_of(axis: Axis) -> list[Unit]:
    """Its own, and then its second if it has one."""
    return [axis.scale.unit, *[second.unit for second in axis.seconds if not second.label][:1]]


def breadths(axis: Axis, theme: Theme) -> tuple[float, float]:
    """The mm that a scale needs on the side of its own unit, and on the other."""
    own, *second = (breadth(axis.scale, unit, theme) for unit in units_of(axis))
    return own, second[0] if second else leaders.breadth(axis, theme)


def units_in_heading(stem: Stem) -> str:
    """As 'gpm | mgd', the left-hand one first; empty for a plain number."""
    names = [notation_of(stem.axis.scale, unit, stem.ends).heading for unit in units_of(stem.axis)]
    return joined_units(names if stem.side == LEFT else names[::-1])


def joined_units(names: Sequence[str]) -> str:
    return " | ".join(name or wording.WITHOUT_A_UNIT for name in names) if any(names) else ""


class _Work(NamedTuple):
    """A stem while it is being engraved."""

    stem: Stem
    course: Course
    sides: list[Side]
    others: Segments  # the segments of every other stem


def engrave(
    stems: Sequence[Stem], area: Rect, taken: Sequence[Rect], barred: Sequence[Sequence[complex]], theme: Theme
) -> Engraving:
    """No word leaves the `area`, or meets what is `taken`, a `barred` line, a stem, a tick or another word."""
    works = _begun(stems, theme)
    space = Space(area, taken, [*barred, *(line for work in works for line in _ground_of(work))])
    _print_numbers(works, space)
    marks: list[Mark] = []
    rulers: list[Ruler] = []
    strokes: list[list[complex]] = []
    left_out: list[str] = []
    for stem, course, sides, others in works:
        for piece, holds in course.pieces() if stem.lined else ():
            marks.append(Lines([piece], theme.frame._replace(dash=() if holds else DASH), f"stem.{stem.tag}"))
            strokes.append(piece)
        for side in sides:
            if len(side.printed) < FEWEST_NUMBERS:
                raise _too_short(stem)
            own, ruler, ticks = side.engraved(others)
            marks += own
            rulers.append(ruler)
            strokes += ticks
        if stem.axis.marks and len(sides) == 1:
            named = leaders.set_marks(stem.axis, course, -stem.side, space, others, theme)
            marks += leaders.marks_of(named, stem.tag, theme)
            strokes += [each.leader for each in named]
            left_out += _missed(stem, {each.order for each in named})
    return Engraving(marks, rulers, space.taken.listed[len(taken) :], strokes, left_out)


def _too_short(stem: Stem) -> TooSmallError:
    return TooSmallError(
        f"the scale of {stem.axis.variable.noun} has no room for its numbers; "
        "use a larger size, or ranges that are more alike"
    )


def _begun(stems: Sequence[Stem], theme: Theme) -> list[_Work]:
    courses = [Course(stem.path, stem.ends, stem.valid) for stem in stems]
    works = []
    for stem, course in zip(stems, courses, strict=True):
        if course.length < SHORTEST:
            raise _too_short(stem)
        sides = [
            Side(f"{stem.tag}.{order}", stem.axis.scale, unit, course, side, theme)
            for order, (unit, side) in enumerate(zip(units_of(stem.axis), (stem.side, -stem.side), strict=False))
        ]
        works.append(_Work(stem, course, sides, Segments(other.outline for other in courses if other is not course)))
    return works


def _ground_of(work: _Work) -> list[list[complex]]:
    """Lines that keep words off a stem and its ticks. The ticks themselves depend on which numbers are printed."""
    reaches = (TICKS[0] / 3, 2 * TICKS[0] / 3, TICKS[0])
    return [work.course.outline, *(line for side in work.sides for line in work.course.beside(side.side, reaches))]


def _print_numbers(works: Sequence[_Work], space: Space) -> None:
    """The roundest of all the scales go first. What is left may cross to a bare side, and then the ends get theirs."""
    queue = []
    for work in works:
        for order, side in enumerate(work.sides):
            side.survey(side.graduation.numbers)
            for number in side.graduation.numbers:
                queue.append(((number not in side.graduation.principal, order, plainness(number)), work, side, number))
    queue.sort(key=lambda entry: entry[0])
    crowded_out = [
        (work, side, number) for _, work, side, number in queue if not side.print(number, space, work.others)
    ]
    for work, side, number in crowded_out:
        if _has_a_bare_side(work):
            side.print(number, space, work.others, across=True)
    for work in works:
        for side in work.sides:
            _print_ends(work, side, space)


def _has_a_bare_side(work: _Work) -> bool:
    return len(work.sides) == 1 and not work.stem.axis.marks and not work.stem.one_sided


def _print_ends(work: _Work, side: Side, space: Space) -> None:
    for choices in side.graduation.for_the_ends(list(side.printed)):
        side.survey(choices)
        for number in choices:
            if side.print(number, space, work.others):
                break
            if _has_a_bare_side(work) and side.print(number, space, work.others, across=True):
                break


def _missed(stem: Stem, drawn: set[int]) -> list[str]:
    return [mark.label for order, mark in enumerate(stem.axis.marks) if mark.asked and order not in drawn]
