"""Painting on a reportlab canvas.

A sheet has thousands of strokes, so their PDF operators are written in bulk rather than one call at a time.
Each tagged mark becomes marked content, by which `verify` finds it in the finished file.
"""

import io
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import chain
from threading import Lock
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFName, PDFStream, PDFStreamFilterZCompress
from reportlab.pdfgen.canvas import Canvas

from nomograms.cores.interrupts import interrupts_put_off
from nomograms.drawing.fonts import Face, runs
from nomograms.drawing.marks import MM_PER_POINT, Drawing, Fills, Lines, Link, Mark, Pen, Stroke, Text, flattened
from nomograms.files.output import source_date

POINTS_PER_MM = 1 / MM_PER_POINT
PDF_VERSION = (1, 6)  # the first with PrintScaling
_fonts_in_use = Lock()  # a font has one place in its file, from which it copies glyphs into any document
_GAP = "\0"
_Words = tuple[str, Face, float]  # in one face and size
_shown_by_canvas: WeakKeyDictionary[Any, dict[_Words, str]] = WeakKeyDictionary()


class Painting(NamedTuple):
    """Marks as PDF operators, which belong to no document yet and so can be made in any process."""

    operators: str  # with a gap for each of the words
    words: Sequence[_Words]
    links: Sequence[Link]


class _Compression(PDFStreamFilterZCompress):  # type: ignore[misc]
    """Three times as quick as zlib's usual level, for a file that is a sixth larger. No other core can share it."""

    def encode(self, text: str | bytes) -> bytes:
        return zlib.compress(text.encode() if isinstance(text, str) else text, level=1)


@cache
def _colour(colour: str) -> str:
    """From #rrggbb to three shares of full strength."""
    return " ".join(f"{level / 255:.3g}" for level in bytes.fromhex(colour.removeprefix("#")))


@cache
def _pen(pen: Pen) -> str:
    dash = " ".join(f"{each * POINTS_PER_MM:.2f}" for each in pen.dash)
    return f"{_colour(pen.colour)} RG {pen.width * POINTS_PER_MM:.3f} w [{dash}] 0 d"


@cache
def _registered(face: Face) -> Any:
    with interrupts_put_off():
        pdfmetrics.registerFont(face.truetype)
        return pdfmetrics.getFont(face.name)


def _path(strokes: Sequence[Stroke]) -> str:
    forms = "".join(map(_form_of_a_stroke, map(len, strokes)))
    points = np.fromiter(chain.from_iterable(strokes), complex)
    return forms % tuple((points.view(float) * POINTS_PER_MM).tolist())


@lru_cache(maxsize=256)
def _form_of_a_stroke(points: int) -> str:
    return "%.3f %.3f m" + " %.3f %.3f l" * (points - 1) + "\n"


def painting_of(marks: Iterable[Mark]) -> Painting:
    operators: list[str] = []
    words: list[_Words] = []
    links: list[Link] = []
    for mark in flattened(marks):
        if isinstance(mark, Text):
            origin, text, face, size, colour, _, along, tag = mark
            origin *= POINTS_PER_MM
            operators.append(_form_of_words(tag, colour, along) % (origin.real, origin.imag))
            words.append((text, face, size))
        elif isinstance(mark, Link):
            links.append(mark)
        elif isinstance(mark, Lines) and mark.strokes:
            operators.append(_marked(f"{_pen(mark.pen)}\n{_path(mark.strokes)}S", mark.tag))
        elif isinstance(mark, Fills) and mark.outlines:
            operators.append(_marked(f"{_colour(mark.colour)} rg\n{_path(mark.outlines)}f", mark.tag))
    return Painting("".join(operators), words, links)


def _marked(code: str, tag: str) -> str:
    return f"/{tag} BMC {code} EMC\n" if tag else f"{code}\n"


