"""Fitting a template to a stock of sizes: its fixed size, its lists and its examples, and saying so on the plate."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from nomograms.cautions import caution, gathering
from nomograms.charts import wording
from nomograms.charts.plate import ENTERED, Condition, Plate
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.spec import ValueSpec
from nomograms.charts.templates.stock import LIKE_SIZE, Stock, by_true_measure
from nomograms.charts.templates.systems import SYSTEMS
from nomograms.drawing.text import unbroken
from nomograms.errors import InputError, at, listing
from nomograms.formulas.by_size import SERIES, SIZE, SIZES, is_word, needs_series, size_variable, value_of
from nomograms.formulas.made_sizes import SAME_NAME, Size
from nomograms.formulas.variable import Variable

if TYPE_CHECKING:
    from nomograms.charts.templates.template import Template

MOST_BORES_STATED = 6


class NoSizeError(InputError):
    """A chart is for none of the sizes that are stocked. A book leaves it out."""


def stocked(template: "Template", settings: Settings) -> "Template":
    """With the stock that the settings ask for, or else its own [given]. Done twice, it is the same."""
    variable = template.relation.made_in_sizes if template.spec.relation else None
    if not variable or template.stock:
        return template
    keys = {word: key for word in (SERIES, SIZES) if (key := settings.key_for(word, template.relation))}
    if _is_for_no_size(template, variable) or (settings.in_book and _has_own_measures(template, variable)):
        keys = {}
    typed = {word: value_of(word, template.spec.given) for word in (SERIES, SIZES)}
    with at(template.place):
        for word, key in keys.items():
            typed[word] = settings.typed[key]
            settings.touch(key)
        if typed[SERIES] is None and typed[SIZES] is None:
            _check_no_sizes(template, variable)
            return template
        with at("set" if keys else "given"):
            stock = Stock.of(variable, template.system, typed[SERIES], typed[SIZES])
        if not stock.series:
            _check_no_sizes(template, variable)
        return _fitted(replace(template, stock=stock), settings)


def _typed_sizes(template: "Template", variable: Variable) -> Iterator[tuple[str, list[Any]]]:
    """Wherever the template draws that variable: the name that it uses, and the values."""
    each = template.spec.for_each
    lists = [(each.variable, [entry.value for entry in each.values])] if each else []
    for name, values in [*lists, *template.kind.ranges(template)]:
        if template.relation.candidates(name) == [variable.name]:
            yield name, values


def _check_no_sizes(template: "Template", variable: Variable) -> None:
    if any(is_word(name, SIZE) for name, _ in _typed_sizes(template, variable)):
        raise needs_series(variable)


def _is_for_no_size(template: "Template", variable: Variable) -> bool:
    return template.shipped and variable.name not in template.spec.given and not any(_typed_sizes(template, variable))


def _has_own_measures(template: "Template", variable: Variable) -> bool:
    """Whether a user's file gives true measures or a series, which a setting for a whole book is not to disturb."""
    if value_of(SERIES, template.spec.given) is not None:
        return True
    own = [value for name, values in _typed_sizes(template, variable) if not is_word(name, SIZE) for value in values]
    own += [value for key, value in template.spec.given.items() if key == variable.name]
    if variable.name not in template.fixed:
        return False
    usual = [variable.usual_unit(system).to_si(size) for system in SYSTEMS for size in variable.sizes.get(system, ())]
    with at(template.place):
        numbers = [_nominal(template.reader(), variable, value) for value in own]
    return not all(any(math.isclose(number, size, rel_tol=SAME_NAME) for size in usual) for number in numbers)


def _nominal(reader: Reader, variable: Variable, typed: Any) -> float:
    with gathering():  # a size such as DN150 is not being taken for the bore
        return float(reader.read(variable.unbounded.but(sizes=variable.sizes), typed)[0])


