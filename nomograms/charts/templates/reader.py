"""Reading a template's values, and choosing the unit in which each is printed."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from nomograms.cautions import caution, remembered
from nomograms.charts.rounding import FOR_ENDS, FOR_VALUES, Ladder, nearest, tidy
from nomograms.charts.templates.stock import Stock, by_true_measure
from nomograms.errors import InputError
from nomograms.formulas.numerals import lacks_a_unit
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import PLAIN, System, Unit, counterpart
from nomograms.formulas.variable import Value, Variable, is_several
from nomograms.records import record

ABOUT = "≈"  # before a value that is to be made round when it is converted
LARGEST = 1e30  # of any value on a chart; the smallest is its reciprocal
WIDEST_RANGE, NARROWEST_RANGE = 1e15, 1e-6  # as the ratio of the ends, and as their difference over the larger


@record
class Reader:
    relation: Relation
    system: System
    converts: bool
    bare_system: System
    stock: Stock | None = None

    def by_true_measure(self, typed: Mapping[str, Any]) -> dict[str, Any]:
        """The same values, with a true measure in place of any `size` and `series`."""
        return by_true_measure(self.relation.made_in_sizes, self.stock, self.system, typed)

    def shown(self, variable: Variable, typed_in: Unit | None = None) -> Unit:
        """The unit in which to print something that was typed in `typed_in`."""
        typed_in = typed_in or self.relation.bare_unit(variable, self.system)
        if variable.on_paper:
            return variable.converted_for(self.system) or PLAIN
        other = variable.for_its_fluid(counterpart(typed_in, self.system)) if self.converts else typed_in
        if not self.converts or (other is typed_in and typed_in.system in (None, self.system)):
            return typed_in
        usual = variable.printed_unit(self.system)
        return usual if other is typed_in or typed_in.name in (variable.us, variable.si) else variable.unit(other.name)

    def read(
        self, variable: Variable, typed: Any, unit: Unit | None = None, ladder: Ladder = FOR_VALUES
    ) -> tuple[Value, Unit]:
        """The SI value, and the unit to print it in."""
        about = isinstance(typed, str) and typed.startswith(ABOUT)
        typed = typed.removeprefix(ABOUT) if about else typed
        if isinstance(typed, dict) or is_several(typed):
            raise InputError(f"{variable.name}: takes one value here, not several")
        bare = self.relation.bare_unit(variable, self.bare_system)
        value, typed_in = _text(variable, typed, bare) if isinstance(typed, str) else (variable.read(typed, bare), bare)
        variable.doubt_if_bare(typed, self.bare_system)
        if isinstance(value, str) or value == math.inf:
            return value, PLAIN
        shown = unit or self.shown(variable, typed_in)
        if about and typed_in.system not in (None, self.system) and not variable.only:
            value = shown.to_si(_rounded(variable, shown.from_si(float(value)), shown, self.system, ladder))
        return float(value), shown

    def doubt_if_mixed(self, variable: Variable, typed: Sequence[Any], beside: Unit | None = None) -> None:
        """Warns of a bare number among values in another unit than it is taken in, or `beside` such a unit."""
        if variable.choices or variable.on_paper or variable.default == math.inf:
            return
        texts = [str(each).removeprefix(ABOUT) for each in typed if isinstance(each, str | int | float)]
        bare = [text for text in texts if lacks_a_unit(text)]
        if not bare:
            return
        taken = self.relation.bare_unit(variable, self.bare_system)
        written = [*filter(None, map(variable.read_unit, texts)), *([beside] if beside else [])]
        if written and taken.name not in (each.name for each in written):
            meant = f"{bare[0]} {written[0].name}".strip()
            words = f"in {taken.name}" if taken.name else "as a plain number"
            caution(f"the bare {bare[0]} for {variable.name} is taken {words}; if {meant} is meant, write it so")

    def ends(
        self, variable: Variable, typed: list[Any], unit: Unit | None, ladder: Ladder = FOR_ENDS
    ) -> tuple[float, float, Unit]:
        """A range, in the unit to print it in. A scale may reach values that its variable cannot take."""
        if variable.choices:
            raise InputError(f"{variable.name} is a name, not a number, and has no range; list its values")
        any_value = variable.unbounded
        unit = unit or self.read(any_value, typed[1])[1]
        low, high = sorted(
            tidy(float(unit.from_si(float(self.read(any_value, end, unit, ladder)[0])))) for end in typed
        )
        self.doubt_if_mixed(any_value, typed)
        if high - low <= NARROWEST_RANGE * max(abs(low), abs(high)):
            raise InputError("the two ends are the same, or nearly; move them apart")
        if max(abs(low), abs(high)) > LARGEST or high - low < 1 / LARGEST or (low > 0 and high / low > WIDEST_RANGE):
            raise InputError("the range is beyond the limit of 15 decades, between 1e-30 and 1e30; narrow it")
        return low, high, unit


@remembered
def _text(variable: Variable, typed: str, bare: Unit) -> tuple[Value, Unit]:
    """Its SI value, and the unit that it is in. The plates of one template read the same ranges again and again."""
    value = variable.read(typed, bare)
    return value, PLAIN if isinstance(value, str) or value == math.inf else variable.measure(typed, bare)[1]


def _rounded(variable: Variable, number: float, shown: Unit, system: System, ladder: Ladder) -> float:
    sizes = variable.sizes.get(system, ()) if shown.name == variable.usual_unit(system).name else ()
    other: System = "us" if system == "si" else "si"
    typed = variable.usual_unit(other).from_si(shown.to_si(number))
    paired = [
        own for own, theirs in zip(sizes, variable.sizes.get(other, ()), strict=False) if math.isclose(theirs, typed)
    ]
    return float(paired[0]) if paired else nearest(number, ladder)
