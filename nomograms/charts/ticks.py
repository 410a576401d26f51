"""Graduating a scale: which round numbers get a tick, how heavy it is, and which get a label."""

import math
from bisect import bisect
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms.charts.rounding import SLACK, multiples, on_ladder, steps_from, tidy
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.units import Array

MAJOR, MEDIUM, MINOR = 0, 1, 2
HAIR = 1e-12  # a share, by which a converted end may just miss its round number
DECADES_FROM = 2.2  # the ratio of the ends; a shorter logarithmic scale is ruled evenly
FEWEST_MAJORS = 3
CROWDED = 4  # gaps between two major ticks
EASE_OF_FINER_LABELS = 1.7  # times the room that a whole step's label needs
EASE_IN_A_BARE_BAND = 1.2
Place = Callable[[Array], Array]  # from numbers to mm along the scale
Write = Callable[[float], str]
Room = Callable[[str], float]  # the mm that a label takes along the scale


class Tick(NamedTuple):
    number: float
    place: float
    weight: int
    label: str


class _Band(NamedTuple):
    """A stretch that is divided in even steps, of which `unit` is the largest."""

    low: float
    high: float
    unit: float


class _Ruling(NamedTuple):
    logarithmic: bool
    majors: list[float]
    ends: list[float]  # of the bands, and the next beyond each end of the scale
    bands: list[_Band]


def in_full(number: float) -> str:
    return figures(number, MOST_DIGITS)


def graduate(
    low: float, high: float, logarithmic: bool, place: Place, least_gap: float, room: Room, write: Write = in_full
) -> list[Tick]:
    """Ticks in rising order, no closer than `least_gap` mm."""
    low, high = low * (1 - HAIR), high * (1 + HAIR)
    ruling = _by_decades(low, high) if logarithmic and high / low > DECADES_FROM else _evenly(low, high)
    finest = _finest_steps(ruling.bands, place, least_gap)
    if not ruling.logarithmic and 0 < max(finest) <= 2 * min(finest):
        finest = [max(finest)] * len(finest)
    weights = _weights(ruling, finest, crowded=_least_spacing(ruling.majors, place) <= CROWDED * least_gap)
    if len(weights) < 2:
        weights = dict.fromkeys((float(f"{low:.6g}"), float(f"{high:.6g}")), MEDIUM)
    numbers = sorted(weights)
    places = dict(zip(numbers, place(np.array(numbers)).tolist(), strict=True))
    labels = Labels(places, room, write)
    _label(labels, ruling, finest)
    return [Tick(number, places[number], weights[number], labels.texts.get(number, "")) for number in numbers]


def _by_decades(low: float, high: float) -> _Ruling:
    """The step changes at 1, 2 and 5."""
    ends = on_ladder(low / 10, high * 10, (1, 2, 5))
    units = [10.0 ** math.floor(math.log10(end) + SLACK) for end in ends]
    return _Ruling(True, on_ladder(low, high, (1,)), ends, _bands(low, high, ends, units))


def _evenly(low: float, high: float) -> _Ruling:
    step = next(steps_from((high - low) / FEWEST_MAJORS))
    ends = multiples(low - step, high + step, step)
    return _Ruling(False, multiples(low, high, step), ends, _bands(low, high, ends, [step] * len(ends)))


def _bands(low: float, high: float, ends: list[float], units: list[float]) -> list[_Band]:
    bands = [_Band(max(a, low), min(b, high), unit) for (a, b), unit in zip(pairwise(ends), units, strict=False)]
    return [band for band in bands if band.high > band.low + SLACK * abs(band.low)]


def _weights(ruling: _Ruling, finest: list[float], crowded: bool) -> dict[float, int]:
    """Where decades are `crowded`, 2 and 5 get no ticks of their own."""
    weights = dict.fromkeys(ruling.majors, MAJOR)
    if not (crowded and ruling.logarithmic):
        low, high = (
            ruling.bands[0].low - SLACK * abs(ruling.bands[0].low),
            ruling.bands[-1].high + SLACK * abs(ruling.bands[-1].high),
        )
        weights = {end: MEDIUM for end in ruling.ends if low <= end <= high} | weights
    for band, step in zip(ruling.bands, finest, strict=True):
        if step:
            for number in multiples(band.low, band.high, step):
                weights.setdefault(number, MINOR)
            for number in multiples(band.low, band.high, _medium_step(step, band.unit)):
                if weights.get(number) == MINOR:
                    weights[number] = MEDIUM
    return weights


def _least_spacing(numbers: list[float], place: Place) -> float:
    return float(np.abs(np.diff(place(np.array(numbers)))).min()) if len(numbers) > 1 else math.inf


