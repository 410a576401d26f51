import re
from pathlib import Path

import pypdfium2
import pypdfium2.raw as raw
import pytest

import nomograms
from nomograms.binding.press import booklet_order
from nomograms.hydraulics import RELATIONS
from nomograms.hydraulics.coefficients import TABLES
from tests.sheets import page_texts

SMALL = 'title = "Field book"\nauthor = "Water works"\n[[chapters]]\ntitle = "Ours"\ndiagrams = ["weir", "pipe-12in"]\n'


def plates_of(book):
    edition = book._order.edition()
    return [plate for part in edition.parts for run in part.runs for plate in edition.outline.plates(run)]


def test_coffins_book_has_his_plates_under_his_numbers_where_the_contents_say(write):
    path = nomograms.book("coffin-1897").save("c.pdf")
    pages = page_texts(path)
    contents = " ".join(pages[1:3])
    marks = {mark.get_title(): mark.get_dest().get_index() for mark in pypdfium2.PdfDocument(path).get_toc()}
    plates = {
        found[1]: (found[2], page) for title, page in marks.items() if (found := re.match(r"Plate (\w+)\. (.*)", title))
    }
    assert {*map(str, range(1, 33)), "A", "B"} <= set(plates)
    assert [plates[number][0] for number in ("2", "6", "17")] == ["Pipe of 4 in", "Pipe of 12 in", "Pipe of 60 in"]
    for number, (title, page) in plates.items():
        assert f"Plate {number}" in pages[page] and "Example" in pages[page]
        assert f"Plate {number} {title} {page + 1}" in contents
    assert "Hazen" not in " ".join(pages)
    assert "What will this cast-iron main lose, or deliver? Plates 2–17" in " ".join(
        pages[marks["Find your problem"] :]
    )
    assert "(Plates 2–17)" in pages[marks["Pipes"]]
    assert "1000 2.23 1.44 63.1" in pages[marks["Tables"]]  # gpm, ft³/s, mgd, L/s


def test_the_handbook_holds_every_relation_and_every_table_of_coefficients():
    book = nomograms.book()
    assert {plate.relation.id for plate in plates_of(book)} >= set(RELATIONS)
    assert {name for part in book._order.edition().parts for name in part.chapter.spec.tables} >= set(TABLES)


def test_a_thin_book_keeps_the_whole_ones_plate_numbers(write):
    whole = nomograms.book()._order.edition().reference("hydrant-flow")[0]
    pages = page_texts(nomograms.book(chapters="fire").save("thin.pdf"))
    assert len(pages) < 15 and any(page.startswith(f"Discharge of a hydrant outlet {whole}") for page in pages)


@pytest.mark.parametrize(
    ("paper", "size"),
    [("letter", (612, 792)), ("a4", (595, 842)), ("a5", (420, 595)), ("a3", (842, 1191)), ("tabloid", (792, 1224)),
     ("pocket", (306, 504)), ("170x240mm", (482, 680))],
)  # fmt: skip
def test_margins_mirror_on_every_paper_and_all_is_line_and_embedded_type(write, paper, size):
    document = pypdfium2.PdfDocument(nomograms.book(write("b.toml", SMALL), paper=paper).save("b.pdf"))
    assert document[0].get_size() == pytest.approx(size, abs=0.6)
    assert {key: document.get_metadata_value(key) for key in ("Title", "Author")} == {
        "Title": "Field book",
        "Author": "Water works",
    }
    margins = []
    for page in (document[3], document[4]):
        items = list(page.get_objects())
        assert {item.type for item in items} == {raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH}
        assert all(
            raw.FPDFFont_GetIsEmbedded(raw.FPDFTextObj_GetFont(item))
            for item in items
            if item.type == raw.FPDF_PAGEOBJ_TEXT
        )
        margins.append(
            (min(item.get_bounds()[0] for item in items), size[0] - max(item.get_bounds()[2] for item in items))
        )
    assert margins[0] == pytest.approx(margins[1][::-1], abs=1.5) and margins[0][1] > margins[0][0] + 8
    assert raw.FPDFPage_GetAnnotCount(document[1]) >= 4  # the links of the contents


def test_a_booklet_folds_into_order(write):
    assert booklet_order(7) == [(8, 1), (2, 7), (6, 3), (4, 5)]
    path = nomograms.book(write("b.toml", SMALL), paper="a5", booklet=True).save("b.pdf")
    sides = page_texts(path)
    assert pypdfium2.PdfDocument(path)[0].get_size() == pytest.approx((839, 595), abs=1)
    assert len(sides) == 4 and sides[3].index("Plate 1") < sides[3].index("Plate 2")


def test_a_book_extends_another_and_its_settings_reach_the_inherited_plates(write):
    Path("sub").mkdir()
    write("sub/base.toml", SMALL + '[set]\npipe.age = "5 yr"\n')
    write(
        "notes.md",
        "# Gauges\n\nSee {{plate weir}}: <b>$5 & $6</b>, **bold**, `a*b*c`.\n\n1. one\n\n| A | B |\n|-|-|\n| 1 | 2 |\n",
    )
    write(
        "b.toml",
        'extends = "sub/base.toml"\nunits = "si"\n[set]\n"pipe.age" = "20 yr"\n'
        '[[chapters]]\ntitle = "Notes"\ntext = "notes.md"\n',
    )
    words = " ".join(page_texts(nomograms.book("b.toml").save("b.pdf")))
    assert "age 20 yr" in words and "5 yr" not in words and "litres per second" in words
    assert "Gauges See Plate 1: <b>$5 & $6</b>, bold, a*b*c. 1. one A B 1 2" in words
    assert "age 30 yr" in " ".join(page_texts(nomograms.book("b.toml", age="30 yr").save("b.pdf")))


