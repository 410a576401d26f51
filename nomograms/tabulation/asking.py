"""From what a user asks, by options and by a file, to a computed table with its title."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from nomograms import hydraulics
from nomograms.cautions import caution, cautions_at
from nomograms.charts.templates.given import Given, read_given
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.stale import caution_of_stale_words
from nomograms.charts.templates.systems import for_system, typed_system
from nomograms.charts.templates.template import filled
from nomograms.charts.templates.windows import typed_windows
from nomograms.errors import InputError, at, quoted
from nomograms.files.shipped import names_a_file, shipped
from nomograms.files.toml import read_toml
from nomograms.formulas.choosing import NO_CHART, Windows
from nomograms.formulas.plan import plan
from nomograms.formulas.units import System, check_system
from nomograms.records import record
from nomograms.tabulation.computing import Tabulation, Tabulator, cases, conditions_in
from nomograms.tabulation.lists import list_in
from nomograms.tabulation.sizes import sized
from nomograms.tabulation.spec import (
    MOST_COLUMN_SPECS,
    TELLING_KEYS,
    ColumnSpec,
    SeriesSpec,
    TableSpec,
    with_paths_from,
)

Run = str | Mapping[str, Any]  # "head=0.1ft:2ft:0.01ft", "diameter=6in,8in", or {"diameter": [6, 8]}


@record
class Order:
    """What is asked for, over and above any file."""

    rows: Run | None = None
    find: Sequence[str] = ()
    across: Run | None = None
    units: str | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)


class Titled(NamedTuple):
    table: Tabulation
    title: str
    note: str
    font: str | None


class _Subject(NamedTuple):
    """A relation, with whatever a file says about it."""

    reader: Reader
    given: Given
    place: str = ""
    title: str = ""
    note: str = ""
    font: str | None = None
    windows: Windows = NO_CHART
    spec: TableSpec | None = None  # if the file is a table's
    typed: Mapping[str, Any] = {}  # what `given` was read from


def is_table(name: str | os.PathLike[str]) -> bool:
    """Whether it is a table's file, or a built-in one."""
    if names_a_file(name):
        return bool(TELLING_KEYS & read_toml(Path(name).expanduser()).keys())
    return name in shipped("tables")


def table_for(name: str | os.PathLike[str], order: Order) -> Titled:
    with at("rows"):
        rows = None if order.rows is None else _series(order.rows, "head=0.1ft:2ft:0.01ft")
    with at("across"):
        across = None if order.across is None else _series(order.across, "diameter=6in,8in")
    subject = _subject(name, order, rows)
    with at(subject.place):
        rows = rows or (subject.spec.rows if subject.spec else None)
        if not rows:
            raise InputError("the table has no rows; give them as in --rows head=0.1ft:2ft:0.01ft")
        subject = _for_sizes(subject, order, rows, across)
        columns, settings = _columns(subject, order.find, across), Settings(order.settings)
        given = _given(subject, rows, columns)
        tabulator = Tabulator(subject.reader, given, settings, subject.windows, in_a_file=not order.find)
        try:
            table = tabulator.tabulate(rows, columns)
        except InputError:
            settings.raise_any_fault(subject.place)  # a setting that could not be read is the likelier cause
            settings.check_names(hydraulics.relation)
            raise
        settings.check(hydraulics.relation)
        _check_answers(table)
    if names_a_file(name):
        with cautions_at(subject.place):
            words = f"{subject.title} {subject.note}"
            caution_of_stale_words(words, subject.typed, table.relation, conditions_in(table.columns))
    held = {each.variable.name: each.text for each in table.columns[0].conditions}
    return Titled(table, filled(subject.title or table.relation.title, held), subject.note, subject.font)


def _series(typed: Run, example: str) -> SeriesSpec:
    name, values = typed.partition("=")[::2] if isinstance(typed, str) else ("", "")
    if isinstance(typed, Mapping) and len(typed) == 1:
        ((name, values),) = typed.items()
    if not isinstance(values, str):
        if hasattr(values, "magnitude") or isinstance(values, Sequence | np.ndarray):
            listed = values.ravel().tolist() if isinstance(values, np.ndarray) else list(values)
            return SeriesSpec.checked({"variable": name, "values": listed})
        return SeriesSpec.checked({"variable": name, "values": [values]})
    if not (name.strip() and values.strip()):
        raise InputError(f"{quoted(typed)} is not a name and its values; write it like {example}")
    parts = [part.strip() for part in values.split(":")]
    if len(parts) == 1 or re.fullmatch(r"1:[\d.]+([,;] *1:[\d.]+)+", values):  # or slopes, as 1:100,1:200
        return SeriesSpec(variable=name.strip(), values=list_in(values))
    if len(parts) != 3 or not all(parts):
        raise InputError(f"{quoted(values)} is not a range; write it as LOW:HIGH:STEP, like 0.1ft:2ft:0.01ft")
    return SeriesSpec(variable=name.strip(), range=parts[:2], step=parts[2])


