"""pint is the authority on units. Where a unit could be meant in two ways, the product says so."""

import pint
import pytest

import nomograms
from nomograms import InputError, solve
from nomograms.formulas.expression import parse
from nomograms.formulas.unit_names import ALIASES, COUNTED, TRADE
from nomograms.formulas.units import BASES, KNOWN, unit
from tests.sheets import words_on

PINT = pint.UnitRegistry()
OURS_ALONE = {
    **{alias: f"1 {name}" for name, aliases in ALIASES.items() for alias in aliases.split()},
    **dict.fromkeys(("gpm", "usgpm"), "1 gallon/minute"),
    **dict.fromkeys(("cfs", "cusec"), "1 foot**3/second"),
    **dict.fromkeys(("cumec", "cms"), "1 meter**3/second"),
    "gph": "1 gallon/hour", "gpd": "1 gallon/day", "mgd": "1e6 gallon/day", "igpm": "1 imperial_gallon/minute",
    "imgd": "1e6 imperial_gallon/day", "cfm": "1 foot**3/minute", "lps": "1 liter/second", "lpm": "1 liter/minute",
    "mld": "1e6 liter/day", "Mm3": "1e6 meter**3", "fpm": "1 foot/minute", "rev": "1 revolution",
    "psf": "1 force_pound/foot**2", "tsf": "2000 force_pound/foot**2", "MMBtu": "1e6 Btu", "MBH": "1000 Btu/hour",
    "ksf": "1000 force_pound/foot**2", "plf": "1 force_pound/foot", "klf": "1 kip/foot", "ccf": "100 foot**3",
    "pcf": "1 force_pound/foot**3", "kvar": "1000 volt_ampere", "Mvar": "1e6 volt_ampere", "kVAh": "1 kilowatt_hour",
    "kcfs": "1000 foot**3/second", "TMC": "1e9 foot**3", "ACH": "1 1/hour", "scf": "1 foot**3",
    "scfh": "1 foot**3/hour", "gpcd": "1 gallon/day", "lpcd": "1 liter/day",
    **dict.fromkeys(("acfm", "scfm"), "1 foot**3/minute"),
    **dict.fromkeys(("Nm3", "Sm3"), "1 meter**3"),
    **dict.fromkeys(("TAF", "KAF"), "1000 acre_foot"),
    **dict.fromkeys(("thousand_cf", "thousand_scf"), "1000 foot**3"),
    **dict.fromkeys(("MMcf", "MMscf"), "1e6 foot**3"),
    **dict.fromkeys(("¢", "cent"), "0.01 dimensionless"),
    "Bcf": "1e9 foot**3", "Dth": "1e6 Btu",
    **dict.fromkeys(" ".join(COUNTED).split(), "1 dimensionless"),
}  # fmt: skip


def in_si(number, name):
    quantity = PINT.Quantity(float(number), name).to_base_units()
    return quantity.magnitude, tuple(dict(quantity.unit_items()).get(base, 0) for base in BASES)


@pytest.fixture
def formula(write):
    return lambda equation, **units: write(
        "f.toml", f'[formula]\nequation = "{equation}"\n' + "".join(f'units.{n} = "{u}"\n' for n, u in units.items())
    )


@pytest.mark.parametrize(
    "spelling", [name for name, own in KNOWN.items() if not (own.power_of("equivalent") or own.power_of("decibel"))]
)
def test_every_spelling_in_the_table_is_what_pint_says(spelling):
    times, name = OURS_ALONE.get(spelling, f"1 {spelling}").split()
    for number in (1, 7):
        value, dimension = in_si(number * float(times), name)
        assert (unit(spelling).to_si(number), unit(spelling).dimension) == (pytest.approx(value, rel=1e-12), dimension)


def test_equivalents_which_pint_lacks():
    assert unit("meq/mL").to_si(3) == pytest.approx(unit("eq/L").to_si(3))


