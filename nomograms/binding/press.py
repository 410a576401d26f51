"""Pages to a PDF: running heads, bookmarks, and imposition for a booklet."""

import io
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from nomograms.binding import wording
from nomograms.binding.flow import HEADROOM, Leaf, Page, is_right_hand
from nomograms.drawing.marks import Mark
from nomograms.drawing.text import line, shortened
from nomograms.drawing.theme import Theme
from nomograms.painters.pdf import Painting, document, end_page, lay_on, painting_of, start_page

Progress = Callable[[int, int], None]  # pages done, of how many
PAGES_TO_A_SHEET = 4  # of a booklet
HEAD_INDENT = 9  # mm from the outer edge of the text to the running head, which leaves room for the page number
HEAD_SHORTER_BY = 14  # mm, at the least, than the text is wide


def booklet_order(count: int) -> list[tuple[int, int]]:
    """The page numbers on the left and right of each side, for sheets that are nested, folded once and stapled."""
    last = math.ceil(count / PAGES_TO_A_SHEET) * PAGES_TO_A_SHEET
    sides = []
    for early in range(1, last // 2 + 1):
        late = last + 1 - early
        sides.append((late, early) if is_right_hand(early) else (early, late))
    return sides


def page_numbers(pages: Sequence[Page]) -> dict[str, int]:
    """By the key of each anchor."""
    return {anchor.key: number for number, page in enumerate(pages, 1) for anchor in page.anchors}


def book_pdf(
    pages: Sequence[Page],
    plates: Mapping[str, Callable[[], Painting]],
    leaf: Leaf,
    theme: Theme,
    about: tuple[str, str, str],
    booklet: bool,
    progress: Progress | None,
) -> bytes:
    """`plates` paint their own pages, by the keys of their anchors. `about` is the title, subject and author."""
    title, subject, author = about
    numbers = page_numbers(pages)
    sides: Sequence[tuple[int, ...]] = (
        booklet_order(len(pages)) if booklet else [(n,) for n in range(1, len(pages) + 1)]
    )
    file = io.BytesIO()
    with document(file, title, subject, author) as canvas:
        for done, side in enumerate(sides, 1):
            start_page(canvas, leaf.width * len(side), leaf.height)
            for place, number in enumerate(side):
                if number > len(pages):  # a blank that fills out a booklet
                    continue
                page = pages[number - 1]
                marks = [*page.draw(numbers), *page.edge(number), *_running_head(page, number, title, leaf, theme)]
                corner = complex(place * leaf.width + leaf.left(number), leaf.outer)
                painted = [plates[anchor.key]() for anchor in page.anchors if anchor.key in plates]
                lay_on(canvas, [*painted, painting_of(marks)], corner, links=not booklet)
                for anchor in page.anchors:
                    canvas.bookmarkPage(anchor.key)
            end_page(canvas)
            if progress:
                progress(done, len(sides))
        _add_bookmarks(canvas, pages)
    return file.getvalue()


def _running_head(page: Page, number: int, book_title: str, leaf: Leaf, theme: Theme) -> list[Mark]:
    """The number at the outer corner, and the book's title on a left-hand page or the chapter's on a right."""
    if not page.running_head:
        return []
    style, width = theme.running_head, leaf.text_width
    folio = line(str(number), style._replace(variant="bold", colour=theme.body.colour))
    title = page.running_head if is_right_hand(number) else book_title
    words = line(shortened(title, style, width - HEAD_SHORTER_BY), style)
    baseline = 1j * (leaf.text_height + HEADROOM - folio.above)
    if is_right_hand(number):
        return [folio.at(baseline + width - folio.width), words.at(baseline + width - HEAD_INDENT - words.width)]
    return [folio.at(baseline), words.at(baseline + HEAD_INDENT)]


def _add_bookmarks(canvas: Any, pages: Sequence[Page]) -> None:
    for page in pages:
        for anchor in page.anchors:
            title = anchor.title or wording.UNTITLED_BOOKMARK
            canvas.addOutlineEntry(title, anchor.key, anchor.level, closed=anchor.level == 0)
    canvas.showOutline()
