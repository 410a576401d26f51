"""Weights, units, numbers by the frame, thinning, powers of ten, and a chart on its side."""

import re

import pytest

import nomograms
from nomograms.api.printer import Printer
from nomograms.api.printing import book_galley
from nomograms.api.verifying import verdicts
from nomograms.charts.powers import limits_for, written
from nomograms.drawing.marks import Lines, Text
from nomograms.formulas.units import PLAIN, unit
from nomograms.kinds.family.grading import heavy_among
from tests.sheets import erased, faults, moved, sheet_of, strokes, texts, verdict_on, words_on

GROWTH = """
formula = { equation = "y = a*x", units = { a = "Pa", y = "Pa" } }
x = { variable = "x", range = [1, 100] }
y = { variable = "y", range = [100000, 1000000000] }
curves = [{ variable = "a", range = [100000, 10000000] }]
"""


def heavy(numbers, its_unit=PLAIN):
    return [number for number, is_heavy in zip(numbers, heavy_among(numbers, its_unit), strict=True) if is_heavy]


def tag_of(drawing, words, tag="label."):
    return next(text.tag for text in texts(drawing, tag) if text.text == words)


def reworded(tag, **changes):
    return lambda mark: mark._replace(**changes) if isinstance(mark, Text) and mark.tag == tag else None


def messages(chart, spoil=lambda mark: None, size="letter"):
    return " ".join(finding.message for finding in verdict_on(chart, spoil, size).findings)


def test_the_round_values_are_heavy():
    assert heavy([100, 120, 150, 200, 250, 300, 400, 500, 600, 800, 1000]) == [100, 200, 500, 1000]
    assert heavy(list(range(10, 85, 5))) == [20, 40, 60, 80]
    assert heavy([4, 6, 8, 10, 12, 14, 16, 18, 20, 24, 30, 36, 42, 48, 54, 60], unit("in")) == [6, 12, 24, 48]
    assert heavy_among([1, 2, 3, 4, 5], PLAIN) is None


def test_the_unit_is_given_once_and_the_second_value_on_heavy_curves_alone():
    drawing = sheet_of(nomograms.diagram("pipe-12in")).drawing
    labels = {text.tag.removeprefix("label."): text.text for text in texts(drawing, "label.")}
    widths = {mark.tag.removeprefix("curve."): mark.pen.width for _, mark in strokes(drawing, "curve.")}
    assert sum("gpm" in label for label in labels.values()) == 1
    seconds = {tag for tag, label in labels.items() if "ft/s" in label}
    assert [re.search(r"\d+", labels[tag])[0] for tag in labels if tag in seconds] == [
        "200",
        "500",
        "1000",
        "2000",
        "5000",
    ]
    assert min(widths[tag] for tag in seconds) > 1.5 * max(widths[tag] for tag in labels.keys() - seconds)
    assert len(texts(drawing, "again.")) > 0.8 * len(labels)


def test_curves_stop_soon_after_the_formulas_range():
    """Smith's coefficients hold to 14 ft/s, which in a 6-inch pipe is 1234 gpm."""
    labels = texts(sheet_of(nomograms.diagram("pipe-6in")).drawing, "label.")
    assert 1234 < max(float(re.search(r"[\d.]+", text.text)[0]) for text in labels) < 1700


def test_a_listed_curve_stops_too_unless_its_scales_are_the_users():
    """Hazen and Williams hold to 10 ft/s; a 24-inch pipe loses 200 ft in 1000 at over 40."""

    def reaches_the_right_edge(**more):
        drawing = sheet_of(nomograms.diagram("pipe-hazen-williams", **more)).drawing
        own = strokes(drawing, tag_of(drawing, "24 in").replace("label", "curve"))
        return strokes(drawing, "frame")[0][0][2].real - max(p.real for stroke, _ in own for p in stroke) < 0.1

    assert not reaches_the_right_edge() and reaches_the_right_edge(ranges={"head": "0.05ft:200ft"})


@pytest.mark.parametrize("size", ["pocket", "a5", "85x70mm", "65x50mm"])
def test_no_curve_is_kept_where_a_rounder_neighbour_is_dropped(size):
    chart = nomograms.diagram("pipe-hazen-williams-100mm", units="si", bare=size.endswith("mm"))
    drawing = sheet_of(chart, size).drawing
    flows = {float(re.search(r"[\d.]+", text.text)[0]) for text in texts(drawing, "label.")}
    assert ({1, 2, 5, 10} <= flows or flows <= {0.3, 1, 2, 3, 5, 10, 20, 30}) and not faults(drawing)


def test_an_example_between_curves_says_so(monkeypatch):
    chart = nomograms.diagram("pipe-6in")
    assert "750 gpm, between the curves for 700 gpm and 800 gpm" in words_on(chart) and not messages(chart)
    assert "curve for discharge 750" not in words_on(chart, "pocket") and not messages(chart, size="pocket")
    monkeypatch.setattr("nomograms.kinds.family.layout.neighbours", lambda *_: None)
    assert "does not say that it lies between" in messages(chart)


def test_a_spoilt_number_by_the_frame_fails():
    chart = nomograms.diagram("pipe-12in")
    tag = tag_of(sheet_of(chart).drawing, "700", "again.")
    assert "is numbered 800 by the frame" in messages(chart, reworded(tag, text="800"))
    assert "700 by the frame is not on its curve" in messages(chart, moved(tag, -3j))


