"""Solving a plate's worked examples, and choosing one where the template leaves that to us."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms.cautions import caution, gathering
from nomograms.charts.plate import Example, Plate
from nomograms.charts.problem import Problem
from nomograms.charts.rounding import FOR_FEW_VALUES, FOR_VALUES, multiples, on_ladder, steps_from
from nomograms.charts.scale import Scale
from nomograms.charts.templates.reader import Reader
from nomograms.errors import InputError, at, listing
from nomograms.formulas.numerals import figures
from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Values, in_range
from nomograms.formulas.units import Array

LIKED = (0.6, 0.55, 0.42, 0.5, 0.58, 0.45)  # the share along each scale at which a chosen example reads best
FOR_A_ZERO = 0.1  # as the square of a share: an example in which nothing gives nothing teaches little
MARGIN = 0.02  # of a scale, at each end, that a chosen example keeps out of
EVEN_BELOW = 5  # the ratio of a scale's ends under which its round values are evenly spaced
FEW_STEPS, MANY_STEPS = 4, 10  # along a scale
MOST_SCALES_WITH_MANY = 3
TAIL = (1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4)
ROUND_FRACTIONS = (*TAIL, 0.5, *(1 - each for each in reversed(TAIL)))  # on a logit scale
Candidates = dict[str, list[Any]]  # the values to choose from, of whatever is drawn without a scale


def own_example(plate: Plate, reader: Reader, typed: Mapping[str, Any]) -> Example:
    """A user's problem, in place of the template's."""
    with at("example"):
        return _solved(plate, _read(plate, replace(reader, bare_system=reader.system), reader.by_true_measure(typed)))


def foreseen(problem: Problem, reader: Reader, typed: Mapping[str, Any]) -> tuple[Values, Values]:
    """What a user's example enters, and all that follows, before there is a chart. Any fault is told later."""
    reader, relation = replace(reader, relation=problem.relation, bare_system=reader.system), problem.relation
    try:
        with gathering():
            by_name = relation.by_own_names(reader.by_true_measure(typed))
            known = {name: reader.read(relation.by_name[name], text)[0] for name, text in by_name.items()}
    except InputError:
        return {}, {}
    known = {name: value for name, value in known.items() if name in problem.drawn or name not in problem.held()}
    steps = plan(relation, {*problem.given, *known}, set(problem.drawn) - set(known))
    if not known or steps.surplus or not steps.known.issuperset(problem.drawn):
        return {}, {}
    found = steps.run(problem.given | known, problem.windows)
    return known, {name: value if isinstance(value, str) else float(value) for name, value in found.items()}


def listed_examples(
    plate: Plate, reader: Reader, listed: Sequence[Mapping[str, Any]], each: str, lenient: bool, candidates: Candidates
) -> tuple[Example, ...]:
    """Those that name this plate's value of the for_each variable, or else those that name none.

    An empty example is chosen for the plate. If `lenient`, so is one that has been moved off the chart.
    """
    listed = [
        {each if plate.relation.candidates(key) == [each] else key: typed[key] for key in typed} for typed in listed
    ]
    numbered = [(number, typed) for number, typed in enumerate(listed, 1) if each not in typed]
    if each in plate.problem.given:
        variable, value = plate.relation.by_name[each], plate.problem.given[each]
        naming = [(number, typed) for number, typed in enumerate(listed, 1) if each in typed]
        numbered = [pair for pair in naming if reader.read(variable, pair[1][each])[0] == value] or numbered
    found: list[Example | None] = []
    for number, typed in numbered:
        with at(f"examples[{number}]"):
            try:
                known = _read(plate, reader, typed)
                found.append(_solved(plate, known) if known else _chosen(plate, candidates))
            except InputError:
                if not lenient and (not each or each in typed):
                    raise
                found.append(None if found else _chosen(plate, candidates))
    return tuple(filter(None, found))


def _read(plate: Plate, reader: Reader, typed: Mapping[str, Any]) -> Values:
    """Without the values that the plate holds fixed anyway."""
    held = plate.problem.held()
    known: Values = {}
    for name, text in plate.relation.by_own_names(typed).items():
        variable = plate.relation.by_name[name]
        value = reader.read(variable, text, plate.units[variable.name])[0]
        fixed = held.get(variable.name)
        if fixed is None or variable.name in plate.problem.drawn:
            known[variable.name] = value
        elif value != fixed and (isinstance(value, str) or not np.isclose(value, fixed, 1e-6, 0)):
            raise InputError(
                f"the chart is drawn for {variable.name} = {plate.show(variable.name, fixed, 6)}; leave it out here"
            )
    return known


