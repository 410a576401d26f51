"""What another edition or a setting could change unseen in a user's own book."""

from pathlib import Path

import pytest

import nomograms
from tests.sheets import page_texts

LOSSES = """title = "Lost in a kilometre"
relation = "pipe-hazen-williams"
given = {{ length = "1 km" }}
rows = {{ variable = "discharge", values = [{flow}] }}
columns = [{{ variable = "head", across = {{ variable = "diameter", values = ["150 mm", "200 mm"] }} }}]
"""
RUNOFF = """formula = {{ equation = "Q = C*i", names = {{ C = "{label}" }} }}
given = {{ C = 0.5 }}
x = {{ variable = "i", range = [1, 10] }}
y = {{ variable = "Q" }}
"""
METRIC_WEIR = """relation = "weir"
given = { length = "2 m" }
x = { variable = "head", range = ["0.1 m", "0.5 m"] }
y = { variable = "discharge" }
"""
AREA = """formula = { equation = "A = pi*d^2/4", units = { A = "m2", d = "mm" } }
x = { variable = "d", range = [10, 500] }
y = { variable = "A" }
"""


def book_of(write, key, *names, **options):
    return nomograms.book(
        write("b.toml", f'title = "Ours"\n[[chapters]]\ntitle = "A"\n{key} = {list(names)}'), **options
    )


def test_a_table_says_what_its_cells_are_in_each_edition(write):
    table = write("t.toml", LOSSES.format(flow='"20 L/s"'))
    for units, unit in (("us", "ft"), ("si", "m")):
        book = book_of(write, "tables", table, units=units)
        assert f"The table gives friction head in {unit}." in " ".join(" ".join(page_texts(book.save("b.pdf"))).split())
        assert not book.warnings


def test_bare_numbers_in_a_table_are_warned_of_in_the_other_system(write):
    table = write("t.toml", LOSSES.format(flow=20))
    assert not book_of(write, "tables", table).warnings
    assert "discharge is taken in L/s" in book_of(write, "tables", table, units="si").warnings[0]


def test_a_symbol_that_is_set_in_unlike_formulas_is_warned_of(write):
    runoff = write("runoff.toml", RUNOFF.format(label="Runoff coefficient"))
    both = book_of(write, "diagrams", runoff, "pipe-hazen-williams", C=110)
    assert "runoff.toml.C or pipe-hazen-williams.C" in both.warnings[0]
    assert not book_of(write, "diagrams", runoff, "pipe-hazen-williams", set={"pipe-hazen-williams.C": 110}).warnings
    other = write("other.toml", RUNOFF.format(label="Runoff coefficient").replace("C*i", "2*C*i"))
    assert not book_of(write, "diagrams", runoff, other, C=0.7).warnings


def test_metric_rows_in_a_book_that_names_no_units_are_warned_of(write):
    (warning,) = book_of(write, "tables", write("t.toml", LOSSES.format(flow='"20 L/s"'))).warnings
    assert warning.startswith("t.toml: its rows are metric, but it gives ft")
    assert not book_of(write, "tables", write("t.toml", LOSSES.format(flow='"300 gpm"'))).warnings


def test_a_figure_keeps_its_own_units_and_is_found_after_a_change_of_folder(write, monkeypatch):
    write("m.toml", METRIC_WEIR)
    write("t.md", "{{figure m.toml}}")
    book = nomograms.book(write("b.toml", '[[chapters]]\ntitle = "A"\ntext = "t.md"'))
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    assert "metres" in page_texts(book.save("b.pdf"))[-1] and Path("b.pdf").exists()


PUMP = """pump = { points = [["800 gpm", "120 ft"]] }
system = { lift = "60 ft", length = "3000 ft", diameter = "10 in", C = 120 }
"""


def test_a_symbol_that_a_pump_shares_with_a_formula_is_warned_of_and_can_be_kept_to_one(write):
    names = write("runoff.toml", RUNOFF.format(label="Runoff coefficient")), write("pump.toml", PUMP)
    assert "write runoff.toml.C or pump.toml.C" in book_of(write, "diagrams", *names, C=100).warnings[0]
    assert not book_of(write, "diagrams", *names, set={"pump.toml.C": 100}).warnings
    with pytest.raises(nomograms.InputError, match=r"by the name other\.toml; write runoff\.toml\.C or pump\.toml\.C"):
        book_of(write, "diagrams", *names, set={"other.toml.C": 100})


def test_a_doubt_of_a_formula_names_each_file_once(write):
    write("t.md", "{{figure a.toml}}")
    chapter = f'[[chapters]]\ntitle = "A"\ntext = "t.md"\ndiagrams = {[write("a.toml", AREA), write("c.toml", AREA)]}'
    book = nomograms.book(write("b.toml", chapter))
    book.save("b.pdf")
    assert [each.partition(": the formula")[0] for each in book.warnings] == ["a.toml", "c.toml"]


