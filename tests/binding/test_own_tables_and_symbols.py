"""What another edition or a setting could change unseen in a user's own book."""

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
