"""The functions that are fitted: cubic splines of one coordinate, and Chebyshev surfaces of two."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from numpy.typing import NDArray

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.solutions import Shares
from nomograms.records import record

Coordinate = Callable[[Shares], Array]  # one number for each solution
Located = tuple[NDArray[np.intp], Array]  # the span of each solution, and the share of the way across it

DEGREE = 3
EVEN_KNOTS = 0.35  # the weight of even spacing, against that of spacing by the crowding of solutions
WORTH_SPLITTING = 1.5  # times the typical misfit
FEWEST_IN_A_SPAN = 8  # solutions
PARTS_OF_A_SPAN = 3  # in each of which the misfits are averaged, to see whether they follow the coordinate
NODES = np.linspace(0, 1, DEGREE + 1)  # across a span; they fix a cubic
TO_POWERS = np.linalg.inv(np.vander(NODES))


class Series(Protocol):
    def columns(self, shares: Shares) -> Array:
        """The value of each basis function, in a row for each solution."""

    def function(self, weights: Array) -> Coordinate: ...

    def refined(self, shares: Shares, misfits: Array) -> "Series":
        """More supple where the misfits are great."""

    def could_take_up(self, shares: Shares, misfits: Array) -> float:
        """Roughly the share of the squares of the misfits that it could remove, if it were more supple."""
        return 0


@record(eq=False)
class Spline(Series):
    """B-splines in the arc cosine of a coordinate, which makes a square root at either end smooth."""

    coordinate: Coordinate
    low: float
    high: float
    knots: Array  # from 0 to 1
    fitted_at: Shares  # the solutions that it is made for; what it has at those is worked out only once
    warped: Array  # at each of those, from 0 to 1
    located: Located
    ranks: Array  # of each, as a share of their number, less the mean

    @classmethod
    def over(cls, coordinate: Coordinate, shares: Shares, spans: int) -> "Spline":
        values = coordinate(shares)
        order, ranks = values.argsort(), np.empty(len(values))
        rising = values[order]
        ranks[order] = rising.searchsorted(rising) / len(values)
        low, high = float(rising[0]), float(rising[-1])
        warped, even = _warped(values, low, high), np.arange(spans + 1) / spans
        distinct = warped[order][np.append(True, np.diff(warped[order]) > 0)]
        crowded = np.interp(even * (len(distinct) - 1), np.arange(len(distinct)), distinct)
        knots = EVEN_KNOTS * even + (1 - EVEN_KNOTS) * crowded
        return cls(coordinate, low, high, knots, shares, warped, _among(knots, warped), ranks - ranks.mean())

    def _located(self, shares: Shares) -> Located:
        if shares is self.fitted_at:
            return self.located
        return _among(self.knots, _warped(self.coordinate(shares), self.low, self.high))

    @cached_property
    def _cubics(self) -> Array:
        """The four B-splines that are not zero in each span, by de Boor's (1972) rule: by power, spline and span."""
        count, knots = len(self.knots) - 1, np.concatenate([np.zeros(DEGREE), self.knots, np.ones(DEGREE)])
        places = self.knots[:-1] + NODES[:, None] * np.diff(self.knots)
        around = knots[np.arange(1, 2 * DEGREE + 1)[:, None, None] + np.arange(count)]  # each span, on both sides
        pieces = np.ones((1, *places.shape))
        for degree in range(1, DEGREE + 1):
            left, right = around[DEGREE - degree : DEGREE], around[DEGREE : DEGREE + degree]
            rising, raised = pieces * (places - left) / (right - left), np.zeros((degree + 1, *places.shape))
            raised[1:] = rising
            raised[:-1] += pieces - rising
            pieces = raised
        return np.asarray(TO_POWERS @ pieces).swapaxes(0, 1)

    def columns(self, shares: Shares) -> Array:
        return self._own_columns if shares is self.fitted_at else self._columns(*self._located(shares))

    @cached_property
    def _own_columns(self) -> Array:
        return self._columns(*self.located)

    @cached_property
    def trend(self) -> Array:
        """How each basis function goes with the rank of its coordinate. A fit must have a trend, or all is zero."""
        return np.asarray(self.ranks @ self._own_columns / len(self.ranks))

    def _columns(self, span: NDArray[np.intp], across: Array) -> Array:
        columns = np.zeros((len(self.knots) + DEGREE - 1, len(span)))
        places = span * len(span) + np.arange((DEGREE + 1) * len(span)).reshape(DEGREE + 1, -1)
        columns.ravel()[places] = _cubic(self._cubics, span, across)
        return columns.T

    @cached_property
    def _lean(self) -> "Spline":
        """Without the columns, which are large."""
        return replace(self)

    def function(self, weights: Array) -> Coordinate:
        of_spans = np.arange(DEGREE + 1)[:, None] + np.arange(len(self.knots) - 1)
        cubics = (self._cubics * weights[of_spans]).sum(axis=1)
        lean = self._lean
        return lambda shares: _cubic(cubics, *lean._located(shares))

    def refined(self, shares: Shares, misfits: Array) -> "Spline":
        span, _ = self._located(shares)
        counts = np.bincount(span, minlength=len(self.knots) - 1)
        squares = np.bincount(span, misfits**2, minlength=len(counts)) / np.maximum(counts, 1)
        split = (squares > WORTH_SPLITTING**2 * np.mean(misfits**2)) & (counts >= FEWEST_IN_A_SPAN)
        middles = (self.knots[1:] + self.knots[:-1]) / 2
        knots = np.sort(np.append(self.knots, middles[split]))
        return replace(self, knots=knots, located=_among(knots, self.warped)) if split.any() else self

    def could_take_up(self, shares: Shares, misfits: Array) -> float:
        span, across = self._located(shares)
        part = span * PARTS_OF_A_SPAN + np.minimum(across * PARTS_OF_A_SPAN, PARTS_OF_A_SPAN - 1).astype(np.intp)
        return float((np.bincount(part, misfits) ** 2 / np.maximum(np.bincount(part), 1)).sum() / (misfits @ misfits))


