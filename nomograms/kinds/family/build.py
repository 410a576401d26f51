"""From a template to its family charts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from nomograms.charts.plate import Axis, Condition
from nomograms.charts.problem import Problem
from nomograms.charts.scale import Scale
from nomograms.charts.templates.draft import Draft, along_scales, drafts, shared_conditions, variable_under
from nomograms.charts.templates.examples import Candidates, round_values
from nomograms.charts.templates.given import conditions_of, pose, read_given
from nomograms.charts.templates.ranges import nothing_drawn, with_scales_beside
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError, at
from nomograms.formulas.relation import Relation
from nomograms.formulas.trials import Window
from nomograms.kinds.family import wording
from nomograms.kinds.family.chart import Family, FamilyChart, Lettering, Zone
from nomograms.kinds.family.curves import PROBES, family_for, spanned, trial_values
from nomograms.kinds.family.dashes import fitted, shortened, within_reason
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.keys import MOST_CURVES, CurvesSpec, FamilyKeys, ZoneSpec
from nomograms.kinds.family.own_formula import own_relation
from nomograms.kinds.family.points import readings_on
from nomograms.kinds.family.sampler import Sampler
from nomograms.kinds.family.suiting import as_asked, suited
from nomograms.kinds.family.trace import trace
from nomograms.kinds.family.written import caution_of_other_givens

OF_AN_ADDED_CURVE = Lettering(0.84, past_the_end=True)
TRIAL_FRAME = 100 + 100j  # mm, in which it is seen whether anything can be drawn


def family_charts(template: Template, request: Request) -> list[FamilyChart]:
    keys = template.keys_of(FamilyKeys)
    template.reader()  # a fault in the relation is told first
    if not (keys.x and keys.y):
        raise InputError(f'{"y" if keys.x else "x"}: is missing; add the table, with variable = "…"')
    caution_of_other_givens(template)
    return [_chart(draft, as_asked(draft, keys)) for draft in drafts(template, request, {"x": keys.x, "y": keys.y})]


def _chart(draft: Draft, keys: FamilyKeys) -> FamilyChart:
    numbered = _in_order(keys.curves)
    specs, families = list(numbered.values()), _families(draft, numbered)
    if keys.crossings and len(families) < 2:
        raise InputError("crossings: there is only one family of curves; add a second [[curves]], or take this out")
    axes = _axes(draft, families[0])
    families = _within_ranges(suited(draft, _completed(draft, families, specs, axes), axes), axes)
    first, problem = families[0], families[0].problem
    chart = FamilyChart(
        **draft.heading(problem),
        problem=problem,
        axes=axes,
        units=draft.units(problem, axes, {each.name: each.unit for each in families[::-1] if each.variable}),
        conditions=shared_conditions(_conditions(draft, families, specs, axes), problem.drawn),
        shows=draft.shows(problem, _read_off_curves(families)),
        families=tuple(families),
        zones=tuple(_zone(draft.reader, spec, f"zones[{n}]", axes) for n, spec in enumerate(keys.zones, 1)),
        crossings=keys.crossings,
    )
    chart = draft.with_examples(chart, _candidates(first))
    if not (keys.points or keys.crossings or any(map(draft.is_fixed, draft.names))):
        chart = fitted(shortened(chart))
    return replace(chart, readings=readings_on(chart, draft.template))


def _in_order(specs: Sequence[CurvesSpec]) -> dict[int, CurvesSpec]:
    """By their numbers in the file. The chart's own curves come first, and are one lone curve if none are listed."""
    numbered = dict(enumerate(specs, 1))
    own = {number: spec for number, spec in numbered.items() if spec.formula is None}
    return (own or {0: CurvesSpec()}) | numbered


def _families(draft: Draft, specs: Mapping[int, CurvesSpec]) -> list[Family]:
    families: list[Family] = []
    for number, spec in specs.items():
        key = f"curves[{number}]"
        is_the_charts_own = not families and not spec.relation and not spec.given  # so its faults are the whole file's
        with at("" if is_the_charts_own else key):
            relations = dict.fromkeys(family.problem.relation for family in families)
            formula_number = 1 + sum(len(relation.formulas_in(draft.reader.system)) for relation in relations)
            reader = draft.template.reader(_relation(draft, spec, formula_number))
            problem = _problem(draft, reader, spec, families[0] if families else None)
        if spec.formula is not None and not (spec.label or spec.variable):
            spec = spec.model_copy(update={"label": wording.CURVE_OF_A_FORMULA.format(number=formula_number)})
        with at(key):
            family = family_for(reader, spec, problem, draft.request.settings)
        if spec.formula is not None:
            family = replace(family, is_added=True, lettering=None if family.variable else OF_AN_ADDED_CURVE)
        families.append(family)
    if (count := sum(len(family.curves) for family in families)) > MOST_CURVES:
        raise InputError(f"curves: there are {count} curves, and the limit is {MOST_CURVES} on a sheet; use fewer")
    return families


def _relation(draft: Draft, spec: CurvesSpec, formula_number: int) -> Relation:
    template = draft.template
    if spec.formula is None:
        return template.catalogue.relation(spec.relation) if spec.relation else template.relation
    if spec.relation:
        raise InputError("has both a formula and a relation; keep one")
    with at("formula"):
        return own_relation(template, spec, draft.names, formula_number)


