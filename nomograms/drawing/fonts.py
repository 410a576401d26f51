"""The typefaces, their metrics, and which of them prints each character."""

import unicodedata
from collections.abc import Mapping
from dataclasses import field
from functools import cache, cached_property, lru_cache
from hashlib import sha256
from importlib.util import find_spec
from io import BytesIO
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, get_args

from reportlab.pdfbase.ttfonts import TTFont

from nomograms.cores.interrupts import interrupts_put_off
from nomograms.errors import InputError, at, quoted
from nomograms.files.reach import read_bytes
from nomograms.records import record

Variant = Literal["roman", "bold", "italic", "bold italic"]

_STIX = {
    "roman": "STIXGeneral",
    "bold": "STIXGeneralBol",
    "italic": "STIXGeneralItalic",
    "bold italic": "STIXGeneralBolIta",
}
_EVERYDAY = "".join(map(chr, range(32, 127))) + "·’‘“”–—−°²³¼½¾×é"
_LAST_PRINTABLE = 0xFFFF  # reportlab codes a character in two bytes
LARGEST_FONT = 100_000_000  # bytes
AFTER_A_ROOT = 0.18  # ems
MOST_REMEMBERED = 50_000  # texts
_FALLBACKS = ("STIXGeneral", "DejaVuSerif", "DejaVuSans")


class _Widths(dict[str, float]):
    """In ems, by character. A face has thousands, and each is looked up when it is first wanted."""

    def __init__(self, thousandths: Mapping[int, float]) -> None:
        self.thousandths = thousandths

    def __missing__(self, character: str) -> float:
        self[character] = width = self.thousandths[ord(character)] / 1000
        return width


@record(eq=False)
class Face:
    name: str
    source: Path | bytes = field(repr=False)  # a file that comes with a library, or the content of a user's own

    def __reduce__(self) -> tuple[Any, ...]:
        """Each process has one of each face, and knows it by its name."""
        return _named, (self.name,)

    @cached_property
    def path(self) -> Path:
        """A user's own is copied, for libraries remember a font by its file.

        A PDF needs no copy, so a process that paints plates leaves none behind, however it ends.
        """
        if isinstance(self.source, Path):
            return self.source
        copy = Path(_copies().name) / f"{self.name}.ttf"
        copy.write_bytes(self.source)
        return copy

    @cached_property
    def truetype(self) -> Any:
        with interrupts_put_off():
            file = BytesIO(self.source) if isinstance(self.source, bytes) else str(self.source)
            return TTFont(self.name, file, asciiReadable=True)

    @cached_property
    def widths(self) -> dict[str, float]:
        return _Widths(self.truetype.face.charWidths)

    def has(self, character: str) -> bool:
        return bool(self.truetype.face.charToGlyph.get(ord(character)))

    @cached_property
    def plain(self) -> frozenset[str]:
        """The everyday characters that the face has, which need no second look."""
        return frozenset(filter(self.has, _EVERYDAY))


_own_faces: dict[str, Face] = {}


def _named(name: str) -> Face:
    return _own_faces.get(name) or _shipped(name)


@cache
def _shipped(name: str) -> Face:
    """Found among matplotlib's data, without the cost of importing it."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Face(name, Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf")


def text_faces() -> dict[str, Face]:
    """Those of the running text, by variant."""
    return {variant: _shipped(name) for variant, name in _STIX.items()}


def own_face(path: Path) -> Face:
    with at("font"):
        data = read_bytes(path, LARGEST_FONT + 1)
        try:
            return _face_of(data)
        except Exception:  # a damaged font fails in many ways
            raise InputError(f"cannot read {path}; name a TrueType (.ttf) file of under 100 MB") from None


@cache
def _face_of(data: bytes) -> Face:
    """Known by its content, for libraries remember a font by its PostScript name."""
    name = f"Own{sha256(data).hexdigest()[:12]}"
    face = Face(name, data)
    face.truetype.face.name += f"-{name}".encode()
    _own_faces[name] = face
    return face


@cache
def _copies() -> TemporaryDirectory[str]:
    """Removed when the program ends."""
    return TemporaryDirectory(prefix="nomograms-fonts-", ignore_cleanup_errors=True)


@lru_cache(maxsize=MOST_REMEMBERED)
def runs(text: str, variant: Variant, own: Face | None) -> tuple[tuple[Face, str, float], ...]:
    """`text` split where the face changes, each part with its width in ems."""
    first = _shipped(_STIX[variant])
    text = text.replace("\xa0", " ")
    if first.plain.issuperset(text):
        return ((first, text, ems(text, variant, own)),) if text else ()
    spaced = (" " if each.isspace() else each for each in unicodedata.normalize("NFC", text))
    text = "".join(each for each in spaced if unicodedata.category(each) not in ("Cc", "Cf"))
    faces = [first, *([own] if own else []), *map(_shipped, _FALLBACKS)]
    parts = [(face, "".join(part)) for face, part in groupby(text, lambda each: _face_for(each, faces, text))]
    return tuple((face, part, _width(face, part, variant)) for face, part in parts if part)


def _width(face: Face, part: str, variant: Variant) -> float:
    """In ems. An upright root sign needs room after it among italics, whose tails reach back."""
    room = AFTER_A_ROOT if part.endswith("√") and "italic" in variant else 0
    return sum(map(face.widths.__getitem__, part)) + room


class _Measured(dict[str, float]):
    """The widths of texts in one variant, in ems. A book asks for a hundred thousand."""

    def __init__(self, variant: Variant, own: Face | None = None) -> None:
        self.variant, self.own = variant, own

    @cached_property
    def face(self) -> Face:
        """That of the variant itself. It has all of ASCII."""
        return _shipped(_STIX[self.variant])

    def __missing__(self, text: str) -> float:
        if (text.isascii() and text.isprintable()) or self.face.plain.issuperset(text):
            width = sum(map(self.face.widths.__getitem__, text))
        else:
            width = sum([width for _, _, width in runs(text, self.variant, self.own)])
        if len(self) > MOST_REMEMBERED:
            self.clear()
        self[text] = width
        return width


EMS = {variant: _Measured(variant) for variant in get_args(Variant)}  # without a font of the user's own
_with_own = lru_cache(maxsize=16)(_Measured)


def ems(text: str, variant: Variant, own: Face | None) -> float:
    """The width of `text`."""
    return (_with_own(variant, own) if own else EMS[variant])[text]


def _face_for(character: str, faces: list[Face], text: str) -> Face:
    backwards = unicodedata.bidirectional(character) in ("R", "AL")
    face = None if backwards else next((face for face in faces if face.has(character)), None)
    if face and ord(character) <= _LAST_PRINTABLE:
        return face
    code = f"U+{ord(character):04X} {unicodedata.name(character, 'unnamed').lower()}"
    named = f"{quoted(character)} ({code}) in {quoted(text)}"
    if backwards or face:
        raise InputError(f"{named} cannot be typeset, even with the key `font`; write it another way")
    raise InputError(f'no font has {named}; name one that does with the key font = "file.ttf"')
