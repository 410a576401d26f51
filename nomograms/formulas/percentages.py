"""Noticing a typed formula that was written for a fraction but has been given the unit %, or the reverse."""

import re
from collections.abc import Mapping, Sequence
from itertools import permutations

from nomograms.cautions import caution
from nomograms.formulas.arithmetic import factors, terms
from nomograms.formulas.expression import Node
from nomograms.formulas.units import Unit

CONVERSIONS = (100, 0.01, 10_000)  # a formula that holds one of these has allowed for per cent
A_HUNDREDTH = (("100", -1), ("0.01", 1))  # as factors


def check_per_cents(equation: Node, units: Mapping[str, Unit]) -> None:
    """Warn of `P = Q*H/(3960*eff)` or `F = P*(1 + r)^n` with eff or r in %. It is still worked as it is typed."""
    if any(node.kind == "number" and float(node.text) in CONVERSIONS for node in equation.walk()):
        return
    in_per_cent = [name for name, own in units.items() if own.name == "%"]
    for name in in_per_cent:
        # Two per cents in a product may cancel, as they do in a dilution.
        if _stands_beside_one(name, equation) or (len(in_per_cent) == 1 and _scales_a_term(name, equation)):
            caution(
                f"{name} is in %, so 75 % goes into the formula as 75; "
                f"if the formula is for a fraction, write {name}/100 in it"
            )


def is_in_per_cent(name: str, label: str, equations: Sequence[Node], units: Mapping[str, Unit]) -> bool:
    """Whether a variable without a unit is so by its label, or by its place: `8.34*P/100`, `E = lost/all*100`."""

    def is_a_hundredth_of_it(node: Node) -> bool:
        """Not where the hundred could be meant for another."""
        rivals = [other for other in node.names if other != name and units[other].name in ("", "%")]
        return not rivals and any(_has_factors(node, (name, 1), each) for each in A_HUNDREDTH)

    sides = [pair for equation in equations for pair in permutations(equation.parts)]
    return (
        bool(re.search(r"(?i)per ?cent(?!ile)|%", label))
        or any(is_a_hundredth_of_it(node) for equation in equations for node in equation.walk())
        or any(one.text == name and _has_factors(other, ("100", 1)) for one, other in sides)
    )


def _has_factors(node: Node, *wanted: tuple[str, int]) -> bool:
    """Each is the text of a name or a number, with 1 if it multiplies and -1 if it divides."""
    return {(part.text, power) for part, power in factors(node)}.issuperset(wanted)


def _stands_beside_one(name: str, equation: Node) -> bool:
    """As in 1 + r/12, but not in 1 + r/1200."""
    for total in (node for node in equation.walk() if node.kind in ("+", "-")):
        if "1" in (term.text for term in terms(total)) and _is_a_factor(name, total) and not _has_hundreds(total):
            return True
    return False


def _has_hundreds(node: Node) -> bool:
    return any(part.kind == "number" and float(part.text) % 100 == 0 for part in node.walk())


def _scales_a_term(name: str, equation: Node) -> bool:
    """Not where it stands alone, as the answer does in `slope = 1.2*fall/run`."""
    return any(
        term.parts and _is_a_factor(name, term) and not _is_over_hundreds(name, term) for term in terms(equation)
    )


def _is_a_factor(name: str, node: Node) -> bool:
    return any(part.text == name for term in terms(node) for part, _ in factors(term))


def _is_over_hundreds(name: str, term: Node) -> bool:
    """As in a monthly rate, r/1200."""
    return any(node.kind == "/" and node.parts[0].text == name and _has_hundreds(node) for node in term.walk())
