"""Units as textbooks print them, and what `--units` makes of them. pint has the sizes."""

import pint
import pytest

import nomograms
from nomograms.cautions import gathering
from nomograms.formulas.unit_names import COUNTERPARTS, PRINTED_COUNTERPARTS
from nomograms.formulas.units import counterpart, unit

PINT = pint.UnitRegistry()


def solved(write, equation, held, names="", **values):
    listed = ", ".join(f'{name} = "{own}"' for name, own in held.items())
    return nomograms.solve(
        write("f.toml", f'[formula]\nequation = "{equation}"\nunits = {{ {listed} }}\n{names}'), **values
    )


@pytest.mark.parametrize(
    ("typed", "meant", "is_doubtful"),
    [
        ("kg/m2·h", "kg/(m**2*h)", True),
        ("m³/m² d", "m/day", True),
        ("m3/m2-day", "m/day", True),
        ("Btu/lb·°F", "Btu/(lb*delta_degF)", True),
        ("Btu/hr-ft2-F", "Btu/(hour*ft**2*delta_degF)", True),
        ("kg/m2*h", "kg*h/m**2", True),
        ("mg/L·min", "mg*min/L", True),
        ("mg-min/L", "mg*min/L", False),
        ("kg/(m2·d)", "kg/(m**2*day)", False),
        ("Btu/h/ft2/F", "Btu/(hour*ft**2*delta_degF)", False),
        ("kip-ft", "kip*ft", False),
        ("in-lb", "inch*force_pound", False),
        ("Pa.s", "Pa*s", False),
        ("ppd", "lb/day", False),
        ("gfd", "gallon/(day*ft**2)", False),
        ("cu yd", "yard**3", False),
        ("sq mi", "mile**2", False),
        ("KVA", "kW", False),
        ("mt", "tonne", True),
        ("bbl", "barrel", True),
        ("usft", "survey_foot", False),
        ("in w.c./100 ft", "inch_H2O/hectofoot", False),
        ("W/mK", "W/(m*K)", False),
        ("kJ/kgK", "kJ/(kg*K)", False),
        ("W/m°C", "W/(m*K)", False),
        ("mPas", "cP", False),
        ("kmph", "km/hour", False),
        ("MCM", "hectometer**3", True),
        ("CY", "yard**3", False),
        ("l/h/d", "liter/day", False),
        ("nm3/hr", "m**3/hour", False),
        ("iph", "inch/hour", False),
        ("SF", "ft**2", False),
        ("pf", "picofarad", False),
        ("BHP", "horsepower", True),
        ("PS", "metric_horsepower", True),
        ("metric hp", "metric_horsepower", False),
    ],
)
def test_spellings(typed, meant, is_doubtful):
    with gathering() as cautions:
        found = unit(typed)
    assert found.factor == pytest.approx(PINT.Quantity(1, meant).to_base_units().magnitude)
    assert bool(cautions) == is_doubtful


def test_a_rate_for_an_hour_is_24_times_that_for_a_day(write):
    """4000 m³/d of 3 kg/m³, at 5 kg to the square metre in an hour, needs 100 m²."""
    units = {"A": "m2", "Q": "m3/d", "X": "kg/m3", "S": "kg/m2·d"}
    assert solved(write, "A = Q*X/S", units, Q=4000, X=3, S="5 kg/m2·h").value("A") == pytest.approx(100)


@pytest.mark.parametrize("own", ["mg/L/min", "mg*min/L"])
def test_what_a_unit_must_measure_settles_its_last_factor(write, own):
    found = solved(write, "y = 7*x", {"x": own}, x="2 mg/L min")
    assert found.value("y") == 14


@pytest.mark.parametrize(("us", "si"), [*COUNTERPARTS, *PRINTED_COUNTERPARTS])
def test_counterparts_measure_the_same(us, si):
    assert unit(us).dimension == unit(si).dimension
    assert (unit(us).system or "us", unit(si).system, unit(us).name, unit(si).name) == ("us", "si", us, si)


@pytest.mark.parametrize(
    ("us", "si"), [("lb/d", "kg/d"), ("in/h", "mm/h"), ("in4", "mm4"), ("lb/ft3", "kg/m3"), ("1/ft", "1/m")]
)
def test_a_compound_is_converted_part_by_part(us, si):
    assert (counterpart(unit(us), "si").name, counterpart(unit(si), "us").name) == (si, us)


@pytest.mark.parametrize("name", ["mg/L", "W", "g/m3", "Pa*s"])
def test_some_metric_units_stay_in_a_us_edition(name):
    assert counterpart(unit(name), "us").name == name


def test_a_soil_pressure_is_printed_in_si_and_a_program_keeps_its_number(write):
    found = solved(write, "s = w*z", {"s": "psf", "w": "pcf", "z": "ft"}, w="18 kN/m3", z="3 m", units="si")
    assert str(found).startswith("s = 54 kPa")
    assert found.value("s") == pytest.approx(54_000 / 47.88026)


