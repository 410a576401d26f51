"""The width that the numbers of a scale will need, foreseen before it has a place or a graduation."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from nomograms.charts.rounding import multiples, on_ladder, steps_from, tidy
from nomograms.charts.scale import Scale
from nomograms.drawing.theme import Theme
from nomograms.formulas.units import Unit
from nomograms.kinds.alignment.engraving.graduation import EASY_PITCH, ROUNDER_WITHIN
from nomograms.kinds.alignment.engraving.lettering import AIR
from nomograms.kinds.alignment.engraving.sides import NUMBER_GAP, TICKS, notation_of

USUAL_LENGTH = 180.0  # mm, of a stem
STRETCHES = 14  # of a stem, in each of which its numbers are foreseen


@lru_cache(maxsize=256)
def breadth(scale: Scale, unit: Unit, theme: Theme) -> float:
    """In mm, from the stem to beyond its widest number."""
    notation = notation_of(scale, unit, (0, 1))
    near = ROUNDER_WITHIN / USUAL_LENGTH
    shares = np.concatenate([[near, 1 - near], np.arange(STRETCHES + 1) / STRETCHES])
    after_first, before_last, *marks = notation.unit.from_si(scale.value(shares)).tolist()
    first, last = tidy(marks[0]), tidy(marks[-1])
    numbers = {*_roundest(first, after_first), *_roundest(before_last, last)}
    # On paper the spacing may be other than the axis has it, and open out so that a round end gets its own number.
    numbers |= {end for end in (first, last) if float(f"{end:.3g}") == end}
    for start, end in pairwise(marks):
        numbers.update(_numbered(*sorted((start, end))))
    widths = [notation.width(number, theme.tick) for number in numbers]
    low, high = sorted((first, last))
    if 0 < 5 * low <= high and scale.power <= 0:
        widths += [notation.width(decade, theme.tick.set_in("bold")) for decade in on_ladder(low, high, (1,))]
    return TICKS[0] + NUMBER_GAP + max(widths) + AIR


def _numbered(low: float, high: float) -> list[float]:
    """In one stretch: the multiples of the finest step that has an easy pitch."""
    least = (high - low) * EASY_PITCH * STRETCHES / USUAL_LENGTH
    step = min(step for step in steps_from(3 * least) if step >= least)
    return multiples(low, high, step)


def _roundest(one: float, other: float) -> list[float]:
    low, high = sorted((one, other))
    steps = steps_from(max(abs(low), abs(high)))
    return next((found for step in steps if (found := multiples(low, high, step))), [low])
