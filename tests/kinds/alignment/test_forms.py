"""Every expected reading is worked by hand from the formula."""

import re

import numpy as np
import pytest

import nomograms
from nomograms import InputError
from tests.kinds.alignment.formulas import chart_of, findings, is_straight, is_upright, point, readings, stems, ticks
from tests.kinds.alignment.specimens import moved
from tests.sheets import faults, sheet_of, strokes, texts, words_on

LINEAR = "linear"
QUADRATIC = {"p": (-10, 10), "q": (-10, 10), "z": (0.1, 12, LINEAR)}
RESISTORS = ("1/R = 1/a + 1/b", {"a": (1, 100), "b": (1, 100), "R": None})
LOAN = ("M = P*(r/1200)/(1 - (1 + r/1200)^(-12*y))", {"y": (10, 60), "r": (1, 10), "P": (30, 1000), "M": (0.2, 3)})


def form_of(sheet):
    return sheet.plate.design.choice.shape.name.lower()


@pytest.mark.parametrize(
    ("equation", "ranges", "form", "given", "answers"),
    [
        ("c = a^2*b", {"a": (1, 10), "b": (1, 100), "c": None}, "parallel", (3, 40), [360]),
        ("c = a + b", {"a": (0, 10), "b": (0, 10), "c": (0, 20)}, "parallel", (3, 9), [12]),
        (*RESISTORS, "concurrent", (30, 60), [20]),
        ("a = b*c", {"a": (0, 10), "b": (0.5, 6, LINEAR), "c": (0, 10)}, "n", (9, 1.5), [6]),
        ("c = a*b", {"a": (-5, 5), "b": (-4, 4), "c": None}, "n", (-3, 2), [-6]),
        ("z^2 + p*z + q = 0", QUADRATIC, "curved", (-5, 6), [2, 3]),
        ("z^2 + p*z + q = 0", QUADRATIC, "curved", (2, -8), [2]),
        ("L = (a^2 + b^2)/(a + b)", {"a": (0.25, 2), "b": (0.25, 2), "L": None}, "curved", (0.5, 1.5), [1.25]),
        ("L = (a - b)/ln(a/b)", {"a": (5, 100), "b": (5, 100), "L": None}, "curved", (80, 20), [43.28]),
    ],
)
def test_three_scales_give_every_answer_and_no_other(write, equation, ranges, form, given, answers):
    sheet = sheet_of(chart_of(write, equation, ranges))
    first, second, asked = ranges
    found = readings(sheet, asked, point(sheet, first, given[0]), point(sheet, second, given[1]))
    assert found == pytest.approx(answers, rel=0.004)
    assert (form_of(sheet), findings(sheet), faults(sheet.drawing)) == (form, "", [])


@pytest.mark.parametrize(
    ("equation", "ranges", "form", "turning_lines"),
    [
        ("z = a*b/sqrt(c)", {**dict.fromkeys("abc", (1, 10)), "z": None}, "parallel", 1),
        ("z = (a + b)*c", {"a": (0, 10), "b": (0, 10), "c": (1, 5), "z": (0, 60)}, "n", 1),
        ("z = a*b + c*d", {**dict.fromkeys("abcd", (1, 5, LINEAR)), "z": (0, 50)}, "n", 2),
        ("z^3 + a*z^2 + p*z + q = 0", {"a": (-5, 5), "p": (-10, 10), "q": (-10, 10), "z": (0.1, 5)}, "grid", 0),
        ("c = (a*x + b*(100 - x))/100", dict.fromkeys("abxc", (0, 100)), "grid", 0),
        (
            "y = k*(x - u*sin(t))/cos(t)",
            {"k": (1, 4), "x": (5, 10), "t": (0.1, 1.2), "u": (0, 4), "y": None},
            "grid",
            1,
        ),
        (*LOAN, "net", 1),
        ("z = a+b+c+d+e+f+g+h+k", {**dict.fromkeys("abcdefghk", (0, 10)), "z": (0, 90)}, "parallel", 7),
    ],
)
def test_more_variables_make_chains_grids_and_nets(write, equation, ranges, form, turning_lines):
    sheet = sheet_of(chart_of(write, equation, ranges, "examples = [{}]"))
    assert (form_of(sheet), len(strokes(sheet.drawing, "turning."))) == (form, turning_lines)
    assert (findings(sheet), faults(sheet.drawing)) == ("", [])


def test_a_chain_is_traced_through_its_turning_line(write):
    sheet = sheet_of(chart_of(write, "z = a*b/c", {"a": (1, 10), "b": (1, 30), "c": (1, 100), "z": None}))
    first, second, third = re.search(r"line up (\w), (\w) and A; then A, (\w) and z", words(sheet)).groups()
    one, other, last = (point(sheet, name, {"a": 4, "b": 15, "c": 20}[name]) for name in (first, second, third))
    ((line, _),) = strokes(sheet.drawing, "turning.")
    turn = one + (other - one) * (line[0] - one).real / (other - one).real
    assert readings(sheet, "z", turn, last) == pytest.approx([3], rel=0.004)


