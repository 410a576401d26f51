"""Measured tables as functions of a typed formula."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import PchipInterpolator

import nomograms
from nomograms import InputError
from nomograms.formulas.measured import MeasuredTable
from tests.sheets import faults, page_texts, sheet_of, strokes, words_on

POINTS = [[0, 0], [1, 420], [2, 1150.5], [3, 2300]]
VOLUME = PchipInterpolator(*np.transpose(POINTS))
POND = f"tables.volume.points = {POINTS}\n"
FROM_FILE = 'tables.volume.file = "pond.csv"\n'
UNITS = 'units = { t = "h", h = "m", Q = "m3/h" }\n'
CHART = """
[x]
variable = "h"
range = [0, 4]
scale = "linear"
[y]
variable = "t"
range = [0, 120]
scale = "linear"
[[curves]]
variable = "Q"
values = [20, 50]
[[examples]]
t = 12
Q = 50
"""


@pytest.fixture
def formula(write):
    return lambda more, equation='"t = volume(h)/Q"': write("f.toml", f"[formula]\nequation = {equation}\n{more}")


@given(st.lists(st.tuples(st.integers(1, 500), st.integers(-9, 9)), min_size=2, max_size=9))
def test_the_cubics_are_those_of_scipy(steps):
    x, y = np.cumsum(steps, axis=0).T.astype(float)
    places = np.linspace(x[0], x[-1], 101)
    assert MeasuredTable(x, y, ())(places) == pytest.approx(PchipInterpolator(x, y)(places), abs=1e-9)


@pytest.mark.parametrize("stage", [0, 1e-4, 0.4, 1, 2.9999, 3])
@pytest.mark.parametrize("equation", ['"t = volume(h - z)/Q"', '["t*Q = V", "d = h - z", "V = volume(d)"]'])
def test_a_table_far_above_its_datum_is_inverted_to_its_very_ends(formula, equation, stage):
    file = formula(POND + 'units = { h = "ft", z = "ft" }', equation)
    time = float(VOLUME(stage)) / 50
    assert nomograms.solve(file, h=5280 + stage, z=5280, Q=50).value("t") == pytest.approx(time, abs=1e-9)
    assert nomograms.solve(file, t=time, z=5280, Q=50).value("h") == pytest.approx(5280 + stage, abs=1e-7)


def test_a_pump_meets_its_system(formula):
    file = formula("tables.pump.points = [[0, 140], [800, 120], [1400, 79]]", '["H = pump(Q)", "H = z + k*Q^2"]')
    assert nomograms.solve(file, z=56, k=1e-4).value("Q") == pytest.approx(800)


def test_a_table_with_a_hump_has_two_answers(formula):
    found = nomograms.solve(formula("tables.volume.points = [[0, 0], [1, 6], [2, 8], [3, 6], [4, 0]]"), t=6, Q=1)
    assert (found.value("h"), found.warnings) == (1, ["there is a second answer: h = 3"])


def test_the_longest_table_is_searched_throughout(formula):
    points = [[100 + n / 1000, n**2] for n in range(2000)]
    found = nomograms.solve(formula(f"tables.volume.points = {points}"), t=np.array([1, 1234, 1999]) ** 2, Q=1)
    assert found.value("h") == pytest.approx([100.001, 101.234, 101.999], abs=1e-9)


def test_a_table_takes_an_angle_in_its_own_unit(formula):
    file = formula('tables.lift.points = [[0, 0], [90, 9]]\nunits.a = "deg"', '"F = lift(a)*cos(a)"')
    assert nomograms.solve(file, a=60).value("F") == pytest.approx(3)


def test_solve_says_that_a_table_has_no_value_beyond_its_ends(formula, refusal):
    file = formula(POND + UNITS)
    assert "the table volume runs from 0 to 3, and has no value at 3.048" in refusal(f"solve {file} h=10ft Q=5")
    assert "volume runs from 0 to 3, and has no value beyond its ends" in refusal(f"solve {file} t=2301 Q=1")
    assert "table" not in refusal(f"solve {file} h=1 Q=0")
    found = nomograms.solve(file, h=[1, 4], Q=1)
    assert found.value("t") == pytest.approx([420, np.nan], nan_ok=True) and "no value at 4" in found.warnings[1]
    level = formula("tables.volume.points = [[0, 0], [1, 5], [2, 5], [3, 9]]")
    assert "no single answer where it is level" in refusal(f"solve {level} t=5 Q=1")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("0,0\n1,420\n2,1150.5\n3,2300", "utf-8"),
        ("Stage (m),Volume (m³),Remarks\r\n0,0,dry\r\n1,420\r\n2,1150.5,\r\n3,2300,full", "cp1252"),
        ("Survey of 2026\n\nh;V\nm;m3\n3;2.300\n2;1.150,5\n1;420\n0;0\n;\n", "utf-8-sig"),
        ("0,0\t0\n1,0\t420\n2,0\t1150,5\n3,0\t2300\n", "utf-16"),
        (',,\n,h,V\n,0 m,0\n,1 m,420\n,1 m,420\n,2 m,"1,150.5"\n,3 m,"2,300"\n', "utf-8"),
    ],
)
def test_a_file_is_read_as_it_was_saved(formula, write, text, encoding):
    write("pond.csv", text, encoding)
    found = nomograms.solve(formula(FROM_FILE + UNITS), h=1.7, Q=1)
    assert (found.value("t"), found.warnings) == (pytest.approx(float(VOLUME(1.7))), [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0,0\n2,1150.5\n1,420\n3,2300", "pond.csv: row 3: 1 follows 2, so the points have been sorted"),
        ("0,0\n1,420\n1.5,n/a\n2,1150.5\n3,2300", "pond.csv: row 3 has no value, and is skipped"),
        ("0,0\n1,420\n2,1150.5\n3,2300\nby J. Smith", "pond.csv: row 5 has no numbers"),
        ("h (m),V (1000 m3)\n0,0\n1,420\n2,1150.5\n3,2300", "are not scaled as 'V (1000 m3)' says"),
        ("h,V\n,x 10³\n0,0\n1,420\n2,1150.5\n3,2300", "row 2: the numbers are taken as they stand"),
        ("volume,h\n0,0\n1,420\n2,1150.5\n3,2300", "the first column is headed volume"),
        ("p (psi),V\n0,0\n1,420\n2,1150.5\n3,2300", "its first column is in psi, but h is in m"),
    ],
)
def test_a_doubtful_file_is_read_with_a_warning(formula, write, text, words):
    write("pond.csv", text)
    found = nomograms.solve(formula(FROM_FILE + UNITS), h=1.7, Q=1)
    assert found.value("t") == pytest.approx(float(VOLUME(1.7)))
    assert len(found.warnings) == 1 and words in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "f.toml: formula: tables.volume: pond.csv: no row has numbers"),
        ("h,V\n1,420", "pond.csv: a table needs two different points or more, and this has 1"),
        ("0,0\n1,420\n1,430", "row 3: gives 430 at 1, where row 2 gives 420"),
        ("h,V\nO,0\n1,420\n2,900", "row 2: 'O' is not a number"),
        ("h,V\n0,0\n,420\n2,900", "row 3: the first column is empty"),
        ("0,0\n1,420\n2,1,150", "row 3: has more cells than it should"),
        ("0;0\n1;420\n2;1.150", "could be thousands or a decimal"),
        (",h,V\n0,0.5,100\n1,1.5,700", "the first column has no heading"),
        ("0 m,0\n50 cm,420", "row 2: '50 cm' stands among numbers in m"),
        ("stage [ft],V\n0,0\n1,420", "its first column is in ft, but h is in m, and a table is not converted"),
        ("V (m3),stage (m)\n0,0\n420,1", "change the columns about"),
        pytest.param("".join(f"{n},{n}\n" for n in range(2001)), "the limit for a table is 2000", id="long"),
    ],
)
def test_a_faulty_file_is_refused(formula, write, refusal, text, words):
    write("pond.csv", text)
    assert words in refusal(f"solve {formula(FROM_FILE + UNITS)} h=1 Q=1")


@pytest.mark.parametrize(
    ("more", "equation", "words"),
    [
        (FROM_FILE, "t = volume(h)", "pond.csv: there is no such file"),
        (FROM_FILE + POND, "t = volume(h)", "give one of points"),
        ("tables.volume = [[0, 0], [1, 1]]", "t = volume(h)", "must be written as { points"),
        ("tables.volume.points = [0, 1]", "t = volume(h)", "points[1]: must be a pair of numbers"),
        ("tables.volume.points = [[0, 0], [1, nan]]", "t = volume(h)", "points[2]: 'nan' is not a number"),
        ("tables.volume.points = [[0, 0], [1, true]]", "t = volume(h)", "points[2]: 'True' is not a number"),
        ("tables.volume.points = [[0, 0], [1, 1e300]]", "t = volume(h)", "a number of up to 1e30"),
        (POND, "t = volum(h)", "unknown function 'volum'; did you mean 'volume'?"),
        (POND, "volume = volume(h)", "volume is a table, and stands here as a variable"),
        (POND, "t = volume(h, 2)", "takes one value"),
        (POND, "t = h*volume(4)", "called beyond its ends"),
        (POND, "t = 2*h", "tables.volume: the equation never calls it"),
        (POND.replace("volume", "Exp"), "t = Exp(h)", "'Exp' cannot name a table"),
        ("", "t = k(h + 1)", "to multiply, write k*(…)"),
    ],
)
def test_a_faulty_table_is_refused(formula, refusal, more, equation, words):
    assert words in refusal(f"solve {formula(more, repr(equation))} h=1")


def test_a_curve_stops_at_the_end_of_its_table(formula):
    chart = nomograms.diagram(formula(POND + UNITS + CHART))
    drawing = sheet_of(chart).drawing
    low, _, high, *_ = strokes(drawing, "frame")[0][0]
    points = np.concatenate([stroke for stroke, _ in strokes(drawing, "curve.0.0")]) - low
    stage, time = 4 * points.real / (high - low).real, 120 * points.imag / (high - low).imag
    assert time == pytest.approx(VOLUME(stage) / 20, abs=0.02)
    assert (stage.max(), faults(drawing)) == (pytest.approx(3, abs=1e-3), [])
    assert "is interpolated in a table of 4 points, from 0 to 3." in words_on(chart)


def test_a_chart_beyond_its_table_says_so(formula):
    with pytest.raises(InputError, match="nothing can be drawn: the table volume runs from 0 to 3"):
        nomograms.diagram(formula(POND + CHART.replace("[0, 4]", "[5, 9]")))


@pytest.mark.parametrize("options", ["", "--units us"])
@pytest.mark.parametrize("name", ["volume", "log_V", "f"])
def test_the_ink_is_true(formula, cli, name, options):
    file = formula(POND.replace("volume", name) + UNITS + CHART, f'"t = 1/Q*{name}(h)"')
    status, out, _ = cli(f"verify {file} {options}")
    assert status == 0, out


def test_a_file_is_found_from_its_own_toml_in_a_book_and_through_extends(write, cli):
    Path("ponds").mkdir()
    write("ponds/pond.csv", "\n".join(f"{x},{y}" for x, y in POINTS))
    write("ponds/base.toml", f'[formula]\nequation = "t = volume(h)/Q"\n{FROM_FILE}{UNITS}{CHART}')
    write("north.toml", 'extends = "ponds/base.toml"\ntitle = "North pond"')
    write("book.toml", 'title = "Ponds"\n[[chapters]]\ntitle = "All"\ndiagrams = ["north.toml"]')
    assert cli("book book.toml -o b.pdf").status == 0
    assert any("North pond" in page and "table of 4 points" in page for page in page_texts("b.pdf"))
    assert cli("verify book.toml").status == 0


def test_coefficients_are_fitted_inside_and_outside_a_table(formula, write, refusal):
    file = formula(POND + "[given]\nz = 100", '"V = k*volume(h - z)"')
    rows = "".join(f"{100.2 + stage},{0.9 * VOLUME(stage)}\n" for stage in (0.3, 0.9, 1.4, 2.2, 2.6))
    fitted = nomograms.fit(file, write("r.csv", f"h,V\n{rows}"), "k,z")
    assert (fitted.value("k"), fitted.value("z")) == pytest.approx((0.9, 100.2))
    assert faults(sheet_of(fitted.chart()).drawing) == []
    write("r.csv", f"h,V\n{rows}104,3000")
    assert "row 7: the formula has no value here; the table volume runs" in refusal(f"fit {file} r.csv --find k")
