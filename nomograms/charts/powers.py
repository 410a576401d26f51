"""Numbers that are too long to be written in full, as 2×10⁵."""

import math
from functools import lru_cache

from nomograms.charts.rounding import SLACK
from nomograms.formulas.numerals import MOST_DIGITS, RAISE, figures

Limits = tuple[float, float]  # the least number that is written in full, and the least that is too great for that

UNDER_SIX_DIGITS, AMONG_POWERS, IF_NARROW = (1e-4, 1e5), (0.01, 1000), (1e-6, 1e9)
MOSTLY_POWERS = (1e-6, 1e7)  # a scale that runs beyond these has powers for its shorter numbers too
NARROW_RANGE = 0.2  # as a share of its greater end; its numbers have so many figures that a power saves nothing


def in_parts(number: float, limits: Limits) -> tuple[str, str]:
    """What stands on the line, and the exponent if there is one."""
    if not number or limits[0] <= abs(number) * (1 + SLACK) < limits[1]:
        return figures(number, MOST_DIGITS), ""
    exponent = math.floor(math.log10(abs(number)) + SLACK)
    factor = figures(number / 10.0**exponent, MOST_DIGITS)
    return {"1": "10", "−1": "−10"}.get(factor, f"{factor}×10"), figures(exponent)


@lru_cache(maxsize=4096)
def written(number: float, limits: Limits) -> str:
    words, exponent = in_parts(number, limits)
    return words + exponent.translate(RAISE)


def limits_for(low: float, high: float) -> Limits:
    """For the numbers of one scale, or of one family of curves."""
    most = max(abs(low), abs(high))
    if high - low < NARROW_RANGE * most:
        return IF_NARROW
    least = min(abs(low), abs(high)) if low * high > 0 else most
    return (
        (AMONG_POWERS if least < MOSTLY_POWERS[0] else UNDER_SIX_DIGITS)[0],
        (AMONG_POWERS if most >= MOSTLY_POWERS[1] else UNDER_SIX_DIGITS)[1],
    )
