"""A user's own chart as a figure: in a chapter, in matplotlib's axes, or bare."""

from itertools import pairwise

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import nomograms
from tests.sheets import faults, sheet_of, words_on

MOTOR = """
formula = { equation = "I = 534*P/V" }
x = { variable = "P", range = [1, 500] }
y = { variable = "I", range = [0.1, 1500] }
curves = [{ variable = "V", values = [200, 208, 220, 230, 240, 460, 4160] }]
"""
DEW = """
formula = { equation = "D = T - (100 - R)/5", units = { D = "degC", T = "degC" } }
x = { variable = "T", range = [-10, 40] }
y = { variable = "D" }
curves = [{ variable = "R", values = [50, 75, 100] }]
"""
STOPPING = """
formula = { equation = "S = 0.278*V*t + V^2/(254*f)", units = { S = "m", V = "km/h", t = "s" } }
scales = [
  { variable = "V", range = [30, 130] }, { variable = "t", range = [1, 3] },
  { variable = "f", range = [0.28, 0.4] }, { variable = "S" },
]
examples = [{ V = 100, t = 2.5, f = 0.35 }]
"""


def test_a_figure_in_a_chapter_tells_of_the_curves_that_it_leaves_out(write):
    write("motor.toml", MOTOR)
    write("text.md", "{{figure motor.toml}}")
    book = nomograms.book(write("book.toml", '[[chapters]]\ntitle = "Motors"\ntext = "text.md"'))
    book.save("book.pdf")
    (warning,) = book.warnings
    assert "as a figure" in warning and "motor.toml: left out" in warning


@pytest.mark.parametrize("points", [10, 14])
def test_the_numbers_of_a_plot_have_room_in_the_users_own_type(write, points):
    figure = Figure(figsize=(5.5, 5))
    axes = figure.subplots()
    axes.tick_params(labelsize=points)
    nomograms.diagram(write("motor.toml", MOTOR)).plot(axes)
    FigureCanvasAgg(figure).draw()
    for labels in (axes.get_xticklabels(), axes.get_yticklabels()):
        boxes = [label.get_window_extent() for label in labels]
        assert len(boxes) > 3 and not any(one.overlaps(other) for one, other in pairwise(boxes))


def test_a_bare_figure_can_be_verified_but_a_book_cannot_be_bare(cli):
    assert "1 plate true" in cli("verify pipe-12in --size 85x70mm --bare").out
    assert "--bare is for one diagram" in cli("verify field --bare").err


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_scale_of_degrees_that_reaches_freezing_is_linear(write, units):
    (plate,) = nomograms.diagram(write("dew.toml", DEW), units=units)._plates
    assert [axis.scale.spacing for axis in plate.axes] == ["linear", "linear"]


def test_a_temperature_that_rises_over_decades_keeps_its_logarithmic_scale(write):
    text = DEW.replace("T - (100 - R)/5", "25 + T*R").replace("[-10, 40]", "[1, 100]")
    (plate,) = nomograms.diagram(write("rise.toml", text))._plates
    assert plate.axes[1].scale.spacing == "log"


def test_a_grid_keeps_to_the_room_of_its_scales(write):
    drawing = sheet_of(nomograms.diagram(write("stopping.toml", STOPPING)), "a4").drawing
    assert not [fault for fault in faults(drawing) if "off the sheet" in fault]


def test_a_scale_of_true_bores_says_so_where_the_sizes_have_no_room():
    chart = nomograms.diagram("pipe-hazen-williams-alignment", units="si", series="pe-sdr11")
    assert "Inside diameter" in words_on(chart, "pocket")
