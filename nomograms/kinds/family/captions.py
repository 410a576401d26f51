"""The words on each curve of a family. In a large one the unit is given once, on the curve that names the family."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from nomograms.charts.phrases import ends_in_symbol
from nomograms.charts.powers import Limits, in_parts, limits_for, written
from nomograms.formulas.numerals import MOST_DIGITS
from nomograms.formulas.units import Unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.family import wording
from nomograms.kinds.family.chart import Curve, Family, FamilyChart

NOMINAL_DIGITS = 3  # of a size that is one of a few standard ones
PART_OF_THE_NUMBER = ("°", "%")  # units that are never left off


class Caption(NamedTuple):
    whole: str  # with its unit
    bare: str
    second: str = ""  # the value of another variable along the same curve

    def worded(self, with_unit: bool, with_second: bool) -> str:
        value = self.whole if with_unit else self.bare
        has_second = with_second and self.second
        return wording.LABEL_WITH_SECOND_VALUE.format(value=value, second=self.second) if has_second else value


def captions_of(family: Family, curves: Sequence[Curve]) -> list[Caption]:
    variable, unit = family.variable, family.unit
    values: list[Any] = [curve.value for curve in curves]
    if not variable or variable.choices or not curves:
        texts = [curve.label or (variable.show(str(curve.value), unit) if variable else "") for curve in curves]
        return [Caption(text, text) for text in texts]
    numbers = [float(unit.from_si(value)) for value in values]
    caption = _captioner(variable, unit, limits_for(min(numbers), max(numbers)))
    captions = [
        Caption(curve.label, curve.label) if curve.label else caption(value)
        for curve, value in zip(curves, values, strict=True)
    ]
    if not family.also:
        return captions
    other, its_unit = family.also
    seconds = family.problem.find(other.name, family.known(np.array(values))).tolist()
    return [each._replace(second=other.show(second, its_unit)) for each, second in zip(captions, seconds, strict=True)]


@lru_cache(maxsize=32)
def _captioner(variable: Variable, unit: Unit, limits: Limits) -> Callable[[float], Caption]:
    """The plates of a series have mostly the same values."""

    @lru_cache(maxsize=256)
    def caption(value: float) -> Caption:
        whole = variable.show(value, unit, NOMINAL_DIGITS if variable.only else MOST_DIGITS)
        if math.isfinite(number := float(unit.from_si(value))) and in_parts(number, limits)[1]:
            whole = whole.replace(whole.removesuffix(unit.symbol).strip(), written(number, limits), 1)
        return Caption(whole, whole if unit.symbol in PART_OF_THE_NUMBER else whole.removesuffix(unit.symbol).strip())

    return caption


def with_name(family: Family, label: str) -> str:
    """For the one label that names the family."""
    if not family.variable or family.variable.choices:
        return label
    pattern = wording.NAMED_LABEL_OF_A_SYMBOL if ends_in_symbol(family.variable.heading) else wording.NAMED_LABEL
    return pattern.format(name=family.variable.heading, value=label)


def may_go_bare(chart: FamilyChart, index: int) -> bool:
    """Only the first family may, and only if no other has bare numbers that its own could be taken for."""
    others = [each for each in chart.families[1:] if each.variable and not each.variable.choices]
    return index == 0 and all(each.unit.symbol for each in others)
