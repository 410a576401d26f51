"""One rule chooses a root, whoever asks: valid first, then on the chart, and never an end of the search."""

import math
import random

import numpy as np
import pytest

import nomograms
from nomograms import InputError, solve
from nomograms.formulas.plan import plan
from nomograms.hydraulics import RELATIONS
from tests.formulas.test_solving import free_values
from tests.sheets import faults, page_texts, sheet_of, strokes, texts, words_on

ENERGY = 'equation = "E = y + q^2/(2*9.81*y^2)"\nunits = { E = "m", y = "m", q = "m2/s" }\n'


def axes(**ranges):
    return "".join(
        f'[{axis}]\nvariable = "{name}"\nrange = {ends}\nscale = "linear"\n'
        for axis, (name, ends) in zip("xy", ranges.items(), strict=True)
    )


@pytest.fixture
def formula(write):
    return lambda equation, more="": write("f.toml", f'[formula]\nequation = "{equation}"\n{more}\n')


def test_an_example_takes_the_root_that_solve_does(formula):
    rest = 'units = { a = "deg" }\n' + axes(v=[10, 30], R=[5, 90])
    rest += '[[curves]]\nvariable = "a"\nvalues = [10, 20, 30, 35, 40, 45]\n[[examples]]\nv = 20\nR = 38'
    file = formula("R = v^2*sin(2*a)/9.81", rest)
    assert solve(file, v=20, R=38).value("a") == pytest.approx(math.degrees(math.asin(38 * 9.81 / 400)) / 2)
    assert "34.4°" in words_on(nomograms.diagram(file))


def test_an_array_takes_the_root_that_a_number_does():
    vanes = solve("vane", area=24, vane_speed=24, vanes="series", efficiency=[0.2])
    assert vanes.value("velocity") == pytest.approx([120 - math.sqrt(120**2 - 5760)])  # 0.2·v² = 48·(v − 24)
    assert "second answer" in vanes.warnings[0]


@pytest.mark.parametrize("where", ['valid = { y = ["0.8 m", "5 m"] }', axes(E=[1.2, 5], y=[0.8, 5])])
def test_a_root_that_is_valid_or_on_the_chart_comes_before_a_lesser_one(write, where):
    assert solve(write("f.toml", f"[formula]\n{ENERGY}{where}"), E=2, q=2).value("y") == pytest.approx(1.9462, 1e-4)


def test_a_valid_root_comes_before_one_on_the_chart(write):
    file = write("f.toml", f"[formula]\n{ENERGY}valid = {{ y = [0.1, 0.7] }}\n{axes(E=[1.2, 5], y=[0.8, 5])}")
    assert solve(file, E=2, q=2).value("y") == pytest.approx(0.3517, 1e-3)


@pytest.mark.parametrize(
    ("equation", "given"),
    [
        ("1/R = 1/a + 1/b", {"R": 4.7, "a": 4.7}),
        ("R = a*b/(a + b)", {"R": 0.1 + 0.2, "a": 0.3}),
        ("y = exp(-x)", {"y": 0}),
        ("y = 1 - exp(-x)", {"y": 1}),
        ("y = tanh(x)", {"y": 1}),
        ("y = 1/(x - 3)", {"y": 0}),
        ("y = max(x, 5)", {"y": 5}),
        ("y = x*a", {"y": 0, "a": 0}),
        ("y = x + abs(x - 2)/(x - 2)", {"y": 2}),
    ],
)
def test_an_asymptote_a_pole_a_flat_or_a_step_is_no_answer(formula, equation, given):
    with pytest.raises(InputError, match="no solution"):
        solve(formula(equation), **given)


@pytest.mark.parametrize(
    ("equation", "y", "x"),
    [
        ("y = (x - 7)^2", 0, 7),
        ("y = 35*(x - 5123.54)^2", 35 * 0.42**2, 5123.12),
        ("y = 0.01 - (x - 5)^2", 0.0075, 4.95),
        ("y = 1/(x - 3.3)", 1000, 3.301),
        ("y = sqrt(x - 5123.5)", 0.1, 5123.51),
        ("y = sqrt(x - 2)", 0, 2),
        ("y = ln(x - 2)", -9, 2 + math.exp(-9)),
        ("y = x + 5", 5, 0),
        ("y = x + 5", 3, -2),
        ("y = x^2 - 3*x + 5", 5, 3),
        ("y = 1/sqrt(x)", 1e7, 1e-14),
        ("y = x/6e23", 2, 1.2e24),
        ("1e-20*y^2 = 1e-20*x*(x - 1)", 6**0.5, 3),
        ("y = abs(x - 4)", 0, 4),
    ],
)
def test_a_root_is_found_in_a_narrow_place_and_at_any_size(formula, equation, y, x):
    assert solve(formula(equation), y=y).value("x") == pytest.approx(x, rel=1e-7, abs=0)


