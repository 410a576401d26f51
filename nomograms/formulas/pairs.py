"""Arithmetic to some thirty figures, on arrays. A number is the sum of two floats, as in Dekker (1971).

Python's decimals would do for one case, but a chart has thousands, and they have no sines.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

SPLITTER = 2.0**27 + 1  # parts a float into two halves, whose products are exact
NEGLIGIBLE = 1e-33  # the share at which a series is cut off
ROUNDING = 2e-16  # of one float, as a share


class Pair(NamedTuple):
    high: Any
    low: Any = 0.0  # what the rounding of `high` has left out


ONE = Pair(1.0)
LN_2 = Pair(0.6931471805599453, 2.3190468138462996e-17)
LN_10 = Pair(2.302585092994046, -2.1707562233822494e-16)
QUARTER_TURN = Pair(1.5707963267948966, 6.123233995736766e-17)
OVER_FACTORIALS = [
    Pair(float(each), float(each - Fraction(float(each))))
    for each in (Fraction(1, math.factorial(n)) for n in range(30))
]


def exact_sum(a: Any, b: Any) -> Pair:
    total = a + b
    of_b = total - a
    return Pair(total, (a - (total - of_b)) + (b - of_b))


def _tidied(high: Any, low: Any) -> Pair:
    total = high + low
    return Pair(total, low - (total - high))


def _halves(number: Any) -> tuple[Any, Any]:
    spread = SPLITTER * number
    upper = spread - (spread - number)
    return upper, number - upper


def _add(a: Pair, b: Pair) -> Pair:
    highs, lows = exact_sum(a.high, b.high), exact_sum(a.low, b.low)
    high, low = exact_sum(highs.high, highs.low + lows.high)
    return _tidied(high, low + lows.low)


def _negative(a: Pair) -> Pair:
    return Pair(-a.high, -a.low)


def _subtract(a: Pair, b: Pair) -> Pair:
    return _add(a, _negative(b))


def _multiply(a: Pair, b: Pair) -> Pair:
    high, (a1, a2), (b1, b2) = a.high * b.high, _halves(a.high), _halves(b.high)
    return _tidied(high, ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2 + (a.high * b.low + a.low * b.high))


def _divide(a: Pair, b: Pair) -> Pair:
    first = np.divide(a.high, b.high)
    near = _multiply(b, Pair(first))
    return _tidied(first, ((a.high - near.high) + (a.low - near.low)) / b.high)


def _scaled(a: Pair, by: Any) -> Pair:
    """By a sign, or a power of two."""
    return Pair(a.high * by, a.low * by)


def _where(condition: Any, a: Pair, b: Pair) -> Pair:
    return Pair(np.where(condition, a.high, b.high), np.where(condition, a.low, b.low))


def _abs(a: Pair) -> Pair:
    return _scaled(a, np.sign(a.high))


def _sqrt(a: Pair) -> Pair:
    first = Pair(np.sqrt(a.high))
    return _where(a.high == 0, a, _tidied(first.high, _subtract(a, _multiply(first, first)).high / (2 * first.high)))


def _series(x: Pair, factors: Sequence[Pair]) -> Pair:
    """Each power of a small x times its factor. Floats do for the terms that are too slight to show in one."""
    largest = min(float(np.max(np.nan_to_num(np.abs(x.high)))), 1)
    sizes = [factor.high * largest**power for power, factor in enumerate(factors)]
    total = Pair(0.0)
    for power in reversed(range(len(factors))):
        if power < 2 or sizes[power] > ROUNDING:
            total = _add(factors[power], _multiply(x, total))
        elif sizes[power] > NEGLIGIBLE:
            total = Pair(factors[power].high + x.high * total.high)
    return total


def _exp(a: Pair) -> Pair:
    doublings = np.rint(a.high / LN_2.high)
    rest = _subtract(a, _multiply(LN_2, Pair(doublings)))
    return _scaled(_series(rest, OVER_FACTORIALS), np.exp2(doublings))


def _ln(a: Pair) -> Pair:
    """One step of Newton's method doubles the figures, here and in the arcs."""
    first = np.log(a.high) + a.low / a.high
    return _add(Pair(first), _subtract(_multiply(a, _exp(Pair(-first))), ONE))


