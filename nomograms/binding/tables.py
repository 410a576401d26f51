"""The tables of a book: coefficients as their sources give them, and tables computed from a relation."""

import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from nomograms.binding import wording
from nomograms.cautions import caution, cautions_at
from nomograms.charts.plate import READ_OFF, Condition
from nomograms.charts.templates.given import read_given
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.stale import caution_of_stale_words
from nomograms.charts.templates.systems import for_system
from nomograms.errors import InputError, at, listing, unknown
from nomograms.files.shipped import names_a_file, shipped
from nomograms.files.toml import read_toml
from nomograms.formulas.digits import digits_within
from nomograms.formulas.numerals import after_the_number, figures, with_unit
from nomograms.formulas.relation import Relation
from nomograms.formulas.two_systems import worded_for
from nomograms.formulas.units import System, Unit, unit
from nomograms.formulas.variable import Variable
from nomograms.hydraulics.coefficients import TABLES, Table
from nomograms.hydraulics.printed_tables import PrintedColumn, printed_columns
from nomograms.tabulation.computing import Column, Tabulator, conditions_in
from nomograms.tabulation.series import Series
from nomograms.tabulation.sizes import in_a_book
from nomograms.tabulation.spec import SeriesSpec, TableSpec, with_paths_from

MOST_ROWS = 500
ENTERED_FIGURES = 5  # significant, of the values that head rows and columns
SAME_CELLS, NARROW_COLUMN = 1e-7, 0.1  # the spread of a column, as a share of its greatest cell
LIKE_SIZE = 60  # the ratio of the greatest to the least, within which numbers are of like size
SYMBOL = re.compile(r"(?:^|(?<=[^,] ))[^\W\d](?=,|$)")  # a lone letter that ends a label, and is not its unit


class BookTable(NamedTuple):
    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    left_columns: int = 1
    coefficients: Table | None = None  # the data, if it is a table of coefficients
    entered: Series | None = None  # the values of the rows, if it is computed
    columns: Sequence[Column] = ()  # and the columns after the first
    name: str = ""  # as its chapter lists it
    system: System = "us"  # in which its coefficients are printed
    symbols: Sequence[str] = ()  # in its heads


def find_table(name: str, folder: Path, units: System | None, settings: Settings) -> BookTable:
    """A book for which no `units` are asked is in US units."""
    system = units or "us"
    if name in TABLES:
        table = _table_of_coefficients(TABLES[name], system)
    else:
        table = _from_file(name, folder, units, settings)
    return table._replace(name=name, system=system)


def _from_file(name: str, folder: Path, units: System | None, settings: Settings) -> BookTable:
    path = folder / name if names_a_file(name) else shipped("tables").get(name)
    if not path:
        raise unknown("table", name, [*TABLES, *shipped("tables")], "`nomograms list` shows them all")
    data, system = with_paths_from(path.parent, read_toml(path)), units or "us"
    with at(path):
        spec, relation = TableSpec.checked(for_system(data, system)).with_its_relation(path)
        has_one_edition = for_system(data, "us") == for_system(data, "si")
        is_for_the_other = has_one_edition and system != (settings.own_system or "us")
        if is_for_the_other:
            with cautions_at(str(path)):
                _caution_of_bare_numbers(spec, relation, system)
        table = _computed_table(spec, Reader(relation, system, False, system), settings, not names_a_file(name))
    with cautions_at(str(path)):
        if is_for_the_other:
            _caution_of_rows_kept(table, system)
        if names_a_file(name):
            caution_of_stale_words(f"{spec.title} {spec.note}", spec.given, relation, conditions_in(table.columns))
        if not units and not relation.held_in:
            _caution_of_mixed_units(spec, table)
    return table


def _caution_of_rows_kept(table: BookTable, system: System) -> None:
    if table.entered and table.entered.unit.system not in (None, system):
        caution(
            f"keeps its rows in {table.entered.unit.symbol} in this edition; "
            "for others, write its values as { us = …, si = … }"
        )


