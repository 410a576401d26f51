"""Files of named columns, as spreadsheets, programs and people save them.

table = read_columns(DataFile(path, sheet, columns), Wanted([head, discharge]))
with at(table.place):
    heads = table.numbers("head", head)
"""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import field, replace

import numpy as np

from nomograms.cautions import caution
from nomograms.errors import InputError, at, listing, quoted
from nomograms.files import usgs
from nomograms.files.asides import caution_of_skipped, without_asides
from nomograms.files.cells import NO_VALUE, Date, Row, Stored, could_be_thousands, decimal_marks_in, is_unit, mark_of
from nomograms.files.grid import DataFile, Grid, read_grid, top_of
from nomograms.files.headings import Heading, Wanted, count_known, headings_listed, read_header, told_names
from nomograms.files.multipliers import has_a_multiplier, is_a_multiplier, not_applied
from nomograms.formulas.nominal import caution_of_a_nominal_size, nominal_mark
from nomograms.formulas.numerals import DecimalMark
from nomograms.formulas.units import PLAIN, Array, Unit, unit
from nomograms.formulas.variable import Variable
from nomograms.records import record

MOST_ROWS_OF_UNITS = 2  # under the header


@record
class Columns:
    """The recognised columns. Messages name the row; the caller adds the `place`."""

    place: str
    cells: dict[str, list[str]]
    rows: list[int]  # as a spreadsheet numbers them
    separator: str
    units: dict[str, str] = field(default_factory=dict)
    headings: dict[str, Heading] = field(default_factory=dict)
    header_row: int = 0
    ignored: Sequence[str] = ()  # the headings of the other columns
    worded: Collection[str] = ()
    marks_elsewhere: Sequence[DecimalMark] = ()  # the decimal marks that the other columns show

    def numbers(self, column: str, variable: Variable, empty: float | None = None, bare: str | None = None) -> Array:
        """A column in SI. An `empty` cell takes that value; `bare` is the unit where none is written."""
        heading = self.units[column] or bare
        with at(f"row {self.header_row}, column {column}"):
            own = variable.unit(heading) if heading else PLAIN
        mark = self.decimal_mark(column)
        read: dict[tuple[str, type], float] = {} if empty is None else {("", str): empty}
        for row, cell in zip(self.rows, self.cells[column], strict=True):
            if (cell, type(cell)) not in read:
                with at(f"row {row}"):
                    self._check_cell(column, variable, cell, has_unit=bool(heading))
                    read[cell, type(cell)] = float(variable.read(cell, own, mark_of(cell, mark)))
        numbers = np.array([read[cell, type(cell)] for cell in self.cells[column]])
        if heading == "%" and isinstance(self.cells[column][0], Stored) and own.from_si(numbers.max()) <= 1:
            caution(f"{column} is at most 1 %; if its cells are formatted as percentages, take the % out of the header")
        return numbers

    def _check_cell(self, column: str, variable: Variable, cell: str, has_unit: bool) -> None:
        if not cell:
            raise InputError(f"{column} is missing; fill it in or take the row out")
        if isinstance(cell, Date):
            raise InputError(f"{column} {quoted(cell)} is a date or a time; format the cell as a number, and retype it")
        if variable.us and not has_unit and variable.read_unit(cell) is None:
            heading = f"{self.headings[column].text} ({variable.us})"
            raise InputError(
                f"{column} {quoted(cell)} has no unit; put one in the cell, or in the header as {quoted(heading)}, "
                f"or give --column {quoted(f'{column}={heading}')}"
            )

    def unit_of(self, column: str, variable: Variable) -> Unit:
        """That of the header, or else of the first cell."""
        typed = self.units[column]
        return variable.unit(typed) if typed else variable.read_unit(self.cells[column][0]) or PLAIN

    def decimal_mark(self, column: str) -> DecimalMark:
        """What the column shows, or else the rest of the file. 1,250 alone could be either."""
        own = self.cells[column]
        numeric = [cell for name, cells in self.cells.items() if name not in self.worded for cell in cells]
        if len(shown := decimal_marks_in(own)) == 1:
            return shown[0]
        if not re.search(r"\d[.,]\d{3}(?!\d)", "\n".join(own)):
            return "."
        shown = decimal_marks_in(numeric)
        cells = zip(self.rows, own, strict=True)
        doubtful = [
            (row, cell) for row, cell in cells if could_be_thousands(cell, ",") or could_be_thousands(cell, ".")
        ]
        if shown == [","] or not doubtful:
            return "," if shown == [","] else "."
        row, cell = doubtful[0]
        mark = self._mark_among_semicolons(numeric, shown) if self.separator == ";" else "."
        if not mark:
            raise InputError(
                f"row {row}: {column} {quoted(cell)} could be thousands or a decimal; "
                "write it without the separator, or with one more decimal place"
            )
        # Where commas part the cells, 1,250 is as it is typed in a command.
        if self.separator != "," and ("," in cell or mark == ","):
            meant = cell.replace("," if mark == "." else ".", "").replace(",", ".")
            name = "point" if mark == "." else "comma"
            caution(f"the {name} is taken as the decimal mark, so {column} {quoted(cell)} in row {row} is {meant}")
        return mark

    def _mark_among_semicolons(self, numeric: list[str], shown: Sequence[DecimalMark]) -> DecimalMark | None:
        """The comma, unless the file shows the point. None if it shows both, or has only the likes of 1.250."""
        if shown:
            return shown[0] if len(shown) == 1 else None
        if len(self.marks_elsewhere) == 1:
            return self.marks_elsewhere[0]
        return "," if any(could_be_thousands(each, ",") for each in numeric) else None

    def without_rows(self, skipped: Collection[int]) -> "Columns":
        kept = [place for place, row in enumerate(self.rows) if row not in skipped]
        cells = {name: [own[place] for place in kept] for name, own in self.cells.items()}
        return replace(self, cells=cells, rows=[self.rows[place] for place in kept])

    def without_column(self, column: str) -> "Columns":
        cells = {name: own for name, own in self.cells.items() if name != column}
        return replace(self, cells=cells, ignored=[*self.ignored, self.headings[column].text])


