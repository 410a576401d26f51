"""Curves to suit what a user has asked for: a range of their own, a stock of sizes, and their example."""

import math
from collections.abc import Sequence
from dataclasses import replace

from nomograms.cautions import caution
from nomograms.charts.plate import ENTERED, Axis
from nomograms.charts.rounding import FOR_FEW_VALUES, FOR_VALUES, multiples, on_ladder, steps_from
from nomograms.charts.templates.draft import Draft
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.sizing import entries_of, sizes_for
from nomograms.charts.templates.spec import ValueSpec
from nomograms.errors import InputError, at, listing
from nomograms.formulas.made_sizes import SAME_NAME
from nomograms.formulas.numerals import digits_typed
from nomograms.formulas.relation import Values
from nomograms.formulas.units import Unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.family import wording
from nomograms.kinds.family.chart import Curve, Family
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.keys import CurvesSpec, FamilyKeys
from nomograms.kinds.family.sampler import Sampler
from nomograms.kinds.family.trace import trace

MOST_ADDED = 8  # curves, between a family's last and an example beyond it
EVEN_STEPS = 8  # across a family that passes through zero
TRIAL_FRAME = 100 + 100j  # mm


def as_asked(draft: Draft, keys: FamilyKeys) -> FamilyKeys:
    """With curves within the user's ranges, and for the sizes in stock."""
    curves = []
    for number, spec in enumerate(keys.curves, 1):
        with at(f"curves[{number}]" if spec.relation else ""):
            relation = draft.template.catalogue.relation(spec.relation) if spec.relation else None
        curves.append(_as_asked(draft, draft.template.reader(relation), spec))
    return keys.model_copy(update={"curves": curves})


def suited(draft: Draft, families: Sequence[Family], axes: Sequence[Axis]) -> list[Family]:
    """With curves for the user's example, and every size by its name."""
    entered, values = draft.own_example(families[0].problem)
    made: list[Family] = []
    for family in families:
        # Named curves beside plain ones of the same variable are limits, as the self-cleansing velocity is.
        is_limits = family.curves and all(curve.label for curve in family.curves)
        stays = is_limits and any(other.name == family.name and other.curves != family.curves for other in made)
        made.append(_labelled(draft, family if stays else _with_example(draft, family, entered, values)))
    _check_sizes_shown(draft, made[0], axes)
    return made


def _as_asked(draft: Draft, reader: Reader, spec: CurvesSpec) -> CurvesSpec:
    found = reader.relation.candidates(spec.variable) if spec.variable else []
    if len(found) != 1:
        return spec
    variable, stock, ranges = reader.relation.by_name[found[0]], draft.template.stock, draft.request.ranges
    ends = ranges.ends(reader, variable)
    if stock and variable.series:
        listed = spec.values or [ValueSpec(value=end) for end in spec.range or ()]
        if ends:
            low, high, unit = ends
            sizes = stock.between(unit.to_si(low), unit.to_si(high), 1 + SAME_NAME)
        elif spec.range and not stock.picked:
            low, high, unit = reader.ends(variable, spec.range, None)
            sizes = stock.between(unit.to_si(low), unit.to_si(high))
        else:
            with at("curves"):
                sizes = sizes_for(draft.template, listed, keep_to_list=draft.request.settings.in_book)
        if not sizes:
            stocked = listing(size.label for size in stock.sizes)
            raise InputError(f"the range of {variable.name} holds none of the sizes, {stocked}; widen it")
        return spec.model_copy(update={"values": entries_of(stock, sizes), "range": None})
    if not ends:
        return spec
    low, high, unit = ends
    if values := _made_between(reader, spec, variable, unit.to_si(low), unit.to_si(high), unit):
        return spec.model_copy(update={"values": values, "range": None})
    if variable.only:
        raise InputError(f"the range of {variable.name} holds none of {listing(variable.only, 'or')}; widen it")
    span = [f"{end:.12g} {unit.name}" for end in (low, high)]
    return spec.model_copy(update={"values": [], "range": span, "unit": unit.name or None})


def _made_between(
    reader: Reader, spec: CurvesSpec, variable: Variable, low: float, high: float, unit: Unit
) -> list[ValueSpec]:
    """Of what comes only in certain sizes: those that are listed, and the usual ones beyond them."""
    if not (variable.sizes or variable.only or any(entry.label for entry in spec.values)):
        return []
    entries = spec.values or [ValueSpec(value=each) for each in variable.only]
    listed = {float(reader.read(variable, entry.value)[0]): entry for entry in entries}
    least, most = min(listed, default=math.inf), max(listed, default=math.inf)
    for size in () if variable.only else _usual_sizes(variable, unit):
        if not least * (1 - SAME_NAME) <= size <= most * (1 + SAME_NAME):
            listed[size] = ValueSpec(value=variable.typed(size, unit))
    slack = SAME_NAME * max(abs(low), abs(high))
    return [listed[value] for value in sorted(listed) if low - slack <= value <= high + slack]