def _caution_of_mixed_units(spec: TableSpec, table: BookTable) -> None:
    """By itself, a table with metric rows gives metric answers."""
    in_us_units = [column.unit.symbol for column in table.columns if column.unit.system == "us"]
    has_metric_rows = table.entered and table.entered.unit.system == "si"
    if has_metric_rows and in_us_units and any(column.unit is None for column in spec.columns):
        caution(
            f"its rows are metric, but it gives {in_us_units[0]}, for the book names no units; "
            'write units = "si" in the book, or give each column its unit'
        )


def _caution_of_bare_numbers(spec: TableSpec, relation: Relation, system: System) -> None:
    """For an edition in other units than its book was written for. A typed formula's numbers keep their meaning."""
    typed = [(run.variable, value) for run in spec.runs for value in run.values or _if_all_bare(run)]
    typed += [pair for given in (spec.given, *(column.given for column in spec.columns)) for pair in given.items()]
    for name, value in typed if not relation.held_in else ():
        for variable in map(relation.by_name.__getitem__, relation.candidates(name)):
            if variable.us != variable.si and isinstance(value, int | float) and value:
                unit_name = variable.usual_unit(system).name
                caution(f"a bare number for {variable.name} is taken in {unit_name} in this edition; write its unit")


def _if_all_bare(run: SeriesSpec) -> list[Any]:
    """The ends of a range, unless one of them or its step has a unit, which then serves for all three."""
    ends = list(run.range or ())
    return [] if any(after_the_number(str(each)) for each in (*ends, run.step)) else ends


def _table_of_coefficients(source: Table, system: System) -> BookTable:
    columns = printed_columns(source, system)
    heads = [column.head for column in columns]
    return BookTable(
        worded_for(source.title, system),
        heads,
        rows=list(zip(*map(_coefficient_cells, columns), strict=True)),
        note=_spaced([worded_for(source.note, system), wording.TABLE_SOURCE.format(source=source.source)]),
        left_columns=1 if isinstance(source.rows[0][0], str) else 0,
        coefficients=source,
        symbols=[symbol for head in heads for symbol in SYMBOL.findall(head)],
    )


def _coefficient_cells(column: PrintedColumn) -> list[str]:
    if sizes := _in_eighths(column):
        return sizes
    places = _places(column)

    def in_figures(number: float) -> str:
        if places is None:
            return figures(number, column.figures or ENTERED_FIGURES)
        return f"{number:.{places}f}".replace("-", "−")

    return [cell if isinstance(cell, str) else in_figures(cell) for cell in column.cells]


def _in_eighths(column: PrintedColumn) -> list[str]:
    """Inches as the trade writes them, 1½ for 1.5; or nothing, unless all of them can be so written."""
    inch, numbers = unit("in"), [cell for cell in column.cells if not isinstance(cell, str)]
    if not column.head.endswith(f", {inch.symbol}") or len(numbers) < len(column.cells):
        return []
    texts = [with_unit(number, inch, ENTERED_FIGURES, fractions=True).partition(" ")[0] for number in numbers]
    return [] if any("." in text for text in texts) else texts


def _places(column: PrintedColumn) -> int | None:
    """Numbers of like size get the same decimal places; others get none in common."""
    if column.places is not None:
        return column.places
    sizes = [abs(cell) for cell in column.cells if not isinstance(cell, str) and cell]
    if not sizes or max(sizes) >= LIKE_SIZE * min(sizes):
        return None
    if column.figures:
        return max(0, column.figures - 1 - math.floor(math.log10(max(sizes))))
    return max(len(f"{size:g}".partition(".")[2]) for size in sizes)


def _spaced(parts: Iterable[str]) -> str:
    return " ".join(part for part in parts if part)


def _computed_table(spec: TableSpec, reader: Reader, settings: Settings, is_built_in: bool) -> BookTable:
    spec, reader = in_a_book(spec, reader, settings, is_built_in)
    tabulator = Tabulator(reader, read_given(reader, spec.given), settings, most_rows=MOST_ROWS)
    relation, _, rows, columns = tabulator.tabulate(spec.rows, spec.columns)
    if rows.variable.choices:
        raise InputError(f"rows: in a book they must be numbers; take {rows.variable.name} across instead")
    cells = [_cells(column) for column in columns]
    return BookTable(
        spec.title or relation.title,
        heads=[_label_and_unit(rows.variable, rows.unit), *map(_head, columns)],
        rows=list(zip(_first_column(rows), *cells, strict=True)),
        note=_spaced(["" if is_built_in else _what_is_given(columns), _computed_note(spec, columns)]),
        left_columns=0,
        entered=rows,
        columns=columns,
    )


