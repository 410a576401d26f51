"""The one error that users meet, and the wording that its messages share."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

MOST_NAMES_LISTED = 14
_CONTROL_CODES = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class InputError(ValueError):
    """Bad input. The message is one line that names the place, the cause and the way out."""


class at:
    """Put a file, key or row in front of any InputError raised inside."""

    def __init__(self, place: object) -> None:
        self.place = place

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, InputError) and self.place and not str(error).startswith(f"{self.place}:"):
            raise type(error)(f"{self.place}: {error}") from None


def listing(words: Iterable[str], last: str = "and") -> str:
    """'a, b and c'."""
    *most, final = list(words) or [""]
    return f"{', '.join(most)} {last} {final}" if most else final


def printable(line: str) -> str:
    """With the codes that a terminal would obey, and not show, written out as \\x1b."""
    return _CONTROL_CODES.sub(lambda match: match[0].encode("unicode_escape").decode(), line)


def quoted(text: object) -> str:
    """A user's text, cut short and on one line, to stand in a message."""
    line = printable(" ".join(str(text).split()))
    return f"'{line[:60]}…'" if len(line) > 60 else f"'{line}'"


def nearest_name(name: object, known: Iterable[str]) -> str:
    """Empty if none is near."""
    names = {each.casefold(): each for each in known}
    typed = str(name).casefold()[:80]
    near = get_close_matches(typed, names, n=1) or [each for each in names if len(typed) > 2 and typed in each]
    return names[near[0]] if near else ""


def unknown(what: str, name: object, known: Iterable[str], otherwise: str = "") -> InputError:
    """The error for a name that does not exist, with the nearest one that does."""
    names = list({each.casefold(): each for each in known}.values())
    if near := nearest_name(name, names):
        advice = f"did you mean '{near}'?"
    elif otherwise and not 0 < len(names) <= MOST_NAMES_LISTED:
        advice = otherwise
    else:
        advice = f"use {listing(names[: 2 * MOST_NAMES_LISTED], 'or')}"
    return InputError(f"unknown {what} {quoted(name)}; {advice}")
