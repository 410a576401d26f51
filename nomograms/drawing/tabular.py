"""Setting a table, with rules above and below in the manner of a printed book."""

import math
import re
from collections.abc import Collection, Sequence
from itertools import accumulate

from nomograms.drawing.marks import Box, Group, gap, rule, stack
from nomograms.drawing.text import FLUSH_LEFT, FLUSH_RIGHT, Span, paragraph, wrapped
from nomograms.drawing.theme import Style, Theme

# In ems.
GUTTER = 0.9  # between columns, at the least
BELOW_ROW, ABOVE_GROUP = 0.1, 0.4

NUMBER = re.compile(r"[−-]?[\d,]+(\.\d+|[¼½¾⅛⅜⅝⅞])?")  # and what follows its units
NEW_LINE = "\N{LINE SEPARATOR}"  # in a head

# In mm.
ABOVE_TOP_RULE, ABOVE_HEAD_RULE, ABOVE_FOOT_RULE = 0.2, 0.4, 0.5
BELOW_RULE = 0.8
ROUNDING = 1e-4  # so that a cell which just fits is not wrapped


def least_widths(heads: Sequence[str], rows: Sequence[Sequence[str]], style: Style) -> list[float]:
    """Of each column with its gutter, if its heading may wrap but its cells may not."""
    bold = style.set_in("bold")
    return [
        max([*map(bold.width, head.replace(NEW_LINE, " ").split(" ")), *(style.width(cells[j]) for cells in rows)])
        + GUTTER * style.em
        for j, head in enumerate(heads)
    ]


def aligned_widths(heads: Sequence[str], rows: Sequence[Sequence[str]], style: Style) -> list[float]:
    """As `least_widths`, with room for the numbers of each column to stand on their decimal points."""
    widths = []
    for j, least in enumerate(least_widths(heads, rows, style)):
        cells = [own[j] for own in rows]
        padded = [style.width(cell) + pad for cell, pad in zip(cells, _pads(cells, style), strict=True)]
        widths.append(max(least, max(padded, default=0) + GUTTER * style.em))
    return widths


def _pads(cells: Sequence[str], style: Style) -> list[float]:
    """The space after each cell that brings the points of a column into line."""
    tails = [style.width(number[1] or "") if (number := NUMBER.fullmatch(cell)) else None for cell in cells]
    longest = max(filter(None, tails), default=0.0)
    return [0.0 if tail is None else longest - tail for tail in tails]


def table(
    heads: Sequence[str],
    rows: Sequence[Sequence[str]],
    width: float,
    theme: Theme,
    style: Style,
    left_columns: int = 1,
    groups_of: int = 0,
    most_lines: float = math.inf,
    only: range | None = None,
    symbols: Collection[str] = (),
) -> tuple[Box, list[Box], Box]:
    """The head, the rows and the foot, apart so that a page can break between them.

    Numbers stand on their decimal points if there is room for that. Where the columns are too wide, the widest ones
    wrap. A row of more than `most_lines` comes line by line.
    If `only` some rows are wanted, all still count for the widths. Any `symbols` in the heads are set in italics.
    """
    gutter = GUTTER * style.em
    room, needs = width + gutter, aligned_widths(heads, rows, style)  # the last column needs no gutter
    is_aligned = sum(needs) <= room + ROUNDING
    widths = _shared_out(room, needs if is_aligned else least_widths(heads, rows, style))
    pads = {j: _pads([own[j] for own in rows], style) for j in range(left_columns, len(heads)) if is_aligned}

    def set_row(cells: Sequence[str], own: Style, i: int | None = None, most_lines: float = math.inf) -> list[Box]:
        """The row `i`, or else the head."""
        tag = "head" if i is None else f"cell.{i}"
        columns = []
        for j, (cell, room) in enumerate(zip(cells, widths, strict=True)):
            align = FLUSH_LEFT if j < left_columns else FLUSH_RIGHT
            pad = pads[j][i] if j in pads and i is not None else 0
            measure, marked = room - gutter - pad + ROUNDING, symbols if i is None else ()
            lines: list[Box] = []
            for part in cell.split(NEW_LINE):
                lines += _set_cell(part, own, measure, align, marked)
            columns.append(lines)
        count = max(map(len, columns))
        cuts = [slice(n, n + 1) for n in range(count)] if count > most_lines else [slice(None)]
        *upper, last = (_side_by_side([stack(lines[cut]) for lines in columns], widths, width, tag) for cut in cuts)
        return [*upper, last._replace(below=last.below + BELOW_ROW * style.em)]

    body = []
    wanted = range(len(rows)) if only is None else only
    for place, i in enumerate(wanted):
        first, *rest = set_row(rows[i], style, i, most_lines)
        if groups_of and 0 < place < len(wanted) - 1 and place % groups_of == 0:  # a last row is not left alone
            first = stack([gap(height=ABOVE_GROUP * style.em), first])
        body += [first, *rest]
    head = [
        rule(width, theme.frame, ABOVE_TOP_RULE, BELOW_RULE),
        *set_row(heads, style.set_in("bold")),
        rule(width, theme.hairline, ABOVE_HEAD_RULE, BELOW_RULE),
    ]
    return stack(head), body, rule(width, theme.frame, ABOVE_FOOT_RULE, BELOW_RULE)


def _set_cell(words: str, style: Style, width: float, align: float, symbols: Collection[str]) -> Sequence[Box]:
    if not symbols:
        return wrapped(words, style, width, align)
    italic = style.set_in("bold italic")
    spans: list[Span] = [(part, italic if part in symbols else style) for part in re.split(r"(,? )", words)]
    return paragraph(spans, width, style, align)


def _shared_out(room: float, needs: Sequence[float]) -> list[float]:
    """Spare room goes to all columns alike. Where it is short, the narrow keep theirs and the wide share the rest."""
    spare = room - sum(needs)
    if spare >= 0:
        return [each + spare / len(needs) for each in needs]
    fair = max((room - sum(sorted(needs)[:kept])) / (len(needs) - kept) for kept in range(len(needs)))
    return [min(each, fair) for each in needs]


def _side_by_side(cells: Sequence[Box], widths: Sequence[float], width: float, tag: str) -> Box:
    lefts = list(accumulate(widths, initial=0.0))
    marks = [Group(lefts[j], box.marks, f"{tag}.{j}") for j, box in enumerate(cells)]
    return Box(width, 0, max([box.height for box in cells]), marks)
