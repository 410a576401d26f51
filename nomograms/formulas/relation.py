"""A relation: named variables, a few equations, where they are valid, and who says so."""

from collections.abc import Callable, Mapping
from dataclasses import field
from functools import cached_property
from typing import Any

import numpy as np

from nomograms.cautions import remembered
from nomograms.errors import InputError, unknown
from nomograms.formulas import wording
from nomograms.formulas.naming import Match, ambiguous, matches, surest
from nomograms.formulas.slips import doubt
from nomograms.formulas.two_systems import rounded, worded_for
from nomograms.formulas.units import PLAIN, System, Unit
from nomograms.formulas.variable import Value, Variable
from nomograms.records import record

Values = dict[str, Any]  # by variable name: SI floats, arrays of them, or the name of a choice


def _arguments(function: Callable[..., Any]) -> tuple[str, ...]:
    return function.__code__.co_varnames[: function.__code__.co_argcount]


@record(eq=False)
class Equation:
    """One variable from others, forwards. A coefficient's equation gives way to a value from the user."""

    output: str
    inputs: tuple[str, ...]
    function: Callable[..., Any]
    coefficient: bool = False
    stands_for: tuple["Equation", ...] = ()  # if it is a rearrangement of some of its relation's

    @property
    def as_written(self) -> tuple["Equation", ...]:
        return self.stands_for or (self,)


def define(output: str, function: Callable[..., Any]) -> Equation:
    """An equation whose inputs are the variables that the function's arguments name."""
    return Equation(output, _arguments(function), function)


def coefficient(output: str, function: Callable[..., Any]) -> Equation:
    """As `define`, for a value that the user may give instead."""
    return Equation(output, _arguments(function), function, coefficient=True)


@record
class Between:
    """The range of one variable over which a formula is trusted."""

    name: str
    low: str | float | None = None
    high: str | float | None = None


@record
class Provided:
    """A condition on several variables; the function's arguments name them."""

    words: str
    holds: Callable[..., Any]


Limit = Between | Provided
END_DIGITS = 3  # significant, of the ends of a range
ROUNDING = 1e-4  # a value that is typed to five figures in other units still meets its limit


@record
class Obstacle:
    """A physical reason for there being no answer; the arguments of `when` name variables."""

    words: str | Callable[[Values, System], str]
    when: Callable[..., Any]


@record
class Term:
    """What a printed symbol stands for: an SI value, from the variables that the function's arguments name."""

    function: Callable[..., Any]
    unit: str = ""  # any that measures it
    is_coefficient: bool = False  # so that a table states its value, in that unit
    si: "Term | None" = None  # for the SI edition, if no unit converts it

    def for_system(self, system: System) -> "Term":
        return self.si if self.si and system == "si" else self


@record
class Notation:
    """How one wording of a formula is to be read. By default it holds everywhere, in any consistent units."""

    systems: tuple[System, ...] = ("si", "us")  # the editions that print it; "us" is feet, slugs and seconds
    units: tuple[str, ...] = ()  # in place of the system's own, for whatever they measure
    where: Callable[..., Any] = field(default=lambda: True)
    rounded: tuple[str, ...] = ()  # its constants that are converted, and so true only to their last figure


def called_with(function: Callable[..., Any], values: Values) -> Any:
    """The result for the variables that the function's arguments name."""
    return function(*(values[name] for name in _arguments(function)))


def at_most(value: Any, limit: Any) -> Any:
    """Where `value` is no more than `limit`, allowing for rounding."""
    return value <= limit + ROUNDING * np.abs(limit)


def at_least(value: Any, limit: Any) -> Any:
    """Where `value` is no less than `limit`, allowing for rounding."""
    return at_most(limit, value)


def in_range(value: Any, low: float, high: float) -> Any:
    """Where `value` is from `low` to `high`, allowing for the rounding of a conversion."""
    return (value >= low - 1e-9 * abs(low)) & (value <= high + 1e-9 * abs(high))


def _names(limit: Limit) -> tuple[str, ...]:
    return (limit.name,) if isinstance(limit, Between) else _arguments(limit.holds)


def _lost(limit: Limit, values: Values) -> Any:
    """Where a limit cannot be judged, because one of its variables is NaN."""
    lost: Any = False
    for name in _names(limit):
        if name in values and not isinstance(values[name], str):
            lost = lost | np.isnan(values[name])
    return lost


