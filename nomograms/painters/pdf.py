"""Painting on a reportlab canvas.

A sheet has thousands of strokes, so their PDF operators are written in bulk rather than one call at a time.
Each tagged mark becomes marked content, by which `verify` finds it in the finished file.
"""

import io
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from threading import Lock
from typing import Any, NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import BasicFonts, PDFObject, PDFObjectReference, PDFStreamFilterZCompress
from reportlab.pdfgen.canvas import Canvas

from nomograms.cores.interrupts import interrupts_put_off
from nomograms.drawing.fonts import Face, runs
from nomograms.drawing.marks import Drawing, Fills, Lines, Link, Mark, Pen, Stroke, Text, ungrouped
from nomograms.files.output import source_date
from nomograms.painters.paths import POINTS_PER_MM, path_operators

PDF_VERSION = (1, 6)  # the first with PrintScaling
_fonts_in_use = Lock()  # a font has one place in its file, from which it copies glyphs into any document
_WORDS, _PATH = "\0", "\1"  # gaps among operators
_LEVEL = "BT %.2f %.2f Td "  # begins level words at x and y
_Words = tuple[str, Face, float]  # in one face and size
_FONTS = PDFObjectReference(BasicFonts)  # of every page
_PAGE = b"<< /Type /Page /Parent %b /MediaBox [0 0 %.7g %.7g] /Resources << /Font %b >> /Contents %b%b >>"


class Painting(NamedTuple):
    """Marks as PDF operators, which belong to no document yet and so can be made in any process.

    A document gives codes to characters beyond ASCII as it meets them. So the words that have any are left open.
    """

    operators: str  # with a gap for each of the words
    faces: Sequence[Face]
    words: Sequence[_Words]
    links: Sequence[Link]


class _Compression(PDFStreamFilterZCompress):  # type: ignore[misc]
    """Three times as quick as zlib's usual level, for a file that is a sixth larger. No other core can share it."""

    def encode(self, text: str | bytes) -> bytes:
        return zlib.compress(text.encode() if isinstance(text, str) else text, level=1)


class _Stream(PDFObject):  # type: ignore[misc]
    """The operators of a page. This and `_Link` write themselves out far sooner than reportlab's own do."""

    def __init__(self, operators: str) -> None:
        self.packed = _Compression().encode(operators)

    def format(self, document: Any) -> bytes:
        return b"<< /Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream" % (len(self.packed), self.packed)


class _Link(PDFObject):  # type: ignore[misc]
    """From a rectangle, in points, to the whole of the page that has a bookmark."""

    FORM = b"<< /Type /Annot /Subtype /Link /Border [0 0 0] /Rect [%.2f %.2f %.2f %.2f] /Dest [%b /Fit] >>"

    def __init__(self, low: complex, high: complex, bookmark: Any) -> None:
        self.corners, self.bookmark = (low.real, low.imag, high.real, high.imag), bookmark

    def format(self, document: Any) -> bytes:
        return self.FORM % (*self.corners, self.bookmark.page.format(document))


@cache
def _colour(colour: str) -> str:
    """From #rrggbb to three shares of full strength."""
    return " ".join(f"{level / 255:.3g}" for level in bytes.fromhex(colour.removeprefix("#")))


@cache
def _fill(colour: str) -> str:
    return f"{_colour(colour)} rg\n"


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
    """The colour of fills and the font are set only where they change."""
    operators: list[str] = []
    faces: dict[Face, None] = {}
    words: list[_Words] = []
    links: list[Link] = []
    paths: list[Sequence[Stroke]] = []
    offsets: list[complex] = []
    last_colour, last_face, last_size = "", None, 0.0
    for mark, by, tag in ungrouped(marks):
        if isinstance(mark, Text):
            origin, text, face, size, colour, _, along, _ = mark
            if colour != last_colour:
                operators.append(_fill(last_colour := colour))
            if not text.isascii():
                shown, last_face = _WORDS, None
                words.append((text, face, size))
                faces[face] = None
            elif face is last_face and size == last_size:
                shown = f"<{text.encode().hex()}> Tj "  # such characters are their own codes
            else:
                shown, last_face, last_size = f"{_font(face, 0, size)} <{text.encode().hex()}> Tj ", face, size
                faces[face] = None
            origin = (origin + by) * POINTS_PER_MM
            place = (_LEVEL if along == 1 else _turned(along)) % (origin.real, origin.imag)
            operators.append(f"/{tag} BMC {place}{shown}ET EMC\n" if tag else f"{place}{shown}ET\n")
        elif isinstance(mark, Link):
            links.append(Link(mark.low + by, mark.high + by, mark.target))
        elif isinstance(mark, Lines) and mark.strokes:
            operators.append(_marked(f"{_pen(mark.pen)}\n{_PATH}S", tag))
            paths.append(mark.strokes)
            offsets.append(by)
        elif isinstance(mark, Fills) and mark.outlines:
            operators.append(_marked(f"{_fill(last_colour := mark.colour)}{_PATH}f", tag))
            paths.append(mark.outlines)
            offsets.append(by)
    return Painting(_filled("".join(operators), _PATH, path_operators(paths, offsets)), list(faces), words, links)


