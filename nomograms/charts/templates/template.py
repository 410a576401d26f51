"""A diagram's TOML once it has been read: its common keys, each kind's own, and the plates that it makes."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from nomograms.cautions import caution, cautions_at
from nomograms.charts.kind import Kind, Tables
from nomograms.charts.plate import Plate
from nomograms.charts.templates.formula import relation_of
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.sizing import stocked, with_stock_stated
from nomograms.charts.templates.spec import DiagramSpec, ValueSpec
from nomograms.charts.templates.stale import caution_of_stale_words
from nomograms.charts.templates.stock import Stock
from nomograms.errors import InputError, at, listing, unknown
from nomograms.files.shipped import TEMPLATES
from nomograms.files.toml import Model, key_as_known
from nomograms.formulas.numerals import figures
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import System, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.records import record

EACH = "-each"  # ends the name of a built-in template that makes several plates
PLACEHOLDER = re.compile(r"\{(\w+)\}")
DIGITS_IN_AN_ID = 5
K = TypeVar("K", bound=Model)


@record
class Catalogue:
    """What a template may name."""

    kinds: Sequence[Kind[Any]]
    usual_kind: str  # of a file that shows none
    relation: Callable[[str], Relation]

    def kind(self, name: str) -> Kind[Any]:
        by_name = {kind.name: kind for kind in self.kinds}
        if name.lower() not in by_name:
            raise unknown("kind of chart", name, by_name)
        return by_name[name.lower()]

    @cached_property
    def own_keys(self) -> set[str]:
        """Those that belong to some kind."""
        return {key for kind in self.kinds for key in kind.keys.model_fields}

    @cached_property
    def all_keys(self) -> Collection[str]:
        return dict.fromkeys([*DiagramSpec.known_keys(), *self.own_keys])

    @cached_property
    def keys_with_units(self) -> list[str]:
        """Those that say what is drawn, and over what range."""
        return [key for kind in self.kinds for key in kind.keys_with_units]

    @cached_property
    def telling_keys(self) -> set[str]:
        """Those that show a file to be of some kind."""
        return {key for kind in self.kinds for key in kind.telling_keys}


@record
class Template:
    catalogue: Catalogue
    path: Path
    spec: DiagramSpec
    kind: Kind[Any]
    keys: Mapping[type[Model], Model]  # of each kind for which the file has any
    system: System
    converts: bool  # whether units were asked for, in place of those that are typed
    own_system: System | None  # that of its bare numbers
    own_values: frozenset[str] = frozenset()  # the variables, as typed, whose range or values a user's file gives
    written: frozenset[str] = frozenset()  # the keys that a user's file has, and does not just inherit
    stock: Stock | None = None

    @classmethod
    def checked(
        cls, catalogue: Catalogue, path: Path, tables: Tables, system: System, converts: bool, own_system: System | None
    ) -> "Template":
        """Each key goes to the kind that owns it."""
        tables = {key_as_known(key, catalogue.all_keys): value for key, value in tables.items() if value is not None}

        def share_of(model: type[Model]) -> Tables:
            fields = model.known_keys()
            return {key: value for key, value in tables.items() if key in fields}

        spec = DiagramSpec.checked(share_of(DiagramSpec))
        keys = {kind.keys: kind.keys.checked(share_of(kind.keys)) for kind in catalogue.kinds if share_of(kind.keys)}
        shown = [kind for kind in catalogue.kinds if any(tables.get(key) for key in kind.telling_keys)]
        with at("kind"):
            kind = shown[0] if shown and not spec.kind else catalogue.kind(spec.kind or catalogue.usual_kind)
        return cls(catalogue, path, spec, kind, keys, system, converts, own_system)

    def keys_of(self, model: type[K]) -> K:
        found = self.keys.get(model)
        return found if isinstance(found, model) else model.checked({})

    @cached_property
    def shipped(self) -> bool:
        """Whether it is a plate of the built-in books, and not a file of the kind that users write and copy."""
        return self.path.parent.parent == TEMPLATES and self.path.parent.name not in ("examples", "starter")

    @cached_property
    def name(self) -> str:
        return self.path.stem

    @cached_property
    def place(self) -> str:
        return self.name if self.shipped else str(self.path)

    @cached_property
    def relation(self) -> Relation:
        name, own = self.spec.relation, self.spec.formula
        with at(self.place):
            if (name is None) == (own is None):
                raise InputError('give one of relation = "…" and a [formula] table')
            if not own:
                with at("relation"):
                    return self.catalogue.relation(name or "")
            with at("formula"), cautions_at(self.place):
                return replace(relation_of(own, self.spec.title), file_name=self.path.name)

    @cached_property
    def fixed(self) -> set[str]:
        """The variables whose range or values the user has written, and that are therefore left as they are."""
        return {name for typed in self.own_values for name in self.relation.candidates(typed)}

    def reader(self, relation: Relation | None = None) -> Reader:
        return Reader(relation or self.relation, self.system, self.converts, self.own_system or self.system, self.stock)

    def plates(self, request: Request) -> list[Plate]:
        """A template that is written for two kinds is drawn as the other, if only that has the variables asked for."""
        try:
            return self._plates(request)
        except InputError:
            others = [
                kind for kind in self.catalogue.kinds if kind.keys is not self.kind.keys and self._is_written_for(kind)
            ]
            if request.kind or not (self.spec.kind and others and (request.example or request.ranges)):
                raise
            with suppress(InputError):
                return self._plates(replace(request, kind=others[0].name))
            raise

    def _plates(self, request: Request) -> list[Plate]:
        entries = (template := stocked(self, request.settings)).each()
        with at(entries[0][0] if self.shipped and len(entries) == 1 else self.place):
            template = template._drawn_as(self.catalogue.kind(request.kind) if request.kind else self.kind)
            plates = template.kind.build(template, request)
            drawn = [*(axis.name for axis in plates[0].axes), *plates[0].problem.drawn]
            request.ranges.check(template.reader(plates[0].relation), dict.fromkeys(drawn))
            plates = [with_stock_stated(plate, template) for plate in plates]
        with cautions_at(self.place):
            words = " ".join(getattr(self.spec, key) for key in ("title", "subtitle", "note") if key in self.written)
            caution_of_stale_words(words, self.spec.given, plates[0].relation, plates[0].conditions)
        if self.shipped and request.settings.in_book and len(plates) == 1 and plates[0].problem.changed:
            unset = replace(request, settings=Settings({}, in_book=True))
            return [replace(plates[0], stand_in=lambda: self.plates(unset)[0])]
        return plates

    def _drawn_as(self, kind: Kind[Any]) -> "Template":
        """A kind for which the file has no keys takes the variables and ranges of one for which it has."""
        if kind.name in self.kind.stands_for:
            return self
        keys = dict(self.keys)
        written = [each for each in self.catalogue.kinds if self._is_written_for(each)]
        self._caution_of_stray_keys(kind, written)
        if written and kind not in written:
            keys[kind.keys] = kind.from_outline(written[0].outline(self))
        return self if kind is self.kind and keys == self.keys else replace(self, kind=kind, keys=keys)

    def _caution_of_stray_keys(self, kind: Kind[Any], written: Sequence[Kind[Any]]) -> None:
        used = {*kind.borrowed_keys, *(key for each in (kind, *written) for key in each.keys.model_fields)}
        stray = sorted({key for keys in self.keys.values() for key in keys.model_fields_set} - used)
        if stray and written:
            caution(f"{self.place}: a chart of the kind '{kind.name}' has no use for {listing(stray)}; it is left out")

    def _is_written_for(self, kind: Kind[Any]) -> bool:
        return any(getattr(self.keys.get(kind.keys), key, None) for key in kind.telling_keys)

    def title(self, entry: ValueSpec | None) -> str:
        """Of one plate, as it is without any settings."""
        reader, relation, given = self.reader(), self.relation, dict(self.spec.given)
        if entry and self.spec.for_each:
            given[self.spec.for_each.variable] = entry.value
        values = {name: (value, reader.shown(relation.by_name[name])) for name, value in relation.defaults.items()}
        for key, typed in given.items():
            values[relation.variable(key).name] = reader.read(relation.variable(key), typed)
        title = counted(self.spec.title, relation, {name: value for name, (value, _) in values.items()})
        return filled(title, {name: relation.variable(name).show_given(*each) for name, each in values.items()})

    def each(self) -> list[tuple[str, ValueSpec | None]]:
        """The id of every plate that the template makes, with its for_each value."""
        if not self.spec.for_each:
            return [(self.name, None)]
        reader, made = self.reader(), {}
        with at(self.place), at("for_each"):
            variable = self.relation.variable(self.spec.for_each.variable)
            for entry in self.spec.for_each.values:
                value, shown = reader.read(variable, entry.value)
                if self.stock and variable.series and (size := self.stock.size_at(float(value))):
                    value, shown = size.nominal, size.unit
                made[f"{self.name.removesuffix(EACH)}-{_suffix(variable, value, shown)}"] = entry
            reader.doubt_if_mixed(variable, [entry.value for entry in self.spec.for_each.values])
        return list(made.items())


def counted(words: str, relation: Relation, values: Mapping[str, Value]) -> str:
    """With a phrase in place of any {name} that counts the things named after it."""
    for name, value in values.items():
        words = relation.variable(name).counted_in(words, value)
    return words


def filled(words: str, values: Mapping[str, str]) -> str:
    """With each {name} replaced by its value. Other braces stay as typed."""
    return PLACEHOLDER.sub(lambda match: values.get(match[1], match[0]), words)


def _suffix(variable: Variable, value: Value, shown: Unit) -> str:
    """12in, n0.013 or metal-headwall."""
    if isinstance(value, str):
        return value.lower()
    number = figures(shown.from_si(float(value)), DIGITS_IN_AN_ID).replace(",", "")
    if shown.name:
        return number + re.sub(r"\W", "", shown.name)
    return variable.name + number if len(variable.name) == 1 else number