@record(eq=False)
class Relation:
    """Its scope, note, caution and the words of its limits may differ by edition, as `two_systems.py` describes."""

    id: str
    title: str
    variables: tuple[Variable, ...]
    equations: tuple[Equation, ...]  # each after those that it draws on, unless they were typed
    formulas: tuple[str, ...]  # as printed, in one edition or both
    source: str
    limits: tuple[Limit, ...] = ()
    scope: str = ""  # the conditions that no number expresses
    note: str = ""  # printed with the formula
    constants: Mapping[str, float] = field(default_factory=dict)  # outputs that are always known
    held_in: Mapping[str, Unit] = field(default_factory=dict)  # the units of a typed formula
    caution: str = ""  # told with every answer, and printed at the end of the note
    hint: str = ""  # told with every answer, but not on paper, since it names what to type
    obstacles: tuple[Obstacle, ...] = ()
    terms: Mapping[str, Term] = field(default_factory=dict)  # printed symbols that are not variables, g or w
    notations: Mapping[str, Notation] = field(default_factory=dict)  # by the text of the formula
    made_from: "Relation | None" = None  # if it is another, with a look-up that its formulas do not print
    file_name: str = ""  # of a typed formula, by which a setting can be kept to it

    @property
    def owner(self) -> str:
        """The name that keeps a setting to this relation."""
        return self.file_name or self.id

    @property
    def owners(self) -> set[str]:
        """What may stand before the name of a setting, as pipe does in pipe.age."""
        return {self.id, self.owner.lower()}

    def formulas_in(self, system: System) -> tuple[str, ...]:
        return tuple(text for text in self.formulas if system in self.notations.get(text, Notation()).systems)

    @remembered
    def whole_note(self, system: System) -> str:
        return worded_for(f"{self.note} {self.caution}", system).strip()

    def _end(self, name: str, typed: str | float | None, otherwise: float) -> float:
        return otherwise if typed is None else self.by_name[name].measure(typed, PLAIN)[0]

    @cached_property
    def by_name(self) -> dict[str, Variable]:
        return {variable.name: variable for variable in self.variables}

    @cached_property
    def defaults(self) -> dict[str, Value]:
        return {v.name: v.read(v.default, v.usual_unit("us")) for v in self.variables if v.default is not None}

    @cached_property
    def coefficients(self) -> set[str]:
        """The variables that are looked up unless the user gives them."""
        return {equation.output for equation in self.equations if equation.coefficient}

    @cached_property
    def only_for_coefficients(self) -> set[str]:
        """The variables that serve for nothing but to find a coefficient."""
        used = {name for each in self.equations if not each.coefficient for name in (each.output, *each.inputs)}
        return {name for each in self.equations if each.coefficient for name in each.inputs} - used

    @cached_property
    def made_in_sizes(self) -> Variable | None:
        """The variable in place of which a size and its series may be given."""
        return next((variable for variable in self.variables if variable.series), None)

    def matches(self, words: str) -> dict[str, Match]:
        """Every variable that the words could name, and how surely."""
        named = (each for each in self.variables if each.name not in self.constants)
        return matches(words, named, typed=bool(self.held_in))

    def candidates(self, name: str) -> list[str]:
        """The variables that `name` is likeliest to mean."""
        if name in self.by_name:
            return [name]
        # In a built-in relation C is Hazen's and c is Chézy's, and their values are much alike.
        if name in ("c", "C") and name.swapcase() in self.by_name and not self.held_in:
            return []
        return surest(self.matches(name))

    def variable(self, name: str) -> Variable:
        """By its name, its symbol or an everyday name, in any letter case where that leaves no doubt."""
        found = self.candidates(name)
        if not found:
            raise unknown("variable", name, [each for each in self.by_name if each not in self.constants])
        if len(found) > 1:
            raise ambiguous(name, found)
        return self.by_name[found[0]]

    def by_own_names(self, typed: Mapping[str, Any]) -> dict[str, Any]:
        """The same values, each under the name of its variable."""
        keys: dict[str, str] = {}
        for key in typed:
            name = self.variable(key).name
            if keys.setdefault(name, key) != key:
                raise InputError(f"{name} is given twice, as {keys[name]} and as {key}; give it once")
        return {name: typed[key] for name, key in keys.items()}

    def bare_unit(self, variable: Variable, system: System) -> Unit:
        """The unit of a number that is written without one."""
        return self.held_in.get(variable.name) or variable.usual_unit(system)

    @cached_property
    def bounds(self) -> dict[Between, tuple[float, float]]:
        """The SI ends of each range of validity."""
        return {
            limit: (self._end(limit.name, limit.low, -np.inf), self._end(limit.name, limit.high, np.inf))
            for limit in self.limits
            if isinstance(limit, Between)
        }

    @cached_property
    def limited(self) -> set[str]:
        """The variables on which validity depends."""
        return {name for limit in self.limits for name in _names(limit)}

    def holds(self, limit: Limit, values: Values) -> Any:
        """Where a limit is kept. One on a variable that has no value is taken as kept."""
        names = _names(limit)
        if any(name not in values for name in names):
            return True
        if isinstance(limit, Provided):
            with np.errstate(all="ignore"):
                return limit.holds(*(values[name] for name in names))
        return in_range(values[limit.name], *self.bounds[limit])

    def valid(self, values: Values) -> Any:
        """Where every limit is kept."""
        kept: Any = True
        for limit in self.limits:
            kept = kept & self.holds(limit, values)
        return kept

    def broken(self, values: Values) -> list[Limit]:
        """The limits that some case breaks, of those that have values."""
        return [limit for limit in self.limits if not np.all(self.holds(limit, values) | _lost(limit, values))]

    def breaches(self, values: Values, system: System) -> list[str]:
        """A warning of each limit that is broken."""
        return [wording.BREACH.format(limit=self.limit_words(limit, system)) for limit in self.broken(values)]

    def limit_words(self, limit: Limit, system: System, ratios_in: Mapping[str, Unit] | None = None) -> str:
        """A limit on a plain ratio, such as a slope, takes any unit that it has in `ratios_in`."""
        if isinstance(limit, Provided):
            return worded_for(limit.words, system)
        variable = self.by_name[limit.name]
        shown = variable.usual_unit(system)
        if ratios_in and not shown.name and not variable.on_paper:
            shown = ratios_in.get(limit.name, shown)

        def in_words(end: float, typed: str | float | None) -> str:
            if isinstance(typed, str) and (own := variable.read_unit(typed)) and own.name != shown.name:
                number = variable.size_named(end, system) or rounded(shown.from_si(end))
                end = shown.to_si(number)
            words = variable.show(end, shown, END_DIGITS)
            is_spelt_out = shown.words == f"{shown.symbol}s"  # as the acre is
            return f"{words}s" if is_spelt_out and shown.symbol and words.endswith(shown.symbol) else words

        low, high = map(in_words, self.bounds[limit], (limit.low, limit.high))
        if limit.low is None:
            return wording.UP_TO.format(noun=variable.noun, most=high)
        if limit.high is None:
            return wording.FROM.format(noun=variable.noun, least=low)
        return wording.BETWEEN.format(noun=variable.noun, least=low.partition(" ")[0], most=high)

    @property
    def measurements(self) -> list[str]:
        """Where or how quantities are measured, as phrases."""
        return [wording.MEASURED.format(noun=v.noun, where=v.measured) for v in self.variables if v.measured]

    def validity(self, system: System, ratios_in: Mapping[str, Unit] | None = None) -> str:
        """The whole range of validity, and where things are measured, as a phrase."""
        limits = [self.limit_words(limit, system, ratios_in) for limit in self.limits]
        return "; ".join(filter(None, [worded_for(self.scope, system), *limits, *self.measurements]))

    @cached_property
    def plausible(self) -> dict[str, tuple[float, float]]:
        """The SI ends of each variable's plausible range."""
        return {
            v.name: (self._end(v.name, v.plausible[0], -np.inf), self._end(v.name, v.plausible[1], np.inf))
            for v in self.variables
            if v.plausible != (None, None)
        }

    def doubts(self, values: Values, system: System) -> list[str]:
        """Warnings of those `values` that are beyond what is plausible: of the causes, and not of what follows."""
        odd = {}
        for name, (low, high) in self.plausible.items():
            value = values.get(name)
            if value is None or (isinstance(value, float) and low <= value <= high):
                continue
            each = np.ravel(value)
            beyond = each[np.isfinite(each) & (each != 0) & ~in_range(each, low, high)]
            if beyond.size:
                odd[name] = doubt(self.by_name[name], float(beyond[0]), low, high, system)
        results = {equation.output for equation in self.equations if not equation.coefficient}
        causes = [words for name, words in odd.items() if name not in results]
        return causes if causes or self.broken(values) else list(odd.values())[:1]

    def remarks(self, system: System) -> list[str]:
        """What to know before trusting an answer, as whole sentences: the scope, and where things are measured."""
        scope = wording.SCOPE_REMARK.format(scope=worded_for(self.scope, system)) if self.scope else ""
        places = [wording.MEASURED_REMARK.format(noun=v.noun, where=v.measured) for v in self.variables if v.measured]
        units = [
            wording.BARE_REMARK.format(name=v.name, bare=v.bare_on_paper.name, unit=shown.name)
            for v in self.variables
            if (shown := v.converted_for(system)) and v.bare_on_paper
        ]
        return list(
            filter(None, [scope, *places, *units, worded_for(self.caution, system).replace("`", ""), self.hint])
        )

    def why_unsolved(self, values: Values, system: System) -> str:
        """The physical reason that `values`, some of which are NaN, have no answer; empty if none is known."""
        with np.errstate(all="ignore"):
            for obstacle in self.obstacles:
                if all(name in values for name in _arguments(obstacle.when)) and np.all(
                    called_with(obstacle.when, values)
                ):
                    return obstacle.words if isinstance(obstacle.words, str) else obstacle.words(values, system)
        return ""
