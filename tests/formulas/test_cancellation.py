"""Typed formulas whose sums cancel. Each expected value is a limit by hand, or from a form that is safe."""

import math
from decimal import Decimal, localcontext

import numpy as np
import pytest

from nomograms import InputError, solve
from nomograms.formulas.pairs import OPERATIONS, Pair

FAILURE = "Pf = 1 - (1 - p)^n"
LOAN = "M = P*r/(1 - (1 + r)^-n)"
LOG_MEAN = "m = (a - b)/ln(a/b)"
COUNTERFLOW = "e = (1 - exp(-N*(1 - C)))/(1 - C*exp(-N*(1 - C)))"
LIMIT = "the formula comes to 0/0 or the like at these values, so its limit is taken"


@pytest.fixture
def formula(write):
    return lambda equation, more="": write("f.toml", f"[formula]\nequation = {equation!r}\n{more}\n")


def near(value, share=1e-8):
    return pytest.approx(value, rel=share, abs=0)


@pytest.mark.parametrize(
    "equation", [FAILURE, "1 - Pf = (1 - p)^n", "1 - (1 - p)^n - Pf = 0", [FAILURE, "odds = 1/Pf"]], ids=str
)
@pytest.mark.parametrize("p", [1e-9, 1e-12, 1e-15, 1e-19])
def test_a_tiny_chance_is_found_each_way(formula, equation, p):
    file, failure = formula(equation), -math.expm1(1000 * math.log1p(-p))
    assert solve(file, Pf=failure, n=1000).value("p") == near(p)
    assert solve(file, p=p, n=1000).value("Pf") == near(failure)
    assert solve(file, p=p, Pf=failure).value("n") == near(1000)


@pytest.mark.parametrize("rate", [0, 1e-11, 1.5e-7, -1e-7, 1e-5])
def test_a_loan_at_little_or_no_interest(formula, rate):
    file = formula(LOAN)
    payment = 25000 * rate / -math.expm1(-60 * math.log1p(rate)) if rate else 25000 / 60
    assert solve(file, M=payment, P=25000, n=60).value("r") == near(rate, 1e-5)
    assert solve(file, r=rate, P=25000, n=60).value("M") == near(payment)
    assert solve(file, r=rate, P=25000, M=payment).value("n") == near(60)


@pytest.mark.parametrize(
    ("equation", "given", "name", "limit"),
    [
        (LOG_MEAN, {"a": 20, "b": 20}, "m", 20),
        (COUNTERFLOW, {"N": 2, "C": 1}, "e", 2 / 3),  # N/(1 + N)
        (COUNTERFLOW, {"e": 0.75, "C": 1}, "N", 3),
        ("D = a*L/(b - a)*(exp(-a*t) - exp(-b*t))", {"a": 0.3, "b": 0.3, "L": 10, "t": 2}, "D", 6 * math.exp(-0.6)),
        ("W = (1 - r^((n - 1)/n))/(n - 1)", {"n": 1, "r": 2}, "W", -math.log(2)),
        ("y = sin(x)/x", {"x": 0}, "y", 1),
        ("y = (1 - cos(x))/x^2", {"x": 0}, "y", 1 / 2),
        ("y = (x - sin(x))/x^3", {"x": 0}, "y", 1 / 6),
        ("y = (1 - cos(x))/x", {"x": 0}, "y", 0),
        ("H = -p*log2(p) - (1 - p)*log2(1 - p)", {"p": 0}, "H", 0),
    ],
)
def test_a_removable_zero_over_zero_has_its_limit_and_says_so(formula, equation, given, name, limit):
    found = solve(formula(equation), **given)
    assert (found.value(name), found.warnings) == (near(limit), [LIMIT])


@pytest.mark.parametrize(
    ("equation", "given"),
    [
        ("y = abs(x)/x", {"x": 0}),
        ("y = sin(x)/x^2", {"x": 0}),
        ("y = 1 + a/b", {"a": 0, "b": 0}),
        ("y = (a - b)/(c - d)", {"a": 1, "b": 1, "c": 1, "d": 1}),
        ("y = 1/(10*x - 1)", {"x": 0.1}),
        ("y = 1/(x - 1)^2", {"x": 1}),
        ("y = ln(x)", {"x": 0}),
    ],
)
def test_a_step_a_pole_or_a_ratio_of_two_zeros_has_no_limit(formula, equation, given):
    with pytest.raises(InputError, match="no solution"):
        solve(formula(equation), **given)


def test_ends_that_are_equal_but_for_the_rounding_of_a_conversion(formula):
    units = 'units = { m = "delta_degF", A = "degF", B = "degF", a = "degF", b = "degF" }'
    file = formula("m = ((A - b) - (B - a))/ln((A - b)/(B - a))", units)
    assert solve(file, A=180, B=120, a=80, b=140).value("m") == near(40)
    assert solve(file, A=180, B=120, a=80, b=[130, 140]).value("m") == near([10 / math.log(50 / 40), 40])


