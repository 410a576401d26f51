"""From a row of genes to the projective map that takes each laying's plane to the sheet.

Any projective map keeps a nomogram true, so long as two layings agree on the turning line that they share. The genes
are a key for each station, whose order and spacing give the columns that the stations stand in; a lift for each laying;
and a slant and a taper of the whole. With neither of the last two, straight scales that can be upright are.

Many trials are made at once. They lie along the last axis of each array, where numpy is quickest.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form
from nomograms.kinds.alignment.placing.survey import OUTLINE, Survey

LEAST_SPREAD = 1e-3  # of the keys
MOST_TAPER = 1.96  # at 2 the top or the bottom would be infinitely wide


class Room(NamedTuple):
    """In mm. The lists are by station."""

    size: complex
    needs: Sequence[float]  # the breadth that each takes, with its numbers
    breadths: Sequence[float]  # that each is given
    margins: Sequence[float]  # that each needs beyond it, if it is the outermost
    outermost: Sequence[int] = ()  # those that must be, for a net or other scales stand beyond them


class Trials(NamedTuple):
    """Some placings of one form."""

    planes: Array  # by row of the matrix (x, y and weight), laying, column and trial
    outlines: Array  # by x and y, point, station and trial
    lows: Array  # of the outlines: by x and y, station and trial
    highs: Array
    weights: Array  # of their points; those of a station change sign if it passes through infinity

    @classmethod
    def of(cls, planes: Array, sampled: Survey) -> "Trials":
        count = planes.shape[-1]
        points = (sampled.outlines @ planes.reshape(3, -1, count)).reshape(3, OUTLINE, -1, count)
        outlines = points[:2] / points[2]
        return cls(planes, outlines, outlines.min(axis=1), outlines.max(axis=1), points[2])

    def box(self, corner: Array | float, size: Array | float) -> None:
        """Stretches each to fill a box, whose `corner` and `size` have a row for x and one for y."""
        low = self.lows.min(axis=1, keepdims=True)
        stretch = size / (self.highs.max(axis=1, keepdims=True) - low)
        shift = corner - stretch * low
        for points in (self.lows[:, None], self.highs[:, None], self.outlines):
            points *= stretch[:, None]
            points += shift[:, None]
        self.planes[:2] = stretch[:, None] * self.planes[:2] + shift[:, None] * self.planes[2]


def gene_count(form: Form) -> int:
    return len(form.stations) + len(form.layings) + 2


def alone(planes: Array) -> Array:
    """The matrices of one placing, by laying, as those of a single trial."""
    return planes.swapaxes(0, 1)[..., None]


def trials_for(form: Form, sampled: Survey, genes: Array, room: Room) -> Trials:
    """One for each row of `genes`, in mm from the corner of the room."""
    genes, stations, margins = genes.T, len(form.stations), np.array(room.margins)
    trials = Trials.of(_upright(form, sampled, _columns(genes[:stations], room), genes[stations:-2]), sampled)
    if genes[-2:].any():
        trials.box(-0.5, 1)
        x, y, weights = trials.planes
        x += genes[-2] * y
        weights += MOST_TAPER * np.tanh(genes[-1]) * y
        trials = Trials.of(trials.planes, sampled)
    corner, size = np.zeros((2, 2, 1, genes.shape[1]))
    corner[0] = left = margins[trials.lows[0].argmin(axis=0)]
    size[0], size[1] = room.size.real - margins[trials.highs[0].argmax(axis=0)] - left, room.size.imag
    trials.box(corner, size)
    return trials


def _columns(keys: Array, room: Room) -> Array:
    """From 0 to 1. Each station has the breadth that it needs, and the rest is dealt out as the keys are spaced."""
    order, trials = keys.argsort(axis=0), np.arange(keys.shape[1])
    halves, margins, rising = np.array(room.breadths)[order] / 2, np.array(room.margins), keys[order, trials]
    gaps, spreads = halves[1:] + halves[:-1], rising[1:] - rising[:-1] + LEAST_SPREAD
    spare = np.maximum(room.size.real - margins[order[0]] - margins[order[-1]] - gaps.sum(axis=0), 0)
    ends = (gaps + spreads * (spare / spreads.sum(axis=0))).cumsum(axis=0)
    columns = np.zeros(keys.shape)
    columns[order[1:], trials] = ends / ends[-1]
    return columns


def _upright(form: Form, sampled: Survey, columns: Array, lifts: Array) -> Array:
    """The columns of a plane's matrix are where (1, 0, 0), (0, 1, 0) and (0, 0, 1) go.

    The line of entry fixes the first and last. The second stands the opposite station in its column at its lift, and
    has the weight that brings the third station to its column.
    """
    planes, first = np.empty((3, len(form.layings), 3, columns.shape[1])), np.zeros((3, 3, columns.shape[1]))
    first[0, 0], first[1, 1], first[2, 0] = columns[0], 1, 1
    for index, (laying, setup) in enumerate(zip(form.layings, sampled.setups, strict=True)):
        points = setup @ (planes[:, form.stations[laying.entry].plane] if index else first)
        opposite, third = columns[laying.opposite], columns[laying.third]
        weight = (third * points[2, 3] - points[0, 3]) / (opposite - third)
        points[:, 1] += weight * opposite, weight * lifts[index], weight
        planes[:, index] = points[:, :3]
    return planes
