"""The rows under a header that are not data: comments, rows that are struck out, and totals."""

import re
from collections.abc import Collection, Sequence

from nomograms.cautions import caution
from nomograms.errors import listing, quoted
from nomograms.files.cells import Row

MOST_ROWS_NAMED = 10
_ERROR_IN_A_CELL = re.compile(r"#(N/A|[A-Z]+(/0)?[!?])")
_SUMMARY = re.compile(
    r"(?i)((sub|grand)[ -]?)?totals?:?|(sum|average|avg\.?|mean|median|std\.? ?dev\.?|count|(min|max)(imum|\.)?):?"
)


def caution_of_skipped(rows: Sequence[int], lack: str) -> None:
    """`lack` is what those rows have, such as 'no flow'."""
    if len(rows) == 1:
        caution(f"row {rows[0]} has {lack}, and is skipped")
    elif rows:
        caution(f"rows {rows_listed(rows)} have {lack}, and are skipped")


def rows_listed(rows: Sequence[int]) -> str:
    more = [f"{len(rows) - MOST_ROWS_NAMED} more"] if len(rows) > MOST_ROWS_NAMED else []
    return listing([*map(str, rows[:MOST_ROWS_NAMED]), *more])


def without_asides(rows: list[Row], numeric: Collection[int], worded: Collection[int]) -> list[Row]:
    """`numeric` and `worded` are the places of the columns that are read. A pipe may well be named #3, or Total."""
    rows = [row for row in rows if not _is_comment(row[1], numeric)]
    marked = [row for row, cells in rows if _starts_with_a_hash(cells)]
    if 0 not in numeric and len(marked) == len(rows):  # they are numbered so
        marked = []
    if 0 in worded and marked:
        caution(f"a # before values is taken as part of a name, so row {marked[0]} counts; delete any that should not")
        marked = []
    caution_of_skipped(marked, "# at the start")
    summaries = {row: label for row, cells in rows if (label := _summary_label(cells, worded))}
    if 2 * len(summaries) > len(rows):  # the word says what kind of reading each is
        summaries = {}
    for label in dict.fromkeys(summaries.values()):
        caution_of_skipped([row for row, own in summaries.items() if own == label], f"the label {quoted(label)}")
    skipped = {*marked, *summaries}
    return [row for row in rows if row[0] not in skipped]


def is_a_summary(label: str) -> bool:
    return bool(_SUMMARY.fullmatch(label))


def _starts_with_a_hash(cells: list[str]) -> bool:
    return cells[0].startswith("#") and not _ERROR_IN_A_CELL.fullmatch(cells[0])


def _is_comment(cells: list[str], numeric: Collection[int]) -> bool:
    """Its words may have commas, and so run on into other cells; but they do not fill the columns of numbers."""
    values = [cells[place].lstrip("# ") if place < len(cells) else "" for place in numeric]
    count = sum(bool(re.match(r"[-+.,]?\d", value)) for value in values)
    return _starts_with_a_hash(cells) and (
        not any(cells[1:]) or (cells[0].startswith("# ") and 2 * count <= len(values))
    )


def _summary_label(cells: list[str], worded: Collection[int]) -> str:
    place, first = next((place, cell) for place, cell in enumerate(cells) if cell)
    return first if place not in worded and is_a_summary(first) else ""
