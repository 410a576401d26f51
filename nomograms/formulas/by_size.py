"""A relation that takes `size` and `series` in place of the true measure of something that is made in sizes."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from nomograms.cautions import gathering
from nomograms.errors import InputError, listing
from nomograms.formulas import wording
from nomograms.formulas.made_sizes import SAME_NAME, SizeSeries
from nomograms.formulas.numerals import DecimalMark
from nomograms.formulas.relation import Equation, Obstacle, Relation
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.formulas.variable import Variable
from nomograms.records import record

SIZE, SIZES, SERIES = "size", "sizes", "series"


@record(eq=False)
class SizeVariable(Variable):
    """The name of a size, which must be one of its series if it has any."""

    made_in: SizeSeries | None = None

    def measure(self, typed: object, bare: Unit, mark: DecimalMark | None = None) -> tuple[float, Unit]:
        if not self.made_in:
            return super().measure(typed, bare, mark)
        with gathering():  # DN150 is no longer taken for the bore
            return super().measure(typed, bare, mark)

    def _checked(self, values: Array, typed_in: Unit) -> Array:
        for value in super()._checked(values, typed_in).ravel().tolist():
            if self.made_in and not np.isnan(value) and not self.made_in.size_of(value):
                raise InputError(self.made_in.lacks(self.show(value, typed_in, 6), typed_in.system or "us"))
        return values


def is_word(key: str, word: str) -> bool:
    return key.strip().casefold() == word


def value_of(word: str, typed: Mapping[str, Any]) -> Any:
    """Under that key in any letter case; None if there is none."""
    return next((value for key, value in typed.items() if is_word(key, word)), None)


def series_variable(measured: Variable) -> Variable:
    return Variable(SERIES, wording.SERIES, choices=tuple(measured.series))


def series_named(measured: Variable, typed: Any) -> SizeSeries:
    return measured.series[str(series_variable(measured).read(typed, PLAIN))]


@cache
def size_variable(measured: Variable, series_name: str = "") -> SizeVariable:
    """A bare number is in millimetres if the series has no other names."""
    series = measured.series.get(series_name)
    us, si = (series.sizes[system][0].unit.name for system in ("us", "si")) if series else (measured.us, measured.si)
    return SizeVariable(
        SIZE, wording.SIZE, us=us, si=si, sizes=measured.sizes, aliases=("nominal size", "pipe size"), made_in=series
    )


def needs_series(measured: Variable) -> InputError:
    return InputError(
        f"a size needs its series; add {SERIES} as one of {listing(measured.series, 'or')}, "
        f"or give the true {measured.name}"
    )


def by_size(relation: Relation, typed: Mapping[str, Any], varied: Iterable[str] = ()) -> Relation:
    """The relation itself, unless a size or a series is among what is `typed` or `varied`.

    With a series and no size, the size is an answer: the least that is large enough.
    """
    measured, names = relation.made_in_sizes, [*typed, *varied]
    has_size, has_series = (any(is_word(name, word) for name in names) for word in (SIZE, SERIES))
    if not (measured and (has_size or has_series)):
        return relation
    if not has_series:
        raise needs_series(measured)
    if has_size and any(relation.candidates(name) == [measured.name] for name in names if not is_word(name, SIZE)):
        raise InputError(f"{SIZE} and {measured.name} are both given, and each fixes the other; leave one out")
    if not has_size and any(relation.candidates(name) == [measured.name] for name in typed):
        raise InputError(
            f"{measured.name} is the true bore, and needs no series; write {SIZE} in its place, or leave {SERIES} out"
        )
    one = value_of(SERIES, typed)
    return _by_size(relation, "" if one is None else series_named(measured, one).name, has_size)


@cache
def _by_size(relation: Relation, series_name: str, is_given: bool) -> Relation:
    measured = relation.made_in_sizes
    assert measured
    size = size_variable(measured, series_name)
    more = (size if is_given else size.but(label=wording.NEXT_SIZE, optional=True), series_variable(measured))
    plain = measured.but(series={}, aliases=(), default=None if is_given else measured.default)
    variables = (*(plain if each is measured else each for each in relation.variables), *more)

    def true_measure(nominal: Any, series: str) -> Array:
        found = [measured.series[series].size_of(each) for each in np.ravel(nominal).tolist()]
        return np.reshape([each.true if each else np.nan for each in found], np.shape(nominal))

    def next_size(true: Any, series: str) -> Array:
        sizes = measured.series[series].sizes["us"]
        places = np.searchsorted([each.true for each in sizes], true * (1 - SAME_NAME))
        return np.array([*(each.nominal for each in sizes), np.nan])[places]

    if is_given:
        equation = Equation(measured.name, (SIZE, SERIES), true_measure)
        return replace(relation, variables=variables, equations=(equation, *relation.equations), made_from=relation)
    equation = Equation(SIZE, (measured.name, SERIES), next_size)
    too_large = Obstacle("the series has no size that is large enough", lambda size: np.isnan(size))
    return replace(
        relation,
        variables=variables,
        equations=(*relation.equations, equation),
        made_from=relation,
        obstacles=(*relation.obstacles, too_large),
        caution=f"{relation.caution} {wording.NEXT_SIZE_REMARK.format(name=measured.name)}".strip(),
    )
