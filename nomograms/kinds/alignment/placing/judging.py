"""What a placing costs its reader: the reading error above all, and then want of room."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms.charts.reading_error import SLIP
from nomograms.drawing.geometry import Points
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Role
from nomograms.kinds.alignment.placing.crowding import Crowding
from nomograms.kinds.alignment.placing.planes import Genes, Room, homogeneous, on_the_sheet, planes_for, projected
from nomograms.kinds.alignment.placing.survey import NUDGE, Survey
from nomograms.kinds.alignment.straightedge import Steps, across, slip_at_the_answer, unit_vectors, worth_of

# Costs are logarithms: 0.1 weighs as much as a tenth more reading error.
FOR_THE_OTHER_SCALES, FOR_A_CHAIN, FOR_A_GRID = 0.3, 0.1, 1.5  # the weight of how finely they can be read
FOR_CROWDING, FOR_SHORTNESS, FOR_A_BLOCKED_SIDE = 9.0, 1.0, 0.3
FOR_TURNING_BACK = 0.1  # each time that the eye must, in going from one scale of a chain to the next
FOR_A_ROUGH_SCALE = 0.5  # if it is long, or the answer's is short for its sake
SHORT, ENOUGH_IF_ROUGH = 0.2, 0.4  # of the room's height
LEAST_SINE = 0.1  # curves that touch are read at their touching, and no worse

Rates = dict[str, tuple[Points, Points]]  # by variable: the first two derivatives of its station's point by its share


@dataclass(frozen=True, eq=False)
class Judge:
    form: Form
    sampled: Survey
    answer: str
    room: Room
    rough: Sequence[int] = ()  # the stations whose values nobody knows closely

    def planes(self, genes: Array) -> Array:
        return planes_for(self.form, self.sampled, Genes.of(genes, self.form), self.room)

    def costs(self, genes: Array) -> Array:
        """One for each row. It is infinite where a station would pass through infinity."""
        return self.costs_of(self.planes(genes))

    def costs_of(self, planes: Array) -> Array:
        seen, rates = homogeneous(planes[self.sampled.planes], self.sampled.outlines), self._rates(planes)
        outlines, weights = on_the_sheet(seen), seen[:, 2]
        costs = (
            _log_of_fourth_power_mean(self._errors(planes, outlines, rates))
            + self._fineness(outlines, rates)
            + FOR_A_ROUGH_SCALE * self._squandering(outlines)
            + FOR_CROWDING * self._crowding.of(outlines)
            + FOR_A_BLOCKED_SIDE * self._blocking(outlines)
            + FOR_TURNING_BACK * self._turns_back(outlines)
        )
        finite = (weights * weights[:, :, :1] > 0).all(axis=(0, 2)) & np.isfinite(costs)
        return np.where(finite, costs, np.inf)

    def errors(self, planes: Array) -> Array:
        """The reading error of each trial and problem, as a share of the answer's scale."""
        return self._errors(planes, projected(planes[self.sampled.planes], self.sampled.outlines), self._rates(planes))

    def _errors(self, planes: Array, outlines: Points, rates: Rates) -> Array:
        directions, doubts = {}, {}
        for index, station in enumerate(self.form.stations):
            if station.role in (Role.TURNING, Role.NET):
                directions[index] = unit_vectors(outlines[index, :, -1:] - outlines[index, :, :1])
            if station.role is Role.NET:
                # A slip in entering the net, one in meeting the curve, and one in carrying the point across.
                steepness = np.abs(rates[station.names[0]][0]) / self.room.margins[index]
                doubts[index] = 2 * SLIP**2 * (1 + np.fmax(steepness, 0) ** 2)
            if station.role is Role.GRID and self.answer not in station.names:
                # Where two curves cross at a glancing angle, a slip across either moves their crossing far along both.
                directions[index], other = (unit_vectors(rates[name][0]) for name in station.names)
                sines = np.maximum(np.abs(across(directions[index], other)), LEAST_SINE)
                doubts[index] = np.fmax(SLIP**2 * (1 / sines**2 - 1), 0)
        points = projected(planes[self.sampled.planes], self.sampled.at_problems)
        slip, along = slip_at_the_answer(self._steps, points, directions, doubts)
        return worth_of(slip, along, *rates[self.answer])

    @cached_property
    def _steps(self) -> Steps:
        return self.form.toward(self.form.station_of(self.answer))

    @cached_property
    def _crowding(self) -> Crowding:
        return Crowding(self.form, self.room)

    def _rates(self, planes: Array) -> Rates:
        rates = {}
        for name, nudged in self.sampled.nudged.items():
            less, here, more = projected(planes[self.sampled.planes[self.form.station_of(name)]], nudged)
            before, after = here - less, more - here
            rates[name] = (after + before) * (0.5 / NUDGE), (after - before) * NUDGE**-2
        return rates

    def _fineness(self, outlines: Points, rates: Rates) -> Array:
        """A scale that is only entered must still be long and even enough to number, and a grid open enough."""
        form, height, least = self.form, self.room.size.imag, SHORT * self.room.size.imag
        numbered, grids = outlines[form.having(Role.SCALE) + form.having(Role.NET)], form.having(Role.GRID)
        steps = np.abs(numbered[..., 1:] - numbered[..., :-1])
        shortness = np.maximum(least / steps.sum(axis=2) - 1, 0).sum(axis=0)
        coarseness = _log_of_fourth_power_mean(height / (steps * steps.shape[2] + least)).sum(axis=0)
        for index in grids:
            first, second = (rates[name][0] for name in form.stations[index].names)
            spacing = np.abs(across(first, second)) / np.maximum(np.abs(first), np.abs(second))
            coarseness += _mean(np.log(height / (spacing + least / 4)))
        weight = FOR_A_GRID if grids else FOR_A_CHAIN if len(form.layings) > 1 else FOR_THE_OTHER_SCALES
        return np.asarray(FOR_SHORTNESS * shortness + weight / (len(numbered) + len(grids)) * coarseness)

    def _squandering(self, outlines: Points) -> Array | int:
        """A long scale for a rough value lessens the error of the pencil, but not the reader's doubt."""
        if not self.rough:
            return 0
        lengths = np.abs(np.diff(outlines)).sum(axis=2) / self.room.size.imag
        excess = np.maximum(lengths[list(self.rough)] - ENOUGH_IF_ROUGH, 0).sum(axis=0)
        return np.asarray(excess + 2 * np.maximum(1 - lengths[self.form.station_of(self.answer)], 0))

    def _turns_back(self, outlines: Points) -> Array | int:
        given = [index for index, each in enumerate(self.form.stations) if each.names and self.answer not in each.names]
        if len(given) < 3:
            return 0
        places = outlines[given].real.sum(axis=2)
        onwards = (places[1:] > places[:-1]).sum(axis=0)
        return np.asarray(np.minimum(onwards, len(given) - 1 - onwards))

    def _blocking(self, outlines: Points) -> Array:
        """The mm by which a station that must be upright and outermost is not."""
        x, blocked = outlines.real, np.zeros(outlines.shape[1])
        for index in self.room.outermost:
            others = np.delete(x, index, axis=0)
            to_the_left = np.maximum(x[index].max(axis=1) - others.min(axis=(0, 2)), 0)
            to_the_right = np.maximum(others.max(axis=(0, 2)) - x[index].min(axis=1), 0)
            blocked += np.minimum(to_the_left, to_the_right) + np.ptp(x[index], axis=1)
        return blocked


def _log_of_fourth_power_mean(values: Array) -> Array:
    squares = values * values
    return np.asarray(np.log(_mean(squares * squares)) / 4)


def _mean(values: Array) -> Array:
    """Along the last axis, leaving out any NaN. There is seldom one, and `nanmean` is slow."""
    means = values.sum(axis=-1) / values.shape[-1]
    if np.isnan(means).any():
        known = ~np.isnan(values)
        means = values.sum(axis=-1, where=known) / known.sum(axis=-1)
    return np.asarray(means)
