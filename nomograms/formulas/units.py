"""Units: from what a person types to SI.

pint is the authority. Importing it takes longer than the rest of a `solve`, so its answers for everyday
units stand in `unit_names.py`, and it is asked only about the others.
"""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import field, replace
from functools import cache, cached_property
from itertools import islice, product
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from nomograms.cautions import caution
from nomograms.errors import InputError, listing, quoted, unknown
from nomograms.formulas.qualifiers import DATUMS, Qualifier, joined, parted
from nomograms.formulas.rare_units import is_far_fetched
from nomograms.formulas.unit_names import (
    ALIASES,
    COUNTED,
    COUNTERPARTS,
    DOUBTFUL,
    EVERYDAY,
    IN_BOTH_SYSTEMS,
    PHRASES,
    PLAINLY_SPELT,
    PRINTED_COUNTERPARTS,
    SUBJECTS,
    SYMBOLS,
    TRADE,
    WEIGHTED,
    WORDS,
)
from nomograms.formulas.unit_names import FOOT as FOOT
from nomograms.formulas.unit_names import GRAVITY as GRAVITY
from nomograms.formulas.unit_names import INCH as INCH
from nomograms.formulas.unit_names import POUND as POUND
from nomograms.formulas.unit_names import System as System
from nomograms.records import record

Array = NDArray[Any]  # of floats
Number = TypeVar("Number", float, Array)
Dimension = tuple[float, ...]  # the power of each of BASES
Datum = Literal["gauge", "absolute"]  # what a pressure is counted from

# A ratio in decibels may be of powers or of amplitudes, so a logarithm of a ratio converts to nothing else.
LOGARITHMS = ("decibel", "neper", "octave", "decade")
# Nor does a chemical equivalent, whose share of a mole depends on the valence.
BASES = ("meter", "kilogram", "second", "kelvin", "radian", "ampere", "mole", "candela", "equivalent", *LOGARITHMS)
WATER_WEIGHT = 62.4 * POUND * GRAVITY / FOOT**3  # N/m³; turns a head into a pressure
LONGEST_UNIT = 60  # characters
MOST_READINGS = 200  # of one compound unit whose parts may each be in the wrong letter case

_WORD = r"[^\s*/^\d()]+?(?:\d+[A-Za-z_]+)*(?:(?<=_)\d+)?"  # with any digits inside it, as in inH2O and g_0
_FACTOR = re.compile(rf"([*/]?)\s*(\d+(?:\.\d+)?)?\s*([MNS]m3|{_WORD})(?:\^?(-?\d(?:\.\d+)?))?(?=$|[\s*/])\s*")
_WITH_DATUM = re.compile(r"(?i)(psi|m?bar|[hkm]?pa|kgf?/cm\^?2),? ?\(?(?:(?P<gauge>g|gauge|gage)|a|abs\.?|absolute)\)?")
_DOSE_AND_TIME = re.compile(r"(?i)mg/l[* ]+min")
_PLAIN_SIGNS = str.maketrans("²³⁴¹⁻·⋅₂∆", "2341-**2Δ")


class UnknownUnitError(InputError):
    pass


