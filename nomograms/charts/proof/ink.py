"""Reading the lines, fills and words of a page back with a PDF reader. Lengths are in mm."""

import ctypes
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from nomograms.drawing.marks import MM_PER_POINT, SCOPE_ENDS
from nomograms.errors import InputError

try:
    import pypdfium2 as pdfium
    import pypdfium2.raw as raw
except ImportError:
    raise InputError("verify needs a PDF reader; add it with: pip install pypdfium2") from None

LUMINANCE = (0.2126, 0.7152, 0.0722)  # of red, green and blue (ITU-R BT.709)
LONGEST_STRING = 8192  # bytes
_HYPHENS = str.maketrans("\x02\ufffe", "--")  # PDFium's marks for a hyphen at the end of a line


class Word(NamedTuple):
    """One run of type. `low` and `high` are the corners of its box, and `origin` is on its baseline."""

    text: str
    origin: complex
    low: complex
    high: complex
    size: float  # points
    lightness: float  # from 0 for black to 1 for white
    order: int  # of painting
    along: complex = 1

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    def gap_to(self, point: complex) -> float:
        before, beyond = self.low - point, point - self.high
        return abs(complex(max(before.real, beyond.real, 0), max(before.imag, beyond.imag, 0)))


class Line(NamedTuple):
    points: list[complex]
    width: float
    inked_share: float  # of its length: 1 unless it is dashed
    lightness: float
    order: int

    @property
    def dashed(self) -> bool:
        return self.inked_share < 1


class Patch(NamedTuple):
    """A filled outline."""

    points: list[complex]
    lightness: float
    order: int


@dataclass
class PageInk:
    """What one plate, figure, table or formula has on one page, by tag."""

    page: int
    size: complex
    all_patches: list[Patch]  # of the whole page, in the order of painting
    lines: dict[str, list[Line]] = field(default_factory=lambda: defaultdict(list))
    words: dict[str, list[Word]] = field(default_factory=lambda: defaultdict(list))
    patches: dict[str, list[Patch]] = field(default_factory=lambda: defaultdict(list))

    def strokes(self, tag: str) -> list[list[complex]]:
        return [line.points for line in self.lines.get(tag, ())]

    def text(self, tag: str) -> str:
        return "".join(word.text for word in self.words.get(tag, ()))

    def all_words(self) -> list[Word]:
        return [word for words in self.words.values() for word in words]

    def turned_back(self) -> "PageInk":
        """As a reader sees it who turns the book to read a plate whose head is to the left."""

        def turn(point: complex) -> complex:
            return (point - self.size.real) * -1j

        def of_word(word: Word) -> Word:
            low, high = turn(complex(word.high.real, word.low.imag)), turn(complex(word.low.real, word.high.imag))
            return word._replace(origin=turn(word.origin), low=low, high=high, along=word.along * -1j)

        def of_patch(patch: Patch) -> Patch:
            return patch._replace(points=list(map(turn, patch.points)))

        ink = PageInk(self.page, complex(self.size.imag, self.size.real), list(map(of_patch, self.all_patches)))
        for tag, lines in self.lines.items():
            ink.lines[tag] = [line._replace(points=list(map(turn, line.points))) for line in lines]
        ink.words.update({tag: list(map(of_word, words)) for tag, words in self.words.items()})
        ink.patches.update({tag: list(map(of_patch, patches)) for tag, patches in self.patches.items()})
        return ink


