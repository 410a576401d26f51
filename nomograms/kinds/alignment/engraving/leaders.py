"""Setting the named marks of a scale beside its stem, each on a leader that bends where they crowd."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms.charts.plate import Axis
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Lines, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.text import line, shortened
from nomograms.drawing.theme import Style, Theme
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.engraving import lettering
from nomograms.kinds.alignment.engraving.course import Course

# In mm.
KNEE, ELBOW, TIP = 1.5, 4.2, 4.9  # how far out a leader bends, bends back, and ends
STRAIGHT_TIP = 2.3  # where no leader of a scale has to bend
NAME_GAP = 0.5
FARTHEST = 5.0  # along the stem, from a mark to its name
FARTHEST_SIZE = 1.5  # a standard size can be found among the numbers, and is not worth a tangle of leaders
APART = 1.0  # from the numbers of another scale
LONGEST_NAME = 42.0
TYPE_SIZE = 6.5  # points
HAIR = 1e-9  # as a share of the scale


class Named(NamedTuple):
    """One mark as it is set."""

    order: int  # among the marks of its axis
    name: str
    leader: list[complex]
    rect: Rect


@cache
def style_of(theme: Theme) -> Style:
    return theme.tick._replace(size=TYPE_SIZE, variant="italic")


def breadth(axis: Axis, theme: Theme) -> float:
    """The mm that the marks of an axis need beside its stem."""
    if not axis.marks:
        return 0
    return TIP + NAME_GAP + max(map(style_of(theme).width, _names(axis, theme)))


def _names(axis: Axis, theme: Theme) -> list[str]:
    return [shortened(mark.label, style_of(theme), LONGEST_NAME) for mark in axis.marks]


def set_marks(
    axis: Axis, course: Course, side: int, space: lettering.Space, stems: Segments, theme: Theme
) -> list[Named]:
    """As many as have room, the first in the list before the later. They are added to the `space`."""
    style, names = style_of(theme), _names(axis, theme)
    shares = axis.scale.share(np.array([mark.value for mark in axis.marks]))
    places = course.place_of(shares)
    feet, normals = course.path(np.clip(shares, *course.shares[[0, -1]])), course.normals(places, side)
    rooms = np.array(
        [lettering.pitch(style.width(name), style, 1j * out) for name, out in zip(names, normals, strict=True)]
    )
    reaches = np.array([FARTHEST if mark.asked or mark.label[:1].isalpha() else FARTHEST_SIZE for mark in axis.marks])
    on_the_stem = (shares >= course.shares[0] - HAIR) & (shares <= course.shares[-1] + HAIR)
    wanted = np.nonzero(on_the_stem & (lettering.free_run(feet, normals, stems) > TIP))[0].tolist()

    def arranged() -> Iterator[Named]:
        chosen = _those_with_room(wanted, places, rooms, reaches, course.length)
        moved = _spread(places[chosen], rooms[chosen], course.length)
        bends = bool(np.abs(moved - places[chosen]).max() > HAIR)
        for order, base, out in zip(chosen, course.point_at(moved), course.normals(moved, side).tolist(), strict=True):
            foot = complex(feet[order])
            bent = [foot, foot + KNEE * normals[order], base + ELBOW * out, base + TIP * out]
            leader = [complex(point) for point in (bent if bends else [foot, foot + STRAIGHT_TIP * out])]
            rect = lettering.beyond(leader[-1] + NAME_GAP * out, out, style.width(names[order]), style)
            yield Named(order, names[order], leader, rect)

    while wanted:
        named = list(arranged())
        blocked = _first_blocked(named, space)
        if blocked is None:
            for each in named:
                space.taken.add(each.rect)
            space.add_lines(each.leader for each in named)
            return named
        if 0 < len(brief := axis.marks[blocked].brief) < len(names[blocked]):
            names[blocked] = brief
        else:
            wanted.remove(blocked)
    return []


def marks_of(named: Sequence[Named], tag: str, theme: Theme) -> list[Mark]:
    marks: list[Mark] = []
    style = style_of(theme)
    for order, name, leader, rect in named:
        own = f"mark.{tag}.{order}"
        marks += [Lines([leader], theme.hairline, own), lettering.standing_in(rect, line(name, style, own), style)]
    return marks


def _those_with_room(wanted: Sequence[int], places: Array, rooms: Array, reaches: Array, length: float) -> list[int]:
    """In their order along the stem."""
    chosen: list[int] = []
    for order in wanted:
        trial = sorted([*chosen, order], key=lambda each: places[each])
        if (np.abs(_spread(places[trial], rooms[trial], length) - places[trial]) <= reaches[trial]).all():
            chosen = trial
    return chosen


def _spread(places: Array, rooms: Array, length: float) -> Array:
    """The nearest places that leave each name its room. Names that meet move on as one block, about their middle."""
    packed = np.cumsum(rooms) - rooms / 2 - rooms[0] / 2
    blocks: list[list[float]] = []
    for start in (places - packed).tolist():
        blocks.append([start])
        while len(blocks) > 1 and sum(blocks[-2]) / len(blocks[-2]) > sum(blocks[-1]) / len(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    starts = np.array([sum(block) / len(block) for block in blocks for _ in block])
    return np.asarray(np.clip(starts, 0, max(length - packed[-1], 0)) + packed)


def _first_blocked(named: Sequence[Named], space: lettering.Space) -> int | None:
    """Of those whose name or leader meets something, the one that matters least."""
    for order, _, leader, rect in sorted(named, reverse=True):
        others = [each.rect for each in named if each.order != order]
        has_room = space.is_free(rect) and not space.taken.meet(rect.grown(APART, 0)) and not rect.meets(others)
        legs = [Rect.around(start, end, 0) for start, end in pairwise(leader)]
        if not has_room or any(space.taken.meet(leg) or leg.meets(others) for leg in legs):
            return order
    return None