def test_a_chart_is_converted_only_when_that_is_asked(write):
    file = write(
        "f.toml",
        """formula = { equation = "F = 8.34*Q + H/1000", units = { F = "lb/d", Q = "mgd", H = "Btu/h" } }
        x = { variable = "Q", range = [1, 10] }
        y = { variable = "F" }
        curves = [{ variable = "H", values = [1000, 5000] }]""",
    )
    for units, wanted in ((None, {"lb/d", "mgd", "Btu/h"}), ("si", {"kg/d", "ML/d", "W"})):
        (plate,) = nomograms.diagram(file, units=units)._plates
        assert {plate.units[name].name for name in "FQH"} == wanted


def test_pounds_beside_a_pressure_are_warned_of(write):
    found = solved(write, "P = s*A", {"P": "lb", "s": "psi", "A": "in2"}, s=100, A=2, units="si")
    assert found.value("P", "lb") == pytest.approx(200) and "write lbf" in found.warnings[0]


def test_atmospheres_are_absolute(write):
    assert solved(write, "y = 2*P", {"P": "atm"}, P="14.696 psig").value("y") == pytest.approx(4, rel=1e-4)


@pytest.mark.parametrize(
    ("equation", "names", "rest"),
    [
        ("E = (a - b)/a*100", "", 40),
        ("b = a/(8*E/100)", "", 31.25),
        ("b = a*E*0.01", "", 160),
        ("b = a*E/400", 'names = { E = "Strength, per cent" }', 40),
    ],
)
def test_a_per_cent_goes_in_whole_where_the_formula_works_in_per_cent(write, equation, names, rest):
    found = solved(write, equation, {"a": "kg", "b": "kg"}, names, a=200, E="80%")
    assert found.value("b") == pytest.approx(rest)
    assert "in per cent" in found.warnings[0]


def test_a_hundred_that_may_be_for_another_variable_leaves_a_fraction_alone(write):
    assert solved(write, "b = a*e*P/100", {"a": "kg", "b": "kg"}, a=200, e="80%", P=50).value("b") == pytest.approx(80)


@pytest.mark.parametrize("typed", [0.02, "0.02N", "0.02 normal", "20 meq/L"])
def test_a_normality(write, typed):
    """Each millilitre of 0.02 N acid stands for a milligram of calcium carbonate, whose equivalent is 50 g."""
    held = {"alk": "mg/L", "A": "mL", "N": "eq/L", "V": "mL"}
    found = solved(write, "alk = A*N*50000/V", held, A=10, N=typed, V=100, units="us")
    assert (found.value("alk"), found.value("N")) == pytest.approx((100, 0.02)) and not found.warnings


@pytest.mark.parametrize(("other", "is_doubted"), [("mL", True), ("m2", False)])
def test_newtons_in_a_titration_are_warned_of(write, other, is_doubted):
    found = solved(write, "y = 7*N/V", {"N": "N", "V": other}, N=1, V=7)
    assert any("write eq/L" in each for each in found.warnings) == is_doubted


def test_equivalents_are_not_moles(write):
    with pytest.raises(nomograms.InputError, match="does not measure"):
        solved(write, "y = 7*x", {"x": "meq/L"}, x="2 mmol/L")


@pytest.mark.parametrize(
    ("held", "typed", "number"), [("klf", "1200 lb/ft", 1.2), ("pcf", "62.4 lb/ft3", 62.4), ("mg/L", "500 ppb", 0.5)]
)
def test_a_unit_that_the_variable_settles(write, held, typed, number):
    assert solved(write, "y = 2*x", {"x": held, "y": held}, x=typed).value("y") == pytest.approx(2 * number)


def test_only_a_unit_of_the_right_kind_is_suggested(write):
    with pytest.raises(nomograms.InputError, match=r"unknown unit 'tsx'; use a unit such as ft2 or m2$"):
        solved(write, "y = 2*x", {"x": "ft2", "y": "ft2"}, x="5 tsx")


def test_a_degree_in_a_compound_is_printed_as_its_sign():
    assert (unit("1/delta_degF").symbol, unit("Btu/lb/degF").symbol) == ("1/Δ°F", "Btu/lb/°F")


@pytest.mark.parametrize(
    ("held", "typed"), [("mg/L", "8.3454 lb/MG"), ("kWh/m3", "3785.4 kWh/MG"), ("$/m3", "3785.4 $/MG")]
)
def test_so_much_for_each_mg_in_capitals_is_for_a_million_gallons(write, held, typed):
    found = nomograms.solve(
        write("f.toml", f'[formula]\nequation = "y = x"\nunits.x = "{held}"\nunits.y = "{held}"'), x=typed
    )
    assert (found.value("y"), found.warnings) == (pytest.approx(1, rel=1e-4), [])


@pytest.mark.parametrize(
    ("typed", "pints"),
    [
        ("k/ft", "kip/ft"),
        ("k-ft", "kip*ft"),
        ("in-k", "kip*in"),
        ("h*ft2*F/Btu", "hour*ft**2*delta_degF/Btu"),
        ("ft2·F·h/BTU", "hour*ft**2*delta_degF/Btu"),
        ("fc", "lumen/ft**2"),
    ],
)
def test_short_forms_of_other_trades(typed, pints):
    with gathering() as cautions:
        assert unit(typed).factor == pytest.approx(PINT.Quantity(1.0, pints).to_base_units().magnitude)
    assert not cautions


def test_miles_to_the_gallon_are_queried():
    with gathering() as cautions:
        assert unit("mpg").factor == pytest.approx(1609.344 / 0.003785411784)
    assert "US gallon" in cautions[0]
