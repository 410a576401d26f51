"""The outline of a book: which chapters, plates and tables it holds, and their numbers. No plate is built for it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import field
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from nomograms.binding.spec import Chapter, EntrySpec, Manuscript, slug, with_only_plates
from nomograms.cautions import caution
from nomograms.charts.plate import Plate
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings, meaning_among
from nomograms.charts.templates.sizing import NoSizeError, stocked
from nomograms.charts.templates.spec import MOST_PLATES
from nomograms.charts.templates.template import Template
from nomograms.drawing.fonts import Face, own_face
from nomograms.errors import InputError, at, unknown
from nomograms.files.shipped import names_a_file
from nomograms.formulas.by_size import SERIES, SIZE, SIZES, is_word
from nomograms.formulas.units import System
from nomograms.hydraulics import RELATIONS
from nomograms.kinds.table import load
from nomograms.records import record


class Run(NamedTuple):
    """The plates of one entry in a chapter."""

    name: str
    template: Template
    ids: list[str]
    numbers: list[str]
    keys: list[str]  # of their anchors

    @property
    def names(self) -> list[str]:
        """All by which a chapter's text may refer to it, or to one of its plates."""
        return [self.name, self.template.name, *self.ids]


class Numbered(NamedTuple):
    """A chapter, printed or not, with the numbers that it has in the whole book."""

    chapter: Chapter
    number: int  # 0 if it has none
    runs: list[Run]
    tables: list[tuple[int, str]]  # the number and name of each


@record
class Outline:
    manuscript: Manuscript
    units: System | None  # if any were asked for
    font: Face | None
    settings: Settings
    examples: bool
    printed: list[Numbered]
    runs: list[Run]  # of every chapter, so that a thin book keeps the whole one's numbers
    omitted: Collection[str]  # the names of plates that it is without, and of which its text must not speak
    is_thin: bool  # some chapters or plates were picked
    _plates: dict[str, list[Plate]] = field(default_factory=dict)

    def plates(self, run: Run) -> list[Plate]:
        """They are built when they are first wanted, in whichever process that is."""
        if not self.is_built(run):
            self._plates[run.keys[0]] = run.template.plates(Request(self.settings, self.examples))
        return self._plates[run.keys[0]]

    def is_built(self, run: Run) -> bool:
        return run.keys[0] in self._plates

    def titles(self, run: Run) -> list[str]:
        """Of its plates. Built-in ones that no setting reaches have nothing to warn of, and need not be built yet."""
        template = run.template
        if template.shipped and template.spec.relation and not self.settings.typed:
            return [template.title(entry) for _, entry in template.each()]
        return [plate.title for plate in self.plates(run)]

    def anchors(self) -> Iterator[tuple[str, Run]]:
        """The key of each plate that is printed."""
        return ((key, run) for chapter in self.printed for run in chapter.runs for key in run.keys)


def outline_of(
    manuscript: Manuscript,
    units: System | None,
    typed: Mapping[str, Any],
    only: Sequence[str],
    examples: bool,
    plates: Sequence[str] = (),
) -> Outline:
    """`typed` are the settings for this printing, and `only` names its chapters, if not all are wanted.

    If any `plates` are named, the book is those and the chapters that are named, and is numbered afresh.
    """
    asked = units or manuscript.spec.units
    wanted = _chosen(manuscript.chapters, only)
    omitted: set[str] = set()
    if plates:
        omitted = {name for chapter in manuscript.chapters for name in _names_in(chapter, asked)} if only else set()
        manuscript = with_only_plates(manuscript, [manuscript.chapters[n] for n in sorted(wanted) if only], plates)
        wanted = set(range(len(manuscript.chapters)))
    whole = _numbered(manuscript.chapters, _PlateCounter(asked))
    settings = _settings(manuscript, typed, [run.template for each in whole for run in each.runs])
    counter = _PlateCounter(asked, settings, insisted=plates)
    is_for_some_sizes = any(is_word(key.rpartition(".")[2], word) for key in settings.typed for word in (SERIES, SIZES))
    chapters = _numbered(manuscript.chapters, counter) if is_for_some_sizes else whole
    if is_for_some_sizes or plates:
        omitted |= {name for each in whole for run in each.runs for name in run.names}
        omitted -= {name for index in wanted for run in chapters[index].runs for name in run.names}
    printed, runs = [chapters[index] for index in sorted(wanted)], [run for each in chapters for run in each.runs]
    with at(manuscript.path):
        font = own_face(Path(manuscript.spec.font)) if manuscript.spec.font else None
    return Outline(manuscript, asked, font, settings, examples, printed, runs, omitted, bool(only or plates))


