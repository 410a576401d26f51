"""A chapter's text as one edition has it, and the order in which that text calls for its tables."""

from dataclasses import replace
from typing import TYPE_CHECKING

from nomograms.binding.omitting import without_plates
from nomograms.binding.prose import tables_cited
from nomograms.binding.spec import Chapter
from nomograms.cautions import caution, cautions_at
from nomograms.errors import at
from nomograms.files.shipped import TEMPLATES
from nomograms.files.text import read_text
from nomograms.formulas.two_systems import worded_for

if TYPE_CHECKING:
    from nomograms.binding.edition import Edition, Part


def text_of(chapter: Chapter, edition: "Edition") -> str:
    """In the edition's units, and without what it says of plates and tables that are left out."""
    if not chapter.spec.text:
        return ""
    path = chapter.file.parent / chapter.spec.text
    is_shipped, written = path.parent.parent == TEMPLATES, read_text(path)
    printed = {name for part in edition.parts for name in part.chapter.spec.tables}
    listed = {name for each in edition.outline.manuscript.chapters for name in each.spec.tables}

    def is_absent_table(name: str) -> bool:
        """Any other name that is not printed is a mistake, which setting the text will tell."""
        return name not in printed and (is_shipped or name in listed or bool(edition.outline.omitted))

    with at(path), cautions_at(str(path)):
        whole = worded_for(written, edition.system)
    text = without_plates(whole, lambda name: name in edition.outline.omitted, is_absent_table)
    if text != whole and not is_shipped:
        caution(f"{path}: left out what it says of plates or tables that are not in this book")
    return text


def with_tables_in_order(edition: "Edition") -> "Edition":
    """Each chapter's numbers go first to the tables that its text refers to, and then to the rest."""
    return replace(edition, parts=[_in_order(part, edition) for part in edition.parts])


def _in_order(part: "Part", edition: "Edition") -> "Part":
    if len(part.tables) < 2:
        return part
    with at(part.chapter.place):
        cited = tables_cited(text_of(part.chapter, edition))
    numbers, tables = zip(*part.tables, strict=True)
    in_order = sorted(tables, key=lambda table: cited.index(table.name) if table.name in cited else len(cited))
    return part._replace(tables=list(zip(numbers, in_order, strict=True)))
