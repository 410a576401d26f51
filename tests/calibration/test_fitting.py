import json

import numpy as np
import pytest
from scipy import optimize, stats

import nomograms
from tests.sheets import checks_failed, faults, moved, page_texts, sheet_of, strokes, texts, verdict_on, words_on

RATING = '[formula]\nequation = "Q = k * h^n"\nunits = { Q = "L/s", h = "m" }\n'
HEADS = np.linspace(0.05, 0.6, 12)
NOISE = np.exp(np.random.default_rng(1).normal(0, 0.02, 12))


@pytest.fixture
def readings(write):
    def readings(columns):
        rows = zip(*np.broadcast_arrays(*columns.values()), strict=True)
        return write(
            "r.csv", ",".join(columns) + "\n" + "".join(",".join(f"{x:.10g}" for x in row) + "\n" for row in rows)
        )

    return readings


def hazen_readings(readings, noise):
    flows, bores = np.linspace(0.5, 3, 12), np.tile([8, 10, 12], 4)
    heads = 4.727 * 1000 * (flows / 105) ** 1.852 / (bores / 12) ** 4.871 * noise
    return readings({"diameter (in)": bores, "length (ft)": 1000, "discharge (cfs)": flows, "head (ft)": heads})


def test_one_coefficient_has_the_value_and_interval_of_a_mean_of_logarithms(readings, cli):
    each = np.log(105 * NOISE ** (-1 / 1.852))
    low, high = np.exp(stats.t.interval(0.95, 11, each.mean(), stats.sem(each)))
    result = json.loads(cli(f"fit pipe-hazen-williams {hazen_readings(readings, NOISE)} --find C --json").out)
    assert result["values"]["C"] == {"value": pytest.approx(np.exp(each.mean())), "unit": ""}
    assert result["interval"] == pytest.approx({"low": low, "high": high}, rel=1e-5)
    assert (result["rows"], result["outliers"]) == (12, [])
    assert result["rms_percent"] == pytest.approx(100 * np.log(NOISE).std())


def test_a_factor_and_an_exponent_are_those_of_a_straight_line_in_logarithms(write, readings):
    flows = 520 * HEADS**1.62 * NOISE
    line = stats.linregress(np.log(HEADS), np.log(flows))
    fit = nomograms.fit(write("f.toml", RATING), readings({"h (mm)": 1000 * HEADS, "Q (L/s)": flows}), "k,n")
    assert (fit.value("k"), fit.value("n")) == pytest.approx((np.exp(line.intercept), line.slope), rel=1e-6)
    assert fit.interval("n") == pytest.approx(stats.t.interval(0.95, 10, line.slope, line.stderr), rel=1e-5)


def test_the_zero_of_a_gauge_is_found_too(write, readings):
    file = write("f.toml", RATING.replace("h^n", "(h - z)^n"))
    fit = nomograms.fit(file, readings({"h (m)": HEADS + 0.1, "Q (L/s)": 520 * HEADS**1.6}), ["k", "n", "z"])
    assert [fit.value(name) for name in "knz"] == pytest.approx([520, 1.6, 0.1], rel=1e-4)


def test_a_roughness_is_found_in_the_unit_asked_for(readings):
    file = readings({"diameter (mm)": [200, 200], "length (m)": 500, "discharge (L/s)": 50, "head (m)": 7.0135})
    fit = nomograms.fit("pipe-colebrook", file, "roughness:mm", viscosity=1.004)
    assert fit.value("roughness") == pytest.approx(0.26, rel=1e-3)  # the case from fluids


def test_an_outlier_is_named_by_its_row_and_drawn_as_a_cross(readings):
    fit = nomograms.fit(
        "pipe-hazen-williams", hazen_readings(readings, NOISE * np.where(np.arange(12) == 4, 1.6, 1)), "C"
    )
    assert fit.outliers == [6] and "row 6 is an outlier" in str(fit)
    drawing = sheet_of(fit.chart()).drawing
    assert len(strokes(drawing, "reading")) >= 11 + 2 and faults(drawing) == []
    assert f"C = {fit.value('C'):.4g}" in words_on(fit.chart())


