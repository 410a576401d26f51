"""One step of a problem: entering a plate with some values, and reading others off it."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from nomograms.cautions import caution
from nomograms.charts.plate import Plate
from nomograms.charts.templates.examples import own_example
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.sizing import NoSizeError
from nomograms.charts.templates.spec import ValueSpec
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError, at, listing, unknown
from nomograms.formulas.made_sizes import SAME_NAME
from nomograms.formulas.numerals import lacks_a_unit
from nomograms.formulas.units import System, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.kinds.alignment.doubled.others import DoubleScale
from nomograms.problems.amounts import Amount, exact, named, rounded, unit_like
from nomograms.problems.ledger import Ledger
from nomograms.problems.spec import StepSpec

NEXT_SIZE = "next_size"  # may be read besides the variables of a plate
FEWEST_SIZES = 3  # values that a template lists; fewer are the ends of a range
MATERIALS_NAMED = ("iron", "concrete")  # of the pipes in built-in problems
HELD_DIGITS = 4  # of a fixed value that is not round in its unit


class Shelved(NamedTuple):
    """A diagram's plates as the book has them. One that the book lacks has no numbers."""

    template: Template
    plates: Sequence[Plate]
    numbers: Sequence[str] = ()
    keys: Sequence[str] = ()  # of their anchors, if they are printed


class PlateReading(NamedTuple):
    plate: Plate  # with this reading as its example
    number: str  # of the plate in the book, if it has one
    key: str
    is_redrawn: bool  # for a value or a range that the book's own plate does not have
    entered: Mapping[str, str]  # the name of the problem's value, by variable
    read: Mapping[str, str]  # the same
    sizes: Sequence[Amount]  # rising, if the next size up is read
    size_name: str


def take_reading(step: StepSpec, shelved: Shelved, ledger: Ledger, settings: Settings) -> PlateReading:
    """What is read goes into the `ledger`."""
    template, relation = shelved.template, shelved.plates[0].relation
    with at("enter"):
        to_enter = relation.by_own_names(step.enter)
    size_name = step.read.get(NEXT_SIZE, "")
    with at("read"):
        to_read = relation.by_own_names({key: name for key, name in step.read.items() if key != NEXT_SIZE})
        if both := sorted(to_read.keys() & to_enter.keys()):
            raise InputError(f"{listing(both)} is entered too; take it out of one")

    def typed(name: str) -> Any:
        with at(f"enter.{name}"):
            value = _as_typed(to_enter[name], relation.by_name[name], template, ledger)
        _caution_if_bare(value, relation.by_name[name], template.system)
        return value

    index = _place_in_run(shelved, to_enter, typed)
    # A sum for entering the plate may need what it holds fixed, such as its length of pipe.
    _keep(shelved.plates[index], shelved.plates[index].problem.held(), to_read, ledger, is_fixed=True)
    plate, is_redrawn = _entered(template, shelved.plates[index], {name: typed(name) for name in to_enter}, settings)
    values, held = plate.examples[0].values, plate.problem.held()
    _keep(plate, held, to_read, ledger, is_fixed=True)
    _keep(plate, {name: value for name, value in values.items() if name not in held}, to_read, ledger, is_fixed=False)
    for variable, name in to_read.items():
        if not ledger.has(name):
            raise InputError(f"read: this diagram gives no {variable}; it has {listing(plate.problem.drawn)}")
    entered = {variable: name for variable, name in to_enter.items() if name in ledger.names}
    for variable, name in entered.items():
        if relation.by_name[variable].choices:
            ledger.keep(name, ledger[name]._replace(text=plate.show(variable, values[variable])))
    plate = _in_the_problems_units(
        plate, {variable: ledger[name].unit for variable, name in (entered | to_read).items()}
    )
    sizes = _sizes(template, plate) if size_name else []
    if size_name:
        ledger.keep(size_name, _next_size(plate, sizes))
    number, key = (each[index] if each else "" for each in (shelved.numbers, shelved.keys))
    return PlateReading(plate, number, key, is_redrawn, entered, to_read, sizes, size_name)


