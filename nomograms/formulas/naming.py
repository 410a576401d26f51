"""Which variable a person means: by its name, its symbol, or an everyday word for it."""

import re
from collections.abc import Iterable, Mapping
from enum import IntEnum
from functools import cache, lru_cache

from nomograms.errors import InputError, listing, quoted
from nomograms.formulas.everyday_names import GREEK, QUANTITIES, Quantity
from nomograms.formulas.units import unit
from nomograms.formulas.variable import Variable


class Match(IntEnum):
    """How some words name a variable, from the surest way to the least sure."""

    NAME = 0
    RESPELT = 1  # its name or its label, in any letter case
    SYMBOL = 2
    EVERYDAY = 3
    QUALIFIED = 4  # any of those in a heading, with a word such as 'measured'
    OTHER_CASE = 5  # q for Q
    USUAL_SYMBOL = 6  # of such a quantity, though not in this formula
    LAST_WORD = 7  # diameter for small_diameter, which has no default to be displaced unawares


_SPELT_OUT = str.maketrans({**GREEK, "′": "'", "_": None, **dict(zip("₀₁₂₃", "0123", strict=True))})


def matches(words: str, variables: Iterable[Variable], typed: bool = False) -> dict[str, Match]:
    """Every variable that the words could name. Those of a `typed` formula are also known by their units."""
    found = {each.name: _match(words.strip(), each, typed) for each in variables}
    return {name: match for name, match in found.items() if match is not None}


def surest(found: Mapping[str, int]) -> list[str]:
    return [name for name, match in found.items() if match == min(found.values())]


def ambiguous(words: str, names: Iterable[str]) -> InputError:
    return InputError(f"{quoted(words)} could be {listing(names, 'or')}; write the one that you mean")


@lru_cache(maxsize=2048)
def letters_of(words: str) -> str:
    """What is left to compare, of 'Flow rate', 'flow_rate' and 'FlowRate'."""
    return re.sub(r"[\s_.’'–-]", "", words.casefold())


def is_a_flow(variable: Variable) -> bool:
    return variable.usual_unit("si").dimension == unit("m3/s").dimension


def _match(words: str, variable: Variable, typed: bool) -> Match | None:
    if words == variable.name:
        return Match.NAME
    key, letters = re.sub("[- ]", "_", words.casefold()), letters_of(words)
    if key in (variable.name.casefold(), variable.label.casefold().replace(" ", "_")):
        return Match.RESPELT if typed or len(key) > 1 else Match.OTHER_CASE
    symbol, written = variable.symbol.translate(_SPELT_OUT), words.translate(_SPELT_OUT)
    if symbol and written == symbol:
        return Match.SYMBOL
    own, quantities = _own_words(variable), _quantities(variable, typed)
    if len(letters) > 1 and letters in own:
        return Match.EVERYDAY
    if any(letters in _words(each) for each in quantities):
        return Match.EVERYDAY
    if symbol and written.casefold() == symbol.casefold():
        return Match.OTHER_CASE
    if words in variable.aliases:
        return Match.USUAL_SYMBOL
    if any(words in each.symbols.split() for each in quantities) and (variable.symbol in ("", variable.name)):
        return Match.USUAL_SYMBOL
    _, joined, last = variable.name.rpartition("_")
    if (
        joined
        and variable.default is None
        and any(letters in _words(each) for each in QUANTITIES if last == _words(each)[0])
    ):
        return Match.LAST_WORD
    return None


def _own_words(variable: Variable) -> set[str]:
    return {letters_of(each) for each in (variable.name, variable.label, *variable.aliases)}


@cache
def _words(quantity: Quantity) -> list[str]:
    return [letters_of(each) for each in quantity.words.split(",")]


@lru_cache(maxsize=2048)
def _quantities(variable: Variable, typed: bool) -> list[Quantity]:
    """What it is: by its label, or else by its name, or else by its symbol and its unit."""
    dimension = variable.usual_unit("si").dimension
    alike = [each for each in QUANTITIES if not each.unit or unit(each.unit).dimension == dimension]
    for letters in map(letters_of, (variable.label, variable.name)):
        usual = [each for each in alike if letters == _words(each)[0]]
        if found := usual or [each for each in alike if letters in _words(each)]:
            return found
    if not typed:
        return []
    return [each for each in alike if each.unit and (each.told_by_unit or variable.name in each.symbols.split())]
