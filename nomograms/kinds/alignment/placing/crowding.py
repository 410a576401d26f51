"""By how much, and along how much of their length, stations stand too near to others."""

import numpy as np

from nomograms.drawing.geometry import TINY
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Role
from nomograms.kinds.alignment.placing.planes import Room, Trials
from nomograms.kinds.alignment.placing.survey import OUTLINE
from nomograms.kinds.alignment.placing.vectors import dot, squared_lengths

CLOSE = 11.0  # mm; scales that close in may come so near, if their numbers allow
AS_THEY_COUNT = np.array([1, 0.2])[:, None, None]  # a gap sideways, and one upwards
GRID_BY_A_SCALE = 0.1  # how much it matters that a grid comes near one, whose numbers can face away
CHORDS_OF_A_CURVE = 4


class Crowding:
    """Each station is taken as a few chords, and the points of each other's outline are measured from those."""

    def __init__(self, form: Form, room: Room) -> None:
        breadths = np.minimum(room.breadths, np.maximum(room.needs, CLOSE))
        weights = np.array([GRID_BY_A_SCALE if each.role is Role.GRID else 1 for each in form.stations])
        self._needed = (breadths[:, None] + breadths) / 2
        self._weights = weights[:, None] * weights / (2 * OUTLINE)
        self._near = np.where(np.eye(len(weights)), -np.inf, self._needed)[:, :, None]  # none is near itself
        chords = 1 if all(each.straight for each in form.stations) else CHORDS_OF_A_CURVE
        corners = np.arange(chords + 1) * (OUTLINE - 1) // chords
        # By chord and station. Where others are curved, a straight one has the same chord over again.
        is_straight = np.array([each.straight for each in form.stations])
        self._starts = np.where(is_straight, 0, corners[:-1, None])
        self._ends = np.where(is_straight, OUTLINE - 1, corners[1:, None])

    def of(self, trials: Trials) -> Array | int:
        # Only those pairs are measured that come near enough from left to right.
        near = trials.lows[0] - trials.highs[0][:, None] < self._near
        one, other, trial = np.nonzero(near & near.swapaxes(0, 1))
        if not len(trial):
            return 0
        stations, count = trials.lows.shape[1:]
        points = trials.outlines.reshape(2, OUTLINE, -1) * AS_THEY_COUNT
        starts, ends = (
            points.reshape(2, -1).take((corners.take(one, axis=1) * stations + one) * count + trial, axis=1)[:, :, None]
            for corners in (self._starts, self._ends)
        )
        steps, offsets = ends - starts, points.take(other * count + trial, axis=2)[:, None] - starts
        shares = dot(offsets, steps / (squared_lengths(steps) + TINY))
        offsets -= np.minimum(np.maximum(shares, 0), 1) * steps
        gaps = np.sqrt(squared_lengths(offsets).min(axis=0))
        wants = np.square(np.maximum(1 - gaps / self._needed[one, other], 0)).sum(axis=0)
        return np.asarray(np.bincount(trial, self._weights[one, other] * wants, count), float)