def _in_the_problems_units(plate: Plate, used: Mapping[str, Unit]) -> Plate:
    """A small figure keeps a scale in a second unit only if the problem is in that unit; and its flags then are too."""
    axes, units = [], dict(plate.units)
    for axis in plate.axes:
        unit = used.get(axis.name, axis.scale.unit)
        kept = tuple(each for each in axis.seconds if each.label or each.unit.name == unit.name)
        if any(not each.label for each in kept):
            units[axis.name] = unit
        axes.append(replace(axis, seconds=kept))
    return replace(plate, axes=tuple(axes), units=units)


def _as_typed(entry: Any, variable: Variable, template: Template, ledger: Ledger) -> Any:
    """A value of the problem's, or one that is written out. Where pipes are of a series, a size stands for its bore."""
    if not (isinstance(entry, str) and entry in ledger.names):
        if isinstance(entry, str) and re.fullmatch(r"[^\W\d_]\w*", entry) and not variable.choices:
            raise unknown("value", entry, ledger.names)
        return entry
    amount, stock = ledger[entry], template.stock
    if not (stock and variable.name == stock.variable.name and entry in ledger.spec.given):
        return amount.typed
    if amount.is_label and not math.isnan(amount.number):  # an earlier step has found its bore
        return amount.typed
    if ledger.is_shipped and stock.series:
        _check_material(ledger.spec.text, stock.series.title)
    nearest = stock.nearest(amount.value)
    if not stock.holding(amount.value) and not (ledger.is_shipped and nearest in stock.between(*[amount.value] * 2)):
        raise NoSizeError(str(stock.lacks(amount.text)))
    ledger.keep(entry, _size(nearest.true, nearest.label, variable, template))
    return ledger[entry].typed


def _check_material(situation: str, series: str) -> None:
    """A problem about an iron main cannot be worked on the bores of a plastic one."""
    for material in MATERIALS_NAMED:
        if material in situation and material not in series:
            raise NoSizeError(f"this is for a pipe of {material}, and the sizes are of {series}")


def _caution_if_bare(typed: Any, variable: Variable, system: System) -> None:
    """Its unit would change with the edition."""
    if variable.us != variable.si and lacks_a_unit(str(typed)):
        caution(f"{variable.name} is entered without a unit, and is taken in {variable.usual_unit(system).name}")


def _size(true: float, label: str, variable: Variable, template: Template) -> Amount:
    unit = variable.usual_unit(template.system)
    amount = exact(float(f"{unit.from_si(true):.5g}"), unit)
    return amount._replace(text=label, is_label=True) if label and label != amount.text else amount


def _each_variable(template: Template) -> str:
    return template.relation.variable(template.spec.for_each.variable).name if template.spec.for_each else ""


def _place_in_run(shelved: Shelved, to_enter: Mapping[str, Any], typed: Callable[[str], Any]) -> int:
    """Of the plate for the value that is entered, or for the nearest to it."""
    each = _each_variable(shelved.template)
    if len(shelved.plates) == 1:
        return 0
    if each not in to_enter:
        raise InputError(f"enter: there is a plate for each {each}; enter one")
    wanted = _value_of(shelved.template, shelved.plates[0], each, typed(each))
    drawn_for = [plate.problem.given[each] for plate in shelved.plates]
    if isinstance(wanted, str):
        return drawn_for.index(wanted) if wanted in drawn_for else 0
    return min(range(len(drawn_for)), key=lambda index: abs(drawn_for[index] - wanted))


def _value_of(template: Template, plate: Plate, name: str, typed: Any) -> Value:
    with at("enter"):
        return template.reader(plate.relation).read(plate.relation.by_name[name], typed)[0]