def test_least_positive_is_judged_in_the_variables_own_unit(formula):
    found = solve(formula("y = (T + 10)*(T - 30)", 'units = { T = "degC" }'), y=0)
    assert (found.value("T"), found.warnings) == (pytest.approx(30), ["there is a second answer: T = −10 °C"])


@pytest.mark.parametrize("seed", range(25))
def test_solve_arrays_examples_and_fits_agree_with_the_roots_of_a_random_polynomial(write, formula, seed):
    chance = random.Random(seed)
    roots = chance.sample([tenth / 10 for tenth in range(-95, 96, 7)], chance.choice([2, 3, 4]))
    low = chance.choice(roots) - 0.3
    high = low + chance.choice([0.6, 4, 20])
    level = chance.uniform(1, 50)
    product = "*".join(f"(x - ({root}))" for root in roots)
    equation = chance.choice(
        [f"y = {level} + k*{product}", f"y - k*{product} = {level}", f"y/k = {level}/k + {product}"]
    )
    file = formula(equation, "[given]\nk = 1\n" + axes(y=[level - 5, level + 5], x=[low, high]))
    expected = min((root for root in roots if low < root < high), key=lambda root: (root < 0, abs(root)))
    assert solve(file, y=level).value("x") == pytest.approx(expected)
    assert solve(file, y=[level + 9, level]).value("x")[1] == pytest.approx(expected)
    assert nomograms.diagram(file, example={"y": level})._plates[0].examples[0].values["x"] == pytest.approx(expected)


def test_a_fit_takes_the_root_on_the_chart(write, formula):
    """Only the greater depth of each pair fits these readings."""
    file = formula("E*y^2 = y^3 + k*E^0", axes(E=[1, 6], y=[0.8, 6]))
    rows = "".join(f"{y + 0.2 / y**2:.8f},{y}\n" for y in (1, 2, 3, 4))
    fit = nomograms.fit(file, write("r.csv", "E,y\n" + rows), "k")
    assert (fit.value("k"), fit.rms_percent) == pytest.approx((0.2, 0), abs=1e-4)


def test_a_table_takes_the_root_that_solve_does(write):
    table = 'title = "T"\nrelation = "vane"\ngiven = { area = 24, vane_speed = 24, vanes = "series" }\n'
    write("t.toml", table + 'rows = { variable = "efficiency", values = [0.2] }\ncolumns = [{ variable = "velocity" }]')
    book = nomograms.book(write("b.toml", '[[chapters]]\ntitle = "A"\ntables = ["t.toml"]'))
    assert "0.2 27" in " ".join(page_texts(book.save("b.pdf")))


@pytest.mark.parametrize("relation", RELATIONS.values(), ids=RELATIONS)
def test_one_case_and_an_array_agree_and_go_back_into_the_formula(relation):
    """Each input in turn is found from the last result that it moves, in cases scattered about the plate's example."""
    chance, usual = np.random.default_rng(5), free_values(relation)
    for name, value in usual.items():
        if isinstance(value, str) or relation.by_name[name].only or not 0 < value < np.inf:
            continue
        truth = value * chance.uniform(0.5, 1, 4)
        results = plan(relation, usual).run(usual | {name: truth})
        outputs = [each.output for each in relation.equations if each.output not in usual]
        moved = [each for each in outputs if np.ndim(results[each]) and np.ptp(results[each]) > 1e-6 * results[each][0]]
        if not moved:
            continue
        known = {key: each for key, each in usual.items() if key != name}
        steps, targets = plan(relation, [*known, moved[-1]], [name]), results[moved[-1]]
        together = steps.run(known | {moved[-1]: targets})[name]
        alone = [float(steps.run(known | {moved[-1]: float(each)})[name]) for each in targets]
        assert together == pytest.approx(alone, rel=1e-12, nan_ok=True), name
        found = ~np.isnan(together)
        back = plan(relation, usual).run(usual | {name: together})[moved[-1]]
        assert found.any() and back[found] == pytest.approx(targets[found], rel=1e-8), name


