"""Angles in a typed formula: which parts are in degrees, which in radians, and where one must become the other.

A variable is in its own unit. A sine takes radians. An arc (asin, acos, atan) takes the unit of whatever it is
added to or set equal to. A conversion that the author wrote, such as pi/180 or 57.3, is not made a second time.
Whatever stays unclear is refused.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from nomograms.cautions import caution
from nomograms.errors import InputError
from nomograms.formulas.arithmetic import evaluate, factors, terms
from nomograms.formulas.expression import ROUNDINGS, Node
from nomograms.formulas.units import RADIAN, Unit
from nomograms.records import record

DEGREE = math.pi / 180  # radians
SINES = ("sin", "cos", "tan")
ARCS = ("asin", "acos", "atan")
SUMS = ("+", "-", "=", "min", "max")  # their parts share a unit
ROOTS = {"group": 1.0, "negative": 1.0, "abs": 1.0, "sqrt": 1 / 2, "cbrt": 1 / 3}  # as powers
ROOTS |= dict.fromkeys(ROUNDINGS, 1.0)
ROUND_DEGREES = (10, 15, 20, 30, 45, 60, 90, 120, 135, 180, 270, 360)
TURNS_IN_DEGREES = (90, 180, 360)
DEGREES_IN_AN_HOUR = 15
GROWTHS = ("exp", "sinh", "cosh", "tanh")
# How near a typed number must be to count as a conversion (0.017, 57), twice or half of one, or π (3.14).
NEAR_A_CONVERSION, NEAR_ITS_DOUBLE, NEAR_PI = 0.03, 0.002, 0.001
MOST_IN_A_SIMPLE_RATIO = 12


class Angle(NamedTuple):
    size: float  # radians in its unit
    power: float = 1
    free: bool = False  # an arc, which is in radians unless something asks for another unit


def with_conversions(equation: Node, units: Mapping[str, Unit]) -> Node:
    """The same equation with every conversion written out, so that it can be evaluated as plain arithmetic."""
    reader = _Angles(units)
    reader.check_not_used_both_ways(equation)
    reader.check_rates(equation)
    rewritten = reader.rewritten(equation)
    reader.caution_of_doubts(equation)
    return rewritten


def assumes_radians(equation: Node, units: Mapping[str, Unit]) -> bool:
    """Whether some angle is in radians only because nothing gives it a unit."""
    reader = _Angles(units)
    unmarked = [node for node in equation.walk() if node.operation in SINES and not _has_pi(node)]
    loose = map(reader.angle, [equation, *(node.parts[0] for node in equation.walk() if node.table)])
    return any(angle and angle.free for angle in loose) or any(not reader.angle(node.parts[0]) for node in unmarked)


def in_radians_unsaid(equation: Node, units: Mapping[str, Unit]) -> set[str]:
    """The variables without a unit whose sine, cosine or tangent is taken."""
    arguments = [term for node in equation.walk() if node.operation in SINES for term in terms(node.parts[0])]
    alone = [term.names[0] for term in arguments if len(term.names) == 1 and _is_simple(_constant_factor(term))]
    return {name for name in alone if not units[name].name}


def repeats_every_turn(name: str, node: Node) -> bool:
    """Whether the variable stands only in sines, cosines and tangents, alone or times a whole number."""
    if node.operation not in SINES:
        return node.names != [name] if node.kind == "name" else all(repeats_every_turn(name, p) for p in node.parts)
    for term in (each for each in terms(node.parts[0]) if name in each.names):
        others = [(part, power) for part, power in factors(term) if not _is_constant(part)]
        if others != [(Node("name", name), 1)] or not _constant_factor(term).is_integer():
            return False
    return True


def check_passed_on(equations: Sequence[Node], units: Mapping[str, Unit]) -> None:
    """A variable without a unit may take an angle from one equation to another, which would read it otherwise."""
    reader = _Angles(units)
    for name, size in (each for equation in equations for each in reader.carried(equation)):
        knowing = _Angles({**units, name: replace(RADIAN, factor=size)})
        for other in equations:
            if name in other.names and (name, size) not in reader.carried(other):
                try:
                    is_same = knowing.rewritten(other) == reader.rewritten(other)
                except InputError:
                    is_same = False
                if not is_same:
                    raise _unclear(
                        f"{name} has no unit, and takes an angle from one equation to another",
                        f"give it the unit {'rad' if size == 1 else 'deg'}",
                    )


def _unclear(cause: str, way_out: str) -> InputError:
    return InputError(f"degrees and radians cannot be told apart: {cause}; {way_out}")


def _is_constant(node: Node) -> bool:
    return not node.names and not any(part.operation in (*SINES, *ARCS, "degrees") for part in node.walk())


def _value(node: Node) -> float:
    with np.errstate(all="ignore"):
        return abs(float(evaluate(node, {})))


def _constant_factor(node: Node) -> float:
    with np.errstate(all="ignore"):
        return float(
            np.prod([np.float64(_value(part)) ** power for part, power in factors(node) if _is_constant(part)])
        )


def _power_of_pi(node: Node) -> int:
    """Among the factors of a product. 3.1416, 6.283 and 1.5708 count too."""
    multiples = (math.pi / 2, math.pi, math.tau)
    return sum(
        power
        for part, power in factors(node)
        if _is_constant(part) and any(math.isclose(_value(part), each, rel_tol=NEAR_PI) for each in multiples)
    )


def _has_pi(node: Node) -> bool:
    return any(_power_of_pi(part) for part in node.walk())


def _is_simple(number: float, tolerance: float = 1e-9) -> bool:
    """As 2, 1/2 and 4/3 are: a number of geometry, and not a coefficient."""
    if not 0 < number <= MOST_IN_A_SIMPLE_RATIO:
        return False
    ratio = Fraction(number).limit_denominator(MOST_IN_A_SIMPLE_RATIO)
    return ratio.numerator <= MOST_IN_A_SIMPLE_RATIO and math.isclose(ratio, number, rel_tol=tolerance)


def _scaled(node: Node, by: float) -> Node:
    return node if math.isclose(by, 1) else Node("*", parts=(Node("number", repr(by)), node))


@record
class _Angles:
    units: Mapping[str, Unit]

    def angle(self, node: Node) -> Angle | None:
        """What kind of angle a part of the formula is, as it is written; None for anything else."""
        operation = node.operation
        if operation == "name":
            own = self.units.get(node.text)
            return Angle(own.factor) if own and own.dimension == RADIAN.dimension else None
        if operation == "degrees":
            return Angle(DEGREE)
        if operation in ARCS:
            return Angle(1.0, free=True)
        if operation in SUMS:
            return self._leading([self.angle(part) for part in node.parts])
        if operation in ("*", "/"):
            return self._angle_of_product(node)
        if operation in ROOTS or (operation == "^" and _is_constant(node.parts[1])):
            inner = self.angle(node.parts[0])
            power = ROOTS.get(operation) or float(evaluate(node.parts[1], {}))
            return inner._replace(power=inner.power * power) if inner else None
        return None

    def carried(self, equation: Node) -> Iterator[tuple[str, float]]:
        """A variable without a unit that is set equal to an angle, and the size of that angle's unit."""
        for side, other in (equation.parts, equation.parts[::-1]):
            angle = self.angle(other)
            if side.kind == "name" and side.names and not self.units[side.text].name and angle and angle.power == 1:
                parts = [part for term in terms(other) if self.angle(term) for part, _ in factors(term)]
                if all(_is_constant(part) or self.angle(part) for part in parts):
                    yield side.text, angle.size

    @staticmethod
    def _leading(angles: list[Angle | None]) -> Angle | None:
        """The one whose unit the others take."""
        return min(filter(None, angles), key=lambda angle: angle.free, default=None)

    def _angle_of_product(self, node: Node) -> Angle | None:
        operands = [(angle, power) for part, power in factors(node) if (angle := self.angle(part))]
        lead = self._leading([angle for angle, _ in operands])
        power = sum(angle.power * own for angle, own in operands)
        if not lead or not power:
            return None
        if size := self._converted_to(node, lead.size, power):
            return Angle(size, power)
        if lead.size == 1 and _power_of_pi(node) == -power:  # a share of a half turn, such as atan(x)/pi
            return None
        return lead._replace(power=power)

    def _converted_to(self, product: Node, size: float, power: float) -> float | None:
        """The size of the unit into which the numbers of a product convert its angle, if they do."""
        if size != 1 and _power_of_pi(product) == power:
            return 1.0
        others = {1.0, DEGREE, *(own.factor for own in self.units.values() if own.dimension == RADIAN.dimension)}
        for other in sorted(others - {size}):
            times = _constant_factor(product) / (size / other) ** power
            if (
                math.isclose(times, 1, rel_tol=NEAR_A_CONVERSION)
                or any(math.isclose(times, each, rel_tol=NEAR_ITS_DOUBLE) for each in (2, 1 / 2))
                or (_power_of_pi(product) and _is_simple(times, NEAR_PI))
            ):
                return other
        return None

    def rewritten(self, node: Node, wanted: float | None = None) -> Node:
        """With its value in the unit of size `wanted`, if it is an angle and its user knows that it is."""
        angle = self.angle(node)
        if angle and angle.free:
            return self._built(node, wanted or 1.0, known=bool(wanted))
        built = self._built(node, angle.size if angle else 1.0, known=bool(wanted))
        return _scaled(built, (angle.size / wanted) ** angle.power) if angle and wanted else built

    def _built(self, node: Node, size: float, known: bool) -> Node:
        """With its value in its own unit, which for an arc is the one of that `size`."""
        operation = node.operation
        if operation in SINES:
            return replace(node, parts=(self._in_radians(node),))
        if operation in ARCS:
            return _scaled(replace(node, parts=(self.rewritten(node.parts[0]),)), 1 / size)
        if operation in SUMS and self.angle(node):
            return self._sum(node, size, known)
        if operation in ("*", "/"):
            return self._product(node, size, known)
        if node.parts and self.angle(node):  # a root, a power or a bracket
            return replace(node, parts=(self._built(node.parts[0], size, known), *node.parts[1:]))
        return replace(node, parts=tuple(self.rewritten(part) for part in node.parts))

    def _product(self, node: Node, size: float, known: bool) -> Node:
        """All its angles are brought to one unit, on which any conversion of the author's then acts."""
        whole, lead = self.angle(node), self._leading([self.angle(part) for part, _ in factors(node)])
        divisors = [_value(part) for part, power in factors(node) if _is_constant(part) and power < 0]
        suspect = next((number for number in divisors if number in self._factors_of_degrees()), None)
        if suspect and whole and whole.free and not known and not _power_of_pi(node):
            raise _unclear(f"an arc is in radians, and is divided by {suspect:g}", f"write {suspect:g}° for degrees")
        shared = size if whole and whole.free else lead.size if lead else 1.0
        count = sum(bool(self.angle(part)) for part, _ in factors(node))
        is_angle = known or count > 1 or bool(whole and lead and whole.size != lead.size)

        def each_factor(part: Node) -> Node:
            if part.kind in ("*", "/", "group", "negative"):
                return replace(part, parts=tuple(map(each_factor, part.parts)))
            return self.rewritten(part, shared if is_angle else None)

        return each_factor(node)

    def _has_degrees(self) -> bool:
        return any(own.name == "deg" for own in self.units.values())

    def _factors_of_degrees(self) -> tuple[int, ...]:
        return (*TURNS_IN_DEGREES, DEGREES_IN_AN_HOUR) if self._has_degrees() else TURNS_IN_DEGREES

    def _sum(self, node: Node, size: float, known: bool) -> Node:
        addends = [term for part in node.parts for term in terms(part)]
        has_arc = any(part.operation in ARCS for part in node.walk())
        declared = {angle.size for part in node.walk() if not part.parts and (angle := self.angle(part))}
        sizes = {angle.size for term in addends if (angle := self.angle(term))} | {size}
        known = known or any(map(self._is_an_angle_alone, addends))
        # Variables of one unit need no conversion between them, whatever numbers stand beside them.
        as_written = node.kind == "=" and not has_arc and len(declared) == 1
        if len(sizes) > 1 and not known and not as_written:
            raise _unclear("a sum holds angles in both", "multiply each angle that is in degrees by pi/180")

        def each_term(part: Node) -> Node:
            if part.kind in ("+", "-", "group", "negative"):
                return replace(part, parts=tuple(map(each_term, part.parts)))
            if self.angle(part):
                return self.rewritten(part, size if known and not as_written else None)
            return self._plain_term(part, size, node) if known or has_arc else self.rewritten(part)

        return replace(node, parts=tuple(map(each_term, node.parts)))

    def _is_an_angle_alone(self, term: Node) -> bool:
        """And not a length or the like, which an angle only helps to make."""
        angle = self.angle(term)
        if not angle or angle.free or not all(_is_constant(part) or self.angle(part) for part, _ in factors(term)):
            return False
        lead = self._leading([self.angle(part) for part, _ in factors(term)])
        return _is_simple(_constant_factor(term)) or bool(lead and lead.size != angle.size)

    def _plain_term(self, term: Node, size: float, within: Node) -> Node:
        """A plain number among angles is in their unit, unless π or rad/s shows that it is in radians."""
        if size == 1 and _is_constant(term) and _value(term) in ROUND_DEGREES:
            number = f"{_value(term):g}"
            raise _unclear(f"{number} is added to an angle in radians", f"write {number}° if it is in degrees")
        if size != 1 and self._shows_radians(term):
            if within.kind == "=" and not _is_constant(term):
                raise _unclear(
                    "an angle is set equal to a multiple of π, which is likely to be in radians",
                    "multiply that side by 180/pi, or make the angle's unit rad",
                )
            return _scaled(self.rewritten(term), 1 / size)
        return self.rewritten(term)

    def _shows_radians(self, term: Node) -> bool:
        rates = [self.units[name] for name in term.names if self.units[name].power_of("radian") == 1]
        if not _power_of_pi(term) and rates and _is_simple(_constant_factor(term)):
            return all(rate.name.startswith("rad") for rate in rates)
        return _power_of_pi(term) == 1

    def _in_radians(self, sine: Node) -> Node:
        """The argument of a sine, cosine or tangent."""
        argument = sine.parts[0]
        angle = self.angle(argument)
        if angle and angle.size != 1 and angle.power != 1:
            raise _unclear(f"{sine.text} is taken of a power of an angle", "multiply the angle by pi/180")
        for term in terms(argument):
            numbers = [_value(part) for part, power in factors(term) if _is_constant(part) and power > 0]
            if self.angle(term) or self._shows_radians(term):
                continue
            if angle and angle.size != 1 and not numbers:
                raise _unclear(
                    f"in {sine.text}(…), {'·'.join(term.names)} has no unit and is added to an angle",
                    "give it the unit deg or rad, or multiply it by 1° or by 180°/pi",
                )
            suspects = ROUND_DEGREES if _is_constant(term) else self._factors_of_degrees()
            typed = next((number for number in numbers if number in suspects), None)
            if not angle and typed and not _has_pi(argument):
                raise _unclear(
                    f"{sine.text}(…) takes radians, and has {typed:g} in it", f"write {typed:g}° for degrees"
                )
        return self.rewritten(argument, 1.0)

    def check_not_used_both_ways(self, equation: Node) -> None:
        """In a − sin(a) or sin(a)/a, geometry wants the lone a in radians, though its unit says otherwise."""
        alone: set[str] = set()
        in_sines: set[str] = set()

        def visit(node: Node) -> None:
            parts = [part for part, _ in factors(node)]
            plainly = _is_simple(_constant_factor(node)) and not any(part.kind == "degrees" for part in parts)
            converts = _power_of_pi(node) > 0 or math.isclose(_constant_factor(node), DEGREE, rel_tol=NEAR_A_CONVERSION)
            for part in parts:
                angle = self.angle(part)
                if part.operation in SINES and plainly:
                    in_sines.update(part.names)
                elif part.kind == "name" and plainly and angle and angle.size != 1:
                    alone.add(part.text)
                elif part.operation not in (*SINES, *ARCS, "table") and not (converts and angle):
                    for inner in part.parts:
                        visit(inner)

        visit(equation)
        if both := sorted(alone & in_sines):
            name = both[0]
            raise _unclear(
                f"{name} stands both in a sine and by itself",
                f"by itself, write {name}*pi/180 if it counts in radians, or {name}/1° if in degrees",
            )

    def check_rates(self, equation: Node) -> None:
        """A unit such as deg/s or rpm holds an angle too. It meets sines and arcs only through a conversion."""
        for name, own in self.units.items():
            if not own.power_of("radian") or own.dimension == RADIAN.dimension or "rad" in own.name:
                continue
            in_sines = [term for node in equation.walk() if node.operation in SINES for term in terms(node.parts[0])]
            unconverted = any(name in term.names and _is_simple(_constant_factor(term)) for term in in_sines)
            arcs = [self.angle(term) for term in terms(equation)]
            if unconverted or any(angle and angle.free for angle in arcs):
                raise _unclear(
                    f"{name} is in {own.name}, and sines and arcs are in radians",
                    f"write the conversion with pi, or give {name} a unit in rad",
                )

    def caution_of_doubts(self, equation: Node) -> None:
        """Where the formula is worked as it is typed, but may well have been meant otherwise."""
        if self._has_degrees() and assumes_radians(equation, self.units):
            caution("some angles of the formula are in degrees, but one without a unit is taken as radians")
        for exponent in (node.parts[0] for node in equation.walk() if node.operation in GROWTHS):
            angle = self.angle(exponent)
            if angle and angle.size != 1 and _is_simple(_constant_factor(exponent)):
                caution("an angle in an exponent is taken in its own unit; multiply degrees by pi/180 for radians")
