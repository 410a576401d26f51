"""Labels that hold a power of ten. The fonts' own superscripts are too small to read, so figures are raised."""

import re
from collections.abc import Iterator
from functools import lru_cache

from nomograms.drawing import text
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Box, Mark, row
from nomograms.drawing.theme import SMALLEST_TYPE, Style
from nomograms.formulas.numerals import LOWER, SUPERSCRIPTS

RAISED = 0.36  # ems, of an exponent
_EXPONENT = re.compile(f"(?<=10)([{SUPERSCRIPTS}]+)")


def small(style: Style) -> Style:
    return style._replace(size=SMALLEST_TYPE)


def _parts(words: str, style: Style) -> Iterator[tuple[str, Style, float]]:
    """Each with its height above the baseline."""
    for index, part in enumerate(_EXPONENT.split(words)):
        yield (part.translate(LOWER), small(style), RAISED * style.em) if index % 2 else (part, style, 0)


@lru_cache(maxsize=4096)
def width(words: str, style: Style) -> float:
    if words.isascii():
        return style.width(words)
    return sum(own.width(part) for part, own, _ in _parts(words, style))


@lru_cache(maxsize=4096)
def extent(words: str, style: Style) -> Rect:
    """The room that `centred` words take."""
    more = RAISED * style.em / 2 if _EXPONENT.search(words) else 0
    return Rect(0j, width(words, style) / 2, (text.MIDDLE + text.DESCENT) * style.em + more)


def line(words: str, style: Style, tag: str = "") -> Box:
    if not _EXPONENT.search(words):
        return text.line(words, style, tag)
    return row(text.line(part, own, tag).raised(rise) for part, own, rise in _parts(words, style))


def centred(words: str, style: Style, centre: complex, along: complex = 1, tag: str = "") -> list[Mark]:
    if words.isascii() or not _EXPONENT.search(words):
        return text.centred(words, style, centre, along, tag)
    marks, start = [], -width(words, style) / 2
    for part, own, rise in _parts(words, style):
        middle = complex(start + own.width(part) / 2, rise + text.MIDDLE * (own.em - style.em))
        marks += text.centred(part, own, centre + middle * along, along, tag)
        start += own.width(part)
    return marks
