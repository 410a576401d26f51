import re
from pathlib import Path

import pytest

import nomograms
from nomograms import InputError
from nomograms.hydraulics import RELATIONS
from tests.sheets import page_texts, sheet_of, strokes, texts, words_on

FORMULA = '[formula]\nequation = "y = a*x"\n'
AXES = '[x]\nvariable = "x"\nrange = [1, 10]\n[y]\nvariable = "y"\nrange = [1, 100]\n'
CURVES = '[[curves]]\nvariable = "a"\n'


def title_block(chart):
    drawing = sheet_of(chart).drawing
    top = strokes(drawing, "frame")[0][0][2].imag
    return " ".join(
        " ".join(text.text for text in texts(drawing) if text.origin.imag > top and text.tag == "title").split()
    )


@pytest.mark.parametrize("relation", RELATIONS.values(), ids=RELATIONS)
def test_every_relation_has_a_diagram_of_its_id_with_an_example_in_range(relation):
    (plate,) = nomograms.diagram(relation.id)._plates
    assert plate.relation is relation and plate.examples[0].valid


def test_a_setting_changes_the_example_and_stands_in_the_title_block():
    old = nomograms.diagram("pipe-20in", age="15 yr", example={"length": 10000, "discharge": 5500})
    assert "age 15 yr" in title_block(old)
    assert "89.8 ft" in words_on(old)  # Coffin reads 89


@pytest.mark.parametrize(
    ("name", "setting", "shown"),
    [
        ("pipe", {"c": 120}, "c = 120"),
        ("entry", {"o": 0.8}, "o = 0.8"),
        ("weir", {"approach_area": "9 ft2", "alpha": 1.4}, "α = 1.4"),
        ("pipe-colebrook", {"roughness": "0.01 in"}, "ε = 0.01 in"),
        ("pipe-hazen-williams", {"material": "pvc"}, "Material: PVC"),
        ("pump", {"kind": "duplex"}, "kind: duplex"),
    ],
)
def test_any_coefficient_can_be_set(name, setting, shown):
    assert shown in title_block(nomograms.diagram(name, **setting))


def test_an_si_plate_has_metric_sizes_and_round_curves():
    labels = [text.text for text in texts(sheet_of(nomograms.diagram("pipe", units="si")).drawing, "label.0")]
    assert {"100", "200 mm", "300", "900"} <= {label.removeprefix("Diameter ") for label in labels}
    drawing = sheet_of(nomograms.diagram("pipe-300mm")).drawing
    flows = [re.search(r"[\d.]+", text.text)[0] for text in texts(drawing, "label.")]
    assert len(flows) > 20 and all(len(flow.replace(".", "").strip("0")) <= 2 for flow in flows)


def test_a_pipe_that_is_asked_for_in_inches_keeps_its_size_in_si():
    assert "Pipe of 304.8 mm" in words_on(nomograms.diagram("pipe-12in", units="si"))


def test_an_own_example_that_changes_a_fixed_value_redraws_the_chart():
    chart = nomograms.diagram("pipe", example={"diameter": 12, "length": "12000 ft", "discharge": 1000})
    assert "Friction head in 12,000 ft of pipe" in words_on(chart) and "32.9 ft" in words_on(chart)


def test_no_examples_leaves_a_clean_sheet():
    drawing = sheet_of(nomograms.diagram("weir", examples=False)).drawing
    assert not strokes(drawing, "example") and not texts(drawing, "step")


def test_a_given_range_is_drawn_exactly_in_any_units(write):
    file = write("d.toml", 'extends = "weir"\n[x]\nrange = ["0.13 ft", "1.7 ft"]\n')
    scale = nomograms.diagram(file, units="si")._plates[0].axes[0].scale
    assert (scale.low, scale.high, scale.unit.name) == (pytest.approx(0.039624), pytest.approx(0.51816), "m")


def test_ranges_and_curves_that_are_left_out_are_chosen_around_the_example(write):
    file = write(
        "d.toml", FORMULA + '[x]\nvariable = "x"\n[y]\nvariable = "y"\n' + CURVES + "[[examples]]\nx = 0.002\na = 700\n"
    )
    drawing = sheet_of(nomograms.diagram(file)).drawing
    assert "1.4" in [text.text for text in texts(drawing, "step")] and len(texts(drawing, "label.")) > 8


def test_for_each_makes_a_page_for_each_value(write):
    file = write("d.toml", 'title = "Case {a}"\nfor_each = { a = [2, { label = "B", value = 5 }] }\n' + FORMULA + AXES)
    assert [page[:6] for page in page_texts(nomograms.diagram(file).save("d.pdf"))] == ["Case 2", "Case B"]


