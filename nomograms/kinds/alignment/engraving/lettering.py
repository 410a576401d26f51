"""Where words stand beside a stem, and whether there is room for them."""

from collections.abc import Iterable, Sequence

import numpy as np

from nomograms.drawing.geometry import TINY, Points, Rect
from nomograms.drawing.marks import Box, Mark
from nomograms.drawing.obstacles import Rects, Segments
from nomograms.drawing.text import DESCENT, MIDDLE
from nomograms.drawing.theme import Style
from nomograms.formulas.units import Array

ABREAST = 0.7  # the level part of a tick's direction, from which it points at the near end of its words
# In mm.
BETWEEN_LINES, BETWEEN_WORDS = 0.45, 1.4
ON_IT = 0.01  # a ray that starts so near to a line does not meet it
AIR = 0.15  # to the left and right of any words


class Space:
    """An area, and the words and lines that are in it so far."""

    def __init__(self, area: Rect, taken: Iterable[Rect], lines: Iterable[Sequence[complex]]) -> None:
        self.area, self.taken, self.lines = area, Rects(taken), [Segments(lines)]

    def is_free(self, rect: Rect) -> bool:
        airy = rect.grown(AIR, 0)
        return (
            self.area.holds(rect)
            and not self.taken.meet(airy.grown(AIR, 0))
            and not any(each.cross(airy) for each in self.lines)
        )

    def add_lines(self, strokes: Iterable[Sequence[complex]]) -> None:
        self.lines.append(Segments(strokes))


def half_height(style: Style) -> float:
    return (MIDDLE + DESCENT) * style.em


def pitch(width: float, style: Style, tangent: complex) -> float:
    """The mm along a stem from some level words to the next, so that they stand either above or beside each other."""
    above = (2 * half_height(style) + BETWEEN_LINES) / max(abs(tangent.imag), TINY)
    return min(above, (width + BETWEEN_WORDS) / max(abs(tangent.real), TINY))


def lead(direction: complex) -> float:
    """From the point that a tick aims at to the middle of its words, as a share of half their width."""
    return min(max(direction.real / ABREAST, -1), 1)


def beyond(point: complex, direction: complex, width: float, style: Style) -> Rect:
    """The room of level words that lie wholly beyond a point, in the direction of a unit vector."""
    across, up, ahead = width / 2, half_height(style), lead(direction)
    back = across * (abs(direction.real) - ahead * direction.real) + up * abs(direction.imag)
    return Rect(point + back * direction + ahead * across, across, up)


def standing_in(rect: Rect, words: Box, style: Style) -> Mark:
    return words.at(rect.centre - complex(rect.half_width, MIDDLE * style.em))


def free_run(starts: Points, directions: Points, lines: Segments) -> Array:
    """How far each ray goes before it meets one of the lines; infinite if it meets none."""
    (firsts, lasts), turns = lines.ends, 1 / directions
    offsets, steps = (firsts[:, None] - starts) * turns, (lasts - firsts)[:, None] * turns
    with np.errstate(all="ignore"):
        shares = -offsets.imag / steps.imag
        runs = offsets.real + shares * steps.real
        return np.where((shares >= 0) & (shares <= 1) & (runs > ON_IT), runs, np.inf).min(axis=0, initial=np.inf)
