import pytest
from hypothesis import given
from hypothesis import strategies as st

from nomograms import InputError
from nomograms.formulas.numerals import figures, legible, split_number
from nomograms.formulas.units import unit
from nomograms.hydraulics import quantities as q

GALLON = 3.785411784e-3


@pytest.mark.parametrize(
    ("variable", "typed", "si"),
    [
        (q.DISCHARGE, "1,000 gpm", 1000 * GALLON / 60),
        (q.DISCHARGE, "1000GPM", 1000 * GALLON / 60),
        (q.DISCHARGE, "5 l/s", 0.005),
        (q.DISCHARGE, "5 L/S", 0.005),
        (q.DISCHARGE, "36 m3/h", 0.01),
        (q.DISCHARGE, "36 M3/H", 0.01),
        (q.DISCHARGE, "2 m³/s", 2),
        (q.DISCHARGE, "1 cfs", 0.3048**3),
        (q.DISCHARGE, "1 MGD", 1e6 * GALLON / 86400),
        (q.DISCHARGE, "60 imperial gallons per minute", 4.54609e-3),
        (q.DIAMETER, "1 1/2 in", 0.0381),
        (q.DIAMETER, '1½"', 0.0381),
        (q.DIAMETER, "6'", 1.8288),
        (q.DIAMETER, "5' 6\"", 1.6764),
        (q.DIAMETER, "12 IN", 0.3048),
        (q.DIAMETER, "12", 0.3048),
        (q.LENGTH, "1,5 m", 1.5),
        (q.LENGTH, "0,125 m", 0.125),
        (q.LENGTH, "1.250,5 m", 1250.5),
        (q.LENGTH, "1 furlong", 201.168),
        (q.LENGTH, "1.5x10^3 m", 1500),
        (q.LENGTH, "1,5 × 10⁻³ km", 1.5),
        (q.LENGTH, "2*10**(-2)m", 0.02),
        (q.LENGTH, "2.5 X 10^−1 m", 0.25),
        (q.LENGTH, "10^3 m", 1000),
        (q.LENGTH, "10² m", 100),
        (q.EFFICIENCY, "75%", 0.75),
        (q.SLOPE, "1 in 400", 0.0025),
        (q.SLOPE, "1:400", 0.0025),
        (q.SLOPE, "2 ft/1000 ft", 0.002),
        (q.HEAD, "40 psi", 40 * 144 / 62.4 * 0.3048),
        (q.HEAD, "3 bar", 3e5 / 9802.26),
    ],
)
def test_a_value_is_read_as_its_writer_meant(variable, typed, si):
    assert variable.read(typed, variable.usual_unit("us")) == pytest.approx(si, rel=1e-5)


@given(st.floats(1e-9, 1e12))
def test_a_printed_number_has_no_exponent_and_reads_back(number):
    assert "e" not in figures(number)
    assert split_number(figures(number, 6))[0] == pytest.approx(number, rel=1e-5)


@given(st.text("0123456789.,/ -½'\"eimnft%^*()", max_size=12))
def test_any_text_is_a_value_or_a_message(text):
    try:
        assert q.LENGTH.read(text, unit("ft")) > 0
    except InputError as error:
        assert str(error).startswith("length: ")


@pytest.mark.parametrize("typed", ["2x100 m", "2x10 m", "10^1.5 m", "10^12.5 m", "1e2x10^3 m", "2^3 m", "1x10^999 m"])
def test_what_is_not_a_whole_power_of_ten_is_refused(typed):
    with pytest.raises(InputError):
        q.LENGTH.read(typed, unit("m"))


@pytest.mark.parametrize("typed", ["2-4in", "2 - 4 in", "2–4 ft", "2 to 4 ft", "2ft-4ft", "15m,25m", "2;4m", "1ft:5ft"])
def test_a_range_or_a_list_is_refused_as_one(typed):
    with pytest.raises(InputError, match="looks like a range or a list"):
        q.LENGTH.read(typed, unit("m"))


def test_a_negative_exponent_is_not_taken_for_a_range():
    with pytest.raises(InputError, match="does not measure"):
        q.LENGTH.read("2 m s-1", unit("m"))


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        (1e-6, "0.000001"),
        (9.9999e-7, "0.000001"),
        (-5.674e-8, "−5.67×10⁻⁸"),
        (1e-10, "1×10⁻¹⁰"),
        (2.1e11, "210,000,000,000"),
        (6.022e23, "6.02×10²³"),
    ],
)
def test_a_value_with_too_many_zeros_to_count_has_a_power_of_ten(number, printed):
    assert legible(number) == printed
    assert split_number(printed)[0] == pytest.approx(number, rel=1e-3)
