"""Telling a gauge pressure from an absolute one: 100 psig is 114.7 psia."""

import re
from dataclasses import replace
from typing import Literal

from nomograms.cautions import caution
from nomograms.formulas.units import Datum, Unit, without_datum

ATMOSPHERE = 101_325  # Pa, at sea level

# A built-in pressure is a gauge's. One of a typed formula is "unsure" unless its unit or its name tells.
Meaning = Datum | Literal["unsure"]


def meaning_of(name: str, label: str, held: Unit) -> Meaning:
    """Of a typed formula's variable."""
    words = f"{name} {label}".casefold()
    if held.datum:
        return held.datum
    if held.name in ("atm", "torr") or re.search(r"(?<![a-z])abs(olute)?\b", words):
        return "absolute"
    return "gauge" if re.search(r"(?<![a-z])(ga?uge|gage|head)\b", words) else "unsure"


def from_datum(name: str, measure: Unit, meaning: Meaning, own: Unit) -> Unit:
    """`measure`, which names its datum, as a unit of the variable `name`, whose usual unit is `own`."""
    plain = without_datum(measure)
    if meaning == measure.datum:
        return measure if own.datum else replace(measure, name=plain.name, datum=None)
    if meaning == "unsure":
        caution(
            f"{measure.name} is taken as {plain.name}, with no allowance for the atmosphere; "
            f"to say which {name} is, give it a unit such as psia or barg in the formula"
        )
        return measure
    change = "added to" if meaning == "absolute" else "taken from"
    caution(
        f"{name} is {'an absolute' if meaning == 'absolute' else 'a gauge'} pressure, so the atmosphere at sea level "
        f"(14.7 psi, 101.3 kPa) is {change} a value in {measure.name}"
    )
    atmosphere = measure.factor * plain.from_si(float(ATMOSPHERE))  # as a head, if the variable is one
    return replace(measure, offset=atmosphere if meaning == "absolute" else -atmosphere)
