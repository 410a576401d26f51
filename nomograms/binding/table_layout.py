"""Setting a book's tables: narrow ones side by side or in folds, and wide ones in as many parts as the page needs."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from nomograms.binding import wording
from nomograms.binding.flow import Anchor, Item, Leaf, lines
from nomograms.binding.tables import BookTable
from nomograms.drawing import tabular
from nomograms.drawing.marks import Box, gap, row, stack
from nomograms.drawing.mathtext import with_formulas
from nomograms.drawing.tags import scoped, tagged
from nomograms.drawing.text import paragraph, wrapped
from nomograms.drawing.theme import Theme
from nomograms.errors import InputError

ABOVE_TITLE, BELOW_TABLE = 1.3, 0.6  # ems
BELOW_TITLE = 0.8  # mm
BETWEEN_TABLES = 0.05  # of a line of text, where they stand side by side
MOST_STRETCH = 2.4  # times the width that the columns need, so that the eye can follow a row
LEAST_SHARE = 0.6  # of the width that there is
MOST_COLUMNS_UNSPLIT = 4  # so few are wrapped instead
ROWS_IN_A_GROUP = 5
MOST_ROWS_UNGROUPED = 9
MOST_ROWS_UNBROKEN = 25  # so few stay on one page
LEAST_ROWS_BY_A_BREAK = 2
MOST_LINES_UNBROKEN = 8  # of one row
MOST_FOLDS, LEAST_ROWS_IN_A_FOLD = 3, 3
WIDER_SHARE = 0.6  # of the room, that one of two tables side by side may need
MOST_UNEVEN = 8  # rows by which two tables side by side may differ
MOST_OF_A_PAGE = 0.7  # that tables side by side, or the folds of one, may fill


class Shown(NamedTuple):
    """A table with its number, and the scope for its tags."""

    table: BookTable
    number: int | None
    scope: str


def table_key(number: int) -> str:
    """Of a numbered table's anchor."""
    return f"table-{number}"


def numbered_tables(tables: Sequence[Shown], leaf: Leaf, theme: Theme) -> list[Item]:
    """In their order, as matter that may float on to a later page."""
    items: list[Item] = []
    waiting = list(tables)
    while waiting:
        first = waiting.pop(0)
        if waiting and (own := _paired(first, waiting[0], leaf, theme)):
            waiting.pop(0)
        else:
            own = _folded(first, leaf, theme) or list(table_items(first.table, first.number, leaf, theme, first.scope))
        items += [item._replace(floats=first.scope) for item in own]
    return items


def table_items(table: BookTable, number: int | None, leaf: Leaf, theme: Theme, scope: str) -> Iterator[Item]:
    """A table that is too wide for the page is set in parts, each with the first column and a scope of its own.

    One without a `number` stands in the text: it has no title, and is never split.
    """
    widths = tabular.least_widths(table.heads, table.rows, theme.table)
    parts = _split(widths, leaf.text_width) if number else [list(range(len(widths)))]
    for index, columns in enumerate(parts):
        needed = sum(widths[j] for j in columns)
        room = leaf.text_width if needed > leaf.measure else leaf.measure
        width = min(room, max(MOST_STRETCH * needed, LEAST_SHARE * room))
        part_scope = f"{scope}.{index}"
        title = _title(table, number, width, theme, continued=index > 0)
        head, body, foot = _ruled(table, columns, range(len(table.rows)), width, theme)
        if head.height > leaf.text_height / 2:
            raise InputError("the head of a table would fill half a page; shorten it, or use a larger paper")
        note = _note(table, width, theme) if columns is parts[-1] else []
        items = [
            *title,
            Item(head, keep=True),
            *_rows(body, repeat=scoped(head, part_scope)),
            *_foot([foot, *note], theme),
        ]
        yield from (item._replace(box=scoped(item.box, part_scope), wide=width) for item in items)


def _needed(table: BookTable, theme: Theme) -> float:
    return sum(tabular.least_widths(table.heads, table.rows, theme.table))


def _paired(left: Shown, right: Shown, leaf: Leaf, theme: Theme) -> list[Item]:
    """Two tables side by side, with their heads level. Nothing if they are too wide, too tall or too unlike.

    They spread beyond the running text, if that lets their numbers stand on their decimal points.
    """
    pair, between = (left, right), BETWEEN_TABLES * leaf.measure
    needs = [_needed(each.table, theme) for each in pair]
    room = leaf.measure - between
    is_uneven = abs(len(left.table.rows) - len(right.table.rows)) > MOST_UNEVEN
    if sum(needs) > room or max(needs) > WIDER_SHARE * room or is_uneven:
        return []
    aligned = [sum(tabular.aligned_widths(each.table.heads, each.table.rows, theme.table)) for each in pair]
    if sum(aligned) + between <= leaf.text_width:
        needs, room = aligned, max(room, sum(aligned))
    first_width = min(max(room / 2, needs[0]), room - needs[1])
    widths = (first_width, room - first_width)
    titles = [_title(each.table, each.number, width, theme) for each, width in zip(pair, widths, strict=True)]
    heights = [sum(item.box.height for item in title) for title in titles]
    boxes = []
    for (table, _, scope), width, title, height in zip(pair, widths, titles, heights, strict=True):
        rows = _in_one_piece(*_ruled(table, range(len(table.heads)), range(len(table.rows)), width, theme))
        box = stack(
            [gap(height=max(heights) - height), *(item.box for item in title), rows, *_note(table, width, theme)]
        )
        boxes.append(scoped(box, f"{scope}.0")._replace(width=width + between))
    both = row(boxes)
    if both.height > MOST_OF_A_PAGE * leaf.text_height:
        return []
    items = [titles[0][0], titles[1][0]._replace(before=0), *_foot([both], theme)]
    return [item._replace(wide=room + between) for item in items]


