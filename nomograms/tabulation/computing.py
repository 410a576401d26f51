"""The numbers of a table, for a book or by itself."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomograms.cautions import caution, gathering
from nomograms.charts.plate import Condition
from nomograms.charts.problem import Problem
from nomograms.charts.templates.given import Given, WaysOut, conditions_of, pose, read_given
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.settings import Settings
from nomograms.errors import InputError, at
from nomograms.formulas.choosing import NO_CHART, Windows
from nomograms.formulas.naming import is_a_flow
from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.units import Array, System, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.tabulation.series import Series, read_series
from nomograms.tabulation.spec import ColumnSpec, SeriesSpec

MOST_ROWS = 100_000
MOST_COLUMNS = 500  # across one variable
MOST_CELLS = 250_000
MOST_DOUBTS = 5  # that are told of like columns, each of which may repeat one for its own value
ACROSS_DIGITS = 5  # significant, of a value that heads a column
NEAR_ZERO = (1e-6, 1e-3, 1.0)  # shares of the least row, from which the value at zero is judged
FADING = 0.2  # what a value that vanishes is multiplied by, at the most, from one of those to the one before

FOR_TABLES = WaysOut(
    drawn_and_given="{name} is in the table, so it cannot also be held fixed; take it out of [given]",
    drawn_and_set="touches nothing, for {name} is in the table already; leave it out",
    follows="touches nothing, for {name} follows from the rows and what is set; leave it out",
    too_many="too many values: {names} fix one another; leave one out",
    unrelated="{names} do not fix one another; tabulate other variables",
    lacking="{names} {verb} no value; give one with --set or under [given]",
)


class Across(NamedTuple):
    """The value for which one of several like columns is computed."""

    variable: Variable
    value: Value
    unit: Unit

    @property
    def text(self) -> str:
        return self.variable.show_given(self.value, self.unit, ACROSS_DIGITS)


class Column(NamedTuple):
    variable: Variable
    unit: Unit
    label: str  # the user's own, if any
    across: Across | None
    problem: Problem | None  # None where it only gives the rows' own values, in another unit
    numbers: Array  # in `unit`; NaN where there is none
    outside: Array  # flags: beyond the range of the formula
    conditions: Sequence[Condition] = ()


def conditions_in(columns: Sequence[Column]) -> list[Condition]:
    return [each for column in columns for each in column.conditions]


class Tabulation(NamedTuple):
    relation: Relation
    system: System
    rows: Series
    columns: list[Column]


class Tabulator(NamedTuple):
    reader: Reader
    given: Given
    settings: Settings
    windows: Windows = NO_CHART
    most_rows: int = MOST_ROWS
    in_a_file: bool = True  # so that a fault is told by its key

    def tabulate(self, rows: SeriesSpec, specs: Sequence[ColumnSpec]) -> Tabulation:
        with at("rows"):
            down = read_series(self.reader, rows, self.most_rows, "rows")
        places = [f"columns[{number}]" if self.in_a_file else "" for number in range(1, len(specs) + 1)]
        spreads = []
        for place, spec in zip(places, specs, strict=True):
            with at(place), at("across"):
                spreads.append(self._spread(spec, down))
        if (cells := len(down.values) * sum(map(len, spreads))) > MOST_CELLS:
            raise InputError(f"that makes {cells:,} cells, and the limit is {MOST_CELLS:,}; take fewer rows or columns")
        columns = []
        for place, spec, spread in zip(places, specs, spreads, strict=True):
            with at(place), gathering() as doubts:
                columns += [self._column(spec, across, down) for across in spread]
            for words in doubts[:MOST_DOUBTS]:
                caution(words)
        return Tabulation(self.reader.relation, self.reader.system, down, columns)

    def _spread(self, spec: ColumnSpec, down: Series) -> Sequence[Across | None]:
        if not spec.across:
            return [None]
        series = read_series(self.reader, spec.across, MOST_COLUMNS, "columns")
        if series.variable is down.variable:
            raise InputError(f"{series.variable.name} runs down the rows already; take another variable across")
        if series.variable is self.reader.relation.variable(spec.variable):
            raise InputError(f"{series.variable.name} is what is to be found; take another variable across")
        return [Across(series.variable, *each) for each in zip(series.values, series.typed_in, strict=True)]

    def _column(self, spec: ColumnSpec, across: Across | None, down: Series) -> Column:
        found = self.reader.relation.variable(spec.variable)
        if found.choices:
            raise InputError(f"{found.name} is a name, not a number, and cannot be found; find its coefficient instead")
        with at(found.name):
            unit = self.reader.shown(found) if spec.unit is None else found.unit(spec.unit)
        if found is down.variable:
            numbers = unit.from_si(np.array(down.values))
            return Column(found, unit, spec.label, across, None, numbers, np.zeros(len(numbers), bool))
        own = read_given(self.reader, spec.given)
        if across:
            own[across.variable.name] = (across.value, across.unit)
        problem = self._problem(own, down.variable.name, found.name)
        values, outside = answers(problem, down.values, found.name)
        conditions = self._conditions(problem, down, own)
        return Column(found, unit, spec.label, across, problem, unit.from_si(values), outside, conditions)

    def _problem(self, own: Given, entered: str, found: str) -> Problem:
        """A default that gives way, as a sewer's depth does, is found along with the rest if all else is given."""
        relation, given = self.reader.relation, self.given | own
        known = {*given, entered, *self.settings.offered(self.reader)}
        steps, freed = plan(relation, known, [found]), list[str]()
        if steps.surplus and not self.settings.in_book:
            yielding = (name for name in steps.defaults if relation.by_name[name].gives_way)
            freed = [name for name in yielding if not plan(relation, known, [found, name]).surplus][:1]
        problem = pose(self.reader, given, own, (entered, found, *freed), (entered,), self.settings, FOR_TABLES)
        return replace(problem, windows=self.windows)

    def _conditions(self, problem: Problem, down: Series, own: Given) -> list[Condition]:
        """Those that hold in every row."""
        first = conditions_of(self.reader, problem, next(cases(problem, down.values[:2])), own)
        if down.variable.choices:
            looked_up = problem.relation.coefficients - problem.given.keys()
            return [each for each in first if each.variable.name not in looked_up]
        return first


