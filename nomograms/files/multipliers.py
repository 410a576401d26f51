"""Headings that scale a column, such as 'x 1000' and '(10³ m³)'.

None is applied. To some, 'Q x 1000' says that the numbers are to be multiplied; to others, that they have been.
"""

import re

from nomograms.errors import InputError, quoted
from nomograms.files.cells import is_unit

_RAISED_TEN = r"10 ?(?:\^|\*\*) ?\(?[-+−]?\d+\)?|10[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|1[eE][-+]?\d+"
_THOUSANDS = r"10{0,2}(?:[,. ]?000)+"
_TIMES = re.compile(rf"(?:(?<![A-Za-z])[xX]|[×*÷]) ?(?:{_RAISED_TEN}|{_THOUSANDS}|100?)(?![\d.,])")
_IN_WORDS = re.compile(r"(?i)(?<!\d)(?:['’]000s?|1?000['’]?s)\b|(?<!per )\b(?:thousands?|millions?)\b")
_BEFORE_A_UNIT = re.compile(rf"(?:{_RAISED_TEN}|{_THOUSANDS}) ?(?P<unit>[^\W\d].*)")
_BETWEEN_PARTS = re.compile(r"[()\[\]]|, | in ")


def is_a_multiplier(cell: str) -> bool:
    """Of a cell that could also be a value, as 1000 gpm and 2 x 10^3 are."""
    return not re.match(r"[-+.,]?\d(?!0*['’]?s\b)", cell) and has_a_multiplier(cell)


def has_a_multiplier(heading: str) -> bool:
    """A million gallons is a unit like any other, and the 1000 of ft/1000 ft is part of one."""
    parts = [part.strip() for part in _BETWEEN_PARTS.split(heading)]
    if _TIMES.search(heading) or any(_IN_WORDS.search(part) and not is_unit(part) for part in parts):
        return True
    last = next((part for part in reversed(parts) if part), "")
    scaled = _BEFORE_A_UNIT.fullmatch(last)
    return bool(scaled and is_unit(scaled["unit"]))


def not_applied(heading: str, row: int) -> InputError:
    return InputError(
        f"row {row}: {quoted(heading)} scales the numbers under it, which could be meant either way; "
        "write them in full, under a plain unit"
    )