def test_a_column_of_levels_has_figures_enough_to_tell_them_apart(write, cli):
    """100 m + 300/3000 is 100.1 m, and each 15 m³ adds 5 mm."""
    text = """formula = { equation = "V = 3000*(h - 100)", units = { V = "m3", h = "m" } }
rows = { variable = "V", range = [300, "360 m3"], step = 15 }
columns = [{ variable = "h" }]"""
    printed = page_texts(book_of(write, "tables", write("t.toml", text)).save("b.pdf"))[-1]
    assert all(level in printed for level in ("100.100", "100.105", "100.120"))
    assert cli("verify b.toml").status == 0


def test_a_range_whose_one_unit_serves_for_all_keeps_it_in_the_other_system_and_says_so(write):
    text = """relation = "pipe-hazen-williams"
given = { length = "100 ft", diameter = "6 in" }
rows = { variable = "discharge", range = [100, "300 gpm"], step = 100 }
columns = [{ variable = "head" }]"""
    (warning,) = book_of(write, "tables", write("t.toml", text), units="si").warnings
    assert warning.startswith("t.toml: keeps its rows in gpm")
    assert not book_of(write, "tables", "t.toml", units="us").warnings


FLUME = """
formula = { equation = "Q = k*w*h^1.5", units = { Q = "L/s", h = "m", w = "m" }, valid = { h = [0.06, 0.5] } }
given = { k = 1700, w = 0.5 }
x = { variable = "h", range = [0.05, 0.6] }
y = { variable = "Q" }
"""
RATING = """relation = "../flume.toml"
rows = { variable = "h", values = [0.25] }
columns = [{ variable = "Q", across = { variable = "w", values = [1, 2] } }]
"""


def test_a_formula_is_typed_once_for_its_plate_its_table_and_the_text(write, cli):
    """0.25^1.5 is an eighth."""
    Path("tables").mkdir()
    write("flume.toml", FLUME), write("tables/t.toml", RATING), write("t.md", "{{formula flume.toml}}")
    alone = str(nomograms.table("tables/t.toml"))
    assert "212.5" in alone and "0.06 to 0.5 m" in alone
    write("b.toml", 'units = "si"\n[[chapters]]\ntitle = "A"\ntext = "t.md"\ntables = ["tables/t.toml"]')
    words = " ".join(page_texts(nomograms.book("b.toml", set={"flume.toml.k": 1600}).save("b.pdf"))[-1].split())
    assert "0.25 200 400" in words and "The columns are headed by w. For k = 1600." in words
    assert "in L/s" in words and "Source" not in words


def test_a_table_does_not_take_the_file_of_a_built_in_relation(write):
    write("m.toml", METRIC_WEIR)
    with pytest.raises(nomograms.InputError, match=r"t\.toml: relation: m\.toml has no \[formula\]"):
        nomograms.table(write("t.toml", RATING.replace("../flume", "m")))


def test_a_figure_follows_the_settings_of_its_book_and_says_so(write):
    """At 0.25 m, 1600 × 0.5/8 is 100 L/s."""
    write("flume.toml", FLUME + "examples = [{ h = 0.25 }]"), write("t.md", "{{figure flume.toml}}")
    write("b.toml", '[[chapters]]\ntitle = "A"\ntext = "t.md"\ndiagrams = ["flume.toml"]')
    words = " ".join(page_texts(nomograms.book("b.toml", k=1600).save("b.pdf"))[2].split())
    assert "100 L/s" in words and "For k = 1600." in words


def test_a_title_that_a_setting_makes_untrue_is_warned_of(write):
    plate = write("d.toml", 'extends = "pipe-hazen-williams"\ntitle = "New PVC, C = 150"\ngiven = { C = 150 }')
    old = LOSSES.format(flow='"300 gpm"').replace("Lost", "For C 80, lost").replace("{ length", "{ C = 80, length")
    for key, name, own in (("diagrams", plate, "150"), ("tables", write("t.toml", old), "80")):
        (warning,) = book_of(write, key, name, C=120).warnings
        assert warning.startswith(f"{name}: a setting makes C 120, but its words still say '{own}'")
        assert not book_of(write, key, name, C=own).warnings
    assert "still say '80'" in nomograms.table("t.toml", C=120).warnings[0]


def test_the_coefficient_of_a_hydrant_is_not_given_to_a_weir_in_silence(write):
    names = "hydrant-flow", "weir-v-notch", "orifice"
    (warning,) = book_of(write, "diagrams", *names, coefficient=0.8).warnings
    assert warning.endswith("as in hydrant-flow.coefficient")
    assert not book_of(write, "diagrams", *names, set={"hydrant-flow.coefficient": 0.8}).warnings
