"""By hand: 2 × 29.84 × 0.9 × 2.5² × √38 = 2069.4 gpm, and 2069.4 × (90/38)^0.54 = 3296.5 gpm."""

from dataclasses import replace

import pytest

import nomograms
from nomograms.api.charting import Chart, chart_galley
from nomograms.api.verifying import verdicts
from tests.sheets import checks_failed, erased, faults, moved, sheet_of, texts, words_on

TEST = {"static": "110 psi", "residual": "72 psi", "pitot": "38 psi", "outlet": "2.5 in", "outlets": 2}


def findings(chart, size=None):
    return [finding.message for verdict in verdicts(chart_galley(chart, size)) for finding in verdict.findings]


def test_the_flow_follows_from_the_pitot_reading():
    found = nomograms.solve("hydrant-test", **TEST)
    assert (found.value("test_flow"), found.value("discharge")) == pytest.approx((2069.4, 3296.5), abs=0.1)


def test_a_pumper_outlet_has_its_factor():
    """29.84 × 0.83 × 0.8 × 4.5² × √16 = 1604.9 gpm."""
    values = TEST | {"pitot": "16 psi", "outlet": "4.5 in", "outlets": 1, "coefficient": 0.8}
    assert nomograms.solve("hydrant-test", **values).value("test_flow") == pytest.approx(1604.9, abs=0.1)


@pytest.mark.parametrize("way", ["set", "example", "file"])
@pytest.mark.parametrize("size", ["letter", "pocket"])
def test_a_report(write, way, size):
    given = "".join(f'{name} = "{value}"\n' for name, value in TEST.items())
    name = write("test.toml", f'relation = "hydrant-test"\n[given]\n{given}') if way == "file" else "hydrant-test"
    chart = nomograms.diagram(name, **({} if way == "file" else {way: TEST}))
    words = words_on(chart, size)
    assert all(each in words for each in ("3300 gpm at 20 psi", "Static 110 psi", "Residual 72 psi at 2069 gpm"))
    assert len(chart._plates[0].families[0].curves) == 1
    assert not [*chart.warnings, *findings(chart, size), *faults(sheet_of(chart, size).drawing)]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"residual": "12 psi"}, "under 20"),
        ({"residual": "107 psi"}, "less than a tenth"),
        ({"static": "18 psi", "residual": "9 psi"}, "no flow to spare"),
    ],
)
def test_a_doubtful_test_is_drawn_with_a_warning(changes, warning):
    chart = nomograms.diagram("hydrant-test", set=TEST | changes)
    assert warning in " ".join(chart.warnings) and warning in words_on(chart) and not findings(chart)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ("static=60psi residual=72psi test_flow=900gpm", "may be swapped"),
        ("static=90psi residual=72psi test_flow=900gpm coefficient=0.8", "also give pitot and outlet"),
        ("static=90psi residual=72psi pitot=30psi", "also give outlet"),
        ("static=90psi residual=72psi pitot=30psi outlet=2.5in test_flow=900gpm", "leave one out"),
    ],
)
def test_refusals(refusal, values, cause):
    assert cause in refusal("diagram hydrant-test " + " ".join(f"--set {each}" for each in values.split()))


def test_a_wrong_finding_fails_the_proof():
    (plate,) = nomograms.diagram("hydrant-test", set=TEST)._plates
    assert findings(Chart([replace(plate, subtitle=plate.subtitle.replace("3300", "3400"))]))


@pytest.mark.parametrize(("units", "top", "flows"), [("us", 150, (2000, 4000, 1000)), ("si", 1000, (120, 240, 60))])
def test_without_a_test_it_is_paper_with_three_scales_of_flow(units, top, flows):
    chart = nomograms.diagram("hydrant-test", units=units)
    drawing = sheet_of(chart).drawing
    ends = [max(float(text.text) for text in texts(drawing, f"number.{tag}")) for tag in ("y0", "x0", "x1", "x2")]
    assert ends == [top, *flows] and len(texts(drawing, "label.")) == 1 and not findings(chart)
    assert "distance" in checks_failed(chart, moved("tick.x2", 0.2))
    assert "headings" in checks_failed(chart, erased("heading.x1"))


def test_part_of_a_test_is_drawn_with_a_line_for_each_residual():
    chart = nomograms.diagram("hydrant-test", static="80 psi", test_flow="1000 gpm")
    assert len(texts(sheet_of(chart).drawing, "label.")) > 5


def test_an_example_alone_is_traced_on_the_paper():
    """1000 × (60/30)^0.54 = 1454 gpm."""
    chart = nomograms.diagram("hydrant-test", example={"residual": "50 psi", "target": "20 psi"})
    assert "1450 gpm" in words_on(chart) and len(texts(sheet_of(chart).drawing, "label.")) == 1
    assert texts(sheet_of(chart).drawing, "number.x2") and not findings(chart)
