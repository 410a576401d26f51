"""A table of coefficients in the units of one edition. The data stay as their source gives them."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from typing import NamedTuple

from nomograms.formulas.arithmetic import evaluate
from nomograms.formulas.expression import parse
from nomograms.formulas.numerals import with_unit
from nomograms.formulas.two_systems import rounded, worded_for
from nomograms.formulas.units import FOOT, System, unit
from nomograms.hydraulics.coefficients import Table
from nomograms.records import record

BEFORE_UNIT = ", "  # in a head
EVERY_CELL = "cells"  # in place of a head, for all the columns that are headed by numbers
HEAD_DIGITS = 4  # significant, at most
IN_METRIC = {"ft": FOOT, "gpm": unit("gpm").factor * 1000, "psi": unit("psi").factor / 1000}  # m, L/s and kPa


@record
class Conversion:
    """The keys of `us` and `si` in coefficients.toml."""

    units: Mapping[str, str] = field(default_factory=dict)  # for each unit that ends a head, the one to print
    heads_in: str = ""  # the unit to print for the numbers that head columns
    sizes: Sequence[float] = ()  # trade names in place of those numbers, or else of the first column
    times: Mapping[str, str] = field(default_factory=dict)  # by head: a formula in IN_METRIC and the row's own heads
    omit: str = ""  # the head of a column that is for the other edition
    figures: int = 3  # significant, of what is converted
    places: Mapping[str, int] = field(default_factory=dict)  # of decimals instead, by the unit that is printed


class PrintedColumn(NamedTuple):
    head: str
    cells: Sequence[str | float]  # not yet rounded
    figures: int | None = None  # None if it is printed as it stands
    places: int | None = None


def printed_columns(table: Table, system: System) -> list[PrintedColumn]:
    conversion = Conversion(**(table.us if system == "us" else table.si))
    places = (place for place, head in enumerate(table.heads) if head != conversion.omit)
    return [_column(table, place, conversion, system) for place in places]


def _column(table: Table, place: int, conversion: Conversion, system: System) -> PrintedColumn:
    head, cells = table.heads[place], [row[place] for row in table.rows]
    if not isinstance(head, str):
        words, factor = _number_as_head(table, place, conversion), conversion.times.get(EVERY_CELL)
    else:
        words, factor = _capital(head) if len(head.partition(BEFORE_UNIT)[0]) > 1 else head, conversion.times.get(head)
    label, _, own = words.rpartition(BEFORE_UNIT)
    if label and (shown := conversion.units.get(own)):
        words = label + BEFORE_UNIT + shown
        if place == 0 and conversion.sizes and not table.heads_in:
            return PrintedColumn(words, conversion.sizes)
        cells = [cell if isinstance(cell, str) else unit(shown).from_si(unit(own).to_si(float(cell))) for cell in cells]
    elif factor:
        factors = (evaluate(parse(factor), IN_METRIC | _by_head(table, row)) for row in table.rows)
        cells = [cell if isinstance(cell, str) else cell * float(by) for cell, by in zip(cells, factors, strict=True)]
    else:
        return PrintedColumn(words, [_name(table, cell, system) if isinstance(cell, str) else cell for cell in cells])
    return PrintedColumn(words, cells, conversion.figures, conversion.places.get(words.rpartition(BEFORE_UNIT)[2]))


def _by_head(table: Table, row: Sequence[str | float]) -> dict[str, float]:
    return {str(head): cell for head, cell in zip(table.heads, row, strict=True) if not isinstance(cell, str)}


def _number_as_head(table: Table, place: int, conversion: Conversion) -> str:
    number, own = float(table.heads[place]), unit(table.heads_in)
    shown = unit(conversion.heads_in or table.heads_in)
    if conversion.sizes:
        number = conversion.sizes[place - 1]
    elif conversion.heads_in:
        number = rounded(shown.from_si(own.to_si(number)))
    return with_unit(number, shown, HEAD_DIGITS, fractions=True).replace(" ", "\xa0")


def _name(table: Table, name: str, system: System) -> str:
    return _capital(worded_for(table.printed_names.get(name) or name.replace("-", " "), system))


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]