def test_exact_readings_lie_on_the_refitted_curve(write, readings):
    chart = nomograms.fit(
        write("f.toml", RATING), readings({"h (m)": HEADS, "Q (gpm)": 900 * HEADS**1.5}), "k,n"
    ).chart()
    drawing = sheet_of(chart).drawing
    curve = [point for stroke, _ in strokes(drawing, "curve.") for point in stroke]
    rings = [np.mean(stroke[1:]) for stroke, _ in strokes(drawing, "reading") if stroke[0] == pytest.approx(stroke[-1])]
    assert len(rings) >= 10
    assert np.abs(((np.array(rings) - curve[0]) / (curve[-1] - curve[0])).imag).max() < 1e-4


@pytest.mark.parametrize(
    ("text", "find", "cause"),
    [
        ("h (m),Q (L/s)\n1,2\n", "k,n", "too few rows"),
        ("h (m),Q (L/s)\n1,2\n1,3\n1,4\n", "k,n", "cannot fix k and n"),
        ("h (m),Q (L/s)\n1,2\n2,-1\n3,9\n", "k,n", "row 3: Q is negative"),
        ("h (m),Q (L/s)\n1,2\n2,0\n", "k,n", "give at least 2 that are whole"),
        ("h (m),Q (L/s)\n1,2\n2,x\n3,9\n", "k,n", "row 3: Q: 'x' does not start with a number"),
        ("h,Q (L/s)\n1,2\n2,5\n3,9\n", "k,n", "row 2: h '1' has no unit"),
        ("h (m),Q (L/s)\n1,2\n2,5\n3,9\n", "k", "add a column, or --set name=value, for n"),
        ("h (m),Q (L/s)\n1,2\n2,5\n3,9\n", "h", "h is a column"),
    ],
)
def test_readings_that_cannot_be_fitted_are_refused(write, refusal, text, find, cause):
    assert cause in refusal(f"fit {write('f.toml', RATING)} {write('r.csv', text)} --find {find}")


STAGES = np.array([0.4, 0.8, 1.1, 1.8, 2.6, 3.5, 5.2, 6.9])
OFFSET_RATING = '[formula]\nequation = "Q = a*(h - h0)^b"\nunits = { Q = "cfs", h = "ft", h0 = "ft" }\n'


@pytest.mark.parametrize("datum", [5123.54, -0.7])
def test_the_printed_coefficients_give_back_the_readings_whatever_the_datum(write, readings, datum):
    flows = 35 * STAGES**2.05 * NOISE[:8]
    fit = nomograms.fit(
        write("f.toml", OFFSET_RATING), readings({"h (ft)": datum + STAGES, "Q (cfs)": flows}), "a,h0,b"
    )
    a, h0, b = (float(line.split()[2].replace("−", "-").rstrip(",")) for line in str(fit).splitlines()[:3])
    assert a * (datum + STAGES - h0) ** b == pytest.approx(flows, rel=0.04)
    drawing = sheet_of(fit.chart()).drawing
    rings = [stroke for stroke, _ in strokes(drawing, "reading")]
    frame = strokes(drawing, "frame")[0][0]
    assert len(rings) == 8 and (rings[-1][0] - rings[0][0]).real > 0.6 * (frame[1] - frame[0]).real
    assert f"{fit.value('h0'):.2f}"[:-1].replace("-", "−") in words_on(fit.chart())


def test_a_level_above_the_sea_is_solved_to_the_hundredth(write):
    file = write("f.toml", OFFSET_RATING + "[given]\na = 35\nb = 2.5\nh0 = 5123.54")
    assert str(nomograms.solve(file, Q=35 * 0.42**2.5)).startswith("h  = 5123.96 ft")
    assert "h0 = 5123.54 ft" in str(nomograms.solve(file, Q=6))


def test_the_chart_of_a_fit_keeps_the_files_axes_and_widens_them_for_a_reading(write, readings):
    own = '[x]\nvariable = "Q"\nrange = [1, 1000]\nlabel = "Flow"\n'
    own += '[y]\nvariable = "h"\nrange = [0, 0.5]\nscale = "linear"'
    fit = nomograms.fit(write("f.toml", RATING + own), readings({"h (m)": HEADS, "Q (L/s)": 520 * HEADS**1.6}), "k,n")
    x, y = fit.chart()._plates[0].axes
    assert (x.name, x.label, x.scale.low, x.scale.high) == ("Q", "Flow", 1, 1000)
    assert (y.name, y.scale.power, y.scale.low) == ("h", 1, 0) and y.scale.high >= 0.6


