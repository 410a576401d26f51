"""Which curves of a large family are drawn heavy: the round ones, at intervals that the eye can count across."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise

from nomograms.charts.rounding import plainness, steps_from
from nomograms.charts.ticks import divides
from nomograms.formulas.units import Unit

MANY = 8  # curves
MOST_HEAVY = 0.6  # as a share of them
LONGEST_LIGHT_RUN, LONGEST_HEAVY_RUN = 6, 3
STEPS_TRIED = 5
EVEN_WITHIN = 20  # the ratio of a family's ends; over more, multiples of one step would all be at the top
DOUBLING_INCHES = (3, 6, 12, 24, 48, 96)
FRACTIONS_UP_TO = 0.9  # in
Heavy = list[bool]


def heavy_among(numbers: Sequence[float], unit: Unit) -> Heavy | None:
    """For each number, whether its curve is heavy. None if they are few, or no rule picks out a fair share of them."""
    if len(numbers) < MANY:
        return None
    rising = sorted(range(len(numbers)), key=numbers.__getitem__)
    best, shortest = None, len(numbers)
    for heavy in gradings(numbers, unit):
        if not 2 <= sum(heavy) <= MOST_HEAVY * len(numbers):
            continue
        in_order = [heavy[index] for index in rising]
        if _longest_run(in_order, of_heavy=True) > LONGEST_HEAVY_RUN:
            continue
        if (light_run := _longest_run(in_order, of_heavy=False)) <= LONGEST_LIGHT_RUN:
            return heavy
        if light_run < shortest:
            best, shortest = heavy, light_run
    return best


def gradings(numbers: Sequence[float], unit: Unit) -> Iterator[Heavy]:
    """By each rule of roundness, the likeliest first."""
    steps = [b - a for a, b in pairwise(sorted(numbers))]
    if all(math.isclose(step, steps[0], rel_tol=1e-6) for step in steps):
        yield from (each for each in by_steps(numbers) if sum(each) > 2)
    if unit.name == "in" and _are_sizes_of_mains(numbers):
        yield [any(math.isclose(number, size) for size in DOUBLING_INCHES) for number in numbers]
    yield [plainness(number) <= 1 for number in numbers]
    yield [plainness(number) == 0 for number in numbers]
    if min(numbers) <= 0 or max(numbers) < EVEN_WITHIN * min(numbers):
        yield from by_steps(numbers)


def by_steps(numbers: Sequence[float]) -> Iterator[Heavy]:
    """The multiples of each round step, from the coarsest."""
    for step in islice(steps_from(max(numbers) - min(numbers) or 1), STEPS_TRIED):
        yield [divides(step, number) for number in numbers]


def _are_sizes_of_mains(inches: Sequence[float]) -> bool:
    """Such a run has no 5 or 50. One that starts with fractions of an inch is counted by ½, 1 and 2."""
    return min(inches) > FRACTIONS_UP_TO and not any(math.isclose(each, five) for each in inches for five in (5, 50))


def _longest_run(in_order: Heavy, of_heavy: bool) -> int:
    return max(len(list(run)) for is_heavy, run in groupby(in_order) if is_heavy == of_heavy)
