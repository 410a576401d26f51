"""Graduating logit and reciprocal scales, on which one decade may be wide and the next have no room at all."""

import math
from itertools import pairwise

import numpy as np

from nomograms.charts.rounding import multiples, on_ladder, steps_from, tidy
from nomograms.charts.ticks import (
    EASE_OF_FINER_LABELS,
    HAIR,
    MAJOR,
    MEDIUM,
    MINOR,
    Labels,
    Place,
    Room,
    Tick,
    divides,
    graduate,
)

Ranks = list[list[float]]  # round numbers, from those that can least be spared
UNEVEN_FROM = 3.0  # the ratio of the ends, or of their odds; a shorter scale is ruled in even steps
ELBOW_ROOM = 1.25  # times the room that a label needs, for all but the first rank


def graduate_fractions(low: float, high: float, whole: float, place: Place, least_gap: float, room: Room) -> list[Tick]:
    """As on probability paper: 0.1, 1, 5, 10 … 90, 95, 99, 99.9, where the `whole` is 100."""
    if (high / (whole - high)) / (low / (whole - low)) < UNEVEN_FROM:
        return graduate(low, high, False, place, least_gap, room)
    least = min(low, whole - high)

    def in_both_tails(*rungs: float) -> list[float]:
        tail = on_ladder(least / 2, whole / 10, rungs)[::-1] if least < whole / 5 else []
        return [number for each in tail for number in (each, tidy(whole - each))]

    def in_the_middle(*tenths: int) -> list[float]:
        return [tidy(whole * each / 10) for each in tenths]

    ranks = [
        in_the_middle(5) + in_both_tails(1),
        in_both_tails(5) + in_the_middle(2, 8, 3, 7),
        in_both_tails(2) + in_the_middle(4, 6),
    ]
    return _graduated(low, high, ranks, place, least_gap, room)


def graduate_reciprocals(low: float, high: float, place: Place, least_gap: float, room: Room) -> list[Tick]:
    """Fine at the open end, and ever coarser towards the crowded one."""
    if high < 0:
        mirrored = graduate_reciprocals(
            -high, -low, lambda numbers: place(-numbers), least_gap, lambda n: room(f"−{n}")
        )
        return [tick._replace(number=-tick.number, label=tick.label and f"−{tick.label}") for tick in mirrored[::-1]]
    if low <= 0 or high / low < UNEVEN_FROM:
        return graduate(low, high, False, place, least_gap, room)
    ranks = [on_ladder(low, high, rungs) for rungs in ((1,), (2, 5), (3,))]
    return _graduated(low, high, ranks, place, least_gap, room)


def _graduated(low: float, high: float, ranks: Ranks, place: Place, least_gap: float, room: Room) -> list[Tick]:
    ranks = [[number for number in rank if low * (1 - HAIR) <= number <= high * (1 + HAIR)] for rank in ranks]
    landmarks = _spaced([number for rank in ranks for number in rank], place, least_gap)
    weights: dict[float, int] = {}
    bands = [(a, b) for a, b in pairwise(sorted({tidy(low), *landmarks, tidy(high)}))]
    runs = [_runs(start, end, landmarks, place, least_gap) for start, end in bands]
    for own in filter(None, runs):
        weights |= dict.fromkeys(own[-1], MINOR)
        coarser = [run for run in own[:-1] if set(run) <= set(own[-1])]
        weights |= dict.fromkeys(coarser[-1] if coarser else (), MEDIUM)
    weights |= {number: MAJOR if number in ranks[0] else MEDIUM for number in landmarks}
    if len(weights) < 2:
        weights = dict.fromkeys((tidy(low), tidy(high)), MEDIUM)
    numbers = sorted(weights)
    places = dict(zip(numbers, place(np.array(numbers)).tolist(), strict=True))
    labels = Labels(places, room)
    _label(labels, ranks, runs)
    return labels.ticks(weights[number] for number in numbers)


def _spaced(numbers: list[float], place: Place, least_gap: float) -> list[float]:
    """Each that keeps its distance from those before it."""
    kept: dict[float, float] = {}
    for number, at in zip(numbers, place(np.array(numbers)).tolist(), strict=True):
        if all(abs(at - other) >= least_gap for other in kept.values()):
            kept[number] = at
    return list(kept)


def _runs(start: float, end: float, landmarks: list[float], place: Place, least_gap: float) -> Ranks:
    """The ways to divide a band in round steps that have room and meet its landmarks, from the coarsest."""
    runs: Ranks = []
    for step in steps_from(end - start):
        numbers = multiples(start, end, step)
        if np.abs(np.diff(place(np.array(numbers)))).min(initial=math.inf) < least_gap:
            break
        if all(divides(step, each) for each in (start, end) if each in landmarks):
            runs.append(numbers)
    return runs


def _label(labels: Labels, ranks: Ranks, runs: list[Ranks]) -> None:
    """The first rank and the two ends; then the other ranks; and then the finest run of each band that has room."""
    first, *others = ranks
    numbers = list(labels.places)
    for number in (*first, numbers[0], numbers[-1]):
        labels.add([number])
    for number in (number for rank in others for number in rank):
        labels.add([number], ELBOW_ROOM)
    for own in runs:
        for run in reversed(own):
            if all(number in labels.places for number in run) and labels.add(run, EASE_OF_FINER_LABELS):
                break
