"""How the numbers of one column are written: all to the same decimal place."""

import math
from typing import NamedTuple

import numpy as np

from nomograms.formulas.ranks import median
from nomograms.formulas.units import Array

# Significant figures.
OF_THE_LEAST, OF_THE_GREATEST = 3, 4
MOST_WORTH_PRINTING = 5  # of the greatest, on paper; but the least keeps two
OF_THE_SPREAD = 3  # so that a level far above its datum is still seen to change
MOST_FIGURES = 13  # a column that would need more is written with exponents
WITH_AN_EXPONENT = 4
DUST = 1e-13  # of the greatest; what arithmetic leaves in place of a zero
STEADY = 1e-8  # of the greatest; a column that varies less is the same all the way down
GROUPED_FROM = 10_000


class Decimals(NamedTuple):
    places: int
    exponent: bool = False
    grouped: bool = False  # in thousands, on paper

    def plain(self, number: float) -> str:
        """For programs and terminals."""
        return f"{number:z.{self.places}{'e' if self.exponent else 'f'}}"

    def printed(self, number: float) -> str:
        return (f"{number:z,.{self.places}f}" if self.grouped else self.plain(number)).replace("-", "−")


def decimals_of(numbers: Array) -> Decimals:
    """With enough places for the least number, and for one row to differ from the next."""
    finite = numbers[np.isfinite(numbers)]
    sizes = np.abs(finite[finite != 0])
    if not len(sizes):
        return Decimals(0)
    greatest = sizes.max()
    is_dust = sizes < DUST * greatest
    # Dust stands alone, far below the rest; a steep curve comes down to its least values by degrees.
    least = sizes[~is_dust].min() if sizes[~is_dust].min() > math.sqrt(DUST) * greatest else sizes.min()
    needs = [0, _places(least, OF_THE_LEAST), _places(greatest, OF_THE_GREATEST)]
    if (spread := np.ptp(finite)) > STEADY * greatest:
        needs.append(_places(spread, OF_THE_SPREAD))
        if (stride := median(np.abs(np.diff(finite)))) > STEADY * greatest:
            needs.append(_places(stride, 1))
    places = max(needs)
    if places - _places(greatest, 0) > MOST_FIGURES or places > MOST_FIGURES:
        return Decimals(WITH_AN_EXPONENT - 1, exponent=True)
    return Decimals(places, grouped=bool(greatest >= GROUPED_FROM))


def decimals_on_paper(numbers: Array, outside: Array) -> Decimals:
    """Fewer, where a wide column would claim more figures than any formula is good for."""
    whole, sound = decimals_of(numbers), np.abs(numbers[~outside & np.isfinite(numbers) & (numbers != 0)])
    if whole.exponent or not len(sound) or sound.min() > sound.max() / 10:
        return whole
    least = np.nanmin(np.abs(numbers[numbers != 0]))
    needs = (0, _places(sound.max(), MOST_WORTH_PRINTING), _places(sound.min(), 2), _places(least, 1))
    return whole._replace(places=min(whole.places, max(needs)))


def _places(size: float, figures: int) -> int:
    """The decimal places at which `size` shows so many figures."""
    return figures - 1 - math.floor(math.log10(size) + DUST)