def test_a_column_of_row_numbers_does_not_pass_for_an_exponent_in_silence(write, readings):
    file = readings({"N": [1, 2, 3, 4], "h (m)": HEADS[:4], "Q (L/s)": 520 * HEADS[:4] ** 1.6})
    first, second = nomograms.fit(write("f.toml", RATING + "[given]\nn = 1.6"), file, "k").warnings
    assert "the column 'N' is taken as n, in place of the value under [given]" in first
    assert "fits these readings badly" in second


@pytest.mark.parametrize("place", [1, 3])
def test_a_row_without_values_is_skipped_with_a_warning(write, place):
    rows = ["h (m),Q (L/s)", "1,2", "2,8", "3,18"]
    rows.insert(place, "n/a,n/a")
    fit = nomograms.fit(write("f.toml", RATING), write("r.csv", "\n".join(rows)), "k,n")
    assert (fit.value("n"), fit.warnings) == (pytest.approx(2), [f"row {place + 1} has no values, and is skipped"])


def test_as_many_readings_as_coefficients_are_solved_exactly(write, cli):
    write("f.toml", RATING), write("r.csv", "h (m),Q (L/s)\n1,2\n4,16\n")
    status, out, err = cli("fit f.toml r.csv --find k,n -o f.pdf")
    assert status == 0 and "n = 1.5\n" in out and "no estimate of error" in out and "no estimate of error" in err
    assert "no estimate of error" in page_texts("f.pdf")[0] and "Residual" not in page_texts("f.pdf")[0]
    result = json.loads(cli("fit f.toml r.csv --find k,n --json").out)
    assert result["values"]["n"]["value"] == pytest.approx(1.5) and result["interval"] == {"low": None, "high": None}


def test_one_reading_gives_one_coefficient(write):
    fit = nomograms.fit(
        "pipe-hazen-williams", write("r.csv", "Q (cfs),head (ft)\n1,4.727\n"), "C", diameter=12, length=10**4
    )
    assert fit.value("C") == pytest.approx(10 ** (4 / 1.852)) and np.isnan(fit.interval("C")).all()
    assert verdict_on(fit.chart()).findings == []


def test_readings_that_no_coefficients_meet_are_refused(write, refusal):
    write("f.toml", '[formula]\nequation = "y = 1 + a^2*x + b^2"'), write("r.csv", "x,y\n1,5\n2,3\n")
    assert "a and b" in refusal("fit f.toml r.csv --find a,b")


def test_the_residuals_are_plotted_beneath(write, readings):
    misses = np.array([1.04, 1 / 1.04, 1 / 1.04, 1.04])  # which leave the fit as it is
    heads = np.array([0.1, 0.2, 0.4, 0.8])
    chart = nomograms.fit(
        write("f.toml", RATING), readings({"h (m)": heads, "Q (L/s)": 900 * heads**1.5 * misses}), "k,n"
    ).chart()
    drawing = sheet_of(chart).drawing
    low, _, high, *_ = strokes(drawing, "frame@")[0][0]
    upper, lower = (
        np.array([np.mean(each[1:]) for each, _ in strokes(drawing, tag)]) for tag in ("reading", "residual")
    )
    numbers = [float(each.text.replace("−", "-")) for each in texts(drawing, "number.y0@")]
    assert max(numbers) == 5 and lower.real == pytest.approx(upper.real)
    assert 10 * (lower - low).imag / (high - low).imag - 5 == pytest.approx(100 * (misses - 1), abs=1e-3)
    assert faults(drawing) == [] and verdict_on(chart).passed
    assert checks_failed(chart, moved("residual.0@residuals", 0.3j)) == {"readings"}


def test_the_residual_of_elevations_is_given_in_feet_too(write):
    """The readings are half a foot to each side of z = 1200 ft."""
    write("f.toml", '[formula]\nequation = "E = z + h"\nunits = { E = "ft", z = "ft", h = "ft" }')
    write("r.csv", "h (ft),E (ft)\n1,1201.5\n2,1201.5\n3,1203.5\n4,1203.5\nMax,1203.5\n")
    assert "4 rows; the residual in E is 0.042 % rms, or 0.5 ft" in str(nomograms.fit("f.toml", "r.csv", "z"))


