import re

import pytest

import nomograms
from nomograms import InputError
from tests.kinds.alignment.formulas import findings
from tests.kinds.alignment.specimens import moved, removed, reworded
from tests.sheets import faults, sheet_of, strokes, texts, words_on


@pytest.fixture
def double(write):
    def double(equation, x, y, formula="", example=""):
        scales = f'scales = [{{ variable = "x", {x} }}, {{ variable = "y", {y} }}]\nexamples = [{{ {example} }}]'
        text = f'kind = "alignment"\n{scales}\n[formula]\nequation = "{equation}"\n{formula}'
        return nomograms.diagram(write("d.toml", text))

    return double


def feet(sheet, side, number):
    """Of its ticks, on every fold that has one."""
    return [
        stroke[0]
        for ruler in sheet.body.rulers
        if ruler.tag.endswith(f"{side}.0")
        for own, (stroke, _) in zip(ruler.numbers, strokes(sheet.drawing, ruler.tag), strict=True)
        if own == number
    ]


def test_equal_temperatures_stand_opposite_each_other(double):
    sheet = sheet_of(double("y = 1.8*x + 32", "range = [-40, 120]", "range = [-40, 250]"))
    for celsius, fahrenheit in ((-40, -40), (0, 32), (100, 212)):
        assert feet(sheet, "x0", celsius) == pytest.approx(feet(sheet, "x1", fahrenheit), abs=1e-3)
        assert feet(sheet, "x0", celsius)


@pytest.mark.parametrize(("size", "along", "heading"), [("letter", 1j, "On the left:"), ("200x120mm", 1, "Above:")])
def test_it_is_folded_to_suit_the_sheet(double, size, along, heading):
    chart = double("y = x^2", "range = [1, 100]", "range = [1, 10000]")
    stems = [stroke for stroke, _ in strokes(sheet_of(chart, size).drawing, "stem.")]
    assert all((end - start) / abs(end - start) == pytest.approx(along) for start, end in stems)
    assert sum(abs(end - start) for start, end in stems) > 500
    assert heading in words_on(chart, size)


@pytest.mark.parametrize("size", ["letter", "160x90mm", "60x70mm"])
@pytest.mark.parametrize(
    "case",
    [
        ("y = 1/x", "range = [0.001, 1000]", "range = [0.001, 1000]"),
        ("y = sin(x)", 'range = ["0 deg", "90 deg"]', "range = [0, 1]", 'units = { x = "deg" }'),
        ("x = y + exp(y)", "range = [1, 100]", "range = [0, 5]"),
        ("y = max(x, 3*x - 4.1)", "range = [0, 5]", "range = [0, 8]", "valid = { y = [1, 7] }"),
        ("y = sqrt(1 - x^2)", "range = [0, 2]", "range = [0, 1]"),
        ("y = x^3", "range = [-2, 2]", "range = [-8, 8]"),
    ],
    ids=lambda case: case[0],
)
def test_it_is_legible_and_true(double, case, size):
    sheet = sheet_of(double(*case), size)
    assert faults(sheet.drawing) == []
    assert findings(sheet) == ""


def test_the_reading_error_is_that_of_two_slips(double):
    sheet = sheet_of(double("y = 2*x", "range = [1, 1000]", "range = [2, 2000]"), "100x160mm")
    (start, end), _ = strokes(sheet.drawing, "stem.d0x0")[0]
    folds = len(strokes(sheet.drawing, "stem."))
    per_cent = 100 * 6.908 / (folds * abs(end - start)) * 0.25 * 2**0.5  # three decades are e to the 6.908
    assert float(re.search(r"median ([\d.]+)", sheet.body.precision)[1]) == pytest.approx(per_cent, rel=0.15)


def test_the_example_takes_the_prefix_of_its_scale(double):
    # A reactance of 1 kΩ at 10 kHz needs 1/(2π·10⁷) F.
    ranges = 'range = ["10 Hz", "10000 kHz"]', 'range = ["1e-11 F", "1e-4 F"]'
    chart = double("y = 1/(2*pi*1000*x)", *ranges, 'units = { x = "Hz", y = "F" }', 'x = "10 kHz"')
    assert "15.9 nF" in words_on(chart)
    assert findings(sheet_of(chart)) == ""


IN_TWO_UNITS = 'extends = "pressure"\nx.also = "m"\ny.also = "bar"\nexamples = [{ head = "100 ft" }]'


def test_a_lone_curve_becomes_one_with_its_second_units_where_they_fit(write):
    chart = nomograms.diagram(write("own.toml", IN_TWO_UNITS), kind="alignment")
    assert "Read the pressure on the other side of the line: 43.3 psi" in words_on(chart)  # 100 ft × 62.4/144
    assert "bar" in words_on(chart) and "bar" not in words_on(chart, "70x120mm")
    assert faults(sheet_of(chart).drawing) == []


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        ("y = (x - 2)^2", "turns back at about 2; keep the range of x .* or use a family chart"),
        ("y = 1/(x - 2)^2", "breaks off at about 1.67"),
        ("y = min(x, 2)", "stands still at about 2"),
        ("y = 2 + 0*x", "y does not change with x"),
        ("y = x + 20", "no answers within both these ranges"),
    ],
)
def test_a_relation_that_does_not_run_one_way_is_refused(double, equation, message):
    with pytest.raises(InputError, match=f"d.toml: .*{message}"):
        sheet_of(double(equation, "range = [0, 4]", "range = [0, 9]"))