def _filled(form: str, gap: str, fillings: Sequence[str]) -> str:
    parts = [""] * (2 * len(fillings) + 1)
    parts[::2], parts[1::2] = form.split(gap), fillings
    return "".join(parts)


def _marked(code: str, tag: str) -> str:
    return f"/{tag} BMC {code} EMC\n" if tag else f"{code}\n"


@lru_cache(maxsize=256)
def _turned(along: complex) -> str:
    """As `_LEVEL`, for words that run in that direction."""
    cos, sin = along.real + 0.0, along.imag + 0.0  # so that the form for 0 is the form for −0
    return f"BT {cos:.5f} {sin:.5f} {0 - sin:.5f} {cos:.5f} %.2f %.2f Tm "


@lru_cache(maxsize=1024)
def _font(face: Face, subset: int, size: float) -> str:
    return f"/{face.name}+{subset} {size:g} Tf"


def _declare(face: Face, document: Any) -> None:
    """Under its own name, which any process can know. reportlab would number the fonts as it met them."""
    font = _registered(face)
    font.getSubsetInternalName(0, document)
    font.state[document].internalName = face.name


def _shown(document: Any, words: _Words) -> str:
    text, face, size = words
    parts = _registered(face).splitString(text, document)
    return "".join([f"{_font(face, subset, size)} <{part.hex()}> Tj " for subset, part in parts])


def _completed(painting: Painting, document: Any) -> str:
    for face in painting.faces:
        _declare(face, document)
    if not painting.words:
        return painting.operators
    return _filled(painting.operators, _WORDS, [_shown(document, words) for words in painting.words])


def lay_on(canvas: Any, paintings: Iterable[Painting], origin: complex = 0, links: bool = True) -> None:
    """With their lower left corner at `origin`, in mm."""
    code = ["q 1 j 0 J\n"]  # save the state; round joins, and square ends
    code.append(f"1 0 0 1 {origin.real * POINTS_PER_MM:.3f} {origin.imag * POINTS_PER_MM:.3f} cm\n")
    for painting in paintings:
        code.append(_completed(painting, canvas._doc))
        for link in painting.links if links else ():
            low, high = (origin + link.low) * POINTS_PER_MM, (origin + link.high) * POINTS_PER_MM
            canvas._addAnnotation(_Link(low, high, canvas._bookmarkReference(link.target)))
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
    page.Contents, page.stream = _Stream(page.stream), None
    page.format = partial(_page_written, page)


def _page_written(page: Any, document: Any) -> bytes:
    """In place of reportlab's own way. Saving is the one step that no other core can share."""
    parent, contents = (document.Reference(each).format(document) for each in (document.Pages, page.Contents))
    links = b" /Annots [%b]" % b" ".join(each.format(document) for each in page.Annots) if page.Annots else b""
    return _PAGE % (parent, page.pagewidth, page.pageheight, _FONTS.format(document), contents, links)


def pdf_bytes(drawings: Iterable[Drawing], title: str, subject: str = "") -> bytes:
    """A page for each drawing."""
    file = io.BytesIO()
    with document(file, title, subject) as canvas:
        for drawing in drawings:
            start_page(canvas, drawing.width, drawing.height)
            paint(canvas, drawing)
            end_page(canvas)
    return file.getvalue()
