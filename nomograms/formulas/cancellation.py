"""The value of a typed formula where floats lose it: 1 − (1 − p)ⁿ for a tiny p, or (a − b)/ln(a/b) as b comes to a.

Such cases are worked again with twice the figures, at four points close around them. If those agree, that is the
value, or the limit of a 0/0. If they do not, as at a pole or a step, the float stands.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from nomograms.formulas import pairs
from nomograms.formulas.arithmetic import CANCELLING, OPERATIONS, evaluate, slip_at
from nomograms.formulas.expression import Node
from nomograms.formulas.pairs import Pair
from nomograms.formulas.power_law import Power
from nomograms.formulas.units import Array

Numbers = Mapping[str, Any]

# These are shares of a value.
PROBE = 1e-12  # a slip in each sum, to see what the formula makes of it
PAIRS_SLIP = 1e-31  # the same in pairs, so that the spread shows their own rounding too
SHAKEN = 1e-7  # a value that the probe moves by more has lost five figures
NEAREST, FURTHER = 1e-15, (1e-11, 1e-7)  # how far around a case to look; a 0/0 of a higher order needs the further
SETTLED, AGREED = 1e-12, 1e-6  # the spread at which to look no further; and the most that is taken for one value
FAR_LESS = 0.01
HARMLESS = ("*", "/", "^", "group", "negative", "degrees", "sqrt", "cbrt", "root", "not zero", "within")
AT_ONCE = 2000  # cases; the many steps of a pair's arithmetic are quickest on arrays that stay in the cache


class _Around(NamedTuple):
    """What a formula comes to at the points around each case."""

    mean: Array
    spread: Array  # infinite where too few of them have a value
    size: Array  # the greatest


def can_cancel(node: Node) -> bool:
    """A product of powers and roots cannot."""
    return any(each.parts and each.operation not in HARMLESS for each in node.walk())


def evaluate_with_care(node: Node, numbers: Numbers, slip: Any = None) -> Any:
    """As `evaluate`. With a `slip`, a value that was worked again is out by as much as it is in doubt."""
    plain = evaluate(node, numbers)
    if isinstance(plain, Power):
        return plain
    shaken = evaluate(node, numbers, PROBE)
    shift, lost = np.abs(shaken - plain), np.isnan(plain)
    doubtful = (shift > SHAKEN * np.abs(plain)) | (np.isfinite(plain) != np.isfinite(shaken))
    if lost.any():
        for number in numbers.values():
            doubtful = doubtful | (lost & (number == 0))
    rough = plain if slip is None else evaluate(node, numbers, slip)
    if not doubtful.any():
        return rough
    cases = {name: np.broadcast_to(number, doubtful.shape)[doubtful] for name, number in numbers.items()}
    plain, shift = np.asarray(plain)[doubtful], np.asarray(shift)[doubtful]
    better = np.full((2, len(plain)), np.nan)
    (worth,) = np.nonzero(~_is_past_help(node, cases, shift))
    for first in range(0, len(worth), AT_ONCE):
        some = worth[first : first + AT_ONCE]
        better[:, some] = _worked_again(node, _only(cases, some), plain[some], shift[some])
    value, doubt = np.full(doubtful.shape, np.nan), np.zeros(doubtful.shape)
    value[doubtful], doubt[doubtful] = better
    return np.where(np.isnan(value), rough, value if slip is None else value + np.sign(slip) * doubt)


def _only(cases: Numbers, some: Any) -> Numbers:
    return {name: numbers[some] for name, numbers in cases.items()}


def _directions(place: int) -> Array:
    """How one variable moves to each of the four points. No two move alike, so that a/b has no limit at 0/0."""
    one, other = np.sqrt(place + 2) % 1 + 0.3 * place + 0.5, (-1) ** place * (np.cbrt(place + 2) + 1)
    return np.array([[one], [-one], [other], [-other]])


def _is_past_help(node: Node, cases: Numbers, shift: Array) -> Array:
    """Where the inputs' own rounding counts for as much as that of the sums, as in a − b; or leaves no value at all."""
    moved = {name: own * (1 + PROBE * _directions(place)) for place, (name, own) in enumerate(cases.items())}
    values = np.broadcast_to(evaluate(node, moved), (4, len(shift)))
    is_alone = np.isnan(values).all(axis=0) & np.isfinite(shift)
    return is_alone | (np.fmax(*np.abs(values[::2] - values[1::2])) > FAR_LESS * shift)


def _worked_again(node: Node, cases: Numbers, plain: Array, shift: Array) -> tuple[Array, Array]:
    """The value of each case, or NaN if it is no better than the `plain` one; and how far it is in doubt."""
    has_none = ~np.isfinite(plain)
    mean, spread, size = _around(node, cases, NEAREST, has_none)
    is_better = spread <= FAR_LESS * np.where(np.isfinite(shift), shift, 0) * NEAREST / PROBE
    vanishes = has_none & np.isfinite(spread)
    spread[has_none & (size == 0)] = np.inf  # it may be that all has cancelled, even so
    for share in FURTHER:
        (unsettled,) = np.nonzero((spread > SETTLED * np.abs(mean)) & ~is_better | has_none & (size == 0))
        if not len(unsettled):
            break
        further = _around(node, _only(cases, unsettled), share, has_none[unsettled])
        vanishes[unsettled] &= size[unsettled] <= FAR_LESS * further.size
        # Further off, a narrow peak would be missed: the two must be of the same thing.
        is_other = FAR_LESS * np.abs(further.mean - mean[unsettled]) > spread[unsettled]
        taken = (further.spread < spread[unsettled]) & ~is_other
        mean[unsettled[taken]], spread[unsettled[taken]] = further.mean[taken], further.spread[taken]
    agreed = spread < AGREED * np.abs(mean)
    is_zero = vanishes | (is_better & (plain == 0) & (FAR_LESS * np.abs(mean) <= spread))
    return np.select([agreed, is_zero, is_better], [mean, 0, mean], np.nan), np.where(spread < np.inf, spread, 0)


def _around(node: Node, cases: Numbers, share: float, has_none: Array) -> _Around:
    """For a limit, zeros are moved too; and at the edge of a formula, the points on one side are enough."""
    moved = {
        name: pairs.exact_sum(own, np.where((own == 0) & has_none, 1, own) * share * _directions(place))
        for place, (name, own) in enumerate(cases.items())
    }
    values = _in_pairs(node, moved).high
    has_value = np.isfinite(values)
    values = np.where(has_value, values, np.nan)
    least, most = np.fmin.reduce(values), np.fmax.reduce(values)
    mean = least + np.nansum(values - least, axis=0) / has_value.sum(axis=0)
    are_enough = has_value.all(axis=0) | (has_none & (has_value.sum(axis=0) > 1))
    return _Around(mean, np.where(are_enough, most - least, np.inf), np.fmax(-least, most))


def _in_pairs(node: Node, numbers: Mapping[str, Pair], depth: int = 0) -> Pair:
    if node.kind == "name" and node.text in numbers:
        return numbers[node.text]
    if not node.parts:
        return Pair(evaluate(node, {}))
    parts = [_in_pairs(part, numbers, depth + 1) for part in node.parts]
    if node.operation in CANCELLING:
        high, low = parts[0]
        parts[0] = Pair(high, low + high * slip_at(depth, PAIRS_SLIP) * _directions(0))
    if node.table:
        return pairs.roughly(node.table, *parts)
    if node.operation in pairs.OPERATIONS:
        return pairs.OPERATIONS[node.operation](*parts)
    return Pair(OPERATIONS[node.operation](parts[0].high))  # a rounding to a whole number