def test_an_elevation_that_is_a_foot_out_is_an_outlier(write):
    """It is under 0.1 % out. It pulls z down by a tenth of a foot, and so lies 0.9 ft below the fit."""
    write("f.toml", '[formula]\nequation = "E = z + h"\nunits = { E = "ft", z = "ft", h = "ft" }')
    errors = [0.01, -0.01, 0.02, -0.02, -1, 0, 0.01, -0.01, 0.02, -0.02]
    write("r.csv", "h (ft),E (ft)\n" + "\n".join(f"{h},{1200 + h + error}" for h, error in enumerate(errors, 1)))
    fitted = nomograms.fit("f.toml", "r.csv", "z")
    assert list(fitted.outliers) == [6] and "row 6 is an outlier: its E is 0.9 ft below the fit" in str(fitted)


def test_a_formula_with_a_function_on_its_left_is_fitted_to_that_variable(write, readings):
    """Antoine's equation for water, with T in °C and P in mm of mercury."""
    file = write("f.toml", '[formula]\nequation = "log10(P) = A - B/(C + T)"\nunits = { P = "mmHg", T = "degC" }')
    degrees = np.array([10.0, 25, 40, 60, 80, 100])
    rows = readings({"T (degC)": degrees, "P (mmHg)": 10 ** (8.07131 - 1730.63 / (233.426 + degrees))})
    fit = nomograms.fit(file, rows, "A,B,C")
    assert [fit.value(name) for name in "ABC"] == pytest.approx([8.07131, 1730.63, 233.426], rel=1e-4)


def test_a_thermistor_is_fitted_across_the_pole_of_its_formula(write, readings):
    file = write("f.toml", '[formula]\nequation = "1/T = A + B*ln(R) + C*ln(R)^3"\nunits = { T = "K", R = "ohm" }')
    ohms = np.array([97000.0, 32650, 10000, 3600, 1070, 680])
    kelvins = 1 / (1.129e-3 + 2.341e-4 * np.log(ohms) + 8.775e-8 * np.log(ohms) ** 3)
    fit = nomograms.fit(file, readings({"R (ohm)": ohms, "T (K)": kelvins}), "A,B,C")
    assert [fit.value(name) for name in "ABC"] == pytest.approx([1.129e-3, 2.341e-4, 8.775e-8], rel=1e-4, abs=0)


def logistic(t, top, rate, middle):
    return top / (1 + np.exp(-rate * (t - middle)))


@pytest.mark.parametrize(
    ("body", "function", "times", "true"),
    [
        ("a + (b - a)*exp(-c*t)", lambda t, a, b, c: a + (b - a) * np.exp(-c * t), (0, 7200), (12, 80, 8e-4)),
        ("a/(1 + exp(-b*(t - c)))", logistic, (1900, 2020), (250000, 0.05, 1965)),
        ("a/(1 + exp(-b*(t - c)))", logistic, (1995, 2020), (92, 0.35, 2006)),
        ("a*exp(b*t)", lambda t, a, b: a * np.exp(b * t), (1950, 2020), (1e-14, 0.02)),
        ("a*(1 - exp(-b*t))", lambda t, a, b: -a * np.expm1(-b * t), (86400, 864000), (250, 2.6e-6)),
        ("a*exp(-((t - b)/c)^2)", lambda t, a, b, c: a * np.exp(-(((t - b) / c) ** 2)), (640, 672), (1200, 656, 8)),
    ],
)
def test_coefficients_of_any_size_are_those_that_scipy_finds_from_the_true_ones(
    write, readings, body, function, times, true
):
    t, names = np.linspace(*times, 12), list("abc"[: len(true)])
    y = function(t, *true) * NOISE
    shares = optimize.least_squares(lambda own: np.log(y / function(t, *own * true)), np.ones(len(true)), ftol=1e-12).x
    fit = nomograms.fit(write("f.toml", f'[formula]\nequation = "y = {body}"'), readings({"t": t, "y": y}), names)
    assert [fit.value(name) for name in names] == pytest.approx(shares * true, rel=1e-3, abs=0)
    assert fit.warnings == []
