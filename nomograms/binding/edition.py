"""One edition of a book: its plates, tables and worked problems, built for one set of units and settings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nomograms.binding import wording
from nomograms.binding.citing import with_tables_in_order
from nomograms.binding.outline import Numbered, Outline, Run
from nomograms.binding.shelf import Shelf
from nomograms.binding.spec import Chapter
from nomograms.binding.tables import BookTable, find_table
from nomograms.errors import at, unknown
from nomograms.formulas.units import System
from nomograms.kinds.table import CATALOGUE
from nomograms.problems.working import WorkedProblem
from nomograms.records import record


class Part(NamedTuple):
    """A chapter that is printed, with its plates and its numbered tables."""

    chapter: Chapter
    number: int  # 0 if it has none
    runs: list[Run]
    titles: list[str]  # of all their plates
    tables: list[tuple[int, BookTable]]
    problems: Sequence[WorkedProblem] = ()

    def plates(self) -> Iterator[tuple[str, str, str]]:
        """The title and number of each, and the key of its anchor."""
        numbers = [number for run in self.runs for number in run.numbers]
        return zip(self.titles, numbers, [key for run in self.runs for key in run.keys], strict=True)


@record
class Edition:
    outline: Outline
    parts: list[Part]  # those that are printed

    @property
    def system(self) -> System:
        return self.outline.units or "us"

    def reference(self, name: str) -> tuple[str, str]:
        """'Plate 7' or 'Plates 2–17', and the anchor to link it to, which is empty if its chapter is left out."""
        numbers, key = self._plates_named(name)
        if not any(key in run.keys for part in self.parts for run in part.runs):
            key = ""
        if len(numbers) == 1:
            return wording.PLATE.format(number=numbers[0]), key
        return wording.PLATES.format(first=numbers[0], last=numbers[-1]), key

    def _plates_named(self, name: str) -> tuple[list[str], str]:
        """The numbers of a whole run or of one plate in it, and the anchor of the first."""
        for run in self.outline.runs:
            if name in (run.name, run.template.name):
                return run.numbers, run.keys[0]
            if name in run.ids:
                place = run.ids.index(name)
                return [run.numbers[place]], run.keys[place]
        raise unknown("plate", name, [run.name for run in self.outline.runs], "name one of this book's diagrams")


def edition_of(outline: Outline) -> Edition:
    settings = outline.settings
    parts = [_part(each, outline) for each in outline.printed]
    if outline.examples:
        parts = [_with_problems(part, Shelf(outline)) for part in parts]
    # The file's own settings may be meant for chapters that are left out.
    settings.check(CATALOGUE.relation, excuse_files=outline.is_thin)
    return with_tables_in_order(Edition(outline, parts))


def _part(numbered: Numbered, outline: Outline) -> Part:
    chapter = numbered.chapter
    with at(chapter.place):
        titles = [title for run in numbered.runs for title in outline.titles(run)]
        tables = [
            (n, find_table(name, chapter.file.parent, outline.units, outline.settings)) for n, name in numbered.tables
        ]
    return Part(chapter, numbered.number, numbered.runs, titles, tables)


def _with_problems(part: Part, shelf: Shelf) -> Part:
    with at(part.chapter.place):
        return part._replace(problems=list(shelf.problems(part.chapter.spec.problems, part.chapter.file.parent)))