def test_it_has_no_room_for_marks(double):
    with pytest.raises(InputError, match=r"scales\[1\]: marks: a double scale"):
        sheet_of(double("y = 2*x", "range = [0, 4], marks = [1]", "range = [0, 9]"))


def test_it_is_dashed_outside_the_range_of_either_quantity(double):
    sheet = sheet_of(double("y = 2*x", "range = [0, 10]", "range = [0, 20]", "valid = { x = [1, 10], y = [0, 19] }"))
    dashed = [end for stroke, mark in strokes(sheet.drawing, "stem.") if mark.pen.dash for end in stroke]
    assert dashed == pytest.approx([feet(sheet, "x0", number)[0] for number in (0, 1, 9.5, 10)], abs=0.02)


@pytest.mark.parametrize(
    ("tag", "change", "fault"),
    [
        ("tick.d1x1.0", moved(0.1j), "the ticks of pressure: 0.100 mm"),
        ("tick.d0y0.0", moved(0.1j), "the ticks of head: 0.100 mm"),
        ("stem.d2x0", removed, "part of the stem"),
        ("heading.d0x1", reworded("psi", "kPa"), "stands on a scale of pressure in psi"),
        ("heading.d0x1", moved(-10), "not on the side of its scale"),
        ("heading.d0", reworded("Head ", "Flow "), "should read"),
        ("example", moved(1j), "no ring"),
        ("step.2.value", reworded("43.3 psi", "44.3 psi"), "flag 2 reads"),
    ],
)
def test_a_spoilt_double_scale_fails(write, tag, change, fault):
    sheet = sheet_of(nomograms.diagram(write("own.toml", IN_TWO_UNITS), kind="alignment"))
    assert texts(sheet.drawing, tag) or strokes(sheet.drawing, tag)
    assert fault in findings(sheet, tag, change)


def test_each_scale_beside_is_for_its_own_angle():
    """At 1 ft, a 60° notch gives 8/15 × 0.576 × 8.022 × tan 30° × 1.004^2.5 = 1.437 cfs, or 645 gpm."""
    sheet = sheet_of(nomograms.diagram("weir-v-notch"))
    (fold,) = {text.tag[8] for text in texts(sheet.drawing, "number.") if text.text == "1" and "x0" in text.tag}

    def height(track, number):
        return next(each.origin.imag for each in texts(sheet.drawing, f"number.d{fold}{track}") if each.text == number)

    assert height("a1", "600") < height("x0", "1") < height("a1", "700") and findings(sheet) == ""
    assert "the ticks of discharge: 0.100 mm" in findings(sheet, "tick.d0a1.0", moved(0.1j))
    assert "stands on a scale" in findings(sheet, "heading.d0a1", reworded("60°", "45°"))


@pytest.mark.parametrize(
    ("name", "asked"),
    [
        ("pitot", {"example": {"head": "6 in", "velocity": "5 ft/s"}}),
        ("pitot", {"ranges": {"coefficient": "0.7:1"}}),
        ("weir-v-notch", {"example": {"head": "1 ft", "discharge": "500 gpm"}}),
    ],
)
def test_what_a_double_scale_cannot_show_is_drawn_on_the_family_chart_of_the_same_file(name, asked):
    assert strokes(sheet_of(nomograms.diagram(name, **asked)).drawing, "curve.")


@pytest.mark.parametrize(("name", "answer"), [("parshall", "1160 gpm"), ("parshall-large", "11.2 ft³/s")])
def test_the_first_scale_beside_gives_a_value_that_nothing_else_does(name, answer):
    """A 1 ft flume passes 4 × 0.75^1.522 = 2.582 cfs, or 1159 gpm; one of 1½ ft, 6 × 1.5^1.538 = 11.19 cfs."""
    words = words_on(nomograms.diagram(name))
    assert "On the left:" in words and answer in words


def test_every_throat_has_its_scale_on_pocket_paper():
    for units in ("us", "si"):
        assert not sheet_of(nomograms.diagram("parshall", units=units), "pocket").body.left_out


def test_a_file_with_examples_for_other_cases_is_drawn_as_curves(write):
    """2.06 × 0.5^1.58 = 0.689 cfs, and 0.992 × 0.5^1.547 = 0.339 cfs."""
    examples = '[{ width = "6 in", head = "0.5 ft" }, { width = "3 in", head = "0.5 ft" }]'
    words = words_on(nomograms.diagram(write("f.toml", f'extends = "parshall"\nexamples = {examples}')))
    assert "0.689 ft³/s" in words and "0.339 ft³/s" in words


def test_a_typed_range_is_drawn_whole_though_the_other_spans_ten_decades(double):
    chart = double("y = 10^(-x)", 'range = [2, 12], scale = "linear"', 'scale = "log"', example="x = 3")
    sheet = sheet_of(chart)
    assert feet(sheet, "x0", 2) and feet(sheet, "x0", 12) and not chart.warnings


def test_a_typed_range_that_cannot_be_drawn_whole_is_warned_of(double):
    (warning,) = double("y = 10^(x/10)", "range = [-120, 60]", 'scale = "log"').warnings
    assert "only a part of the range of x is drawn" in warning


def test_an_answer_on_a_narrow_scale_has_the_figures_that_can_be_read(double):
    """250,000 + 1800 × 3.2^1.6 = 261,575."""
    chart = double("y = 250000 + 1800*x^1.6", 'range = [1.5, 4.25], scale = "linear"', 'scale = "log"', "", "x = 3.2")
    assert "261,600" in words_on(chart)
