"""The sheets of an Excel or OpenDocument workbook, as rows of text."""

import datetime
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from nomograms.errors import InputError
from nomograms.files.cells import FULL_WIDTH, Date, Row, Stored

SIGNATURES = (b"PK\3\4", b"\xd0\xcf\x11\xe0")  # of a zip, and of Excel's older format
MOST_UNPACKED_MEGABYTES = 150
MOST_CELLS = 5_000_000  # from A1 to the last row and column that are used, for room is made for them all
STORED_DIGITS = 15  # as many as a spreadsheet shows
_DAMAGED = "is not plain text or a workbook, or is cut short; save it again as CSV, .xlsx or .ods"
_LETTERS = 26

_XLSX_CELL = re.compile(rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]*(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,12})""")


class Workbook:
    def __init__(self, data: bytes) -> None:
        import python_calamine as calamine

        if data.startswith(SIGNATURES[0]):
            _check_size(data)
        with _faults_told():
            self._book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [each for each in self._book.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
        self.names = [each.name for each in sheets]
        self.visible = [each.name for each in sheets if each.visible == calamine.SheetVisibleEnum.Visible]

    def rows(self, name: str) -> Iterator[Row]:
        """Those that are not empty. A cell that is merged down a column stands in each of its rows."""
        with _faults_told():
            sheet = self._book.get_sheet_by_name(name)
            values = sheet.to_python(skip_empty_area=False)
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                _fill_down(values[top : bottom + 1], left)
        for number, row in enumerate(values, 1):
            if row.count("") < len(row) and any(cells := [_as_text(value) for value in row]):
                yield number, cells


def _fill_down(rows: list[list[Any]], column: int) -> None:
    """A row that has nothing else stays empty."""
    for row in rows[1:]:
        if column >= len(row) or row[column] != "" or rows[0][column] == "":
            break
        if row.count("") < len(row):
            row[column] = rows[0][column]


@contextmanager
def _faults_told() -> Iterator[None]:
    from python_calamine import PasswordError

    try:
        yield
    except PasswordError:
        raise InputError("is locked with a password; save a copy without one") from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged file fails in many ways, and a panic in the library is no Exception
        raise InputError(_DAMAGED) from None


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Stored(f"{value:.{STORED_DIGITS}g}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Date(value)
    return " ".join(unicodedata.normalize("NFC", value).translate(FULL_WIDTH).split())


def _check_size(data: bytes) -> None:
    """Before the library sees it: one stray cell in the far corner of a sheet would take all the memory there is."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [each for each in archive.infolist() if each.filename.lower().endswith((".xml", ".rels"))]
            if any(name.lower() == "xl/workbook.bin" for name in archive.namelist()):
                raise InputError("is a binary workbook (.xlsb); save it as .xlsx")
            if sum(each.file_size for each in parts) > MOST_UNPACKED_MEGABYTES * 1_000_000:
                raise InputError(
                    f"unpacks to more than {MOST_UNPACKED_MEGABYTES} MB, which is the limit; save the one sheet as CSV"
                )
            for part in parts:
                extents = _ods_extents if part.filename == "content.xml" else _xlsx_extents
                for rows, columns in extents(archive.read(part)):
                    _check_extent(rows, columns)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError(_DAMAGED) from None


def _check_extent(rows: int, columns: int) -> None:
    if rows * columns > MOST_CELLS:
        raise InputError(
            f"a sheet reaches to row {rows:,} and column {columns:,}, and the limit is {MOST_CELLS:,} cells; "
            "clear any stray cells, or save the one sheet as CSV"
        )


def _xlsx_extents(xml: bytes) -> Iterator[tuple[int, int]]:
    """The last row and column that hold anything."""
    last_row, letters = 0, set()
    for cell in _XLSX_CELL.finditer(xml):
        letters.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    yield last_row, max(map(_column_number, letters), default=0)


def _column_number(letters: bytes) -> int:
    return sum((code - ord("A") + 1) * _LETTERS**place for place, code in enumerate(reversed(letters.upper())))


def _ods_extents(xml: bytes) -> Iterator[tuple[int, int]]:
    """The same, for each sheet. A row or a cell may stand for many like it."""
    row = column = last_row = last_column = 0
    for tag in _ODS_TAG.finditer(xml):
        name, attributes = tag.groups()
        repeats = int(match[1]) if (match := _ODS_REPEATS.search(attributes)) else 1
        if name == b"table":
            yield last_row, last_column
            row = last_row = last_column = 0
        elif name == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in attributes or b"formula" in attributes:
                last_row, last_column = row, max(last_column, column)
    yield last_row, last_column
