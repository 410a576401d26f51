"""Setting words: one line, a turned label, or a paragraph."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from nomograms.drawing.fonts import EMS, runs
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import MM_PER_POINT, Box, Group, Link, Mark, Text
from nomograms.drawing.theme import Style
from nomograms.records import made

# In ems.
ASCENT, DESCENT = 0.72, 0.22
MIDDLE = 0.31  # of a figure, above the baseline
LEADING = 1.24
NARROWEST = 0.33  # that the letters of any long text are, on average

FLUSH_LEFT, CENTRED, FLUSH_RIGHT = 0.0, 0.5, 1.0  # the share of a line's spare room that lies to its left
LONGEST_LABEL = 400  # characters; no more could fit, and shortening takes them off one by one
ROUNDING = 1e-6  # mm by which a line may be too long

_SPACES = re.compile(r"[ \t\n]+")
_SPACES_TO_TIDY = re.compile(r"^ | $|  |[^\S \xa0]")
_UNIT = r"(?:%|°[CF]|(?:[ckm]?m|ft|in|[kM]?Pa|psi|gpm|mgd|M?L|lbf?|k[gNW]|hp|yr|ha)[²³]?(?!\w))"
_SPACES_BUT_BEFORE_A_UNIT = re.compile(rf"(?!(?<=[\d½¼¾⅛⅜⅝⅞]) {_UNIT})[ \t\n]+")

_SPACE = (" ", 0.0)

Span = tuple[str, Style] | Box
# The width of any space before it, and its own; its pieces at the head of a line, and the same with that space.
_Word = tuple[float, float, Sequence[Span], Sequence[Span]]


def _texts(words: str, style: Style, origin: complex, along: complex = 1, tag: str = "") -> list[Mark]:
    size, variant, colour, own, _ = style
    em = size * MM_PER_POINT
    if words.isascii() and words.isprintable() and words[:1].strip():  # as most are
        measured = EMS[variant]
        return [made(Text, (origin, words, measured.face, size, colour, measured[words] * em, along, tag))]
    marks: list[Mark] = []
    for face, part, width in runs(words, variant, own):
        # A leading space would count as ink, and so lie under the overhang of an italic before it.
        if part[0] != " ":
            marks.append(made(Text, (origin, part, face, size, colour, width * em, along, tag)))
        elif shown := part.lstrip(" "):
            indent = (len(part) - len(shown)) * face.widths[" "] * em
            marks.append(Text(origin + indent * along, shown, face, size, colour, width * em - indent, along, tag))
        origin += width * em * along
    return marks


@lru_cache(maxsize=1024)
def line(words: str, style: Style, tag: str = "") -> Box:
    em = style.em
    return made(Box, (style.width(words), ASCENT * em, DESCENT * em, _texts(words, style, 0, tag=tag)))


def extent(words: str, style: Style, centre: complex = 0, along: complex = 1) -> Rect:
    """The room that `centred` words take."""
    return Rect(centre, style.width(words) / 2, (MIDDLE + DESCENT) * style.em, along)


def centred(words: str, style: Style, centre: complex, along: complex = 1, tag: str = "") -> list[Mark]:
    return _texts(words, style, centre - _middle(words, style) * along, along, tag)


@lru_cache(maxsize=4096)
def _middle(words: str, style: Style) -> complex:
    return complex(style.width(words) / 2, MIDDLE * style.em)


def unbroken(words: str) -> str:
    """Words that a paragraph keeps on one line."""
    return words.replace(" ", "\xa0")


def shortened(words: str, style: Style, width: float) -> str:
    words = words[:LONGEST_LABEL]
    while len(words) > 1 and style.width(words) > width:
        words = words[:-2].rstrip() + "…"
    return words


def paragraph(
    spans: Iterable[Span], width: float, style: Style, align: float = FLUSH_LEFT, leading: float = LEADING
) -> list[Box]:
    """The lines, each as tall as its leading."""
    spans = [span for span in spans if isinstance(span, Box) or span[0]]
    if _make_one_line(spans, width):
        return [_set_line(spans, width, style, align, leading)]
    lines: list[list[Span]] = [[]]
    used, most = 0.0, width + ROUNDING
    for room, size, alone, after_another in _words(spans, width):
        if (last := lines[-1]) and (used := used + room + size) <= most:
            last += after_another
        else:
            lines.append([*alone])
            used = size
    return [_set_line(each, width, style, align, leading) for each in lines if each]


@lru_cache(maxsize=512)
def wrapped(words: str, style: Style, width: float, align: float = FLUSH_LEFT) -> Sequence[Box]:
    return paragraph([(words, style)], width, style, align)


def _make_one_line(spans: Sequence[Span], width: float) -> bool:
    """Whether they plainly do so just as they are."""
    text = ""
    for span in spans:
        if isinstance(span, Box):
            text, width = text + "x", width - span.width
        else:
            words, style = span
            if len(words) * NARROWEST * style.em > width:
                return False  # with no need to measure it
            text, width = text + words, width - style.width(words)
        if width < 0:
            return False
    return bool(text) and not _SPACES_TO_TIDY.search(text)


def _words(spans: Iterable[Span], width: float) -> list[_Word]:
    words: list[_Word] = []
    space: Style | None = None  # that of any space with which the spans so far have ended
    for span in spans:
        own, ending = ([(0, span.width, (span,), (span,))], None) if isinstance(span, Box) else _words_in(*span, width)
        if own:
            room, size, alone, _ = first = own[0]
            _add((space.width(" "), size, alone, ((" ", space), *alone)) if space and not room else first, words, width)
            words += own[1:]
        space = ending
    return words


@lru_cache(maxsize=512)
def _words_in(text: str, style: Style, width: float) -> tuple[Sequence[_Word], Style | None]:
    """With the style again, if a space comes after the last of them."""
    words: list[_Word] = []
    room, is_spaced = style.width(" "), False
    for piece, size in _pieces(text, style, width):
        if piece != " ":
            alone = ((piece, style),)
            if is_spaced:
                words.append((room, size, alone, ((" " + piece, style),)))
            else:
                _add((0, size, alone, alone), words, width)
        is_spaced = piece == " "
    return words, style if is_spaced else None


def _add(word: _Word, words: list[_Word], width: float) -> None:
    """With no space before it, it is a part of the last word, unless that would then be wider than a line."""
    room, size, pieces, _ = word
    if words and not room and (begun := words[-1])[1] + size <= width:
        words[-1] = (begun[0], begun[1] + size, (*begun[2], *pieces), (*begun[3], *pieces))
    else:
        words.append(word)


def _pieces(text: str, style: Style, width: float) -> Sequence[tuple[str, float]]:
    """Each space, and what is never broken, with its width: a word, or each letter of one that is wider than a line.

    A number stays with its unit, if a line can hold both.
    """
    pieces: list[tuple[str, float]] = []
    for words in _SPACES_BUT_BEFORE_A_UNIT.split(text):
        if (size := style.width(words)) <= width:
            pieces += [(words, size), _SPACE] if words else [_SPACE]
            continue
        for word in _SPACES.split(words):
            pieces += [
                *((part, style.width(part)) for part in ([word] if style.width(word) <= width else word)),
                _SPACE,
            ]
    return pieces[:-1]


def _set_line(pieces: list[Span], width: float, style: Style, align: float, leading: float) -> Box:
    em = style.em
    spare = (leading - ASCENT - DESCENT) * em / 2
    x, above, below = 0.0, ASCENT * em + spare, DESCENT * em + spare
    marks: list[Mark] = []
    for piece in _joined(pieces):
        if isinstance(piece, Box):
            marks.append(piece.at(x))
            x, above, below = x + piece.width, max(above, piece.above + spare / 2), max(below, piece.below + spare / 2)
            continue
        words, own = piece
        size = own.width(words)
        marks += _texts(words, own, x)
        if own.link:
            marks.append(Link(complex(x, -below), complex(x + size, above), own.link))
        x += size
    shift = align * (width - x)
    return made(Box, (x + shift, above, below, [Group(shift, marks)] if shift else marks))


def _joined(pieces: list[Span]) -> list[Span]:
    """Neighbours in one style become one piece."""
    joined: list[Span] = []
    words, style = "", None
    for piece in pieces:
        if not isinstance(piece, Box) and piece[1] == style:
            words += piece[0]
            continue
        if style:
            joined.append((words, style))
        if isinstance(piece, Box):
            joined.append(piece)
        words, style = ("", None) if isinstance(piece, Box) else piece
    return [*joined, (words, style)] if style else joined
