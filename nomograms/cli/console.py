"""Writing to a terminal, which may lack Greek letters and would obey any control codes in a user's text."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import TextIO

from nomograms.errors import printable

_IN_ASCII = {"−": "-", "–": "-", "’": "'", "“": '"', "”": '"', "·": "*", "×": "*", "⁄": "/", "′": "'", "°": " deg"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_POWER = re.compile(rf"(?<=\d)×10(⁻?[{_RAISED}]+)")


def prepare_streams() -> None:
    codecs.register_error("spell out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell out")


def say(words: object) -> None:
    print(_powers_for(sys.stdout, "\n".join(map(printable, str(words).split("\n")))))


def tell(words: str) -> None:
    """On standard error, and on one line."""
    print(_powers_for(sys.stderr, printable(" ".join(words.splitlines()))), file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for words in warnings:
        tell(f"warning: {words}")


def _powers_for(stream: TextIO, words: str) -> str:
    """With 2e-8 for 2×10⁻⁸, where the stream lacks some of the raised figures."""
    if "⁻".encode(getattr(stream, "encoding", None) or "utf-8", "ignore"):
        return words
    return _POWER.sub(lambda power: "e" + unicodedata.normalize("NFKC", power[1]).replace("−", "-"), words)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    """Δ as Delta, ³ as ^3 and ½ as 1/2; and anything else by its code, so that no two names look alike."""
    if character in _IN_ASCII:
        return _IN_ASCII[character]
    if character in _RAISED:
        return f"^{_RAISED.index(character)}"
    *kind, letter = unicodedata.name(character, "unnamed").split()
    if kind in (["GREEK", "SMALL", "LETTER"], ["GREEK", "CAPITAL", "LETTER"]):
        return letter.capitalize() if character.isupper() else letter.lower()
    plain = unicodedata.normalize("NFKC", character).replace("⁄", "/")
    if plain.isascii():
        return f" {plain}" if "/" in plain else plain
    return character.encode("ascii", "backslashreplace").decode()
