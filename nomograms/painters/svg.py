"""Painting as SVG.

Letters are drawn as outlines, so that the figure needs no font; the same words lie over them unseen,
so that they can still be searched, copied and read aloud.
"""

import cmath
import math
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from html import escape
from typing import Any, NamedTuple

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from nomograms.drawing.fonts import Face
from nomograms.drawing.marks import MM_PER_POINT, Drawing, Fills, Lines, Stroke, Text, flattened

_OWN = "\0"  # stands for the prefix that keeps this figure's ids apart from another's on the same page
Glyphs = dict[tuple[Face, str], int]  # the number of each character's outline


class _Font(NamedTuple):
    glyphs: Any
    names: dict[int, str]  # of the glyphs, by character code
    units_per_em: int


@cache
def _font(face: Face) -> _Font:
    font = TTFont(face.path, fontNumber=0, lazy=True)
    return _Font(font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm)


class _RelativePen(BasePen):  # type: ignore[misc]
    """Writes each point as an offset from the one before, so that the outline can start anywhere."""

    def __init__(self, glyphs: Any) -> None:
        super().__init__(glyphs)
        self.commands = ""
        self._at = self._start = (0.0, 0.0)

    def _add(self, command: str, *points: tuple[float, float]) -> None:
        self.commands += command + " ".join(f"{x - self._at[0]:g} {y - self._at[1]:g}" for x, y in points)
        self._at = points[-1]

    def _moveTo(self, point: Any) -> None:
        self._add("m", point)
        self._start = point

    def _lineTo(self, point: Any) -> None:
        self._add("l", point)

    def _qCurveToOne(self, *points: Any) -> None:
        self._add("q", *points)

    def _curveToOne(self, *points: Any) -> None:
        self._add("c", *points)

    def _closePath(self) -> None:
        self.commands += "z"
        self._at = self._start


@cache
def _outline(face: Face, character: str) -> str:
    glyphs, names, _ = _font(face)
    pen = _RelativePen(glyphs)
    glyphs[names[ord(character)]].draw(pen)
    return pen.commands


def _plain(words: str) -> str:
    return escape("".join(each if each.isprintable() else " " for each in words), quote=False)


def _path(strokes: Sequence[Stroke], height: float, close: str = "") -> str:
    return "".join(
        "M" + " ".join(f"{point.real:.3f},{height - point.imag:.3f}" for point in stroke) + close for stroke in strokes
    )


def _letters(mark: Text, glyphs: Glyphs | None) -> str:
    """In the units of their font. Each refers to one of the `glyphs`; without those, all are one path."""
    units, placed, advance = _font(mark.face).units_per_em, [], 0.0
    for character in mark.text:
        placed += [((mark.face, character), f"{advance * units:.0f}")] if character != " " else []
        advance += mark.face.widths[character]
    if glyphs is None:
        return '<path d="' + "".join(f"M{x} 0{_outline(*glyph)}" for glyph, x in placed) + '"/>'
    return "".join(
        f'<use xlink:href="#{_OWN}-{glyphs.setdefault(glyph, len(glyphs))}" x="{x}"/>' for glyph, x in placed
    )


def _text(mark: Text, height: float, glyphs: Glyphs | None) -> str:
    units, em = _font(mark.face).units_per_em, mark.size * MM_PER_POINT
    place = f"translate({mark.origin.real:.3f} {height - mark.origin.imag:.3f})"
    turn = f" rotate({-math.degrees(cmath.phase(mark.along)):.2f})" if mark.along != 1 else ""
    return (
        f'<g transform="{place}{turn}"><g fill="{mark.colour}" transform="scale({em / units:.7f} {-em / units:.7f})">'
        f'{_letters(mark, glyphs)}</g><text font-size="{em:.3f}" font-family="serif" '
        f'fill="{mark.colour}" fill-opacity="0" '
        f'textLength="{mark.width:.2f}" lengthAdjust="spacingAndGlyphs">{_plain(mark.text)}</text></g>'
    )


def svg_bytes(drawing: Drawing, quick_to_show: bool = False) -> bytes:
    """One that is `quick_to_show` repeats each outline. It is twice the size, and takes a browser half the time."""
    width, height = drawing.width, drawing.height
    glyphs: Glyphs = {}
    body = [f'<rect width="{width:g}" height="{height:g}" fill="#ffffff"/>']
    for mark in flattened(drawing.marks):
        if isinstance(mark, Text):
            body.append(_text(mark, height, None if quick_to_show else glyphs))
        elif isinstance(mark, Lines) and mark.strokes:
            dash = f' stroke-dasharray="{" ".join(map(str, mark.pen.dash))}"' if mark.pen.dash else ""
            pen = f'stroke="{mark.pen.colour}" stroke-width="{mark.pen.width:.3f}"{dash}'
            body.append(f'<path d="{_path(mark.strokes, height)}" fill="none" {pen}/>')
        elif isinstance(mark, Fills) and mark.outlines:
            body.append(f'<path d="{_path(mark.outlines, height, "Z")}" fill="{mark.colour}"/>')
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width:g}mm" height="{height:g}mm" viewBox="0 0 {width:g} {height:g}" stroke-linejoin="round" '
        f'role="img" aria-labelledby="{_OWN}-title {_OWN}-desc">',
        f'<title id="{_OWN}-title">{_plain(drawing.title)}</title>',
        f'<desc id="{_OWN}-desc">{_plain(drawing.description)}</desc>',
        "<defs>",
        *(f'<path id="{_OWN}-{number}" d="{_outline(*glyph)}"/>' for glyph, number in glyphs.items()),
        "</defs>",
        *body,
        "</svg>\n",
    ]
    text = "\n".join(lines)
    return text.replace(_OWN, "n" + sha256(text.encode()).hexdigest()[:8]).encode("ascii", "xmlcharrefreplace")