@record
class Unit:
    """A unit as typed. Its SI value is number × factor + offset, or else factor × growth^number for a level (dBm)."""

    name: str
    factor: float
    dimension: Dimension
    offset: float = 0.0
    system: System | None = None
    growth: float | None = None
    doubt: str = field(default="", compare=False)  # a warning that it might have been meant otherwise
    datum: Datum | None = None  # of psig or bara
    subjects: frozenset[str] = frozenset()  # what it says that it measures: BOD, persons, apparent power

    def __hash__(self) -> int:
        return hash(self.name)

    def to_si(self, number: Number) -> Number:
        if self.growth:
            with np.errstate(over="ignore"):
                return self.factor * np.power(self.growth, number)
        if not self.offset and isinstance(number, np.ndarray):
            return number * self.factor
        return number * self.factor + self.offset

    def from_si(self, value: Number) -> Number:
        if self.growth:
            with np.errstate(all="ignore"):
                return np.log(value / self.factor) / math.log(self.growth)
        return (value - self.offset) / self.factor if self.offset else value / self.factor

    @property
    def proportional(self) -> bool:
        """Whether twice the number is twice the quantity, as it is not in °C or dBm."""
        return not self.offset and not self.growth

    def power_of(self, base: str) -> float:
        return self.dimension[BASES.index(base)]

    @cached_property
    def stem(self) -> str:
        """Its name without any qualifiers: mg/L, for mg/L as N."""
        return parted(self.name)[0] if self.subjects else self.name

    @cached_property
    def symbol(self) -> str:
        """As printed after a number."""
        raised = re.sub(r"(?<=[a-zA-Z])(?:\^|\*\*)?([234])\b", lambda m: "²³⁴"[int(m[1]) - 2], self.name)
        raised = re.sub(r"\b(?:delta_)?deg[CF]\b", lambda degree: SYMBOLS[degree[0]], raised)
        return SYMBOLS.get(
            self.name, raised.replace("acre_foot", "acre-ft").replace("_", " ").replace("*", "·").replace("H2O", "H₂O")
        )

    @property
    def words(self) -> str:
        """As printed in the title of a scale."""
        return WORDS.get(self.name, self.symbol)


def _dimension(powers: dict[str, float]) -> Dimension:
    return tuple(float(powers.get(base, 0)) for base in BASES)


PLAIN = Unit("", 1.0, _dimension({}))
KELVIN = Unit("K", 1.0, _dimension({"kelvin": 1}))
RADIAN = Unit("rad", 1.0, _dimension({"radian": 1}))
KNOWN: dict[str, Unit] = {}  # by exact spelling
_any_case: dict[str, list[Unit]] = {}


def unit(text: str, dimensions: Sequence[Dimension] = ()) -> Unit:
    """The unit that a person means by `text`. Where letter case leaves a choice, one of the `dimensions` is taken."""
    readings = _readings(text)
    fitting = [each for each in readings if each.dimension in dimensions]
    found = (fitting or readings)[0]
    if found.doubt and (len(fitting) != 1 or all(each.doubt == found.doubt for each in readings)):
        caution(found.doubt)
    return found


def counterpart(of: Unit, system: System, in_print: bool = True) -> Unit:
    """The unit that does the same job in `system`; the same unit if there is none. More have one `in_print`."""
    if of.datum and (other := counterpart(without_datum(of), system, in_print)).system != of.system:
        return _with_datum(other, of.datum)
    if of.stem != of.name:
        return _qualified(counterpart(_readings(of.stem)[0], system, in_print), parted(of.name)[1])
    if of.system == system or of.name in IN_BOTH_SYSTEMS:
        return of
    for us, si in (*COUNTERPARTS, *PRINTED_COUNTERPARTS) if in_print else COUNTERPARTS:
        if of.name == (si if system == "us" else us):
            return unit(us if system == "us" else si)
    return (in_print and of.system and _counterpart_by_parts(of, system)) or of


def _counterpart_by_parts(of: Unit, system: System) -> Unit | None:
    """As kg/d for lb/d, if every part that belongs to the other system has a counterpart of one word."""
    with suppress(InputError):
        factors = _factors(of.name)
        if len(factors) > 1 or factors[0].exponent or factors[0].sign:
            parts = [counterpart(_readings(factor.word)[0], system) for factor in factors]
            if all(part.system in (None, system) and part.name in KNOWN for part in parts):
                return _compound(factors, parts)
    return None


def without_datum(of: Unit) -> Unit:
    """psi for psig, and m for m AOD: the unit of what lies between two readings."""
    if not of.subjects.isdisjoint(DATUMS):
        of = unit(of.stem)
    return unit(re.sub(r"\(?[ag]\)?$", "", of.name)) if of.datum else of


