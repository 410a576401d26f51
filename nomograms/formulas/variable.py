"""A named quantity of a relation: its usual units, the values it can take, and how one is read."""

import math
import re
from collections.abc import Mapping
from dataclasses import field, replace
from functools import cached_property
from numbers import Real
from typing import Any, Literal, cast

import numpy as np

from nomograms.cautions import caution, remembered
from nomograms.errors import InputError, at, listing, nearest_name, quoted, unknown
from nomograms.formulas import pressures, temperatures
from nomograms.formulas.banks import bank_slope
from nomograms.formulas.gases import OF_A_LIQUID
from nomograms.formulas.made_sizes import SizeSeries
from nomograms.formulas.measuring import FORCE, LENGTH, PRESSURE, as_measure, check_subjects, in_pounds_force, kindred
from nomograms.formulas.nominal import plain_size
from nomograms.formulas.numerals import DecimalMark, digits_typed, split_number, with_unit
from nomograms.formulas.units import KELVIN, KNOWN, PLAIN, Array, System, Unit, UnknownUnitError, counterpart, unit
from nomograms.records import record

Value = float | Array | str
LOWERED = "0123456789aehiklmnoprstuvx"  # all that Unicode has a subscript for
SUBSCRIPTS = str.maketrans(LOWERED, "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢₖₗₘₙₒₚᵣₛₜᵤᵥₓ")
CONVERTED_DIGITS = 4  # significant, of a coefficient that is printed for the other system
NOMINAL_TOLERANCE = 0.03  # a 65 mm hose is the 2½-inch hose
# What follows the first number of 2-4 in, 2 to 4 ft, 15m,25m or 2ft-4ft; but not the exponent of s-1.
_SECOND_NUMBER = re.compile(r"(?:.*?(?:[,;:–]|\.\.|\bto)|-) ?\.?\d|(\S+?) ?- ?[\d.]+ ?\1$")
_UNWRITTEN = replace(PLAIN)  # known by its identity, from any unit that is typed


