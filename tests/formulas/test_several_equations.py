"""Typed formulas that are lists of equations, and the functions that round."""

import json
import math
from itertools import combinations
from statistics import NormalDist

import fluids
import numpy as np
import pytest

import nomograms
from nomograms import InputError
from tests.sheets import faults, sheet_of, strokes, texts, words_on

DUCT = ["dp = 0.109136 * Q^1.9 / D^5.02", "V = 183.35*Q/D^2"]
DUCT_UNITS = 'units = { Q = "ft^3/min", D = "in", dp = "inH2O" }\n'
DUCT_CHART = """
[x]
variable = "dp"
range = ["0.01 inH2O", "10 inH2O"]
[y]
variable = "Q"
range = ["10 ft^3/min", "100000 ft^3/min"]
[[curves]]
variable = "D"
range = ["3 in", "80 in"]
[[curves]]
variable = "V"
values = [500, 1000, 2000, 4000]
[[examples]]
Q = "4000 ft^3/min"
D = "20 in"
"""
PIPE = [
    "h = f*L/D*V^2/(2*g)",
    "1/sqrt(f) = -2*log10(e/D/3.7 + 2.51/(Re*sqrt(f)))",
    "Re = V*D/1e-6",
    "Q = V*pi*D^2/4",
    "g = 9.80665",
]
DUCT_SCALES = """
[[scales]]
variable = "dp"
range = [0.01, 10]
[[scales]]
variable = "V"
range = [300, 8000]
[[scales]]
variable = "D"
range = [3, 80]
"""
PIPE_CHART = """
[given]
L = 100
e = 1e-4
[x]
variable = "h"
range = [0.01, 30]
[y]
variable = "Q"
[[curves]]
variable = "D"
values = [0.05, 0.1, 0.2]
[[examples]]
h = 1
D = 0.1
"""
POLAR = ["x = r*cos(t)", "y = r*sin(t)"]
DENSE = ["a = x + y + z", "b = 2*x - y + 3*z", "c = x + 4*y - z"]


@pytest.fixture
def formula(write):
    return lambda equations, more="": write("f.toml", f"[formula]\nequation = {json.dumps(equations)}\n{more}")


def duct_diameter(dp, speed):
    """With Q = V D²/183.35 put into the first equation by hand."""
    return (0.109136 * (speed / 183.35) ** 1.9 / dp) ** (1 / 1.22)


@pytest.mark.parametrize(
    ("equations", "more", "case", "count"),
    [
        (DUCT, "", {"Q": 4000, "D": 20, "dp": 0.109136 * 4000**1.9 / 20**5.02, "V": 1833.5}, 2),
        (DUCT[::-1], DUCT_UNITS, {"Q": 4000, "D": 20, "dp": 0.109136 * 4000**1.9 / 20**5.02, "V": 1833.5}, 2),
        (POLAR, 'units.t = "deg"', {"r": 2, "t": 30, "x": math.sqrt(3), "y": 1}, 2),
        (["Z^2 = R^2 + X^2", "phi = atan(X/R)"], "", {"R": 3, "X": 4, "Z": 5, "phi": math.atan(4 / 3)}, 2),
        (["a = x^2 + y^2", "b = x^2 - y^2"], "", {"x": 3, "y": 2, "a": 13, "b": 5}, 2),
        (["a = x*y + y + x^3*y", "b = x*y + x + y^3"], "", {"x": 1, "y": 2, "a": 6, "b": 11}, 2),
        (DENSE, "", {"x": 3, "y": 2, "z": 7, "a": 12, "b": 25, "c": 4}, 3),
    ],
)
def test_any_that_are_given_find_the_rest(formula, equations, more, case, count):
    file = formula(equations, more)
    for given in combinations(case, count):
        found = nomograms.solve(file, **{name: case[name] for name in given})
        assert {name: found.value(name) for name in case} == pytest.approx(case), given