def _entered(template: Template, plate: Plate, typed: Mapping[str, Any], settings: Settings) -> tuple[Plate, bool]:
    """The plate with these values traced on it, and whether it had to be redrawn to take them."""
    held, each = plate.problem.held(), _each_variable(template)
    fixed = {name: text for name, text in typed.items() if name in held and name not in plate.problem.drawn}
    differing = {
        name: text for name, text in fixed.items() if not _is_same(held[name], _value_of(template, plate, name, text))
    }
    if not differing:
        try:
            example = own_example(plate, template.reader(plate.relation), typed)
            return replace(plate, examples=(example,), stand_in=None), False
        except InputError:
            pass  # it may be off the chart; any other fault is met again below
    if template.spec.for_each:
        value = fixed.get(each) or plate.relation.by_name[each].typed(held[each], plate.units[each])
        for_each = template.spec.for_each.model_copy(update={"values": [ValueSpec(value=value)]})
        template = replace(template, spec=template.spec.model_copy(update={"for_each": for_each}))
    own = {f"{plate.relation.id}.{name}": text for name, text in differing.items() if name != each}
    both = Settings(settings.typed | own, True, settings.places, settings.own_system, settings.meanings)
    again = replace(template.plates(Request(both, example=typed))[0], stand_in=None)
    if differing and _has_a_scale_for(plate, again):  # whose label tells of the change
        conditions = tuple(each for each in again.conditions if each.variable.name not in differing)
        return replace(again, conditions=conditions), False
    return again, True


def _has_a_scale_for(plate: Plate, again: Plate) -> bool:
    """Whether what is drawn `again` is one of the further scales of a double scale, and no longer than it."""
    if not isinstance(plate, DoubleScale) or plate.axes[0].scale != again.axes[0].scale:
        return False
    wanted, cases = again.problem.held(), (other.plate.problem.held() for other in plate.others)
    return any(all(name in case and _is_same(case[name], value) for name, value in wanted.items()) for case in cases)


def _is_same(one: Value, other: Value) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return math.isclose(one, other, rel_tol=1e-6)


def _keep(plate: Plate, values: Mapping[str, Any], to_read: Mapping[str, str], ledger: Ledger, is_fixed: bool) -> None:
    for variable, name in to_read.items():
        value = values.get(variable, math.nan)
        if isinstance(value, str):
            ledger.keep(name, named(plate.show(variable, value)))
        elif math.isfinite(value):
            shown = plate.units[variable]
            if name in ledger.spec.units:
                with at(f"units.{name}"):
                    shown = unit_like(ledger.spec.units[name], shown)
                    measure = plate.relation.by_name[variable].unit(shown.name)
                value = shown.to_si(measure.from_si(value))
            digits = HELD_DIGITS if is_fixed else plate.digits(variable, values[variable])
            amount = rounded(float(value), shown, digits)
            ledger.keep(name, amount, is_answer=not is_fixed)


def _sizes(template: Template, plate: Plate) -> list[Amount]:
    """Those of the stock; or else the values of the plate's curves; or else those in which the thing is made."""
    variable, stock = plate.relation.by_name[plate.examples[0].asked], template.stock
    if stock and variable.name == stock.variable.name:
        return [_size(size.true, size.label, variable, template) for size in stock.sizes]
    reader, unit = template.reader(plate.relation), plate.units[variable.name]
    ranges = template.kind.ranges(template)
    listed = [each for name, all_ in ranges if plate.relation.candidates(name) == [variable.name] for each in all_]
    values = sorted({float(reader.read(variable, each)[0]) for each in listed})
    if len(values) < FEWEST_SIZES:
        values = [variable.usual_unit(plate.system).to_si(each) for each in variable.sizes.get(plate.system, ())]
    if not values:
        raise InputError(f"read: {variable.name} comes in no sizes here; round it up in a sum, with ceil")
    return [exact(unit.from_si(value), unit) for value in values]


def _next_size(plate: Plate, sizes: Sequence[Amount]) -> Amount:
    name = plate.examples[0].asked
    needed = plate.examples[0].values[name]
    for size in sizes:
        if size.value >= needed * (1 - SAME_NAME):
            return size
    raise NoSizeError(f"read: it needs {plate.show(name, needed)}, and the largest size is {sizes[-1].text}")
