"""Lines and words that are already on a sheet, kept so that a place for some more can be tried quickly."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from nomograms.drawing.geometry import TINY, Points, Rect, lines_across, segments
from nomograms.formulas.units import Array

FEW = 32  # segments, which are sooner tried one by one than sifted
BAND = 8.0  # mm


class Segments:
    """Those of some strokes, in their order."""

    def __init__(self, strokes: Iterable[Sequence[complex]] = ()) -> None:
        self.strokes = list(strokes)

    @cached_property
    def ends(self) -> tuple[Points, Points]:
        return segments(self.strokes)

    @cached_property
    def _listed(self) -> tuple[list[complex], list[complex], list[float], Array | None]:
        """Their starts, ends and lengths; and, unless they are few, the straight lines on which they lie."""
        starts: list[complex] = []
        ends: list[complex] = []
        for stroke in self.strokes:
            starts.extend(stroke[:-1])
            ends.extend(stroke[1:])
        if len(starts) <= FEW:
            return starts, ends, [abs(end - start) for start, end in zip(starts, ends, strict=True)], None
        steps = self.ends[1] - self.ends[0]
        lengths = np.abs(steps)
        return starts, ends, lengths.tolist(), lines_across(self.ends[0], steps * (1j / (lengths + TINY)))

    def through(self, rect: Rect) -> Iterator[int]:
        """The indices of those that pass through the rectangle.

        A segment misses it if and only if a side of it, or the segment's own line, separates the two.
        """
        (centre, width, height, along), (starts, ends, lengths, lines) = rect, self._listed
        radius, turn = math.hypot(width, height), along.conjugate()
        near: Iterable[int] = range(len(starts))
        if lines is not None:
            near = (abs(lines.dot((centre.real, centre.imag, 1.0))) < radius).nonzero()[0].tolist()
        for index in near:
            if abs(offset := starts[index] - centre) < radius + lengths[index]:
                start, end = offset * turn, (ends[index] - centre) * turn
                if (
                    (start.imag < height or end.imag < height)
                    and (start.imag > -height or end.imag > -height)
                    and (start.real < width or end.real < width)
                    and (start.real > -width or end.real > -width)
                ):
                    step = end - start
                    if abs((start * step.conjugate()).imag) <= width * abs(step.imag) + height * abs(step.real):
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
        self._segments, self._owners = Segments(chain.from_iterable(groups)), owners_of(groups)

    def through(self, rect: Rect) -> Iterator[int]:
        """The group of each segment that passes through the rectangle."""
        return map(self._owners.__getitem__, self._segments.through(rect))


class Rects:
    """Each is filed under the level bands of the sheet that it reaches into."""

    def __init__(self, rects: Iterable[Rect] = ()) -> None:
        self.listed: list[Rect] = []
        self._by_band: defaultdict[int, list[Rect]] = defaultdict(list)
        self.add(*rects)

    def add(self, *rects: Rect) -> None:
        self.listed += rects
        for rect in rects:
            for band in _bands(rect):
                self._by_band[band].append(rect)

    def meet(self, rect: Rect) -> bool:
        near: list[Rect] = []
        for band in _bands(rect):
            near += self._by_band[band]
        return rect.meets(near)


def _bands(rect: Rect) -> range:
    centre, width, height, along = rect
    reach = width * abs(along.imag) + height * abs(along.real)
    return range(math.floor((centre.imag - reach) / BAND), math.floor((centre.imag + reach) / BAND) + 1)