def words(sheet):
    return " ".join(text.text for text in texts(sheet.drawing))


def test_fagans_nomogram_has_three_parallel_scales_numbered_to_their_ends():
    sheet = sheet_of(nomograms.diagram("fagan"))
    assert [is_upright(stem) for stem in stems(sheet)] == [True] * 3
    for scale in (0, 2):
        assert {"0.1", "1", "50", "90", "99"} <= {text.text for text in texts(sheet.drawing, f"number.s{scale}.0")}
    # Odds of 1 to 9, times 27, are 3 to 1.
    assert readings(sheet, "q", point(sheet, "p", 10), point(sheet, "LR", 27)) == pytest.approx([75], rel=0.003)


def test_an_efficiency_near_100_per_cent_keeps_its_logarithmic_scale(write):
    sheet = sheet_of(chart_of(write, "P = Q/e", {"Q": (1, 100), "e": (0.3, 0.95), "P": None}))
    assert [axis.scale.spacing for axis in sheet.plate.axes] == ["log"] * 3


def test_the_stated_reading_error_is_what_a_slip_is_worth(write):
    """Two equal outer scales, and the answer half way: the line misses by 0.25·√1.5 mm, and more where it slants."""
    sheet = sheet_of(chart_of(write, "c = a*b", {"a": (1, 10), "b": (1, 10), "c": (1, 100)}))
    a, b, c = (ticks(sheet, name)[1] for name in "abc")
    level = 100 * np.log(100) * 0.25 * np.sqrt(1.5) / abs(c[-1] - c[0])
    steepest = abs(b[-1] - a[0]) / abs((b[-1] - a[0]).real)
    median, worst = map(float, re.findall(r"([\d.]+)\xa0%", sheet.body.precision))
    assert level < median < 1.15 * level
    assert worst == pytest.approx(level * steepest, abs=0.1) and worst >= level * steepest


def test_resistors_read_within_three_per_cent_everywhere(write):
    sheet = sheet_of(chart_of(write, *RESISTORS))
    assert float(re.search(r"worst ([\d.]+)", sheet.body.precision)[1]) < 3
    assert all(map(is_straight, stems(sheet)))
    assert abs(point(sheet, "a", 100) - point(sheet, "a", 30)) > 15


def test_neither_the_order_of_the_scales_nor_the_writing_of_the_equation_matters(write):
    def feet(equation, order):
        ranges = {name: QUADRATIC[name] for name in order}
        sheet = sheet_of(chart_of(write, equation, ranges, "examples = [{ p = 2, q = -7 }]"))
        return [point(sheet, name, 2) - point(sheet, "p", 0) for name in "pqz"]

    assert feet("q = -z^2 - p*z", "zqp") == pytest.approx(feet("z^2 + p*z + q = 0", "pqz"), abs=8)


def test_only_the_part_of_a_scale_that_solutions_reach_is_drawn(write):
    """z is greatest for p = q = −10, at 5 + √35."""
    numbers, _ = ticks(sheet_of(chart_of(write, "z^2 + p*z + q = 0", QUADRATIC)), "z")
    assert 10.5 < numbers[-1] <= 5 + 35**0.5


@pytest.mark.parametrize("form", ["parallel", "concurrent", "n"])
def test_a_form_can_be_insisted_on(write, form):
    sheet = sheet_of(chart_of(write, "c = a*b", {"a": (1, 10), "b": (1, 10), "c": None}, f'form = "{form}"'))
    assert readings(sheet, "c", point(sheet, "a", 4), point(sheet, "b", 6)) == pytest.approx([24], rel=0.004)
    assert form_of(sheet) == form and all(map(is_straight, stems(sheet)))
    assert all(map(is_upright, stems(sheet))) == (form == "parallel")


@pytest.mark.parametrize(
    ("equation", "ranges", "top", "message"),
    [
        ("z^2 + p*z + q = 0", QUADRATIC, 'form = "parallel"', 'write form = "curved"'),
        ("z = 21 - floor(n/2) - a", {"n": (1, 17), "a": (-10, 10), "z": None}, "", "jumps with n.*family chart"),
        (
            "z = a^2 + b",
            {"a": (-3, 3), "b": (0, 10), "z": None},
            "",
            "turn back on itself near 0; narrow the range of a",
        ),
        ("z = 1e-9*a + b", {"a": (1, 2), "b": (1, 10), "z": None}, "", "a has too little effect"),
        ("z = 2 + sin(a*b)", {"a": (1, 10), "b": (1, 10), "z": None}, "", "family chart"),
        ("z = a + b", {"a": (1, 2), "b": (1, 2), "z": (10, 20)}, "", "no answers within all these ranges"),
    ],
)
def test_a_refusal_names_what_would_work(write, equation, ranges, top, message):
    with pytest.raises(InputError, match=message):
        sheet_of(chart_of(write, equation, ranges, top))


