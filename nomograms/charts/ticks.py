"""Graduating a scale: which round numbers get a tick, how heavy it is, and which get a label."""

import math
from bisect import bisect
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import pairwise, repeat, takewhile
from typing import NamedTuple

import numpy as np

from nomograms.charts.rounding import SLACK, multiples, on_ladder, steps_from, tidy
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.units import Array
from nomograms.records import made, record

MAJOR, MEDIUM, MINOR = 0, 1, 2
HAIR = 1e-12  # a share, by which a converted end may just miss its round number
DECADES_FROM = 2.2  # the ratio of the ends; a shorter logarithmic scale is ruled evenly
FEWEST_MAJORS = 3
INSIDE = 1 / 8  # of a band, over which its spacing is measured at each end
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


@record(eq=False)
class _Ruling:
    """What is known of a scale before its length is."""

    low: float
    high: float
    logarithmic: bool
    majors: list[float]
    ends: list[float]  # of the bands, and the next beyond each end of the scale
    bands: list[_Band]
    probes: Array  # the two ends of each band with a number just inside each, and then the majors


def in_full(number: float) -> str:
    return figures(number, MOST_DIGITS)


def graduate(
    low: float, high: float, logarithmic: bool, place: Place, least_gap: float, room: Room, write: Write = in_full
) -> list[Tick]:
    """Ticks in rising order, no closer than `least_gap` mm."""
    ruling = _ruling(low * (1 - HAIR), high * (1 + HAIR), logarithmic)
    probed = place(ruling.probes).tolist()
    finest = [_finest_step(band, probed[4 * n : 4 * n + 4], least_gap) for n, band in enumerate(ruling.bands)]
    if not ruling.logarithmic and 0 < max(finest) <= 2 * min(finest):
        finest = [max(finest)] * len(finest)
    crowded = any(abs(b - a) <= CROWDED * least_gap for a, b in pairwise(probed[4 * len(finest) :]))
    numbers, weights = _weighted(ruling, tuple(finest), crowded)
    labels = Labels(dict(zip(numbers, place(np.array(numbers)).tolist(), strict=True)), room, write)
    _label(labels, ruling, finest)
    return labels.ticks(weights)


@lru_cache(maxsize=256)
def _ruling(low: float, high: float, logarithmic: bool) -> _Ruling:
    if logarithmic := logarithmic and high / low > DECADES_FROM:  # the step changes at 1, 2 and 5
        majors, ends = on_ladder(low, high, (1,)), on_ladder(low / 10, high * 10, (1, 2, 5))
        units = [10.0 ** math.floor(math.log10(end) + SLACK) for end in ends]
    else:
        step = next(steps_from((high - low) / FEWEST_MAJORS))
        majors, ends = multiples(low, high, step), multiples(low - step, high + step, step)
        units = [step] * len(ends)
    bands, probes = [], list[float]()
    for (start, end), unit in zip(pairwise(ends), units, strict=False):
        start, end = max(start, low), min(end, high)
        if end > start + SLACK * abs(start):
            bands.append(_Band(start, end, unit))
            probes += (start, start + (end - start) * INSIDE, end - (end - start) * INSIDE, end)
    return _Ruling(low, high, logarithmic, majors, ends, bands, np.array(probes + majors))


def _finest_step(band: _Band, probed: list[float], least_gap: float) -> float:
    """That which keeps ticks apart at both ends of the band; 0 if there is none."""
    start, after_start, before_end, end = probed
    by_start, by_end, nudge = abs(after_start - start), abs(end - before_end), (band.high - band.low) * INSIDE
    found = 0.0
    for step in _divisions(band.unit):
        if not (step * (by_start / nudge) >= least_gap and step * (by_end / nudge) >= least_gap):
            break
        found = step
    return found


