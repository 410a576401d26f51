"""Units that say what they measure, and pint's readings that nobody means. The answers are worked by hand."""

import pytest

import nomograms
from nomograms import InputError
from nomograms.cautions import gathering
from nomograms.formulas.units import counterpart, unit
from tests.formulas.test_textbook_units import solved
from tests.sheets import words_on


@pytest.mark.parametrize(
    ("typed", "plain", "printed", "in_the_other_system"),
    [
        ("mg/L as CaCO3", "mg/L", "mg/L as CaCO₃", "mg/L as CaCO₃"),
        ("MG/L (as caco3)", "mg/L", "mg/L as CaCO₃", "mg/L as CaCO₃"),
        ("mg/l as Pb", "mg/L", "mg/L as Pb", "mg/L as Pb"),
        ("mg/L as H2SO4", "mg/L", "mg/L as H₂SO₄", "mg/L as H₂SO₄"),
        ("lb/d (as Al2(SO4)3)", "lb/d", "lb/d as Al₂(SO₄)₃", "kg/d as Al₂(SO₄)₃"),
        ("mgN/L", "mg/L", "mg N/L", "mg N/L"),
        ("mg NH4-N/L", "mg/L", "mg NH₄-N/L", "mg NH₄-N/L"),
        ("lb/day BOD5", "lb/d", "lb/d BOD₅", "kg/d BOD₅"),
        ("lb BOD/1000 ft3/d", "lb/1000 ft3/d", "lb BOD/1000 ft³/d", "kg BOD/1000 m³/d"),
        ("kg BOD/(kg MLVSS·d)", "1/d", "kg BOD/kg MLVSS/d", "lb BOD/lb MLVSS/d"),
        ("kg O₂/h", "kg/h", "kg O₂/h", "lb O₂/h"),
        ("kg N/ha", "kg/ha", "kg N/ha", "lb N/acre"),
        ("ft (NAVD 88)", "ft", "ft NAVD88", "m NAVD88"),
        ("cm NAVD 88", "cm", "cm NAVD88", "in NAVD88"),
        ("m a.s.l.", "m", "m ASL", "ft ASL"),
        ("L/c/d", "L/d", "L/person/d", "gal/person/d"),
        ("GPCD", "gal/d", "gpcd", "lpcd"),
        ("$/1000 gal", "1/1000 gal", "$/1000 gal", "$/1000 L"),
        ("Nm³/h", "m3/h", "Nm³/h", "Nm³/h"),
        ("SCFM", "cfm", "scfm", "scfm"),
    ],
)
def test_what_is_measured_is_kept_in_print_and_changes_no_size(typed, plain, printed, in_the_other_system):
    found = unit(typed)
    assert (found.factor, found.dimension) == (pytest.approx(unit(plain).factor), unit(plain).dimension)
    other = counterpart(found, "us" if found.system == "si" else "si")
    assert (found.symbol, other.symbol) == (printed, in_the_other_system)
    assert (unit(found.name), unit(other.name)) == (found, other)


@pytest.mark.parametrize("typed", ["J/kg K", "kN m", "N/kg", "kg m/s", "lb ft"])
def test_a_product_is_not_taken_for_a_substance(typed):
    assert not unit(typed).subjects


@pytest.mark.parametrize(
    ("own", "typed", "number"),
    [
        ("mg/L as N", "2 ppm", 2),
        ("mg/L as N", "0.002 g N/L", 2),
        ("mg/L", "2 ppm as Cl2", 2),
        ("kg BOD/d", "1 kg/h", 24),
        ("lpcd", "100 gpcd", 378.541),
        ("ft", "3.048 m AOD", 10),
        ("persons", "2500 people", 2500),
        ("", "4 NTU", 4),
        ("$/MWh", "$0.12/kWh", 120),
        ("£/m3", "£ 1,500 per ML", 1.5),
        ("kVA", "0.5 MVA", 500),
    ],
)
def test_a_value_may_say_more_or_less_than_the_formula(write, own, typed, number):
    found = solved(write, "y = 7*x", {"x": own}, x=typed)
    assert (found.value("y"), found.warnings) == (pytest.approx(7 * number), [])


@pytest.mark.parametrize(
    ("own", "typed"),
    [("mg/L as N", "mg/L as NO3"), ("kg BOD/d", "lb COD/d"), ("m AOD", "m bgl"), ("$/kWh", "€/kWh"),
     ("scfm", "Nm3/h"), ("kVA", "kvar"), ("NTU", "%"), ("ppt", "ppm")],
)  # fmt: skip
def test_a_value_of_something_else_is_refused(write, own, typed):
    with pytest.raises(InputError, match="do not measure the same thing"):
        solved(write, "y = 7*x", {"x": own}, x=f"2 {typed}")


@pytest.mark.parametrize(
    ("own", "typed", "proviso"),
    [("kW", "kVA", "power factor"), ("kVA", "kW", "power factor"), ("cfm", "scfm", "pressure and temperature")],
)
def test_a_conversion_that_holds_only_sometimes_says_when(write, own, typed, proviso):
    found = solved(write, "y = 7*x", {"x": own}, x=f"2 {typed}")
    assert found.value("y") == pytest.approx(14) and [proviso in each for each in found.warnings] == [True]


def test_a_scale_names_the_substance_although_its_range_does_not(write):
    file = write(
        "d.toml",
        'x = { variable = "c", range = ["50 mg/L", "400 mg/L"] }\ny = { variable = "W" }\n'
        'curves = [{ variable = "Q", values = [1, 2] }]\n[formula]\nequation = "W = 8.34*Q*c"\n'
        'units = { W = "lb BOD/d", Q = "mgd", c = "mg/L BOD" }\n',
    )
    words = words_on(nomograms.diagram(file, units="si"))
    assert ", mg/L BOD" in words and ", kg BOD/d" in words


@pytest.mark.parametrize(("typed", "taken"), [("md", "milliday"), ("R", "molar gas constant"), ("PF", "petafarad")])
def test_a_far_fetched_reading_is_pointed_out(typed, taken):
    with gathering() as cautions:
        unit(typed)
    assert [taken in each for each in cautions] == [True]


@pytest.mark.parametrize("typed", ["uS/cm", "cP", "kgal", "mbar", "mmHg", "oz", "pCi/L", "MWh", "millidarcy", "gon"])
def test_a_usual_unit_is_not_queried(typed):
    with gathering() as cautions:
        unit(typed)
    assert cautions == []


@pytest.mark.parametrize(("typed", "datum"), [("psia MSL", "absolute"), ("psig AOD", "gauge")])
def test_a_pressure_that_also_names_a_level_has_a_counterpart(typed, datum):
    other = counterpart(unit(typed), "si")
    assert (other.factor, other.datum) == (pytest.approx(1000), datum)
