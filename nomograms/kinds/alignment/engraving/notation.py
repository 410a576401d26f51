"""How the numbers of a scale are written: in full, with metric prefixes, or in powers of ten."""

import math
from dataclasses import replace
from typing import Literal, NamedTuple

from nomograms.charts.plate import Plate
from nomograms.charts.powers import AMONG_POWERS, IF_NARROW, NARROW_RANGE, UNDER_SIX_DIGITS, in_parts
from nomograms.charts.rounding import SLACK, tidy
from nomograms.drawing.marks import Box, row
from nomograms.drawing.raised import RAISED, small
from nomograms.drawing.tags import tagged
from nomograms.drawing.text import line
from nomograms.drawing.theme import Style
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.units import Unit
from nomograms.kinds.alignment import wording

PREFIXES = {-15: "f", -12: "p", -9: "n", -6: "µ", -3: "m", 0: "", 3: "k", 6: "M", 9: "G", 12: "T"}
_SPELT = {"femto": -15, "pico": -12, "nano": -9, "micro": -6, "milli": -3, "kilo": 3, "mega": 6, "giga": 9, "tera": 12}
_EXPONENTS = {**{sign: exponent for exponent, sign in PREFIXES.items()}, "u": -6, "μ": -6, **_SPELT}
# The units that take prefixes, each with its other spellings and the exponent of the greatest prefix in use.
METRIC = {
    "F": ("farad", 0), "H": ("henry", 0), "Ω": ("ohm \N{OHM SIGN}", 12), "S": ("siemens", 3), "V": ("volt", 6),
    "A": ("ampere amp", 6), "C": ("coulomb", 3), "T": ("tesla", 0), "W": ("watt", 12), "J": ("joule", 12),
    "Wh": ("watt_hour", 12), "eV": ("electron_volt", 12), "Hz": ("hertz", 12), "N": ("newton", 9),
    "Pa": ("pascal", 9), "s": ("second", 0), "m": ("metre meter", 3), "g": ("gram", 3),
}  # fmt: skip
_SPELLINGS = {
    prefix + name: (base, exponent)
    for base, (names, _) in METRIC.items()
    for name in (base, *names.split())
    for prefix, exponent in _EXPONENTS.items()
}

# A scale is written in full while its numbers lie within these.
FULL_IF_METRIC, FULL_OTHERWISE, UNDER_ONE_PREFIX = (1e-3, 1e5), (1e-4, 1e7), (0.1, 1e4)


class Notation(NamedTuple):
    unit: Unit  # of the numbers
    form: Literal["full", "prefixes", "powers"] = "full"

    @property
    def heading(self) -> str:
        """Where each number has its own prefix, the unit is spelt out."""
        return wording.METRIC_UNITS[self.unit.name] if self.form == "prefixes" else heading_of(self.unit)

    def written(self, number: float) -> tuple[str, str]:
        """What stands on the line, and the exponent if there is one."""
        if self.form == "full":
            return figures(number, MOST_DIGITS), ""
        if self.form == "powers":
            return in_parts(number, AMONG_POWERS)
        if not number:
            return "0", ""
        exponent = _prefix_for(abs(number), self.unit.name)
        return f"{figures(number / 10.0**exponent, MOST_DIGITS)} {PREFIXES[exponent]}{self.unit.name}", ""

    def width(self, number: float, style: Style) -> float:
        words, exponent = self.written(number)
        return style.width(words) + small(style).width(exponent) if exponent else style.width(words)

    def set(self, number: float, style: Style, tag: str) -> Box:
        words, exponent = self.written(number)
        if not exponent:
            return line(words, style, tag)
        return tagged(row([line(words, style), line(exponent, small(style)).raised(RAISED * style.em)]), tag)


def notation_for(unit: Unit, low: float, high: float) -> Notation:
    """For a scale from `low` to `high` in `unit`. One prefix that serves the whole scale goes into its unit."""
    most = max(abs(low), abs(high))
    least = tidy(min(abs(low), abs(high)) if low * high > 0 else most / 10)
    most = tidy(most)
    if unit.name in _SPELLINGS and unit.proportional and not _within(least, most, FULL_IF_METRIC):
        base, typed = _SPELLINGS[unit.name]
        first, last = (_prefix_for(each * 10.0**typed, base) for each in (least, most))
        for exponent in (first, last):
            factor = 10.0 ** (typed - exponent)
            if _within(tidy(least * factor), tidy(most * factor), UNDER_ONE_PREFIX):
                return Notation(_prefixed(unit, base, exponent, typed))
        if _within(least * 10.0 ** (typed - first), most * 10.0 ** (typed - last), FULL_IF_METRIC):
            return Notation(_prefixed(unit, base, 0, typed), "prefixes")
    is_narrow = high - low < NARROW_RANGE * most and _within(least, most, IF_NARROW)
    in_full = is_narrow or _within(least, most, FULL_OTHERWISE if unit.name else UNDER_SIX_DIGITS)
    return Notation(unit, "full" if in_full else "powers")


def with_prefixed_examples(plate: Plate) -> Plate:
    """Where a scale takes metric prefixes, so does the example: 13.3 nF, and not 0.0000000133 F."""
    units = dict(plate.units)
    for axis in plate.axes if plate.examples else ():
        own = axis.scale.unit
        written = notation_for(own, axis.scale.low, axis.scale.high)
        if written.form == "prefixes":
            base = written.unit
            size = abs(base.from_si(plate.examples[0].values[axis.name])) or 1
            units[axis.name] = _prefixed(base, base.name, _prefix_for(size, base.name), 0)
        elif written.unit != own:
            units[axis.name] = written.unit
    return replace(plate, units=units)


def _within(least: float, most: float, limits: tuple[float, float]) -> bool:
    return least >= limits[0] and most < limits[1]


def _prefix_for(size: float, base: str) -> int:
    return min(max(3 * math.floor(math.log10(size) / 3 + SLACK), min(PREFIXES)), METRIC[base][1])


def _prefixed(unit: Unit, base: str, exponent: int, typed: int) -> Unit:
    return replace(unit, name=PREFIXES[exponent] + base, factor=unit.factor * 10.0 ** (exponent - typed))


def heading_of(unit: Unit) -> str:
    """A degree sign that stands alone is easily missed."""
    return wording.DEGREES if unit.symbol == "°" else unit.symbol