@lru_cache(maxsize=64)
def _weighted(ruling: _Ruling, finest: tuple[float, ...], crowded: bool) -> tuple[list[float], list[int]]:
    """The numbers of the ticks, rising, and their weights. Where decades are `crowded`, 2 and 5 get none."""
    weights: dict[float, int] = {}
    for band, step in zip(ruling.bands, finest, strict=True):
        if step:
            weights |= _within(band, step)
    if not (crowded and ruling.logarithmic):
        low, high = ruling.bands[0].low, ruling.bands[-1].high
        low, high = low - SLACK * abs(low), high + SLACK * abs(high)
        weights |= {end: MEDIUM for end in ruling.ends if low <= end <= high}
    weights |= dict.fromkeys(ruling.majors, MAJOR)
    if len(weights) < 2:
        weights = dict.fromkeys((float(f"{ruling.low:.6g}"), float(f"{ruling.high:.6g}")), MEDIUM)
    numbers = sorted(weights)
    return numbers, list(map(weights.__getitem__, numbers))


@lru_cache(maxsize=1024)
def _within(band: _Band, step: float) -> dict[float, int]:
    """The weight of each multiple of the `step`. Many scales have the same bands."""
    medium = set(multiples(band.low, band.high, _medium_step(step, band.unit)))
    return {number: MEDIUM if number in medium else MINOR for number in multiples(band.low, band.high, step)}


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

    def add(self, numbers: Iterable[float], ease: float = 1) -> bool:
        """All of them or none. With more `ease`, they need more room."""
        taken, texts = self.taken.copy(), {}
        for number in numbers:
            if number in self.texts or number not in self.places:
                continue
            texts[number] = text = self.write(number)
            own = place, half = self.places[number], self.room(text) / 2
            index = bisect(taken, own)
            for other, reach in taken[index - 1 if index else 0 : index + 1]:
                if abs(other - place) < (half + reach) * ease:
                    return False
            taken.insert(index, own)
        self.taken = taken
        self.texts |= texts
        return True

    def ticks(self, weights: Iterable[int]) -> list[Tick]:
        """One at each place. There are hundreds, so they are made without the constructor of a NamedTuple."""
        texts = map(self.texts.get, self.places, repeat(""))
        return list(map(made, repeat(Tick), zip(self.places, self.places.values(), weights, texts, strict=True)))


def _label(labels: Labels, ruling: _Ruling, finest: list[float]) -> None:
    """The major ticks first; then, if they all have room, the others; and last the two ends."""
    if _label_majors(labels, ruling):
        if ruling.logarithmic:
            for decade in sorted({band.unit for band in ruling.bands}):
                if not labels.add(_rungs_of(decade, 2, 5)):
                    labels.add(_rungs_of(decade, 3))
        bands = ruling.bands
        if not ruling.logarithmic and len(set(finest)) == 1:
            bands = [bands[0]._replace(high=bands[-1].high)]
        for band, step in zip(bands, finest, strict=False):
            for numbers, ease in _ways_to_label(band, step, ruling.logarithmic):
                if labels.add(numbers, ease):
                    break
        if not ruling.logarithmic and len(set(finest)) > 1:
            _label_wide_bands(labels, bands)
    for number in (next(iter(labels.places)), next(reversed(labels.places))):
        if number in labels.texts:
            continue
        if number in ruling.ends or len(labels.texts) < 2 or float(f"{number:.0e}") == float(f"{number:e}"):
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


@lru_cache(maxsize=1024)
def _ways_to_label(band: _Band, finest: float, logarithmic: bool) -> list[tuple[list[float], float]]:
    """Numbers, and the ease that they need: from the finest step up, and then a few round numbers of a decade."""
    steps = takewhile(lambda step: step >= finest > 0, _divisions(band.unit))
    ways = [
        (multiples(band.low, band.high, step), 1 if step == band.unit else EASE_OF_FINER_LABELS)
        for step in steps
        if divides(finest, step)
    ][::-1]
    for rungs in ((6, 8), (7,), (3,)) if logarithmic else ():
        if held := [rung for rung in rungs if band.low <= rung * band.unit <= band.high]:
            ways.append((_rungs_of(band.unit, *held), 1))
    return ways


@lru_cache(maxsize=256)
def _rungs_of(decade: float, *rungs: int) -> list[float]:
    return [tidy(rung * decade) for rung in rungs]
