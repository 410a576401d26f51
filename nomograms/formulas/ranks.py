"""Medians and quantiles. numpy's own take ten times as long on short arrays, and import its masked arrays."""

import math

import numpy as np
from numpy.typing import ArrayLike


def median(values: ArrayLike) -> float:
    """NaN if any value is, or there are none."""
    ordered = np.sort(values, axis=None)
    if not len(ordered) or math.isnan(ordered[-1]):
        return math.nan
    return (float(ordered[len(ordered) // 2]) + float(ordered[(len(ordered) - 1) // 2])) / 2


def median_of_known(values: ArrayLike) -> float:
    """Of those that are not NaN."""
    every = np.asarray(values)
    return median(every[~np.isnan(every)])


def quantile(values: ArrayLike, share: float) -> float:
    """Of some finite values, by straight lines between them."""
    ordered = np.sort(values, axis=None)
    return float(np.interp(share * (len(ordered) - 1), np.arange(len(ordered)), ordered))
