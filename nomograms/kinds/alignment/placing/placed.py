"""A form that has its place on the sheet."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from nomograms.drawing.geometry import Points, distances_along
from nomograms.formulas.ranks import median_of_known
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Laying, Role
from nomograms.kinds.alignment.placing.planes import Room
from nomograms.kinds.alignment.solutions import Shares, Solver, joined, picked, scattered, thinned, to_the_ends
from nomograms.kinds.alignment.straightedge import Line, across, meeting, misalignment
from nomograms.records import record

ALONG = 121  # points of a scale, by which its course is judged
TOWARDS_THE_ENDS = -np.cos(np.linspace(0, np.pi, ALONG))
CHECKS = 300  # lines, for each unknown
SOME = 9  # points of a station, from which lines are carried
FURTHEST = 0.15  # of a turning line, by which it may be lengthened at each end
NUDGE = 1e-4  # as a share
GLANCING, TOUCHING = 0.2, 0.005  # the sine of the angle between two curves
FOLDED = 0.03  # the share of a grid that may lie the other way round
HAIR = 0.004  # mm; a scale that goes back by less has not turned
SHARPEST_TURN = 1.0  # radians, from one step along a scale to the next


@record
class Placed:
    form: Form
    solver: Solver
    planes: Array  # a matrix for each laying

    def moved(self, matrix: Array) -> "Placed":
        return replace(self, planes=matrix @ self.planes)

    def filling(self, room: Room) -> "Placed":
        """Stretched to a room, to the last hair."""
        x, y = [each.real for each in self.courses], np.concatenate(self.courses).imag
        left, right = int(np.argmin([each.min() for each in x])), int(np.argmax([each.max() for each in x]))
        least_x, least_y = x[left].min(), y.min()
        wider = (room.size.real - room.margins[right] - room.margins[left]) / (x[right].max() - least_x)
        taller = room.size.imag / (y.max() - least_y)
        shifts = room.margins[left] - wider * least_x, -taller * least_y
        return self.moved(np.array([[wider, 0, shifts[0]], [0, taller, shifts[1]], [0, 0, 1]]))

    def points(self, index: int, shares: Shares) -> Points:
        with np.errstate(all="ignore"):
            return self._projected(index, self.form.stations[index].locus(shares))

    def _kept_points(self, index: int, purpose: str, shares: Callable[[], Shares]) -> Points:
        with np.errstate(all="ignore"):
            return self._projected(index, self.form.kept_locus(index, purpose, shares))

    def _projected(self, index: int, locus: Array) -> Points:
        x, y, weights = self.planes[self.form.stations[index].plane] @ locus
        points = np.empty(len(weights), complex)
        np.divide(x, weights, out=points.real)
        np.divide(y, weights, out=points.imag)
        return points

    def shares_along(self, name: str) -> Array:
        """Closer together towards the ends, where a fitted scale is likeliest to go wrong."""
        return np.interp(TOWARDS_THE_ENDS, [-1, 1], self.solver.reach[name])

    def course(self, index: int) -> Points:
        """Points along a scale, by rising value; or the two ends of a turning line or a net's edge, lowest first."""
        station = self.form.stations[index]
        if station.role is Role.SCALE:
            (name,) = station.names
            return self._kept_points(index, "along", lambda: {name: self.shares_along(name)})
        points = self._kept_points(index, "everywhere", lambda: self.solver.everywhere)
        points = points[np.isfinite(points)]
        if station.role is Role.GRID:
            return points
        if station.role is Role.TURNING:
            points = np.append(
                points, self._carried_to(index, (points[points.imag.argmin()], points[points.imag.argmax()]))
            )
        return points[[points.imag.argmin(), points.imag.argmax()]]

    def _carried_to(self, index: int, line: Line) -> Points:
        """The ends of the stretch of a turning line that can be reached from both sides. Trials seldom find them."""
        layings = [each for each in self.form.layings if index in each.stations]
        shares = [((self._reached(index, line, each) - line[0]) / (line[1] - line[0])).real for each in layings]
        ends = np.array([max(each.min() for each in shares), min(each.max() for each in shares)])
        return np.asarray(line[0] + np.clip(np.nan_to_num(ends), -FURTHEST, 1 + FURTHEST) * (line[1] - line[0]))

    def _reached(self, index: int, line: Line, laying: Laying) -> Points:
        one, other = (self._some_points(station, laying) for station in laying.stations if station != index)
        return np.asarray(meeting((one[:, None], other), line).ravel())

    def _some_points(self, index: int, but: Laying) -> Points:
        if self.form.stations[index].role is not Role.TURNING:
            course = self.course(index)
            return course[np.arange(SOME) * (len(course) - 1) // (SOME - 1)]
        points = self._kept_points(index, "some", lambda: thinned(self.solver.everywhere, SOME))
        line = points[np.nanargmin(points.imag)], points[np.nanargmax(points.imag)]
        beyond = next(each for each in self.form.layings if index in each.stations and each is not but)
        reached = self._reached(index, line, beyond)
        return reached[[reached.imag.argmin(), reached.imag.argmax()]]

    @cached_property
    def courses(self) -> list[Points]:
        return [self.course(index) for index in range(len(self.form.stations))]

    @property
    def turning_lines(self) -> dict[int, Line]:
        return {index: (self.courses[index][0], self.courses[index][-1]) for index in self.form.having(Role.TURNING)}

    def marked(self, shares: Shares) -> dict[int, Points]:
        """The points of all but the turning lines."""
        return {index: self.points(index, shares) for index, each in enumerate(self.form.stations) if each.names}

    def all_over(self, count: int) -> Shares:
        """Values of every variable, which are not solutions. On a scale they lie evenly on the paper."""
        draws = dict(zip(self.solver.names, scattered(count, len(self.solver.names)), strict=True))
        shares = {name: np.interp(to_the_ends(own), [0, 1], self.solver.reach[name]) for name, own in draws.items()}
        for index in self.form.having(Role.SCALE):
            (name,), distances = self.form.stations[index].names, distances_along(self.courses[index])
            shares[name] = np.interp(to_the_ends(draws[name]) * distances[-1], distances, self.shares_along(name))
        return shares

    def checks(self, answer: str) -> dict[int, Array]:
        """The loci, by station, of the solutions that were fitted and of others that no fit has seen."""
        if self.form.is_even:
            return self.form.loci(thinned(self.solver.everywhere, CHECKS))
        solver, trials, parts = self.solver, self.all_over(CHECKS), [self.solver.everywhere]
        for name in dict.fromkeys([answer, solver.easiest, solver.weightiest, solver.names[0]]):
            found, (low, high) = solver.on_the_chart(name, trials), solver.reach[name]
            parts.append(picked(found, (found[name] >= low) & (found[name] <= high)))
        return self.form.loci(joined(parts))

    def misalignment(self, answer: str, checks: Mapping[int, Array]) -> float:
        """The worst, in mm."""
        steps = self.form.toward(self.form.station_of(answer))
        points = {index: self._projected(index, locus) for index, locus in checks.items()}
        return float(np.nanmax(misalignment(steps, points, self.turning_lines)))

    def doubling_back(self) -> list[tuple[str, float]]:
        """The variables whose scales could be read in two places, each with the share at which it turns."""
        turned = []
        for index in self.form.having(Role.SCALE):
            (name,), steps = self.form.stations[index].names, np.diff(self.courses[index])
            (moving,) = np.nonzero(np.abs(steps) > HAIR)
            turns = np.abs(np.angle(steps[moving[1:]] / steps[moving[:-1]]))
            if turns.max(initial=0) > SHARPEST_TURN or len(moving) < ALONG / 4:
                at = moving[turns.argmax() + 1] if len(turns) else ALONG // 2
                turned.append((name, float(self.shares_along(name)[at])))
        return turned

    def _grid_crossings(self) -> Iterator[tuple[tuple[str, ...], Array]]:
        """For each grid, its variables, and the sines of the angles at which their curves cross."""
        for index in self.form.having(Role.GRID):
            names, shares = self.form.stations[index].names, thinned(self.solver.everywhere, CHECKS)
            yield names, self.sines_in_grid(index, shares)

    def sines_in_grid(self, index: int, shares: Shares) -> Array:
        here, names = self.points(index, shares), self.form.stations[index].names
        one, other = (self.points(index, shares | {name: shares[name] + NUDGE}) - here for name in names)
        return across(one, other) / np.abs(one * other)

    @cached_property
    def grid_faults(self) -> set[str]:
        """It is "narrow" if its curves cross at a glancing angle, and "folded" if it lies over itself.

        Two variables that can change places fold their grid exactly in half, which does no harm.
        """
        faults = set()
        for names, sines in self._grid_crossings():
            if median_of_known(np.abs(sines)) < GLANCING:
                faults.add("narrow")
            lesser_side = min(np.mean(sines > TOUCHING), np.mean(sines < -TOUCHING))
            if lesser_side > FOLDED and not self.solver.is_symmetric_in(names):
                faults.add("folded")
        return faults

    @property
    def has_a_poor_grid(self) -> bool:
        return bool(self.grid_faults)

    @property
    def has_a_false_grid(self) -> bool:
        """Two of its curves would cross twice."""
        return self.grid_faults == {"narrow", "folded"}