@lru_cache(maxsize=4096)
def _form_of_words(tag: str, colour: str, along: complex) -> str:
    """With places for x and y."""
    cos, sin = along.real + 0.0, along.imag + 0.0  # so that the form for 0 is the form for −0
    turn = "1 0 0 1" if along == 1 else f"{cos:.5f} {sin:.5f} {0 - sin:.5f} {cos:.5f}"
    return _marked(f"{_colour(colour)} rg BT {turn} %.2f %.2f Tm {_GAP}ET", tag.replace("%", "%%"))


def _shown(canvas: Any, words: _Words) -> str:
    """The operators that show them. A document gives each character its code when it first meets it."""
    text, face, size = words
    font, document = _registered(face), canvas._doc
    return "".join(
        f"{font.getSubsetInternalName(subset, document)} {size:g} Tf <{part.hex()}> Tj "
        for subset, part in font.splitString(text, document)
    )


def lay_on(canvas: Any, paintings: Iterable[Painting], origin: complex = 0, links: bool = True) -> None:
    """With their lower left corner at `origin`, in mm."""
    shown = _shown_by_canvas.setdefault(canvas, {})
    code = ["q 1 j 0 J\n"]  # save the state; round joins, and square ends
    code.append(f"1 0 0 1 {origin.real * POINTS_PER_MM:.3f} {origin.imag * POINTS_PER_MM:.3f} cm\n")
    for painting in paintings:
        *before_each, last = painting.operators.split(_GAP)
        for before, words in zip(before_each, painting.words, strict=True):
            if words not in shown:
                shown[words] = _shown(canvas, words)
            code += (before, shown[words])
        code.append(last)
        for link in painting.links if links else ():
            low, high = (origin + link.low) * POINTS_PER_MM, (origin + link.high) * POINTS_PER_MM
            canvas.linkRect("", link.target, (low.real, low.imag, high.real, high.imag), thickness=0)
    canvas.addLiteral("".join([*code, "Q"]))


def paint(canvas: Any, drawing: Drawing) -> None:
    lay_on(canvas, [painting_of(drawing.marks)])


@contextmanager
def document(file: io.BytesIO, title: str, subject: str = "", author: str = "") -> Iterator[Any]:
    """A canvas whose bytes depend on nothing but what is painted. It is saved on leaving."""
    source_date()  # reportlab reads it too, but does not explain a bad one
    ((face, _, _),) = runs("a", "roman", None)
    _registered(face)
    canvas = Canvas(file, invariant=1, pageCompression=0, initialFontName=face.name, lang="en", pdfVersion=PDF_VERSION)
    # reportlab's own compression adds ASCII85, which takes longer than all the drawing, and only a global turns it off.
    canvas._doc.defaultStreamFilters = [_Compression()]
    canvas.setTitle(title)
    canvas.setSubject(subject)
    canvas.setAuthor(author)
    canvas.setCreator("nomograms")
    canvas.setViewerPreference("PrintScaling", "None")
    yield canvas
    with _fonts_in_use, interrupts_put_off():
        canvas.save()


def start_page(canvas: Any, width: float, height: float) -> None:
    canvas.setPageSize((width * POINTS_PER_MM, height * POINTS_PER_MM))


def end_page(canvas: Any) -> None:
    """It is compressed at once, while other processes are still at work, and so as to take less memory."""
    canvas.showPage()
    page = canvas._doc.Pages.pages[-1]
    page.Contents = PDFStream(PDFDictionary({"Filter": PDFName("FlateDecode")}), _Compression().encode(page.stream))
    page.stream = None


def pdf_bytes(drawings: Iterable[Drawing], title: str, subject: str = "") -> bytes:
    """A page for each drawing."""
    file = io.BytesIO()
    with document(file, title, subject) as canvas:
        for drawing in drawings:
            start_page(canvas, drawing.width, drawing.height)
            paint(canvas, drawing)
            end_page(canvas)
    return file.getvalue()
