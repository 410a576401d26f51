"""Which values of a scale are marked by name: those that the template lists, or else those that its relation knows."""

from collections.abc import Sequence
from dataclasses import replace

from nomograms.charts.plate import Axis, NamedMark
from nomograms.charts.problem import Problem
from nomograms.charts.rounding import plainness, tidy
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.spec import ValueSpec
from nomograms.errors import InputError, at
from nomograms.formulas.numerals import figures
from nomograms.kinds.alignment import wording
from nomograms.kinds.alignment.engraving.stems import units_of
from nomograms.kinds.alignment.keys import ScaleSpec

LONGEST_LABEL = 26  # characters, of the names that share one value unasked


def with_marks(axis: Axis, spec: ScaleSpec, reader: Reader, problem: Problem) -> Axis:
    """Marks need the bare side of a stem, which neither a scale in two units nor a double scale has."""
    is_double, has_two_units = len(problem.drawn) == 2, len(units_of(axis)) > 1
    if spec.marks is None:
        marks = [] if is_double or has_two_units else axis.marks or _sizes(axis, reader) or _choices(axis, problem)
        return replace(axis, marks=tuple(marks))
    if spec.marks and is_double:
        raise InputError("marks: a double scale has numbers on both sides, and no room for marks; leave them out")
    if spec.marks and has_two_units:
        raise InputError("marks: these would stand where the second unit does; leave out either `marks` or `also`")
    return replace(axis, marks=tuple(_listed(axis, spec.marks, reader, problem)))


def plain(axis: Axis) -> Axis:
    """For a narrow sheet."""
    return replace(axis, seconds=(), marks=())


def _listed(axis: Axis, entries: Sequence[ValueSpec], reader: Reader, problem: Problem) -> list[NamedMark]:
    marks, by_name = [], _looked_up(axis, problem)
    for number, entry in enumerate(entries, 1):
        with at(f"marks[{number}]"):
            if by_name and isinstance(entry.value, str) and entry.value[:1].isalpha():
                choice = problem.relation.by_name[_choice_for(axis, problem)]
                name = str(reader.read(choice, entry.value)[0])
                value, words = by_name[name], choice.show(name, axis.scale.unit)
            else:
                value = float(reader.read(axis.variable.but(only=()), entry.value, axis.scale.unit)[0])
                words = axis.variable.show_given(value, reader.read(axis.variable.unbounded, entry.value)[1], 3)
            if not axis.scale.holds(value):
                ends = f"{figures(axis.scale.low)} to {figures(axis.scale.high)} {axis.scale.unit.symbol}".strip()
                raise InputError(f"{words} is off the scale, which runs from {ends}; leave it out, or widen the range")
        marks.append(NamedMark(value, entry.label.strip() or words, asked=True))
    return marks


def _sizes(axis: Axis, reader: Reader) -> list[NamedMark]:
    """In the system of the scale's unit. Where they crowd, those that are round in either system go first."""
    variable = axis.variable
    system = axis.scale.unit.system or reader.system
    unit, sizes = variable.usual_unit(system), variable.sizes.get(system, ())
    inches = variable.sizes.get("us", ())
    order = dict(zip(sizes, inches if len(inches) == len(sizes) else sizes, strict=True))
    values = [unit.to_si(float(size)) for size in sorted(sizes, key=lambda size: _rarity(order[size]))]
    return [NamedMark(value, variable.show(value, unit, 4)) for value in values if axis.scale.holds(value)]


def _rarity(inches: float) -> tuple[bool, bool, int]:
    """Pipe is stocked by half feet, and then by even inches, before any other size."""
    return inches % 6 != 0, inches % 2 != 0, plainness(inches)


def _choice_for(axis: Axis, problem: Problem) -> str:
    """The variable, such as a material, from which alone that of the axis can be looked up; empty if there is none."""
    relation = problem.relation
    for equation in relation.equations:
        is_looked_up = equation.coefficient and equation.output == axis.name and len(equation.inputs) == 1
        if is_looked_up and relation.by_name[equation.inputs[0]].choices:
            return equation.inputs[0]
    return ""


def _looked_up(axis: Axis, problem: Problem) -> dict[str, float]:
    if not (choice := _choice_for(axis, problem)):
        return {}
    relation = problem.relation
    equation = next(each for each in relation.equations if each.output == axis.name and each.inputs == (choice,))
    return {name: tidy(float(equation.function(name))) for name in relation.by_name[choice].choices}


def _choices(axis: Axis, problem: Problem) -> list[NamedMark]:
    """One mark for each value, the farthest from those before it first, so that any few of them span the scale."""
    names: dict[float, list[str]] = {}
    for name, value in _looked_up(axis, problem).items():
        if axis.scale.holds(value):
            names.setdefault(value, []).append(
                problem.relation.by_name[_choice_for(axis, problem)].show(name, axis.scale.unit)
            )
    shares = {value: float(axis.scale.share(value)) for value in names}
    marks: list[NamedMark] = []
    while names:
        value = max(names, key=lambda each: min((abs(shares[each] - shares[mark.value]) for mark in marks), default=0))
        own = names.pop(value)
        marks.append(NamedMark(value, _label(own), brief=own[0]))
    return marks


def _label(names: Sequence[str]) -> str:
    """The first name, and as many of the shortest others as there is room for."""
    label = names[0]
    for name in sorted(names[1:], key=len):
        if len(longer := wording.NAMES_OF_ONE_MARK.format(first=label, next=name)) <= LONGEST_LABEL:
            label = longer
    return label
