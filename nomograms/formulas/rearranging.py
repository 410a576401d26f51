"""Getting at a variable that stands just once in a formula, by undoing what is done to it."""

from collections.abc import Callable
from enum import IntEnum
from functools import partial

import numpy as np

from nomograms.formulas.arithmetic import evaluate
from nomograms.formulas.expression import Node

QUARTER_TURN = np.pi / 2


class Way(IntEnum):
    """How an equation gives one of its variables, from the surest."""

    AS_WRITTEN = 0
    REARRANGED = 1  # there is only one answer
    POSITIVE_ROOT = 2  # of the two that an even power has
    SEARCHED = 3


def _number(value: float) -> Node:
    return Node("number", repr(value))


def _call(name: str, *parts: Node) -> Node:
    return Node("call", name, parts)


def _sign(sign: str, left: Node, right: Node) -> Node:
    return Node(sign, parts=(left, right))


def _within(value: Node, low: float, high: float) -> Node:
    return _call("within", value, _number(low), _number(high))


_INVERSES: dict[str, Callable[[Node], Node]] = {
    "group": lambda value: value,
    "negative": lambda value: Node("negative", parts=(value,)),
    "exp": partial(_call, "ln"),
    "ln": partial(_call, "exp"),
    "sinh": partial(_call, "asinh"),
    "tanh": partial(_call, "atanh"),
    "log10": partial(_sign, "^", _number(10)),
    "log2": partial(_sign, "^", _number(2)),
    "sqrt": lambda value: _sign("^", _within(value, 0, np.inf), _number(2)),
    "cbrt": lambda value: _sign("^", value, _number(3)),
    "asin": lambda value: _call("sin", _within(value, -QUARTER_TURN, QUARTER_TURN)),
    "acos": lambda value: _call("cos", _within(value, 0, np.pi)),
    "atan": lambda value: _call("tan", _within(value, -QUARTER_TURN, QUARTER_TURN)),
}


def way_to(name: str, node: Node) -> Way:
    """How `name` can be had from the value of a formula that holds it."""
    if node.kind == "name":
        return Way.REARRANGED
    inner, *more = (part for part in node.parts if name in part.names)
    if more or node.operation not in (*_INVERSES, "+", "-", "=", "*", "/", "^"):
        return Way.SEARCHED
    if node.kind == "^" and inner is node.parts[0] and (node.parts[1].names or evaluate(node.parts[1], {}) % 2 == 0):
        return max(Way.POSITIVE_ROOT, way_to(name, inner))
    return way_to(name, inner)


def solved_for(name: str, equation: Node) -> Node:
    """The other side, once `name` stands alone. Its way must not be SEARCHED."""
    left, right = equation.parts
    return undone(name, left, right) if name in left.names else undone(name, right, left)


def undone(name: str, node: Node, value: Node) -> Node:
    """The formula for the `name` that gives a formula that `value`, or NaN. Its way must not be SEARCHED."""
    if node.kind == "name":
        return value
    if node.operation in _INVERSES:
        return undone(name, node.parts[0], _INVERSES[node.operation](value))
    left, right = node.parts
    if name in left.names:
        return undone(name, left, _left_part(node.kind, value, right))
    return undone(name, right, _right_part(node.kind, value, left))


def _left_part(sign: str, value: Node, right: Node) -> Node:
    match sign:
        case "+":
            return _sign("-", value, right)
        case "*":
            return _sign("/", value, right)
        case "/":
            return _sign("*", value, _call("not zero", right))
        case "^":
            return _call("root", value, right)
    return _sign("+", value, right)


def _right_part(sign: str, value: Node, left: Node) -> Node:
    match sign:
        case "+":
            return _sign("-", value, left)
        case "*":
            return _sign("/", value, left)
        case "/":
            return _sign("/", _call("not zero", left), value)
        case "^":
            return _sign("/", _call("ln", value), _call("ln", left))
    return _sign("-", left, value)
