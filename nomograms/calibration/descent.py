"""Finding the least sum of squares: where to start from, and the way down."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

import numpy as np
from scipy.optimize import least_squares

from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.typed_equation import TypedEquation
from nomograms.formulas.units import Array

ROWS_TO_START_FROM = 25
MOST_STARTS, DESCENTS = 60, 3
FAR_APART = 1e30  # the balance of two sides of which one has no value


def balanced(relation: Relation, known: Values, find: Sequence[str], starts: list[Array]) -> list[Array]:
    """One more start, at which the sides of a typed equation agree best, if neither is a lone variable.

    A formula such as 1/T = A + B·ln R + C·ln³ R has a pole between any rough values and the right ones. Its balance
    has none.
    """
    equation, *others = relation.equations
    if others or not isinstance(equation, TypedEquation) or equation.output in equation.held or not starts:
        return []

    def balance(unknowns: Array) -> Array:
        sides = np.ravel(equation.balance(known | dict(zip(find, unknowns, strict=True))))
        return np.where(np.abs(sides) < FAR_APART, sides, FAR_APART)

    return [best_descent(balance, starts, np.zeros(len(find), bool))[0]]


def starts_for(relation: Relation, known: Values, find: Sequence[str], guesses: Values) -> Iterator[Array]:
    """Rough values for all but one coefficient, and for that one the median of what some rows say."""
    some = {
        name: value[:: 1 + len(value) // ROWS_TO_START_FROM] if np.ndim(value) else value
        for name, value in known.items()
    }
    for name in find:
        others = [other for other in find if other != name]
        steps = plan(relation, [*some, *others], [name])
        tries = [_tries(relation, other, guesses) for other in others]
        for picked in islice(product(*tries), MOST_STARTS // len(find)):
            trial = dict(zip(others, map(float, picked), strict=True))
            said = np.ravel(steps.run(some | trial).get(name, np.nan))
            said = said[np.isfinite(said)]
            trial[name] = float(np.median(said)) if len(said) else guesses.get(name, np.nan)
            yield np.array([trial[each] for each in find])


def _tries(relation: Relation, name: str, guesses: Values) -> list[float]:
    unit = relation.bare_unit(relation.by_name[name], "us")
    return [*([guesses[name]] if name in guesses else []), *(unit.to_si(number) for number in (1.0, 0.01, 2.0))]


def best_descent(
    residuals: Callable[[Array], Array], starts: list[Array], logged: np.ndarray
) -> tuple[Array, Array, Array]:
    """From the most promising starts: the unknowns with the least sum of squares, the residuals, and their slopes."""
    promising = sorted(starts, key=lambda start: np.square(residuals(start)).sum())[:DESCENTS]
    return min((_descend(residuals, start, logged) for start in promising), key=lambda end: np.square(end[1]).sum())


def _descend(residuals: Callable[[Array], Array], start: Array, logged: np.ndarray) -> tuple[Array, Array, Array]:
    """In units of the start, so that a roughness of 0.0001 m is found as closely as a factor of 1000."""
    size = np.where(logged | (start == 0), 1, np.abs(start))
    result = least_squares(
        lambda scaled: residuals(scaled * size), start / size, x_scale="jac", xtol=1e-12, ftol=1e-12, max_nfev=300
    )
    return result.x * size, result.fun, result.jac / size
