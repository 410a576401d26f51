"""The tables of a book: computed cells go back into their relation, and coefficients are held to their data."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from nomograms.binding import wording
from nomograms.binding.tables import BookTable, figures_in
from nomograms.charts.plate import ENTERED
from nomograms.charts.proof.cells import read_cells
from nomograms.charts.proof.finding import Finding, MisprintError
from nomograms.charts.proof.ink import PageInk
from nomograms.charts.proof.reading import SLACK, Reading, folded, number_in, reading_of, same
from nomograms.charts.proof.sums import put_back
from nomograms.charts.proof.words import compare_words
from nomograms.hydraulics.printed_tables import PrintedColumn, printed_columns
from nomograms.tabulation.computing import Column

_OUT_OF_RANGE = re.compile("(.*)".join(map(re.escape, wording.OUT_OF_RANGE.split("{value}"))))
Rows = list[list[str]]
TablePart = Sequence[PageInk]  # some of the columns, always with the first, on each page that they run over


def check_table(table: BookTable, parts: Sequence[TablePart]) -> Iterator[Finding]:
    parts = _unfolded(parts)
    heads, *rows = _joined(table, parts)
    for meant, read in zip(table.heads, heads, strict=True):
        yield from compare_words("cells", "the head of a column", meant, read)
    note = table.note.replace("`", "") if table.coefficients else table.note
    yield from compare_words("words", "the note", note, "".join(ink.text("note") for ink in parts[-1]))
    if folded(table.title) not in folded("".join(ink.text("title") for ink in parts[0])):
        yield Finding("title", f"the title should read '{table.title}'")
    if table.columns:
        yield from _check_computed(table, heads, rows)
        return
    if table.coefficients and (
        faults := list(_check_coefficients(printed_columns(table.coefficients, table.system), rows))
    ):
        yield from faults
        return
    for meant_row, read_row in zip(table.rows, rows, strict=True):
        for meant, read in zip(meant_row, read_row, strict=True):
            yield from compare_words("cells", "a cell", meant, read)


def _unfolded(parts: Sequence[TablePart]) -> Sequence[TablePart]:
    """The folds of a narrow table have no row in common, and are read as the pages of one part."""
    rows = [row for part in parts for row in {row for ink in part for row in read_cells(ink).rows}]
    return [[ink for part in parts for ink in part]] if len(set(rows)) == len(rows) else parts


def _joined(table: BookTable, parts: Sequence[TablePart]) -> Rows:
    """The heads and then the rows, with the parts side by side again."""
    width = len(table.heads) if len(parts) == 1 else 0
    whole, *others = (_read_part(part, len(table.rows), width) for part in parts)
    for other in others:
        for row, (first, *rest) in zip(whole, other, strict=True):
            if not same(first, row[0]):
                raise MisprintError("cells", f"the row '{row[0]}' is continued as '{first}'")
            row += rest
    if len(whole[0]) != len(table.heads):
        raise MisprintError("cells", f"the table has {len(whole[0])} columns in place of {len(table.heads)}")
    return whole


def _read_part(part: TablePart, count: int, least_width: int) -> Rows:
    pages = [cells for cells in map(read_cells, part) if cells.heads or cells.rows]
    heads = pages[0].heads if pages else {}
    if any(page.heads != heads for page in pages):
        raise MisprintError("cells", "the heads change from one page to the next")
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for page in pages:  # a tall row runs on from one to the next
        for index, row in page.rows.items():
            rows[index] |= {column: rows[index].get(column, "") + text for column, text in row.items()}
    lines = [heads, *(rows.get(index, {}) for index in range(count))]
    width = max(least_width, 1 + max((column for line in lines for column in line), default=0))
    return [[line.get(column, "") for column in range(width)] for line in lines]


def _check_coefficients(columns: Sequence[PrintedColumn], rows: Rows) -> Iterator[Finding]:
    for place, column in enumerate(columns):
        for datum, texts in zip(column.cells, rows, strict=True):
            if not _is_printed_as(datum, texts[place], is_converted=column.figures is not None):
                yield Finding("cells", f"the row '{texts[0]}' has '{texts[place]}' in place of {datum}")


def _is_printed_as(datum: str | float, text: str, is_converted: bool) -> bool:
    """What is converted must be right to its last figure, and anything else exactly."""
    if isinstance(datum, str):
        return same(datum, text)
    number = number_in(text, "cells")
    if not is_converted:
        return math.isclose(number, datum)
    decimals = text.partition(".")[2]
    step = 10.0 ** (-len(decimals) if decimals else len(text) - len(text.rstrip("0")))
    return abs(number - datum) <= step / 2 * (1 + SLACK)


def _check_computed(table: BookTable, heads: list[str], rows: Rows) -> Iterator[Finding]:
    first, columns = table.entered, table.columns
    assert first
    for column, head in zip(columns, heads[1:], strict=True):
        yield from _check_varied_value(column, head)
    digits = [figures_in(column) for column in columns]
    for (label, *texts), meant in zip(rows, table.rows, strict=True):
        yield from compare_words("cells", "the first column", meant[0], label)
        entered = reading_of(number_in(label, "cells"), first.unit, ENTERED)
        for column, own_digits, head, text in zip(columns, digits, heads[1:], texts, strict=True):
            if fault := _cell_fault(column, own_digits, first.variable.name, entered, text):
                yield Finding("cells", f"'{text}' in the row '{label}' under '{head}' {fault}")


def _check_varied_value(column: Column, head: str) -> Iterator[Finding]:
    """The value that ends a head must be the one with which its column is computed."""
    if column.across and column.problem and column.across.variable.name in column.problem.given:
        variable, _, unit = column.across
        value = variable.show_given(column.problem.given[variable.name], unit, ENTERED)
        if not folded(head).endswith(folded(value)):
            yield Finding("cells", f"the column '{head}' is computed for {value}")


def _cell_fault(column: Column, digits: int, row_name: str, entered: Reading, text: str) -> str:
    name, problem = column.variable.name, column.problem
    claimed = problem.run({row_name: entered.value}, name) if problem else {name: entered.value}
    if problem and entered.value == 0 and text == "0" and not problem.relation.by_name[row_name].possible(0.0):
        return ""  # no head, no flow: a formula is not asked
    if text == wording.NO_VALUE:
        return "" if math.isnan(claimed[name]) else "stands where the formula has a value"
    bracketed = _OUT_OF_RANGE.fullmatch(text)
    reading = reading_of(number_in(bracketed[1] if bracketed else text, "cells"), column.unit, digits)
    if not problem:
        return "" if reading.meets(entered.low, entered.high) and not bracketed else "is not the row’s own value"
    sums = put_back(problem, {row_name: entered, name: reading}, name, claimed)
    if not sums.agree:
        return "does not satisfy the formula"
    if sums.valid and bracketed:
        return "is in brackets, but inside the formula’s range"
    if not sums.valid and not bracketed:
        return "is outside the formula’s range, but not in brackets"
    return ""