@pytest.mark.parametrize(
    ("body", "x", "y"),
    [
        ("10 - x", 3, 7), ("12/x", 3, 4), ("-x^3", -2, 8), ("x^-1.5", 4, 0.125), ("2^x", 3, 8), ("sqrt(x + 1)", 8, 3),
        ("cbrt(x)", -8, -2), ("log10(x)", 100, 2), ("log2(x)", 8, 3), ("ln(x)", math.e, 1), ("exp(x)", 0, 1),
        ("asin(x)", 0.5, math.pi / 6), ("acos(x)", -1, math.pi), ("atan(x)", 1, math.pi / 4),
        ("sinh(x)", math.log(2), 0.75), ("tanh(x)", math.log(2), 0.6),
        ("sqrt(x)", None, -1), ("asin(x)", None, 2), ("acos(x)", None, -1), ("atan(x)", None, 2), ("x^1.5", None, -8),
        ("1/x", None, 0), ("exp(x)", None, 0),
    ],
)  # fmt: skip
def test_each_operation_is_undone_just_where_it_can_be(formula, body, x, y):
    file = formula([f"y = {body}", "z = y + 1"])
    if x is None:
        with pytest.raises(InputError, match="no solution"):
            nomograms.solve(file, z=y + 1)
    else:
        assert nomograms.solve(file, z=y + 1).value("x") == pytest.approx(x)


def test_arrays_are_solved_together(formula):
    dp, speed = np.geomspace(0.01, 10, 30)[:, None], np.array([500, 2000, np.nan])
    found = nomograms.solve(formula(DUCT, DUCT_UNITS), dp=dp, V=speed)
    assert found.value("D") == pytest.approx(duct_diameter(dp, speed), nan_ok=True)


@pytest.mark.parametrize("unknown", ["Q", "D", "e", "h"])
def test_a_pipe_by_colebrook_agrees_with_fluids_and_flows_forwards(formula, unknown):
    head = fluids.friction.Colebrook(3e5, 5e-4) * 100 / 0.2 * 1.5**2 / (2 * 9.80665)
    case = {"L": 100, "D": 0.2, "e": 1e-4, "Q": 1.5 * math.pi * 0.01, "h": head}
    found = nomograms.solve(formula(PIPE), **{name: value for name, value in case.items() if name != unknown})
    assert (found.value(unknown), found.value("V"), found.warnings) == (pytest.approx(case[unknown]), 1.5, [])


def test_two_equations_may_give_one_variable(formula):
    file = formula(["H = top - Q^2", "H = lift + 3*Q^2"])
    assert nomograms.solve(file, top=100, lift=36).value("H") == pytest.approx(84)
    assert nomograms.solve(file, top=4, lift=-12).value("Q") == pytest.approx(2)  # where H is nothing


def test_a_second_answer_is_told(formula):
    found = nomograms.solve(formula(["A = a*b", "P = 2*(a + b)"]), A=12, P=14)
    assert (found.value("a"), found.value("b"), found.warnings) == (3, 4, ["there is a second answer: a = 4"])


def test_equations_that_say_the_same_have_no_single_answer(formula):
    with pytest.raises(InputError, match="no single"):
        nomograms.solve(formula(["F = 0.4*V^2*D^2", "R = V*D"]), F=0.4 * 1.23456789**2 + 1e-12, R=1.23456789)


def test_what_cannot_be_solved_together_is_said_so(formula, refusal):
    file = formula([f"{name} = w^{n} + x*{n} + y/{n} + z" for n, name in enumerate("abcd", 1)])
    assert "w, x, y and z would have to be searched for all at once" in refusal(f"solve {file} a=1 b=2 c=3 d=4")
    assert "too few values" in refusal(f"solve {file} a=1 b=2 c=3")
    with pytest.raises(InputError, match="inside the search for"):
        nomograms.solve(formula(DENSE), a=np.arange(1000), b=1, c=2)


def test_too_many_values_are_named(formula, refusal):
    assert "Q, D and V fix one another" in refusal(f"solve {formula(DUCT)} Q=1 D=2 V=3")
    assert "the equations fix g already; leave out g" in refusal(f"solve {formula(PIPE)} g=9.8 L=1 D=1 e=0 V=1")


