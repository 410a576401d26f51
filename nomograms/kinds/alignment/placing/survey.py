"""A form, sampled once, so that many trial placings can be judged quickly."""

from typing import NamedTuple

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Role
from nomograms.kinds.alignment.solutions import Solver

CROSSING = 0.2  # the share of a scale that lies beyond another, from which it counts as crossing it
OUTLINE = 13  # points; an odd number
ALONG = np.linspace(0, 1, OUTLINE)
AROUND = np.column_stack([np.cos(2 * np.pi * ALONG), np.sin(2 * np.pi * ALONG)])


class Survey(NamedTuple):
    """A laying's plane is set up from that of its line of entry. The first is from an upright line of unit length."""

    outlines: Array  # a row for each point of each station, and three columns for each laying, of which it fills one's
    setups: list[Array]  # by laying: in that earlier plane, the four points that `_setup` tells of


def survey(form: Form, solver: Solver) -> Survey:
    outlines = [_outline(form, index, solver) for index in range(len(form.stations))]
    table = np.zeros((OUTLINE, len(outlines), len(form.layings), 3))
    for index, station in enumerate(form.stations):
        table[:, index, station.plane] = outlines[index].T
    setups = [_setup(form, index, outlines) for index in range(len(form.layings))]
    return Survey(table.reshape(OUTLINE * len(outlines), -1), setups)


def _setup(form: Form, index: int, outlines: list[Array]) -> Array:
    """Points of a laying's line of entry, in rows. The first and the third are its (1, 0, 0) and (0, 0, 1).

    The second, added to the centre of the opposite station, makes (0, 1, 0); and the fourth, the middle of the third.
    """
    _, opposite, third, hinge = form.layings[index]
    if hinge is None:
        along = outlines[0][2] / outlines[0][0]
        low, high = along.min(), along.max()
        hinge = np.array([[1, 0], [-(low + high) / 2 / (high - low), 1 / (high - low)], [0, 0]])
    centre = (outlines[opposite].max(axis=1) + outlines[opposite].min(axis=1)) / 2
    middle = outlines[third].mean(axis=1) if form.stations[third].role is Role.GRID else _middle_of(outlines[third])
    rest = middle * centre[1] / middle[1] - centre
    return np.asarray(np.array([[1, 0], -centre[::2], [0, 1], rest[::2]]) @ hinge.T)


def _middle_of(outline: Array) -> Array:
    """Of a scale that crosses another, whose middle may lie on that, the end that is further from it."""
    least, most = outline[0].min(), outline[0].max()
    if least < -CROSSING * most and most > -CROSSING * least:
        return outline[:, np.abs(outline[0]).argmax()]
    return np.sort(outline, axis=1)[:, OUTLINE // 2]


def _outline(form: Form, index: int, solver: Solver) -> Array:
    """Along a station in order; for a grid, around it."""
    station = form.stations[index]
    if station.role is Role.SCALE:
        (name,) = station.names
        return station.locus({name: np.interp(ALONG, (0, 1), solver.reach[name])})
    points = form.kept_locus(index, "everywhere", lambda: solver.everywhere)
    points = points.compress(np.isfinite(points).all(axis=0), axis=1)
    if station.role is Role.GRID:
        flat = (points[::2] - points[::2].mean(axis=1, keepdims=True)) / points[::2].std(axis=1, keepdims=True)
        return points[:, (AROUND @ flat).argmax(axis=1)]
    lowest, highest = points[:, points[2].argmin(), None], points[:, points[2].argmax(), None]
    return np.asarray(lowest + (highest - lowest) * ALONG)
