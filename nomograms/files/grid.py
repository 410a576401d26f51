"""The one way into a tabular file. A CSV file and a sheet of a workbook both come out as rows of text."""

import csv
import io
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import field
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from nomograms.cautions import caution
from nomograms.errors import InputError, at, listing, quoted, unknown
from nomograms.files import epanet
from nomograms.files.cells import FULL_WIDTH, Row
from nomograms.files.text import decoded, read_whole
from nomograms.files.workbook import SIGNATURES, Workbook
from nomograms.records import record

MOST_MEGABYTES = 20
MOST_ROWS = 200_000
TOP_ROWS = 50  # among which a header is looked for, not counting comments
MOST_COMMENTS = 1000  # lines above the header that start with #
MOST_SHEETS = 100  # that are searched for the one that is meant
MOST_SHEETS_NAMED = 12
SEPARATORS = "\t;|,"  # of two that serve as well, the first: a comma may be a decimal mark

Merit = Callable[[list[Row]], int]  # how much of what is wanted the top rows hold


@record
class DataFile:
    """A file, with what its user says of it: which sheet to read, and the heading of any column by its name."""

    path: Path
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def named(cls, path: str | os.PathLike[str], sheet: object = None, columns: object = None) -> "DataFile":
        """From the arguments of a public function."""
        if not isinstance(columns, Mapping | None):
            raise InputError('columns: must map names to headings, as in columns={"head": "Level (ft)"}')
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"a {type(path).__name__} is not the name of a file; save it as CSV, and give that name")
        headings = {str(name): str(heading) for name, heading in (columns or {}).items()}
        return cls(Path(path), None if sheet is None else str(sheet), headings)


class Grid(NamedTuple):
    place: str  # the file and its sheet, for messages
    rows: list[Row]  # without the empty ones
    separator: str = ""  # none in a workbook


def read_grid(file: DataFile, merit: Merit, enough: int) -> Grid:
    """With the separator that has most `merit`; or the sheet that is named, or else the only one that has `enough`."""
    data = read_whole(file.path, MOST_MEGABYTES)
    with at(file.path):
        if data.startswith(SIGNATURES):
            return _from_workbook(file, Workbook(data), merit, enough)
        epanet.refuse_model(data)
        if file.sheet is not None:
            raise InputError(f"is not a workbook, so it has no sheet {quoted(file.sheet)}; leave the sheet out")
        text = decoded(file.path, data).translate(FULL_WIDTH)
        _check_length(text.count("\n"))
        tops = {each: top_of(_rows_of(text, each)) for each in SEPARATORS}
        separator = max(tops, key=lambda each: (merit(tops[each]), any(cells[1:] for _, cells in tops[each])))
        return Grid(str(file.path), list(_rows_of(text, separator)), separator)


def top_of(rows: Iterable[Row]) -> list[Row]:
    top, uncommented = [], 0
    for row in islice(rows, TOP_ROWS + MOST_COMMENTS):
        top.append(row)
        if not row[1][0].startswith("#"):
            uncommented += 1
        if uncommented == TOP_ROWS:
            break
    return top


def _check_length(rows: int) -> None:
    if rows > MOST_ROWS + TOP_ROWS:
        raise InputError(f"has more than {MOST_ROWS:,} rows, which is the limit; split it")


def _rows_of(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row, cells in enumerate(reader, 1):
            if any(cell.strip() for cell in cells):
                yield row, [" ".join(cell.split()) for cell in cells]
    except csv.Error:
        raise InputError(f"row {reader.line_num}: a cell never ends; check that its quotes are closed") from None


def _from_workbook(file: DataFile, book: Workbook, merit: Merit, enough: int) -> Grid:
    name = _likely_sheet(file.path, book, merit, enough) if file.sheet is None else _named_sheet(book, file.sheet)
    place = f"{file.path}: sheet {quoted(name)}"
    with at(place):
        rows = list(islice(book.rows(name), MOST_ROWS + TOP_ROWS + 1))
        _check_length(len(rows))
        if not rows:
            raise InputError("is empty; name another sheet")
    return Grid(place, rows)


def _named_sheet(book: Workbook, typed: str) -> str:
    """By its name in any letter case, or else by its number among the tabs."""
    if typed in book.names:
        return typed
    known = {str(number): name for number, name in enumerate(book.visible, 1)}
    known |= {name.strip().casefold(): name for name in book.names}
    if name := known.get(typed.strip().casefold()):
        return name
    raise unknown("sheet", typed, book.names)


def _likely_sheet(path: Path, book: Workbook, merit: Merit, enough: int) -> str:
    if len(book.visible) > MOST_SHEETS:
        raise InputError(f"has more than {MOST_SHEETS} sheets; name one with --sheet")
    merits = {name: merit(top) for name in book.visible if (top := top_of(book.rows(name)))}
    if not merits:
        raise InputError("every sheet is empty or hidden; put the table on one, or name a hidden one with --sheet")
    if len(rivals := [name for name in merits if merits[name] >= enough]) > 1:
        raise InputError(f"the sheets {_listed(rivals)} could each be meant; name one with --sheet, or with sheet =")
    best = max(merits, key=merits.__getitem__)
    if others := [name for name in merits if name != best]:
        if not merits[best]:
            raise InputError(f"none of the sheets {_listed(list(merits))} has the columns; name one with --sheet")
        caution(f"{path}: the sheet {quoted(best)} is read, and not {_listed(others, 'or')}; --sheet picks another")
    return best


def _listed(names: list[str], last: str = "and") -> str:
    more = [f"{len(names) - MOST_SHEETS_NAMED} more"] if len(names) > MOST_SHEETS_NAMED else []
    return listing([*map(quoted, names[:MOST_SHEETS_NAMED]), *more], last)
