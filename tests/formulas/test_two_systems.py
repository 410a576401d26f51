"""Words that differ between the editions."""

import pytest

import nomograms
from nomograms.formulas.two_systems import worded_for
from tests.sheets import page_texts


@pytest.mark.parametrize(
    ("typed", "us", "si"),
    [
        ("{{20 psi}}", "20 psi", "140 kPa"),  # 137.9
        ("{{36 in}}", "36 in", "900 mm"),  # 914.4
        ("{{14.4 ft}}", "14.4 ft", "4.39 m"),  # 4.389
        ("{{1.5 m/s}}", "5 ft/s", "1.5 m/s"),  # 4.92
        ("{{2 m/s}}", "6.6 ft/s", "2 m/s"),  # 6.56
        ("{{1½ in}}", "1½ in", "38 mm"),  # 38.1
        ("{{0 degC}}", "32 °F", "0 °C"),
        ("{{20 degC}}", "68 °F", "20 °C"),
        ("{{5 min}}", "5 min", "5 min"),
        ("{{us: feet | si: metres}}", "feet", "metres"),
        ("a{{si: , or {{1 ft}} on {{plate p}}}}.", "a.", "a, or 0.3 m on {{plate p}}."),
    ],
)
def test_a_quantity_or_a_passage(typed, us, si):
    assert (worded_for(typed, "us"), worded_for(typed, "si")) == (us, si)


@pytest.mark.parametrize("text", ["{{name}}", "{{a | b}}", "{{12}}", "`{{20 psi}}`", "```\n{{us: a}}\n```", "{{ a"])
def test_other_braces_and_code_stay_as_typed(text):
    assert worded_for(text, "si") == text


def book_of(write, markdown):
    write("c.md", markdown)
    return write("b.toml", 'units = "si"\n[[chapters]]\ntitle = "A"\ntext = "c.md"')


def test_they_serve_in_headings_and_cells(write):
    file = book_of(write, "# At {{20 psi}}\n\n| Size | Tool |\n|-|-|\n| {{6 in}} | {{us: wrench | si: spanner}} |")
    assert "At 140 kPa Size Tool 150 mm spanner" in page_texts(nomograms.book(file).save("b.pdf"))[-1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("One.\n\n{{us: feet | si: metres", "line 3: the passage 'us: feet | si: metres' is never closed"),
        ("{{us: a | us: b}}", "line 1: the passage 'us: a | us: b' has two wordings for one system"),
        ("One.\n{{62.4 igpm}}", "line 2: igpm has no usual counterpart; give both"),
        ("{{us: a\nb\nc | si: d}}\n\n{{plate none}}", "line 5: unknown plate 'none'"),
    ],
)
def test_a_fault_is_told_with_its_line(write, refusal, text, cause):
    assert f"c.md: {cause}" in refusal(f"book {book_of(write, text)}")


def test_an_unknown_unit_is_printed_as_typed_with_one_warning(write, cli):
    ran = cli(f"book {book_of(write, 'Keep {{20 pzi}}.')} -o b.pdf")
    assert ran.status == 0 and ran.err.count("c.md: {{20 pzi}} is printed as it stands") == 1
    assert "Keep {{20 pzi}}." in page_texts("b.pdf")[-1]
