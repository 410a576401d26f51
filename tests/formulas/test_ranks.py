import math

import numpy as np
import pytest

from nomograms.formulas.ranks import median, median_of_known, quantile


@pytest.mark.parametrize("count", [1, 2, 7, 40])
def test_medians_and_quantiles_agree_with_numpy(count):
    values = np.random.default_rng(count).normal(size=count)
    assert median(values) == np.median(values) == median_of_known([math.nan, *values])
    assert quantile(values, 0.37) == pytest.approx(np.quantile(values, 0.37))


def test_there_is_no_median_of_nothing_or_with_a_value_unknown():
    assert math.isnan(median([])) and math.isnan(median([1, math.nan, 2])) and math.isnan(median_of_known([math.nan]))
