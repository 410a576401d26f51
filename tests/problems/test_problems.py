"""Worked problems. Expected values are by hand, from h = 4.727 L Q^1.852 / (C^1.852 D^4.871) in feet and seconds."""

import json
import re
from dataclasses import replace

import pytest

import nomograms
from nomograms.api.printing import book_galley
from nomograms.api.verifying import verdicts
from nomograms.binding.edition import edition_of
from nomograms.binding.outline import outline_of
from nomograms.binding.spec import read_book
from nomograms.files.shipped import shipped
from nomograms.formulas.units import unit
from nomograms.problems.amounts import exact, given_amount
from nomograms.problems.passages import Number
from nomograms.problems.sums import comparison, expression, result
from tests.sheets import page_texts, words_on

PROBLEM = """
title = "The school"
text = "It needs {flow} through {length}, and can spare {spare}."
[given]
flow = "400 gpm"
length = "2500 ft"
spare = "30 ft"
little = "20 ft"
[sums]
gradient = "spare * run / length"
[[steps]]
plate = "pipe-hazen-williams"
enter = { discharge = "flow", head = "gradient" }
read = { length = "run", diameter = "bore", next_size = "size" }
text = "It may lose {=gradient}. {plate} asks for {bore}, so try {size}."
[[steps]]
plate = "pipe-hazen-williams-each"
enter = { diameter = "size", discharge = "flow", length = "length" }
read = { head = "loss", velocity = "speed" }
text = "It loses {loss}, at {speed}."
[[conclusion]]
when = "loss < little"
text = "The {size:adjective} pipe has head to spare."
[[conclusion]]
text = "Use the {size:adjective} pipe."
"""
BOOK = '[[chapters]]\ntitle = "Mains"\ndiagrams = ["pipe-hazen-williams"]\nproblems = ["school.toml"]'


@pytest.fixture
def school(write):
    def school(old="", new="", encoding="utf-8"):
        assert old in PROBLEM
        write("school.toml", PROBLEM.replace(old, new), encoding)
        return write("book.toml", BOOK)

    return school


def problems_of(name, units=None, **settings):
    return [
        each
        for part in edition_of(outline_of(read_book(name), units, settings, [], True)).parts
        for each in part.problems
    ]


def printed(book, **options):
    return " ".join(page_texts(nomograms.book(book, **options).save("book.pdf")))


def test_a_problem_is_worked_and_printed(school):
    """400 gpm is 0.8912 ft³/s. At C = 130, 12 ft in 1000 takes 6.1553 in; and 8 in loses 8.37 ft at 2.55 ft/s."""
    text = printed(school())
    assert "Problem 1.1. The school" in text
    assert "30 ft × 1000 ft ÷ 2500 ft = 12 ft. Plate 1 asks for 6.16 in, so try 8 in." in text
    assert "It loses 8.37 ft, at 2.55 ft/s." in text and "The 8-inch pipe has head to spare." in text


def test_a_setting_changes_the_numbers_and_the_conclusion(school):
    """At C = 150 the bore is 6.155 × (130/150)^(1.852/4.871) = 5.83 in, and 6 in loses 26.1 ft."""
    text = printed(school(), C=150)
    assert "5.83 in, so try 6 in" in text and "It loses 26.1 ft" in text and "Use the 6-inch pipe." in text


def test_it_follows_the_units(school):
    """400 gpm is 25.24 L/s; 6.155 in is 156 mm; and the next metric size is 200 mm."""
    text = printed(school(), units="si")
    assert "25.24 L/s through 762 m" in text and "156 mm, so try 200 mm" in text and "The 200 mm pipe" in text


