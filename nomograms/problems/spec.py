"""The TOML of a worked problem."""

import re
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from nomograms.cautions import gathering
from nomograms.charts.templates.spec import LISTED, Words, at_most
from nomograms.charts.templates.systems import for_system
from nomograms.errors import InputError, at, quoted, unknown
from nomograms.files.shipped import names_a_file, shipped
from nomograms.files.toml import EMPTY_TABLE, Model, read_toml
from nomograms.formulas.units import System, counterpart, unit

MOST_STEPS, MOST_VALUES = 20, 100
LONGEST_PASSAGE = 2000  # characters
PLATE_GAP = "plate"  # {plate} is the number of a step's plate, so no value may have that name
Passage = Annotated[str, at_most(LONGEST_PASSAGE, "characters")]
ByName = Annotated[dict[str, Any], at_most(MOST_VALUES, "values")]
TextByName = Annotated[dict[str, str], at_most(MOST_VALUES, "values")]


class StepSpec(Model):
    text: Passage
    plate: str | None = None
    enter: ByName = EMPTY_TABLE  # by the plate's variable: the name of a value, or a value itself
    read: TextByName = EMPTY_TABLE  # by the plate's variable: the name to keep it under

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.plate and not (self.enter and self.read):
            raise ValueError('a plate needs both enter and read, as in enter = { head = "h" }, read = { flow = "q" }')
        if not self.plate and (self.enter or self.read):
            raise ValueError('enter and read need a diagram; add one, as in plate = "weir"')
        return self


class ConclusionSpec(Model):
    text: Passage
    when: str | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"text": data} if isinstance(data, str) else data


class ComparisonSpec(Model):
    author: Words
    answers: ByName


class ProblemSpec(Model):
    title: Words
    text: Passage
    given: ByName = EMPTY_TABLE
    sums: TextByName = EMPTY_TABLE
    units: TextByName = EMPTY_TABLE
    steps: Annotated[list[StepSpec], LISTED, Field(min_length=1), at_most(MOST_STEPS, "steps")]
    conclusion: Annotated[list[ConclusionSpec], LISTED, Field(min_length=1), at_most(MOST_STEPS, "conclusions")]
    compare: ComparisonSpec | None = None

    @property
    def names(self) -> list[str]:
        """Of all its values."""
        return [*self.given, *self.sums, *(name for step in self.steps for name in step.read.values())]


def problem_path(name: str, folder: Path) -> Path:
    if names_a_file(name):
        return folder / Path(name).expanduser()
    if path := shipped("problems").get(name.strip().lower()):
        return path
    raise unknown("problem", name, shipped("problems"), "`nomograms list` shows them all")


def read_problem(path: Path, asked: System | None) -> ProblemSpec:
    data = read_toml(path)
    with at(path):
        spec = ProblemSpec.checked(for_system(data, asked or "us"))
        _check_names(spec)
        if spec.conclusion[-1].when:
            raise InputError("conclusion: the last has a `when`; add one without, for when none of the others holds")
        if asked and spec.units:
            written: dict[str, Any] = next((data[key] for key in data if key.strip().casefold() == "units"), {})
            return spec.model_copy(update={"units": _units_for(asked, spec.units, written)})
    return spec


def _units_for(system: System, units: dict[str, str], written: dict[str, Any]) -> dict[str, str]:
    """Each becomes its counterpart, unless it was `written` for each system."""
    followed = dict(units)
    for name in (name for name in units if isinstance(written.get(name), str)):
        with at(f"units.{name}"), gathering():  # any doubt is told where the unit is used
            own = unit(units[name])
            if (other := counterpart(own, system)) != own:
                followed[name] = other.name
    return followed


def _check_names(spec: ProblemSpec) -> None:
    names = spec.names
    for name in names:
        if not re.fullmatch(r"[^\W\d_]\w*", name) or name.lower() in (PLATE_GAP, "pi", "π"):
            raise InputError(f"{quoted(name)} cannot name a value; use a word of your own, as in fire_flow")
        if names.count(name) > 1:
            raise InputError(f"two values are named {name}; give each its own name")
    for key, table in (("units", spec.units), ("compare.answers", spec.compare.answers if spec.compare else {})):
        for name in table:
            if name not in names:
                with at(key):
                    raise unknown("value", name, names)