def _with_datum(plain: Unit, datum: Datum) -> Unit:
    letter = datum[0] if plain.name in ("psi", "bar") else f"({datum[0]})"
    return replace(plain, name=plain.name + letter, datum=datum)


def _qualified(plain: Unit, qualifiers: Sequence[Qualifier]) -> Unit:
    subjects = plain.subjects.union(each.subject for each in qualifiers)
    return replace(plain, name=joined(plain.name, qualifiers), subjects=subjects)


def check_system(name: str) -> System:
    folded = str(name).lower()
    if folded not in ("us", "si"):
        raise unknown("system of units", name, ("us", "si"))
    return "us" if folded == "us" else "si"


@cache
def _readings(text: str) -> list[Unit]:
    """Everything that `text` could mean, the likeliest first."""
    plain = " ".join(text.split()).replace("**", "^").translate(_PLAIN_SIGNS)
    if plain in ("", "-", "1", "dimensionless"):
        return [PLAIN]
    if len(plain) > LONGEST_UNIT:
        raise InputError(f"cannot read the unit {quoted(text)}; write it like ft or m3/s")
    stem, qualifiers = parted(plain)
    if qualifiers:
        return [_qualified(each, qualifiers) for each in _readings(stem)]
    for pattern, replacement in () if plain in NEVER_REPHRASED else PHRASES:  # they are slow to compile
        plain = re.sub(pattern, replacement, plain, flags=re.IGNORECASE)
    if re.fullmatch(r"ml ?/ ?(d|day)", plain):
        raise InputError(f"{quoted(text)} could be megalitres or millilitres a day; write ML/d or mL/d")
    if pressure := _WITH_DATUM.fullmatch(plain):
        stem = "kgf/cm2" if "/" in pressure[1] else pressure[1]
        return [_with_datum(_readings(stem)[0], "gauge" if pressure["gauge"] else "absolute")]
    # MG is a million gallons, alone or in a time; but MG/L is a dose in milligrams.
    if re.fullmatch(r"MG( ?/ ?(?i:d|day|h|hr|hour|week|month|y|yr|year))?", plain):
        return [*_readings(plain.replace("MG", "Mgal").replace("/D", "/d").replace("/H", "/h")), *_spelt(plain, text)]
    if (rate := re.fullmatch(r"(.+?) ?/ ?MG", plain)) and not rate[1].isupper():  # as lb/MG and kWh/MG are
        return _readings(f"{rate[1]}/Mgal")
    return _spelt(plain, text)


def _spelt(plain: str, typed: str) -> list[Unit]:
    if plain in KNOWN or (plain.casefold() in _any_case and plain.casefold() != "mm3") or re.fullmatch(_WORD, plain):
        return _meanings(plain)
    factors = _factors(plain)
    stroke = next((place for place, factor in enumerate(factors) if factor.sign == "/"), len(factors))
    if all(factor.sign == "/" for factor in factors[stroke:]):
        return _compounds(factors, plain.isupper())
    # A textbook's kg/m²·h has the hour under the line, and a program's has it above. So has a dose times a time.
    under = _compounds([*factors[:stroke], *(each._replace(sign="/") for each in factors[stroke:])], plain.isupper())
    above = _compounds(sorted(factors, key=lambda each: each.sign == "/"), plain.isupper())
    first, second = (
        (above, under) if "*" in typed.replace("**", "") or _DOSE_AND_TIME.fullmatch(plain) else (under, above)
    )
    doubt = f"{quoted(typed)} is taken as {first[0].name}; write it so, or {second[0].name} if that is meant"
    return [*(replace(each, doubt=doubt) for each in first), *second]


def _compounds(factors: Sequence["_Factor"], among_capitals: bool) -> list[Unit]:
    choices = [_meanings(factor.word, among_capitals) for factor in factors]
    return [_compound(factors, parts) for parts in islice(product(*choices), MOST_READINGS)]


