"""Axes, with a sensible range wherever the template gives none."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms.charts.plate import Axis, SecondScale
from nomograms.charts.problem import Problem
from nomograms.charts.rounding import outward, tidy
from nomograms.charts.scale import POWERS, Scale
from nomograms.charts.templates.given import given_instead
from nomograms.charts.templates.reader import ABOUT, LARGEST, NARROWEST_RANGE, Reader
from nomograms.charts.templates.spec import AxisSpec
from nomograms.errors import InputError, at
from nomograms.formulas.ranks import median
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.temperatures import FREEZING, is_in_degrees
from nomograms.formulas.typed_equation import lookups_in, tabulated
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.formulas.variable import Variable

AROUND_EXAMPLE = 6.0  # times each way
WIDEST_CHOSEN = 1e6  # as the ratio of the ends
NARROW_CHOSEN = 1.2  # a ratio under which the ends are rounded in even steps, as for levels of 100 to 104 m
OFTEN = 0.2  # the share of values at or below zero, from which a chosen scale is linear
LEAST_RECIPROCAL_RANGE = 1.01  # of a chosen scale, as the ratio of the ends
NEAREST_CERTAINTY = 1e-9  # how near to 0 or 1 a logit scale may come
CHOSEN_TAIL = 1e-4  # and how near a chosen one does
NOTHING = (
    "nothing can be drawn: the formula has no value within these ranges; check the ranges, their units and [given]"
)


def nothing_drawn(relation: Relation) -> InputError:
    """With the ends of any table, which are the likeliest cause."""
    lookups = lookups_in(*relation.equations)
    return InputError(f"nothing can be drawn: {lookups[0].searched_in_vain()}" if lookups else NOTHING)


def unit_for(reader: Reader, variable: Variable, typed: str | None) -> Unit | None:
    with at("unit"):
        return None if typed is None else reader.shown(variable, variable.unit(typed))


def typed_scale(reader: Reader, spec: AxisSpec, any_spacing: bool) -> Scale | None:
    """With `any_spacing`, a range through zero is taken as linear unless the template says otherwise."""
    variable = reader.relation.variable(spec.variable)
    if variable.choices:
        raise InputError(f"{variable.name} is a name, not a number, and cannot have a scale; draw curves of it instead")
    if spec.scale == "power" and spec.power is None:
        raise InputError("a power scale needs its exponent; add it, as in power = 1.85")
    if spec.scale in ("logit", "reciprocal") and spec.power is not None:
        raise InputError(f'a {spec.scale} scale has no exponent; take `power` out, or write scale = "power"')
    if spec.scale == "logit" and variable.usual_unit("si").dimension != PLAIN.dimension:
        raise InputError(
            f"a logit scale is for a fraction or a percentage, and {variable.name} is in "
            f"{reader.shown(variable).symbol}; use a log or linear scale"
        )
    unit = unit_for(reader, variable, spec.unit)
    if not spec.range:
        return None
    with at("range"):
        low, high, unit = reader.ends(variable, spec.range, unit)
        is_even = (any_spacing and low <= 0) or _reaches_freezing(low, unit)
        scale = Scale(low, high, unit, _power(spec, even_if_unsaid=is_even), spec.scale == "logit")
        check_ends(scale, variable)
    return scale


def check_ends(scale: Scale, variable: Variable) -> None:
    least, most = scale.window
    if scale.spacing == "log" and scale.low <= 0:
        raise InputError(
            'a logarithmic scale cannot reach or pass through zero; start above zero, or add scale = "linear"'
        )
    if scale.spacing == "reciprocal" and least <= 0 <= most:
        zero = "absolute zero" if scale.unit.offset else "zero"
        raise InputError(
            f'a reciprocal scale cannot reach or pass through {zero}; start above it, or write scale = "linear"'
        )
    if scale.logit and most > 1 and not scale.unit.name:
        raise InputError(
            "a logit scale is for a fraction, between 0 and 1; write its range as [0.01, 0.99], or, if the formula "
            f'takes {variable.name} in per cent, add {variable.name} = "%" to its units'
        )
    if scale.logit and min(least, 1 - most) < NEAREST_CERTAINTY / 2:
        raise InputError(
            "a logit scale cannot reach 0 or 100 %, nor come within a billionth of them; "
            'stop short of both, as in ["0.1%", "99.9%"]'
        )


def _reaches_freezing(low: float, unit: Unit) -> bool:
    """A range that cannot be logarithmic in °C is not so in °F either."""
    return is_in_degrees(unit) and tidy(unit.to_si(low)) <= FREEZING


def _power(spec: AxisSpec, even_if_unsaid: bool) -> float:
    """As a Scale has it."""
    if spec.power:
        return spec.power
    return POWERS.get(spec.scale or ("linear" if even_if_unsaid else "log"), 0.0)


def everyday(reader: Reader, variable: Variable, examples: Iterable[dict[str, Any]]) -> Array:
    """The SI ends of a range that is likely to be wanted: around the examples, or else the variable's usual one."""
    relation = reader.relation
    valid = [ends for limit, ends in relation.bounds.items() if limit.name == variable.name and np.isfinite(ends).all()]
    used = [float(reader.read(variable, each[variable.name])[0]) for each in examples if variable.name in each]
    if relation.held_in and valid:
        return np.array(valid[0])
    if measured := tabulated(relation, variable.name):
        return np.array(measured)
    if relation.held_in and used and min(used) > 0:
        return np.array([min(used) / AROUND_EXAMPLE, max(used) * AROUND_EXAMPLE])
    ends = relation.bare_unit(variable, "us").to_si(np.array(variable.span, float))
    return np.array([min([ends[0], *(each / 2 for each in used)]), max([ends[1], *(each * 2 for each in used)])]).clip(
        None, variable.most or np.inf
    )


