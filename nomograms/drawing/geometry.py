"""Rectangles at any angle, and what lines do when they meet them."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.formulas.units import Array
from nomograms.records import made

Points = NDArray[np.complex128]
_Cut = tuple[int, float, float]  # a segment, and the stretch to take out, as shares of its length

TINY = 1e-12  # mm, in place of a length of zero that would be divided by
MOST_PAIRS = 50_000  # of a rectangle and a segment, that are held in memory at once
BARB = 0.3  # half the width of an arrowhead, as a share of its length


class Rect(NamedTuple):
    """Its width lies in the direction of the unit vector `along`."""

    centre: complex
    half_width: float
    half_height: float
    along: complex = 1

    @classmethod
    def between(cls, low: complex, high: complex) -> "Rect":
        return cls((low + high) / 2, abs((high - low).real) / 2, abs((high - low).imag) / 2)

    @classmethod
    def around(cls, start: complex, end: complex, half_height: float) -> "Rect":
        """Along a segment, and so far to each side of it."""
        return cls((start + end) / 2, abs(end - start) / 2, half_height, (end - start) / abs(end - start))

    @property
    def low(self) -> complex:
        return self.centre - complex(self.half_width, self.half_height) * self.along

    @property
    def high(self) -> complex:
        return 2 * self.centre - self.low

    @property
    def size(self) -> complex:
        return 2 * complex(self.half_width, self.half_height)

    @property
    def corners(self) -> list[complex]:
        across, up = self.half_width * self.along, self.half_height * self.along * 1j
        return [
            self.centre - across - up,
            self.centre + across - up,
            self.centre + across + up,
            self.centre - across + up,
        ]

    def grown(self, by: float, upwards: float | None = None) -> "Rect":
        centre, width, height, along = self
        return made(Rect, (centre, width + by, height + (by if upwards is None else upwards), along))

    def at(self, centre: complex, along: complex = 1) -> "Rect":
        """One of the same size."""
        return made(Rect, (centre, self.half_width, self.half_height, along))

    def holds(self, other: "Rect") -> bool:
        (centre, width, height, along), (its_centre, its_width, its_height, its_along) = self, other
        offset, turn = (its_centre - centre) / along, its_along / along
        cos, sin = abs(turn.real), abs(turn.imag)
        return (
            abs(offset.real) + (cos * its_width + sin * its_height) <= width
            and abs(offset.imag) + (sin * its_width + cos * its_height) <= height
        )

    def holds_point(self, point: complex) -> bool:
        offset = (point - self.centre) / self.along
        return abs(offset.real) <= self.half_width and abs(offset.imag) <= self.half_height

    def meets(self, others: Iterable["Rect"]) -> bool:
        """Two rectangles are apart if and only if a side of one separates them (the separating-axis theorem)."""
        centre, width, height, along = self
        reach = width + height
        for its_centre, its_width, its_height, its_along in others:
            if abs(offset := its_centre - centre) < reach + its_width + its_height:
                turn, in_own, in_its = its_along / along, offset / along, offset / its_along
                cos, sin = abs(turn.real), abs(turn.imag)
                if (
                    abs(in_own.imag) - (sin * its_width + cos * its_height) < height
                    and abs(in_own.real) - (cos * its_width + sin * its_height) < width
                    and abs(in_its.real) - (cos * width + sin * height) < its_width
                    and abs(in_its.imag) - (sin * width + cos * height) < its_height
                ):
                    return True
        return False

    def clipped(self, starts: Points, ends: Points) -> list[list[complex]]:
        """The parts of some segments that lie inside."""
        which, enter, leave = self.crossings(starts, ends)
        steps = (ends - starts)[which]
        return np.column_stack([starts[which] + enter * steps, starts[which] + leave * steps]).tolist()

    def crossings(self, starts: Points, ends: Points) -> tuple[NDArray[np.intp], Array, Array]:
        """Which segments pass through the rectangle, and where.

        Takes the two ends of each segment. Gives the indices of those that pass through, and for each of these the
        shares of its length, from 0 to 1, at which it enters and leaves.
        """
        return _crossings(starts, ends, *self)


def _crossings(
    starts: Points, ends: Points, centre: Any, half_width: Any, half_height: Any, along: Any
) -> tuple[NDArray[np.intp], Array, Array]:
    """As `Rect.crossings`, of one rectangle, or of one for each segment.

    The method is Liang and Barsky's (1984). In the rectangle's own axes, a segment lies between the left and right
    sides for one stretch of its length, and between the top and bottom for another. It is inside where both hold.
    """
    turn = along.conjugate()
    # The tiny offset keeps a segment that is parallel to a side from dividing by zero.
    start, step = (starts - centre) * turn, (ends - starts) * turn + complex(TINY, TINY)
    mid_x, mid_y = -start.real / step.real, -start.imag / step.imag
    half_x, half_y = half_width / np.abs(step.real), half_height / np.abs(step.imag)
    enter = np.maximum(np.maximum(mid_x - half_x, mid_y - half_y), 0)
    leave = np.minimum(np.minimum(mid_x + half_x, mid_y + half_y), 1)
    (which,) = (enter < leave).nonzero()
    return which, enter[which], leave[which]


def segments(strokes: Iterable[Sequence[complex]]) -> tuple[Points, Points]:
    """The starts and ends of every segment of some strokes."""
    listed: list[complex] = []
    lasts, tips = [], []
    for stroke in strokes:
        if len(stroke) > 1:
            listed.extend(stroke)
            tips.append(listed.pop())
            lasts.append(len(listed) - 1)
    starts, ends = np.fromiter(listed, complex, len(listed)), np.empty(len(listed), complex)
    ends[:-1], ends[lasts] = starts[1:], tips
    return starts, ends


def lines_across(points: Points, directions: Points) -> Array:
    """A row for each unit vector, whose product with (x, y, 1) is how far that lies ahead of its point."""
    return np.array([directions.real, directions.imag, -(points * directions.conjugate()).real]).T


def broken(strokes: Sequence[Sequence[complex]], rects: Iterable[Rect]) -> list[list[list[complex]]]:
    """For each stroke, the pieces of it that lie outside all the rectangles."""
    cuts = sorted(_cuts(*segments(strokes), list(rects)), reverse=True)
    result, first_segment = [], 0
    for stroke in strokes:
        own, after = [], first_segment + len(stroke) - 1
        while cuts and cuts[-1][0] < after:
            own.append(cuts.pop())
        result.append(_pieces_left(stroke, own, first_segment))
        first_segment = after
    return result


def _cuts(starts: Points, ends: Points, rects: Sequence[Rect]) -> Iterator[_Cut]:
    """A rectangle is tried only against the segments that come near it."""
    if not (len(starts) and rects):
        return
    halves, at_once = (ends - starts) / 2, 1 + MOST_PAIRS // len(starts)
    middles, lengths = starts + halves, np.abs(halves)
    lines = lines_across(middles, 1j * halves / (lengths + TINY)).T
    for first in range(0, len(rects), at_once):
        centres, widths, heights, alongs = map(np.array, zip(*rects[first : first + at_once], strict=True))
        radii = np.hypot(widths, heights)
        distances = np.abs(np.array([centres.real, centres.imag, np.ones(len(radii))]).T.dot(lines))
        rect, segment = np.divmod((distances <= radii[:, None]).ravel().nonzero()[0], len(starts))
        (near,) = (np.abs(middles[segment] - centres[rect]) <= lengths[segment] + radii[rect]).nonzero()
        rect, segment = rect[near], segment[near]
        its = (each[rect] for each in (centres, widths, heights, alongs))
        which, enter, leave = _crossings(starts[segment], ends[segment], *its)
        yield from zip(segment[which].tolist(), enter.tolist(), leave.tolist(), strict=True)


def _pieces_left(stroke: Sequence[complex], cuts: Sequence[_Cut], first_segment: int) -> list[list[complex]]:
    """The `cuts` are in their order along the stroke."""
    pieces, at, reached = [[stroke[0]]], 0, 0.0  # so far along the segment `at`
    for segment, enter, leave in cuts:
        if (index := segment - first_segment) > at:
            pieces[-1] += stroke[at + (1 if reached < 1 else 2) : index + 1]
            at, reached = index, 0.0
        start, step = stroke[at], stroke[at + 1] - stroke[at]
        if enter > reached:
            pieces[-1].append(start + enter * step)
        if leave > reached:
            reached = leave
            pieces.append([start + leave * step])
    pieces[-1] += stroke[at + (1 if reached < 1 else 2) :]
    return [piece for piece in pieces if len(piece) > 1]


def outside(strokes: Sequence[Sequence[complex]], rects: Iterable[Rect]) -> list[list[complex]]:
    """All the `broken` pieces in one list."""
    return [piece for pieces in broken(strokes, rects) for piece in pieces]


def distances_along(points: Points) -> Array:
    """From the first point of a stroke to each."""
    return np.append(0, np.cumsum(np.abs(np.diff(points))))


def off_line(point: Any, start: Any, end: Any) -> Any:
    """The distance of a point from the straight line through two others."""
    return np.abs(((point - start) * np.conj(end - start)).imag) / np.maximum(np.abs(end - start), TINY)


def circle(centre: complex, radius: float, sides: int = 20) -> list[complex]:
    return [centre + point for point in _round_the_origin(radius, sides)]


@lru_cache(maxsize=64)
def _round_the_origin(radius: float, sides: int) -> tuple[complex, ...]:
    return tuple(cmath.rect(radius, math.tau * step / sides) for step in range(sides + 1))


def arrowhead(tip: complex, direction: complex, length: float) -> list[complex]:
    back = -direction / abs(direction) * length
    return [tip, tip + back * complex(1, BARB), tip + back * complex(1, -BARB)]
