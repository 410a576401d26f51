"""Painting on a reportlab canvas.

A sheet has thousands of strokes, so their PDF operators are written in bulk rather than one call at a time.
Each tagged mark becomes marked content, by which `verify` finds it in the finished file.
"""

import io
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from threading import Lock
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFName, PDFStream, PDFStreamFilterZCompress
from reportlab.pdfgen.canvas import Canvas

from nomograms.cores.interrupts import interrupts_put_off
from nomograms.drawing.fonts import Face, runs
from nomograms.drawing.marks import Drawing, Lines, Link, Mark, Pen, Stroke, Text, with_offsets
from nomograms.files.output import source_date
from nomograms.painters.paths import POINTS_PER_MM, path_operators

PDF_VERSION = (1, 6)  # the first with PrintScaling
_fonts_in_use = Lock()  # a font has one place in its file, from which it copies glyphs into any document
_WORDS, _PATH = "\0", "\1"  # gaps among operators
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


def painting_of(marks: Iterable[Mark]) -> Painting:
    operators: list[str] = []
    words: list[_Words] = []
    links: list[Link] = []
    paths: list[Sequence[Stroke]] = []
    offsets: list[complex] = []
    for mark, by in with_offsets(marks):
        if isinstance(mark, Text):
            origin, text, face, size, colour, _, along, tag = mark
            origin = (origin + by) * POINTS_PER_MM
            operators.append(_form_of_words(tag, colour, along) % (origin.real, origin.imag))
            words.append((text, face, size))
        elif isinstance(mark, Link):
            links.append(Link(mark.low + by, mark.high + by, mark.target))
        elif strokes := mark.strokes if isinstance(mark, Lines) else mark.outlines:
            code = f"{_pen(mark.pen)}\n{_PATH}S" if isinstance(mark, Lines) else f"{_colour(mark.colour)} rg\n{_PATH}f"
            operators.append(_marked(code, mark.tag))
            paths.append(strokes)
            offsets.append(by)
    return Painting(_filled("".join(operators), _PATH, path_operators(paths, offsets)), words, links)


def _filled(form: str, gap: str, fillings: Sequence[str]) -> str:
    parts = [""] * (2 * len(fillings) + 1)
    parts[::2], parts[1::2] = form.split(gap), fillings
    return "".join(parts)


def _marked(code: str, tag: str) -> str:
    return f"/{tag} BMC {code} EMC\n" if tag else f"{code}\n"


@lru_cache(maxsize=4096)
def _form_of_words(tag: str, colour: str, along: complex) -> str:
    """With places for x and y."""
    cos, sin = along.real + 0.0, along.imag + 0.0  # so that the form for 0 is the form for −0
    turn = "1 0 0 1" if along == 1 else f"{cos:.5f} {sin:.5f} {0 - sin:.5f} {cos:.5f}"
    return _marked(f"{_colour(colour)} rg BT {turn} %.2f %.2f Tm {_WORDS}ET", tag.replace("%", "%%"))


def _shown(canvas: Any, words: _Words) -> str:
    """The operators that show them. A document gives each character its code when it first meets it."""
    text, face, size = words
    font, document = _registered(face), canvas._doc
    is_plain = text.isascii() and face.plain.issuperset(text)  # such characters are their own codes
    parts = [(0, text.encode())] if is_plain else font.splitString(text, document)
    return "".join(
        [f"{font.getSubsetInternalName(subset, document)} {size:g} Tf <{part.hex()}> Tj " for subset, part in parts]
    )


def lay_on(canvas: Any, paintings: Iterable[Painting], origin: complex = 0, links: bool = True) -> None:
    """With their lower left corner at `origin`, in mm."""
    shown = _shown_by_canvas.setdefault(canvas, {})
    code = ["q 1 j 0 J\n"]  # save the state; round joins, and square ends
    code.append(f"1 0 0 1 {origin.real * POINTS_PER_MM:.3f} {origin.imag * POINTS_PER_MM:.3f} cm\n")
    for painting in paintings:
        for words in painting.words:
            if words not in shown:
                shown[words] = _shown(canvas, words)
        code.append(_filled(painting.operators, _WORDS, [shown[words] for words in painting.words]))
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