def test_the_table_overrules_pint_only_where_it_says_so():
    ours = [*(name for row in TRADE for name in row[0].split()), *" ".join(ALIASES.values()).split()]
    assert [name for name in ours if name.isidentifier() and PINT.parse_unit_name(name)] == ["cfm"]


@pytest.mark.parametrize("stem", ["m", "g", "s", "L", "W", "Pa", "N", "J", "V", "A", "Hz", "bar", "ohm", "F", "H", "S"])
def test_every_prefix_is_pints_where_a_quantity_of_its_kind_is_wanted(stem):
    for prefix in ["G", "M", "k", "h", "d", "c", "m", "µ", "u", "n", "p"]:
        value, dimension = in_si(1, prefix + stem)
        assert unit(prefix + stem, [dimension]).factor == pytest.approx(value), prefix + stem


@pytest.mark.parametrize("name", ["inH2O", "mH2O", "ftH2O", "mmHg", "inch_H2O_60F", "g_0", "kgf/cm^2", "degR", "rps"])
def test_pints_other_units_are_read(name):
    assert (unit(name).factor, unit(name).dimension) == (pytest.approx(in_si(1, name)[0]), in_si(1, name)[1])


def test_a_head_in_a_column_of_water_is_that_height():
    assert solve("pressure", head="12 inH2O").value("head", "ft") == pytest.approx(1)
    assert solve("pressure", pressure="10 mH2O").value("pressure", "kPa") == pytest.approx(98.0665)


@pytest.mark.parametrize(
    ("typed", "litres_a_second"),
    [("30 Mm3/yr", 950.6), ("30 Mm³/yr", 950.6), ("5 ML/d", 57.87), ("5 MLD", 57.87), ("5 mL/s", 0.005),
     ("5 ML/D", 57.87), ("1 mgal/d", 43.81), ("1e6 MM3/S", 1)],
)  # fmt: skip
def test_mega_and_milli_are_told_apart(typed, litres_a_second):
    found = solve("entry", diameter=12, discharge=typed)
    assert found.value("discharge", "L/s") == pytest.approx(litres_a_second, rel=1e-3)


@pytest.mark.parametrize(
    ("words", "offer"),
    [("entry diameter=12 discharge=5ml/d", "ML/d or mL/d"), ("pressure pressure=2mpa", "MPa or mPa")],
)
def test_a_prefix_in_doubt_is_refused_with_both_readings(refusal, words, offer):
    assert offer in refusal(f"solve {words}")


def test_a_capital_that_makes_a_prefix_is_obeyed_and_pointed_out(formula):
    found = solve(formula("y = 2*x", x="m", y="m"), x="3 Mm")
    assert (found.value("y"), found.warnings) == (6e6, ["'Mm' is taken as the megameter; if mm is meant, write it so"])
    assert solve(formula("y = 2*x", x="m", y="m"), x="3 MM").warnings == []


def test_a_turn_is_a_cycle(formula):
    assert solve(formula("T = 1/f", f="Hz", T="s"), f="120 rpm").value("T") == pytest.approx(0.5)
    assert solve("pump-affinity", rpm="25 Hz", new_rpm="750 1/min").value("speed_ratio") == pytest.approx(0.5)
    with pytest.raises(InputError, match="could count turns or radians"):
        solve(formula("v = w*r", w="1/s", r="m", v="m/s"), w="60 rpm", r=1)


def test_a_level_in_decibels_is_a_logarithm(formula):
    file = formula("P = V^2/50", P="W", V="V")
    assert solve(file, P="30 dBm").value("P") == pytest.approx(1)
    assert solve(file, V=50**0.5 / 10).value("P", "dBm") == pytest.approx(10)
    assert solve(formula("R = P - 30", P="dBm", R="dBm"), P="1 W").value("R", "mW") == pytest.approx(1)


def test_a_ratio_in_decibels_converts_to_nothing_else(formula):
    file = formula("G = 20*log10(r)", G="dB")
    assert solve(file, G="40 dB").value("r") == pytest.approx(100)
    with pytest.raises(InputError, match="'dB' does not measure r"):
        solve(file, r="3 dB")


