"""A form, sampled once, so that many trial placings can be judged quickly."""

from typing import NamedTuple

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Role, Station
from nomograms.kinds.alignment.solutions import Shares, Solver, joined, picked

NUDGE = 2e-3  # as a share
CROSSING = 0.2  # the share of a scale that lies beyond another, from which it counts as crossing it
OUTLINE = 13  # points; an odd number


class Survey(NamedTuple):
    """By station, each in the homogeneous coordinates of its own plane."""

    planes: list[int]  # the layings whose planes those are
    outlines: Array  # along it in order; for a grid, around it
    centres: Array  # of the boxes that hold the outlines
    middles: Array  # one point of each
    problems: Shares  # those at which every station has a point
    at_problems: Array
    nudged: dict[str, Array]  # by variable: its station at the problems, a nudge less, as it is, and a nudge more


def survey(form: Form, solver: Solver, problems: Shares, answer: str) -> Survey:
    at_problems = np.array([station.locus(problems) for station in form.stations])
    defined = np.isfinite(at_problems).all(axis=(0, 1))
    problems, outlines = (
        picked(problems, defined),
        np.array([_outline(form, n, solver) for n in range(len(form.stations))]),
    )
    middles, nudged = [], {}
    for station, outline in zip(form.stations, outlines, strict=True):
        middles.append(outline.mean(axis=1) if station.role is Role.GRID else _middle_of(outline))
        for name in station.names:
            if station.role is Role.GRID or name == answer or (station.role is Role.NET and name == station.names[0]):
                nudged[name] = _nudged(station, name, problems, solver)
    planes, centres = [each.plane for each in form.stations], (outlines.max(axis=2) + outlines.min(axis=2)) / 2
    return Survey(planes, outlines, centres, np.array(middles), problems, at_problems.compress(defined, 2), nudged)


def _middle_of(outline: Array) -> Array:
    """Of a scale that crosses another, whose middle may lie on that, the end that is further from it."""
    if outline[0].min() < -CROSSING * outline[0].max() and outline[0].max() > -CROSSING * outline[0].min():
        return outline[:, np.abs(outline[0]).argmax()]
    return np.sort(outline, axis=1)[:, OUTLINE // 2]


def _nudged(station: Station, name: str, problems: Shares, solver: Solver) -> Array:
    low, high = solver.reach[name]
    within = np.clip(problems[name], low + NUDGE, high - NUDGE)
    thrice = joined(problems | {name: within + step} for step in (-NUDGE, 0, NUDGE))
    return station.locus(thrice).reshape(3, 3, -1).swapaxes(0, 1).copy()


def _outline(form: Form, index: int, solver: Solver) -> Array:
    station = form.stations[index]
    if station.role is Role.SCALE:
        (name,) = station.names
        return form.kept_locus(index, "outline", lambda: {name: np.linspace(*solver.reach[name], OUTLINE)})
    points = form.kept_locus(index, "everywhere", lambda: solver.everywhere)
    points = points[:, np.isfinite(points).all(axis=0)]
    if station.role is Role.GRID:
        flat = (points[::2] - points[::2].mean(axis=1, keepdims=True)) / points[::2].std(axis=1, keepdims=True)
        angles = np.linspace(0, 2 * np.pi, OUTLINE)
        return points[:, (np.column_stack([np.cos(angles), np.sin(angles)]) @ flat).argmax(axis=1)]
    return np.linspace(points[:, points[2].argmin()], points[:, points[2].argmax()], OUTLINE, axis=1)
