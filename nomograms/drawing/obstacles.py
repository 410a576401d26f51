"""Lines and words that are already on a sheet, kept so that a place for some more can be tried quickly."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain
from math import floor, hypot
from operator import sub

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
    def _listed(self) -> tuple[list[complex], Sequence[int], list[float], Array | None]:
        """Every point; which of them begin a segment; the lengths of those; and, if many, the lines on which they lie.

        The last two have a place for each point. A stroke's last point has a line that is near to nothing.
        """
        points = list(chain.from_iterable(self.strokes))
        lasts = [end - 1 for end in accumulate(map(len, self.strokes)) if end]
        if len(points) - len(lasts) <= FEW:
            firsts = sorted(set(range(len(points))).difference(lasts))
            return points, firsts, list(map(abs, map(sub, points[1:], points))), None
        array = np.fromiter(points, complex, len(points))
        steps = array[1:] - array[:-1]
        lengths = np.abs(steps)
        lines = lines_across(array[:-1], steps * (1j / (lengths + TINY)))
        lines[:, 2][lasts[:-1]] = np.inf
        return points, (), lengths.tolist(), lines

    def through(self, rect: Rect, among: Iterable[int] | None = None) -> Iterator[int]:
        """Those that pass through the rectangle, of all or `among` some. Each is known by the index of its first point.

        A segment misses it if and only if a side of it, or the segment's own line, separates the two.
        """
        (centre, width, height, along), (points, firsts, lengths, lines) = rect, self._listed
        radius = hypot(width, height)
        if among is None and lines is not None:
            among = (abs(lines.dot((centre.real, centre.imag, 1.0))) < radius).nonzero()[0].tolist()
        for index in firsts if among is None else among:
            if abs(offset := points[index] - centre) < radius + lengths[index]:
                start, end = offset / along, (points[index + 1] - centre) / along
                if (
                    (start.imag < height or end.imag < height)
                    and (start.imag > -height or end.imag > -height)
                    and (start.real < width or end.real < width)
                    and (start.real > -width or end.real > -width)
                ):
                    step = end - start
                    if abs((start * step.conjugate()).imag) <= width * abs(step.imag) + height * abs(step.real):
                        yield index

    def cross(self, rect: Rect, among: Iterable[int] | None = None) -> bool:
        for _ in self.through(rect, among):
            return True
        return False


class Owners:
    """Groups of strokes, such as the pieces of each curve. A group is known by its index."""

    def __init__(self, groups: Sequence[Sequence[Sequence[complex]]]) -> None:
        self.segments = Segments(chain.from_iterable(groups))
        self.of_segment: list[int] = []
        for index, strokes in enumerate(groups):
            self.of_segment += [index] * sum(map(len, strokes))

    def through(self, rect: Rect) -> Iterator[int]:
        """The group of each segment that passes through the rectangle."""
        return map(self.of_segment.__getitem__, self.segments.through(rect))


class Rects:
    """Each is filed under the level bands of the sheet that it reaches into."""

    def __init__(self, rects: Iterable[Rect] = ()) -> None:
        self.listed: list[Rect] = []
        self._by_band: defaultdict[int, list[Rect]] = defaultdict(list)
        for rect in rects:
            self.add(rect)

    def add(self, rect: Rect) -> None:
        self.listed.append(rect)
        for band in _bands(rect):
            self._by_band[band].append(rect)

    def meet(self, rect: Rect) -> bool:
        for band in _bands(rect):  # noqa: SIM110
            if (near := self._by_band.get(band)) and rect.meets(near):
                return True
        return False


def _bands(rect: Rect) -> range:
    centre, width, height, along = rect
    reach = height if along == 1 else width * abs(along.imag) + height * abs(along.real)
    return range(floor((centre.imag - reach) / BAND), floor((centre.imag + reach) / BAND) + 1)