def _usual_sizes(variable: Variable, unit: Unit) -> list[float]:
    """In SI."""
    system = unit.system or "us"
    return [variable.usual_unit(system).to_si(float(size)) for size in variable.sizes.get(system, ())]


def _with_example(draft: Draft, family: Family, entered: Values, values: Values) -> Family:
    """With the curve that the user's example enters; and, unless the user has listed them, curves as far as it."""
    variable, stock, value = family.variable, draft.template.stock, values.get(family.name)
    if not variable or value is None:
        return family
    if isinstance(value, str):
        is_there = any(curve.value == value for curve in family.curves)
        return family if is_there else replace(family, curves=(*family.curves, Curve(value)))
    if not math.isfinite(value):
        return family
    number, added = family.unit.from_si(value), []
    is_free = not (draft.is_fixed(variable.name) or variable.only or (stock and stock.picked and variable.series))
    if is_free and family.span:
        low, high = family.span
        around = _round_values(family, min(low, number), max(high, number))
        span = (
            max([n for n in around if n <= number], default=low),
            min([n for n in around if n >= number], default=high),
        )
        family = replace(family, span=(min(low, span[0]), max(high, span[1])))
    elif is_free and family.numbers:
        added = _as_far_as(draft, family, value)
    if variable.name in entered:
        added.append(value)
    curves = list(family.curves)
    for each in added:
        if not any(isinstance(c.value, float) and math.isclose(c.value, each, rel_tol=SAME_NAME) for c in curves):
            curves.append(_curve(draft, family, each))
    if len(curves) > len(family.curves):
        curves.sort(key=lambda curve: float(curve.value or 0))
    return replace(family, curves=tuple(curves))


def _curve(draft: Draft, family: Family, value: float) -> Curve:
    stock = draft.template.stock
    if stock and family.variable and family.variable.series and (size := stock.size_at(value)):
        return Curve(float(draft.reader.read(stock.variable, stock.text(size))[0]), stock.label(size))
    number = family.unit.from_si(value)
    rounded = family.unit.to_si(float(f"{number:.{digits_typed(number, ENTERED)}g}"))
    if stock and stock.series and family.variable and family.variable.series:  # it must not pass for a size
        return Curve(rounded, wording.TRUE_MEASURE.format(value=family.variable.show(rounded, family.unit, ENTERED)))
    return Curve(rounded)


def _round_values(family: Family, low: float, high: float) -> list[float]:
    """In the family's unit, from one before `low` to one after `high`."""
    assert family.variable
    if low > 0:
        numbers = on_ladder(low / 2, high * 2, FOR_VALUES)
        if len(numbers) > 3 * MOST_ADDED:
            numbers = on_ladder(low / 3, high * 3, FOR_FEW_VALUES)
    else:
        step = next(steps_from((high - low) / EVEN_STEPS or 1))
        numbers = multiples(low - step, high + step, step)
    return [number for number in numbers if family.variable.possible(family.unit.to_si(float(number)))]


def _as_far_as(draft: Draft, family: Family, value: float) -> list[float]:
    """Sizes or round values, in SI, from the family's last curve to the first one at or past `value`."""
    assert family.variable
    stock, unit, least, most = draft.template.stock, family.unit, min(family.numbers), max(family.numbers)
    if least <= value <= most:
        return []
    ends = [unit.from_si(end) for end in (min(least, value), max(most, value))]
    choices = [unit.to_si(number) for number in _round_values(family, *ends)]
    if stock and family.variable.series:
        choices = [size.true for size in stock.sizes]
    elif (sizes := _usual_sizes(family.variable, unit)) and sizes[0] <= value <= sizes[-1]:
        choices = sizes
    way, last = (1, most) if value > most else (-1, least)
    beyond = sorted((each for each in choices if way * (each - last) > 0), key=lambda each: way * each)
    count = 1 + sum(way * (value - each) > SAME_NAME * abs(value) for each in beyond)
    return beyond[:count][:: -(1 + count // MOST_ADDED)]


def _labelled(draft: Draft, family: Family) -> Family:
    """A curve that a setting has added is called by its size, as the others are."""
    if not (draft.template.stock and family.variable and family.variable.series):
        return family
    curves = [each if each.label else _curve(draft, family, float(each.value or 0)) for each in family.curves]
    return replace(family, curves=tuple(curves))


def _check_sizes_shown(draft: Draft, family: Family, axes: Sequence[Axis]) -> None:
    """A built-in plate drops its own curves without a word, but not the sizes that a user has named."""
    stock = draft.template.stock
    if not (stock and stock.picked and family.variable and family.variable.series and draft.template.shipped):
        return
    traces = trace(Sampler(family, Frame(axes[0], axes[1], 0j, TRIAL_FRAME)), family.numbers)
    lost = [stock.size_at(value) for value, pieces in zip(family.numbers, traces, strict=True) if not pieces]
    if labels := [size.label for size in lost if size]:
        caution(f"{draft.id}: left out {listing(labels)}: off the chart; widen it with --range")
