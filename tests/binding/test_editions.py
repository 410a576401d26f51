"""What the built-in books say, in each system of units."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest

import nomograms
from nomograms.binding.citing import text_of
from nomograms.binding.flow import Leaf, paginate
from nomograms.binding.pages import Compositor
from nomograms.binding.prose import tables_cited
from nomograms.binding.tables import BookTable
from nomograms.cautions import gathering
from nomograms.charts.footer import footers
from nomograms.charts.sheet import Sheet
from nomograms.charts.templates.request import Request
from nomograms.drawing.marks import Text, flattened
from nomograms.files.shipped import TEMPLATES
from nomograms.hydraulics import RELATIONS

LETTER, A4, POCKET = Leaf(215.9, 279.4), Leaf(210, 297), Leaf(108, 177.8)
every_edition = pytest.mark.parametrize(
    ("book", "units"), [(book, units) for book in ("handbook", "coffin-1897") for units in ("us", "si")]
)
FOREIGN = {
    "si": r"\b(ft|feet|inch(es)?|psi|ksi|gpm|mgd|gallons?|lbf?|pounds?|acres?|hp|horse-power|miles?|tons)\b"
    r"|ft[²³½]|°F|(?<!at the )\bfoot\b|[\d½¼¾⅛][ -]in\b(?! [a-z\d])|, in$",
    "us": r"\b((kilo|milli|centi)?metres?|(mega)?litres?|mm|cm|km|[kMG]?Pa|kN|kW|kilo\w+|hectares?|kg|newtons?)\b"
    r"|\b(ML|L/s|m/s)\b|\bm[²³½]|°C|\d m\b|, m$",
}
TABLES_OF_CONVERSION = ("discharges", "pressures")
ALLOWED = (
    "A gallon is the US gallon",  # explains the tables of conversion
)
IDS = {
    *(name for relation in RELATIONS.values() for each in relation.variables for name in each.choices),
    *RELATIONS,
}
ALSO_ENGLISH = {"cast-iron", "ductile-iron"}  # as adjectives


@cache
def edition(book, units):
    return nomograms.book(book, units=units)._order.edition()


def runs_of(marks):
    return [mark for mark in flattened(marks) if isinstance(mark, Text)]


def chapter_pages(compositor, part):
    plates = {key for _, _, key in part.plates()}
    pages = [page for page in compositor.chapter(part) if plates.isdisjoint(each.key for each in page.anchors)]
    return [runs_of(page.draw(defaultdict(int))) for page in pages]


@cache
def printed(book, units):
    """The runs of type in chapters, tables and footers, each with its place. A template's own note is left out."""
    compositor, found = Compositor(edition(book, units), LETTER, False), []
    for part in compositor.edition.parts:
        for run in (run for page in chapter_pages(compositor, part) for run in page):
            shown = compositor.exhibits.get(re.split("[.:]", run.tag)[0])
            if not isinstance(shown, Sheet):
                found.append((shown.name if isinstance(shown, BookTable) else part.chapter.id, run))
        for plate in (plate for run in part.runs for plate in compositor.edition.outline.plates(run)):
            _, fullest = next(footers(replace(plate, note=""), 1e4, compositor.theme))
            found += [(plate.id, run) for run in runs_of(fullest.marks)]
    return found


@every_edition
def test_built_in_plates_have_the_titles_that_are_listed_and_nothing_to_warn_of(book, units):
    """So a book need not build them to set its contents."""
    outline = edition(book, units).outline
    for run in outline.runs:
        with gathering() as cautions:
            plates = run.template.plates(Request(outline.settings))
        assert (outline.titles(run), cautions) == ([plate.title for plate in plates], [])


@every_edition
def test_an_edition_speaks_only_in_its_own_units(book, units):
    """The worked example is left out, since it gives what is read on a second scale too."""
    runs = [(place, run.text) for place, run in printed(book, units) if run.tag != "worked"]
    assert len(runs) > 1000
    assert [
        (place, text)
        for place, text in runs
        if place not in TABLES_OF_CONVERSION and re.search(FOREIGN[units], re.sub("|".join(ALLOWED), "", text))
    ] == []


@every_edition
def test_no_id_or_typed_symbol_is_printed(book, units):
    ids = "|".join(name for name in IDS - ALSO_ENGLISH if "-" in name)
    pattern = rf"\b({ids})\b|[_^*`{{}}]|\w=\w"
    assert [(place, run.text) for place, run in printed(book, units) if re.search(pattern, run.text)] == []


def test_contractions_are_counted_in_words():
    titles = [nomograms.diagram("weir", contractions=count)._plates[0].title for count in (0, 1, 2)]
    assert [title.partition(", ")[2] for title in titles] == [
        "no end contractions",
        "one end contracted",
        "both ends contracted",
    ]


@every_edition
def test_every_table_is_referred_to_from_its_chapter_and_printed_in_order(book, units):
    compositor, numbers = Compositor(edition(book, units), LETTER, False), []
    for part in compositor.edition.parts:
        assert set(tables_cited(text_of(part.chapter, compositor.edition))) == set(part.chapter.spec.tables)
        titles = (run.text for page in chapter_pages(compositor, part) for run in page if run.tag.endswith(":title"))
        numbers += [int(found[1]) for title in titles if (found := re.match(r"Table (\d+)\. ", title))]
    assert numbers == list(range(1, 1 + sum(len(part.tables) for part in compositor.edition.parts)))


@pytest.mark.parametrize("leaf", [LETTER, A4, POCKET], ids=["letter", "a4", "pocket"])
@every_edition
def test_no_page_starts_on_a_formula_and_none_is_nearly_empty(book, units, leaf):
    compositor = Compositor(edition(book, units), leaf, False)
    for part in compositor.edition.parts:
        for page in chapter_pages(compositor, part):
            assert "formula" not in page[0].tag, part.chapter.id
            assert leaf.text_height - min(run.origin.imag for run in page) > leaf.text_height / 8, part.chapter.id


@pytest.mark.parametrize("path", sorted((TEMPLATES / "chapters").glob("*.md")), ids=lambda path: path.stem)
def test_a_chapter_opens_on_a_paragraph_and_leads_into_each_formula(path):
    blocks = path.read_text("utf-8").split("\n\n")
    assert blocks[0][0].isupper() and len(blocks[0].split()) > 25
    for before, block in pairwise(blocks):
        assert not block.startswith("{{formula") or re.search(r"(:| is| becomes| then| which)$", before)


@pytest.mark.parametrize("leaf", [LETTER, A4, POCKET], ids=["letter", "a4", "pocket"])
@every_edition
def test_the_contents_do_not_end_on_a_nearly_empty_page(book, units, leaf):
    last = paginate(Compositor(edition(book, units), leaf, False).contents(), leaf, "")[-1]
    assert min(run.origin.imag for run in runs_of(last.draw(defaultdict(int)))) < 0.8 * leaf.text_height
