"""What a user's nomogram says of its caps and its reading error; and grids that must be readable to their ends."""

import pytest
from matplotlib.figure import Figure

import nomograms
from tests.kinds.alignment.formulas import chart_of, findings
from tests.sheets import sheet_of, words_on

DECADES = {"a": (1, 10), "b": (1, 10), "y": None}


@pytest.mark.parametrize(
    ("equation", "sentence"),
    [
        ("y = min(a*b, 50)", "Where the straightedge passes beyond the end of the scale at 50, y is 50."),
        ("y = 2*max(a*b, 3)", "Where the straightedge passes beyond the end of the scale at 6, y is 6."),
        ("y = a*max(b, 2)", "For any b under 2, take 2."),
    ],
)
def test_the_key_tells_what_holds_beyond_a_cap(write, equation, sentence):
    assert sentence in words_on(chart_of(write, equation, DECADES))


def test_a_cap_that_the_ranges_never_reach_is_not_told(write):
    assert "beyond" not in words_on(chart_of(write, "y = min(a*b, 500)", DECADES))


def test_an_example_under_a_floor_is_marked_at_the_floor(write):
    chart = chart_of(write, "y = a*max(b, 2)", DECADES, top="examples = [{ a = 5, b = 1.2 }]")
    assert findings(sheet_of(chart)) == ""


def test_a_large_reading_error_is_warned_of_on_a_sheet_and_in_axes(write):
    """A slip of 0.3 % of a range of 100 is three times the least difference on the scale."""
    chart = chart_of(write, "y = a - b", {"a": (1, 100), "b": (1, 100), "y": (0.1, 100)})
    for draw in (lambda: chart.save("n.pdf"), lambda: chart.plot(Figure((7, 9)).subplots())):
        draw()
        assert ["y is hard to read" in each for each in chart.warnings] == [True]


@pytest.mark.parametrize(
    ("speeds", "frictions", "times", "distances"),
    [
        ('["10 mph", "80 mph"]', '[0.3, 0.8], scale = "linear"', '[1, 3], scale = "linear"', '["20 ft", "1000 ft"]'),
        ('["20 km/h", "80 km/h"]', "[0.2, 0.7]", '[1, 2], scale = "linear"', '["20 ft", "1000 ft"]'),
        ('["30 km/h", "130 km/h"], scale = "linear"', '[0.1, 0.9], scale = "linear"', "[1, 3]", "[5, 300]"),
        ('["10 km/h", "80 km/h"]', "[0.2, 0.8]", "[1, 2]", "[3, 170]"),
    ],
)
def test_the_nomogram_of_a_stopping_distance_is_true(write, speeds, frictions, times, distances):
    ranges = zip("vftd", (speeds, frictions, times, distances), strict=True)
    scales = ", ".join(f'{{ variable = "{name}", range = {ends} }}' for name, ends in ranges)
    file = write(
        "n.toml",
        f'kind = "alignment"\nscales = [{scales}]\nexamples = [{{ v = 20, f = 0.7, t = 1.5 }}]\n'
        '[formula]\nequation = "d = v*t + v^2/(2*9.81*f)"\nunits = { d = "m", v = "m/s", t = "s" }',
    )
    sheet = sheet_of(nomograms.diagram(file))
    assert findings(sheet) == "" and not any("narrow or folded" in each for each in sheet.body.warnings)
