"""Lines and words that are already on a sheet, kept so that a place for some more can be tried quickly."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from nomograms.drawing.geometry import TINY, Points, Rect, segments
from nomograms.formulas.units import Array

FEW = 16  # segments, which are sooner tried one by one than sifted
BAND = 8.0  # mm


class Segments:
    """Those of some strokes, in their order."""

    def __init__(self, strokes: Iterable[Sequence[complex]] = ()) -> None:
        self.strokes = list(strokes)

    @cached_property
    def ends(self) -> tuple[Points, Points]:
        return segments(self.strokes)

    @cached_property
    def _halves(self) -> list[tuple[complex, complex, float]]:
        """The middle of each, the way from there to its end, and the length of that."""
        starts, ends = self.ends
        halves = (ends - starts) / 2
        return list(zip((starts + halves).tolist(), halves.tolist(), np.abs(halves).tolist(), strict=True))

    @cached_property
    def _lines(self) -> Array:
        """A row for each, whose product with (x, y, 1) is the distance of that point from its straight line."""
        starts, ends = self.ends
        normals = 1j * (ends - starts) / (np.abs(ends - starts) + TINY)
        return np.array([normals.real, normals.imag, -(starts * normals.conjugate()).real]).T

    def through(self, rect: Rect) -> Iterator[int]:
        """The indices of those that pass through the rectangle.

        A segment misses it if and only if a side of it, or the segment's own line, separates the two.
        """
        (centre, width, height, along), halves = rect, self._halves
        radius, turn = abs(complex(width, height)), along.conjugate()
        near: Iterable[int] = range(len(halves))
        if len(halves) > FEW:
            near = (np.abs(self._lines.dot((centre.real, centre.imag, 1))) < radius).nonzero()[0].tolist()
        for index in near:
            middle, half, length = halves[index]
            if abs(offset := middle - centre) < radius + length:
                offset, half = offset * turn, half * turn
                run, rise = abs(half.real), abs(half.imag)
                if (
                    abs(offset.imag) < height + rise
                    and abs(offset.real) < width + run
                    and abs((offset * half.conjugate()).imag) <= width * rise + height * run
                ):
                    yield index

    def cross(self, rect: Rect) -> bool:
        return next(self.through(rect), None) is not None


def owners_of(groups: Iterable[Sequence[Sequence[complex]]]) -> list[int]:
    """For each segment of some groups of strokes, the index of its group."""
    owners: list[int] = []
    for index, strokes in enumerate(groups):
        owners += [index] * (sum(map(len, strokes)) - len(strokes))
    return owners


class Owners:
    """Groups of strokes, such as the pieces of each curve. A group is known by its index."""

    def __init__(self, groups: Sequence[Sequence[Sequence[complex]]]) -> None:
        self._segments, self._owners = Segments(stroke for own in groups for stroke in own), owners_of(groups)

    def through(self, rect: Rect) -> Iterator[int]:
        """The group of each segment that passes through the rectangle."""
        return map(self._owners.__getitem__, self._segments.through(rect))


class Rects:
    """Each is filed under the level bands of the sheet that it reaches into."""

    def __init__(self, rects: Iterable[Rect] = ()) -> None:
        self.listed: list[Rect] = []
        self._by_band: dict[int, list[Rect]] = {}
        self.add(*rects)

    def add(self, *rects: Rect) -> None:
        self.listed += rects
        for rect in rects:
            for band in _bands(rect):
                self._by_band.setdefault(band, []).append(rect)

    def meet(self, rect: Rect) -> bool:
        near: list[Rect] = []
        for band in _bands(rect):
            near += self._by_band.get(band, ())
        return rect.meets(near)


def _bands(rect: Rect) -> range:
    centre, width, height, along = rect
    reach = width * abs(along.imag) + height * abs(along.real)
    return range(int((centre.imag - reach) // BAND), int((centre.imag + reach) // BAND) + 1)
