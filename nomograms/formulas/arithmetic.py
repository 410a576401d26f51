"""The value of a parsed formula, and its shape as a sum or a product."""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from nomograms.formulas.expression import Node
from nomograms.formulas.units import Unit

DUST = 1e-12  # as a share; 0.3/0.1, or 3 ft that has been to metres and back, must not be rounded down to 2
CANCELLING = ("+", "-", "=", "ln", "log10", "log2", "acos")  # each may leave little but the rounding of what goes in
GOLDEN = (5**0.5 - 1) / 2  # no two of its multiples end alike


def _floor(number: Any) -> Any:
    nearest = np.rint(number)
    return np.where(np.abs(number - nearest) <= DUST * np.abs(number), nearest, np.floor(number)) + 0.0


def _ceil(number: Any) -> Any:
    return 0.0 - _floor(-number)


def _round(number: Any) -> Any:
    """A half goes away from zero, as by hand and in a spreadsheet."""
    return np.sign(number) * _floor(np.abs(number) + 0.5) + 0.0


def _erf(number: Any) -> Any:
    from scipy.special import erf

    return erf(number)


def _root(number: Any, degree: Any) -> Any:
    size = np.power(np.abs(number), np.divide(1, degree))
    return np.where(number >= 0, size, np.where(degree % 2 == 1, -size, np.nan))


OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "=": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power,
    "negative": np.negative, "group": np.positive, "degrees": np.positive, "sqrt": np.sqrt, "cbrt": np.cbrt,
    "log10": np.log10, "log2": np.log2, "ln": np.log, "exp": np.exp, "abs": np.abs,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh, "floor": _floor, "ceil": _ceil, "round": _round, "erf": _erf,
    "min": lambda *values: reduce(np.minimum, values), "max": lambda *values: reduce(np.maximum, values),
    # These cannot be typed, and serve to undo the others.
    "root": _root, "asinh": np.arcsinh, "atanh": np.arctanh,
    "not zero": lambda number: np.where(number == 0, np.nan, number),
    "within": lambda number, least, most: np.where((number >= least) & (number <= most), number, np.nan),
}  # fmt: skip


def evaluate(node: Node, numbers: Mapping[str, Any], slip: Any = None, depth: int = 0) -> Any:
    """With every angle in radians. The value of an equation is its left side less its right.

    With a `slip`, the first term of each sum is out by about that share, as rounding might leave it; and so is what
    goes into a logarithm.
    """
    if node.kind == "number":
        return np.float64(node.text)
    if node.kind == "name":
        return np.pi if node.text == "π" else numbers[node.text]
    parts = [evaluate(part, numbers, slip, depth + 1) for part in node.parts]
    if slip is not None and node.operation in CANCELLING:
        parts[0] = parts[0] * (1 + slip_at(depth, slip))
    return (node.table or OPERATIONS[node.operation])(*parts)


def slip_at(depth: int, slip: Any) -> Any:
    """It differs with the depth in a formula, so that one slip does not make up for another."""
    return slip * (1 + depth * GOLDEN % 1)


def numbers_for(node: Node, values: Mapping[str, Any], held: Mapping[str, Unit]) -> dict[str, Any]:
    """Those of its variables that have SI `values`, in the units in which the formula holds them."""
    return {name: held[name].from_si(values[name]) for name in node.names if name in values}


def terms(node: Node) -> Iterator[Node]:
    """The parts of a sum or an equation, whatever their signs."""
    if node.kind in ("+", "-", "=", "group", "negative"):
        for part in node.parts:
            yield from terms(part)
    else:
        yield node


def factors(node: Node, power: int = 1) -> Iterator[tuple[Node, int]]:
    """The parts of a product, whatever their signs, with 1 for each that multiplies and -1 for each that divides."""
    if node.kind in ("group", "negative"):
        yield from factors(node.parts[0], power)
    elif node.kind in ("*", "/"):
        yield from factors(node.parts[0], power)
        yield from factors(node.parts[1], power if node.kind == "*" else -power)
    else:
        yield node, power