def test_scales_that_stray_come_with_a_warning():
    chart = nomograms.diagram("hydrant-test", kind="alignment")
    assert "from the formula" in findings(sheet_of(chart))
    assert any("verify allows 0.05 mm" in words for words in chart.warnings)


def test_a_fit_is_not_trusted_where_it_has_seen_few_solutions(write):
    """Both sines vanish together, and a logarithmic scale would run off the sheet there."""
    sheet = sheet_of(chart_of(write, "n = sin(i*pi/180)/sin(r*pi/180)", {"i": (0, 90), "r": (0, 90), "n": (1, 2.5)}))
    assert findings(sheet) == ""


@pytest.mark.parametrize("name", ["channel", "pipe-stoppage", "weir-contracted", "hydrant-flow", "orifice"])
def test_a_built_in_family_chart_becomes_a_nomogram_that_reads_well(name):
    sheet = sheet_of(nomograms.diagram(name, kind="alignment"))
    assert findings(sheet) == "" and float(re.search(r"worst ([\d.]+)", sheet.body.precision)[1]) < 5


def test_a_nomogram_becomes_a_family_chart():
    assert strokes(sheet_of(nomograms.diagram("culvert-inlet", kind="family")).drawing, "curve.")


def test_culvert_inlets_stand_side_by_side():
    """120 cfs through 42 in has x = 6.667, and HW/D = c·x² + Y − 0.01 by Table A.1 of HDS-5 (FHWA, 2012)."""
    said = words_on(nomograms.diagram("culvert-inlet-concrete"))
    found = re.search(r"diameters: ([\d.]+) .*scale 2 reads ([\d.]+); scale 3 reads (\d+\.\d+)", said).groups()
    assert list(map(float, found)) == pytest.approx([2.429, 2.028, 2.089], abs=0.005)


def test_a_scale_beside_that_would_be_untrue_is_left_out_with_a_warning(write):
    text = """kind = "alignment"
given = { k = 1 }
formula = { equation = "z = a^k*b" }
scales = [
  { variable = "a", range = [1, 10] },
  { variable = "b", range = [1, 10] },
  { variable = "z", beside = [{ label = "Squared", given = { k = 2 } }] },
]"""
    chart = nomograms.diagram(write("n.toml", text))
    assert not strokes(sheet_of(chart).drawing, "stem.b")
    assert "does not follow from its reading on the main scale alone" in chart.warnings[0]


def test_the_keys_of_another_kind_are_not_dropped_in_silence(write):
    chart = chart_of(write, "c = a*b", {"a": (1, 10), "b": (1, 10), "c": None}, "points = [{ values = [[1, 2]] }]")
    assert "has no use for points" in chart.warnings[0]


def test_a_numbered_symbol_has_its_subscript_in_the_example(write):
    ranges = {"R_1": (1, 100), "R_2": (1, 100), "R": None}
    chart = chart_of(write, "1/R = 1/R_1 + 1/R_2", ranges, "examples = [{ R_1 = 30, R_2 = 60 }]")
    assert "R₁=30,andR₂=60" in words_on(chart).replace(" ", "") and findings(sheet_of(chart)) == ""


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_rough_coefficient_does_not_take_the_answers_room(units):
    """C from 70 to 150 moves the head by 0.6 of a decade, and the head's scale has three."""
    sheet = sheet_of(nomograms.diagram("pipe-hazen-williams-alignment", units=units))
    head, coefficient = (np.ptp(ticks(sheet, name)[1].imag) for name in ("head", "C"))
    assert head > 180 and coefficient < head / 2


@pytest.mark.parametrize("size", ["160x110mm", "85x70mm"])
def test_a_sheet_whose_ticks_never_line_up_can_still_be_verified(write, size):
    chart = chart_of(write, "f = 1/(2*pi*sqrt(L*C))", {"L": (1e-7, 0.1), "C": (1e-11, 1e-5), "f": None})
    sheet = sheet_of(chart, size)
    assert findings(sheet) == ""
    assert "from the formula" in findings(sheet, "tick.s2.0", moved(0.3j))


def test_a_chosen_example_is_not_all_zeros(write):
    ranges = {"s": (-300, 300), "E": (30_000, 210_000), "e": (-0.0015, 0.0015)}
    (example,) = sheet_of(chart_of(write, "e = s/E", ranges, "examples = [{}]")).plate.examples
    assert example.values["e"] != 0


@pytest.mark.parametrize(("size", "has_second_unit"), [("85x120mm", False), ("letter", True)])
def test_a_second_unit_is_given_up_sooner_than_mingle_with_the_next_scale(write, size, has_second_unit):
    text = """kind = "alignment"
formula = { equation = "L = 1000000/(60*n)*(C/P)^3", units = { L = "h", n = "rpm", C = "N", P = "N" } }
scales = [
  { variable = "n", range = [100, 10000] },
  { variable = "C", range = [10000, 250000], also = "lbf" },
  { variable = "P", range = [1000, 50000] },
  { variable = "L", range = [500, 250000] },
]"""
    assert ("lbf" in words_on(nomograms.diagram(write("n.toml", text)), size)) == has_second_unit