def points_on(drawing, tag, x, y):
    low, _, high, *_ = strokes(drawing, "frame")[0][0]
    shares = np.array([point - low for stroke, _ in strokes(drawing, tag) for point in stroke])
    return np.interp(shares.real / (high - low).real, [0, 1], x), np.interp(shares.imag / (high - low).imag, [0, 1], y)


def test_both_branches_of_every_curve_are_drawn_and_labelled(formula):
    curves = '[[curves]]\nvariable = "q"\nvalues = [-10, -5, 2, 5, 10]'
    drawing = sheet_of(nomograms.diagram(formula("z^2 + p*z + q = 0", axes(p=[-10, 10], z=[-12, 12]) + curves))).drawing
    assert len({text.tag for text in texts(drawing, "label.")}) == 10 and faults(drawing) == []
    p, z = points_on(drawing, "curve.0.2", [-10, 10], [-12, 12])
    assert z**2 + p * z + 2 == pytest.approx(0, abs=0.03)
    assert (z.min(), z.max()) == pytest.approx((-5 - 23**0.5, 5 + 23**0.5), abs=0.01)


def test_a_circle_is_drawn_whole(formula):
    curves = '[[curves]]\nvariable = "r"\nvalues = [4]\n'
    chart = nomograms.diagram(formula("(x - 1)^2 + y^2 = r^2", axes(x=[-6, 6], y=[-6, 6]) + curves))
    drawing = sheet_of(chart).drawing
    x, y = points_on(drawing, "curve.", [-6, 6], [-6, 6])
    assert np.hypot(x - 1, y) == pytest.approx(4, abs=0.002)
    turns = np.sort(np.degrees(np.arctan2(y, x - 1)))
    assert np.sort(np.diff(turns, append=turns[0] + 360))[-2] < 4  # the widest gap is the label's
    assert len({text.tag for text in texts(drawing, "label.")}) == 1


def test_a_root_on_either_side_of_a_step_is_found():
    """A 4-inch outlet has a factor of 0.83, which a slightly smaller one has not."""
    outlet = solve("hydrant-flow", discharge=29.84 * 0.83 * 0.9 * 16 * 10**0.5, pressure=10)
    assert outlet.value("diameter") == pytest.approx(4 * 0.83**0.5)
    assert outlet.warnings == ["there is a second answer: diameter = 4 in"]


@pytest.mark.parametrize(
    ("equation", "unknown", "rest", "function"),
    [
        ("y = P*x/(1 - (1 + x)^-n)", 0.00618, {"P": 25000, "n": 60}, lambda x: 25000 * x / (1 - (1 + x) ** -60)),
        ("y = P*x/(1 - (1 + x)^-n)", 3e-5, {"P": 25000, "n": 60}, lambda x: 25000 * x / (1 - (1 + x) ** -60)),
        ("y = A*((1 + x)^n - 1)/x", 0.1469, {"A": 100, "n": 10}, lambda x: 100 * ((1 + x) ** 10 - 1) / x),
        ("y = V/x*(1 - exp(-x*t))", 0.857, {"V": 24, "t": 0.1}, lambda x: -24 / x * math.expm1(-0.1 * x)),
        ("y = k*ln(1 + x)/x", 0.5, {"k": 2}, lambda x: 2 * math.log1p(x) / x),
        ("y = k*(1 - cos(x))/x^2", 1.2, {"k": 2}, lambda x: 2 * (1 - math.cos(x)) / x**2),
        ("y = k*(sqrt(1 + x) - 1)/x", 3, {"k": 3}, lambda x: 1),
        ("y = 1/(k*x) + 1", 1e-15, {"k": 1e14}, lambda x: 11),
    ],
)
def test_rounding_where_a_formula_is_nearly_zero_over_zero_is_no_root(formula, equation, unknown, rest, function):
    found = solve(formula(equation), y=function(unknown), **rest)
    assert (found.value("x"), found.warnings) == (pytest.approx(unknown, rel=1e-5, abs=0), [])


def test_zero_over_zero_is_named_as_the_cause(formula):
    with pytest.raises(InputError, match="comes to 0/0"):
        solve(formula("m = (a - b)/abs(a - b)"), a=20, b=20)


def test_a_third_answer_is_told_too(formula):
    found = solve(formula("y = (x - 1)*(x - 2)*(x - 4) + k"), y=5, k=5)
    assert (found.value("x"), found.warnings) == (1, ["there is a second answer: x = 2, and another: 4"])
