"""Reading the values of a pump and its system, and the settings that displace them."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from nomograms.cautions import caution
from nomograms.charts.templates.reader import ABOUT, Reader
from nomograms.charts.templates.settings import Setting, Settings
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError
from nomograms.formulas.units import Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.kinds.duty.quantities import SETTABLE

LARGEST, SMALLEST = 1e9, 1e-12  # in SI, of any value but zero


class Given(NamedTuple):
    value: Value
    unit: Unit  # in which to print it
    changed: bool = False  # by a setting


@dataclass
class Values:
    reader: Reader
    settings: Settings
    states_units: bool  # the file has the key `units`, which tells what a bare number means
    offered: dict[str, Setting] = field(init=False)

    @classmethod
    def of(cls, template: Template, settings: Settings, speed: Variable) -> "Values":
        """`speed` knows the rated speed of this pump."""
        variables = tuple(speed if each.name == speed.name else each for each in SETTABLE.variables)
        relation = replace(SETTABLE, variables=variables, file_name="" if template.shipped else template.path.name)
        return cls(template.reader(relation), settings, bool(template.own_system))

    def __post_init__(self) -> None:
        self.offered = self.settings.offered(self.reader)

    def typed_in(self, variable: Variable, typed: Any) -> Unit | None:
        """None for a bare number."""
        return variable.read_unit(typed.removeprefix(ABOUT)) if isinstance(typed, str) else None

    def read(self, variable: Variable, typed: Any) -> Given:
        value, unit = self.reader.read(variable, typed.removeprefix(ABOUT) if isinstance(typed, str) else typed)
        if value and variable.us and not self.states_units and not self.typed_in(variable, typed):
            bare = variable.usual_unit(self.reader.bare_system).symbol
            caution(f"a number for {variable.name} has no unit, and is taken as {bare}; write its unit, or set `units`")
        return Given(within_reason(variable, value), unit)

    def setting(self, variable: Variable) -> Given | None:
        if not (found := self.offered.get(variable.name)):
            return None
        self.settings.touch(found.key, self.reader.relation)
        return Given(within_reason(variable, found.value), found.unit, changed=True)


def within_reason(variable: Variable, value: Value) -> Value:
    if not isinstance(value, str) and value and not SMALLEST < abs(float(value)) < LARGEST:
        raise InputError(f"{variable.name}: is out of all reason for a pump or a pipe; check the number and its unit")
    return value
