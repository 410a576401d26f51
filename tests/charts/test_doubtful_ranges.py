"""Ranges and lists that could be meant otherwise, and chosen ranges that could hide a part of a chart."""

import pytest

import nomograms
from tests.sheets import sheet_of

WEIR = """relation = "weir"
x = {{ variable = "head", range = {heads} }}
y = {{ variable = "discharge" }}
curves = [{{ variable = "length", values = {lengths} }}]
"""
NOZZLE = """formula = {{ equation = "A = ((5 + M^2)/6)^3/M" }}
x = {{ variable = "A", range = [1.1, 20] }}
y = {{ variable = "M" {range} }}
"""
DEW_POINT = """x = { variable = "T", range = [10, 45], scale = "linear" }
y = { variable = "D" }
curves = [{ variable = "H", values = [20, 60, 100] }]
[formula]
equation = ["g = ln(H/100) + 17.62*T/(243.12 + T)", "D = 243.12*g/(17.62 - g)"]
units = { H = "%", T = "degC", D = "degC" }
"""


@pytest.mark.parametrize(
    ("heads", "lengths", "doubt"),
    [
        ('[2, "18 in"]', '["12 ft"]', "the bare 2 for head is taken in ft; if 2 in is meant"),
        ('["2 in", "18 in"]', '[12, 18, "24 in"]', "the bare 12 for length is taken in ft; if 12 in is meant"),
        ('[0.5, "1.5 ft"]', '[12, "24 ft", "300 in"]', ""),
    ],
)
def test_a_bare_number_beside_another_unit_is_warned_of(write, heads, lengths, doubt):
    warnings = nomograms.diagram(write("w.toml", WEIR.format(heads=heads, lengths=lengths))).warnings
    assert [each.removesuffix(", write it so") for each in warnings] == ([doubt] if doubt else [])


def test_a_bare_range_for_a_scale_in_another_unit_is_warned_of(write):
    file = write("w.toml", WEIR.format(heads='["2 in", "18 in"]', lengths='["12 ft"]'))
    assert "if 1 in is meant" in nomograms.diagram(file, ranges={"head": "1:2"}).warnings[0]
    assert not nomograms.diagram(file, ranges={"head": "3:20in"}).warnings


def test_a_branch_that_a_chosen_range_leaves_off_is_warned_of(write):
    """Each area of a nozzle has a subsonic and a supersonic Mach number."""
    assert "M has further answers off" in nomograms.diagram(write("n.toml", NOZZLE.format(range=""))).warnings[0]
    assert not nomograms.diagram(write("n.toml", NOZZLE.format(range=", range = [0.02, 5]"))).warnings


def test_a_chosen_scale_of_temperature_reaches_below_its_zero(write):
    """At 10 °C and 20 %, g = ln 0.2 + 0.6961 = −0.9133, and the dew point is −12.0 °C."""
    scale = sheet_of(nomograms.diagram(write("d.toml", DEW_POINT))).plate.axes[1].scale
    assert scale.spacing == "linear" and scale.low <= -12


def test_the_chosen_range_of_a_table_of_levels_is_no_wider_than_they_need(write):
    """Between levels of 101 and 103 m the pond holds 2000 m³, which is 20 h at 100 m³/h."""
    text = """x = { variable = "h" }
y = { variable = "t" }
examples = [{ h = 103 }]
[formula]
equation = "t = (volume(h) - 500)/100"
tables.volume = { points = [[100, 0], [101, 500], [102, 1400], [103, 2500], [104, 4000]] }"""
    plate = sheet_of(nomograms.diagram(write("p.toml", text))).plate
    assert plate.axes[0].scale.window == (100, 104) and plate.examples[0].values["t"] == pytest.approx(20)
