"""The steps from a template to a plate that every kind takes."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypedDict

import numpy as np

from nomograms.cautions import caution
from nomograms.charts import wording
from nomograms.charts.kind import Kind, P
from nomograms.charts.plate import Axis, Condition, NamedMark
from nomograms.charts.problem import Problem
from nomograms.charts.scale import Scale
from nomograms.charts.templates.examples import Candidates, foreseen, listed_examples, own_example
from nomograms.charts.templates.given import Given, read_given
from nomograms.charts.templates.ranges import (
    axis_for,
    cut_short,
    everyday,
    has_answers_beyond,
    reached,
    scale_over,
    typed_scale,
)
from nomograms.charts.templates.reach import grown, trimmed
from nomograms.charts.templates.reader import WIDEST_RANGE, Reader
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.sizing import check_not_a_size
from nomograms.charts.templates.spec import AxisSpec, ValueSpec
from nomograms.charts.templates.template import PLACEHOLDER, Template, counted, filled
from nomograms.charts.templates.windows import typed_windows
from nomograms.drawing.fonts import Face, own_face
from nomograms.errors import InputError, at
from nomograms.formulas.by_size import SIZE
from nomograms.formulas.relation import Values
from nomograms.formulas.units import PLAIN, System, Unit
from nomograms.formulas.variable import Variable
from nomograms.records import record

# Trial values along each scale, from which the range of the last is found.
TRIALS_OF_FEW_SCALES, TRIALS_OF_MANY_SCALES = 21, 3
MOST_THAT_ARE_FEW = 3
TWO_SHARES = np.array([0.4, 0.6])  # along a scale; whatever is the same at both does not depend on it


class Heading(TypedDict):
    """The fields of a plate that come straight from its template."""

    kind: Kind[Any]
    id: str
    title: str
    subtitle: str
    note: str
    system: System
    font: Face | None
    place: str
    shipped: bool
    landscape: bool


@record
class Draft:
    """One plate of a template, as a user has asked for it."""

    template: Template
    request: Request
    id: str
    entry: ValueSpec | None  # its value of the for_each variable
    given: Given
    axis_specs: Mapping[str, tuple[str, AxisSpec]]  # by variable, each with its key in the file

    @property
    def reader(self) -> Reader:
        return self.template.reader()

    @property
    def names(self) -> tuple[str, ...]:
        """Of the variables that have scales."""
        return tuple(self.axis_specs)

    @property
    def kept(self) -> set[str]:
        """What no setting may displace: a book keeps its plate for each size."""
        return {_each_variable(self.template)} if self.request.settings.in_book else set()

    def fill(self, words: str, problem: Problem) -> str:
        """With the value of each fixed variable in place of its {name}. Empty if a setting has displaced one."""
        if not PLACEHOLDER.search(words):
            return words
        variables, each = problem.relation.by_name, _each_variable(self.template)
        held = problem.held()
        texts = {
            name: variables[name].show_given(value, problem.given_units.get(name) or self.reader.shown(variables[name]))
            for name, value in held.items()
        }
        if self.entry and self.entry.label and each not in problem.changed:
            texts[each] = self.entry.label
        stock = self.template.stock
        if (
            stock
            and stock.variable.name in problem.given
            and (size := stock.size_at(problem.given[stock.variable.name]))
        ):
            texts[stock.variable.name] = texts[SIZE] = size.label
        own = {name for key in self.template.spec.given for name in problem.relation.candidates(key)} | {each}
        if problem.changed and own.intersection(PLACEHOLDER.findall(words)) - texts.keys():
            return ""
        return filled(counted(words, problem.relation, held), texts)

    def heading(self, problem: Problem) -> Heading:
        template, spec = self.template, self.template.spec
        return Heading(
            kind=template.kind,
            id=self.id,
            title=self.fill(spec.title, problem) or self.fill(problem.relation.title, problem),
            subtitle=self.fill(spec.subtitle, problem),
            note=self.fill(spec.note, problem),
            system=template.system,
            font=own_face(Path(spec.font)) if spec.font else None,
            place=self.id if template.shipped else template.place,
            shipped=template.shipped,
            landscape=spec.landscape,
        )

    def axes(self, problem: Problem, trials: Values, any_spacing: bool) -> tuple[Axis, ...]:
        """`trials` holds values of whatever else is drawn. `any_spacing` is as for `typed_scale`."""
        scales: dict[str, Scale] = {}
        for name, (key, spec) in self.axis_specs.items():
            with at(key):
                if scale := typed_scale(self.reader, spec, any_spacing):
                    scales[name] = scale
        for name, (_, spec) in self.axis_specs.items():
            variable, ranges = problem.relation.by_name[name], self.request.ranges
            if ranges.key_for(self.reader, variable):
                scales[name] = self._own_scale(variable, scales.get(name), spec)
        if len(scales) < len(self.names):
            scales = self._with_missing_ranges(
                scales, replace(problem, windows=typed_windows(self.template)), trials, any_spacing
            )
        scales = self._grown(self._for_the_sizes(scales, problem, trials), problem)
        axes = []
        for name, (key, spec) in self.axis_specs.items():
            with at(key):
                axes.append(axis_for(self.reader, spec, scales[name], self.fill(spec.label, problem)))
        return tuple(map(self._with_sizes, axes))

    def _for_the_sizes(self, typed: Mapping[str, Scale], problem: Problem, trials: Values) -> dict[str, Scale]:
        """A scale of sizes holds those that the user names. Paper that their curves do not reach is cut off."""
        scales, stock = dict(typed), self.template.stock
        if not (stock and stock.picked):
            return scales
        name = stock.variable.name
        if name in scales and not (self.is_fixed(name) or self.request.settings.in_book):
            for size in stock.picked:
                scales[name] = grown(scales[name], stock.variable, size.true)
        for free in (each for each in reversed(self.names) if name in trials and not self.is_fixed(each)):
            shares = np.linspace(0, 1, TRIALS_OF_FEW_SCALES)
            others = {other: scale.value(shares) for other, scale in scales.items() if other != free}
            scales[free] = trimmed(scales[free], reached(problem, free, others | trials))
        return scales

    def _grown(self, typed: Mapping[str, Scale], problem: Problem) -> dict[str, Scale]:
        """Those that the user did not fix, with room for their example."""
        scales = dict(typed)
        if not self.request.example:
            return scales
        windows = typed_windows(self.template) | {name: scale.window for name, scale in scales.items()}
        for name, value in self.own_example(replace(problem, windows=windows))[1].items():
            if name in scales and not self.is_fixed(name):
                scales[name] = grown(scales[name], problem.relation.by_name[name], value)
        return scales

    def _own_scale(self, variable: Variable, typed: Scale | None, spec: AxisSpec) -> Scale:
        """Over the user's range. Where the template has no range either, it is spaced as suits that one."""
        ranges = self.request.ranges
        if not typed:
            low, high, unit = ranges.ends(self.reader, variable) or (0, 0, PLAIN)
            typed = scale_over(self.reader, spec, unit.to_si(np.array([low, high])))
        return ranges.scale(self.reader, variable, typed) or typed

    def _with_sizes(self, axis: Axis) -> Axis:
        """Those in stock, at their true measures. A sheet may have no room for them, so the heading tells of bores."""
        stock = self.template.stock
        if not (stock and axis.variable.series):
            return axis
        on_it = [size for size in stock.sizes if axis.scale.holds(size.true)]
        marks = tuple(NamedMark(size.true, size.label, asked=bool(stock.picked)) for size in on_it)
        label = wording.INSIDE.format(noun=axis.variable.noun) if stock.series else ""
        return replace(axis, marks=marks or axis.marks, label=axis.label or label)

    def is_fixed(self, name: str) -> bool:
        """Whether the user has said how far this variable runs."""
        variable = self.template.relation.by_name.get(name)
        return name in self.template.fixed or bool(variable and self.request.ranges.key_for(self.reader, variable))

    def own_example(self, problem: Problem) -> tuple[Values, Values]:
        """What the user's example enters, and all that follows from that; both are empty if there is none."""
        return foreseen(problem, self.reader, self.request.example) if self.request.example else ({}, {})

    def _with_missing_ranges(
        self, typed: dict[str, Scale], problem: Problem, trials: Values, any_spacing: bool
    ) -> dict[str, Scale]:
        """The last, or the one that the formula gives, is whatever the others reach. The rest are everyday ones."""
        reader, scales = self.reader, dict(typed)
        missing = [name for name in self.names if name not in typed]
        outputs = {equation.output for equation in problem.relation.equations}
        last = ([name for name in missing if name in outputs] or missing)[-1]
        for name in missing:
            if name != last:
                ends = everyday(reader, problem.relation.by_name[name], self.template.spec.examples)
                scales[name] = scale_over(reader, self.axis_specs[name][1], ends)
        count = TRIALS_OF_FEW_SCALES if len(self.names) <= MOST_THAT_ARE_FEW else TRIALS_OF_MANY_SCALES
        others = {name: scale.value(np.linspace(0, 1, count)) for name, scale in scales.items()}
        others |= trials
        values, spec = reached(problem, last, others), self.axis_specs[last][1]
        if any_spacing and not spec.scale and spec.power is None and (values <= 0).any():
            spec = spec.model_copy(update={"scale": "linear"})
        chosen = scale_over(reader, spec, values)
        if any_spacing and cut_short(problem, last, chosen, others, typed):
            chosen = scale_over(reader, spec, values, WIDEST_RANGE)
            for name in cut_short(problem, last, chosen, others, typed):
                caution(
                    f"{self.template.place}: only a part of the range of {name} is drawn, for {last} would span more "
                    f"than the limit of 15 decades; narrow it, or give {last} a range"
                )
        is_an_angle = problem.relation.by_name[last].periodic
        if problem.relation.held_in and not is_an_angle and has_answers_beyond(problem, last, chosen, others):
            caution(f"{self.template.place}: {last} has further answers off the scale; give it a range to draw them")
        return scales | {last: chosen}

    def units(self, problem: Problem, axes: Iterable[Axis], more: Mapping[str, Unit]) -> dict[str, Unit]:
        """In which to print each variable."""
        reader = self.reader
        usual = {variable.name: reader.shown(variable) for variable in problem.relation.variables}
        return {**usual, **problem.given_units, **more, **{axis.name: axis.scale.unit for axis in axes}}

    def shows(self, problem: Problem, more: Iterable[str] = ()) -> tuple[str, ...]:
        """What the template names, and `more`, but for what is drawn or held fixed."""
        names = [variable_under("shows", name, self.reader) for name in self.template.spec.shows]
        return tuple(name for name in dict.fromkeys([*names, *more]) if name not in (*problem.drawn, *problem.given))

    def told_in_words(self) -> set[str]:
        """The variables whose values the title, the subtitle or a label gives."""
        spec = self.template.spec
        labels = [axis.label for _, axis in self.axis_specs.values()]
        return set(PLACEHOLDER.findall(" ".join([spec.title, spec.subtitle, *labels])))

    def with_examples(self, plate: P, candidates: Candidates) -> P:
        """The user's own, or the template's. One is chosen from `candidates` where the template leaves that to us."""
        template, request = self.template, self.request
        if request.example:
            check_not_a_size(self.reader, request.example)
            return replace(plate, examples=(own_example(plate, self.reader, request.example),))
        listed = template.spec.examples if request.examples else []
        lenient = bool(template.shipped or plate.problem.changed or request.kind or request.ranges or template.stock)
        each = _each_variable(template)
        return replace(plate, examples=listed_examples(plate, self.reader, listed, each, lenient, candidates))


