"""The values that run down a table, or across it. A range is counted out in decimals, so that no dust gathers."""

import math
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from nomograms.cautions import caution
from nomograms.charts.templates.reader import LARGEST, Reader
from nomograms.errors import InputError, at, quoted
from nomograms.formulas.numerals import digits_typed
from nomograms.formulas.units import Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.tabulation.spec import SeriesSpec

SURE_DIGITS = 12  # that outlast a conversion to SI and back
MOST_TYPED_DIGITS = 10  # a number that needs more does not come out even
CONVERTED_DIGITS = 5  # of a listed value that was typed in another unit than the first
NEXT_TO_NOTHING = 1e-9  # of a step


class Series(NamedTuple):
    variable: Variable
    unit: Unit  # of them all
    values: list[Value]  # in SI, or names
    typed_in: list[Unit]  # of each
    numbers: list[Decimal]  # in `unit`, all to the same decimal place; none if the values are names
    step: Decimal | None = None  # if they are a range

    @property
    def texts(self) -> list[str]:
        return [f"{number:f}" for number in self.numbers] or list(map(str, self.values))


def read_series(reader: Reader, spec: SeriesSpec, most: int, what: str) -> Series:
    """`most` is the limit on their count, and `what` they make: rows or columns."""
    variable = reader.relation.variable(spec.variable)
    # A table may start from nothing, though a flume with no head is no case for a formula.
    lenient = variable.but(sign="not negative") if variable.sign == "positive" and what == "rows" else variable
    reader = replace(reader, converts=False)
    if spec.values is not None:
        _check_count(len(spec.values), most, what, "list fewer")
        return _listed(reader, lenient, spec.values)._replace(variable=variable)
    assert spec.range
    if variable.choices or variable.only:
        raise InputError(f"{variable.name} takes only certain values, and has no range; list those that you want")
    with at(variable.name):
        unit, low, high, step = _ends_and_step(reader, variable, [*spec.range, spec.step])
    count = int((high - low) / step + Decimal(NEXT_TO_NOTHING)) + 1
    _check_count(count, most, what, "take a larger step or a shorter range")
    numbers = _to_one_place([low + index * step for index in range(count)])
    if high - numbers[-1] > step * Decimal(NEXT_TO_NOTHING):
        last = f"{numbers[-1]:f} {unit.symbol}".strip()
        caution(f"the {what} stop at {last}, since the step does not go evenly into the range")
    values = np.asarray(lenient.read(np.array(numbers, float), unit))
    return Series(variable, unit, values.tolist(), [unit] * count, numbers, step)


def _check_count(count: int, most: int, what: str, advice: str) -> None:
    if count > most:
        counted = f"{count:,}" if count < 10**SURE_DIGITS else "countless"
        raise InputError(f"that makes {counted} {what}, and the limit is {most:,}; {advice}")


def _listed(reader: Reader, variable: Variable, typed: Sequence[Any]) -> Series:
    values, units = map(list, zip(*(reader.read(variable, each) for each in typed), strict=True))
    if variable.choices:
        return Series(variable, units[0], values, units, [])
    reader.doubt_if_mixed(variable, typed)
    numbers = [float(units[0].from_si(value)) for value in values]
    if any(0 < abs(each) < 1 / LARGEST or LARGEST < abs(each) < math.inf for each in numbers):
        raise InputError(f"{variable.name}: a value is beyond the limits of 1e-30 and 1e30; take it out")
    rounded = [Decimal(f"{number:.{digits_typed(number, CONVERTED_DIGITS)}g}") for number in numbers]
    return Series(variable, units[0], values, units, _to_one_place(rounded))


def _to_one_place(numbers: list[Decimal]) -> list[Decimal]:
    places = max((-int(each.normalize().as_tuple().exponent) for each in numbers if each.is_finite()), default=0)
    return [Decimal(f"{each + 0:.{max(places, 0)}f}") for each in numbers]


def _ends_and_step(reader: Reader, variable: Variable, typed: Sequence[Any]) -> tuple[Unit, Decimal, Decimal, Decimal]:
    """In the unit of the start, or else of the step. A bare number takes the unit that another of the three has."""
    typed = [each.replace("delta_", "") if isinstance(each, str) else each for each in typed]
    written = [unit for each in typed if isinstance(each, str) and (unit := variable.read_unit(each))]
    bare = written[0] if written else reader.relation.bare_unit(variable, reader.bare_system)
    if not written and variable.converted_for(reader.system):
        bare = variable.bare_on_paper or bare
        variable.doubt_if_bare(typed[0], reader.system)
    (low, first_unit), (high, _), (step, step_unit) = (variable.measure(each, bare) for each in typed)
    stride = step_unit.from_si(step) * step_unit.factor  # in SI, and without the offset of a temperature
    if not high > low:
        raise InputError(
            f"the range runs from {quoted(typed[0])} to {quoted(typed[1])}; "
            "give the least value, then a greater one, and then the step"
        )
    if not stride > 0:
        raise InputError(f"the step {quoted(typed[2])} is not more than zero; write it like 0.01")
    if max(abs(low), abs(high)) > LARGEST or stride < 1 / LARGEST:
        raise InputError("the range is beyond the limits of 1e-30 and 1e30; narrow it")
    for unit in (first_unit, step_unit):
        size = stride / unit.factor
        start, end = (_as_decimal(unit.from_si(each), size) for each in (low, high))
        if _is_even(start) and _is_even(even_step := _as_decimal(size, size)):
            if even_step > end - start:
                raise InputError(f"the step {quoted(typed[2])} is longer than the range; take a shorter one")
            return unit, start, end, even_step
    raise InputError("the steps do not fall on even decimals; write the start and the step as decimals, in one unit")


def _as_decimal(number: float, step: float) -> Decimal:
    if not math.isfinite(number):
        raise InputError("the range has an end that its unit cannot express; write both ends in one unit")
    return Decimal(f"{number:.{SURE_DIGITS}g}" if abs(number) > NEXT_TO_NOTHING * step else 0).normalize()


def _is_even(number: Decimal) -> bool:
    return len(number.as_tuple().digits) <= MOST_TYPED_DIGITS