def test_a_curve_that_has_no_room_is_named(write):
    chart = nomograms.diagram(write("d.toml", FORMULA + AXES + CURVES + "values = [2, 5000]\n"))
    chart.save("d.pdf")
    assert "left out 5000" in chart.warnings[0]


def test_a_font_supplies_what_the_shipped_ones_lack(write):
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    pen, builder = TTGlyphPen(None), FontBuilder(1000)
    pen.moveTo((100, 0)), pen.lineTo((500, 700)), pen.lineTo((900, 0)), pen.closePath()
    builder.setupGlyphOrder([".notdef", "water"])
    builder.setupCharacterMap({ord("水"): "water"})
    builder.setupGlyf(dict.fromkeys([".notdef", "water"], pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", "water"], (1000, 100)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Own", "styleName": "Regular", "psName": "Own"})
    builder.setupOS2(fsType=0), builder.setupPost(), builder.save("own.ttf")
    with pytest.raises(InputError, match=r"d.toml: no font has '水' \(U\+6C34.*font ="):
        nomograms.diagram(write("d.toml", 'title = "水"\nrelation = "weir"')).save("d.pdf")
    chart = nomograms.diagram(write("d.toml", 'title = "水"\nrelation = "weir"\nfont = "own.ttf"'))
    assert page_texts(chart.save("d.pdf"))[0].startswith("水") and "水" in page_texts("d.pdf")[0]
    assert b"&#27700;" in chart.save("d.svg").read_bytes()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            FORMULA + AXES.replace("[1, 10]", "[-1, 10]") + CURVES,
            "x: range: a logarithmic scale cannot reach or pass through zero",
        ),
        (FORMULA + AXES.replace("[1, 10]", "[3, 3]") + CURVES, "x: range: the two ends are the same"),
        (FORMULA + AXES + CURVES + "values = [1e6]", "nothing can be drawn"),
        (FORMULA + AXES, "a has no value"),
        (FORMULA + AXES + "[[families]]", "unknown key 'families'; did you mean 'curves'?"),
        (FORMULA + AXES + CURVES + "valus = [1]", "curves[1]: unknown key 'valus'; did you mean 'values'?"),
        (FORMULA + AXES + CURVES + f"values = {list(range(1, 300))}", "has 299 curves, and the limit is 200"),
        (FORMULA + AXES + CURVES + 'values = ["2 ft"]', "curves[1]: values[1]: a: 'ft' does not measure a"),
        (FORMULA + AXES + CURVES + "[[examples]]\nx = 50\na = 1", "examples[1]: x = 50 is off the chart"),
        (FORMULA + AXES.replace('"y"', '"yy"') + CURVES, "y.variable: unknown variable 'yy'"),
        (FORMULA.replace("a*x", "a*(2 + sin(9000*x))") + AXES + CURVES + "values = [2]", "changes too abruptly"),
        ('extends = "d.toml"', "extends itself"),
        ('extends = "weir"\n[[examples]]\nhead = "9 ft"\nlength = "3 ft"', "examples[1]: head = 9 ft is off the chart"),
        ('format = 2\nrelation = "weir"', "this release reads format 1"),
        ("title = “Weir”", "line 1: 'title = “Weir”' is not valid TOML"),
        ('relation = "weer"', "relation: unknown relation 'weer'; did you mean 'weir'?"),
    ],
    ids=range(16),
)
def test_a_fault_is_told_with_its_file_key_and_cause(write, refusal, text, cause):
    write("d.toml", text), write("old.pdf", "old")
    message = refusal("diagram d.toml -o old.pdf")
    assert message.startswith("nomograms: d.toml: ") and cause in message
    assert Path("old.pdf").read_text() == "old"


def test_a_fault_of_the_file_is_not_laid_to_the_example(write, refusal):
    file = write("own.toml", 'formula.equation = "a = 2b"\nx.variable = "b"\ny.variable = "a"')
    message = refusal(f"diagram {file} --example b=2 -o own.pdf")
    assert message.count("own.toml") == 1 and "example" not in message and "write * to multiply" in message


def test_a_title_does_not_name_what_a_setting_has_displaced():
    (plate,) = nomograms.diagram("weir-smith", coefficient=0.62)._plates
    assert plate.title == "Rectangular weir, by Hamilton Smith’s coefficients"


@pytest.mark.parametrize("example", [{"diameter": "8 in", "slope": "0.4 %"}, {"diameter": "8 in", "velocity": 5}])
def test_an_example_adds_no_curve_to_the_limit_of_a_sewer(example):
    (plate,) = nomograms.diagram("sewer-manning", example=example)._plates
    assert [curve.label for curve in plate.families[-1].curves] == ["Self-cleansing, 2 ft/s"]
