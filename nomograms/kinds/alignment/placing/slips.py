"""What slips of the straightedge are worth in the answer, however a form is placed.

Each of the three points of a laying slips across the straightedge, and the slips add in squares. All but their size is
the same in every placing, and is worked out once, in homogeneous coordinates. There the edge is the cross product n of
two points, and the third is a·P₁ + b·P₂. If a point is moved by D, the edge misses the third by n·D times its a or b.
A millimetre across the edge at a point of weight w is a miss of w·|N|, where N is the normal of the edge on the sheet.
"""

from typing import NamedTuple

import numpy as np

from nomograms.charts.reading_error import SLIP
from nomograms.drawing.geometry import TINY
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Role, Station
from nomograms.kinds.alignment.placing.planes import Room, alone
from nomograms.kinds.alignment.placing.vectors import areas, cross, dot, outer_squares, squared_lengths
from nomograms.kinds.alignment.solutions import Shares, Solver, joined

NUDGE = 2e-3  # as a share
LEAST_SINE = 0.1  # curves that touch are read at their touching, and no worse
UP = np.array([[0.0], [0], [1]])  # the way along a turning line, or the edge of a net, in its own plane


class Maps(NamedTuple):
    """What some trials do to points and lines. The last three axes are for laying, coordinate and trial."""

    weights: Array
    normals: Array  # give a line's normal times the determinant: by x and y, whose sign is of no account
    determinants: Array  # by laying and trial

    @classmethod
    def of(cls, planes: Array) -> "Maps":
        normals = cross(planes[1::-1], planes[2:], axis=2)
        return cls(planes[2], normals, (planes[0] * normals[0]).sum(axis=1))


class _Course(NamedTuple):
    """A station at each problem, and its first two derivatives by the share of one variable."""

    points: Array
    rates: Array
    bends: Array


class Slips:
    def __init__(self, form: Form, solver: Solver, problems: Shares, answer: str) -> None:
        """Problems are left out at which some station has no point."""
        self.form, self.answer = form, answer
        target, points = form.station_of(answer), form.loci(problems)
        courses = {
            name: _course(station, name, problems, solver)
            for station in form.stations
            for name in station.names
            if name == answer or station.role is Role.GRID or (station.role is Role.NET and name == station.names[0])
        }
        grids = {index: [courses[name] for name in form.stations[index].names] for index in form.having(Role.GRID)}
        # The way in which a point may be amiss, for each station that is not simply read from a scale.
        ways = {index: UP for index, each in enumerate(form.stations) if each.role in (Role.TURNING, Role.NET)}
        ways |= {index: first.rates for index, (first, _) in grids.items() if index != target}
        edges, levers, gains = _laid(form, target, points, ways)
        edge = edges[form.stations[target].plane]
        rates, bends = dot(edge, courses[answer].rates), dot(edge, courses[answer].bends)
        (kept,) = np.nonzero(np.isfinite(edges.sum(axis=(0, 1)) + levers.sum(axis=(0, 1, 2)) + bends))

        def rows(values: Array) -> Array:
            """One for each problem that is kept."""
            return np.ascontiguousarray(values.take(kept, axis=-1).swapaxes(-1, -2))

        self.answers = problems[answer][kept]
        self._edges, self._levers = rows(outer_squares(edges)), rows(SLIP**2 * outer_squares(levers).sum(axis=1))
        self._by_rate, self._by_bend = rows(np.array([[(rates**2 + TINY**2) ** -2], [4 / (bends**2 + TINY**2)]]))
        self._gains = {index: rows(np.square([gain])) for index, gain in gains.items()}
        self._tangents = {
            index: [(rows(cross(each.points, each.rates)), rows(each.points)) for each in own]
            for index, own in grids.items()
        }
        self._steepness = {}
        for index in form.having(Role.NET):
            self._tangents[index] = [(rows(cross(points[index], UP)), rows(points[index]))]
            self._steepness[index] = rows(np.fmax(courses[form.stations[index].names[0]].rates[2:] ** 2, 0))

    def errors_of(self, planes: Array, room: Room) -> Array:
        """The reading error of each problem in one placing, as a share of the answer's scale."""
        maps = Maps.of(alone(planes))
        return np.sqrt(np.sqrt(self.fourth_powers(maps, self.meshes(maps), room)[:, 0]))

    def meshes(self, maps: Maps) -> dict[int, list[Array]]:
        """How fast the point of a grid moves with each of its variables, and that of a net along its edge.

        Each is in mm, and is turned through a right angle: by x and y, problem and trial.
        """
        meshes = {}
        for index, tangents in self._tangents.items():
            plane = self.form.stations[index].plane
            meshes[index] = [
                lines @ maps.normals[:, plane] / np.square(points @ maps.weights[plane]) for lines, points in tangents
            ]
        return meshes

    def fourth_powers(self, maps: Maps, meshes: dict[int, list[Array]], room: Room) -> Array:
        """Of the errors, by problem and trial.

        Where the straightedge touches a curved scale, or the graduation comes to a halt, the bend alone bounds them.
        """
        normals = outer_squares(maps.normals / maps.determinants[:, None])
        of_layings = self._levers @ outer_squares(maps.weights)
        of_layings *= self._edges @ (normals[0] + normals[1])
        squares = sum(of_layings[1:], of_layings[0])
        for index, gains in self._gains.items():
            squares += gains * self._doubts(index, meshes[index], room)
        return np.asarray(squares * np.minimum(squares * self._by_rate, self._by_bend))

    def _doubts(self, index: int, rates: list[Array], room: Room) -> Array:
        """How far along a net's edge, or a grid's first variable, a point may be amiss: in squares."""
        speeds = [squared_lengths(each) for each in rates]
        if index in self._steepness:
            # A slip in entering the net, one in meeting the curve, and one in carrying the point across.
            return np.asarray(2 * SLIP**2 * (1 / speeds[0] + self._steepness[index] / room.margins[index] ** 2))
        # Where two curves cross at a glancing angle, a slip across either moves their crossing far along both.
        sines = np.maximum(np.square(areas(*rates)) / (speeds[0] * speeds[1]), LEAST_SINE**2)
        return np.fmax(SLIP**2 * (1 / sines - 1) / speeds[0], 0)


