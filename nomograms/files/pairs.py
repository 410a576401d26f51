"""The first two columns of a file as pairs of numbers, whatever their headings, and with or without any."""

import re
from collections.abc import Sequence

from nomograms.cautions import caution
from nomograms.errors import InputError, at, quoted
from nomograms.files.asides import without_asides
from nomograms.files.cells import NO_VALUE, Row, is_unit, mark_of
from nomograms.files.columns import Columns
from nomograms.files.grid import DataFile, read_grid
from nomograms.files.multipliers import has_a_multiplier
from nomograms.formulas.measured import MOST_POINTS, Heading, Point
from nomograms.formulas.numerals import DecimalMark, split_number

COLUMNS = ("the first column", "the second column")
FEWEST_POINTS = 2


def read_pairs(file: DataFile) -> tuple[list[Point], list[Heading]]:
    """The points, and what the file says of each column. Cautions name the row alone."""
    place, rows, separator = read_grid(
        file, lambda top: sum(_is_pair(cells) for _, cells in _without_margin(top)), FEWEST_POINTS
    )
    with at(place):
        above, body = _parted(_without_margin(rows))
        _check_widths(above, body, separator)
        _caution_of_further_numbers(above, body)
        _caution_of_multipliers(above)
        body = [row for row in without_asides(body, range(len(COLUMNS)), ()) if _has_values(row)]
        if len(body) > MOST_POINTS:
            raise InputError(f"has {len(body):,} rows, and the limit for a table is {MOST_POINTS}; keep fewer")
        cells = {name: [own[index] for _, own in body] for index, name in enumerate(COLUMNS)}
        columns = Columns(place, cells, [row for row, _ in body], separator)
        marks = [columns.decimal_mark(name) for name in COLUMNS]
        points, in_cells = points_from([(f"row {row}", own) for row, own in body], marks)
    headings = [_heading(above, index) for index in range(len(COLUMNS))]
    return points, [each._replace(unit=own.unit or each.unit) for each, own in zip(headings, in_cells, strict=True)]


def points_from(
    rows: Sequence[tuple[str, Sequence[str]]], marks: Sequence[DecimalMark | None] = (None, None)
) -> tuple[list[Point], list[Heading]]:
    """From the place and the cells of each row. A unit may follow the numbers of a column, if it is always the same."""
    points, units = [], ["", ""]
    for place, cells in rows:
        numbers = []
        for column, (cell, mark) in enumerate(zip(cells, marks, strict=False)):
            with at(place):
                if not cell:
                    raise InputError(f"{COLUMNS[column]} is empty; fill it in, or take the row out")
                if not _is_number(cell):
                    raise InputError(f"{quoted(cell)} is not a number; write it like 1250.5, or take it out")
                number, unit = split_number(cell, mark_of(cell, mark))
                if unit and units[column] not in ("", unit):
                    raise InputError(f"{quoted(cell)} stands among numbers in {units[column]}; use one unit for all")
            numbers.append(number)
            units[column] = units[column] or unit
        points.append(Point(numbers[0], numbers[1], place))
    return points, [Heading(unit=unit) for unit in units]


def _without_margin(rows: list[Row]) -> list[Row]:
    """Without the empty columns at the left of a sheet, and each with two cells at the least."""
    margins = [next(place for place, cell in enumerate(cells) if cell) for _, cells in rows if any(map(_leads, cells))]
    margin = min(margins, default=0)
    return [(row, [*cells[margin:], "", ""][: max(len(cells) - margin, 2)]) for row, cells in rows]


def _leads(cell: str) -> bool:
    """Whether it starts like a number."""
    return bool(re.match(r"[-+−]? ?(?:[$€£] ?)?[.,]?\d", cell))


def _is_number(cell: str) -> bool:
    try:
        rest = split_number(cell)[1]
    except InputError:
        return False
    return not rest or (not re.match(r"[-\d;|]", rest) and is_unit(rest))


def _is_pair(cells: list[str]) -> bool:
    return all(_leads(cell) and _is_number(cell) for cell in cells[:2])


def _parted(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The titles and headings, and the rest. A faulty first row of numbers is not mistaken for a heading."""
    start = next((index for index, (_, cells) in enumerate(rows) if _is_pair(cells)), None)
    if start is None:
        raise InputError(
            "no row has numbers in its first two columns; put them there, with commas, semicolons or tabs between"
        )
    while start and any(map(_is_number, rows[start - 1][1][:2])):
        start -= 1
    return rows[:start], rows[start:]


def _check_widths(above: list[Row], body: list[Row], separator: str) -> None:
    """An unquoted 1,150 would otherwise be read as 1, and a column of row numbers as the first of the two."""
    header = next((cells for _, cells in reversed(above) if any(cells[1:])), None)
    if header and not header[0] and all(header[1:3]) and len(header) > len(COLUMNS):
        raise InputError("the first column has no heading, and may only number the rows; take it out, or head it")
    if separator != ",":
        return
    width = len(header) if header else min(len(cells) for _, cells in body)
    for row, cells in body:
        if any(cells[width:]) and _leads(cells[len(COLUMNS)]):
            raise InputError(f"row {row}: has more cells than it should; put a value that holds ',' in quotes")


def _caution_of_further_numbers(above: list[Row], body: list[Row]) -> None:
    """The first of three columns may only number the rows."""
    if any(_is_pair(cells) and cells[2:] and _leads(cells[2]) for _, cells in body):
        names = [_heading(above, place).words for place in range(len(COLUMNS))]
        named = f", {quoted(names[0])} and {quoted(names[1])}," if all(names) else ""
        caution(f"only the first two columns{named} are used; take out any that stand before those that are meant")


def _caution_of_multipliers(above: list[Row]) -> None:
    """The equation may allow for one."""
    for row, cells in above:
        for cell in filter(has_a_multiplier, cells[: len(COLUMNS)]):
            caution(
                f"row {row}: the numbers are taken as they stand, and are not scaled as {quoted(cell)} says; "
                "write them in full, unless the equation allows for it"
            )


def _has_values(row: Row) -> bool:
    number, (first, second, *_) = row
    if second.casefold() in NO_VALUE and (_leads(first) or first.casefold() in NO_VALUE):
        caution(f"row {number} has no value, and is skipped")
    elif not (_leads(first) or _leads(second)):
        caution(f"row {number} has no numbers, and is skipped")
    else:
        return True
    return False


def _heading(above: list[Row], place: int) -> Heading:
    """With a unit as in 'stage (ft)', 'stage [ft]', 'stage, ft' or 'stage_ft', or in a row of its own."""
    headings = [cells[place] for _, cells in above if all(cells[:2])]
    if not headings:
        return Heading()
    match = re.search(r"[(\[]([^()\[\]]+)[)\]]$|\w(?:, ?|_)(\S+)$", headings[-1])
    typed = (match[1] or match[2]).strip() if match else headings[-1] if len(headings) > 1 else ""
    words = re.split(r"[(\[,]", headings[-1])[0].strip()
    return Heading(words, typed if typed and is_unit(typed) else "", headings[-1])