def cases(problem: Problem, entered: Sequence[Value]) -> Iterator[Values]:
    """All the rows at once; or one by one, if they are names."""
    name = problem.drawn[0]
    if isinstance(entered[0], str):
        yield from ({name: each} for each in entered)
    else:
        yield {name: np.array(entered)}


def answers(problem: Problem, entered: Sequence[Value], found: str) -> tuple[Array, Array]:
    """For each row, the value in SI, and whether it is beyond the range of the formula."""
    numbers, outside = [], []
    for case in cases(problem, entered):
        others: dict[str, Array] = {}
        values = problem.plan(case, found).run(problem.given | case, problem.windows, others)
        shape = np.atleast_1d(case[problem.drawn[0]]).shape
        own = np.array(np.broadcast_to(values[found], shape), float)
        own[~np.isfinite(own)] = np.nan
        outside.append(~np.broadcast_to(problem.relation.valid(values), shape) & ~np.isnan(own))
        numbers.append(own)
        for name, (second, _) in others.items():
            if not np.isnan(second).all():
                caution(f"some rows have a second answer for {name}; `nomograms solve` tells it for any one")
    column, flags = np.concatenate(numbers), np.concatenate(outside)
    at_zero = np.array([each == 0 for each in entered])
    if at_zero.any() and _vanishes(problem, entered, found):
        column[at_zero], flags[at_zero] = 0, False
    return column, flags


def _vanishes(problem: Problem, entered: Sequence[Value], found: str) -> bool:
    """Whether the answer dwindles to nothing with a quantity that cannot itself be zero: no head, no flow."""
    name = problem.drawn[0]
    least = min((float(each) for each in entered if each), default=0.0)
    if problem.relation.by_name[name].possible(0.0) or not least:
        return False
    nearest, near, far = np.abs(problem.find(found, {name: least * np.array(NEAR_ZERO)}))
    # A weir's allowance for its crest leaves a trickle at no head; and a search may find nothing so near to zero.
    levels_off = nearest > FADING * near and not is_a_flow(problem.relation.by_name[found])
    return bool(near < FADING * far and not levels_off)