def scale_over(reader: Reader, spec: AxisSpec, values: Array, widest: float = WIDEST_CHOSEN) -> Scale:
    """A round range that holds some SI values."""
    variable = reader.relation.variable(spec.variable)
    unit = unit_for(reader, variable, spec.unit) or reader.shown(variable)
    if spec.scale == "logit":
        return logit_over(values, unit)
    if spec.scale == "reciprocal":
        return reciprocal_over(values, unit, widest)
    numbers = unit.from_si(values[np.abs(values) < LARGEST])
    is_even = len(numbers[numbers <= 0]) > OFTEN * len(numbers) or _reaches_freezing(numbers.min(initial=LARGEST), unit)
    power = _power(spec, even_if_unsaid=is_even)
    numbers = np.sort(numbers if power else numbers[numbers > 1 / LARGEST])
    if not len(numbers):
        raise nothing_drawn(reader.relation)
    low, high = float(numbers[0]), float(numbers[-1])
    if not power and high / low > widest:
        middle = float(numbers[len(numbers) // 2])
        low, high = max(low, middle / widest**0.5), min(high, middle * widest**0.5)
    if math.isclose(low, high, rel_tol=NARROWEST_RANGE if power else 1e-3):
        low, high = (low - 1, high + 1) if power else (low / 2, high * 2)
    return Scale(*outward(low, high, logarithmic=not power and high > NARROW_CHOSEN * low), unit, power)


def logit_over(values: Array, unit: Unit) -> Scale:
    fractions = values[(values > 0) & (values < 1)].clip(CHOSEN_TAIL, 1 - CHOSEN_TAIL)
    if not len(fractions):
        raise InputError("a logit scale is for a fraction, and no value here lies between 0 and 1; use another scale")
    low = outward(min(float(fractions.min()), 0.4), 1, logarithmic=True)[0]
    high = 1 - outward(min(1 - float(fractions.max()), 0.4), 1, logarithmic=True)[0]
    return Scale(tidy(unit.from_si(low)), tidy(unit.from_si(high)), unit, logit=True)


def reciprocal_over(values: Array, unit: Unit, widest: float) -> Scale:
    positive = values[(values > 1 / LARGEST) & (values < LARGEST)]
    if not len(positive):
        raise InputError("no value here is above zero, so no reciprocal scale can be chosen; give its range")
    least = max(float(positive.min()), median(positive) / widest**0.5)
    most = max(min(float(positive.max()), least * widest), least * LEAST_RECIPROCAL_RANGE)
    low, high = outward(unit.from_si(least), unit.from_si(most), logarithmic=unit.proportional)
    return Scale(low if unit.to_si(low) > 0 else tidy(unit.from_si(least)), high, unit, POWERS["reciprocal"])


def reached(problem: Problem, name: str, others: dict[str, Sequence[Any]]) -> Array:
    """The values of one variable at every combination of the others'."""
    return np.concatenate([problem.find(name, known).ravel() for known in _combinations(others)])


def has_answers_beyond(problem: Problem, name: str, chosen: Scale, others: Values) -> bool:
    """Whether a second branch of the formula, of positive values, lies off the scale that is `chosen` for `name`."""
    for known in _combinations(others):
        if name in (steps := problem.plan(known, name)).searched:
            further: dict[str, Array] = {}
            steps.run(problem.given | known, problem.windows, further)
            if (((second := further[name][0]) > 0) & ~chosen.holds(second)).any():
                return True
    return False


def _combinations(others: Values) -> list[Values]:
    choice = next((other for other, values in others.items() if isinstance(values[0], str)), None)
    numeric = {other: values for other, values in others.items() if other != choice}
    grid = dict(zip(numeric, np.meshgrid(*numeric.values()), strict=True))
    return [grid | {choice: each} for each in others[choice]] if choice else [grid]


def cut_short(problem: Problem, name: str, chosen: Scale, others: Values, typed: Iterable[str]) -> list[str]:
    """Those of the `typed` variables at an end of which every answer is off the scale that is `chosen` for `name`."""

    def is_lost(other: str, end: float) -> bool:
        answers = reached(problem, name, others | {other: [end]})
        answers = answers[(answers > 0) & (answers < LARGEST)]
        return bool(len(answers)) and not chosen.holds(answers).any()

    is_bounded = chosen.spacing == "log" and chosen.high / chosen.low >= WIDEST_CHOSEN**0.5
    return [other for other in typed if is_bounded and any(is_lost(other, end) for end in others[other][[0, -1]])]


def axis_for(reader: Reader, spec: AxisSpec, scale: Scale, label: str) -> Axis:
    variable = reader.relation.variable(spec.variable)
    seconds = []
    if spec.also is not None:
        with at("also"):
            typed = variable.unit(spec.also)
        typed = reader.shown(variable, typed) if any(str(end).startswith(ABOUT) for end in spec.range or ()) else typed
        if typed.name == scale.unit.name and spec.range:  # the scale has been converted to it, so they change places
            typed = replace(reader, converts=False).ends(variable, spec.range, None)[2]
        seconds = [SecondScale(typed)] if typed.name != scale.unit.name else []
    return Axis(variable, scale, label, tuple(seconds))


def with_scales_beside(reader: Reader, spec: AxisSpec, axis: Axis, problem: Problem, known: Values) -> Axis:
    """A further scale for each other value of a coefficient, which must change the answer in one ratio throughout."""
    seconds = list(axis.seconds)
    for index, beside in enumerate(spec.beside, 1):
        with at(f"beside[{index}]"):
            given = given_instead(reader, problem, beside.given)
            ratios = Problem(problem.relation, given, problem.drawn).find(axis.name, known) / problem.find(
                axis.name, known
            )
            ratios = ratios[np.isfinite(ratios)]
            if not len(ratios) or ratios.min() <= 0 or np.ptp(ratios) > 1e-6 or not axis.scale.unit.proportional:
                raise InputError(
                    f"this does not change {axis.name} in one ratio all over the chart; use a second [[curves]]"
                )
            if axis.scale.logit:
                raise InputError("a logit scale cannot have another beside it; use a second [[curves]]")
            if not math.isclose(ratios[0], 1):
                seconds.append(
                    SecondScale(
                        replace(axis.scale.unit, factor=axis.scale.unit.factor / float(ratios[0])), beside.label
                    )
                )
    return replace(axis, seconds=tuple(seconds))