def _problem(draft: Draft, reader: Reader, spec: CurvesSpec, first: Family | None) -> Problem:
    """That of one family. In a later one, the first family's variable changes along each curve."""
    relation = reader.relation
    if not first and relation is not draft.template.relation:
        raise InputError("the first [[curves]] uses the diagram's own relation; take its `relation` out")
    own_given = read_given(reader, spec.given)
    with at("variable" if first else "curves[1].variable"):
        own = [relation.variable(spec.variable).name] if spec.variable else []
    if set(own) & set(draft.names):
        raise InputError(f"curves: {own[0]} is already an axis; draw curves of another variable")
    x, y = (relation.variable(name).name for name in draft.names)
    crossed = [first.name] if first and first.name in relation.by_name and first.name not in own_given else []
    given = {name: each for name, each in draft.given.items() if name in relation.by_name} | own_given
    drawn = tuple(dict.fromkeys([x, y, *own, *crossed]))
    return pose(reader, given, draft.kept | set(own_given), drawn, (x, *own), draft.request.settings)


def _axes(draft: Draft, first: Family) -> tuple[Axis, Axis]:
    trials = trial_values(draft.reader, first, draft.template.spec.examples)
    x, y = draft.axes(first.problem, trials, any_spacing=False)
    return _with_scales_beside(draft, x, y, first), _with_scales_beside(draft, y, x, first)


def _with_scales_beside(draft: Draft, axis: Axis, other: Axis, first: Family) -> Axis:
    key, spec = draft.axis_specs[axis.name]
    if not spec.beside:
        return axis
    middle_curve = {name: values[len(values) // 2] for name, values in trial_values(draft.reader, first, []).items()}
    with at(key):
        known = middle_curve | {other.name: other.scale.value(PROBES)}
        return with_scales_beside(draft.reader, spec, axis, first.problem, known)


def _completed(
    draft: Draft, families: list[Family], specs: Sequence[CurvesSpec], axes: tuple[Axis, Axis]
) -> list[Family]:
    """With curves for any family that lists none, and with the chart's ranges in every problem."""
    families = _within_ranges(families, axes)
    for index, (family, spec) in enumerate(zip(families, specs, strict=True)):
        if family.variable and not (spec.values or spec.range or family.variable.choices or family.variable.only):
            families[index] = within_reason(spanned(family, *axes), *axes)
        elif index == 0 and spec.range and not draft.is_fixed(family.name):
            families[index] = within_reason(family, *axes)
        elif index == 0 and not draft.template.shipped:
            values = trial_values(draft.reader, family, []).get(family.name, [None])
            if not any(trace(Sampler(family, Frame(*axes, 0j, TRIAL_FRAME)), values)):
                raise nothing_drawn(family.problem.relation)
    return _within_ranges(families, axes)


def _within_ranges(families: list[Family], axes: tuple[Axis, Axis]) -> list[Family]:
    first = families[0]
    numbers = [*first.numbers, *(float(first.unit.to_si(end)) for end in first.span or ())]
    windows: dict[str, Window] = {first.name: (min(numbers), max(numbers))} if len(numbers) > 1 else {}
    windows |= {axis.name: axis.scale.window for axis in axes}
    return [
        family
        if family.problem.windows == windows
        else replace(family, problem=replace(family.problem, windows=windows))
        for family in families
    ]


def _conditions(
    draft: Draft, families: Sequence[Family], specs: Sequence[CurvesSpec], axes: Sequence[Axis]
) -> Iterator[Condition]:
    """Only those of the first family stand under the title."""
    for index, (family, spec) in enumerate(zip(families, specs, strict=True)):
        reader, known = draft.template.reader(family.problem.relation), along_scales(axes)
        cases = [known]
        for name, values in trial_values(reader, family, []).items():
            trials = values if isinstance(values[0], str) else [np.array([values[0], values[-1]])]
            cases = [case | {name: trial} for case in cases for trial in trials]
        told = set(reader.relation.by_name) if index else draft.told_in_words() | set(read_given(reader, spec.given))
        first, *others = (conditions_of(reader, family.problem, case, told) for case in cases)
        # A coefficient that is looked up for each named curve is not in force all over the chart.
        yield from (condition for condition in first if all(condition in other for other in others))


def _read_off_curves(families: Sequence[Family]) -> Iterator[str]:
    """A later family may vary what the first holds fixed; that is no news at the example's point."""
    first = families[0].problem
    held = first.held() if len(families) > 1 else {}
    for family in families:
        if family.variable and family.problem.relation is first.relation and family.name not in held:
            yield family.name
            if family.also:
                yield family.also[0].name


def _zone(reader: Reader, spec: ZoneSpec, key: str, axes: tuple[Axis, Axis]) -> Zone:
    name, by_name = variable_under(key, spec.variable, reader), {axis.name: axis for axis in axes}
    with at(key):
        if name not in by_name:
            raise InputError(f"a zone is a band of x or y; make its variable {axes[0].name} or {axes[1].name}")
        low, high, unit = reader.ends(reader.relation.by_name[name], spec.range, None)
    start = by_name[name].scale.value(0)
    return Zone(name, max(unit.to_si(low), start), max(unit.to_si(high), start), spec.label)


def _candidates(family: Family) -> Candidates:
    """The curves that an example might be traced on: those that are drawn at almost any size."""
    if not family.variable:
        return {}
    if not family.span:
        return {family.name: [curve.value for curve in family.curves]}
    low, high = family.span
    return {family.name: round_values(Scale(low, high, family.unit, power=0 if low > 0 else 1), few=True).tolist()}