class Reader:
    """Gives the ink of a page by scope. A plate, and running text, have the scope ''."""

    def __init__(self, pdf: bytes) -> None:
        self._pdf, self._document = pdf, pdfium.PdfDocument(pdf)
        self.numbers = range(1, len(self._document) + 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return Reader, (self._pdf,)

    def page(self, number: int) -> dict[str, PageInk]:
        page = self._document[number - 1]
        inks = _read_page(page, number)
        page.close()
        return inks


def read_pages(pdf: bytes) -> Iterator[dict[str, PageInk]]:
    reader = Reader(pdf)
    return map(reader.page, reader.numbers)


def _read_page(page: Any, number: int) -> dict[str, PageInk]:
    text_page, patches = page.get_textpage(), list[Patch]()
    blank = partial(PageInk, number, complex(*page.get_size()) * MM_PER_POINT, patches)
    inks: dict[str, PageInk] = defaultdict(blank, {"": blank()})
    for order, item in enumerate(page.get_objects()):
        scope, _, tag = _tag(item).rpartition(SCOPE_ENDS)
        if item.type == raw.FPDF_PAGEOBJ_TEXT:
            inks[scope].words[tag].append(_word(item, text_page, order))
        elif item.type == raw.FPDF_PAGEOBJ_PATH and _is_filled(item):
            lightness = _lightness(raw.FPDFPageObj_GetFillColor, item)
            filled = [Patch(points, lightness, order) for points in _subpaths(item)]
            inks[scope].patches[tag] += filled
            patches += filled
        elif item.type == raw.FPDF_PAGEOBJ_PATH:
            inks[scope].lines[tag] += _lines(item, order)
    return inks


def _wide_string(fill: Any) -> str:
    buffer = ctypes.create_string_buffer(LONGEST_STRING)
    fill(ctypes.cast(buffer, ctypes.POINTER(raw.FPDF_WCHAR)), len(buffer))
    return buffer.raw.decode("utf-16-le", "replace").partition("\0")[0]


def _tag(item: Any) -> str:
    if raw.FPDFPageObj_CountMarks(item) < 1:
        return ""
    mark = raw.FPDFPageObj_GetMark(item, 0)
    return _wide_string(lambda buffer, size: raw.FPDFPageObjMark_GetName(mark, buffer, size, ctypes.c_ulong()))


def _lightness(get_colour: Any, item: Any) -> float:
    *colours, alpha = parts = [ctypes.c_uint() for _ in "rgba"]
    get_colour(item, *parts)
    opaque = sum(weight * colour.value / 255 for weight, colour in zip(LUMINANCE, colours, strict=True))
    return 1 - (1 - opaque) * alpha.value / 255


def _word(item: Any, text_page: Any, order: int) -> Word:
    left, bottom, right, top = (edge * MM_PER_POINT for edge in item.get_bounds())
    matrix, size = item.get_matrix(), ctypes.c_float()
    raw.FPDFTextObj_GetFontSize(item, size)
    return Word(
        text=_wide_string(partial(raw.FPDFTextObj_GetText, item, text_page)).translate(_HYPHENS),
        origin=complex(matrix.e, matrix.f) * MM_PER_POINT,
        low=complex(left, bottom),
        high=complex(right, top),
        size=size.value * abs(complex(matrix.c, matrix.d)),
        lightness=_lightness(raw.FPDFPageObj_GetFillColor, item),
        order=order,
        along=complex(matrix.a, matrix.b) / (abs(complex(matrix.a, matrix.b)) or 1) or 1,
    )


def _is_filled(item: Any) -> bool:
    fill_mode = ctypes.c_int()
    raw.FPDFPath_GetDrawMode(item, fill_mode, ctypes.c_int())
    return fill_mode.value != raw.FPDF_FILLMODE_NONE


def _lines(item: Any, order: int) -> list[Line]:
    width = ctypes.c_float()
    raw.FPDFPageObj_GetStrokeWidth(item, width)
    dashes = (ctypes.c_float * raw.FPDFPageObj_GetDashCount(item))()
    raw.FPDFPageObj_GetDashArray(item, dashes, len(dashes))
    pattern = 2 * list(dashes)  # an odd number of lengths swaps dash and gap as it repeats
    inked_share = sum(pattern[::2]) / sum(pattern) if any(pattern) else 1
    lightness = _lightness(raw.FPDFPageObj_GetStrokeColor, item)
    return [Line(points, width.value * MM_PER_POINT, inked_share, lightness, order) for points in _subpaths(item)]


def _subpaths(item: Any) -> list[list[complex]]:
    subpaths: list[list[complex]] = []
    x, y, matrix, path = ctypes.c_float(), ctypes.c_float(), item.get_matrix(), item.raw
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            subpaths.append([])
        subpaths[-1].append(complex(*matrix.on_point(x.value, y.value)) * MM_PER_POINT)
    return subpaths
