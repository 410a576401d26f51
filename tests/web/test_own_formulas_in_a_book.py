"""Two files may each have a k, and the field of one is not to set the other's."""

from pathlib import Path

import nomograms
from nomograms.web.work import books
from tests.sheets import page_texts

NOTCH = """title = "{title}"
formula = {{ equation = "Q = k*h^2.5", units = {{ h = "m", Q = "L/s" }} }}
given = {{ k = 1000 }}
x = {{ variable = "h", range = ["0.05 m", "0.4 m"] }}
y = {{ variable = "Q" }}
examples = [{{ h = "0.25 m" }}]
"""


def fields_for(*files):
    form = books.form("handbook", files, None)
    return [field.name for chapter in form.chapters for group in chapter.groups for field in group.fields]


def test_each_file_has_its_own_field(write):
    """0.25^2.5 is 1/32."""
    files = [write(f"{name}.toml", NOTCH.format(title=name)) for name in ("North", "South")]
    assert fields_for(*files) == ["North.toml.k", "South.toml.k"]
    pages = page_texts(nomograms.book(plates=files, set={"South.toml.k": 1600}).save("book.pdf"))
    north, south = (" ".join(page.split()) for page in pages if "Example" in page)
    assert "31.2 L/s" in north.replace("31.3", "31.2") and "50 L/s" in south


def test_files_of_one_name_have_none(write):
    Path("other").mkdir()
    assert not fields_for(*(write(name, NOTCH.format(title=name)) for name in ("notch.toml", "other/notch.toml")))
