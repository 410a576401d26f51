"""The text of a file, whatever editor saved it."""

import codecs
import re
import unicodedata
from pathlib import Path

from nomograms.errors import InputError
from nomograms.files.reach import read_bytes

MEGABYTE = 1_000_000
ZEROS_IN_UTF_16 = 1 / 8  # of its bytes, at the least; a Latin letter has one in its two
_ZIP, _PDF = b"PK\3\4", b"%PDF"  # how such files start; a workbook is a zip
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path, most_megabytes: int = 1) -> str:
    """With line ends as \\n. UTF-8, UTF-16, UTF-32 and Windows-1252 are told apart."""
    return decoded(path, read_whole(path, most_megabytes))


def read_whole(path: Path, most_megabytes: int) -> bytes:
    data = read_bytes(path, most_megabytes * MEGABYTE + 1)
    if len(data) > most_megabytes * MEGABYTE:
        raise InputError(f"{path}: is larger than {most_megabytes} MB, which is the limit; split or shorten it")
    return data


def decoded(path: Path, data: bytes) -> str:
    text = _decode(data)
    if text is None or "\0" in text or data.startswith((_ZIP, _PDF)):
        raise InputError(f"{path}: is not plain text, or is cut short; save it again as text (a spreadsheet as CSV)")
    if doubt := _doubtful(data, text):
        line = data.count(b"\n", 0, doubt.start()) + 1
        raise InputError(
            f"{path}: line {line}: the encoding is neither Unicode nor Windows-1252; save the file as UTF-8"
        )
    text = unicodedata.normalize("NFC", text)
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _doubtful(data: bytes, text: str) -> re.Match[bytes] | None:
    """In what was read as one byte a letter: a run that no Western language has, or a piece of UTF-8."""
    is_a_byte_a_letter = len(text) == len(data) and not data.isascii()
    return re.search(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]", data) if is_a_byte_a_letter else None


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if data.count(0) > ZEROS_IN_UTF_16 * len(data):
        zeros_come_second = data[1::2].count(0) > data[::2].count(0)
        return ["utf-16-le" if zeros_come_second else "utf-16-be"]
    return ["utf-8", "cp1252"]


def _decode(data: bytes) -> str | None:
    for encoding in _likely_encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return None