def _meanings(word: str, among_capitals: bool = False) -> list[Unit]:
    """What one name could mean: the unit that is spelt just so, and everyday ones in another letter case."""
    if word in KNOWN:
        exact = KNOWN[word]
        return [exact, *(each for each in _in_any_case(word) if each.dimension != exact.dimension)]
    for pattern, name, advice in DOUBTFUL:
        if re.fullmatch(pattern, word):
            return [replace(_readings(name)[0], doubt=f"{quoted(word)} is taken as {advice}")]
    everyday, pints = _in_any_case(word), _from_pint(word)
    if not pints and not everyday:
        raise UnknownUnitError(str(unknown("unit", word, KNOWN, "use a unit such as ft, in, m, mm, gpm or L/s")))
    if not pints:
        return everyday
    if not everyday:
        return [pints[0]]
    (spelt, long_name), usual = pints, everyday[0]
    if spelt.dimension == usual.dimension and math.isclose(spelt.factor, usual.factor):
        return everyday
    # Nobody means the picoyear by pa, or the megamolar by MM.
    case_is_lost = len(word) > 1 and (word.isupper() or word.islower() or word.istitle())
    if spelt.dimension != usual.dimension and (case_is_lost or among_capitals):
        return [replace(usual, doubt=f"{quoted(word)} is taken as {usual.name}; write it so"), spelt, *everyday[1:]]
    doubt = f"{quoted(word)} is taken as the {long_name}; if {usual.name} is meant, write it so"
    return [replace(spelt, doubt=doubt), *everyday]


def _in_any_case(word: str) -> list[Unit]:
    """Everyday units, perhaps in the plural. Between milli and mega, only a capital M can decide."""
    folded = word.casefold()
    found = _any_case.get(folded) or (_any_case.get(folded.removesuffix("s"), []) if len(word) > 2 else [])
    twins = [each for each in found if each.dimension == found[0].dimension]
    if len(twins) < 2 or word in KNOWN:
        return found
    if word.removesuffix("s") in KNOWN:
        return [KNOWN[word.removesuffix("s")]]
    if word[0].islower() and word[1:].islower():
        names = listing((each.name for each in twins), "or")
        raise InputError(f"{quoted(word)} could be milli or mega; write {names}")
    return [each for each in twins if each.name[0] == word[0]]


@cache
def _pint_registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_pint(word: str) -> tuple[Unit, str] | None:
    """pint's reading of one name, with its name in full."""
    registry = _pint_registry()
    if not (word.replace("°", "").isidentifier() and (names := registry.parse_unit_name(word))):
        return None
    try:
        long_name = registry.get_name(word)
        zero, one, two = (registry.Quantity(number, word).to_base_units() for number in (0.0, 1.0, 2.0))
    except (TypeError, ValueError, AttributeError):
        raise InputError(f"the unit {quoted(word)} cannot be converted; use another") from None
    if long_name in LOGARITHMS:
        return Unit(word, 1.0, _dimension({long_name: 1})), long_name
    dimension, step = _dimension(dict(one.unit_items())), one.magnitude - zero.magnitude
    if not math.isclose(two.magnitude - one.magnitude, step):
        return Unit(word, zero.magnitude, dimension, growth=one.magnitude / zero.magnitude), long_name
    (prefix, stem, _), long_name = names[0], long_name.replace("_", " ")
    found = Unit(word, step, dimension, zero.magnitude)
    if is_far_fetched(word, prefix, stem):
        found = replace(found, doubt=f"{quoted(word)} is taken as the {long_name}; spell out the unit that is meant")
    return found, long_name


class _Factor(NamedTuple):
    """One part of a compound unit, as typed: '/', '1000', 'ft' and '' are the end of ft/1000 ft."""

    sign: str
    number: str
    word: str
    exponent: str


