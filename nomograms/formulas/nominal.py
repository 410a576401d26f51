"""The sizes of pipes as the trade writes them: DN150, 150NB, NPS 6, Ø200 mm and 8" dia."""

import re

from nomograms.cautions import caution
from nomograms.errors import InputError, quoted

# In mm, as in ISO 6708, with the sizes of Australian and British water mains. No other number before NB is sure.
NOMINAL_BORES = (
    15, 20, 25, 32, 40, 50, 60, 65, 80, 90, 100, 125, 150, 175, 200, 225, 250, 300, 350, 375, 400, 450, 500, 525, 600,
    675, 700, 750, 800, 900, 1000, 1050, 1100, 1200, 1400, 1500, 1600, 1800, 2000,
)  # fmt: skip
_BEFORE = re.compile(r"(?i)(DN|NB|NPS|[Ø⌀φ])[ -]?(\d.*)")
_AFTER = re.compile(r"(?i)(\d.*?) ?(DN|N\.?B\.?|NPS|[Ø⌀φ]|dia\.?|diameter|I\.?D\.?)")
_BARE = re.compile(r"[\d.,/ ½¼¾-]+")
_UNITS = {"DN": "mm", "NB": "mm", "NPS": "in"}


def unit_of_series(words: str) -> str | None:
    """For a heading such as 'Diameter (DN)'."""
    return _UNITS.get(words.upper())


def nominal_mark(heading: str) -> str | None:
    """The DN of 'Diameter (DN)'."""
    return next((word for word in re.findall(r"[A-Z]+", heading.upper()) if word in _UNITS), None)


def names_a_true_bore(words: str, unit: str) -> bool:
    """ID does only if it has a unit."""
    if re.search(r"(?i)\bnom", words):
        return False
    return bool(
        re.search(r"(?i)inside|internal|inner|\bbore\b", words) or (unit and re.fullmatch(r"(?i)I\.?D\.?", words))
    )


def caution_of_a_nominal_size(mark: str) -> None:
    caution(f"a nominal size ({mark}) is taken as the bore; give the true inside diameter if it differs much")


def plain_size(text: str) -> str | None:
    """'150 mm' for DN150. None if the text is not written as a size."""
    if match := _BEFORE.fullmatch(text.strip()):
        mark, size = match.groups()
    elif match := _AFTER.fullmatch(text.strip()):
        size, mark = match.groups()
    else:
        return None
    mark = mark.upper().replace(".", "")
    if mark not in _UNITS:
        return size
    caution_of_a_nominal_size(mark)
    if not _BARE.fullmatch(size):
        return size
    if mark == "NB" and size not in map(str, NOMINAL_BORES):
        raise InputError(f"{quoted(text)} could be in inches or millimetres; write the unit, as in 6 in or 150 mm")
    return f"{size} {_UNITS[mark]}"
