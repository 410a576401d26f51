"""How many figures a problem keeps of values that are given closely. The sums are by hand."""

import pytest

import nomograms
from tests.sheets import page_texts

SURVEY = """title = "T"
text = "T."
steps = [{{ text = "It is {{=x}}." }}]
conclusion = "C."
sums = {{ {sums} }}
[given]
up = "5280.46 ft"
out = "5279 ft"
radius = "5729.58 ft"
turn = "32.25 deg"
fall = "6 in"
need = "2000 gpm"
each = "999 gpm"
drop = "1 gpm"
"""


def words_of(path, **options):
    return " ".join(" ".join(page_texts(nomograms.book(path, **options).save("b.pdf"))).split())


@pytest.mark.parametrize(
    ("sums", "units", "answer"),
    [
        ('x = "up - out"', "si", "1609.484 m − 1609.039 m = 0.445 m"),
        ('x = "(up + out)/2"', None, "= 5279.73 ft"),
        ('x = "up + fall"', None, "= 5280.96 ft"),
        ('t = "radius*tan(turn/2)", x = "up - t"', None, "5280.46 ft − 1656.47 ft = 3623.99 ft"),
        ('x = "radius*turn"', None, "= 3225 ft"),  # a curve of one degree turns so much in each 100 ft
        ('r = "need/each", x = "ceil(r)"', None, "ceil(2.002) = 3"),
        ('x = "ceil((need + each + 2*drop)/drop)"', None, "= 3001"),
    ],
)
def test_a_sum_of_given_values_is_as_close_as_they_are(write, cli, sums, units, answer):
    write("p.toml", SURVEY.format(sums=sums))
    book = write("b.toml", '[[chapters]]\ntitle = "A"\nproblems = ["p.toml"]')
    assert answer in words_of(book, units=units)
    assert cli(f"verify {book}" + (f" --units {units}" if units else "")).status == 0


def test_a_problem_about_an_iron_main_shows_its_bore_and_is_not_worked_in_plastic(write):
    """12-inch pipe of class 350 is 13.2 in outside, with 0.28 in of iron and 1/16 in of cement: 12.515 in inside."""
    book = write("b.toml", '[[chapters]]\ntitle = "A"\ndiagrams = ["pipe"]\nproblems = ["sudden-closure"]')
    assert "12.515 in ÷ 0.28 in = 44.7" in words_of(book, series="ductile-iron-350")
    assert "ductile-iron main" not in words_of(book, series="pvc-c900-dr18")
