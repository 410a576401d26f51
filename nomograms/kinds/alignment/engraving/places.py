"""Where the numbers of one unit lie along a stem."""

import math
from bisect import bisect
from collections.abc import Sequence
from functools import cache, cached_property, partial

from nomograms.charts.rounding import tidy

HAIR = 1e-9  # as a share of a step, by which a converted end may miss its round number


def _place(numbers: Sequence[float], places: Sequence[float], number: float) -> float:
    """In mm. Whatever is off the scale is at its end."""
    after = bisect(numbers, number)
    if not 0 < after < len(numbers):
        return places[-1] if after else places[0]
    before, start = numbers[after - 1], places[after - 1]
    return start + (number - before) / (numbers[after] - before) * (places[after] - start)


class Spacing:
    """From some numbers and their places. Both lists rise."""

    def __init__(self, numbers: Sequence[float], places: Sequence[float]) -> None:
        self._numbers, self._places = numbers, places
        self.place = cache(partial(_place, numbers, places))
        dust = HAIR * (numbers[1] - numbers[0]), HAIR * (numbers[-1] - numbers[-2])
        self.low = 0.0 if abs(numbers[0]) < dust[0] else tidy(numbers[0])
        self.high = 0.0 if abs(numbers[-1]) < dust[1] else tidy(numbers[-1])

    def halfway(self, start: float, end: float) -> float:
        """A number that lies about halfway between two others on paper."""
        return self._numbers[bisect(self._places, (self.place(start) + self.place(end)) / 2) - 1]

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high

    def seen(self, start: float, end: float) -> tuple[float, float]:
        return start if start > self.low else self.low, end if end < self.high else self.high

    def gap(self, start: float, end: float) -> float:
        """In mm, as if the scale ran on at the same spacing; infinite if none of the stretch is on it."""
        if self.low <= start < end <= self.high:
            return self.place(end) - self.place(start)
        low, high = self.seen(start, end)
        seen, whole = high - low, end - start
        if seen <= HAIR * whole and seen <= HAIR * abs(high):
            return math.inf
        return (self.place(high) - self.place(low)) * whole / seen

    def rate(self, start: float, end: float) -> float:
        """In mm for one unit, and never quite zero."""
        return max(self.gap(start, end), HAIR) / (end - start)

    @cached_property
    def is_in_decades(self) -> bool:
        """Whether it spans most of a decade, and is nearer to logarithmic than to even at its lower end."""
        return 0 < 5 * self.low <= self.high and self._opens_from(*self.seen(self.low, 10 * self.low))

    def _opens_from(self, start: float, end: float) -> bool:
        middle = (self.place(start) + self.place(end)) / 2
        return abs(self.place(math.sqrt(start * end)) - middle) < abs(self.place((start + end) / 2) - middle)