def _laid(
    form: Form, target: int, marked: dict[int, Array], ways: dict[int, Array]
) -> tuple[Array, Array, dict[int, Array]]:
    """By laying: the edge, times what a miss of it is worth in the last laying; and a·P₁, b·P₂ and their sum.

    Then, for each net or grid, the miss in the last laying for a step along its way.
    """
    points, edges, levers = dict(marked), {}, {}
    hinges = {laying.entry: laying.hinge for laying in form.layings if laying.hinge is not None}
    misses = []  # of each step: its laying, the station that it finds, and the miss for a step along each way
    for step in form.toward(target):
        plane, (first, second, found) = max(form.stations[index].plane for index in step), step
        seen = form.layings[plane].in_its_plane
        one, other = seen(first, points[first]), seen(second, points[second])
        edge = cross(one, other)
        size = np.sqrt(dot(edge, edge))
        edge /= size
        pulls = {index: dot(edge, seen(index, ways[index])) for index in step if index in ways}
        if found != target:
            start = hinges[found][:, :1]
            points[found] = start - dot(edge, seen(found, start)) / pulls[found] * UP
        third = seen(found, points[found])
        a, b = dot(cross(third, other), edge) / size, dot(cross(one, third), edge) / size
        edges[plane], levers[plane] = edge, (a * one, b * other, third)
        misses.append((plane, found, {i: pulls[i] * by for i, by in zip(step, (a, b, 1), strict=True) if i in ways}))
    gains: dict[int, Array] = {}
    for plane, found, pulls in reversed(misses):
        gain = 1 if found == target else gains.pop(found) / pulls.pop(found)
        edges[plane] = gain * edges[plane]
        gains |= {index: gain * pull for index, pull in pulls.items()}
    order = range(len(form.layings))
    return np.array([edges[plane] for plane in order]), np.array([levers[plane] for plane in order]), gains


def _course(station: Station, name: str, problems: Shares, solver: Solver) -> _Course:
    low, high = solver.reach[name]
    within = np.minimum(np.maximum(problems[name], low + NUDGE), high - NUDGE)
    thrice = joined(problems | {name: within + step} for step in (-NUDGE, 0, NUDGE))
    less, here, more = station.locus(thrice).reshape(3, 3, -1).swapaxes(0, 1)
    return _Course(here, (more - less) / (2 * NUDGE), (more - 2 * here + less) / NUDGE**2)
