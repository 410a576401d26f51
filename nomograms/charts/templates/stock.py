"""The sizes that a chart is drawn for: those of a series on their true measures, or a user's few, or both."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from nomograms.charts.rounding import tidy
from nomograms.errors import InputError, at, listing, quoted
from nomograms.formulas.by_size import SERIES, SIZE, SIZES, is_word, needs_series, series_named, size_variable
from nomograms.formulas.made_sizes import SAME_NAME, Size, SizeSeries
from nomograms.formulas.numerals import with_the_last_unit
from nomograms.formulas.units import System
from nomograms.formulas.variable import Variable, is_several
from nomograms.records import record

TRUE_DIGITS = 5  # to which a true measure is drawn and printed
LIKE_SIZE = 1.15  # the ratio within which one size may stand for another, as 315 mm does for 12 in
MOST_SIZES = 60


@record
class Stock:
    variable: Variable  # of the true measure
    system: System
    series: SizeSeries | None
    picked: tuple[Size, ...] = ()  # rising, if it is kept to some sizes

    @classmethod
    def of(cls, variable: Variable, system: System, series: Any, sizes: Any) -> "Stock":
        """From what was typed for `series` and `sizes`; either may be None."""
        whole = cls(variable, system, None if series is None else series_named(variable, series))
        with at(SIZES):
            by_measure = {size.true: size for size in map(whole.named, [] if sizes is None else _items(sizes))}
        return cls(variable, system, whole.series, tuple(by_measure[true] for true in sorted(by_measure)))

    @property
    def sizes(self) -> tuple[Size, ...]:
        return self.picked or (self.series.sizes[self.system] if self.series else ())

    def named(self, typed: Any) -> Size:
        """Without a series, a size measures what its name says."""
        name = size_variable(self.variable, self.series.name if self.series else "")
        bare = name.usual_unit(self.system)
        if isinstance(typed, list | tuple | dict):
            raise InputError(f"{SIZE}: takes one value here; for several, use {SIZES}")
        try:
            nominal = float(name.read(typed, bare))
        except InputError as fault:
            raise InputError(str(fault).removeprefix(f"{SIZE}: ")) from None
        unit = name.measure(typed, bare)[1] if isinstance(typed, str) else bare
        unit = name.unit(typed.units) if hasattr(typed, "units") else unit
        return (self.series and self.series.size_of(nominal)) or Size(tidy(unit.from_si(nominal)), unit, nominal)

    def holding(self, nominal: float) -> Size | None:
        """That one of its sizes which has this name, in either system."""
        made = self.series.size_of(nominal) if self.series else None
        return self._measuring(made.true if made else nominal, self.sizes) if made or not self.series else None

    def nearest(self, nominal: float) -> Size:
        return self.holding(nominal) or min(self.sizes, key=lambda size: abs(math.log(size.nominal / nominal)))

    def between(self, low: float, high: float, slack: float = LIKE_SIZE) -> list[Size]:
        return [size for size in self.sizes if low / slack <= size.nominal <= high * slack]

    def size_at(self, true: float) -> Size | None:
        return self._measuring(true, [*self.picked, *(self.series.sizes[self.system] if self.series else ())])

    def _measuring(self, true: float, sizes: Iterable[Size]) -> Size | None:
        return next((size for size in sizes if math.isclose(size.true, true, rel_tol=SAME_NAME)), None)

    def text(self, size: Size) -> str:
        """Its true measure, as a template would give it."""
        unit = self.variable.usual_unit(self.system) if self.series else size.unit
        return self.variable.typed(size.true, unit, TRUE_DIGITS)

    def label(self, size: Size) -> str:
        """Empty where the measure speaks for itself."""
        return size.label if self.series else ""

    def lacks(self, typed: str) -> InputError:
        if self.series and not self.picked:
            return InputError(self.series.lacks(typed, self.system))
        sizes = listing(size.label for size in self.picked)
        return InputError(f"this is for {typed}, and {SIZES} has only {sizes}; add it there, or take another diagram")


def true_text(variable: Variable, stock: Stock | None, size: Any) -> str:
    """The true measure of a size that is typed."""
    if not (stock and stock.series):
        raise needs_series(variable)
    return stock.text(stock.named(size))


def by_true_measure(
    variable: Variable | None, stock: Stock | None, system: System, typed: Mapping[str, Any]
) -> dict[str, Any]:
    """The same values, with a true measure in place of any `size` and `series`."""
    if not variable:
        return dict(typed)
    values: dict[str, Any] = {}
    for key, value in typed.items():
        if is_word(key, SERIES):
            stock = Stock.of(variable, system, value, None)
    for key, value in typed.items():
        if is_word(key, SIZE):
            values.pop(variable.name, None)  # it is inherited, and the size stands over it
            with at(SIZE):
                values[variable.name] = true_text(variable, stock, value)
        elif not (is_word(key, SERIES) or is_word(key, SIZES)):
            values[key] = value
    return values


def _items(typed: Any) -> Sequence[Any]:
    """Of a list, or of text that is parted by commas or semicolons. In 6,8,12in the last unit serves for all."""
    items = list(typed) if is_several(typed) else [typed]
    if isinstance(typed, str):
        items = with_the_last_unit([item.strip() for item in typed.split(";" if ";" in typed else ",") if item.strip()])
    if not 0 < len(items) <= MOST_SIZES:
        raise InputError(f"{quoted(typed)} is not a list of 1 to {MOST_SIZES} sizes; write it like 6in,8in,12in")
    return items
