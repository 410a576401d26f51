"""Seeing that a formula is a plain power of its unknown, so that its one positive root needs no search.

The formula is run on a stand-in for the unknown, which can be multiplied, divided and raised, and refuses all else.
So a power law is proved, and not guessed from a few trials.
"""

from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin


class NotAPowerError(Exception):
    pass


class Power(NDArrayOperatorsMixin):
    """factor × x^exponent, for any positive x. The factor may be an array."""

    def __init__(self, factor: Any = 1.0, exponent: float = 1.0) -> None:
        self.factor, self.exponent = factor, exponent

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **options: Any) -> "Power":
        if method != "__call__" or options or ufunc not in _RULES:
            raise NotAPowerError
        return _RULES[ufunc](*(each if isinstance(each, Power) else Power(each, 0) for each in operands))

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise NotAPowerError

    __array__ = __array_function__ = __bool__ = __float__ = __getitem__ = __getattr__ = _refuse


def _product(one: Power, other: Power) -> Power:
    return Power(np.multiply(one.factor, other.factor), one.exponent + other.exponent)


def _quotient(one: Power, other: Power) -> Power:
    return Power(np.divide(one.factor, other.factor), one.exponent - other.exponent)


def _raised(base: Power, by: Power) -> Power:
    if by.exponent or np.ndim(by.factor):
        raise NotAPowerError
    return Power(np.power(base.factor, float(by.factor)), base.exponent * float(by.factor))


def _sum(one: Power, other: Power) -> Power:
    """Of like powers; or with a term that is nothing, such as the offset of a unit."""
    for term, rest in ((one, other), (other, one)):
        if not np.ndim(term.factor) and term.factor == 0:
            return rest
    if one.exponent != other.exponent:
        raise NotAPowerError
    return Power(one.factor + other.factor, one.exponent)


_RULES: dict[np.ufunc, Callable[..., Power]] = {
    np.multiply: _product,
    np.divide: _quotient,
    np.power: _raised,
    np.sqrt: lambda base: _raised(base, Power(0.5, 0)),
    np.square: lambda base: _product(base, base),
    np.add: _sum,
    np.subtract: lambda one, other: _sum(one, Power(-other.factor, other.exponent)),
}