def drafts(template: Template, request: Request, axis_specs: Mapping[str, AxisSpec]) -> list[Draft]:
    """One for each plate that is asked for. `axis_specs` are by their keys in the file."""
    reader, each, entries = template.reader(), _each_variable(template), template.each()
    if each and not request.settings.in_book and each in request.settings.offered(reader):
        entries = entries[:1]  # setting the variable asks for that one plate
    given = read_given(reader, template.spec.given)
    by_variable = {variable_under(key, spec.variable, reader): (key, spec) for key, spec in axis_specs.items()}
    if len(by_variable) < len(axis_specs):
        raise InputError("two scales have the same variable; give each its own")
    made = []
    for id_, entry in entries:
        own = read_given(reader, {each: entry.value}, "for_each") if entry else {}
        made.append(Draft(template, request, id_, entry, given | own, by_variable))
    return made


def variable_under(key: str, typed: str, reader: Reader) -> str:
    with at(f"{key}.variable"):
        return reader.relation.variable(typed).name


def _each_variable(template: Template) -> str:
    for_each = template.spec.for_each
    return template.relation.variable(for_each.variable).name if for_each else ""


def along_scales(axes: Sequence[Axis]) -> Values:
    """Two values on each scale but the last, for telling what is fixed from what is not."""
    return {axis.name: axis.scale.value(TWO_SHARES) for axis in axes[:-1]}


def shared_conditions(conditions: Iterable[Condition], drawn: Collection[str]) -> tuple[Condition, ...]:
    """Each once. One that differs from curve to curve is left for their labels to tell."""
    distinct: dict[tuple[str, str], Condition] = {}
    for condition in conditions:
        if condition.variable.name not in drawn:
            distinct.setdefault((condition.variable.name, condition.text), condition)
    variables = [each.variable for each in distinct.values()]
    return tuple(each for each in distinct.values() if each.changed or variables.count(each.variable) == 1)