@pytest.mark.parametrize(
    ("written", "units", "spare"),
    [
        ('"psi"', None, "13 psi"),  # 30 ft of water at 62.4 lb/ft³
        ('"psi"', "si", "89.63 kPa"),
        ('{ us = "psi", si = "psi" }', "si", "13 psi"),
        ('"kPa"', None, "89.63 kPa"),
        ('"kPa"', "us", "13 psi"),
    ],
)
def test_a_unit_for_print_follows_the_units_unless_it_is_written_for_each(school, written, units, spare):
    book = school("[given]", f'[Units]\nheld = {written}\n\n[given]\nheld = "30 ft"')
    (problem,) = problems_of(book, units)
    assert problem.ledger["held"].text == spare


def test_a_size_of_a_series_is_named_by_its_size_and_read_on_its_bore(school):
    """The bore of 6-inch schedule 40 is 6.065 in, which is too small; that of 8-inch is 7.981 in."""
    (problem,) = problems_of(school(), series="steel-sch40")
    assert problem.ledger["size"].text == "8 in"
    assert problem.ledger["loss"].number == pytest.approx(8.37 * (8 / 7.981) ** 4.871, rel=0.002)


def test_a_plate_is_redrawn_for_a_value_that_it_holds_fixed(school):
    text = printed(school('head = "gradient" }', 'head = "gradient", C = 150 }'), C=100)
    assert "After Plate 1." in text and "5.83 in" in text


def test_a_reading_beyond_the_formula_says_so(school, cli):
    """400 gpm in 4 in is 10.2 ft/s, and the formula is for up to 10."""
    book = school('diameter = "size"', 'diameter = "4 in"')
    assert "outside the formula’s range" in printed(book)
    assert cli(f"verify {book}").status == 0


def test_no_examples_leaves_them_out(school):
    assert "Problem" not in printed(school(), examples=False)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_people_save_it(school, encoding):
    assert "École" in problems_of(school("The school", "École", encoding))[0].title


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"spare * run / length"', '"spare + flow"', "sums.gradient: it adds or compares unlike things"),
        ('"spare * run / length"', '"spare - 3"', "unlike things"),
        ('"spare * run / length"', '"spare * run"', "name one under [units]"),
        ('"spare * run / length"', '"spare * run / lenght"', "did you mean 'length'"),
        ('"spare * run / length"', '"gradient * 2"', "from itself"),
        ('"spare * run / length"', '"loss"', "has not been read yet"),
        ('"spare * run / length"', '"spare / 0"', "has no value"),
        ('"spare * run / length"', "\"__import__('os')\"", "no meaning in a formula"),
        ('discharge = "flow", head', 'discharge = "flwo", head', "steps[1]: enter.discharge: unknown value 'flwo'"),
        ('discharge = "flow", head', 'discharge = "spare", head', "does not measure discharge"),
        ('discharge = "flow", head', "head", "too few values"),
        ('diameter = "size", ', "", "there is a plate for each diameter"),
        ('"400 gpm"', '"4000000 gpm"', "the largest size is 60 in"),
        ("{speed}", "{sped}", "steps[2].text: unknown value 'sped'"),
        ("{speed}", "{speed", "a brace has no partner"),
        ("{speed}", "{=speed}", "has no working"),
        ('velocity = "speed"', 'velocity = "flow"', "two values are named flow"),
        ("loss < little", "loss < flow", "compares unlike things"),
        ("loss < little", "loss", "is not one comparison"),
        ('text = "Use the', 'when = "loss > little"\ntext = "Use the', "the last has a `when`"),
        ('plate = "pipe-hazen-williams"\n', "", "enter and read need a diagram"),
    ],
)
def test_a_fault_is_refused_with_its_place(school, refusal, old, new, words):
    message = refusal(f"book {school(old, new)} -o out.pdf")
    assert "school.toml" in message and words in message