def _factors(text: str) -> list[_Factor]:
    ungrouped = re.sub(r"/\s*\(([^()/]*)\)", lambda m: "/" + "/".join(re.split(r"[*\s]+", m[1].strip())), text)
    rest, factors = re.sub(r"^1\s*(?=/)", "", ungrouped), []
    while rest:
        match = _FACTOR.match(rest)
        # A number belongs in a unit only under the stroke, as in ft/1000 ft.
        if not match or (match[2] and (match[1] != "/" or not float(match[2]))):
            raise InputError(f"cannot read the unit {quoted(text)}; write it like ft, m3/s or ft/1000 ft")
        factors.append(_Factor(*match.groups("")))
        rest = rest[match.end() :]
    return factors


def _compound(factors: Sequence[_Factor], parts: Sequence[Unit]) -> Unit:
    """In a compound, a degree of temperature is a difference: its offset drops out."""
    size, dimension, name = 1.0, PLAIN.dimension, ""
    for factor, part in zip(factors, parts, strict=True):
        if part.growth:
            raise InputError(f"{part.name} is a logarithm, and cannot be part of another unit; use it alone")
        direction = -1 if factor.sign == "/" else 1
        power = float(factor.exponent or 1) * direction
        size *= part.factor**power * float(factor.number or 1) ** direction
        dimension = tuple(a + b * power for a, b in zip(dimension, part.dimension, strict=True))
        name += "/" if factor.sign == "/" else "*" if name else ""
        name += (f"{factor.number} " if factor.number else "") + part.name + factor.exponent
    system = next((part.system for part in parts if part.system), None)
    doubt = next((part.doubt for part in parts if part.doubt), "")
    subjects = frozenset(subject for part in parts for subject in part.subjects)
    name = "1" + name if name.startswith("/") else name
    return Unit(name, size, dimension, system=system, doubt=doubt, subjects=subjects)


def _register(spellings: str, found: Unit) -> None:
    for spelling in [*spellings.split(), *ALIASES.get(found.name, "").split()]:
        KNOWN[spelling] = found
        alike = _any_case.setdefault(spelling.casefold(), [])
        if found not in alike and not spelling.endswith("m3"):  # MM3 is a cubic millimetre
            alike.append(found)


def _register_all() -> None:
    _register("m metre meter", Unit("m", 1.0, _dimension({"meter": 1}), system="si"))
    _register("kg kilogram", Unit("kg", 1.0, _dimension({"kilogram": 1}), system="si"))
    _register("s sec second", Unit("s", 1.0, _dimension({"second": 1})))
    _register("A ampere amp", Unit("A", 1.0, _dimension({"ampere": 1})))
    _register("eq equivalent", Unit("eq", 1.0, _dimension({"equivalent": 1})))
    _register("K kelvin", KELVIN)
    _register("rad radian", RADIAN)
    _register("degC °C celsius degree_Celsius", Unit("degC", 1.0, KELVIN.dimension, 273.15, "si"))
    _register("degF °F fahrenheit degree_Fahrenheit", Unit("degF", 5 / 9, KELVIN.dimension, 459.67 * 5 / 9, "us"))
    for spellings, subject in COUNTED.items():
        _register(spellings, replace(PLAIN, name=spellings.split()[0], subjects=frozenset([subject])))
    for spellings, subject in WEIGHTED.items():
        _register(spellings, Unit(spellings.split()[0], 1.0, _dimension({"decibel": 1}), subjects=frozenset([subject])))
    for spellings, size, of, system in (*EVERYDAY, *TRADE):
        factors = _factors(of)
        parent = _compound(factors, [KNOWN[factor.word] for factor in factors])
        name = spellings.split()[0]
        subjects = frozenset([SUBJECTS[name]]) if name in SUBJECTS else parent.subjects
        _register(spellings, replace(parent, name=name, factor=size * parent.factor, system=system, subjects=subjects))


_register_all()
NEVER_REPHRASED = {
    *(each.name for each in KNOWN.values()),
    *(name for pair in (*COUNTERPARTS, *PRINTED_COUNTERPARTS) for name in pair),
    *PLAINLY_SPELT,
}
