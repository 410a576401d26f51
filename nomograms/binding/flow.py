"""Running matter onto pages."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from nomograms.drawing.marks import Box, Lines, Mark, Pen, gap, rule
from nomograms.drawing.paper import page_margin
from nomograms.drawing.text import line, wrapped
from nomograms.drawing.theme import Style, Theme
from nomograms.records import record

# In mm.
LONGEST_LINE = 138.0  # of running text
LEAST_MARGIN = 7
NARROWER_THAN_A_SHEET = 1  # the outer margin, which gives this to the binding
HEADROOM = 6  # above the text, for the running head
BEFORE_LEADER, LEAST_FOR_LEADER = 1.5, 3  # the space after a title, and the room without which it has no leader
ABOVE_CHAPTER_RULE, BELOW_CHAPTER_RULE = 1.5, 3

# In ems.
ABOVE_HEADING, BELOW_HEADING = 1.3, 0.3

INNER_TO_OUTER = 1.55  # the ratio of the margins
CHAPTER_DROP = 0.025  # of the height of the text, left blank over a chapter's head
MOST_KEPT_TOGETHER = 0.8  # of the height of the text
SHORT_PAGE = 0.25  # of that height, for the last page of a run
# In the order of trial: the share of each space that is kept, and the mm that are taken from each line.
TIGHTENINGS = ((0.85, 0.0), (0.7, 0.0), (0.7, 0.1), (0.55, 0.2), (0.45, 0.25))
SHORTENINGS = (0.97, 0.94, 0.91, 0.88, 0.85)  # of the other pages, to give the last one more
PAGE_NUMBER_FIGURES = 5  # the room at the end of a line of contents
LEADER = Pen("#777777", width=0.2, dash=(0.2, 1.1))


@record
class Leaf:
    """The size and margins of a page, in mm. The wider margin is at the binding."""

    width: float
    height: float

    @cached_property
    def outer(self) -> float:
        return max(LEAST_MARGIN, page_margin(self.width, self.height) - NARROWER_THAN_A_SHEET)

    @cached_property
    def inner(self) -> float:
        return self.outer * INNER_TO_OUTER

    @cached_property
    def text_width(self) -> float:
        return self.width - self.inner - self.outer

    @cached_property
    def text_height(self) -> float:
        return self.height - 2 * self.outer - HEADROOM

    @cached_property
    def measure(self) -> float:
        """The length of a line of running text."""
        return min(self.text_width, LONGEST_LINE)

    def left(self, page_number: int) -> float:
        return self.inner if is_right_hand(page_number) else self.outer


def is_right_hand(page_number: int) -> bool:
    return page_number % 2 == 1


class Anchor(NamedTuple):
    """A place that links lead to; one with a title is also a bookmark."""

    key: str
    title: str = ""
    level: int = 0


class Item(NamedTuple):
    """A line, or something that cannot be split."""

    box: Box
    before: float = 0  # space, which is dropped at the head of a page
    keep: bool = False  # with the next
    wide: float = 0  # the width to centre on, if not that of running text
    anchor: Anchor | None = None
    page_of: tuple[str, Style] | None = None  # the anchor whose page number closes the line
    repeat: Box | None = None  # the head of its table, should it start a page
    floats: str = ""  # names the matter, such as a table, that it is part of and that later text may pass


Placed = list[tuple[Item, float]]  # the items of a page, each with its depth below the top of the text


@dataclass
class Page:
    """`draw` takes the page number of every anchor. Its marks stand on the lower left corner of the text area."""

    draw: Callable[[Mapping[str, int]], Sequence[Mark]]
    running_head: str
    anchors: list[Anchor] = field(default_factory=list)
    edge: Callable[[int], Sequence[Mark]] = lambda number: ()  # what stands in its outer margin, by its number


def lines(boxes: Sequence[Box], before: float = 0, keep: bool = False) -> list[Item]:
    """A paragraph that leaves no lone line at the head or foot of a page."""
    items = []
    for index, box in enumerate(boxes):
        first, to_come = index == 0, len(boxes) - 1 - index
        would_leave_one = (first and to_come > 0) or to_come == 1
        items.append(Item(box, before=before if first else 0, keep=keep or would_leave_one))
    return items


def entry(
    label: str, title: str, key: str, indent: float, width: float, style: Style, before: float = 0, keep: bool = False
) -> list[Item]:
    """A line of a table of contents, with a leader to its page number."""
    room = width - indent - style.width("0" * PAGE_NUMBER_FIGURES)
    boxes = [box.indented(indent) for box in wrapped(title, style, room)] or [gap()]
    last = boxes[-1]
    if last.width + LEAST_FOR_LEADER < indent + room:
        leader = Lines([[last.width + BEFORE_LEADER, indent + room + style.width("0")]], LEADER)
        boxes[-1] = last._replace(marks=[*last.marks, leader])
    boxes[0] = boxes[0]._replace(marks=[*line(label, style).marks, *boxes[0].marks])
    items = lines([box._replace(width=width).linked(key) for box in boxes], before, keep=True)
    return [*items[:-1], items[-1]._replace(page_of=(key, style), keep=keep)]


def heading(words: str, style: Style, width: float, anchor: Anchor | None = None) -> list[Item]:
    boxes = [*wrapped(words, style, width), gap(height=BELOW_HEADING * style.em)]
    first, *rest = lines(boxes, ABOVE_HEADING * style.em, keep=True)
    return [first._replace(anchor=anchor), *rest]


def opening(label: str, title: str, anchor: Anchor, leaf: Leaf, theme: Theme) -> list[Item]:
    """The head of a chapter."""
    boxes = [
        gap(height=CHAPTER_DROP * leaf.text_height),
        *wrapped(label, theme.heading._replace(variant="italic", colour=theme.accent), leaf.measure),
        *wrapped(title, theme.chapter, leaf.measure),
        rule(leaf.measure, theme.frame, ABOVE_CHAPTER_RULE, BELOW_CHAPTER_RULE),
    ]
    first, *rest = lines(boxes, keep=True)
    return [first._replace(anchor=anchor), *rest]


def paginate(items: Iterable[Item], leaf: Leaf, running_head: str) -> list[Page]:
    """Fill one page after another. What is kept together moves to the next page whole.

    A short last page is pulled back by setting the rest tighter, or else is given some more lines.
    """
    items = list(items)
    pages = _filled(items, leaf.text_height)
    if len(pages) > 1 and _depth(pages[-1]) < SHORT_PAGE * leaf.text_height:
        pages = _pulled_back(items, leaf.text_height, len(pages)) or _made_up(items, leaf.text_height, pages)
    return [_page(placed, leaf, running_head) for placed in pages]


def _pulled_back(items: Sequence[Item], height: float, count: int) -> list[Placed] | None:
    """On fewer pages than `count`, if that can be done."""
    for share, less in TIGHTENINGS:
        pages = _filled([_tightened(item, share, less) for item in items], height)
        if len(pages) < count:
            return pages
    return None


def _tightened(item: Item, share: float, less: float) -> Item:
    box = item.box._replace(below=item.box.below - min(less, item.box.below))
    return item._replace(box=box, before=share * item.before)


def _made_up(items: Sequence[Item], height: float, pages: list[Placed]) -> list[Placed]:
    """On as many pages, with the least change that leaves the last one no longer short, or else the least short."""
    trials = (_filled(items, share * height) for share in SHORTENINGS)
    as_many = [pages, *(each for each in trials if len(each) == len(pages))]
    return max(as_many, key=lambda each: min(_depth(each[-1]), SHORT_PAGE * height))


def _depth(placed: Placed) -> float:
    return placed[-1][1] + placed[-1][0].box.height if placed else 0


def _filled(items: Sequence[Item], height: float) -> list[Placed]:
    filler = _Filler(height)
    for floats, run in groupby(items, lambda item: item.floats):
        if floats:
            filler.add_floating(list(run))
        else:
            for group in _kept_together(run, height):
                filler.add_text(group)
    filler.set_all_waiting()
    return [placed for placed in filler.pages if placed]


class _Filler:
    """Floating matter that does not fit waits for the head of the next page, and the text runs on past it."""

    def __init__(self, height: float) -> None:
        self.height = height
        self.pages: list[Placed] = [[]]
        self.waiting: list[list[Item]] = []

    def fits(self, items: Sequence[Item]) -> bool:
        needed = sum(item.before + item.box.height for item in items)
        return not self.pages[-1] or _depth(self.pages[-1]) + needed <= self.height

    def may_start(self, floating: Sequence[Item]) -> bool:
        """What is taller than a page must break anyway, and starts where there is room for its first piece."""
        is_tall = sum(item.before + item.box.height for item in floating) > self.height
        return self.fits(_kept_together(floating, self.height)[0] if is_tall else floating)

    def add_floating(self, floating: list[Item]) -> None:
        self.waiting.append(floating)
        if len(self.waiting) == 1:
            self.set_waiting()

    def add_text(self, group: list[Item]) -> None:
        while self.waiting and not self.fits(group):
            self.pages.append([])
            self.set_waiting()
        self.place(group)

    def set_waiting(self) -> None:
        """As much of it as this page has room for."""
        while self.waiting and self.may_start(self.waiting[0]):
            for group in _kept_together(self.waiting.pop(0), self.height):
                self.place(group)

    def set_all_waiting(self) -> None:
        while self.waiting:
            self.pages.append([])
            self.set_waiting()

    def place(self, group: list[Item]) -> None:
        if not self.fits(group):
            self.pages.append([])
            if table_head := group[0].repeat:
                group = [Item(table_head, wide=group[0].wide), *group]
        for item in group:
            page = self.pages[-1]
            page.append((item, _depth(page) + item.before if page else 0))


def _kept_together(items: Iterable[Item], page_height: float) -> list[list[Item]]:
    groups: list[list[Item]] = []
    height = 0.0
    for item in items:
        height += item.before + item.box.height
        if groups and groups[-1][-1].keep and height < MOST_KEPT_TOGETHER * page_height:
            groups[-1].append(item)
        else:
            groups.append([item])
            height = item.before + item.box.height
    return groups


def _page(placed: Placed, leaf: Leaf, running_head: str) -> Page:
    def draw(pages: Mapping[str, int]) -> list[Mark]:
        marks: list[Mark] = []
        for item, depth in placed:
            top_left = complex((leaf.text_width - (item.wide or leaf.measure)) / 2, leaf.text_height - depth)
            marks.append(item.box.hung(top_left))
            if item.page_of:
                key, style = item.page_of
                number = line(str(pages[key]), style)
                marks.append(number.at(top_left + complex(item.box.width - number.width, -item.box.above)))
        return marks

    return Page(draw, running_head, [item.anchor for item, _ in placed if item.anchor])