def test_a_problem_is_not_taken_for_a_book_or_a_diagram(school, refusal):
    school()
    assert all("list it under `problems`" in refusal(f"{verb} school.toml") for verb in ("book", "diagram"))


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("level - inches", None, "1249.5 ft"),  # exact values are not cut to three figures
        ("gauge", "ft", "46.2 ft"),  # 20 × 144 / 62.4
        ("pi * inches^2 / 4", "ft2", "0.196 ft²"),
        ("level * sin(bend)", None, "625 ft"),
        ("inches / level", None, "0.0004"),
    ],
)
def test_sums_carry_their_units(text, unit, expected):
    typed = {"level": "1250 ft", "inches": "6 in", "gauge": "20 psi", "bend": "30 deg"}
    amounts = {name: given_amount(each) for name, each in typed.items()}
    assert result(expression(text), amounts, unit).text == expected


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("8.34*flow*dose", "lb/d", "8.34 looks like a factor"),
        ("2.31*gauge + gauge", None, "2.31 looks like a factor"),
        ("694*flow", "gpm", "694 looks like a factor"),
        ("size/12", "ft", "12 looks like a factor"),
        ("100*size/size", "%", "100 looks like a factor"),
        ("flow*size/3960", "hp", "its units do not come to hp"),
    ],
)
def test_a_sum_that_converts_by_hand_is_refused(text, unit, words):
    typed = {"flow": "3 mgd", "dose": "2 mg/L", "gauge": "40 psi", "size": "6 in"}
    amounts = {name: given_amount(each) for name, each in typed.items()}
    assert result(expression("flow*dose"), amounts, "lb/d").text == "50.1 lb/d"  # 6 × 3.7854 kg
    assert result(expression("size/12"), amounts, "in").text == "0.5 in"
    with pytest.raises(nomograms.InputError, match=words):
        result(expression(text), amounts, unit)


def test_a_bare_number_on_a_plate_is_warned_of_as_it_changes_with_the_edition(school):
    book = school('discharge = "flow", head', "discharge = 25, head")
    assert any("without a unit, and is taken in L/s" in each for each in nomograms.book(book, units="si").warnings)
    assert nomograms.book(school(), units="si").warnings == []


def findings_when(book, spoil):
    """Of a book whose problem has been changed after it was worked."""
    made = nomograms.book(book)
    (part,) = made._order.edition().parts
    made._order.edition().parts[0] = part._replace(problems=[spoil(part.problems[0])])
    found = [each for each in verdicts(book_galley(made)) if each.matter == "problem"]
    return " ".join(finding.message for finding in found[0].findings)


def misprinted(name, text):
    def changed(pieces):
        return [each._replace(text=text) if isinstance(each, Number) and each.name == name else each for each in pieces]

    def spoil(problem):
        steps = [step._replace(text=changed(step.text)) for step in problem.steps]
        return replace(
            problem, situation=changed(problem.situation), steps=steps, conclusion=changed(problem.conclusion)
        )

    return spoil


@pytest.mark.parametrize(
    ("name", "text", "finding"),
    [
        ("loss", "8.57 ft", "step 2: what is read does not satisfy the formula"),
        ("speed", "2.65 ft/s", "step 2: what is read does not satisfy the formula"),
        ("loss", "8.37 m", "'8.37 m' stands for loss"),
        ("loss", "83.7 ft", "the conclusion does not follow"),
        ("gradient", "12.2 ft", "gradient = 12.2 ft does not follow"),
        ("size", "10 in", "10 in is not the next size up"),
        ("flow", "500 gpm", "flow is given as 400 gpm"),
        ("run", "100 ft", "the figure is drawn for length 1000 ft"),
    ],
)
def test_verify_finds_a_wrong_number(school, name, text, finding):
    assert finding in findings_when(school(), misprinted(name, text))


def test_verify_passes_a_true_problem_and_lists_it(school, cli):
    data = json.loads(cli(f"verify {school()} --json").out)
    assert [(each["id"], each["passed"]) for each in data["problems"]] == [("school", True)]
    assert len(data["figures"]) == 2 and data["passed"]


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("book", ["handbook", "field", "coffin-1897"])
def test_every_chapter_of_plates_ends_with_problems_that_its_own_plates_can_do(book, units):
    parts = edition_of(outline_of(read_book(book), units, {}, [], True)).parts
    assert all(1 <= len(part.problems) <= 3 for part in parts if part.runs)
    readings = [step.reading for part in parts for each in part.problems for step in each.steps if step.reading]
    assert all(each.number and each.key and each.plate.examples[0].valid for each in readings)
    if (book, units) != ("coffin-1897", "si"):  # whose pipes are of his sizes, in inches
        assert {each.plate.id for each in readings if each.is_redrawn} <= {"hydrant-test"}


