"""The arithmetic between readings. It is done in SI, and refuses to add what is not alike."""

import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms.charts.plate import ENTERED, READ_OFF
from nomograms.errors import InputError, quoted
from nomograms.formulas.arithmetic import evaluate, terms
from nomograms.formulas.expression import ROUNDINGS, Node, parse
from nomograms.formulas.measuring import LENGTH, kindred
from nomograms.formulas.numerals import MOST_DIGITS
from nomograms.formulas.temperatures import of_differences
from nomograms.formulas.units import KELVIN, PLAIN, RADIAN, Dimension, Unit, unit
from nomograms.problems.amounts import Amount, converted, rounded, rounded_at, unit_like
from nomograms.problems.factors import check_not_converted

Amounts = Mapping[str, Amount]
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<=": operator.le, "≤": operator.le, ">=": operator.ge, "≥": operator.ge, "<": operator.lt, ">": operator.gt,
}  # fmt: skip
_OF_LIKE_THINGS = ("+", "-", "min", "max", "group", "negative", "abs")
_OF_ANGLES = ("sin", "cos", "tan")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
DUST = 1e-9  # as a share: two values so near are equal


class Comparison(NamedTuple):
    left: Node
    sign: str
    right: Node

    @property
    def names(self) -> list[str]:
        return [*self.left.names, *self.right.names]

    def holds(self, amounts: Amounts) -> bool:
        sides = (self.left, self.right)
        if _are_temperatures(sides, amounts):
            dimensions = {KELVIN.dimension}
        else:
            dimensions = {_dimension(side, amounts) for side in sides if side.kind != "number" or float(side.text)}
        if len(dimensions) > 1:
            raise InputError("it compares unlike things; give the limit a name and a unit under [given]")
        left, right = (si_value(side, amounts) for side in sides)
        return _COMPARISONS[self.sign](left, left if math.isclose(left, right, rel_tol=DUST) else right)


def comparison(text: str) -> Comparison:
    parts = re.split(f"({'|'.join(_COMPARISONS)})", text)
    if len(parts) != 3:
        raise InputError(f"{quoted(text)} is not one comparison; write it like left >= least")
    return Comparison(expression(parts[0]), parts[1], expression(parts[2]))


def expression(text: str) -> Node:
    tree = parse(text.strip())
    for node in tree.walk():
        if node.kind == "=":
            raise InputError('it has an = sign; write the right side alone, as in spare = "level - needed"')
        if node.kind == "table":
            raise InputError(f"{quoted(node.text)} is not a function; write * to multiply")
        if node.kind == "degrees":
            raise InputError('an angle needs a name of its own; put it under [given], as in bend = "45 deg"')
    return tree


def si_value(tree: Node, amounts: Amounts) -> float:
    with np.errstate(all="ignore"):
        value = float(evaluate(tree, {name: np.float64(amounts[name].value) for name in tree.names}))
    if not math.isfinite(value):
        raise InputError("it has no value for these numbers; check its roots and what it divides by")
    return value


def result(tree: Node, amounts: Amounts, shown: str | None) -> Amount:
    """In the unit `shown`, or else in that of the first value in it which is of the same kind."""
    own = _natural_unit(tree, amounts)
    wanted = unit_like(shown, own) if shown else own
    if any(node.kind == "-" and _are_temperatures(node.parts, amounts) for node in tree.walk()):
        wanted = of_differences(wanted)
    if wanted.name == "?":
        raise InputError("its unit is not that of any value in it; name one under [units]")
    if own.name == "?" and wanted.dimension not in kindred(own, of_water=True):
        raise InputError(
            f"its units do not come to {wanted.symbol or 'a plain number'}; give any constant a name and a unit "
            "under [given], and count turns in 1/min, not rpm"
        )
    value = converted(si_value(tree, amounts), own, wanted)
    check_not_converted(tree, amounts, float(wanted.from_si(value)))
    each = [amounts[name].digits for name in tree.names]
    digits = max(each, default=READ_OFF) if all(each) else 0
    if _is_a_total(tree) and wanted.dimension == own.dimension:
        found = _total(value, wanted, tree, amounts, max(digits, ENTERED))
    elif tree.operation in ROUNDINGS:
        found = rounded_at(value, wanted, 0)
    else:
        found = _not_made_whole(value, wanted, digits) if digits else rounded(value, wanted)
    return found._replace(digits=digits)


