"""The design of one nomogram: its form, found once, and its place in a room of any size."""

import math
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms.charts.plate import Axis, Plate
from nomograms.charts.problem import Problem
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.choosing import Choice, Chooser
from nomograms.kinds.alignment.form import Form, Role, Shape
from nomograms.kinds.alignment.memo import Memo
from nomograms.kinds.alignment.placing.breeding import bred, first_look
from nomograms.kinds.alignment.placing.placed import Placed
from nomograms.kinds.alignment.placing.planes import Room
from nomograms.kinds.alignment.placing.slips import Slips
from nomograms.kinds.alignment.refusals import refusal
from nomograms.kinds.alignment.solutions import Solver
from nomograms.records import record

PROBLEMS = 2000  # over which the reading error is stated
MIRROR, FLIP = np.diag([-1.0, 1, 1]), np.diag([1.0, -1, 1])
MAGNIFIED = 1.5  # times the misalignment on the field, beyond which a new placing is not worth having
USUAL_HEIGHT, HEIGHT_STEP = 190.0, 1.3  # mm, as on letter and A4; and the ratio to the next
NEGLIGIBLE = 0.02  # mm of misalignment

CHOICES: Memo[Choice] = Memo(most=16)
PLACINGS: Memo[Array] = Memo(most=64)


def forget_designs() -> None:
    """So that the next nomogram is found and placed from scratch."""
    CHOICES.clear()
    PLACINGS.clear()


class Beside(NamedTuple):
    """A scale of the same variable for another value of a choice. Its points are level with those of the main one."""

    label: str
    problem: Problem
    main_shares: Array
    own_shares: Array  # they rise


@record(eq=False)
class Design:
    solver: Solver
    answer: str  # the variable that is to read best
    wanted: Shape | None
    at_the_side: str  # the variable that has scales beside its own, if any has

    @cached_property
    def _key(self) -> Hashable:
        """All that the form depends on. The example, the size and the wording are no part of it."""
        return self.solver.likeness, self.answer, self.wanted, self.at_the_side

    @cached_property
    def choice(self) -> Choice:
        return CHOICES.recall(self._key, self._chosen)

    def _chosen(self) -> Choice:
        outcome = Chooser(self.solver, self.answer, self.wanted, self.at_the_side).choose()
        if not outcome.choice:
            raise refusal(self.solver, self.answer, self.wanted, outcome)
        return outcome.choice

    @property
    def form(self) -> Form:
        return self.choice.placed.form

    def placed_in(self, room: Room) -> Placed:
        """As for the nearest of a few heights, so that one more line of footer does not move the scales about."""
        height = USUAL_HEIGHT * HEIGHT_STEP ** round(math.log(room.size.imag / USUAL_HEIGHT, HEIGHT_STEP))
        alike = room._replace(size=complex(room.size.real, height))
        key = self._key, alike.size, *map(tuple, (room.needs, room.breadths, room.margins, room.outermost))
        planes = PLACINGS.recall(key, lambda: self._placed_anew(alike).planes)
        return Placed(self.form, self.solver, planes).filling(room)

    def _placed_anew(self, room: Room) -> Placed:
        """A form that was bent keeps its perspective, which the bending has made part of it."""
        choice, placed = self.choice, self.choice.placed
        if not choice.is_bent:
            judge = replace(choice.judge, room=room)
            brood = first_look(judge, choice.brood.view, known=choice.brood.genes)
            is_still_best = brood.genes[0].tolist() in choice.brood.genes.tolist()
            brood = bred(judge, brood, is_near=is_still_best)
            anew = Placed(self.form, self.solver, judge.planes(brood.genes[0]))
            if choice.misalignment_if(anew) < max(MAGNIFIED * choice.misalignment, NEGLIGIBLE):
                placed = anew
        return self._the_right_way_round(placed)

    def _the_right_way_round(self, placed: Placed) -> Placed:
        """Most scales rise, or else the answer's; and reading goes from left to right."""
        form, target = self.form, self.form.station_of(self.answer)
        rises = {index: np.sign(np.diff(placed.courses[index][[0, -1]].imag)[0]) for index in form.having(Role.SCALE)}
        if sum(rises.values()) + 0.5 * rises.get(target, 0) < 0:
            placed = placed.moved(FLIP)
        given = [index for index, station in enumerate(form.stations) if station.names and index != target]
        ends = (
            (given[0], given[-1])
            if len(given) > 2
            else (min(given, key=lambda index: -len(form.stations[index].names)), target)
        )
        first, last = (placed.courses[index].real.mean() for index in ends)
        return placed.moved(MIRROR) if first > last else placed

    def reading_errors(self, placed: Placed, room: Room, asked: str) -> tuple[Array, Array]:
        """Shares of the answers to problems that fill the ranges, and the share by which each is read amiss."""
        slips = Slips(self.form, self.solver, self.solver.problems(asked, PROBLEMS), asked)
        return slips.answers, slips.errors_of(placed.planes, room)


@record(kw_only=True)
class Nomogram(Plate):
    """Of three scales or more."""

    design: Design
    beside: tuple[Beside, ...] = ()  # the first is the main scale itself

    def axis(self, name: str) -> Axis:
        return self.axes[self.place_of(name)]

    def place_of(self, name: str) -> int:
        return next(index for index, axis in enumerate(self.axes) if axis.name == name)