def test_no_built_in_problem_has_a_quantity_typed_into_its_words():
    for path in shipped("problems").values():
        for text in re.findall(r'(?ms)^text = (""".*?"""|".*?")$', path.read_text("utf-8")):
            assert not re.search(r"\d ?-?(ft|in|gpm|psi|mm|m|L/s|kPa|%)\b", text), path.name


def test_coffins_answers_are_met_within_a_reading():
    """They are from Coffin (1897), who read most of them from his diagrams. One entry head is to a single figure."""
    compared = 0
    for problem in problems_of("coffin-1897"):
        for name, typed in problem.ledger.spec.compare.answers.items():
            assert problem.ledger[name].value == pytest.approx(given_amount(typed).value, rel=0.05)
            compared += 1
    assert compared > 30


def test_coffins_answers_stand_beside_ours_and_say_when_they_are_for_other_coefficients(write):
    text = printed("coffin-1897", chapters="mains")
    assert "(Coffin: 1075 gpm)" in text and "his own coefficients" not in text
    assert "his own coefficients" in printed("coffin-1897", chapters="mains", age="20 yr")


def test_a_small_figure_keeps_the_curve_of_a_name_that_is_entered():
    chart = nomograms.diagram("thrust-block", example={"force": "20900 lbf", "soil": "sandy-silt"}, bare=True)
    assert "sandy silt" in words_on(chart, "90x58mm")


def test_a_value_may_be_spoken_roughly(school, cli):
    book = school('"The {size:adjective} pipe has head to spare."', '"It loses about {loss:rough}."')
    text = printed(book)
    assert "It loses 8.37 ft" in text and "It loses about 8.4 ft." in text
    assert cli(f"verify {book}")[0] == 0


def test_a_caption_gives_a_value_that_the_plate_has_in_its_subtitle(write):
    enter = '{ slope = "1 ft/1000 ft", hydraulic_radius = "2 ft" }'
    step = f'plate = "channel-manning"\nenter = {enter}\nread = {{ velocity = "v" }}'
    write("p.toml", f'title = "T"\ntext = "T."\nconclusion = "C."\n[[steps]]\n{step}\ntext = "It runs at {{v}}."')
    text = printed(write("b.toml", '[[chapters]]\ntitle = "A"\nproblems = ["p.toml"]'))
    assert re.search(r"by Manning; roughness n\s*=\s*0.015", text)


def test_two_temperatures_can_be_compared_but_not_added():
    """50 °F is 10 °C."""
    amounts = {"wall": exact(50, unit("degF")), "dew": exact(12, unit("degC"))}
    assert comparison("wall < dew").holds(amounts) and not comparison("wall >= dew").holds(amounts)
    with pytest.raises(nomograms.InputError, match="does not start from zero"):
        comparison("wall + dew > dew").holds(amounts)


def test_one_temperature_may_be_taken_from_another():
    """50 °F is 10 °C, and 2 kg/s of water that gains 30 K takes 251 kW."""
    amounts = {"cold": exact(50, unit("degF")), "hot": exact(40, unit("degC"))}
    amounts |= {"flow": exact(2, unit("kg/s")), "heat": exact(4.186, unit("kJ/kg/K"))}
    assert result(expression("hot - cold"), amounts, None).number == pytest.approx(30)
    assert result(expression("hot - cold"), amounts, "degF").number == pytest.approx(54)
    assert result(expression("flow*heat*(hot - cold)"), amounts, "kW").number == pytest.approx(251)
