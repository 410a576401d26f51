"""Points that are picked out on a chart: a dot, with its letter beside it."""

import cmath
import math
from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from nomograms.drawing.geometry import Points, Rect, circle, segments
from nomograms.drawing.marks import Fills, Lines, Mark, Pen
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.text import centred, extent
from nomograms.drawing.theme import WHITE, Theme
from nomograms.kinds.family.symbols import Strokes

LETTERS = [letter for letter in ascii_uppercase if letter not in "IO"]  # those would pass for numbers
# In mm.
DOT = 0.75  # radius
NEAR, FAR = (2.4, 3.1, 3.8), (5.2, 6.7, 8.5)  # from a dot to the middle of its letter; from afar there is a leader
PAD = (0.25, 0.05)  # along a letter and across it
NEARER = 1.2  # a letter without a leader is so much nearer to its own dot than to any other
LONGEST_LETTERS = 5.0  # across two letters; a longer name is words
LEADER_PEN, BEFORE_LETTER = 0.13, 0.15
BEARINGS = (90, -90, 0, 180, 70, 110, -70, -110, 20, -20, 160, -160, 45, 135, -45, -135)  # degrees


class Lettered(NamedTuple):
    marks: list[Mark]
    rects: list[Rect]  # of the letters, which no curve may cross


def letter(index: int) -> str:
    """A to Z, and then AA."""
    before, last = divmod(index, len(LETTERS))
    return (letter(before - 1) if before else "") + LETTERS[last]


def tag_of(name: str) -> str:
    """Its letter, or the first of its words."""
    return name.partition(" ")[0]


def dot(centre: complex, theme: Theme, tag: str = "spot") -> Fills:
    return Fills([circle(centre, DOT)], theme.accent, tag)


def lettered(
    spots: Sequence[tuple[complex, str]],
    bounds: Rect,
    taken: Sequence[Rect],
    barred: Strokes,
    curves: Strokes,
    theme: Theme,
) -> Lettered:
    """A letter keeps off the `curves` if it can. One that has no room at all is left out."""
    done, lines = Lettered([dot(point, theme) for point, _ in spots], []), list(barred)
    points, of_curves = np.array([point for point, _ in spots], complex), Segments(curves)
    dots = [Rect(point, DOT, DOT) for point, _ in spots]
    for point, name in spots:
        if not name:
            continue
        words, of_lines = [*taken, *done.rects], Segments(lines)
        free = (
            (rect, leader)
            for rect, leader in _places(point, name, points, theme)
            if bounds.holds(rect)
            and not rect.meets([*words, *dots])
            and not of_lines.cross(rect)
            and not (leader and any(map(Segments([leader]).cross, words)))
        )
        if place := _clearest(free, of_curves):
            rect, leader = place
            done.rects.append(rect)
            done.marks.append(Fills([rect.corners], WHITE))
            done.marks.extend(centred(name, theme.tag, rect.centre, tag=f"spot.{tag_of(name)}"))
            if leader:
                lines.append(leader)
                done.marks.append(Lines([leader], Pen(theme.accent, LEADER_PEN), f"leader.{tag_of(name)}"))
    return done


def _clearest(places: Iterator[tuple[Rect, list[complex]]], curves: Segments) -> tuple[Rect, list[complex]] | None:
    """The first that no curve crosses, or else the first."""
    first = None
    for place in places:
        if not curves.cross(place[0]):
            return place
        first = first or place
    return first


def _aside(size: Rect, way: complex) -> float:
    """Words stand by their point as a letter would, with the nearer end."""
    overhang = size.half_width - LONGEST_LETTERS / 2
    return math.copysign(overhang, way.real) if overhang > 0 else 0.0


def _places(point: complex, name: str, dots: Points, theme: Theme) -> Iterator[tuple[Rect, list[complex]]]:
    """Each with its leader, if it needs one."""
    others, size = dots[dots != point], extent(name, theme.tag).grown(*PAD)
    for reach in (*NEAR, *FAR):
        for bearing in BEARINGS:
            way = cmath.rect(1, math.radians(bearing))
            rect = size.at(point + reach * way + _aside(size, way))
            distance = abs(rect.centre - point)
            way = (rect.centre - point) / distance
            if reach in NEAR:
                if (np.abs(others - rect.centre) > reach + NEARER).all():
                    yield rect, []
            elif not _is_in_the_way((others - point) / way, reach):
                _, (enter,), _ = rect.crossings(*segments([[point, rect.centre]]))
                yield rect, [point + DOT * way, point + (float(enter) * distance - BEFORE_LETTER) * way]


def _is_in_the_way(offsets: Points, reach: float) -> bool:
    """Whether a leader would run over another dot. The `offsets` of those are along it and across it."""
    return bool(((offsets.real > DOT) & (offsets.real < reach) & (np.abs(offsets.imag) < DOT)).any())