@pytest.mark.parametrize("typed", ["10 K", "10 degC", "10 delta_degC", "18 degF", "18 delta_degF"])
def test_a_rise_of_temperature_is_a_difference_in_any_unit(formula, typed):
    found = solve(formula("e = 0.012*L*dT", e="mm", L="m", dT="degC"), L=100, dT=typed)
    assert found.value("e") == pytest.approx(12) and "delta_degC" in found.warnings[0]
    assert solve(formula("P = 4.186*m*dT", P="kW", m="kg/s", dT="K"), m=1, dT=typed).value("P") == pytest.approx(41.86)


def test_a_rise_of_ten_degrees_is_eighteen_in_us_units(formula, write):
    file = formula("e = 0.012*L*dT", e="mm", L="m", dT="delta_degC")
    assert solve(file, L=100, dT=10).warnings == []
    axes = 'x = { variable = "L" }\ny = { variable = "e" }\ncurves = [{ variable = "dT", values = [10, 20] }]'
    assert "18 Δ°F" in words_on(nomograms.diagram(write("d.toml", f'extends = "{file}"\n{axes}'), units="us"))


@pytest.mark.parametrize(
    ("equation", "held", "typed", "expected"),
    [("y = 2*T", "K", "10 degC", 566.3), ("y = 1 + T", "degC", "300 K", 27.85), ("y = 2*T", "degC", "50 degF", 20)],
)
def test_a_temperature_that_might_be_a_difference_is_not_converted_in_silence(formula, equation, held, typed, expected):
    found = solve(formula(equation, T=held), T=typed)
    assert found.value("y") == pytest.approx(expected) and "delta_degC" in found.warnings[0]


def test_a_plain_temperature_is_converted_and_a_difference_is_refused_for_it(formula):
    file = formula("c = 331 + 0.6*T", T="degC")
    assert (solve(file, T="68 F").value("c"), solve(file, T="68 F").warnings) == (pytest.approx(343), [])
    with pytest.raises(InputError, match="is a difference of temperatures, and T is a temperature"):
        solve(file, T="20 delta_degC")


def test_a_formula_for_consistent_units_that_is_given_others_is_queried(formula):
    assert "multiplied by 0.000001?" in solve(formula("A = pi*d^2/4", A="m2", d="mm"), d=100).warnings[0]
    assert "multiplied by 0.017453?" in solve(formula("s = r*a", s="m", r="m", a="deg"), r=1, a=90).warnings[0]
    assert solve(formula("A = pi*d^2/4", A="mm2", d="mm"), d=100).warnings == []
    assert solve(formula("Q = 1000*A*v", Q="L/s", A="m2", v="m/s"), A=1, v=1).warnings == []