def _folded(shown: Shown, leaf: Leaf, theme: Theme) -> list[Item]:
    """A narrow table in two or three lengths side by side, each with a scope of its own. Nothing if it is not one."""
    table, number, scope = shown
    between, count = BETWEEN_TABLES * leaf.measure, len(table.rows)
    fitting = int((leaf.measure + between) / (_needed(table, theme) + between))
    folds = min(MOST_FOLDS, fitting, count // LEAST_ROWS_IN_A_FOLD)
    if folds > 2 and -count % folds > 1:  # the last would be two rows short
        folds -= 1
    if folds < 2:
        return []
    width, length = (leaf.measure + between) / folds - between, math.ceil(count / folds)
    runs = [range(start, min(start + length, count)) for start in range(0, count, length)]
    parts = [_ruled(table, range(len(table.heads)), run, width, theme) for run in runs]
    depth = max(_in_one_piece(*part).height for part in parts)
    body = row(
        scoped(_in_one_piece(*part, depth), f"{scope}.{index}")._replace(width=width + between)
        for index, part in enumerate(parts)
    )
    if body.height > MOST_OF_A_PAGE * leaf.text_height:
        return []
    title = [item._replace(box=scoped(item.box, f"{scope}.0")) for item in _title(table, number, leaf.measure, theme)]
    note = [scoped(box, f"{scope}.0") for box in _note(table, leaf.measure, theme)]
    return [*title, *_foot([body, *note], theme)]


def _split(widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of each of the fewest even parts that fit. If there are none such, the table stays whole."""
    others = list(range(1, len(widths)))
    if len(widths) > MOST_COLUMNS_UNSPLIT:
        for count in range(1, len(others)):
            parts = [part.tolist() for part in np.array_split(others, count)]
            if all(widths[0] + sum(widths[j] for j in part) <= room for part in parts):
                return [[0, *part] for part in parts]
    return [[0, *others]]


def _title(table: BookTable, number: int | None, width: float, theme: Theme, continued: bool = False) -> list[Item]:
    """The first item has the anchor, and no ink."""
    words, anchor = "", None
    if number and continued:
        words = wording.TABLE_TITLE_CONTINUED.format(number=number, title=table.title)
    elif number:
        words = wording.TABLE_TITLE.format(number=number, title=table.title)
        anchor = Anchor(table_key(number), words, level=1)
    style = theme.body._replace(variant="bold", size=(theme.body.size + theme.table.size) / 2)
    boxes = [tagged(box, "title") for box in wrapped(words, style, width)]
    first, *rest = lines([gap(), *boxes, gap(height=BELOW_TITLE)], ABOVE_TITLE * theme.body.em, keep=True)
    return [first._replace(anchor=anchor), *rest]


def _in_one_piece(head: Box, body: Sequence[Box], foot: Box, least_height: float = 0) -> Box:
    spare = least_height - sum(box.height for box in (head, *body, foot))
    return stack([head, *body, gap(height=max(spare, 0)), foot])


def _ruled(
    table: BookTable, columns: Sequence[int], rows: range, width: float, theme: Theme
) -> tuple[Box, list[Box], Box]:
    """The head, the rows and the closing rule of a part of the table."""
    return tabular.table(
        heads=[table.heads[j] for j in columns],
        rows=[[cells[j] for j in columns] for cells in table.rows],
        width=width,
        theme=theme,
        style=theme.table,
        left_columns=table.left_columns,
        groups_of=ROWS_IN_A_GROUP if len(rows) > MOST_ROWS_UNGROUPED else 0,
        most_lines=MOST_LINES_UNBROKEN,
        only=rows,
        symbols=table.symbols,
    )


def _rows(body: Sequence[Box], repeat: Box) -> Iterator[Item]:
    """A page may break only in a long table, and not near either end of it."""
    long = len(body) > MOST_ROWS_UNBROKEN
    for index, box in enumerate(body):
        may_break_after = long and LEAST_ROWS_BY_A_BREAK <= index < len(body) - LEAST_ROWS_BY_A_BREAK
        yield Item(box, keep=not may_break_after, repeat=repeat)


def _note(table: BookTable, width: float, theme: Theme) -> list[Box]:
    """Only a built-in note has symbols in backticks."""
    style = theme.footer
    spans = with_formulas(table.note, style) if table.coefficients else [(table.note, style)]
    return [tagged(box, "note") for box in paragraph(spans, width, style)]


def _foot(boxes: Sequence[Box], theme: Theme) -> list[Item]:
    """The last of a table, and the space under it."""
    return [*(Item(box, keep=True) for box in boxes), Item(gap(height=BELOW_TABLE * theme.body.em))]
