"""What a user sets, and the account of whether each setting touched anything."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from nomograms.cautions import caution
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.stock import true_text
from nomograms.errors import InputError, at, listing, unknown
from nomograms.formulas.by_size import SERIES, SIZE, SIZES, is_word
from nomograms.formulas.naming import Match, ambiguous, surest
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import System, Unit
from nomograms.formulas.variable import Value, Variable

OF_EACH_THING = ("coefficient", "efficiency")  # a hydrant's is no guide to a weir's, nor a pump's to a turbine's


class Setting(NamedTuple):
    key: str  # as the user typed it
    value: Value
    unit: Unit


class Settings:
    """By 'name' or 'relation.name'. In a book, a plate passes over a setting that does not suit it."""

    def __init__(
        self,
        typed: Mapping[str, Any],
        in_book: bool = False,
        places: Mapping[str, str] | None = None,
        own_system: System | None = None,
        meanings: Mapping[str, str] | None = None,
    ) -> None:
        """`places` names the file of each setting that is from one; bare numbers there are in `own_system`.

        `meanings` has the name of the variable for each symbol or everyday name that is set in a whole book.
        """
        self.meanings = meanings or {}
        self.own_system = own_system
        # Where two meet, the later wins: the caller's after the file's, and one that names its relation last.
        self.places = places or {}
        self.typed = dict(sorted(typed.items(), key=lambda item: self._rank(item[0])))
        self.in_book = in_book
        self._touched: set[str] = set()
        self._first_touched: dict[str, tuple[Relation, Variable]] = {}
        self._faults: dict[str, InputError] = {}
        self._met: dict[Relation, None] = {}

    def offered(self, reader: Reader) -> dict[str, Setting]:
        """Each setting that the reader's relation could take, by variable."""
        relation = reader.relation
        found: dict[str, Setting] = {}
        self._met[relation] = None
        for key, typed in self.typed.items():
            if variable := self._named(key, relation):
                self._check_once(key, found.get(variable.name), variable)
                with self.excused(key):
                    if variable.series and is_word(key.rpartition(".")[2], SIZE):
                        typed = true_text(variable, reader.stock, typed)
                    bare = (self.own_system if key in self.places else None) or reader.system
                    found[variable.name] = Setting(key, *replace(reader, bare_system=bare).read(variable, typed))
        return found

    def key_for(self, word: str, relation: Relation) -> str | None:
        """Of the setting that is in force for a word which is not a variable, such as `series`."""
        keys = [key for key in self.typed if is_word(key, word) or is_word(key, f"{relation.id}.{word}")]
        return keys[-1] if keys else None

    def _check_once(self, key: str, earlier: Setting | None, variable: Variable) -> None:
        """A setting may stand over a file's, or over one that names no relation; but not over its equal."""
        if earlier and self._rank(earlier.key) == self._rank(key) and key not in self.places:
            raise InputError(f"{variable.name} is set twice, as {earlier.key} and as {key}; set it once")

    def _rank(self, key: str) -> tuple[bool, bool]:
        return key not in self.places, "." in key

    def _named(self, key: str, relation: Relation) -> Variable | None:
        """In a book, a symbol means nothing by itself: C is not the coefficient of a weir as well as Hazen's."""
        owner, _, name = key.rpartition(".")
        name = self.meanings.get(key, name)
        if owner.lower() not in ("", *relation.owners) or len(found := relation.candidates(name)) != 1:
            return None
        if self.in_book and not owner and relation.matches(name).get(found[0], Match.NAME) > Match.RESPELT:
            return None
        return relation.by_name[found[0]]

    @contextmanager
    def excused(self, key: str) -> Iterator[None]:
        """A fault is told only if the setting touches nothing anywhere."""
        try:
            yield
        except InputError as fault:
            self._faults.setdefault(key, fault)

    def touch(self, key: str, relation: Relation | None = None) -> None:
        """With the `relation`, if it is that of a value which is held fixed."""
        self._touched.add(key)
        if relation and self.in_book and "." not in key and (variable := self._named(key, relation)):
            self._caution_if_unlike(key, relation, variable)

    def _caution_if_unlike(self, key: str, relation: Relation, variable: Variable) -> None:
        """A user's C need not be Hazen's, nor that of another of their formulas, unless they are labelled alike."""
        first, its_own = self._first_touched.setdefault(key, (relation, variable))
        is_alike = first.formulas == relation.formulas or its_own.label == variable.label != variable.name
        if variable.name in OF_EACH_THING and not (first.held_in or relation.held_in) and first.id != relation.id:
            caution(
                f"{key} is set for every relation that has one, though each has its own; "
                f"name the one that is meant, as in {first.owner}.{key}"
            )
        elif (first.held_in or relation.held_in) and not is_alike:
            one, other = first.owner, relation.owner
            caution(
                f"{key} is set in both {one} and {other}; if it is meant for one, write {one}.{key} or {other}.{key}"
            )

    def check(self, built_in: Callable[[str], Relation], excuse_files: bool = False) -> None:
        """Refuse a setting that has changed nothing. `built_in` finds a relation by its id, or says why it cannot."""
        for key in self.typed:
            excused = excuse_files and key in self.places and key not in self._faults
            if key not in self._touched and not excused and not self._overridden(key):
                with at(self.places.get(key)), at(f"set {key}"):
                    raise self._fault(key) if key in self._faults else self._why_idle(key, built_in)

    def check_names(self, built_in: Callable[[str], Relation]) -> None:
        """Refuse a setting that names no variable of the relations that have been met so far."""
        for key in self.typed:
            if self._met and not any(self._named(key, relation) for relation in self._met):
                with at(f"set {key}"):
                    raise self._why_idle(key, built_in)

    def raise_any_fault(self, place: str) -> None:
        for key in self._faults:
            with at(place), at(f"set {key}"):
                raise self._fault(key)

    def _overridden(self, key: str) -> bool:
        return key not in self._faults and any(
            self._named(key, relation) and self._named(key, relation) is self._named(other, relation)
            for relation in self._met
            for other in self._touched
        )

    def _fault(self, key: str) -> InputError:
        return InputError(str(self._faults[key]).removeprefix(f"{key.rpartition('.')[2]}: "))

    def _why_idle(self, key: str, built_in: Callable[[str], Relation]) -> InputError:
        owner, _, name = key.rpartition(".")
        if is_word(name, SERIES) or is_word(name, SIZES):
            return InputError(
                "touches nothing, for nothing here goes by such sizes; leave it out, or in a table use --across size=…"
            )
        relations: Collection[Relation] = [each for each in self._met if not owner or owner.lower() in each.owners]
        if owner.lower().endswith(".toml") and not relations:
            keys = [f"{each.file_name}.{name}" for each in self._met if each.file_name and each.candidates(name)]
            advice = f"write {listing(dict.fromkeys(keys), 'or')}" if keys else "leave it out"
            return InputError(f"touches nothing, for no plate here goes by the name {owner}; {advice}")
        if owner and not relations:
            built_in(owner)
            return InputError(f"touches nothing, for no plate here uses {owner}; leave it out")
        if any(self._named(key, relation) for relation in relations):
            return InputError("touches nothing that is shown here; leave it out")
        for relation in relations:
            if len(candidates := relation.candidates(name)) > 1:
                return ambiguous(name, candidates)
        names = [variable.name for relation in relations for variable in relation.variables]
        return unknown("variable", name, names, "`nomograms list RELATION` shows a relation's variables")


def meaning_among(key: str, relations: Collection[Relation]) -> str:
    """The name of the one variable that a symbol or an everyday name stands for in all these relations."""
    found: dict[str, Match] = {}
    for relation in relations:
        for name, match in relation.matches(key).items():
            found[name] = min(match, found.get(name, match))
    if not found or min(found.values()) <= Match.RESPELT:
        return key
    name, *others = surest(found)
    if others:
        raise ambiguous(key, [name, *others])
    return name