def _solved(plate: Plate, known: Values) -> Example:
    problem, drawn = plate.problem, plate.problem.drawn
    steps = plan(plate.relation, {*problem.given, *known}, set(drawn) - set(known))
    if steps.surplus or not steps.known.issuperset(drawn):
        steps.check_not_tangled()
        raise InputError(f"too {'many' if steps.surplus else 'few'} values; give all but one of {listing(drawn)}")
    others: dict[str, Array] = {}
    found = steps.run(problem.given | known, problem.windows, others)
    values = {name: value if isinstance(value, str) else float(value) for name, value in found.items()}
    # Of several that were not given, the one that rests on the others is the answer.
    asked = max((name for name in drawn if name not in known), key=lambda name: len(steps.sources(name)))
    for name in drawn:
        if not isinstance(values[name], str) and np.isnan(values[name]):
            reason = steps.why_lost(found) or "check the values and their units"
            raise InputError(f"no solution: no {name} fits this {listing(known)}; {reason}")
    for axis in plate.axes:
        if not axis.scale.holds(values[axis.name]):
            ends = f"{figures(axis.scale.low)} to {figures(axis.scale.high)} {axis.scale.unit.symbol}".strip()
            raise InputError(
                f"{axis.name} = {plate.show(axis.name, values[axis.name])} is off the chart, which runs from {ends}; "
                "use other values or a wider range"
            )
    for name in (each for each in others if each in problem.windows):
        on_the_chart = others[name][in_range(others[name], *problem.windows[name])].tolist()
        for ordinal, other in zip(("second", "further"), on_the_chart, strict=False):
            caution(f"the example has a {ordinal} answer on the chart: {name} = {plate.show(name, other)}")
    return Example(values, asked, bool(np.all(plate.relation.valid(found))))


def _chosen(plate: Plate, candidates: Candidates) -> Example | None:
    """Round values, within the formula's range if there are any, that meet near the middle of the chart."""
    *entered, asked = plate.axes
    few = len(plate.axes) > MOST_SCALES_WITH_MANY
    names = {name: values[len(values) // 2] for name, values in candidates.items() if isinstance(values[0], str)}
    numbers: dict[str, Any] = {axis.name: round_values(axis.scale, few) for axis in entered}
    numbers |= {name: values for name, values in candidates.items() if name not in names}
    trials = {name: grid.ravel() for name, grid in zip(numbers, np.meshgrid(*numbers.values()), strict=True)}
    found = plate.problem.run(trials | names, asked.name)
    shares = np.array(np.broadcast_arrays(*(axis.scale.share(found[axis.name]) for axis in plate.axes)))
    cost = ((shares - np.resize(LIKED, len(shares))[:, None]) ** 2).sum(axis=0)
    cost += FOR_A_ZERO * sum(np.equal(found[axis.name], 0) for axis in plate.axes)
    cost = np.where(plate.relation.valid(found), cost, cost + 1)
    cost = np.where((np.abs(shares - 0.5) < 0.5 - MARGIN).all(axis=0), cost, np.inf)
    if not np.isfinite(cost).any():
        return None
    return _solved(plate, {name: float(values[cost.argmin()]) for name, values in trials.items()} | names)


def round_values(scale: Scale, few: bool) -> Array:
    """In SI."""
    if scale.logit and len(fractions := [each for each in ROUND_FRACTIONS if scale.holds(each)]) >= FEW_STEPS:
        numbers = [scale.unit.from_si(each) for each in fractions]
    elif scale.power > 0 or scale.low <= 0 or scale.high / scale.low < EVEN_BELOW:
        step = next(steps_from((scale.high - scale.low) / (FEW_STEPS if few else MANY_STEPS)))
        numbers = multiples(scale.low, scale.high, step)
    else:
        numbers = on_ladder(scale.low, scale.high, FOR_FEW_VALUES if few else FOR_VALUES)
    stride = 1 + len(numbers) // MANY_STEPS if few else 1
    return scale.unit.to_si(np.array(numbers[::stride]))