@record(eq=False)
class Variable:
    name: str
    label: str
    symbol: str = ""
    us: str = ""
    si: str = ""
    default: str | float | None = None
    sign: Literal["positive", "not negative", "any"] = "positive"
    least: float | None = None  # in SI; beyond these a value is impossible, and not merely untested
    most: float | None = None
    # As typed, and None for an open end. Beyond these a value is possible, but more likely a slip.
    plausible: tuple[str | float | None, str | float | None] = (None, None)
    measured: str = ""  # where or how, to follow the noun: "at the centre of the opening"
    of_the_material: bool = False  # a series of sizes may suggest a value, and does not set one
    if_listed: str = ""  # advice for one who may have meant 27,22 as two values
    optional: bool = False  # may stay unknown
    gives_way: bool = False  # its default is dropped, and it is found, when all the rest is given
    of_water: bool = False  # a head that may be given as a pressure, or the reverse
    of_a_gas: bool = False  # so that, if it is a flow, it is not converted to gallons for print
    gradient: bool = False  # may be given as "1 in 400"
    temperature: temperatures.Meaning = "level"  # if it is one
    pressure: pressures.Meaning = "gauge"  # if it is one
    run_to_rise: bool = False  # a bank's slope, which may be given as 3H:1V
    in_per_cent: bool = False  # though it has no unit
    likely_slip: str = ""  # what to say of a value that is not plausible, in place of the usual advice
    choices: tuple[str, ...] = ()  # names, in place of numbers
    printed_names: Mapping[str, str] = field(default_factory=dict)  # of the choices whose ids are not plain words
    counts: tuple[str, ...] = ()  # a phrase for none of them, one for one, and so on
    # For a coefficient whose bare number is for one system whatever the units: its unit in each. One has a factor of 1.
    on_paper: Mapping[System, Unit] = field(default_factory=dict)
    trade_names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # of some of the choices
    aliases: tuple[str, ...] = ()  # that it answers to, besides the everyday names of such a quantity
    only: tuple[str, ...] = ()  # the only numbers that may be given
    sizes: Mapping[str, tuple[float, ...]] = field(default_factory=dict)  # as made, in each system's usual unit
    series: Mapping[str, SizeSeries] = field(default_factory=dict)  # by which a size may be given in its place
    span: tuple[float, float] = (0.1, 10)  # an everyday range, in the US unit
    periodic: bool = False  # an angle to which a whole turn makes no difference
    usual_root: Literal["least", "greatest"] = "least"

    def named(self, name: str, label: str, symbol: str = "", **changes: Any) -> "Variable":
        """The same kind of quantity under another name."""
        return replace(self, name=name, label=label, symbol=symbol, **changes)

    def but(self, **changes: Any) -> "Variable":
        return replace(self, **changes)

    @cached_property
    def unbounded(self) -> "Variable":
        """For the ends of a range, which may reach values that the variable cannot take."""
        return replace(self, sign="any", least=None, most=None, only=(), sizes={}, default=None)

    @cached_property
    def heading(self) -> str:
        """The label for print: R₂, if it is only the symbol R_2."""
        if symbol := re.fullmatch(rf"([^\W_]+)_(\d+)|([^\W_]{{1,2}})_([{LOWERED}]+)", self.label):
            stem, _, under = symbol[0].partition("_")
            return stem + under.translate(SUBSCRIPTS)
        return self.label

    @cached_property
    def noun(self) -> str:
        """The label as it stands inside a sentence."""
        if self.heading != self.label:
            return self.heading
        first = self.label.split(" ")[0]
        proper = len(first) == 1 or not first[1:].islower() or first.endswith("’s") or first == "Reynolds"
        return self.label if proper or self.label == self.name else self.label[0].lower() + self.label[1:]

    @cached_property
    def _is_a_size(self) -> bool:
        """Whether it may be the size of a pipe."""
        if self.usual_unit("si").dimension != LENGTH:
            return False
        words = f"{self.name} {self.label}".casefold()
        return bool(self.sizes or re.fullmatch(r"[Dd](_?\w)?", self.name) or re.search("dia|bore|size", words))

    def usual_unit(self, system: System) -> Unit:
        return unit(self.us if system == "us" else self.si)

    def printed_unit(self, system: System) -> Unit:
        """The usual one; or its counterpart, where a typed formula has but one for both systems."""
        usual = self.usual_unit(system)
        return self.for_its_fluid(counterpart(usual, system) if self.us == self.si and usual.proportional else usual)

    def for_its_fluid(self, converted: Unit) -> Unit:
        """The unit to print, in place of one that it has been `converted` to."""
        return unit("cfm") if self.of_a_gas and converted.name in OF_A_LIQUID else converted

    def converted_for(self, system: System) -> Unit | None:
        """The unit in which an edition prints a coefficient whose bare number is for the other system."""
        shown = self.on_paper.get(system)
        return shown if shown and shown.factor != 1 else None

    @cached_property
    def bare_on_paper(self) -> Unit | None:
        """What the bare number of such a coefficient is in."""
        return next((each for each in self.on_paper.values() if each.factor == 1), None)

    def doubt_if_bare(self, typed: object, system: System) -> None:
        """Warns of a number that may have been copied from an edition which prints it in another unit."""
        shown, bare = self.converted_for(system), self.bare_on_paper
        if shown and bare and not (isinstance(typed, str) and self.read_unit(typed)):
            caution(
                f"a bare {self.name} is taken in {bare.name} whatever the units; if {shown.name} is meant, write it"
            )

    def size_named(self, value: float, system: System) -> float | None:
        """What `system` calls a size of the other one: 900, in mm, for 36 in."""
        other: System = "us" if system == "si" else "si"
        number = self.usual_unit(other).from_si(value)
        pairs = zip(self.sizes.get(system, ()), self.sizes.get(other, ()), strict=False)
        return next((own for own, theirs in pairs if math.isclose(theirs, number)), None)

    def unit(self, text: str) -> Unit:
        """The unit `text`, if it can measure this variable."""
        if not isinstance(text, str):
            text = format(text, "C") if hasattr(text, "dimensionality") else str(text)  # as pint's units have
        return self._unit(text)

    @remembered
    def _unit(self, text: str) -> Unit:
        for each in self.on_paper.values():
            if text.strip() and text.strip() in (each.name, each.symbol):
                return each
        own = self.usual_unit("si")
        if own.stem in ("mg/L", "ug/L", "µg/L"):  # of water, a litre of which is a kilogram
            text = re.sub(r"(?i)^\s*ppb\b", "ug/L", re.sub(r"(?i)^\s*ppm\b", "mg/L", text))
        if text.strip() == "N" and own.dimension == unit("eq/L").dimension:  # a normality
            return unit("eq/L")
        is_temperature = own.dimension == KELVIN.dimension
        try:
            typed = unit(temperatures.spelt_out(text) if is_temperature else text, kindred(own, self.of_water))
        except UnknownUnitError:
            if not text.strip().isalpha():  # the fault is in one part of it, which may be of any kind
                raise
            raise self._unknown_unit(text.strip()) from None
        if typed.name == "%" and self.in_per_cent:
            caution(f"the formula has {self.name} in per cent, so 60 % is taken as 60; give it the unit % to say so")
            return own
        found = as_measure(typed, own, self.of_water)
        if found:
            check_subjects(typed, own)
            # A range that is typed in mg/L is still of mg/L as N.
            found = next((each for each in (own, self.usual_unit("us")) if each.stem == typed.name != each.name), found)
        if found and is_temperature:
            return temperatures.as_temperature(self.name, found, self.temperature, (self.usual_unit("us"), own))
        if found and found.datum:
            return pressures.from_datum(self.name, found, self.pressure, own)
        if found:
            return found
        if own.name in ("C", "F") and typed.dimension == KELVIN.dimension:
            raise InputError(f"{own.name} is an electrical unit; for a temperature, make the unit deg{own.name}")
        advice = self._usual_units
        if own.name in ("C", "F") and typed.name in ("C", "F"):
            advice = f"both are electrical units; for a temperature, make the formula's unit deg{own.name}"
        if own.dimension == PRESSURE and typed.name in ("ft", "in", "m", "cm", "mm"):
            advice += f", or {typed.name}H2O for a column of water"
        if own.name in ("lb", "kg") and typed.dimension == FORCE:
            advice += "; if it is a force, give it the unit lbf or N in the formula"
        elif in_pounds_force(own, typed.dimension):
            advice += "; if its pounds are a force, write lbf for lb in the formula's unit"
        if self.on_paper:
            advice = f"use {listing([each.name for each in self.on_paper.values()], 'or')}"
        raise InputError(f"{quoted(text or 'a plain number')} does not measure {self.noun}; {advice}")

    @property
    def _usual_units(self) -> str:
        usual = listing(dict.fromkeys((self.us, self.si)), "or")
        return f"use a unit such as {usual}" if usual else "it is a plain number, with no unit"

    def _unknown_unit(self, name: str) -> InputError:
        """Only a unit that could measure it is suggested."""
        dimensions = kindred(self.usual_unit("si"), self.of_water)
        near = nearest_name(name, [spelling for spelling, each in KNOWN.items() if each.dimension in dimensions])
        advice = f"did you mean '{near}'?" if near else self._usual_units
        return InputError(f"unknown unit {quoted(name)}; {advice}")

    def measure(self, typed: object, bare: Unit, mark: DecimalMark | None = None) -> tuple[float, Unit]:
        """One number in SI, and the unit it was typed in. A number without a unit is in `bare`."""
        if isinstance(typed, Real) and not isinstance(typed, bool):
            if not abs(float(typed) if isinstance(typed, np.floating) else cast(float, typed)) < 1e300:
                raise InputError(f"{quoted(typed)} is not a finite number")
            return float(bare.to_si(float(typed))), bare
        if not isinstance(typed, str):
            raise InputError(f'{quoted(typed)} is not a number; write it like "12 in" or 0.013')
        if self.run_to_rise and (run_for_one := bank_slope(typed, mark)) is not None:
            return run_for_one, PLAIN
        number, rest = split_number((self._is_a_size and plain_size(typed)) or typed, mark)
        if self.if_listed and not mark and re.match(r"\s*\d+,\d\d(?!\d)", typed):
            caution(f"{self.name} = {typed} is taken as the one number {number:g}; {self.if_listed}")
        if not rest or rest.isalpha():  # as most are
            found = self.unit(rest) if rest else bare
            return float(found.to_si(number)), found
        rest = re.sub(r"^[-‐‑](?=[A-Za-z])", "", rest)  # as in 6-inch
        if self.gradient and (run := re.fullmatch(r"(?i)(?:in|on|:)\s*(\d.*)", rest)):
            length, after = split_number(run[1], mark)
            if length and not after:
                return number / length, PLAIN
        if inches := re.fullmatch(r"(?i)(?:'|′|’|ft)[ -]*(\d.*(?:\"|″|”|in))", rest):
            return self.unit("ft").to_si(number) + self.measure(inches[1], bare, mark)[0], unit("ft")
        if minutes := re.fullmatch(r"[°º] ?([\d.]+) ?['′’](?: ?([\d.]+) ?[\"″”])?", rest):
            more = split_number(minutes[1])[0] / 60 + split_number(minutes[2] or "0")[0] / 3600
            return self.unit("deg").to_si(number + math.copysign(more, number)), unit("deg")
        try:
            found = self.unit(rest)
        except InputError:
            if _SECOND_NUMBER.match(rest):
                raise InputError(f"{quoted(typed)} looks like a range or a list; give a single value") from None
            raise
        return float(found.to_si(number)), found

    def read_unit(self, typed: str) -> Unit | None:
        """The unit in which a value is written; None for a bare number."""
        with at(self.name):
            found = self.measure(typed, _UNWRITTEN)[1]
        return None if found is _UNWRITTEN else found

    def read(self, typed: Any, bare: Unit, mark: DecimalMark | None = None) -> Value:
        """The SI value of text, a number, an array or a pint quantity, if this variable can take it."""
        with at(self.name):
            if self.choices:
                return self._choose(typed)
            if self.default == math.inf and (typed is self.default or str(typed).lower() == "none"):
                return math.inf
            if hasattr(typed, "magnitude") and hasattr(typed, "units"):
                typed, bare = typed.magnitude, self.unit(typed.units)
            if isinstance(typed, list | tuple) and any(hasattr(item, "magnitude") for item in typed):
                return _in_one_array([self.read(item, bare, mark) for item in typed])
            if isinstance(typed, np.ndarray) or is_several(typed):
                is_masked = np.ma.is_masked(typed)
                each = _in_one_array(np.ma.filled(np.ma.asarray(typed, float), np.nan) if is_masked else typed)
                if each.dtype.kind not in "iuf":
                    numbers = [self.measure(item, bare, mark)[0] for item in each.ravel().tolist()]
                    return self._checked(np.reshape(numbers, each.shape), bare)
                return self._checked(bare.to_si(each.astype(float)), bare)
            value, found = self.measure(typed, bare, mark)
            return float(self._checked(np.asarray(value), found))

    def possible(self, value: Any) -> Any:
        """Where `value` is one that the quantity can have at all."""
        fits = value > 0 if self.sign == "positive" else value >= (0 if self.sign == "not negative" else -math.inf)
        if self.least is not None:
            fits = fits & (value >= self.least * (1 - 1e-9))
        return fits if self.most is None else fits & (value <= self.most * (1 + 1e-9))

    def show(self, value: Value, shown: Unit, digits: int = 3) -> str:
        """A value in words fit for print."""
        if isinstance(value, str):
            return self.printed_names.get(value) or value.replace("-", " ")
        if value == math.inf:
            return "none"
        return with_unit(float(shown.from_si(float(value))), shown, digits, fractions=bool(self.sizes))

    def show_given(self, value: Value, shown: Unit, digits: int = 6) -> str:
        """With every figure that it was typed with, if that is more than `digits`."""
        if shown in self.on_paper.values():
            digits = CONVERTED_DIGITS
        if not isinstance(value, str):
            digits = self._digits_given(float(value), shown, digits)
        return self.show(value, shown, digits)

    def _digits_given(self, value: float, shown: Unit, least: int) -> int:
        """250,000 gal is exactly 946,352.946 L, but was not typed so."""
        typed = digits_typed(float(shown.from_si(value)), least)
        if typed > least:
            for other in (self.usual_unit("us"), counterpart(shown, "us"), counterpart(shown, "si")):
                if other.dimension == shown.dimension:
                    typed = min(typed, digits_typed(float(other.from_si(value)), least, otherwise=typed))
        return typed

    def counted_in(self, words: str, value: Value) -> str:
        """A title with 'no end contractions' in place of '{contractions} end contractions'."""
        return words.replace(f"{{{self.name}}} {self.noun}", self.counts[round(float(value))]) if self.counts else words

    def typed(self, value: Value, shown: Unit, digits: int = 12) -> str:
        """A value as `read` would take it back."""
        return value if isinstance(value, str) else f"{shown.from_si(float(value)):.{digits}g} {shown.name}"

    def _choose(self, typed: object) -> str:
        def letters(name: object) -> str:
            return re.sub(r"[\s_.-]+", "", str(name).casefold())

        key = letters(typed)
        found = [name for name in self.choices if key in (letters(name), letters(self.show(name, PLAIN)))]
        found = found or [name for name in self.choices if key in map(letters, self.trade_names.get(name, ()))]
        if not found:
            raise unknown("name", typed, self.choices)
        if len(found) > 1:
            raise InputError(f"{quoted(typed)} could be {listing(found, 'or')}; write the one that you mean")
        return found[0]

    def _checked(self, values: Array, typed_in: Unit) -> Array:
        if not (values.ndim or self.only) and math.isfinite(values) and self.possible(float(values)):
            return values
        missing = np.isnan(values)  # only in an array, whose other cases are still solved
        wrong = ~(self.possible(values) & np.isfinite(values) | missing)
        if wrong.any():
            first = float(values[wrong][0])
            if self.most is not None and first > self.most:
                rule = f"at most {self.show(self.most, typed_in)}"
                rule += "; write a percentage with its sign, as 75%" if self.most == 1 and typed_in is PLAIN else ""
            elif self.least is not None:
                rule = f"at least {self.show(self.least, typed_in)}"
            else:
                rule = {"positive": "more than zero", "not negative": "zero or more", "any": "finite"}[self.sign]
            raise InputError(f"{self.show(first, typed_in, 6)} is not possible; it must be {rule}")
        if not self.only:
            return values
        allowed = np.array([self.measure(each, PLAIN)[0] for each in self.only])
        nearest = allowed[np.abs(values[..., None] - allowed).argmin(axis=-1)]
        if (np.abs(values - nearest) > NOMINAL_TOLERANCE * nearest).any():
            raise InputError(f"the formula is known only for {listing(self.only, 'or')}; use one of them")
        return np.where(missing, np.nan, nearest)


def is_several(typed: object) -> bool:
    """Whether it is a list of values, or an array of numpy's, pint's or pandas's."""
    return isinstance(typed, list | tuple | range) or bool(getattr(typed, "ndim", None))


def _in_one_array(values: Any) -> Array:
    try:
        return np.asarray(values)
    except ValueError:
        raise InputError("its lists are of different lengths; make them alike") from None
