"""The units of money, sound, batteries, gas and ventilation."""

import pytest

import nomograms
from nomograms import InputError, solve
from tests.sheets import words_on


@pytest.fixture
def held_in(write):
    return lambda unit, more="", top="": write(
        "f.toml", f'{top}\n[formula]\nequation = "y = 2*x"\nunits = {{ x = "{unit}", y = "{unit}" }}\n{more}'
    )


@pytest.mark.parametrize(
    ("held", "typed", "number"),
    [
        *(("$", typed, 3870) for typed in ("3870 $", "3870 US$", "$3,870 USD", "3870 dollars")),
        ("$/kWh", "12¢/kWh", 0.12),
        ("%", "5 per cent", 5),
        ("dBA", "85 dB(A)", 85),
        ("dB", "85 dBA", 85),
        ("coulomb", "2 AH", 7200),
        ("AH", "2500 MAH", 2.5),
        ("J", "2 WH", 7200),
        ("ft3", "3 thousand cf", 3000),
        ("scf/h", "2.4 MMscfd", 100_000),
        ("Btu", "2 Dth", 2e6),
    ],
)
def test_a_unit_is_read(held_in, held, typed, number):
    found = solve(held_in(held), x=typed)
    assert (found.value("x", held), found.warnings) == (pytest.approx(number), [])


def test_mcf_is_a_thousand_cubic_feet_with_a_warning(held_in):
    found = solve(held_in("ft3"), x="3 Mcf")
    assert found.value("x", "ft3") == pytest.approx(3000) and "a thousand cubic feet" in found.warnings[0]


def test_one_weighting_is_not_another(held_in):
    with pytest.raises(InputError, match="do not measure the same thing"):
        solve(held_in("dBA"), x="85 dBC")


def test_a_measured_table_may_be_of_money(write):
    write("costs.csv", 'size,cost\n1,$101\n2,$205\n3,"$3,870"\n')
    assert (
        solve(write("f.toml", '[formula]\nequation = "C = T(s)"\ntables.T.file = "costs.csv"'), s=3).value("C") == 3870
    )


@pytest.mark.parametrize(
    ("title", "name", "printed"),
    [("Room", "Air flow", "211.9 cfm"), ("Exhaust fan", "Flow", "211.9 cfm"), ("Air stripper", "Water", "1585 gpm")],
)
def test_a_flow_of_air_is_printed_in_cubic_feet(held_in, title, name, printed):
    """100 L/s is 6000/28.317 cubic feet a minute, or 6000/3.7854 gallons."""
    file = held_in("L/s", f'names = {{ y = "{name}" }}', f'title = "{title}"')
    assert str(solve(file, x=50, units="us")).startswith(f"y = {printed}")
    assert str(solve(file, x=50, units="us", find="y:gpm")).startswith("y = 1585 gpm")


def test_a_chart_of_air_has_no_gallons(held_in):
    top = 'title = "Duct"\nx = { variable = "x", range = ["10 L/s", "900 L/s"] }\ny = { variable = "y" }'
    words = words_on(nomograms.diagram(held_in("m3/h", top=top), units="us"))
    assert "cubic feet per minute" in words and "gallons" not in words


def test_a_doubt_of_a_temperature_is_told_once(write):
    file = write("f.toml", '[formula]\nequation = ["q = h*dT/T", "h = 100/T"]\nunits = { dT = "degC", T = "degC" }')
    warnings = solve(file, dT="10 degC", T=20).warnings
    assert [sum(words in each for each in warnings) for words in ("taken as a difference", "counted from 0")] == [1, 1]