def test_a_setting_leaves_alone_the_plates_that_are_drawn_for_each_value_of_it():
    titles = [plate.title for plate in plates_of(nomograms.book("coffin-1897", chapters="channels", n=0.012))]
    assert "Channels, by Kutter, with n = 0.025" in titles and "Pipe sewers, by Kutter, with n = 0.012" in titles


def test_progress_is_told_page_by_page(write):
    told = []
    nomograms.book(write("b.toml", SMALL)).save("b.pdf", progress=lambda *each: told.append(each))
    assert told == [(page, 6) for page in range(1, 7)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('extends = "b.toml"', "extends itself"),
        (SMALL + '[set]\n"moody.f" = 1', "set moody.f: touches nothing"),
        (SMALL + "[set]\nagee = 1", "set agee: unknown variable 'agee'; did you mean 'age'?"),
        (SMALL.replace('"weir"', '"wier"'), "chapters[1]: unknown diagram 'wier'; did you mean 'weir'?"),
        (SMALL + 'text = "none.md"', "chapters[1]: none.md: there is no such file"),
        (SMALL + 'tables = ["material"]', "did you mean 'materials'?"),
        (SMALL.replace('"weir"', '"pipe-each", ' * 130 + '"weir"'), "more than 2000 plates"),
        ('paper = "a6"\n' + SMALL, "paper: unknown paper 'a6'"),
        ('relation = "weir"', "is a diagram, not a book"),
    ],
    ids=range(9),
)
def test_a_fault_in_a_book_is_told_with_its_place(write, refusal, text, cause):
    message = refusal(f"book {write('b.toml', text)}")
    assert message.startswith("nomograms: b.toml: ") and cause in message


def chapter_of(write, markdown):
    write("c.md", markdown)
    return write("b.toml", 'paper = "a5"\n[[chapters]]\ntitle = "A"\ntext = "c.md"')


def test_stars_that_multiply_are_printed(write):
    file = chapter_of(write, "Take 5*3*2, (a + b)*c*-1, 2**3 + 4**5 and `x*y`, but *lightly* and **boldly**.")
    words = " ".join(page_texts(nomograms.book(file).save("b.pdf")))
    assert "Take 5*3*2, (a + b)*c*-1, 2**3 + 4**5 and x*y, but lightly and boldly." in words


def test_a_cell_that_is_taller_than_a_page_runs_on_to_the_next(write, cli):
    file = chapter_of(write, "| Site | Notes |\n|---|---|\n| North | " + " ".join(f"w{n}" for n in range(1500)) + " |")
    for page in pypdfium2.PdfDocument(nomograms.book(file).save("b.pdf")):
        assert all(item.get_bounds()[1] > 15 for item in page.get_objects())
    assert {f"w{n}" for n in range(1500)} <= set(" ".join(page_texts("b.pdf")).split())
    assert cli(f"verify {file}").status == 0


@pytest.mark.parametrize("key", ['text = "../private.md"', 'text = "link.md"', 'diagrams = ["../own.toml"]'])
def test_a_file_from_outside_the_books_folder_is_named(write, cli, key):
    write("private.md", "Secret"), write("own.toml", 'extends = "weir"'), Path("book").mkdir()
    Path("book/link.md").symlink_to("../private.md")
    status, _, err = cli("book " + write("book/b.toml", f'[[chapters]]\ntitle = "A"\n{key}'))
    assert status == 0 and err.count("warning") == 1 and "outside its folder" in err
    assert str(Path("own.toml" if "own" in key else "private.md").resolve()) in err


def test_a_table_of_too_many_rows_is_told_its_limit(write, refusal):
    rows = f'rows = {{ variable = "head", values = {list(range(1, 502))} }}'
    write("t.toml", f'title = "T"\nrelation = "pressure"\n{rows}\ncolumns = [{{ variable = "pressure" }}]')
    book = write("b.toml", '[[chapters]]\ntitle = "A"\ntables = ["t.toml"]')
    assert "rows: that makes 501 rows, and the limit is 500" in refusal(f"book {book}")


def test_the_built_in_books_give_no_warning():
    for name, units in (("handbook", "us"), ("handbook", "si"), ("coffin-1897", "si")):
        assert nomograms.book(name, units=units).warnings == []


def test_a_slipped_decimal_in_a_setting_is_warned_of():
    for made in (nomograms.book(chapters="pipes", C=1300), nomograms.diagram("pipe-hazen-williams", C=1300)):
        assert [words.partition(",")[0] for words in made.warnings] == ["C = 1300 is unusual"]


def test_the_numbers_of_the_check_rule_keep_within_the_text(cli):
    """Pocket paper has just room for a rule of 90 mm, but not for its last number."""
    cli("book --plates weir --units si --paper pocket -o b.pdf")
    assert "This rule is 80 mm long" in page_texts("b.pdf")[0]
