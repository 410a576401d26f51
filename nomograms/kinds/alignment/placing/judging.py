"""What a placing costs its reader: the reading error above all, and then want of room."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Role
from nomograms.kinds.alignment.placing.crowding import Crowding
from nomograms.kinds.alignment.placing.planes import Room, Trials, alone, trials_for
from nomograms.kinds.alignment.placing.slips import Maps, Slips
from nomograms.kinds.alignment.placing.survey import Survey
from nomograms.kinds.alignment.placing.vectors import areas, squared_lengths
from nomograms.records import record

# Costs are logarithms: 0.1 weighs as much as a tenth more reading error.
FOR_THE_OTHER_SCALES, FOR_A_CHAIN, FOR_A_GRID = 0.3, 0.1, 1.5  # the weight of how finely they can be read
FOR_CROWDING, FOR_SHORTNESS, FOR_A_BLOCKED_SIDE = 9.0, 1.0, 0.3
FOR_TURNING_BACK = 0.1  # each time that the eye must, in going from one scale of a chain to the next
FOR_A_ROUGH_SCALE = 0.5  # if it is long, or the answer's is short for its sake
SHORT, ENOUGH_IF_ROUGH = 0.2, 0.4  # of the room's height


@record(eq=False)
class Judge:
    form: Form
    sampled: Survey
    slips: Slips
    room: Room
    rough: Sequence[int] = ()  # the stations whose values nobody knows closely

    @property
    def answer(self) -> str:
        return self.slips.answer

    def planes(self, genes: Array) -> Array:
        """A matrix for each laying, from one row."""
        return trials_for(self.form, self.sampled, genes[None], self.room).planes[..., 0].swapaxes(0, 1).copy()

    def costs(self, genes: Array) -> Array:
        """One for each row. It is infinite where a station would pass through infinity."""
        return self._costs(trials_for(self.form, self.sampled, genes, self.room))

    def cost_of(self, planes: Array) -> float:
        return float(self._costs(Trials.of(alone(planes), self.sampled))[0])

    def errors_of(self, planes: Array) -> Array:
        return self.slips.errors_of(planes, self.room)

    def _costs(self, trials: Trials) -> Array:
        maps, outlines = Maps.of(trials.planes), trials.outlines
        meshes, steps = self.slips.meshes(maps), np.sqrt(squared_lengths(outlines[:, 1:] - outlines[:, :-1]))
        lengths = steps.sum(axis=0)
        costs = (
            np.log(_mean(self.slips.fourth_powers(maps, meshes, self.room))) / 4
            + self._fineness(steps, lengths, meshes)
            + FOR_A_ROUGH_SCALE * self._squandering(lengths)
            + FOR_CROWDING * self._crowding.of(trials)
            + FOR_A_BLOCKED_SIDE * self._blocking(trials)
            + FOR_TURNING_BACK * self._turns_back(trials)
        )
        finite = ((trials.weights * trials.weights[0]).min(axis=(0, 1)) > 0) & np.isfinite(costs)
        return np.where(finite, costs, np.inf)

    @cached_property
    def _crowding(self) -> Crowding:
        return Crowding(self.form, self.room)

    @cached_property
    def _numbered(self) -> list[int]:
        return self.form.having(Role.SCALE) + self.form.having(Role.NET)

    @cached_property
    def _grids(self) -> list[int]:
        return self.form.having(Role.GRID)

    @cached_property
    def _given(self) -> list[int]:
        return [index for index, each in enumerate(self.form.stations) if each.names and self.answer not in each.names]

    def _fineness(self, steps: Array, lengths: Array, meshes: dict[int, list[Array]]) -> Array:
        """A scale that is only entered must still be long and even enough to number, and a grid open enough."""
        numbered, grids, height = self._numbered, self._grids, self.room.size.imag
        least = SHORT * height
        shortness = np.maximum(least / lengths.take(numbered, axis=0) - 1, 0).sum(axis=0)
        coarse = height / len(steps) / (steps.take(numbered, axis=1) + least / len(steps))
        coarseness = np.log(_mean(np.square(coarse * coarse))).sum(axis=0) / 4
        for first, second in map(meshes.__getitem__, grids):
            spacing = areas(first, second) / np.sqrt(np.maximum(squared_lengths(first), squared_lengths(second)))
            coarseness += _mean(np.log(height / (spacing + least / 4)))
        weight = FOR_A_GRID if grids else FOR_A_CHAIN if len(self.form.layings) > 1 else FOR_THE_OTHER_SCALES
        return np.asarray(FOR_SHORTNESS * shortness + weight / (len(numbered) + len(grids)) * coarseness)

    def _squandering(self, lengths: Array) -> Array | int:
        """A long scale for a rough value lessens the error of the pencil, but not the reader's doubt."""
        if not self.rough:
            return 0
        shares = lengths / self.room.size.imag
        excess = sum(np.maximum(shares[index] - ENOUGH_IF_ROUGH, 0) for index in self.rough)
        return np.asarray(excess + 2 * np.maximum(1 - shares[self.form.station_of(self.answer)], 0))

    def _turns_back(self, trials: Trials) -> Array | int:
        if len(self._given) < 3:
            return 0
        places = trials.outlines[0].sum(axis=0).take(self._given, axis=0)
        onwards = (places[1:] > places[:-1]).sum(axis=0)
        return np.asarray(np.minimum(onwards, len(places) - 1 - onwards))

    def _blocking(self, trials: Trials) -> Array | int:
        """The mm by which a station that must be upright and outermost is not."""
        lefts, rights, blocked = trials.lows[0], trials.highs[0], 0
        for index in self.room.outermost:
            others = [other for other in range(len(lefts)) if other != index]
            to_the_left = rights[index] - lefts.take(others, axis=0).min(axis=0)
            to_the_right = rights.take(others, axis=0).max(axis=0) - lefts[index]
            blocked += np.maximum(np.minimum(to_the_left, to_the_right), 0) + rights[index] - lefts[index]
        return blocked


def _mean(values: Array) -> Array:
    """Along the first axis. numpy's own takes twice as long over so few."""
    return np.asarray(values.sum(axis=0) / len(values))
