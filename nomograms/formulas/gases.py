"""Telling a flow of air or gas, which US practice gives in cubic feet a minute, and never in gallons."""

import re
from collections.abc import Iterable

from nomograms.formulas.units import Unit

OF_A_LIQUID = ("gpm", "gph", "gpd", "mgd", "cfs")
_GAS = re.compile(r"(?i)(?<![a-z])(air(flow)?|(bio)?gas|ventilation|fans?|blowers?|ducts?|exhaust|flue|smoke)(?![a-z])")
_LIQUID = re.compile(r"(?i)water|liquid|oil|fuel|condensate|coolant|pump")


def is_of_a_gas(own_words: str, title: str, units: Iterable[Unit]) -> bool:
    """By the variable's own name; or else by the title, or by the other units of its formula."""
    for words in (own_words, title):
        if _LIQUID.search(words) or _GAS.search(words):
            return not _LIQUID.search(words)
    return any(each.name in ("ACH", "cfm") for each in units)