def _finest_steps(bands: list[_Band], place: Place, least_gap: float) -> list[float]:
    """For each band, the finest step that keeps ticks apart at both its ends; 0 if there is none."""
    low, high, _ = np.array(bands).T
    nudge = (high - low) / 8
    at = place(np.concatenate([low, low + nudge, high - nudge, high])).reshape(4, -1)
    mm_per_unit = np.minimum(np.abs(at[1] - at[0]), np.abs(at[3] - at[2])) / nudge
    finest = []
    for band, rate in zip(bands, mm_per_unit.tolist(), strict=True):
        found = 0.0
        for step in _divisions(band.unit):
            if not step * rate >= least_gap:
                break
            found = step
        finest.append(found)
    return finest


def divides(step: float, whole: float) -> bool:
    return abs(whole / step - round(whole / step)) < 1e-6


@cache
def _divisions(unit: float) -> list[float]:
    return [step for step in steps_from(unit) if divides(step, unit)]


@cache
def _medium_step(step: float, unit: float) -> float:
    return min(unit, tidy(step * (2 if f"{step:e}"[0] == "5" else 5)))


class Labels:
    """The labels so far, in their order along the scale."""

    def __init__(self, places: dict[float, float], room: Room, write: Write = in_full) -> None:
        self.places, self.room, self.write = places, room, write
        self.texts: dict[float, str] = {}
        self.taken: list[tuple[float, float]] = []

    def add(self, numbers: list[float], ease: float = 1) -> bool:
        """All of them or none. With more `ease`, they need more room."""
        taken, texts = self.taken.copy(), {}
        for number in numbers:
            if number in self.texts or number not in self.places:
                continue
            texts[number] = self.write(number)
            place, half = self.places[number], self.room(texts[number]) / 2
            index = bisect(taken, (place, half))
            for other, reach in taken[index - 1 if index else 0 : index + 1]:
                if abs(other - place) < (half + reach) * ease:
                    return False
            taken.insert(index, (place, half))
        self.taken = taken
        self.texts |= texts
        return True


def _label(labels: Labels, ruling: _Ruling, finest: list[float]) -> None:
    """The major ticks first; then, if they all have room, the others; and last the two ends."""
    if _label_majors(labels, ruling):
        if ruling.logarithmic:
            for decade in sorted({band.unit for band in ruling.bands}):
                if not labels.add([tidy(2 * decade), tidy(5 * decade)]):
                    labels.add([tidy(3 * decade)])
        bands = ruling.bands
        if not ruling.logarithmic and len(set(finest)) == 1:
            bands = [bands[0]._replace(high=bands[-1].high)]
        for band, step in zip(bands, finest, strict=False):
            _label_band(labels, band, step, ruling.logarithmic)
        if not ruling.logarithmic and len(set(finest)) > 1:
            _label_wide_bands(labels, bands)
    numbers = list(labels.places)
    for number in (numbers[0], numbers[-1]):
        has_one_figure = float(f"{number:.0e}") == float(f"{number:e}")
        if number in ruling.ends or len(labels.texts) < 2 or has_one_figure:
            labels.add([number])


def _label_wide_bands(labels: Labels, bands: list[_Band]) -> None:
    """Where an uneven scale has left a band bare, whichever round numbers have room in it."""
    for band in bands:
        if not any(band.low < number < band.high for number in labels.texts):
            for number in multiples(band.low, band.high, next(steps_from(band.unit / 2))):
                labels.add([number], EASE_IN_A_BARE_BAND)


def _label_majors(labels: Labels, ruling: _Ruling) -> bool:
    """Whether all have room. If not, every second or third decade is labelled, or whichever of an even scale fit."""
    if labels.add(ruling.majors):
        return True
    for stride in range(2, len(ruling.majors) + 2) if ruling.logarithmic else ():
        if labels.add(ruling.majors[::stride]):
            return False
    fitted = [labels.add([number]) for number in ruling.majors]
    return all(fitted)


def _label_band(labels: Labels, band: _Band, finest: float, logarithmic: bool) -> None:
    """At the finest step that has room; or else at a few round numbers of a decade."""
    for step in reversed(_divisions(band.unit)):
        ease = 1 if step == band.unit else EASE_OF_FINER_LABELS
        if step >= finest > 0 and divides(finest, step) and labels.add(multiples(band.low, band.high, step), ease):
            return
    for rungs in ((6, 8), (7,), (3,)) if logarithmic else ():
        numbers = [tidy(rung * band.unit) for rung in rungs if band.low <= rung * band.unit <= band.high]
        if numbers and labels.add(numbers):
            return