def _not_made_whole(value: float, wanted: Unit, digits: int) -> Amount:
    """A need of 2.002 pumps is not one of 2."""
    amount = rounded(value, wanted, digits)
    is_made_whole = not wanted.name and amount.last_place < 1 and amount.number.is_integer()
    if is_made_whole and not math.isclose(amount.number, value, rel_tol=DUST) and digits < MOST_DIGITS - 1:
        return _not_made_whole(value, wanted, digits + 1)
    return amount


def _total(value: float, wanted: Unit, tree: Node, amounts: Amounts, digits_if_converted: int) -> Amount:
    """A sum of readings is as good as the coarsest of them, and one of exact values is exact."""
    coarsest = max(amounts[name].last_place * amounts[name].unit.factor for name in tree.names) / wanted.factor
    if not coarsest and any(amounts[name].unit != wanted for name in tree.names):
        return rounded(value, wanted, digits_if_converted)
    return rounded_at(value, wanted, 10.0 ** math.floor(math.log10(coarsest) + DUST) if coarsest else 0)


def si_in(tree: Node, amounts: Amounts, wanted: Unit) -> float:
    """Its SI value as `wanted` measures it, before any rounding."""
    return converted(si_value(tree, amounts), _natural_unit(tree, amounts), wanted)


def _is_a_total(tree: Node) -> bool:
    """Whether it only adds and takes away values that have names."""
    return tree.kind != "name" and all(term.kind == "name" and term.names for term in terms(tree))


def _natural_unit(tree: Node, amounts: Amounts) -> Unit:
    """A ratio is a plain number, unless it is a sum of ratios that have a unit, such as per cent."""
    if {"gauge", "absolute"} <= {amounts[name].unit.datum for name in tree.names}:
        raise InputError("it has both a gauge pressure and an absolute one; give them as one or the other")
    dimension = _dimension(tree, amounts)
    if dimension == unit("m*rad").dimension:  # an arc
        dimension = LENGTH
    alike = [of_differences(amounts[name].unit) for name in tree.names if amounts[name].unit.dimension == dimension]
    if dimension == PLAIN.dimension and not (tree.kind == "name" or _is_a_total(tree)):
        return PLAIN
    return alike[0] if alike else Unit("?", 1.0, dimension)


def _dimension(node: Node, amounts: Amounts) -> Dimension:
    if node.kind == "name" and node.names:
        return _dimension_of(node.text, amounts[node.text])
    if node.kind == "-" and _are_temperatures(node.parts, amounts):
        return KELVIN.dimension
    parts = [_dimension(part, amounts) for part in node.parts]
    if node.kind in ("*", "/"):
        second = _raised(parts[1], 1 if node.kind == "*" else -1)
        return tuple(round(one + other, 9) + 0.0 for one, other in zip(parts[0], second, strict=True))
    if node.kind == "^":
        if node.parts[1].names:
            raise InputError("a power must be a number, as in x^1.85")
        return _raised(parts[0], si_value(node.parts[1], {}))
    if node.operation in _ROOTS:
        return _raised(parts[0], _ROOTS[node.operation])
    if node.operation in _OF_LIKE_THINGS:
        if len(set(parts)) > 1:
            raise InputError(
                "it adds or compares unlike things; give a bare number a name and a unit under [given], "
                "and turn a pressure into a head by a sum of its own, with its unit under [units]"
            )
        return parts[0]
    if parts and parts[0] != (RADIAN.dimension if node.operation in _OF_ANGLES else PLAIN.dimension):
        wanted = "an angle with its unit" if node.operation in _OF_ANGLES else "a plain number, such as a ratio"
        raise InputError(f"{node.operation} takes {wanted}")
    return (
        RADIAN.dimension if node.operation.removeprefix("a") in _OF_ANGLES and node.text[0] == "a" else PLAIN.dimension
    )


def _are_temperatures(nodes: Sequence[Node], amounts: Amounts) -> bool:
    """Two in °C or °F can be compared, or one taken from the other; but they cannot be added or multiplied."""
    return all(node.kind == "name" and node.names and amounts[node.text].unit.offset for node in nodes)


def _dimension_of(name: str, amount: Amount) -> Dimension:
    if math.isnan(amount.number):
        raise InputError(f"{name} is {quoted(amount.text)}, and not a number")
    if not amount.unit.proportional:
        raise InputError(
            f"{name} is in {amount.unit.symbol}, which does not start from zero; "
            "take another such value from it, compare the two, or enter it on a plate"
        )
    return amount.unit.dimension


def _raised(dimension: Dimension, power: float) -> Dimension:
    return tuple(round(each * power, 9) + 0.0 for each in dimension)
