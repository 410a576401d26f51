"""Noticing a sum that converts its units by hand, as `8.34*flow*dose` does, and so would have them converted twice."""

import math
from collections.abc import Mapping

import numpy as np

from nomograms.errors import InputError
from nomograms.formulas.arithmetic import evaluate, factors, terms
from nomograms.formulas.expression import Node
from nomograms.problems.amounts import Amount

OF_THE_TRADE = (8.34, 7.48, 2.31, 0.433)  # pounds in a gallon, gallons in a cubic foot, feet in a psi, and its inverse
AGREE = 0.005  # as a share, for such a factor has three figures


def check_not_converted(tree: Node, amounts: Mapping[str, Amount], answer: float) -> None:
    """The `answer` is the number that carrying the units through has given."""
    for term in terms(tree):
        for number, _ in factors(term):
            if number.kind == "number" and float(number.text) in OF_THE_TRADE:
                raise _converts_twice(number)
    with np.errstate(all="ignore"):
        carried = answer / evaluate(tree, {name: np.float64(amounts[name].number) for name in tree.names})
    if math.isfinite(carried) and not math.isclose(carried, 1, rel_tol=AGREE):
        for number, power in factors(tree):
            if number.kind == "number" and math.isclose(np.float64(number.text) ** power, carried, rel_tol=AGREE):
                raise _converts_twice(number)


def _converts_twice(number: Node) -> InputError:
    return InputError(
        f"{number.text} looks like a factor between units, but a sum converts its units itself; take it out, "
        "and name the unit under [units]; or, if it is a plain number, give it a name under [given]"
    )
