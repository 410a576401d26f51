"""Words in a unit that say what is measured, and not how much: kg BOD/d, mg/L as CaCO₃, m AOD."""

import re
from collections.abc import Sequence
from typing import NamedTuple

SUBSTANCES = (
    "BOD", "BOD₅", "CBOD", "COD", "TOC", "DO", "SS", "TSS", "VSS", "MLSS", "MLVSS", "TDS", "TS", "VS", "DS", "TKN",
    "TN", "TP", "N", "P", "NH₃", "NH₄", "NO₃", "NH₃-N", "NH₄-N", "NO₃-N", "PO₄", "PO₄-P", "P₂O₅", "K₂O", "O₂", "O₃",
    "Cl₂", "CO₂", "CaCO₃", "Fe", "Mn",
)  # fmt: skip
DATUMS = ("MSL", "AMSL", "ASL", "AOD", "AHD", "NAVD", "NAVD88", "NGVD", "NGVD29", "bgs", "bgl")  # of levels and depths
LAST = -1

_PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LOWERED_DIGITS = {plain: lowered for lowered, plain in _PLAIN_DIGITS.items()}
_SUBSTANCES = {name.translate(_PLAIN_DIGITS).upper(): name for name in SUBSTANCES}
_LEVELS = {name.upper(): name for name in DATUMS}
# Only a mass is of a substance, or the N of kg N could be the newton.
_MASS = r"(?i:[kmuµμ]?g|lbs?|t|tons?|tonnes?)"
_NAME = r"[A-Za-z][A-Za-z\d]*(?:-[NP]\b)?"
_AFTER_A_MASS = re.compile(rf"(\(?{_MASS})(?: of |[ -]|(?<=g)(?=[A-Z]))({_NAME})(?!\^)(.*)")
_AT_THE_END = re.compile(rf"({_MASS} ?/.*?|(?i:pp[mbd]|gpg))(?: of)? ({_NAME})")
_RADICAL = r"\([A-Za-z\d]+\)\d*"  # the (OH)2 of lime
_AS = re.compile(rf"(.+?),? \(?(?i:as) ({_NAME}(?:{_RADICAL})?)\)?")
_LEVEL = re.compile(r"(?i)(m|ft|feet|metres|meters|.+?(?=[, ]))\.?,? ?\(?([a-z][a-z.]{2,7}(?: ?\d\d)?)\)?")


class Qualifier(NamedTuple):
    place: int  # the part of the unit that it follows, among those between strokes
    words: str

    @property
    def subject(self) -> str:
        return self.words.removeprefix("as ")


def parted(text: str) -> tuple[str, list[Qualifier]]:
    """The unit without its qualifiers, and those."""
    plain = text.translate(_PLAIN_DIGITS)
    if (level := _LEVEL.fullmatch(plain)) and (datum := _LEVELS.get(re.sub("[ .]", "", level[2]).upper())):
        return level[1], [Qualifier(LAST, datum)]
    found = []
    if basis := _AS.fullmatch(plain):
        plain = basis[1]
        found.append(Qualifier(LAST, "as " + (_substance(basis[2]) or basis[2].translate(_LOWERED_DIGITS))))
    elif (last := _AT_THE_END.fullmatch(plain)) and _substance(last[2]):
        plain = last[1]
        found.append(Qualifier(LAST, _substance(last[2])))
    parts = plain.split("/")
    for place, part in enumerate(parts):
        if (mass := _AFTER_A_MASS.fullmatch(part.strip())) and _substance(mass[2]):
            parts[place] = mass[1] + mass[3]
            found.append(Qualifier(place, _substance(mass[2])))
    return ("/".join(parts), found) if found else (text, [])


def _substance(name: str) -> str:
    """As it is printed, or empty if it is none. One letter must be a capital."""
    return _SUBSTANCES.get(name.upper() if len(name) > 1 else name, "")


def joined(name: str, qualifiers: Sequence[Qualifier]) -> str:
    parts = name.split("/")
    for place, words in qualifiers:
        parts[min(place, len(parts) - 1)] += f" {words}"
    return "/".join(parts)
