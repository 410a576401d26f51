"""How the example of a family chart is worded."""

import pytest

import nomograms
from nomograms.formulas.units import unit
from nomograms.kinds.family.grading import heavy_among
from tests.sheets import verdict_on, words_on

ONE_ACRE = {"area": "1 acre", "intensity": "2 in/h", "C": 0.5}


def test_a_long_name_is_parted_from_its_value():
    words = words_on(nomograms.diagram("sluice"))
    assert "Find the discharge, given the depth of the top edge, 10 ft, and the height of the opening, 1 ft." in words
    assert "Go across, and read the discharge:" in words


def test_a_symbol_and_a_possessive_take_no_article(write):
    axes = 'x = { variable = "x", range = [1, 9] }\ny.variable = "y"'
    path = write("f.toml", f'formula.equation = "y = 2*x"\n{axes}\nexamples = [{{ x = 3 }}]')
    assert "Find y, given x = 3." in words_on(nomograms.diagram(path))
    assert "Find Smith’s c, given the velocity, 3 ft/s" in words_on(nomograms.diagram("pipe-coefficient"))


def test_a_value_is_also_given_as_a_power_where_its_scale_is_numbered_so():
    chart = nomograms.diagram("moody", example={"reynolds": 250000, "relative_roughness": 0.001})
    assert "250,000(2.5×10⁵)" in words_on(chart).replace(" ", "")
    assert verdict_on(chart).findings == []
    assert "(" not in words_on(nomograms.diagram("sluice")).split("Enter at")[1].split("Go up")[0]


def test_a_lone_curve_has_one_peak():
    assert "A dot marks the peak." in words_on(nomograms.diagram("conical-tube-angle"))
    assert "A dot marks the peak of each curve." in words_on(nomograms.diagram("pipe-nozzle"))


def test_small_pipes_are_heavy_at_a_half_one_and_two_inches():
    sizes = [0.375, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3]
    heavy = heavy_among(sizes, unit("in"))
    assert [size for size, is_heavy in zip(sizes, heavy, strict=True) if is_heavy] == [0.5, 1, 2]


def test_an_answer_does_not_repeat_what_its_own_curve_holds_fixed():
    words = words_on(nomograms.diagram("pipe-comparison"))
    assert "Smith, at 20 years" in words and "age 0 yr" in words and "(age" not in words
    assert "(velocity, " in words_on(nomograms.diagram("pipe"))


def test_the_footer_speaks_of_dashes_only_if_there_are_some():
    assert "Dashed" in words_on(nomograms.diagram("orifice"))
    assert "Dashed" not in words_on(nomograms.diagram("thrust-block"))
    assert "Dashed" in words_on(nomograms.diagram("thrust-block", safety=0.9))


def test_a_unit_that_is_a_whole_word_takes_its_plural():
    chart = nomograms.diagram("jet-propeller")
    assert "the speed of vessel, 8 knots." in words_on(chart) and verdict_on(chart).findings == []
    assert "the area drained, 1 acre." in words_on(nomograms.diagram("runoff", example=ONE_ACRE))


def test_each_of_several_formulas_has_its_own_range():
    words = words_on(nomograms.diagram("pipe-comparison"))
    smith, hazen_williams, colebrook = words.split("valid for")[1:]
    assert "to 36 in" in smith and "to 72 in" in hazen_williams and "Reynolds numbers" in colebrook


def test_a_source_is_cited_once():
    assert words_on(nomograms.diagram("weir-crest")).count("Coffin (1897)") == 1


def test_dashes_too_short_to_see_are_not_spoken_of():
    """The scale of wave speed ends where the formula's range does."""
    assert "Dashed" not in words_on(nomograms.diagram("water-hammer", units="si"))


SEEPAGE = """
formula = { equation = "q = K*i", units = { q = "m/s", K = "m/s" } }
x = { variable = "K", range = [1e-11, 1e-3] }
y.variable = "q"
curves = [{ variable = "i", values = [0.01, 0.1, 1] }]
examples = [{ K = 2e-9, i = 0.1 }]
"""


@pytest.mark.parametrize("kind", ["family", "alignment"])
def test_a_tiny_value_is_printed_with_a_power_of_ten_and_is_read_back(write, kind):
    chart = nomograms.diagram(write("f.toml", SEEPAGE), kind=kind)
    words = words_on(chart).replace(" ", "")
    assert "2×10⁻⁹m/s" in words and "2×10⁻¹⁰m/s" in words and "0.00000" not in words and "(2×10" not in words
    assert verdict_on(chart).findings == []


def test_a_small_figure_gives_its_formulas_units_if_its_scales_have_others(write):
    path = write("f.toml", SEEPAGE)
    converted, own = (words_on(nomograms.diagram(path, units=units), size="70x60mm") for units in ("us", "si"))
    assert "With q in m/s, K in m/s." in converted and "Find" in converted and "Enter at" not in converted
    assert "With q" not in own


def test_a_peak_that_is_promised_and_not_there_is_warned_of(write):
    chart = nomograms.diagram(write("f.toml", SEEPAGE.replace("0.1, 1]", "0.1, 1], optimum = true")))
    chart.save("f.svg")
    assert ["no curve has a peak" in each for each in chart.warnings] == [True]