@pytest.mark.parametrize(
    ("equation", "units", "factor"),
    [
        ("y = rho*9.81*Q*H/eta", {"y": "kW", "rho": "kg/m3", "Q": "m3/s", "H": "m"}, "0.001?"),
        ("y = rho*9.81*Q*H/eta", {"y": "W", "rho": "kg/m3", "Q": "m3/s", "H": "m"}, None),
        ("y = 9.81*Q*H/eta", {"y": "kW", "Q": "m3/s", "H": "m"}, None),
        ("y = rho*g*H", {"y": "kPa", "rho": "kg/m3", "H": "m"}, "0.001?"),
        ("y = sqrt(2*g*H)", {"y": "ft/s", "H": "ft"}, None),
        ("y = sqrt(2*g*H)", {"y": "ft/s", "H": "in"}, "0.28868?"),  # √(1/12)
        ("y = sqrt(2*9.81*H)", {"y": "ft/s", "H": "ft"}, "1.8113?"),  # √(1/0.3048)
        ("Re = rho*v*D/mu", {"rho": "kg/m3", "v": "m/s", "D": "m", "mu": "cP"}, "by 1000?"),
        ("y = Tv*H^2/cv", {"y": "d", "H": "m", "cv": "m2/yr"}, "unless Tv allows for that, should"),
        ("y = 5*w*L^4/(384*E*I)", {"y": "in", "w": "kip/ft", "L": "ft", "E": "ksi", "I": "in4"}, "by 1728?"),
        ("y = f*L/D*v^2/(2*g)", {"y": "m", "L": "m", "D": "mm", "v": "m/s"}, "by 1000?"),
        ("y = 2*pi*T*s/ln(2*R/r)", {"y": "L/s", "T": "m2/d", "s": "m", "R": "m", "r": "m"}, "by 0.011574?"),  # 1/86.4
        ("y = C*i*A", {"y": "cfs", "i": "in/h", "A": "acre"}, None),
        ("y = w*L^2/12", {"y": "kip*in", "w": "kip/ft", "L": "ft"}, "by 12?"),
        ("y = A*d/12", {"y": "ft3", "A": "ft2", "d": "in"}, None),
        ("y = z + d/12", {"y": "ft", "z": "ft", "d": "in"}, None),
        ("y = z + d", {"y": "m", "z": "m", "d": "mm"}, "term in d differs in its unit"),
        ("y = z + v^2/(2*9.81)", {"y": "m", "z": "m", "v": "km/h"}, "by 0.07716?"),  # 1/3.6²
        ("y = Np*rho*n^3*H^5", {"y": "W", "rho": "kg/m3", "n": "rpm", "H": "m"}, "0.0000046296, if"),  # 1/60³
        ("y = c*exp(-k*t)", {"y": "mg/L", "c": "mg/L", "k": "1/d", "t": "h"}, "by 0.041667?"),  # 1/24
        ("y = c*exp(-k*t)", {"y": "mg/L", "c": "mg/L", "k": "1/d", "t": "d"}, None),
        ("y = c*exp(-k*t/24)", {"y": "mg/L", "c": "mg/L", "k": "1/d", "t": "h"}, None),
        ("y = c/(k*t + 1)", {"y": "mg/L", "c": "mg/L", "k": "1/min", "t": "s"}, "by 0.016667?"),
        ("y = c*0.5^(t/T)", {"y": "g", "c": "g", "t": "d", "T": "h"}, "by 24?"),
        ("y = T*s/ln(2*R/r)", {"y": "m3/d", "T": "m2/d", "s": "m", "R": "m", "r": "mm"}, "by 1000?"),
        ("y = atan(h/L)", {"y": "deg", "h": "in", "L": "ft"}, "by 0.083333?"),
        ("y = atan(h/(12*L))", {"y": "deg", "h": "in", "L": "ft"}, None),
        ("y = 5*w*L^4/(384*E*I)", {"y": "in", "w": "lb/ft", "L": "ft", "E": "psi", "I": "in4"}, "by 1728?"),
        ("y = M/S", {"y": "psi", "M": "ft*lb", "S": "in3"}, "by 12?"),
        ("y = w*h", {"y": "psi", "w": "lb/ft3", "h": "ft"}, "by 0.0069444?"),  # 1/144
        ("y = w*V", {"y": "lb", "w": "lb/ft3", "V": "ft3"}, None),
        ("y = n*R*T/V", {"y": "Pa", "n": "mol", "R": "J/mol/K", "T": "degC", "V": "m3"}, "(T + 273.15)"),
        ("y = n*R*(T + 273.15)/V", {"y": "Pa", "n": "mol", "R": "J/mol/K", "T": "degC", "V": "m3"}, None),
        ("y = p*T/U", {"y": "psia", "p": "psia", "T": "degF", "U": "degF"}, "(U + 459.67)"),
        ("y = p/(287*T)", {"y": "kg/m3", "p": "Pa", "T": "degC"}, "(T + 273.15)"),
        ("y = 5.67e-8*(T^4 - U^4)", {"y": "W/m2", "T": "degC", "U": "degC"}, "(T + 273.15)"),
        ("y = 20.05*sqrt(T)", {"y": "m/s", "T": "degC"}, "(T + 273.15)"),
        ("y = 7 + T + 9*T^2 + 7*T^4", {"T": "degC"}, None),
        ("y = R*(1 + a*T)", {"y": "ohm", "R": "ohm", "a": "1/K", "T": "degC"}, None),
        ("y = c*T", {"y": "kJ/kg", "c": "kJ/kg/K", "T": "degC"}, None),
        ("y = p/(R*(T + U))", {"y": "kg/m3", "p": "Pa", "R": "J/kg/K", "T": "degC", "U": "K"}, None),
        ("y = m*c*(T - U)", {"y": "J", "m": "kg", "c": "J/kg/K", "T": "degF", "U": "degF"}, "by 0.55556?"),
        ("y = m*c*(T - U)", {"y": "J", "m": "kg", "c": "J/kg/K", "T": "degC", "U": "degC"}, None),
        ("y = (m*T + n*U)/(m + n)", {"y": "degC", "m": "kg", "n": "kg", "T": "degC", "U": "degC"}, None),
    ],
)
def test_gravity_and_pure_numbers_do_not_hide_units_that_disagree(formula, equation, units, factor):
    warnings = solve(formula(equation, **units), **dict.fromkeys(parse(equation).names[1:], 1)).warnings
    assert [factor in each for each in warnings] == [True] * bool(factor)


