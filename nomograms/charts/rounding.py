"""Round numbers."""

import math
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache
from itertools import dropwhile

Ladder = tuple[float, ...]  # the round numbers of one decade

LADDERS: tuple[Ladder, ...] = (
    (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9),
    (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8),
    (1, 1.5, 2, 3, 4, 6, 8),
    (1, 1.5, 2, 3, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
    (1, 3),
    (1,),
)
FOR_VALUES, FOR_FEW_VALUES = LADDERS[1], LADDERS[4]
FOR_ENDS = (1, 1.5, 2, 3, 4, 5, 6, 8)
SLACK = 1e-9


def tidy(number: float) -> float:
    """Without the dust of floating point."""
    return float(f"{number:.12g}")


def on_ladder(low: float, high: float, ladder: Ladder) -> list[float]:
    decades = range(math.floor(math.log10(low)), math.floor(math.log10(high) + SLACK) + 1)
    low, high = low * (1 - SLACK), high * (1 + SLACK)
    return [number for decade in decades for number in _rungs(ladder, decade) if low <= number <= high]


@lru_cache(maxsize=1024)
def _rungs(ladder: Ladder, decade: int) -> tuple[float, ...]:
    return tuple(tidy(rung * 10.0**decade) for rung in ladder)


def nearest(number: float, ladder: Ladder = FOR_VALUES) -> float:
    if number <= 0:
        return -nearest(-number, ladder) if number else 0.0
    return min(on_ladder(number / 10, number * 10, ladder), key=lambda each: abs(math.log(each / number)))


def outward(low: float, high: float, logarithmic: bool) -> tuple[float, float]:
    """The least round range that holds `low` to `high`."""
    if logarithmic:
        return on_ladder(low / 10, low, FOR_ENDS)[-1], on_ladder(high, high * 10, FOR_ENDS)[0]
    step = next(steps_from((high - low) / 5))
    return tidy(math.floor(low / step + SLACK) * step), tidy(math.ceil(high / step - SLACK) * step)


def steps_from(largest: float) -> Iterator[float]:
    """Steps of 5, 2 and 1 times a power of ten, falling from `largest`."""
    steps, most = _steps_under(math.floor(math.log10(largest) + SLACK)), largest * (1 + SLACK)
    return dropwhile(lambda step: step > most, steps)


@cache
def _steps_under(top: int) -> tuple[float, ...]:
    return tuple(float(f"{digit}e{decade}") for decade in range(top, top - 9, -1) for digit in (5, 2, 1))


def counts_between(low: float, high: float, step: float) -> range:
    """The whole numbers of steps that lie from `low` to `high`."""
    return range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)


def multiples(low: float, high: float, step: float) -> list[float]:
    """A quotient of whole numbers has no dust, as 3 × 0.1 has."""
    above, below = _as_a_fraction(step)
    return [count * above / below for count in counts_between(low, high, step)]


@lru_cache(maxsize=1024)
def _as_a_fraction(step: float) -> tuple[int, int]:
    return Decimal(f"{step:.12g}").as_integer_ratio()


@lru_cache(maxsize=4096)
def plainness(number: float) -> int:
    """0 for the roundest numbers; greater for those that can better be spared."""
    digits = f"{abs(number):.5e}".partition("e")[0].replace(".", "").rstrip("0")
    return {"": 0, "1": 0, "2": 1, "5": 1, "3": 2, "4": 3, "15": 4}.get(digits, 3 + len(digits))