def test_heavy_curves_in_even_steps_pass_when_some_light_ones_have_had_no_room(write):
    axes = "".join(
        f'[{name}]\nvariable = "{name}"\nrange = [0, {end}]\nscale = "linear"\n' for name, end in ("x5", "y8")
    )
    curves = '[[curves]]\nvariable = "a"\nrange = [0.2, 4]'
    text = f'examples = [{{}}]\n[formula]\nequation = "y = a*abs(x-2)+1"\n{axes}{curves}'
    chart = nomograms.diagram(write("vee.toml", text))
    labels = {text.text for text in texts(sheet_of(chart, "a4").drawing, "label.")}
    assert {"0.2", "0.3", "3.5", "4"} <= labels and "3.9" not in labels
    assert not messages(chart, size="a4")


def test_a_family_that_loses_its_unit_or_has_a_wrong_curve_heavy_fails():
    chart = nomograms.diagram("pipe-12in")
    drawing = sheet_of(chart).drawing
    namer = next(text for text in texts(drawing, "label.") if "gpm" in text.text)
    assert "gives its unit" in messages(chart, reworded(namer.tag, text=namer.text.replace(" gpm", "")))
    light = tag_of(drawing, "700").replace("label", "curve")

    def thickened(mark):
        return (
            mark._replace(pen=mark.pen._replace(width=0.42)) if isinstance(mark, Lines) and mark.tag == light else None
        )

    assert "not the round ones" in messages(chart, thickened)


@pytest.mark.parametrize(
    ("number", "ends", "text"),
    [
        (50000, (100, 2e5), "50,000"),
        (2e5, (100, 2e5), "2×10⁵"),
        (1000, (600, 1e8), "10³"),
        (0.0001, (5e-6, 0.05), "0.0001"),
        (5e-5, (5e-6, 0.05), "5×10⁻⁵"),
        (-1e6, (-2e6, 0), "−10⁶"),
        (101325, (101000, 102000), "101,325"),
    ],
)
def test_long_numbers_are_powers_of_ten(number, ends, text):
    assert written(number, limits_for(*ends)) == text


@pytest.mark.parametrize("tag", ["number.y0", "label.", "again."])
def test_an_exponent_that_is_wrong_or_not_raised_fails(write, tag):
    chart = nomograms.diagram(write("growth.toml", GROWTH))
    drawing = sheet_of(chart).drawing
    assert not messages(chart) and not faults(drawing)
    power = next(text for text in texts(drawing, tag) if text.size == 6 and text.text == "6")
    for spoilt in (power._replace(text="7"), power._replace(origin=power.origin - 0.9j * power.along)):
        found = verdict_on(chart, lambda mark, spoilt=spoilt: spoilt if mark == power else None).findings
        assert [each for each in found if "in place of" not in each.message and "has lost" not in each.message]


def test_the_moody_chart_lies_on_its_side_with_its_roughnesses_at_the_right():
    chart = nomograms.diagram("moody")
    drawing = sheet_of(chart).drawing
    assert (drawing.width, drawing.height) == (279.4, 215.9)
    assert sheet_of(chart, "120x180mm").drawing.width == 120
    right = strokes(drawing, "frame")[0][0][2].real
    assert all(text.origin.real > right for text in texts(drawing, "label.0") if text.text != "Smooth pipe")
    assert "is not on its curve" in messages(chart, moved(tag_of(drawing, "0.002"), 2j))
    assert "Smooth pipe" in words_on(chart, "90x158mm")
    assert "lost their title" in messages(chart, erased("heading.margin"))


def test_the_line_of_complete_turbulence_is_moodys():
    """For ε/D = 0.001, 1/√f = −2 log(0.001/3.7) = 7.136; and Re = 200 × 7.136/0.001."""
    line = nomograms.diagram("moody")._plates[0].families[-1].problem
    assert line.find("reynolds", {"f": 7.136**-2}) == pytest.approx(1.427e6, rel=2e-3)


def test_in_a_book_it_is_turned_with_its_head_to_the_left():
    book = nomograms.book(plates=["moody"])
    drawing = Printer(book._order).sheet("plate-0").drawing
    title = texts(drawing, "title")[0]
    assert title.along == 1j and title.origin.real < 10 and drawing.width < drawing.height and not faults(drawing)
    assert [verdict.findings for verdict in verdicts(book_galley(book))] == [[]]


def test_no_number_goes_bare_beside_a_family_of_plain_numbers(write):
    text = """
formula = { equation = ["y = a*x", "n = x*y/100"], units = { a = "m", y = "m" } }
x = { variable = "x", range = [1, 100] }
y = { variable = "y", range = [1, 1000] }
curves = [{ variable = "a", range = [0.1, 100] }, { variable = "n", values = [1, 10] }]
"""
    chart = nomograms.diagram(write("two.toml", text))
    drawing = sheet_of(chart).drawing
    own = [*texts(drawing, "label.0"), *texts(drawing, "again.0")]
    assert all(each.text.endswith(" m") for each in own) and not messages(chart)
    assert "could be taken for" in messages(chart, reworded(tag_of(drawing, "3 m"), text="3"))
