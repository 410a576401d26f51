"""The parts of a template that depend on the system of units."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

from nomograms.cautions import gathering
from nomograms.charts.templates.reader import ABOUT
from nomograms.errors import InputError
from nomograms.formulas.nominal import plain_size
from nomograms.formulas.numerals import split_number
from nomograms.formulas.units import System, unit

SYSTEMS: tuple[System, ...] = ("us", "si")
DEEPEST_TABLES = 12
NEVER_ROUNDED = ("label", "unit", "also", *SYSTEMS)
_QUANTITY = re.compile(r"[\d.]+ ")


def for_system(data: Any, system: System, depth: int = 0) -> Any:
    """Wherever a value is { us = …, si = … }, the one for `system`."""
    if depth > DEEPEST_TABLES:
        raise InputError("its lists or tables are nested too deeply; flatten them")
    if isinstance(data, list):
        return [for_system(item, system, depth + 1) for item in data]
    if not isinstance(data, dict):
        return data
    if _is_by_system(data):
        return data[system]
    return {key: for_system(value, system, depth + 1) for key, value in data.items()}


def _is_by_system(table: dict[str, Any]) -> bool:
    return "us" in table and set(table) == set(SYSTEMS)


def marked_round(data: Any, in_a_table: bool = False) -> Any:
    """Mark the values of a `round` template, so that they stay round when another template extends it."""
    if isinstance(data, dict):
        return {key: value if key in NEVER_ROUNDED else marked_round(value, True) for key, value in data.items()}
    if isinstance(data, list):
        return [marked_round(item, in_a_table) for item in data]
    is_a_quantity = isinstance(data, str) and _QUANTITY.match(data)
    return ABOUT + data if in_a_table and is_a_quantity else data


def typed_system(tables: dict[str, Any], keys: Iterable[str]) -> System:
    """That of the first unit which belongs to one: under those keys, or else in the formula."""
    formula = tables.get("formula")
    held = _texts(formula.get("units")) if isinstance(formula, dict) else ()
    for text in chain(_texts([tables.get(key) for key in keys]), (f"1 {name}" for name in held)):
        with suppress(InputError), gathering():  # any doubt is told when the value is read
            if found := unit(split_number(plain_size(text) or text.removeprefix(ABOUT))[1]).system:
                return found
    return "us"


def _texts(part: Any) -> Iterator[str]:
    """Of a value for each system, only the one that is written first."""
    if isinstance(part, str):
        yield part
    elif hasattr(part, "units"):  # a pint quantity
        yield f"1 {part.units:~C}"
    elif isinstance(part, dict) and _is_by_system(part):
        yield from _texts(next(iter(part.values())))
    elif isinstance(part, dict | list):
        for item in part.values() if isinstance(part, dict) else part:
            yield from _texts(item)