def read_columns(file: DataFile, wanted: Wanted) -> Columns:
    with at(file.path):
        told = told_names(file.columns, wanted)

    def known(row: Row) -> int:
        return count_known(row[1], wanted, told)

    grid = read_grid(file, lambda top: max(map(known, top), default=0), wanted.enough)
    with at(grid.place):
        # Of equals, the highest that is no comment.
        header = max(top_of(grid.rows), key=lambda row: (known(row), not row[1][0].startswith("# ")), default=None)
        if header is None or not known(header):
            raise InputError(
                f"no header row was found; name the columns {listing(wanted.names)}, or give --column NAME=HEADER"
            )
        with at(f"row {header[0]}"):
            headings = read_header(header[1], wanted, told)
        return _columns_under(header, headings, grid, worded=headings.keys() - wanted.numeric.keys())


def caution_of_unused(headings: Sequence[str]) -> None:
    if len(headings) == 1:
        caution(f"the column {quoted(headings[0])} is not used")
    elif headings:
        caution(f"the columns {headings_listed(headings)} are not used")


def _columns_under(header: Row, headings: dict[str, Heading], grid: Grid, worded: Collection[str]) -> Columns:
    header_row, titles = header
    places = {name: heading.place for name, heading in headings.items()}
    units = {name: "" if name in worded else heading.unit for name, heading in headings.items()}
    body = _rows_under(header, grid.rows, places, worded)
    numeric = [each for name, each in headings.items() if name not in worded]
    _check_not_scaled(numeric, header_row, body)
    body, units = _without_second_header(body, headings, units, worded)
    _check_body(body, header, grid.separator)
    _caution_of_codes(headings, above=[cells for row, cells in top_of(grid.rows) if row < header_row])
    _caution_of_nominal_sizes(numeric)
    others = [place for place in range(len(titles)) if place not in places.values()]
    elsewhere = (_cell(cells, place) for _, cells in body for place in others) if grid.separator == ";" else ()
    return Columns(
        place=grid.place,
        cells={name: [_cell(cells, place) for _, cells in body] for name, place in places.items()},
        rows=[row for row, _ in body],
        separator=grid.separator,
        units=units,
        headings=headings,
        header_row=header_row,
        ignored=[titles[place] for place in others if titles[place]],
        worded=worded,
        marks_elsewhere=decimal_marks_in(cell for cell in elsewhere if re.fullmatch(r"-?\d+[.,]\d+", cell)),
    )