def test_the_slope_of_a_table_between_two_equal_places(formula):
    file = formula("A = 7 + (V(a) - V(b))/(a - b)", "tables.V.points = [[0, 5], [1, 8], [2, 11]]")
    assert solve(file, a=0.7, b=0.7).value("A") == near(10, 1e-5)


@pytest.mark.parametrize(
    ("equation", "x", "y"),
    [
        ("y = (-x + sqrt(x^2 - 4))/2", 1e9, -1e-9),
        ("y = 299792458^2*(1/sqrt(1 - x^2/299792458^2) - 1)", 10, 50),
        ("y = 1 - erf(x)", 6, math.erfc(6)),
        ("y = ln(cosh(x))", 1e-9, 5e-19),
        ("y = acos(cos(x))", 1e-9, 1e-9),
        ("y = 10*x - 1", 0.1, 0),
        ("y = 2 + (x - x)^x", 1e-9, 2),
        ("y = 1 - (1 - x)^7", 0, 0),
    ],
)
def test_a_value_keeps_its_figures(formula, equation, x, y):
    assert solve(formula(equation), x=x).value("y") == near(y)


@pytest.mark.parametrize("equation", ["y = x + a", "3*y = 3*(a + x)", "y = 2*x^2 + a", "y = sqrt(x/2) + a"])
def test_a_small_root_beside_large_terms_is_not_zero(formula, equation):
    found = solve(formula(equation), y=1e10 + 0.5, a=1e10)
    assert (found.value("x"), found.warnings) == (near(0.5, 1e-4), [])


def test_a_near_miss_beside_large_terms_is_no_root(formula):
    with pytest.raises(InputError, match="no solution"):
        solve(formula("y = x^2 + a"), y=1e10 - 0.25, a=1e10)


def test_an_answer_that_rests_on_the_last_figures_says_so(formula):
    found = solve(formula("y = x + a"), y=1e14 + 0.5, a=1e14)
    assert found.value("x") == near(0.5, 0.02) and "x may be out by about" in found.warnings[0]
    found = solve(formula(["q = 1 - p", "Pf = 1 - q^n"]), p=1e-15, n=1000, find="Pf")
    assert "Pf may be out by about" in found.warnings[0]


def test_a_root_at_zero_is_named_beside_a_positive_one(formula):
    found = solve(formula("h = v*t - 4.9*t^2"), h=0, v=9.8)
    assert (found.value("t"), found.warnings) == (near(2), ["there is a second answer: t = 0"])


@pytest.mark.parametrize("name", ["sqrt", "exp", "ln", "log10"])
def test_pairs_agree_with_decimals_to_thirty_figures(name):
    numbers = np.geomspace(1e-6, 20, 40)
    with localcontext(prec=60):
        for number, high, low in zip(numbers, *OPERATIONS[name](Pair(numbers)), strict=True):
            assert abs((Decimal(high) + Decimal(low)) / getattr(Decimal(number), name)() - 1) < 1e-29


@pytest.mark.parametrize("name", ["sin", "cos", "tan", "sinh", "tanh"])
def test_pairs_come_back_through_the_inverse_to_thirty_figures(name):
    numbers = np.linspace(0.05, 1.5, 30)
    there = OPERATIONS[name](Pair(numbers))
    back = OPERATIONS[f"a{name}"](there)
    assert there.high == near(getattr(np, name)(numbers), 1e-14)
    assert np.abs((back.high - numbers) + back.low).max() < 1e-29


@pytest.mark.parametrize(
    ("equation", "given"),
    [
        ("y = R^2*acos((R - x)/R) - (R - x)*sqrt(2*R*x - x^2)", {"y": 0, "R": 2}),  # an empty tank
        ("y = 1/x - n/((1 + x)^n - 1)", {"y": 4.5, "n": 10}),  # a gradient series, which is (n − 1)/2 at no interest
    ],
)
def test_the_rounding_of_pairs_beside_zero_is_no_root(formula, equation, given):
    found = solve(formula(equation), **given)
    assert found.value("x") == 0 and not any("×10⁻" in each for each in found.warnings)


@pytest.mark.parametrize("root", [7.7, 1e5, 3.3e6, 1e9])
@pytest.mark.parametrize("y", [1e-9, -1e-13])
def test_a_root_too_steep_for_any_float_to_meet(formula, root, y):
    assert solve(formula("y = x^2 - a"), y=y, a=root**2).value("x") == near(root)
    with pytest.raises(InputError, match="no solution"):  # a pole, with nothing under 1 in size on either side
        solve(formula("y = (abs(x) + a)/(x - a)"), y=y, a=root)


def test_an_answer_that_is_only_rounding_says_so(formula):
    assert "zero as nearly as rounding can tell" in solve(formula("y = a - b - c"), a=0.3, b=0.1, c=0.2).warnings[0]
