"""How far a reader's slips move the answer, all along the curves of a family chart.

There are three, and they add in squares. Where a curve rises m mm towards the answer for each mm of the scale that is
entered, a slip in entering is worth m slips, one across the curve √(1 + m²), and one in reading out 1.
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from nomograms.charts.reading_error import SLIP, stated
from nomograms.formulas.units import Array
from nomograms.kinds.family.branches import Branch
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.frame import Frame

STRIDE = 1.0  # mm between samples along a curve, at the most
BETWEEN_PIECES = 4 * SLIP  # mm of level run, across which no slip reaches from one piece to the next


def reading_error(chart: FamilyChart, frame: Frame, drawn: Sequence[Branch]) -> str:
    """The footer's sentence, for the axis that the first example asks for, or else for y."""
    asks_for_x = bool(chart.examples) and chart.examples[0].asked == frame.x.name
    axis, length = (frame.x, frame.size.real) if asks_for_x else (frame.y, frame.size.imag)
    own = [branch for branch in drawn if not chart.families[branch.family].is_added]
    pieces = [piece for branch in own or drawn for piece in branch.pieces]
    strokes = [piece.points for piece in [piece for piece in pieces if piece.valid] or pieces]
    counts = np.array([len(stroke) for stroke in strokes])
    points = np.fromiter(chain.from_iterable(strokes), complex, counts.sum()) - frame.low
    entered, answer = (points.imag, points.real) if asks_for_x else (points.real, points.imag)
    places, errors = _along(entered, answer, counts)
    return stated(axis, places / length, errors / length, chart.system)


def _along(entered: Array, answer: Array, counts: NDArray[np.intp]) -> tuple[Array, Array]:
    """In mm: the answer at evenly spaced points of some pieces of curve, of so many points each; and its error.

    The slope is the mean over a slip each way. The top of a hump, where the slope itself has no bound, is read badly
    but not endlessly so.
    """
    lasts = counts.cumsum() - 1
    firsts = lasts + 1 - counts
    steps = np.zeros((3, len(entered)))
    steps[0, 1:], steps[1, 1:] = entered[1:] - entered[:-1], answer[1:] - answer[:-1]
    steps[0, firsts], steps[1, firsts] = BETWEEN_PIECES, 0
    steps[2] = np.hypot(steps[0], steps[1])
    run, rise, arc = np.abs(steps).cumsum(axis=1)
    lengths = arc[lasts] - arc[firsts]
    strides = 1 + (lengths / STRIDE).astype(int)
    each = strides + 1  # stations
    within = np.arange(each.sum()) - (each.cumsum() - each).repeat(each)
    stations = arc[firsts].repeat(each) + within * (lengths / strides).repeat(each)
    here = np.interp(stations, arc, run)
    before, after = here - SLIP, here + SLIP
    risen = np.interp(after, run, rise) - np.interp(before, run, rise)
    across = np.minimum(after, run[lasts].repeat(each)) - np.maximum(before, run[firsts].repeat(each))
    slope = risen / np.maximum(across, SLIP)
    return np.interp(stations, arc, answer), SLIP * np.sqrt(2 * (1 + slope**2))
