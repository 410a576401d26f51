"""Noticing a typed formula that is true in consistent units, but has been given units that are not."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from nomograms.cautions import caution
from nomograms.formulas.arithmetic import evaluate
from nomograms.formulas.expression import ROUNDINGS, Node
from nomograms.formulas.numerals import figures
from nomograms.formulas.units import PLAIN, RADIAN, Dimension, Unit, unit

NUMBERS_OF_GEOMETRY = (0.25, 0.5, 1, 2, 3, 4, 6, 8)  # any other number may be a conversion
GRAVITIES = {"m/s2": (9.8, 9.81, 9.807, 9.80665), "ft/s2": (32.2, 32.17, 32.174)}
PURE_NUMBERS = ("eta", "η", "eff", "efficiency", "pf", "sg", "cd", "np")  # any other without a unit may convert
AGREE = 1e-4  # as a share


class _Size(NamedTuple):
    """The unit that a part of the formula comes out in."""

    factor: float
    dimension: Dimension

    def raised(self, power: float) -> "_Size":
        return _Size(self.factor**power, tuple(each * power for each in self.dimension))

    def times(self, other: "_Size") -> "_Size":
        dimension = tuple(a + b for a, b in zip(self.dimension, other.dimension, strict=True))
        return _Size(self.factor * other.factor, dimension)


def check_units_agree(equation: Node, units: Mapping[str, Unit]) -> None:
    """Warn of `A = pi*d^2/4` with A in m² and d in mm. It is still worked as it is typed."""
    if all(own.power_of("radian") for own in units.values()):
        return  # angles are converted to one another
    ratios = _ratios(equation, units)
    if ratios[0] and not any(ratio and math.isclose(ratio, 1, rel_tol=AGREE) for ratio in ratios):
        in_radians, in_turns = figures(ratios[0], 5), figures(ratios[1] or ratios[0], 5)
        has_pi = any(node.text == "π" for node in equation.walk())
        caution(
            "the formula is worked as typed, but the units of its two sides do not agree; "
            f"should its right side be multiplied by {in_turns if has_pi else in_radians}?"
            + ("" if has_pi or in_turns == in_radians else f" Or by {in_turns}, if it counts turns and not radians?")
        )


def is_homogeneous(equation: Node, units: Mapping[str, Unit]) -> bool:
    """Whether its two sides are known to measure the same kind of thing."""
    return any(_ratios(equation, units))


def _ratios(equation: Node, units: Mapping[str, Unit]) -> list[float | None]:
    """For each reading of g: with a turn counted in radians, and then as one."""
    try:
        return [_ratio(equation, each, turn) for each in _with_gravity(units) for turn in (math.tau, 1.0)]
    except (OverflowError, ZeroDivisionError):
        return [None]


def _with_gravity(units: Mapping[str, Unit]) -> list[Mapping[str, Unit]]:
    """A g that has no unit may be in either system. That of the other units comes first."""
    if "g" not in units or units["g"].name:
        return [units]
    systems = {own.system for own in units.values()}
    return [{**units, "g": own} for own in sorted(map(unit, GRAVITIES), key=lambda own: own.system not in systems)]


def _ratio(equation: Node, units: Mapping[str, Unit], turn: float) -> float | None:
    """Of the unit of the right side to that of the left. In a speed of rotation, a `turn` counts as 2π or as 1."""
    sizes = {}
    for name, own in units.items():
        angles = own.power_of("radian")
        dimension = tuple(power - angles * part for power, part in zip(own.dimension, RADIAN.dimension, strict=True))
        if (own.name or name.casefold() in PURE_NUMBERS) and own.proportional:
            counted = (turn / math.tau) ** angles if any(dimension) else 1
            sizes[name] = _Size(own.factor * counted, dimension)
    left, right = (_size(side, sizes) for side in equation.parts)
    return right.factor / left.factor if left and right and left.dimension == right.dimension else None


def _size(node: Node, sizes: Mapping[str, _Size]) -> _Size | None:
    """None where a coefficient, a function or a variable without a unit might be doing the converting."""
    if node.text == "π" or (node.kind == "number" and float(node.text) in NUMBERS_OF_GEOMETRY):
        return _Size(1, PLAIN.dimension)
    if node.kind == "number":
        gravities = (unit(name) for name, numbers in GRAVITIES.items() if float(node.text) in numbers)
        return next((_Size(each.factor, each.dimension) for each in gravities), None)
    if node.kind == "name":
        return sizes.get(node.text)
    first = _size(node.parts[0], sizes) if node.parts else None
    if not first or node.operation in ("group", "negative", "abs", *ROUNDINGS):
        return first
    if node.operation == "sqrt":
        return first.raised(0.5)
    if node.kind == "^" and not node.parts[1].names:
        return first.raised(float(evaluate(node.parts[1], {})))
    second = _size(node.parts[-1], sizes)
    if second and node.kind in ("*", "/"):
        return first.times(second.raised(1 if node.kind == "*" else -1))
    return first if node.kind in ("+", "-") and first == second else None
