"""`nomograms.solve`."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from nomograms import hydraulics
from nomograms.cautions import caution, gathering
from nomograms.errors import InputError, at
from nomograms.files.shipped import names_a_file, shipped
from nomograms.formulas import solution
from nomograms.formulas.by_size import SERIES, SIZE, by_size, value_of
from nomograms.formulas.choosing import NO_CHART, Windows
from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.solution import Solution, read_values
from nomograms.formulas.units import System, check_system

if TYPE_CHECKING:
    from nomograms.charts.templates.template import Template


class Subject(NamedTuple):
    """A relation, with what its file says about it."""

    relation: Relation
    held: Values
    system: System
    windows: Windows = NO_CHART
    sized: Mapping[str, Any] = {}  # its size and series, as typed


def solve(
    relation: str | os.PathLike[str], /, *, find: str | None = None, units: str | None = None, **values: Any
) -> Solution:
    """Find whatever is not given, in a built-in relation or the formula of a TOML file.

    A value is text such as "12 in", a pint quantity, or a number or array in the variable's usual unit under
    `units` ("us", or "si"). `find` names the unknown where that is in doubt, as "age" or "head:psi".
    The file of a pump on its system gives the duty of one pump, and `to_dict()` has every duty.
    """
    return solved(relation, values, find, units)


def solved(name: str | os.PathLike[str], typed: Mapping[str, Any], find: str | None, units: str | None) -> Solution:
    with gathering() as cautions:
        template = _template_named(name, units)
        with at(template.place if template else ""):
            found = template.kind.solve(template, typed, find) if template else None
        if found is None:
            subject = _subject(name, template, units)
            with at(name):
                found = _by_relation(subject, typed, find)
                if units and subject.relation.held_in:
                    named, _, in_unit = (find or "").partition(":")
                    own = subject.relation.variable(named).name if in_unit else None
                    found = solution.printed_in(found, subject.system, but=own)
                if not units and not template:
                    _caution_of_bare_numbers(by_size(subject.relation, typed), typed)
    found.warnings.extend(cautions)
    return found


def _by_relation(subject: Subject, typed: Mapping[str, Any], find: str | None) -> Solution:
    relation, held, system, windows, sized = subject
    if value_of(SIZE, typed) is not None or value_of(SERIES, typed) is not None:
        typed = {**{word: each for word, each in sized.items() if value_of(word, typed) is None}, **typed}
    relation = by_size(relation, typed)
    given = read_values(relation, typed, system)
    wanted = [relation.variable(find.partition(":")[0]).name] if find else []
    # The file's [given] fills in whatever the caller neither gave, nor asked for, nor fixed in another way.
    for key, value in held.items():
        if key not in given and key not in wanted and not plan(relation, [*given, key], wanted).surplus:
            given[key] = value
    return solution.solve(relation, given, find, system, windows)


def _caution_of_bare_numbers(relation: Relation, typed: Mapping[str, Any]) -> None:
    """Q=50 beside D=300mm is in gallons, which its writer can hardly have meant."""
    texts = {relation.by_name[name]: text for name, text in relation.by_own_names(typed).items()}
    with gathering():  # any doubt of a unit has been told already
        units = {
            each: each.read_unit(text)
            for each, text in texts.items()
            if isinstance(text, str) and not each.choices and each.us != each.si and text.lower() != "none"
        }
    if {unit.system for unit in units.values() if unit and unit.system} == {"si"}:
        for variable in (each for each, unit in units.items() if unit is None):
            caution(f"{variable.name} has no unit, and is taken in {variable.us}; write its unit, or add --units si")


def subject_named(name: str | os.PathLike[str], units: str | None) -> Subject:
    """By the id of a relation, or by a diagram's file."""
    return _subject(name, _template_named(name, units), units)


def _template_named(name: str | os.PathLike[str], units: str | None) -> "Template | None":
    """None for the id of a relation."""
    if not names_a_file(name) and name not in shipped("examples"):
        return None
    from nomograms.kinds.table import load

    return load(name, units)


def _subject(name: str | os.PathLike[str], template: "Template | None", units: str | None) -> Subject:
    if not template:
        return Subject(hydraulics.relation(str(name)), {}, check_system(units or "us"))
    from nomograms.charts.templates.given import read_given
    from nomograms.charts.templates.windows import typed_windows

    with at(template.place):
        if template.kind.without_relation:
            raise InputError(template.kind.without_relation)
        held = {key: value for key, (value, _) in read_given(template.reader(), template.spec.given).items()}
    words = (SIZE, SERIES) if template.relation.made_in_sizes else ()
    sized = {word: each for word in words if (each := value_of(word, template.spec.given)) is not None}
    return Subject(template.relation, held, template.system, typed_windows(template), sized)