def _power(a: Pair, b: Pair) -> Pair:
    if not np.ndim(b.high) and b.high in (2, 3, 4) and not b.low:
        return reduce(_multiply, [a] * int(b.high))
    size = _where(a.high == 0, ONE, _exp(_multiply(b, _ln(_abs(a)))))
    return _scaled(size, np.power(np.sign(a.high), b.high))


def _root(a: Pair, degree: Pair) -> Pair:
    sign = np.where(a.high >= 0, 1, np.where(np.mod(degree.high, 2) == 1, -1, np.nan))
    return _scaled(_power(_abs(a), _divide(ONE, degree)), sign)


def _sin(a: Pair, more_quarters: int = 0) -> Pair:
    quarters = np.rint(a.high / QUARTER_TURN.high)
    rest = _subtract(a, _multiply(QUARTER_TURN, Pair(quarters)))
    sine = _multiply(rest, _series(_negative(_multiply(rest, rest)), OVER_FACTORIALS[1::2]))
    quarter = (quarters + more_quarters) % 4
    size = _where(quarter % 2 == 0, sine, _sqrt(_subtract(ONE, _multiply(sine, sine))))
    return _scaled(size, np.where(quarter < 2, 1, -1))


def _cos(a: Pair) -> Pair:
    return _sin(a, more_quarters=1)


def _atan(a: Pair) -> Pair:
    first = Pair(np.arctan(a.high))
    sine, cosine = _sin(first), _cos(first)
    return _add(first, _divide(_subtract(_multiply(a, cosine), sine), _add(cosine, _multiply(a, sine))))


def _sinh(a: Pair) -> Pair:
    return _scaled(_subtract(_exp(a), _exp(_negative(a))), 0.5)


def _cosh(a: Pair) -> Pair:
    return _scaled(_add(_exp(a), _exp(_negative(a))), 0.5)


def _erf(a: Pair) -> Pair:
    """Far from zero, it is what is lacking from 1 that counts."""
    from scipy.special import erf, erfc

    tail = _scaled(_subtract(ONE, roughly(erfc, _abs(a))), np.sign(a.high))
    return _where(np.abs(a.high) > 1, tail, roughly(erf, a))


def _extreme(sign: int, *values: Pair) -> Pair:
    return reduce(lambda a, b: _where(np.isnan(a.high) | (sign * _subtract(a, b).high > 0), a, b), values)


def roughly(function: Callable[[Any], Any], a: Pair) -> Pair:
    """A function of floats. The figures that it cannot give are noise and not zeros, so that nothing relies on them."""
    value = function(a.high)
    return Pair(value, value * ROUNDING * np.sin(np.frexp(a.high)[0] * math.pi / ROUNDING))


OPERATIONS: dict[str, Callable[..., Pair]] = {
    "+": _add, "-": _subtract, "=": _subtract, "*": _multiply, "/": _divide, "^": _power, "negative": _negative,
    "sqrt": _sqrt, "root": _root, "exp": _exp, "ln": _ln, "abs": _abs, "erf": _erf,
    "sin": _sin, "cos": _cos, "atan": _atan, "sinh": _sinh, "cosh": _cosh,
    "min": partial(_extreme, -1), "max": partial(_extreme, 1),
    "group": lambda a: a,
    "degrees": lambda a: a,
    "cbrt": lambda a: _root(a, Pair(3.0)),
    "log10": lambda a: _divide(_ln(a), LN_10),
    "log2": lambda a: _divide(_ln(a), LN_2),
    "tan": lambda a: _divide(_sin(a), _cos(a)),
    "tanh": lambda a: _divide(_sinh(a), _cosh(a)),
    "asin": lambda a: _scaled(_atan(_divide(a, _add(ONE, _sqrt(_subtract(ONE, _multiply(a, a)))))), 2),
    "acos": lambda a: _scaled(_atan(_sqrt(_divide(_subtract(ONE, a), _add(ONE, a)))), 2),
    "asinh": lambda a: _scaled(_ln(_add(_abs(a), _sqrt(_add(ONE, _multiply(a, a))))), np.sign(a.high)),
    "atanh": lambda a: _scaled(_ln(_divide(_add(ONE, a), _subtract(ONE, a))), 0.5),
    "not zero": lambda a: _scaled(a, np.where(a.high == 0, np.nan, 1)),
    "within": lambda a, least, most: _scaled(a, np.where((a.high >= least.high) & (a.high <= most.high), 1, np.nan)),
}  # fmt: skip