def _fitted(template: "Template", settings: Settings) -> "Template":
    reader, stock, spec = template.reader(), template.stock, template.spec
    assert stock
    given = {key: value for key, value in spec.given.items() if not (is_word(key, SERIES) or is_word(key, SIZES))}
    drawn = list(_typed_sizes(template, stock.variable))
    is_set = stock.variable.name in settings.offered(reader)
    if is_set:
        check_not_a_size(reader, settings.typed)
    if not drawn and not is_set and value_of(SIZE, given) is None:
        with at("given"):
            given = _with_stocked_size(template, given)
    for_each = spec.for_each
    if for_each and template.relation.candidates(for_each.variable) == [stock.variable.name]:
        listed = for_each.values
        with at("for_each"):
            if is_set and not settings.in_book:
                one = float(settings.offered(reader)[stock.variable.name].value)
                sizes = [stock.size_at(one) or stock.sizes[0]]  # the setting takes its place
            else:
                sizes = sizes_for(template, listed, keep_to_list=len(listed) == 1)
        for_each = for_each.model_copy(update={"values": entries_of(stock, sizes)})
    elif settings.in_book:
        for _, values in drawn:
            if len(values) > 1:
                _among(template, [ValueSpec(value=value) for value in values])
    examples = [_example(template, each, is_one_of_several=for_each is not spec.for_each) for each in spec.examples]
    return replace(template, spec=spec.model_copy(update={"given": given, "for_each": for_each, "examples": examples}))


def _with_stocked_size(template: "Template", given: Mapping[str, Any]) -> dict[str, Any]:
    """A built-in size gives way to a like one; or to the nearest, if the relation itself makes little of it."""
    reader, stock = template.reader(), template.stock
    assert stock
    variable = stock.variable
    keys = [key for key in given if template.relation.candidates(key) == [variable.name]]
    if not keys:
        return dict(given)
    nominal = _nominal(reader, variable, given[keys[-1]])
    size = stock.nearest(nominal)
    is_alike = variable.default is not None or size in stock.between(nominal, nominal)
    if not stock.holding(nominal) and (variable.name in template.fixed or not is_alike):
        raise NoSizeError(str(stock.lacks(variable.show(nominal, reader.shown(variable), 6))))
    return {key: value for key, value in given.items() if key not in keys} | {variable.name: stock.text(size)}


def sizes_for(template: "Template", listed: Sequence[ValueSpec], keep_to_list: bool) -> list[Size]:
    """In place of a template's list: the user's few sizes, or else the series' own over the same range."""
    reader, stock = template.reader(), template.stock
    assert stock
    if not listed or (stock.picked and not keep_to_list):
        return list(stock.sizes)
    if len(listed) > 1 and (stock.picked or stock.variable.name not in template.fixed):
        return _among(template, listed)
    sizes = []
    for entry in listed:
        name = size_variable(stock.variable, stock.series.name if stock.series else "")
        nominal = _nominal(reader, name if isinstance(entry.value, int | float) else stock.variable, entry.value)
        if not (size := stock.holding(nominal)):
            raise stock.lacks(name.show(nominal, reader.read(stock.variable, entry.value)[1], 6))
        sizes.append(size)
    return sizes


def _among(template: "Template", listed: Sequence[ValueSpec]) -> list[Size]:
    reader, stock = template.reader(), template.stock
    assert stock
    numbers = [_nominal(reader, stock.variable, entry.value) for entry in listed]
    if sizes := stock.between(min(numbers), max(numbers), LIKE_SIZE):
        return sizes
    low, high = (stock.variable.show(end, reader.shown(stock.variable)) for end in (min(numbers), max(numbers)))
    stocked_sizes = listing(size.label for size in stock.sizes)
    raise NoSizeError(f"this is for {low} to {high}, and the sizes are {stocked_sizes}; take another diagram")


def entries_of(stock: Stock, sizes: Sequence[Size]) -> list[ValueSpec]:
    return [ValueSpec(value=stock.text(size), label=stock.label(size)) for size in sizes]


