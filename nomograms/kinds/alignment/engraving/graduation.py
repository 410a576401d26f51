"""Graduating a scale however its values are spaced: which get a number, and how the ticks run between those.

Numbers are found by cutting cells into tenths. A cell is as wide as a power of ten, as from 0 to 100 or from 1.2 to
1.3. Where its values lie evenly it is numbered by ones, twos or fives. Where it opens out towards an end, as a
logarithmic scale does towards 0 and a scale of probability towards 100 as well, it is numbered 1, 2, 5 from that end.
Ticks come afterwards, in one even step from each number to the next, so that they can always be counted.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice, pairwise, repeat

from nomograms.charts.rounding import counts_between, multiples, steps_from, tidy
from nomograms.kinds.alignment.engraving.places import HAIR, Spacing

PRINCIPAL, NUMBERED, MEDIUM, FINE = range(4)  # the weights of ticks
# In mm.
TICK_GAP = 0.8
EASY_PITCH = 6.5  # between the numbers of an even stretch, which could be counted without them
LONE_PITCH = 4.8  # on both sides of a number that breaks the pattern of its neighbours
NEAR_AN_END, ROUNDER_WITHIN = 2.5, 3.6  # an end needs no number of its own; a rounder one may stand for it
BAREST = 6.5  # between two ticks

FEWEST_EASY_NUMBERS = 4  # a scale that would have fewer is numbered as closely as it can be
LEAN = 1.0  # the logarithm of the ratio of spacings across a cell; 0.69 from 1 to 2 on a logarithmic scale
HOLLOW = 2.0  # times the spacing at its middle, that a scale of probability has at both ends
MOST_DECADES = 40
MOST_STEPS = 12  # that are tried between two numbers; the last would give thousands of ticks
TRIES_AT_AN_END = 3
FEW_STEPS = 3  # between two numbers; so few are all of medium length
Room = Callable[[float], float]  # the mm that a number needs along the scale


class Graduation:
    """The numbers that a scale has room for. Ticks are made for those of them that are printed in the end."""

    def __init__(self, spacing: Spacing, room: Room) -> None:
        self.spacing, self.room = spacing, room
        self.numbers: list[float] = []
        self._pitch = EASY_PITCH
        self._steps: dict[tuple[float, ...], float] = {}
        self._number_all()
        if len(self.numbers) < FEWEST_EASY_NUMBERS:
            self._pitch = 0
            self._number_all()
        for low, high in pairwise(sorted({spacing.low, *self.numbers, spacing.high})):
            self._number_where_bare(low, high)
        self.numbers.sort()
        self.principal = self._principal()

    # Numbers.

    def _number_all(self) -> None:
        low, high = self.spacing.low, self.spacing.high
        width = 10.0 ** math.ceil(math.log10(high - low))
        edges = multiples(low - width, high + width, width)
        self.numbers = [edge for edge in edges if self.spacing.holds(edge)]
        for start in edges[:-1]:
            self._number_cell(start, width)
        self.numbers.sort()

    def _number_cell(self, start: float, width: float) -> None:
        spacing, tenths = self.spacing, _tenths(start, width)
        if (length := spacing.gap(tenths[0], tenths[-1])) == math.inf or tenths[0] == tenths[1]:
            return
        open_ends = self._open_ends(tenths)
        if not open_ends and length < 2 * self._pitch and spacing.holds(tenths[0]) and spacing.holds(tenths[-1]):
            return  # as most cells do, for even its halves would be too short
        digits = self._uneven_digits(tenths, open_ends) if open_ends else self._even_digits(tenths)
        self.numbers += [tenths[digit] for digit in digits[1:-1] if spacing.holds(tenths[digit])]
        for digit, following in pairwise(digits):
            if following == digit + 1:
                self._number_cell(tenths[digit], width / 10)
        for end in open_ends:
            if abs(end - 1) not in digits:
                self._skip_decades(tenths[end], min((tenths[d] for d in digits if d != end), key=_from(tenths[end])))

    def _open_ends(self, tenths: Sequence[float]) -> list[int]:
        """The digits, of 0 and 10, towards which the values of a cell spread out."""
        low, high = self.spacing.seen(tenths[0], tenths[-1])
        part, middle = (high - low) / 10, (low + high) / 2
        first, central, last = [self.spacing.rate(at, at + part) for at in (low, middle - part / 2, high - part)]
        if min(first, last) > HOLLOW * central:
            return [0, 10]
        lean = math.log(first / last) * (tenths[-1] - tenths[0]) / (high - low - part)
        if abs(lean) > LEAN:
            return [0] if lean > 0 else [10]
        return []

    def _have_room(self, numbers: Sequence[float], pitch: float = 0) -> bool:
        spacing, room = self.spacing, self.room
        for one, other in pairwise(numbers):
            if (gap := spacing.gap(one, other)) < pitch:
                return False
            if gap < math.inf:
                low, high = spacing.seen(one, other)
                if gap < (room(low) + room(high)) / 2:
                    return False
        return True

    def _on_the_scale(self, numbers: Iterable[float]) -> list[float]:
        return sorted(filter(self.spacing.holds, numbers))

    def _even_digits(self, tenths: Sequence[float]) -> list[int]:
        stride = next((each for each in (1, 2, 5) if self._have_room(tenths[::each], self._pitch)), 10)
        return list(range(0, 11, stride))

    def _uneven_digits(self, tenths: Sequence[float], open_ends: list[int]) -> list[int]:
        digits = [0, 10]

        def add(more: Sequence[int], pitch: float = 0) -> bool:
            trial = sorted({*digits, *more})
            around = {trial[trial.index(digit) + by] for digit in more for by in (-1, 0, 1)}
            fits = self._have_room(self._on_the_scale([tenths[digit] for digit in around]), pitch)
            digits[:] = trial if fits else digits
            return fits

        def fill(first: int, last: int) -> None:
            between = range(first + 1, last)
            evens = [digit for digit in between if digit % 2 == 0]
            opens_upwards = open_ends == [10] or (10 in open_ends and last > 5)
            middle = (math.ceil if opens_upwards else math.floor)((first + last) / 2)
            if between and not add(between) and not (len(evens) > 1 and add(evens)) and len(between) < 5:
                add([middle])

        if add(range(1, 10)):
            return digits
        for end in open_ends:
            add([abs(end - 1)])
        if not add([5, *(abs(end - 2) for end in open_ends)]):
            decades = [end for end in open_ends if abs(end - 1) in digits]
            if len(decades) != 1 or not add([abs(decades[0] - 3)]):
                add([5])
        for first, last in list(pairwise(digits)):
            fill(first, last)
        for digit in sorted(set(range(10)) - set(digits)):
            add([digit], LONE_PITCH)
        return digits

    def _skip_decades(self, end: float, nearest: float) -> None:
        """Where one decade is too short for a number, go on towards the open `end` until there is room."""
        exponent = math.ceil(math.log10(abs(nearest - end)) - HAIR)
        for decade in range(exponent - 1, exponent - MOST_DECADES, -1):
            number = tidy(end + math.copysign(10.0**decade, nearest - end))
            if self.spacing.holds(number) and self._have_room(self._on_the_scale([number, nearest])):
                if self._have_room(self._on_the_scale([end, number])):
                    self.numbers.append(number)
                    self._number_cell(min(end, number), 10.0**decade)
                return

    def _number_where_bare(self, low: float, high: float) -> None:
        """Where the spacing changes too fast for even ticks, a number in between lets the step change."""
        spacing = self.spacing
        if spacing.gap(low, high) < BAREST:
            return
        step = self._step(low, high, [each for each in (low, high) if each in self.numbers]) or high - low
        if max(spacing.gap(low, low + step), spacing.gap(high - step, high)) < BAREST:
            return
        middle = spacing.halfway(low, high)
        for step in steps_from(high - low):
            around = (_last_multiple(step, low, middle), _last_multiple(step, high, middle))
            for number in sorted(around, key=lambda each: abs(spacing.place(each) - spacing.place(middle))):
                is_round = FEW_STEPS * step >= min(number - low, high - number) > 0
                if is_round and self._have_room([low, number, high]):
                    self.numbers.append(number)
                    self._number_where_bare(low, number)
                    self._number_where_bare(number, high)
                    return

    def _principal(self) -> set[float]:
        """The decades, from both ends on a scale of probability; or else the roundest, if that singles some out."""
        spacing, numbers = self.spacing, self.numbers
        if spacing.is_in_decades:
            whole = 10.0 ** math.ceil(math.log10(spacing.high))
            mirrored = whole > spacing.high and len(self._open_ends([0, whole])) == 2
            return {n for n in numbers if _is_decade(n) or (mirrored and (_is_decade(whole - n) or 2 * n == whole))}
        for step in steps_from(spacing.high - spacing.low):
            if _is_decade(step) and len(roundest := {n for n in numbers if _divides(step, n)}) > 1:
                return roundest
        return set()

    def for_the_ends(self, printed: Sequence[float]) -> Iterator[list[float]]:
        """For each end that has no number near it, the numbers that could stand there, the best first."""
        spacing = self.spacing
        for end, nearest in zip((spacing.low, spacing.high), (min, max), strict=True):
            last = nearest(printed, default=spacing.high if end == spacing.low else spacing.low)
            if abs(spacing.place(end) - spacing.place(last)) < NEAR_AN_END:
                continue
            low, high = sorted((end, last))
            step = self._step(low, high, [last] if printed else [])
            coarser = [each for each in steps_from(high - low) if not step or (each >= step and _divides(step, each))]
            found = [_last_multiple(each, last, end) for each in coarser]
            if float(f"{end:.2g}") == end and (not step or self._step(low, high, [end, last])):
                found.insert(0, end)
            near = [each for each in found if abs(spacing.place(each) - spacing.place(end)) <= ROUNDER_WITHIN]
            yield [
                each
                for each in dict.fromkeys([*near[:TRIES_AT_AN_END], *found[TRIES_AT_AN_END::-1]])
                if self._is_apart(each, printed)
            ]

    def _is_apart(self, number: float, others: Sequence[float]) -> bool:
        place = self.spacing.place
        nearest = min(others, key=_from(number), default=None)
        return nearest is None or abs(place(number) - place(nearest)) >= (self.room(number) + self.room(nearest)) / 2

    # Ticks.

    def ticks(self, printed: Sequence[float]) -> dict[float, int]:
        """The weight of each, by its number."""
        numbers, weights = sorted(printed), dict[float, int]()
        steps = [self._step(low, high, [low, high]) for low, high in pairwise(numbers)]
        for (low, high), step in zip(pairwise(numbers), steps, strict=True):
            weights |= _weights(low, high, step) if step else self._decades(low, high)
        # Beyond the last number, the step before it is kept for as long as it has room.
        for last, end, step in ((numbers[0], self.spacing.low, steps[0]), (numbers[-1], self.spacing.high, steps[-1])):
            if step:
                weights |= self._running_on(last, end, step)
        weights |= {number: PRINCIPAL if number in self.principal else NUMBERED for number in numbers}
        return weights

    def _step(self, low: float, high: float, through: Sequence[float]) -> float:
        """The finest that has room from `low` to `high`, and falls on each of some numbers; 0 if there is none."""
        if (key := (low, high, *through)) not in self._steps:
            self._steps[key] = self._finest_step(low, high, tuple(through))
        return self._steps[key]

    def _finest_step(self, low: float, high: float, through: tuple[float, ...]) -> float:
        gap, least = self.spacing.gap, TICK_GAP / self.spacing.rate(low, high)  # if the spacing were even
        for step in _rising_steps(high - low):
            if step >= least and all(map(_divides, repeat(step), through)):
                middle = (low + high - step) / 2
                if min(gap(low, low + step), gap(middle, middle + step), gap(high - step, high)) >= TICK_GAP:
                    return step
        return 0

    def _decades(self, low: float, high: float) -> dict[float, int]:
        """Those between two numbers that are several decades apart, if they have room."""
        if not (low > 0 and _is_decade(low) and _is_decade(high)):
            return {}
        decades = [tidy(low * 10.0**count) for count in range(round(math.log10(high / low)) + 1)]
        return (
            dict.fromkeys(decades, MEDIUM)
            if all(self.spacing.gap(*two) >= TICK_GAP for two in pairwise(decades))
            else {}
        )

    def _running_on(self, last: float, end: float, step: float) -> dict[float, int]:
        weights: dict[float, int] = {}
        while self.spacing.holds(number := _next_multiple(last, math.copysign(step, end - last))) and last != end:
            if self.spacing.gap(*sorted((last, number))) < TICK_GAP:
                break
            weights[number], last = _weights_by_count(step)[round(number / step) % 10], number
        return weights


@lru_cache(maxsize=4096)
def _tenths(start: float, width: float) -> tuple[float, ...]:
    return tuple(tidy(start + digit * width / 10) + 0.0 for digit in range(11))


@lru_cache(maxsize=4096)
def _rising_steps(largest: float) -> Sequence[float]:
    return list(islice(steps_from(largest), MOST_STEPS))[::-1]


@lru_cache(maxsize=4096)
def _weights(low: float, high: float, step: float) -> Mapping[float, int]:
    numbers, by_count = multiples(low, high, step), _weights_by_count(step)
    weights = [by_count[count % 10] for count in counts_between(low, high, step)]
    if len(numbers) - 1 <= FEW_STEPS and all(weight == FINE for weight in weights[1:-1]):
        return dict.fromkeys(numbers, MEDIUM)
    return dict(zip(numbers, weights, strict=True))


@lru_cache(maxsize=256)
def _weights_by_count(step: float) -> tuple[int, ...]:
    """By the last figure of a count of steps. Steps of one go in fives and tens, and steps of two or five in tens."""
    stride = 2 if _is_decade(2 * step) else 5
    return NUMBERED if _is_decade(step) else MEDIUM, *(FINE if count % stride else MEDIUM for count in range(1, 10))


def _last_multiple(step: float, start: float, end: float) -> float:
    """On the way from `start` to `end`."""
    count = math.floor(end / step + HAIR) if end > start else math.ceil(end / step - HAIR)
    return tidy(count * step) + 0.0


def _next_multiple(number: float, step: float) -> float:
    return tidy((round(number / step) + 1) * step) + 0.0


def _from(origin: float) -> Callable[[float], float]:
    return lambda number: abs(number - origin)


def _divides(step: float, number: float) -> bool:
    count = number / step
    return abs(count - round(count)) < 1e-6 and (round(count) != 0 or number == 0)


def _is_decade(number: float) -> bool:
    return number > 0 and abs(math.log10(number) - round(math.log10(number))) < 1e-7
