"""The pages of an edition, in order. The page of a plate is left empty, since any process may lay it out."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from nomograms import hydraulics
from nomograms.binding import wording
from nomograms.binding.cover import cover_items
from nomograms.binding.edition import Edition, Part
from nomograms.binding.flow import Anchor, Item, Leaf, Page, entry, heading, lines, opening, paginate
from nomograms.binding.index import index_items
from nomograms.binding.matter import text_and_tables
from nomograms.binding.problem_layout import ProblemSetter
from nomograms.binding.prose import Context
from nomograms.binding.table_layout import table_key
from nomograms.binding.tables import BookTable, for_values
from nomograms.binding.tabs import FEWEST_CHAPTERS, Tab, tab_marks
from nomograms.cautions import caution
from nomograms.charts.omissions import warnings_of
from nomograms.charts.plate import Plate
from nomograms.charts.sheet import Sheet, lay_out
from nomograms.charts.templates.request import Request
from nomograms.drawing.marks import Box
from nomograms.drawing.tags import scoped
from nomograms.drawing.text import wrapped
from nomograms.drawing.theme import NARROW, theme_for
from nomograms.errors import at
from nomograms.files.shipped import names_a_file
from nomograms.formulas.relation import Relation
from nomograms.kinds.table import load
from nomograms.problems import wording as problem_wording
from nomograms.problems.working import SetProblem, WorkedProblem

FIGURE_OF_WIDTH, FIGURE_OF_PAGE = 0.8, 0.29  # a figure's height, at most, as a share of its width and of the page
LEAST_FIGURE_HEIGHT = 70  # mm
ABOVE_CHAPTER_ENTRY = 2.4  # mm, in the contents
CHAPTER_NUMBER_ROOM, PROBLEM_NUMBER_ROOM = "0000", "00.00"  # as wide as a number and the space after it
Exhibit = Sheet | BookTable | Relation | SetProblem  # a figure, table, formula or worked problem in a chapter


class Compositor:
    """Sets one edition on one size of paper."""

    def __init__(
        self, edition: Edition, leaf: Leaf, grey: bool, before_a_figure: Callable[[Plate], None] = lambda plate: None
    ) -> None:
        self.edition, self.leaf, self.grey, self.before_a_figure = edition, leaf, grey, before_a_figure
        self.theme = theme_for(leaf.text_width < NARROW, grey, edition.outline.font)
        self.exhibits: dict[str, Exhibit] = {}  # by the scope of their tags

    def exhibit(self, shown: Exhibit) -> str:
        """Note what a chapter shows, and give the scope for its tags."""
        scope = f"exhibit-{len(self.exhibits)}"
        self.exhibits[scope] = shown
        return scope

    def pages(self) -> list[Page]:
        path = self.edition.outline.manuscript.path
        with at(path):
            cover = paginate(self.cover(), self.leaf, running_head="")
        chapters = [self.with_tab(page, part) for part in self.edition.parts for page in self.chapter(part)]
        with at(path):
            contents = paginate(self.contents(), self.leaf, wording.CONTENTS)
            index = paginate(self.index(), self.leaf, wording.INDEX)
        return [*cover, *contents, *chapters, *index]

    def with_tab(self, page: Page, part: Part) -> Page:
        numbers = [each.number for each in self.edition.parts if each.number]
        if not part.number or len(numbers) < FEWEST_CHAPTERS:
            return page
        tab = Tab(str(part.number), numbers.index(part.number), len(numbers))
        return replace(page, edge=lambda number: tab_marks(tab, number, self.leaf, self.theme, self.grey))

    def cover(self) -> list[Item]:
        edition = self.edition
        spec = edition.outline.manuscript.spec.model_copy(update={"title": edition.outline.manuscript.title})
        return cover_items(spec, edition.system, edition.outline.settings.typed, self.leaf, self.theme)

    def contents(self) -> Iterator[Item]:
        leaf, theme = self.leaf, self.theme
        bold, indent = theme.body.set_in("bold"), theme.body.width(CHAPTER_NUMBER_ROOM)

        def chapter_entry(number: str, title: str, key: str, keep: bool) -> list[Item]:
            return entry(number, title, key, indent, leaf.measure, bold, before=ABOVE_CHAPTER_ENTRY, keep=keep)

        yield from opening("", wording.CONTENTS, Anchor("contents", wording.CONTENTS), leaf, theme)
        for part in self.edition.parts:
            listed = list(self.list_of_tables_and_plates(part, indent))
            number = str(part.number) if part.number else ""
            yield from chapter_entry(number, part.chapter.spec.title, self.chapter_key(part), keep=bool(listed))
            yield from listed
        if any(part.runs for part in self.edition.parts):
            yield from chapter_entry("", wording.INDEX, "index", keep=False)

    def list_of_tables_and_plates(self, part: Part, indent: float) -> Iterator[Item]:
        style = self.theme.table
        tables = [(wording.TABLE.format(number=n), table.title, table_key(n)) for n, table in part.tables]
        plates = [(wording.PLATE.format(number=n), title, key) for title, n, key in part.plates()]
        problems = [(problem_wording.PROBLEM.format(number=n), each.title, key) for each, n, key in self.problems(part)]
        listed = tables + plates + problems
        labels = [problem_wording.PROBLEM.format(number=PROBLEM_NUMBER_ROOM), *(f"{label}00" for label, _, _ in listed)]
        hang = max(map(style.width, labels))  # which leaves the width of two figures after the longest
        for label, title, key in listed:
            for item in entry(label, title, key, hang, self.leaf.measure - indent, style):
                yield item._replace(box=item.box.indented(indent))

    def chapter_key(self, part: Part) -> str:
        return f"chapter-{self.edition.parts.index(part)}"

    def chapter(self, part: Part) -> list[Page]:
        edition = self.edition
        context = Context(
            self.leaf, self.theme, edition.system, edition.reference, self.figure, self.relation, self.exhibit
        )
        with at(part.chapter.place):
            items = [*self.chapter_head(part), *self.in_this_chapter(part), *text_and_tables(part, edition, context)]
            problems = [item for each in self.problems(part) for item in self.problem(*each)]
        title = part.chapter.spec.title
        if not part.runs:
            return paginate([*items, *problems], self.leaf, title)
        return [*paginate(items, self.leaf, title), *self.chapter_plates(part), *paginate(problems, self.leaf, title)]

    def problems(self, part: Part) -> Iterator[tuple[WorkedProblem, str, str]]:
        """Each with its number and the key of its anchor."""
        for count, problem in enumerate(part.problems, 1):
            in_chapter = problem_wording.NUMBER_IN_CHAPTER.format(chapter=part.number, number=count)
            yield problem, in_chapter if part.number else str(count), f"{self.chapter_key(part)}-problem-{count}"

    def problem(self, problem: WorkedProblem, number: str, key: str) -> list[Item]:
        setter = ProblemSetter(problem, self.leaf, self.theme, self.bare_figure)
        with at(problem.id):
            return setter.items(number, key, self.exhibit(setter.exhibit))

    def chapter_head(self, part: Part) -> list[Item]:
        title = part.chapter.spec.title
        label = wording.CHAPTER.format(number=part.number) if part.number else ""
        return opening(label, title, Anchor(self.chapter_key(part), title), self.leaf, self.theme)

    def in_this_chapter(self, part: Part) -> list[Item]:
        """For plates that have no text, a list of what is in the chapter."""
        if part.chapter.spec.text or not part.runs:
            return []
        listed = self.list_of_tables_and_plates(part, indent=0)
        return [*heading(wording.IN_THIS_CHAPTER, self.theme.heading, self.leaf.measure), *listed]

    def chapter_plates(self, part: Part) -> Iterator[Page]:
        for title, number, key in part.plates():
            bookmark = Anchor(key, wording.PLATE_BOOKMARK.format(number=number, title=title), level=1)
            yield Page(lambda numbers: (), part.chapter.spec.title, [bookmark])

    def relation(self, name: str) -> Relation:
        """A built-in one, or that of a diagram's file."""
        folder = self.edition.outline.manuscript.path.parent
        return load(name, None, folder).relation if names_a_file(name) else hydraulics.relation(name)

    def figure(self, name: str) -> tuple[Box, str]:
        """A bare diagram among the text, and a caption that tells of any setting which has changed it.

        A user's file keeps its own units unless the book names others.
        """
        units = self.edition.outline.units if names_a_file(name) else self.edition.system
        template = load(name, units, self.edition.outline.manuscript.path.parent)
        width = self.leaf.measure
        height = min(FIGURE_OF_WIDTH * width, FIGURE_OF_PAGE * self.leaf.text_height)
        height = max(height, min(LEAST_FIGURE_HEIGHT, self.leaf.text_height))
        plate = template.plates(Request(self.edition.outline.settings))[0]
        sheet = self.bare_sheet(plate, width, height)
        for words in warnings_of(sheet):
            caution(f"as a figure, {words}")
        return self.exhibited(sheet), for_values(each for each in plate.conditions if each.changed)

    def bare_figure(self, plate: Plate, width: float, height: float) -> Box:
        """For a step of a problem, which needs no curves but those of its own reading."""
        return self.exhibited(self.bare_sheet(plate, width, height))

    def bare_sheet(self, plate: Plate, width: float, height: float) -> Sheet:
        self.before_a_figure(plate)
        own = replace(plate, font=plate.font or self.edition.outline.font)
        return lay_out(own, width, height, grey=self.grey, bare=True)

    def exhibited(self, sheet: Sheet) -> Box:
        return scoped(Box(sheet.drawing.width, sheet.drawing.height, 0, sheet.drawing.marks), self.exhibit(sheet))

    def index(self) -> Iterator[Item]:
        leaf, theme = self.leaf, self.theme
        parts = [part for part in self.edition.parts if part.runs]
        if parts:
            yield from opening("", wording.INDEX, Anchor("index", wording.INDEX), leaf, theme)
            yield from lines(wrapped(wording.HOW_TO_USE_INDEX, theme.body, leaf.measure))
        for part in parts:
            yield from index_items(part.chapter.spec.title, part.runs, self.edition.outline, leaf.measure, theme)