def _among(knots: Array, warped: Array) -> Located:
    places = np.interp(warped, knots, np.arange(len(knots), dtype=float))
    span = np.fmin(places, len(knots) - 2).astype(np.intp)
    return span, places - span


def _warped(values: Array, low: float, high: float) -> Array:
    return np.arccos(np.minimum(np.maximum(1 - 2 * (values - low) / (high - low), -1), 1)) / np.pi


def _cubic(cubics: Array, span: NDArray[np.intp], across: Array) -> Array:
    a, b, c, d = cubics.take(span, axis=-1)
    return np.asarray(((a * across + b) * across + c) * across + d)


@record(eq=False)
class Surface(Series):
    """Products of Chebyshev polynomials in the shares of two variables, up to a total degree."""

    names: Sequence[str]
    ends: Sequence[tuple[float, float]]
    degree: int

    @classmethod
    def over(cls, names: Sequence[str], shares: Shares, degree: int) -> "Surface":
        return cls(names, [(float(shares[name].min()), float(shares[name].max())) for name in names], degree)

    def _polynomials(self, shares: Shares) -> list[Array]:
        """For each of the two variables, a row for each degree."""
        return [
            chebvander(2 * (shares[name] - low) / (high - low) - 1, self.degree).T
            for name, (low, high) in zip(self.names, self.ends, strict=True)
        ]

    @cached_property
    def _degrees(self) -> tuple[NDArray[np.intp], ...]:
        """Of each product, in the first variable and in the second."""
        degrees = np.arange(self.degree + 1)
        return np.nonzero(degrees[:, None] + degrees <= self.degree)

    def columns(self, shares: Shares) -> Array:
        (first, second), (of_first, of_second) = self._polynomials(shares), self._degrees
        return np.asarray(first[of_first] * second[of_second]).T

    def function(self, weights: Array) -> Coordinate:
        table = np.zeros((self.degree + 1, self.degree + 1))
        table[self._degrees] = weights

        def value(shares: Shares) -> Array:
            first, second = self._polynomials(shares)
            return np.asarray((first * (table @ second)).sum(axis=0))

        return value

    def refined(self, shares: Shares, misfits: Array) -> "Surface":
        return self


@record(eq=False)
class Polynomial(Series):
    """Chebyshev polynomials in the share of one variable. If `pinned`, each is nothing at both ends."""

    name: str
    ends: tuple[float, float]
    degree: int
    pinned: bool

    def columns(self, shares: Shares) -> Array:
        centred = np.interp(shares[self.name], self.ends, (-1, 1))
        if self.pinned:
            return (1 - centred**2)[:, None] * chebvander(centred, self.degree - 2)
        return chebvander(centred, self.degree)

    def function(self, weights: Array) -> Coordinate:
        return lambda shares: self.columns(shares) @ weights

    def refined(self, shares: Shares, misfits: Array) -> "Polynomial":
        return self
