"""Noticing a typed formula that is true in consistent units, but has been given units that are not."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from nomograms.cautions import caution
from nomograms.errors import listing
from nomograms.formulas.arithmetic import evaluate
from nomograms.formulas.expression import ROUNDINGS, Node
from nomograms.formulas.measuring import with_pounds_as_force
from nomograms.formulas.numerals import figures
from nomograms.formulas.units import PLAIN, RADIAN, Dimension, Unit, unit

# Those of areas, beams and laminar flow. Any other number may be a conversion.
NUMBERS_OF_THEORY = (0.25, 0.5, 1, 2, 3, 4, 5, 6, 8, 12, 16, 32, 48, 64, 128, 192, 384)
ALSO_CONVERSIONS = (3, 12, 16, 128)  # feet in a yard, inches in a foot, and ounces in a pound and in a gallon
GRAVITIES = {"m/s2": (9.8, 9.81, 9.807, 9.80665), "ft/s2": (32.2, 32.17, 32.174)}
PURE_NUMBERS = ("eta", "η", "eff", "efficiency", "pf", "sg", "cd", "np", "re", "fr")
OF_PURE_NUMBERS = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "ln", "log10", "log2", "erf")
GIVING_ANGLES = ("asin", "acos", "atan")
ONE = Node("number", "1")
AGREE = 1e-4  # as a share
AGREE_BY_CUSTOM = 0.02  # a coefficient takes up so much, as that of Q = C·i·A does of 1.008
MOST_WAYS = 64  # of taking the numbers in one part of a formula


class _Size(NamedTuple):
    """The unit that a part of the formula comes out in."""

    factors: tuple[float, ...]  # first with every number taken as a pure one, and then with some as conversions
    dimension: Dimension

    def raised(self, power: float) -> "_Size":
        factors = tuple(each**power for each in self.factors)
        return _Size(factors, tuple(each * power for each in self.dimension))

    def times(self, other: "_Size") -> "_Size":
        factors = dict.fromkeys(one * another for one in self.factors for another in other.factors)
        dimension = tuple(a + b for a, b in zip(self.dimension, other.dimension, strict=True))
        return _Size(tuple(factors)[:MOST_WAYS], dimension)

    def shared_with(self, other: "_Size", tolerance: float = AGREE) -> tuple[float, ...]:
        return tuple(a for a in self.factors if any(math.isclose(a, b, rel_tol=tolerance) for b in other.factors))


_PURE = _Size((1,), PLAIN.dimension)
Sizes = Mapping[str, _Size]
Sides = tuple[_Size, _Size]


def check_units_agree(equation: Node, units: Mapping[str, Unit]) -> None:
    """Warn of `A = pi*d^2/4` with A in m² and d in mm. It is still worked as it is typed."""
    if all(own.power_of("radian") for own in units.values()):
        return  # angles are converted to one another
    units = _as_meant(equation, units)
    _check_terms(equation, units)
    _check_pure_numbers(equation, units)
    unsure = _unsure(units)
    if unsure and any(own.name and _is_a_ratio(own) for own in units.values()):
        return  # a variable with no unit may well be in per cent, or in degrees, as another is
    readings = _readings(equation, units)
    tolerance = AGREE_BY_CUSTOM if unsure else AGREE
    if readings[0] and not any(sides and sides[0].shared_with(sides[1], tolerance) for sides in readings):
        in_radians, in_turns = figures(_ratio(readings[0]), 5), figures(_ratio(readings[1] or readings[0]), 5)
        has_pi = any(node.text == "π" for node in equation.walk())
        unless = f"unless {listing(unsure, 'or')} allows for that, " if unsure else ""
        caution(
            "the formula is worked as typed, but the units of its two sides do not agree; "
            f"{unless}should its right side be multiplied by {in_turns if has_pi else in_radians}?"
            + ("" if has_pi or in_turns == in_radians else f" Or by {in_turns}, if it counts turns and not radians?")
        )


def is_homogeneous(equation: Node, units: Mapping[str, Unit]) -> bool:
    """Whether its two sides are known to measure the same kind of thing."""
    return not _unsure(units) and any(_readings(equation, units))


def _as_meant(equation: Node, units: Mapping[str, Unit]) -> Mapping[str, Unit]:
    """With pounds as a force, if the two sides measure the same kind of thing only so."""
    of_force = {name: with_pounds_as_force(own) for name, own in units.items()}
    is_force = of_force != units and not any(_readings(equation, units)) and any(_readings(equation, of_force))
    return of_force if is_force else units


def _check_pure_numbers(equation: Node, units: Mapping[str, Unit]) -> None:
    """Warn of `exp(-k*t)` or `1 + k*t` with k in 1/d and t in h. Per cents and angles have checks of their own."""
    measures = {name: own for name, own in units.items() if not _is_a_ratio(own) and not own.power_of("radian")}
    sizes = _sizes(measures, math.tau)
    for part in _parts_without_a_unit(equation):
        size = _alike(Node("=", parts=(ONE, part)), sizes) if part.names else None
        if size and not size[0].shared_with(size[1]):
            caution(
                f"the formula is worked as typed, but the units of {listing(part.names)} do not cancel where they "
                f"must make a pure number; should that part be multiplied by {figures(_ratio(size), 5)}?"
            )


def _parts_without_a_unit(equation: Node) -> Iterator[Node]:
    for node in equation.walk():
        if node.operation in (*OF_PURE_NUMBERS, *GIVING_ANGLES):
            yield node.parts[0]
        elif node.kind == "^":
            yield node.parts[1]
        elif node.kind in ("+", "-") and ONE in node.parts:
            yield from node.parts


def _check_terms(equation: Node, units: Mapping[str, Unit]) -> None:
    """Warn of `z + d` with z in m and d in mm."""
    sizes = _sizes({name: own for name, own in units.items() if not _may_convert(name, own)}, math.tau)
    for node in equation.walk():
        terms = _alike(node, sizes) if node.kind in ("+", "-") and node.parts[1].names else None
        # Per cents and angles have checks of their own.
        if terms and terms[0].dimension != PLAIN.dimension and not terms[0].shared_with(terms[1]):
            caution(
                f"the formula is worked as typed, but the term in {listing(node.parts[1].names)} differs in its unit "
                f"from what stands before it; should it be multiplied by {figures(_ratio(terms), 5)}?"
            )


def _unsure(units: Mapping[str, Unit]) -> list[str]:
    """The variables that may be doing the converting. A g is tried as gravity."""
    return [name for name, own in units.items() if _may_convert(name, own) and name != "g"]


def _may_convert(name: str, own: Unit) -> bool:
    """Whether it could be a coefficient that has a conversion in it, or a quantity whose unit is left unsaid."""
    return not own.name and name.casefold() not in PURE_NUMBERS


def _is_a_ratio(own: Unit) -> bool:
    return own.dimension in (PLAIN.dimension, RADIAN.dimension)


def _ratio(sides: Sides) -> float:
    """Of the unit of the second to that of the first."""
    return sides[1].factors[0] / sides[0].factors[0]


def _readings(equation: Node, units: Mapping[str, Unit]) -> list[Sides | None]:
    """For each reading of g: with a turn counted in radians, and then as one."""
    return [_alike(equation, _sizes(each, turn)) for each in _with_gravity(units) for turn in (math.tau, 1.0)]


def _with_gravity(units: Mapping[str, Unit]) -> Iterator[Mapping[str, Unit]]:
    """A g that has no unit may be in either system. That of the other units comes first."""
    if "g" not in units or units["g"].name:
        yield units
        return
    systems = {own.system for own in units.values()}
    for own in sorted(map(unit, GRAVITIES), key=lambda own: own.system not in systems):
        yield {**units, "g": own}


def _sizes(units: Mapping[str, Unit], turn: float) -> Sizes:
    """In a speed of rotation, a `turn` counts as 2π or as 1."""
    sizes = {}
    for name, own in units.items():
        angles = own.power_of("radian")
        dimension = tuple(power - angles * part for power, part in zip(own.dimension, RADIAN.dimension, strict=True))
        if not own.growth:
            counted = (turn / math.tau) ** angles if any(dimension) else 1
            sizes[name] = _Size((own.factor * counted,), dimension)
    return sizes


def _alike(node: Node, sizes: Sizes) -> Sides | None:
    """The sizes of its two parts, if they are known, and measure the same kind of thing."""
    try:
        one, other = (_size(part, sizes) for part in node.parts)
    except (OverflowError, ZeroDivisionError):
        return None
    if one and other and one.dimension == other.dimension and all(one.factors + other.factors):
        return one, other
    return None


def _size(node: Node, sizes: Sizes) -> _Size | None:
    """None where a number or a table might be doing the converting."""
    if node.text == "π" or node.operation in OF_PURE_NUMBERS:
        return _PURE
    if node.kind == "number":
        return _size_of_a_number(float(node.text))
    if node.kind == "name":
        return sizes.get(node.text)
    if node.kind in ("+", "-"):
        terms = _alike(node, sizes)
        shared = terms and terms[0].shared_with(terms[1])
        return terms[0]._replace(factors=shared) if terms and shared else None
    first = _size(node.parts[0], sizes) if node.parts else None
    if not first or node.operation in ("group", "negative", "abs", *ROUNDINGS):
        return first
    if node.operation == "sqrt":
        return first.raised(0.5)
    if node.kind == "^" and not node.parts[1].names:
        return first.raised(float(evaluate(node.parts[1], {})))
    if node.kind in ("*", "/") and (second := _size(node.parts[1], sizes)):
        return first.times(second.raised(1 if node.kind == "*" else -1))
    return None


def _size_of_a_number(number: float) -> _Size | None:
    """Feet times 12 are inches, which are a twelfth of the size."""
    if number in NUMBERS_OF_THEORY:
        return _Size((1, 1 / number), PLAIN.dimension) if number in ALSO_CONVERSIONS else _PURE
    gravities = (unit(name) for name, numbers in GRAVITIES.items() if number in numbers)
    return next((_Size((each.factor,), each.dimension) for each in gravities), None)