@pytest.mark.parametrize(
    ("equations", "more", "words"),
    [
        ([], "", "equation: has too few values"),
        (["y = 2*x", "z = y +"], "", "f.toml: formula: equation[2]: expected a number"),
        (["y = 2*x", "y + z"], "", "equation[2]: there is no = sign"),
        (["y = k*x", "k*x = y"], "", "equation[2]: is the same as equation[1]"),
        (["V = Q/A", "a = pi*d^2/4"], "", "equation[2]: shares no variable with V, Q and A"),
        (["y = x", "y = 2*x", "y = 3*x"], "", "3 equations in 2 variables"),
        ([f"y = {n}*x" for n in range(21)], "", "the limit is 20"),
        (["y = 2*x", "A = a - sin(a) + y"], 'units.a = "deg"', "equation[2]: degrees and radians cannot be told apart"),
        (
            ["b = a/2", "y = sin(b)"],
            'units.a = "deg"',
            "takes an angle from one equation to another; give it the unit deg",
        ),
        (["b = atan(x)", "y = tan(a + b/2)"], 'units.a = "deg"', "degrees and radians cannot be told apart"),
        ("y = 2*x; z = y", "", "more than one = sign; list the equations"),
        ("y = round(x, 2)", "", "write round(10*x)/10"),
    ],
)
def test_a_faulty_list_is_refused(formula, refusal, equations, more, words):
    assert words in refusal(f"solve {formula(equations, more)} x=1")


@pytest.mark.parametrize(
    ("equations", "more"),
    [
        (["b = a/2", "y = sin(b)"], ', b = "deg"'),
        (["b = a*pi/360", "y = sin(b)"], ""),
        (["b = a/2", "y = sin(b*pi/180)"], ""),
    ],
)
def test_an_angle_passes_from_one_equation_to_another(formula, equations, more):
    assert nomograms.solve(formula(equations, f'units = {{ a = "deg"{more} }}'), a=60).value("y") == pytest.approx(0.5)


def test_units_that_do_not_agree_are_told_with_their_equation(formula):
    file = formula(["V = Q/A", "A = pi*d^2/4"], 'units = { V = "m/s", Q = "m3/s", A = "m2", d = "mm" }')
    (warning,) = nomograms.solve(file, Q=1, d=100).warnings
    assert warning.startswith("f.toml: equation[2]: the formula is worked as typed") and "0.000001" in warning


@pytest.mark.parametrize(
    ("body", "x", "y"),
    [
        ("floor(x)", -1.5, -2), ("ceil(x)", -1.5, -1), ("round(x)", 2.5, 3), ("ROUND(x)", -2.5, -3),
        ("floor(x/0.1)", 0.3, 3), ("ceil(x*10/3)", 2.1, 7), ("(1 + erf(x/sqrt(2)))/2", 1.2, NormalDist().cdf(1.2)),
    ],
)  # fmt: skip
def test_rounding_and_the_error_function(formula, body, x, y):
    assert nomograms.solve(formula(f"y = {body}", 'units.x = "ft"'), x=x).value("y") == pytest.approx(y)


def test_a_rounded_angle_is_still_an_angle(formula):
    assert nomograms.solve(formula("y = sin(round(a))", 'units.a = "deg"'), a=30.2).value("y") == pytest.approx(0.5)


def test_the_new_functions_are_variables_without_a_bracket(formula):
    found = nomograms.solve(formula("ceil = floor + round*(erf + 1)"), floor=1, round=2, erf=3)
    assert found.value("ceil") == 9