def _names_in(chapter: Chapter, units: System | None) -> list[str]:
    return [name for run in _numbered([chapter], _PlateCounter(units))[0].runs for name in run.names]


def _settings(manuscript: Manuscript, typed: Mapping[str, Any], templates: Sequence[Template]) -> Settings:
    """What is typed stands over what the book's files set."""
    inherited = {key: each for key, each in manuscript.settings.items() if key not in typed}
    return Settings(
        {key: value for key, (value, _) in inherited.items()} | dict(typed),
        in_book=True,
        places={key: str(path) for key, (_, path) in inherited.items()},
        own_system=manuscript.spec.units,
        meanings=_meanings([*inherited, *typed], templates),
    )


def _meanings(keys: Sequence[str], templates: Sequence[Template]) -> dict[str, str]:
    """The name of a built-in variable is never taken for the symbol of another."""
    built_in = {name for relation in RELATIONS.values() for name in relation.by_name}
    meanings = {}
    for key in keys:
        if "." not in key and key not in built_in and not is_word(key, SIZE):
            relations = [each.relation for each in templates if each.spec.relation or each.spec.formula]
            with at(f"set {key}"):
                meanings[key] = meaning_among(key, dict.fromkeys(relations) or RELATIONS.values())
    return meanings


def _chosen(chapters: Sequence[Chapter], only: Sequence[str]) -> set[int]:
    """The places of the chapters that are named by id, title or number; or of all, if none is."""
    if not only:
        return set(range(len(chapters)))
    places: dict[str, int] = {}
    numbers = count(1)
    for place, chapter in enumerate(chapters):
        places[chapter.id] = places[slug(chapter.spec.title)] = place
        if chapter.spec.numbered:
            places[str(next(numbers))] = place
    for name in only:
        if slug(name) not in places:
            raise unknown("chapter", name, [chapter.id for chapter in chapters])
    return {places[slug(name)] for name in only}


def _numbered(chapters: Sequence[Chapter], plates: "_PlateCounter") -> list[Numbered]:
    """Chapters, plates and tables are each counted through the whole book."""
    chapter_numbers, table_numbers = count(1), count(1)
    numbered = []
    for chapter in chapters:
        number = next(chapter_numbers) if chapter.spec.numbered else 0
        with at(chapter.place):
            runs = [run for entry in chapter.spec.diagrams if (run := plates.run(entry, chapter.file.parent))]
        tables = [(next(table_numbers), name) for name in chapter.spec.tables]
        numbered.append(Numbered(chapter, number, runs, tables))
    return numbered


class _PlateCounter:
    """Gives out the numbers and anchors of a book's plates, one entry after another."""

    def __init__(self, units: System | None, settings: Settings | None = None, insisted: Collection[str] = ()) -> None:
        """With `settings`, an entry that is for none of their sizes is left out, unless it is `insisted` on."""
        self.units, self.settings, self.insisted = units, settings, insisted
        self.templates: dict[tuple[str, Path | None], tuple[Template, list[str]]] = {}
        self.highest = 0  # of the numbers so far
        self.total = 0  # of the plates so far

    def run(self, entry: EntrySpec, folder: Path) -> Run | None:
        try:
            template, ids = self._template(entry.id, folder)
        except NoSizeError as fault:
            if entry.id in self.insisted:
                raise InputError(str(fault)) from None
            if names_a_file(entry.id):
                caution(f"left out {fault}")
            return None
        keys = [f"plate-{self.total + n}" for n in range(len(ids))]
        self.total += len(ids)
        if self.total > MOST_PLATES:
            raise InputError(f"the book has more than {MOST_PLATES} plates, which is the limit; make it two books")
        return Run(entry.id, template, ids, self._numbers(entry.number, len(ids)), keys)

    def _template(self, name: str, folder: Path) -> tuple[Template, list[str]]:
        """With the ids of its plates. It is read once, however often it is listed."""
        key = (name, folder if names_a_file(name) else None)
        if key not in self.templates:
            template = load(name, self.units, folder)
            template = stocked(template, self.settings) if self.settings else template
            self.templates[key] = (template, [id_ for id_, _ in template.each()])
        return self.templates[key]

    def _numbers(self, own: list[str], plates: int) -> list[str]:
        """A plate without a number of its own, such as '12a', takes the next after the highest so far."""
        numbers = own[:plates]
        for number in numbers:
            if digits := re.match("[0-9]+", number):
                self.highest = max(self.highest, int(digits[0]))
        while len(numbers) < plates:
            self.highest += 1
            numbers.append(str(self.highest))
        return numbers
