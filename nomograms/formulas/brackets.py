"""Noticing a typed formula that seems to lack a pair of brackets. It is still worked as it is typed."""

from nomograms.cautions import caution
from nomograms.formulas.expression import Node

# Powers that formulas are known to have. d^2/4 and h^3/12 are not among them, and mean what they say.
FRACTIONAL_POWERS = ("1/2", "1/3", "1/4", "1/6", "2/3", "3/2", "4/3", "5/2", "5/3", "8/3", "16/3")


def check_brackets(equation: Node) -> None:
    """Warn of `R^2/3` and of `v^2/2*g`."""
    for node in equation.walk():
        if node.kind == "/" and (power := _last_factor(node.parts[0])).kind == "^":
            over, under = power.parts[1].text, node.parts[1].text
            if f"{over}/{under}" in FRACTIONAL_POWERS:
                caution(
                    f"^{over}/{under} is worked as a power of {over}, divided by {under}; for the fraction, "
                    f"write ^({over}/{under}), or else put the power in brackets"
                )
        elif node.kind == "*" and node.parts[1].text == "g" and _is_halved(node.parts[0]):
            caution("/2*g is worked as halving, and then multiplying by g; to divide by both, write /(2*g)")


def _is_halved(node: Node) -> bool:
    return node.kind == "/" and node.parts[1].text == "2"


def _last_factor(node: Node) -> Node:
    return node.parts[1] if node.kind in ("*", "/") else node