@pytest.mark.parametrize(
    ("equation", "advice"),
    [
        ("y = 1/n*R^2/3*S^0.5", "write ^(2/3)"),
        ("y = 3.33*L*R^3/2", "write ^(3/2)"),
        ("y = v^2/2*g", "write /(2*g)"),
        ("y = pi*R*R^2/3", None),  # it is a volume as it stands
        ("y = k*(R^2)/3", None),
        ("y = k*R^2/4 + R^3/12", None),
    ],
)
def test_a_formula_that_seems_to_lack_brackets_is_queried(formula, equation, advice):
    names = parse(equation).names[1:]
    file = formula(equation, y="m3", **({"R": "m"} if "R" in names else {}))
    assert [advice in each for each in solve(file, **dict.fromkeys(names, 1)).warnings] == [True] * bool(advice)


@pytest.mark.parametrize(
    ("held", "typed", "advice"), [("C", "68 F", "unit degC"), ("lb/in", "1.2 klf", "write lbf for lb")]
)
def test_a_formulas_own_unit_is_blamed_where_it_is_the_likely_slip(formula, held, typed, advice):
    with pytest.raises(InputError, match=advice):
        solve(formula("y = 2.5*x", x=held), x=typed)


def test_a_converted_value_is_not_echoed_with_all_the_figures_of_its_factor(formula):
    file = formula("y = 2.5*x", x="gal")
    assert "x = 946,400 L" in str(solve(file, x="250000 gal", units="si"))
    assert "x = 946,352.7 L" in str(solve(file, x="946352.7 L", units="si"))


def test_a_speed_in_rpm_may_count_turns_or_radians_but_must_agree_one_way(formula):
    assert "0.10472?" in solve(formula("P = T*w", P="W", T="Nm", w="rpm"), T=100, w=1500).warnings[0]
    assert solve(formula("Q = V*w", Q="L/min", V="L", w="rpm"), V=1, w=1500).warnings == []


@pytest.mark.parametrize(("held", "typed", "words"), [("F", "100 PF", "petafarad"), ("mm", "3 mil", "thou")])
def test_an_unlikely_reading_is_pointed_out(formula, held, typed, words):
    assert words in solve(formula("y = 2.5*x", x=held), x=typed).warnings[0]


def test_a_per_cent_is_not_divided_by_a_hundred_twice(formula):
    found = solve(formula("y = RH/100"), RH="60%")
    assert found.value("y") == pytest.approx(0.6) and "60 % is taken as 60" in found.warnings[0]


def test_a_zero_is_named_as_the_likely_cause_of_no_answer(formula):
    with pytest.raises(InputError, match="may divide by zero where a is 0"):
        solve(formula("y = k*cos(a)/tan(a)", a="deg"), a=0, k=3)