def _example(template: "Template", typed: Mapping[str, Any], is_one_of_several: bool) -> dict[str, Any]:
    """A built-in example moves to the nearest size. One that asks for a size may fall outside a few, and is chosen."""
    reader, stock = template.reader(), template.stock
    assert stock
    variable, is_own = stock.variable, "examples" in template.written
    if value_of(SIZE, typed) is not None:
        with at("examples"):
            return by_true_measure(variable, stock, template.system, typed)
    keys = [key for key in typed if template.relation.candidates(key) == [variable.name]]
    if not keys:
        is_drawn = not is_one_of_several and any(_typed_sizes(template, variable))
        return {} if is_drawn and not is_own and not _is_like_its_own(template) else dict(typed)
    with at("examples"):
        nominal = _nominal(reader, variable, typed[keys[0]])
    size = stock.holding(nominal) if is_own or is_one_of_several else stock.nearest(nominal)
    return {**typed, keys[0]: stock.text(size)} if size else dict(typed)


def _is_like_its_own(template: "Template") -> bool:
    """Whether the stock reaches well into the template's sizes at both ends."""
    reader, stock = template.reader(), template.stock
    assert stock
    lists = _typed_sizes(template, stock.variable)
    numbers = sorted(_nominal(reader, stock.variable, value) for _, values in lists for value in values)
    return bool(numbers) and not stock.picked and stock.sizes[-1].nominal > numbers[len(numbers) // 2]


def check_not_a_size(reader: Reader, typed: Mapping[str, Any]) -> None:
    """Warn of a true measure, typed by a user, that is the name of a size in the series."""
    stock = reader.stock
    if not (stock and stock.series):
        return
    for key, value in typed.items():
        is_true_measure = not is_word(key, SIZE) and reader.relation.candidates(key) == [stock.variable.name]
        if is_true_measure and stock.series.size_of(_nominal(reader, stock.variable, value)):
            caution(f"{key} = {value} is taken as the true bore; for that size of the series, write size={value}")


def with_stock_stated(plate: Plate, template: "Template") -> Plate:
    """Under the title: the series, and the size of a plate that is for one."""
    stock = template.stock
    if not (stock and stock.series):
        return plate
    name = stock.variable.name
    true = plate.problem.given.get(name)
    size = None if true is None else stock.size_at(float(true))
    if not (size or name in plate.problem.drawn):
        return plate
    _caution_of_another_material(plate, template, stock.series.title)
    series = Variable(SERIES, wording.TRUE_BORES, choices=(stock.series.name,))
    title = stock.series.title
    if 0 < len(stock.picked) <= MOST_BORES_STATED and any(axis.name == name for axis in plate.axes):
        bores = (
            wording.SIZE_AND_BORE.format(size=unbroken(each.label), bore=unbroken(plate.show(name, each.true, ENTERED)))
            for each in stock.picked
        )
        title = wording.SERIES_WITH_BORES.format(series=title, bores=", ".join(bores))
    stated = [Condition(series, title, headline=True, changed=True)]
    if size:
        stated.append(Condition(size_variable(stock.variable), size.label, headline=True, changed=False))
    others = [each._replace(headline=True) if each.variable.name == name else each for each in plate.conditions]
    return replace(plate, conditions=(*stated, *others))


def _caution_of_another_material(plate: Plate, template: "Template", series: str) -> None:
    """A series gives bores alone. A built-in plate keeps its own strength or roughness, which may be far out."""
    stated = [(each.variable, each.text) for each in plate.conditions if each.headline and not each.changed]
    for variable, text in stated:
        is_built_in = template.shipped or variable.name not in template.spec.given
        if variable.of_the_material and is_built_in and text not in series:
            caution(
                f"the series gives only the bores, and {variable.noun} is still {text}; "
                f"set {variable.name} to suit {series}"
            )
