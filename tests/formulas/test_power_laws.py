"""A formula that is a plain power of its unknown is turned round outright. Any other is still searched."""

import math

import numpy as np
import pytest

import nomograms
from nomograms.formulas.inversion import Cases, Inversion
from nomograms.formulas.plan import plan
from nomograms.formulas.power_law import NotAPowerError, Power
from nomograms.formulas.relation import Relation, define
from nomograms.formulas.variable import Variable


def relation_of(function, **bounds):
    variables = (Variable("x", "X", **bounds), Variable("k", "K", sign="any"), Variable("y", "Y", sign="any"))
    return Relation("trial", "Trial", variables, (define("y", function),), (), "")


def solved(function, k, y, **bounds):
    return plan(relation_of(function, **bounds), ["k", "y"]).run({"k": k, "y": y})["x"]


def test_products_quotients_powers_and_like_terms_are_followed():
    x = Power()
    law = np.array([1.0, 2.0]) * np.sqrt(9 * x**3) / (x + 2 * x) * (x * x - x**2 / 2) + 0.0
    assert law.exponent == 2.5
    assert law.factor.tolist() == [0.5, 1.0]


@pytest.mark.parametrize(
    "function",
    [
        lambda x: x + 1,
        lambda x: x - x**2,
        lambda x: 2**x,
        lambda x: x ** np.array([1.0, 2.0]),
        lambda x: np.minimum(x, 3),
        lambda x: np.where(x > 1, x, 1),
        lambda x: np.interp(x, [0, 1], [0, 1]),
        lambda x: np.asarray(x),
        lambda x: x.clip(0, 1),
        lambda x: math.sqrt(x),
        lambda x: x if x else 1,
    ],
)
def test_anything_else_is_refused(function):
    with pytest.raises(NotAPowerError):
        function(Power())


def test_a_power_law_needs_no_search_and_a_capped_one_does():
    def roots(function):
        relation = relation_of(function)
        return Cases(relation, Inversion("x", relation.equations), {"k": 2.0, "y": 54.0}).roots_of_a_power_law()

    assert roots(lambda x, k: k * x**3).values == pytest.approx([3])
    assert roots(lambda x, k: k * np.minimum(x, 100) ** 3) is None


def test_a_case_of_the_wrong_sign_or_with_no_factor_has_no_root():
    found = solved(
        lambda x, k: k * x**2, np.array([2.0, -2.0, -2.0, 0.0, np.nan]), np.array([8.0, 8.0, -18.0, 1.0, 1.0])
    )
    assert found == pytest.approx([2, np.nan, 3, np.nan, np.nan], nan_ok=True)


def test_a_root_keeps_within_the_bounds_of_its_variable():
    found = solved(lambda x, k: k * x**2, 1.0, np.array([0.25, 1 + 1e-14, 4]), most=1)
    assert found[:2].tolist() == [0.5, 1]
    assert np.isnan(found[2])


def test_zero_and_negative_roots_are_still_found():
    assert solved(lambda x, k: k * x**2, 1.0, np.array([0.0, 4]), sign="not negative") == pytest.approx([0, 2])
    assert solved(lambda x, k: k * x**3, 1.0, -8.0, sign="any") == pytest.approx(-2)


def test_the_bore_for_a_velocity():
    """2 m/s in 0.2 m carries π × 0.01 × 2 m³/s."""
    found = nomograms.solve("pipe-darcy", discharge=f"{math.pi * 0.02} m3/s", velocity="2 m/s", length="1 m", f=0.02)
    assert found.value("diameter", "m") == pytest.approx(0.2)