def _first_column(rows: Series) -> list[str]:
    """The values of the rows, all in the unit of the first."""
    if rows.step:
        return [text.replace("-", "−") for text in rows.texts]
    shown = (rows.variable.show(value, rows.unit, ENTERED_FIGURES) for value in rows.values)
    return [text.removesuffix(rows.unit.symbol).strip() for text in shown]


def _label_and_unit(variable: Variable, unit: Unit) -> str:
    return wording.HEAD_WITH_UNIT.format(label=variable.label, unit=unit.symbol) if unit.symbol else variable.label


def _head(column: Column) -> str:
    """Its label and the value that it stands for; failing those, what it gives."""
    if words := _spaced([column.label, column.across.text if column.across else ""]).strip():
        return words
    return _label_and_unit(column.variable, column.unit) if column.problem else column.unit.symbol


def figures_in(column: Column) -> int:
    """Three; or more, if the cells differ so little that three would not tell them apart, as levels may."""
    numbers = [abs(number) for number in column.numbers.tolist() if math.isfinite(number)] or [0]
    most, spread = max(numbers), max(numbers) - min(numbers)
    is_narrow = SAME_CELLS * most < spread < NARROW_COLUMN * most
    return max(READ_OFF, digits_within(most, spread, READ_OFF - 1)) if is_narrow else READ_OFF


def _cells(column: Column) -> list[str]:
    """A column of whole numbers stays whole."""
    numbers, digits = column.numbers.tolist(), figures_in(column)
    has_points = any("." in figures(number, digits) for number in numbers)
    return [_cell(*each, digits, has_points) for each in zip(numbers, column.outside.tolist(), strict=True)]


def _cell(number: float, outside: bool, digits: int, with_zeros: bool) -> str:
    if math.isnan(number):
        return wording.NO_VALUE
    text = _with_its_zeros(number, digits) if with_zeros else figures(number, digits)
    return wording.OUT_OF_RANGE.format(value=text) if outside else text


def _with_its_zeros(number: float, digits: int) -> str:
    """2.50 among 1.67 and 3.33, since 2.5 would claim a figure less."""
    text = figures(number, digits)
    lacking = digits - len(re.sub(r"\D", "", text).lstrip("0"))
    if not number or lacking <= 0 or not text[-1].isdigit() or "e" in text:
        return text
    return text + ("" if "." in text else ".") + "0" * lacking


def _what_is_given(columns: Sequence[Column]) -> str:
    """Of those whose heads do not say. The user's title may, but cannot know the edition's units."""
    unsaid = dict.fromkeys(
        wording.QUANTITY_IN_UNIT.format(noun=each.variable.noun, unit=each.unit.symbol)
        for each in columns
        if each.unit.symbol and (each.across or (each.label and each.unit.symbol not in each.label))
    )
    varied = dict.fromkeys(each.across.variable.noun for each in columns if each.across and not each.label)
    given = wording.TABLE_GIVES.format(quantities=listing(unsaid)) if unsaid else ""
    return _spaced([given, wording.COLUMNS_ARE_FOR.format(nouns=listing(varied)) if varied else ""])


def for_values(conditions: Iterable[Condition]) -> str:
    """A sentence that names each once; empty if there are none."""
    fixed = dict.fromkeys(map(_fixed_value, conditions))
    return wording.COMPUTED_FOR.format(values=wording.BETWEEN_FIXED_VALUES.join(fixed)) if fixed else ""


def _fixed_value(condition: Condition) -> str:
    noun = condition.variable.noun
    pattern = wording.FIXED_SYMBOL if noun == condition.variable.symbol else wording.FIXED_VALUE
    return pattern.format(noun=noun, value=condition.text)


def _computed_note(spec: TableSpec, columns: Sequence[Column]) -> str:
    fixed = (each for each in conditions_in(columns) if each.headline)
    notes = [spec.note, for_values(each for each in fixed if each.changed or not each.variable.gives_way)]
    if any(column.outside.any() for column in columns):
        notes.append(wording.OUT_OF_RANGE_NOTE)
    return _spaced(notes)
