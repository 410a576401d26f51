"""A measured table as a function: monotone cubics through its points, and no value beyond its ends."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from nomograms.cautions import caution
from nomograms.errors import InputError
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.units import Array
from nomograms.records import record

MOST_POINTS = 2000
LARGEST, CLOSEST = 1e30, 1e-30  # of any number in a table, and of the gap between two in its first column
OVERHANG = 1e-9  # as a share; a converted value that misses an end by no more is taken as that end


class Point(NamedTuple):
    x: float
    y: float
    place: str  # for messages: its row, or its place in a list


class Heading(NamedTuple):
    """What is said of a column, if anything."""

    words: str = ""
    unit: str = ""
    text: str = ""  # the whole of it


@record(eq=False)
class MeasuredTable:
    x: Array  # rising
    y: Array
    headings: Sequence[Heading]

    @property
    def ends(self) -> tuple[float, float]:
        return float(self.x[0]), float(self.x[-1])

    @property
    def has_level_stretch(self) -> bool:
        return bool((np.diff(self.y) == 0).any())

    def holds(self, number: Any) -> Any:
        x = self.x
        below, above = max(abs(x[0]), x[1] - x[0]), max(abs(x[-1]), x[-1] - x[-2])
        return (number >= x[0] - OVERHANG * below) & (number <= x[-1] + OVERHANG * above)

    def __call__(self, number: Any) -> Any:
        """NaN beyond the ends."""
        index = np.clip(np.searchsorted(self.x, number, side="right") - 1, 0, len(self.x) - 2)
        width, rise = self.x[index + 1] - self.x[index], self.y[index + 1] - self.y[index]
        share = np.clip((number - self.x[index]) / width, 0, 1)
        start, end = self._slopes[index] * width - rise, self._slopes[index + 1] * width - rise
        value = self.y[index] + share * (rise + (1 - share) * (start * (1 - share) - end * share))
        return np.where(self.holds(number), value, np.nan)

    @cached_property
    def _slopes(self) -> Array:
        """At each point, by Fritsch and Butland (1984): a weighted harmonic mean of the chords, or level at a turn."""
        widths = np.diff(self.x)
        chords = np.diff(self.y) / widths
        if len(chords) == 1:
            return np.repeat(chords, 2)
        before, after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
        with np.errstate(all="ignore"):
            means = (before + after) / (before / chords[:-1] + after / chords[1:])
        inner = np.where(np.sign(chords[:-1]) * np.sign(chords[1:]) > 0, means, 0)
        return np.array([_end_slope(widths, chords), *inner, _end_slope(widths[::-1], chords[::-1])])


def _end_slope(widths: Array, chords: Array) -> float:
    """That of a parabola through the first three points, held back from making a hump."""
    slope = ((2 * widths[0] + widths[1]) * chords[0] - widths[0] * chords[1]) / (widths[0] + widths[1])
    if np.sign(slope) != np.sign(chords[0]):
        return 0.0
    return float(min(slope, 3 * chords[0], key=abs))


def table_through(points: Sequence[Point], headings: Sequence[Heading]) -> MeasuredTable:
    """The points may come in any order, and one may be repeated."""
    if len(points) > MOST_POINTS:
        raise InputError(f"has {len(points):,} points, and the limit is {MOST_POINTS}; keep fewer")
    by_x: dict[float, Point] = {}
    for point in points:
        if not (abs(point.x) <= LARGEST and abs(point.y) <= LARGEST):
            raise InputError(f"{point.place}: holds something other than a number of up to 1e30; correct it")
        if (first := by_x.setdefault(point.x, point)).y != point.y:
            at, one, other = (figures(number, MOST_DIGITS) for number in (point.x, first.y, point.y))
            raise InputError(
                f"{point.place}: gives {other} at {at}, where {first.place} gives {one}; keep one, or their mean"
            )
    if len(by_x) < 2:
        raise InputError(f"a table needs two different points or more, and this has {len(by_x)}; add some")
    _caution_of_disorder(list(by_x.values()))
    x, y = np.array(sorted((point.x, point.y) for point in by_x.values())).T
    if np.diff(x).min() < CLOSEST:
        raise InputError("two points are less than 1e-30 apart; keep one of them")
    return MeasuredTable(x, y, headings)


def _caution_of_disorder(points: Sequence[Point]) -> None:
    """A slipped decimal point looks just like this."""
    rising = points[1].x > points[0].x
    for before, point in pairwise(points):
        if (point.x > before.x) != rising:
            one, other = (figures(each.x, MOST_DIGITS) for each in (before, point))
            caution(
                f"{point.place}: {other} follows {one}, so the points have been sorted; check that neither is a slip"
            )
            return