def test_the_duct_chart_has_true_velocity_lines(formula):
    chart = nomograms.diagram(formula(DUCT, DUCT_UNITS + DUCT_CHART))
    drawing = sheet_of(chart).drawing
    low, _, high, *_ = strokes(drawing, "frame")[0][0]
    assert (faults(drawing), chart.warnings, len(texts(drawing, "label.1."))) == ([], [], 4)
    for order, speed in enumerate((500, 1000, 2000, 4000)):
        points = np.concatenate([stroke for stroke, _ in strokes(drawing, f"curve.1.{order}")]) - low
        dp, flow = 0.01 * 1e3 ** (points.real / (high - low).real), 10 * 1e4 ** (points.imag / (high - low).imag)
        assert flow == pytest.approx(speed * duct_diameter(dp, speed) ** 2 / 183.35, rel=1e-3)
    assert "0.224 inH" in words_on(chart) and "V = 1830" in words_on(chart)


def linear(name, low, high):
    return f'[{name}]\nvariable = "{name}"\nrange = [{low}, {high}]\nscale = "linear"\n'


def test_a_curve_has_every_branch_that_a_hidden_variable_gives_it(formula):
    more = f'units.t = "deg"\n{linear("x", -1, 3)}{linear("y", -3, 3)}[given]\nr = 2'
    drawing = sheet_of(nomograms.diagram(formula(POLAR, more))).drawing
    low, _, high, *_ = strokes(drawing, "frame")[0][0]
    points = np.concatenate([stroke for stroke, _ in strokes(drawing, "curve.")]) - low
    x, y = 4 * points.real / (high - low).real - 1, 6 * points.imag / (high - low).imag - 3
    assert np.hypot(x, y) == pytest.approx(2, abs=0.002)
    assert (y.min(), y.max()) == pytest.approx((-2, 2), abs=0.002)


@pytest.mark.parametrize(
    ("equations", "more", "options"),
    [
        (DUCT, DUCT_UNITS + DUCT_CHART, ""),
        (DUCT, DUCT_UNITS + DUCT_CHART, "--units si"),
        (DUCT, DUCT_UNITS + DUCT_CHART.replace('Q = "4000 ft^3/min"\nD = "20 in"', "dp = 0.2\nV = 1800"), ""),
        (DUCT, DUCT_SCALES, ""),
        (PIPE, PIPE_CHART, ""),
        ("y = ceil(x/2) + floor(x/5)", linear("x", 0, 20) + linear("y", 0, 20) + "[[examples]]\nx = 10", ""),
    ],
)
def test_the_ink_is_true(formula, cli, equations, more, options):
    status, out, err = cli(f"verify {formula(equations, more)} {options}")
    assert (status, err) == (0, ""), out


@pytest.mark.parametrize("columns", [("Q", "D", "dp"), ("V", "D", "dp"), ("dp", "V", "Q")])
def test_coefficients_are_fitted_through_either_equation(formula, write, columns):
    cases = [
        {"Q": q, "D": d, "dp": 0.11 * q**1.9 / d**5, "V": 183.35 * q / d**2}
        for q, d in ((90, 4), (700, 9), (4000, 20), (3000, 12))
    ]
    rows = [columns, *([repr(case[name]) for name in columns] for case in cases)]
    file = formula(["dp = k*Q^n/D^5", DUCT[1]])
    fitted = nomograms.fit(file, write("r.csv", "\n".join(map(",".join, rows))), "k,n")
    assert (fitted.value("k"), fitted.value("n")) == pytest.approx((0.11, 1.9), rel=1e-5)
    assert faults(sheet_of(fitted.chart()).drawing) == []


def test_a_column_that_only_tests_another_equation_is_set_aside(formula, write):
    readings = write("r.csv", "x,y,z\n1,3,2.1\n2,6,3.9\n3,9,6")
    fitted = nomograms.fit(formula(["y = k*x", "z = 2*x"]), readings, "k")
    assert fitted.value("k") == pytest.approx(3)
    assert fitted.warnings == ["the fit does not use z, on which its equations do not rest"]
    assert faults(sheet_of(fitted.chart()).drawing) == []
    with pytest.raises(InputError, match="fit them one at a time"):
        nomograms.fit(formula(["y = k*x", "z = c*x"]), readings, "k,c")
