"""The sentence on reading error, against sums done by hand."""

import numpy as np
import pytest

from nomograms.charts.plate import Axis
from nomograms.charts.reading_error import longest, stated, worth
from nomograms.charts.scale import Scale
from nomograms.drawing.theme import theme_for
from nomograms.formulas.units import unit
from nomograms.formulas.variable import Variable


def axis(low, high, name="", **spacing):
    return Axis(Variable("discharge", "Discharge"), Scale(low, high, unit(name), **spacing))


@pytest.mark.parametrize(
    ("on", "share", "expected"),
    [
        (axis(1, 100, "gpm"), 0.3, 0.4605),  # 0.001 × ln 100
        (axis(-20, 80, "degC", power=1), 0.3, 0.1),
        (axis(0, 10, "ft", power=2), 0.25, 0.01),  # x = 10 √s, so dx = 5 ds / √0.25
        (axis(1, 5, "ohm", power=-1), 0.625, 0.16),  # 1/R = 1 − 0.8 s, so R = 2 and dR/R = 0.8 R ds
        (axis(-23.15, 226.85, "degC", power=-1), 0.0, 0.125),  # from 250 to 500 K: dT = 0.002 T² ds
        (axis(1, 99, "%", logit=True), 0.9, 0.919),  # 0.001 × 2 ln 99
    ],
)
def test_what_a_thousandth_of_a_scale_is_worth(on, share, expected):
    assert worth(on, np.array([share]), np.array([0.001])) == pytest.approx([expected], rel=1e-3)


@pytest.mark.parametrize(
    ("on", "subject", "amounts"),
    [
        (axis(1, 100, "gpm"), "discharge", "median 0.93 %, worst 2.4 %"),  # 0.921 and 2.303, rounded up
        (axis(0, 400, "gpm", power=1), "discharge", "median 0.8 gpm, worst 2 gpm"),
        (axis(0, 100, "%", power=1), "discharge", "median 0.2 percentage points, worst 0.5 percentage points"),
        (axis(1, 99, "%", logit=True), "the odds of discharge", "median 1.9 %, worst 4.6 %"),
    ],
)
def test_the_median_and_the_worst_are_never_rounded_down(on, subject, amounts):
    sentence = stated(on, np.full(4, 0.5), np.array([0.001, 0.005, np.nan, 0.002]), "si")
    assert sentence.replace("\xa0", " ") == f"Reading error in {subject}, for a slip of 0.25 mm: {amounts}."


def test_an_error_without_bound_is_not_given_a_figure():
    assert stated(axis(1, 100), np.array([0.5]), np.array([np.inf]), "si").endswith("worst over 100\xa0%.")
    assert stated(axis(1, 100), np.array([0.5]), np.array([np.nan]), "si") == ""


@pytest.mark.parametrize("spacing", [{}, {"power": 1}, {"power": 1.85}, {"power": -1}, {"logit": True}])
@pytest.mark.parametrize("ends", [(0.001, 0.999), (0.5, 0.50001), (1e-8, 1e-6)])
def test_no_sentence_is_longer_than_the_longest(spacing, ends):
    on, style = axis(*ends, **spacing), theme_for(False, False, None).footer
    errors = [0, *np.geomspace(1e-9, 1e3, 60), np.inf]
    sentences = [stated(on, np.array([share]), np.array([error]), "si") for error in errors for share in (0, 0.4, 1)]
    assert max(map(len, sentences)) <= len(longest(on, "si"))
    assert max(map(style.width, sentences)) <= style.width(longest(on, "si"))


@pytest.mark.parametrize(("name", "shown"), [("m AOD", "m"), ("psig", "psi"), ("mg/L as N", "mg/L as N")])
def test_an_error_is_a_difference_and_has_no_datum(name, shown):
    sentence = stated(axis(10, 30, name, power=1), np.array([0.5]), np.array([0.001]), "si")
    assert sentence.replace("\xa0", " ").endswith(f"worst 0.02 {shown}.")  # 0.001 of 20
