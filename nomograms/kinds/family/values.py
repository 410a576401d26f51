"""Which curves of a family to draw at a given size."""

import math
from functools import partial
from itertools import pairwise, takewhile

import numpy as np

from nomograms.charts.rounding import LADDERS, multiples, on_ladder, steps_from
from nomograms.kinds.family.chart import Curve
from nomograms.kinds.family.sampler import Sampler

MOST_CHOSEN = 60
ROUND_LADDERS = [rungs for rungs in LADDERS if 5 in rungs or 2 not in rungs]  # none has 4 and 6 without 5
LEAST_STEPS = {rungs: min(math.log(b / a) for a, b in pairwise((*rungs, 10))) for rungs in ROUND_LADDERS}
LOGARITHMIC_FROM = 4.5  # the ratio of the ends of a span
# Where the spacing of a family is measured, as shares of its span and of the frame.
TRIAL_CURVES, TRIAL_PLACES = np.arange(1, 10)[:, None] / 10, np.arange(1, 14) / 14
NUDGE = 1e-4  # as a share of the span
STEP = 0.01  # mm along a curve
# Each trial point is taken three times over: as it is, on the next curve, and a step along its own.
_, ON_THE_NEXT, ALONG_ITS_OWN = np.eye(3)[:, :, None, None]


def curves_of(sampler: Sampler, least_spacing: float) -> list[Curve]:
    """Those that were listed, and the finest run of round values that stay `least_spacing` mm apart."""
    family = sampler.family
    if not family.span:
        return list(family.curves)
    low, high = family.span
    on_even_paper = sampler.along.scale.power > 0 and sampler.across.scale.power > 0
    logarithmic = low > 0 and high / low > LOGARITHMIC_FROM and not on_even_paper
    numbers = _round_run(low, high, logarithmic, _mm_per_step(sampler, logarithmic), least_spacing)
    chosen = [family.unit.to_si(number) for number in numbers[:: 1 + len(numbers) // (MOST_CHOSEN + 1)]]
    for listed in family.numbers:
        chosen = [value for value in chosen if not math.isclose(value, listed)]
    return [*family.curves, *map(Curve, chosen)]


def _round_run(low: float, high: float, logarithmic: bool, rate: float, least_spacing: float) -> list[float]:
    """The finest whose steps, at `rate` mm for each unit, have room; or else the coarsest."""
    runs: list[tuple[float, partial[list[float]]]]
    if logarithmic:
        runs = [(step, partial(on_ladder, low, high, rungs)) for rungs, step in LEAST_STEPS.items()]
    else:
        steps = takewhile(lambda step: (high - low) / step < MOST_CHOSEN, steps_from(high - low))
        runs = [(step, partial(multiples, low, high, step)) for step in steps][::-1]
    for step, run in runs:
        if step * rate >= least_spacing and 1 < len(numbers := run()) <= MOST_CHOSEN:
            return numbers
    return next((numbers for _, run in reversed(runs) if len(numbers := run()) > 1), [low, high])


def _mm_per_step(sampler: Sampler, logarithmic: bool) -> float:
    """How far a curve typically moves, square to itself, when its value or its logarithm grows by one."""
    family = sampler.family
    assert family.span
    low, high = (math.log(end) if logarithmic else end for end in family.span)
    nudge = (high - low) * NUDGE
    even = low + (high - low) * TRIAL_CURVES + nudge * ON_THE_NEXT
    t = sampler.length * TRIAL_PLACES + STEP * ALONG_ITS_OWN
    with np.errstate(all="ignore"):
        here, beside, along = sampler.across_at(family.unit.to_si(np.exp(even) if logarithmic else even), t)
        rate = np.abs(beside - here) / nudge / np.hypot(1, (along - here) / STEP)
    widest = np.where((here > 0) & (here < sampler.breadth) & np.isfinite(rate), rate, 0).max(axis=1)
    seen = sorted(filter(None, widest.tolist()))
    return seen[len(seen) // 3] if seen else math.inf