def _subject(name: str | os.PathLike[str], order: Order, rows: SeriesSpec | None) -> _Subject:
    """Unless units are asked for, they follow those of the rows."""
    asked = None if order.units is None else check_system(order.units)
    typed = {"rows": [rows.values, rows.range, rows.step]} if rows else {}
    if is_table(name):
        path = Path(name).expanduser() if names_a_file(name) else shipped("tables")[str(name)]
        return _of_a_table(path, asked, order, typed)
    if names_a_file(name) or name in shipped("examples"):
        return _of_a_diagram(name, order.units)
    system = asked or typed_system(typed, ["rows"])
    return _Subject(Reader(hydraulics.relation(str(name)), system, False, system), {})


def _of_a_table(path: Path, asked: System | None, order: Order, typed: dict[str, Any]) -> _Subject:
    data = with_paths_from(path.parent, read_toml(path))
    with at(path):
        system = asked or typed_system({**for_system(data, "us"), **typed}, ["rows"])
        # The options may stand in for what the file leaves out.
        if order.rows is not None:
            data["rows"] = {"variable": "", "values": [0]}
        if order.find:
            data["columns"] = [{"variable": ""}]
        spec, relation = TableSpec.checked(for_system(data, system)).with_its_relation(path)
        if relation.held_in and not (asked or spec.formula):  # the formula of another file
            formula = {"units": [own.name for own in relation.held_in.values()]}
            system = typed_system({"rows": spec.rows.model_dump(), **typed, "formula": formula}, ["rows"])
        reader = Reader(relation, system, bool(asked and relation.held_in), system)
        return _Subject(reader, {}, str(path), spec.title, spec.note, spec.font, spec=spec, typed=spec.given)


def _of_a_diagram(name: str | os.PathLike[str], units: str | None) -> _Subject:
    from nomograms.kinds.table import load

    template = load(name, units)
    reader, spec = template.reader(), template.spec
    windows = typed_windows(template)
    return _Subject(reader, {}, template.place, spec.title, font=spec.font, windows=windows, typed=spec.given)


def _for_sizes(subject: _Subject, order: Order, rows: SeriesSpec, across: SeriesSpec | None) -> _Subject:
    """With its file's values read, in a relation that takes any size and series which the table names."""
    columns = subject.spec.columns if subject.spec and not order.find else []
    runs = [rows, across, *(column.across for column in columns)]
    reader, typed = sized(subject.reader, subject.typed, order.settings, runs)
    return subject._replace(reader=reader, given=read_given(reader, typed))


def _columns(subject: _Subject, find: Sequence[str], across: SeriesSpec | None) -> list[ColumnSpec]:
    columns = subject.spec.columns if subject.spec and not find else []
    for words in (words for each in find for words in each.split(",")):
        name, colon, unit = words.strip().partition(":")
        with at("find"):
            subject.reader.relation.variable(name)
        columns.append(ColumnSpec(variable=name, unit=unit if colon and unit else None))
    if not columns:
        raise InputError("the table has no columns; name what to find, as in --find discharge:gpm")
    if len(columns) > MOST_COLUMN_SPECS:
        raise InputError(f"find: that is {len(columns)} quantities, and the limit is {MOST_COLUMN_SPECS}; name fewer")
    return [each.model_copy(update={"across": across}) for each in columns] if across else columns


def _given(subject: _Subject, rows: SeriesSpec, columns: Sequence[ColumnSpec]) -> Given:
    """A file's values, but for those that the table varies or finds, or that it fixes in another way."""
    relation = subject.reader.relation
    varied = {
        name for each in (rows, *(c.across for c in columns)) if each for name in relation.candidates(each.variable)
    }
    found = {name for each in columns for name in relation.candidates(each.variable)} - varied
    given: Given = {}
    for name, value in subject.given.items():
        is_fixed_otherwise = not subject.spec and plan(relation, {*varied, *given, name}, found).surplus
        if name not in varied | found and not is_fixed_otherwise:
            given[name] = value
    return given


def _check_answers(table: Tabulation) -> None:
    relation, rows = table.relation, table.rows
    numbers = np.array([column.numbers for column in table.columns])
    lost, outside = int(np.isnan(numbers).sum()), sum(int(column.outside.sum()) for column in table.columns)
    if lost == numbers.size and (problem := table.columns[0].problem):
        case, name = next(cases(problem, rows.values)), table.columns[0].variable.name
        values = problem.run(case, name)
        reason = relation.why_unsolved(values, table.system) or problem.plan(case, name).why_lost(values)
        raise InputError(f"no solution: no {name} fits any row; {reason or 'check the values and their units'}")
    if lost:
        caution(f"the formula has no value for {lost:,} of the {numbers.size:,} cells")
    if outside:
        caution(f"the table marks {outside:,} of its {numbers.size:,} cells as outside the range of the formula")
    if rows.numbers:
        for words in relation.doubts({rows.variable.name: np.array(rows.values)}, table.system):
            caution(words)
