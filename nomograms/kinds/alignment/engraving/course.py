"""A stem as it runs over the paper, measured in millimetres from its lesser end."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.geometry import Points, off_line
from nomograms.formulas.units import Array

Valid = Callable[[Array], NDArray[np.bool_]]  # from shares, to where the formula holds

FIRST_SAMPLES, MOST_ROUNDS = 129, 12
SAMPLES_AT_A_LIMIT = 65  # between the two points where a stem changes its dash
# In mm.
LONGEST_CHORD = 0.5
SHORTEST_CHORD = 1e-6  # that still has a direction
STRAY = 0.004  # of a drawn line from the points that it leaves out
LEVEL = 1e-6  # the sine of a slope, below which a stem is taken to go up towards the right


class Course:
    """Points along a stem, so near together that anything may be interpolated between them."""

    def __init__(self, path: Callable[[Array], Points], ends: tuple[float, float], valid: Valid) -> None:
        self.path, self._valid = path, valid
        self.shares, self.points = _sampled(path, ends)
        chords = self.points[1:] - self.points[:-1]
        lengths = np.abs(chords)
        self.places = np.concatenate([[0], lengths.cumsum()])
        self.length = float(self.places[-1])
        has_direction = lengths > SHORTEST_CHORD
        self._middles = ((self.places[:-1] + self.places[1:]) / 2)[has_direction]
        self._directions = chords[has_direction] / lengths[has_direction]
        self._corners = np.array(_corners(self.points))
        self.outline: list[complex] = self.points[self._corners].tolist()
        (middle,) = self.tangents(np.array([self.length / 2]))
        rises = middle.imag > 0 if abs(middle.imag) > LEVEL else middle.real > 0
        self._rightwards = -1j if rises else 1j

    def place_of(self, shares: Array) -> Array:
        return np.interp(shares, self.shares, self.places)

    def point_at(self, places: Array) -> Points:
        """Beyond its ends, the stem is taken to run straight on."""
        beyond = places - np.clip(places, 0, self.length)
        return np.interp(places, self.places, self.points) + beyond * self.tangents(places)

    def tangents(self, places: Array) -> Points:
        directions = np.interp(places, self._middles, self._directions)
        return np.asarray(directions / np.abs(directions), complex)

    def normals(self, places: Array, side: int) -> Points:
        """Towards the left (-1) or the right (1) of someone who goes up the stem at its middle."""
        return self.tangents(places) * (self._rightwards * side)

    def beside(self, side: int, distances: Sequence[float]) -> list[list[complex]]:
        """Lines that leave one end, keep so many mm from the stem, and return to the other end."""
        outline = self.outline
        corners = list(zip(outline, self.normals(self.places[self._corners], side).tolist(), strict=True))
        return [[outline[0], *[point + far * out for point, out in corners], outline[-1]] for far in distances]

    @cached_property
    def _within(self) -> NDArray[np.bool_]:
        return np.full(self.shares.shape, self._valid(self.shares))

    def holds_at(self, shares: Array) -> NDArray[np.bool_]:
        """Whether the formula does."""
        return np.full(shares.shape, self._within.all() or self._valid(shares))

    def pieces(self) -> list[tuple[list[complex], bool]]:
        """The outline, cut where the formula's range begins or ends. With each piece, whether it is within that."""
        within, valid = self._within, self._valid
        if within.all():
            return [(self.outline, True)]
        changes = np.nonzero(within[1:] != within[:-1])[0]
        cuts = [self.shares[0], *(_limit(valid, *self.shares[at : at + 2]) for at in changes), self.shares[-1]]
        corners, pieces = self.shares[self._corners], []
        for (start, end), holds in zip(pairwise(cuts), within[[0, *(changes + 1)]].tolist(), strict=True):
            points = self.path(np.array([start, *corners[(corners > start) & (corners < end)], end]))
            if np.abs(np.diff(points)).sum() > STRAY:
                pieces.append((points.tolist(), holds))
        return pieces


def _sampled(path: Callable[[Array], Points], ends: tuple[float, float]) -> tuple[Array, Points]:
    """Evenly by share at first, and then more finely wherever that leaves a long chord."""
    shares = np.linspace(*ends, FIRST_SAMPLES)
    points = path(shares)
    for _ in range(MOST_ROUNDS):
        parts = np.abs(points[1:] - points[:-1]) / LONGEST_CHORD
        if parts.max() <= 1:
            break
        counted = np.concatenate([[0], np.maximum(np.ceil(parts), 1).cumsum()])
        shares = np.interp(np.arange(counted[-1] + 1), counted, shares)
        points = path(shares)
    return shares, points


def _corners(points: Points) -> list[int]:
    """The indices of the few points that a line needs to pass through (Douglas and Peucker, 1973)."""
    kept, spans = [0], [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        strays = off_line(points[first : last + 1], points[first], points[last])
        if strays.max() > STRAY:
            farthest = first + int(strays.argmax())
            spans += [(farthest, last), (first, farthest)]
        else:
            kept.append(last)
    return kept


def _limit(valid: Valid, before: float, after: float) -> float:
    shares = np.linspace(before, after, SAMPLES_AT_A_LIMIT)
    within = valid(shares)
    change = int(np.argmax(within != within[0]))
    return float(shares[change - 1] if within[0] and change else shares[change])