def _caution_of_codes(headings: dict[str, Heading], above: list[list[str]]) -> None:
    """A file that has lost the Survey's comments may have been converted too."""
    coded = [each for each in headings.values() if usgs.meaning_of(each.text) == (each.words, each.unit)]
    if coded and not any(re.search("feet|Geological Survey", cell) for cells in above for cell in cells):
        units = listing(f"{each.text} is taken in {each.unit}" for each in coded)
        caution(f"{units}, as in the files of the USGS")


def _caution_of_nominal_sizes(headings: Iterable[Heading]) -> None:
    for heading in headings:
        if (mark := nominal_mark(heading.text)) and heading.unit in ("mm", "in"):
            caution_of_a_nominal_size(mark)


def _rows_under(header: Row, rows: list[Row], places: dict[str, int], worded: Collection[str]) -> list[Row]:
    """But for comments, totals, repeats of the header, and rows that have no values."""
    header_row, titles = header
    under = [(row, cells) for row, cells in rows if row > header_row and cells != titles]
    of_words = {places[name] for name in worded}
    under = without_asides(under, set(places.values()) - of_words, of_words)
    body, empty = [], []
    for row, cells in usgs.each_measurement_once(titles, usgs.without_formats(titles, under)):
        if all(_cell(cells, place).casefold() in NO_VALUE for place in places.values()):
            empty.append(row)
        else:
            body.append((row, cells))
    caution_of_skipped(empty, "no values")
    return body


def _check_not_scaled(numeric: Iterable[Heading], header_row: int, body: list[Row]) -> None:
    for heading in numeric:
        rest = heading.text.removeprefix(heading.words)  # a variable may be named x10
        if has_a_multiplier(rest.replace(heading.unit, "") if is_unit(heading.unit) else rest):
            raise not_applied(heading.text, header_row)
        for row, cells in body[:MOST_ROWS_OF_UNITS]:
            if is_a_multiplier(cell := _cell(cells, heading.place)):
                raise not_applied(cell, row)


def _without_second_header(
    body: list[Row], headings: dict[str, Heading], units: dict[str, str], worded: Collection[str]
) -> tuple[list[Row], dict[str, str]]:
    """The rows and the units, where a first row that has no numbers may hold units or a remark."""
    if not body:
        return body, units
    (row, cells), *rest = body
    if any(re.match(r"[-+.,]?\d", cell) for cell in cells):
        return body, units
    # A heading that is merged over both rows says nothing more.
    cells = ["" if cell in (each.text for each in headings.values()) else cell for cell in cells]
    under = {name: _cell(cells, each.place).strip("()[] ") for name, each in headings.items()}
    if any(is_unit(cell) for name, cell in under.items() if name not in worded):
        return rest, {name: "" if name in worded else _one_unit(units[name], under[name], row) for name in headings}
    if any(under[name] for name in worded if name in under):
        return body, units
    caution(f"row {row} has no numbers, and is skipped")
    return rest, units


def _check_body(body: list[Row], header: Row, separator: str) -> None:
    header_row, titles = header
    if not body:
        raise InputError(f"there are no rows under the header in row {header_row}; add some")
    for row, cells in body:
        if any(cells[len(titles) :]):
            raise InputError(
                f"row {row}: has more cells than the header; put a value that holds {separator!r} in quotes"
            )


def _cell(cells: list[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""


def _one_unit(in_header: str, under: str, row: int) -> str:
    """Of a column that may have its unit in the header, in a row under it, or in both."""
    if in_header and is_unit(under) and in_header.casefold() != under.casefold():
        above, below = unit(in_header), unit(under)
        if above.name == below.stem != below.name:  # m AOD says more than m
            return under
        if above != below and above.stem != below.name:
            raise InputError(
                f"row {row}: the unit {quoted(under)} is under one of {quoted(in_header)}; keep the right one"
            )
    return in_header or ("" if under.casefold() in NO_VALUE else under)
