"""Scales beside one, each for another value of a choice, as on the culvert charts of HDS-5 (FHWA, 2012).

The straightedge is read on the first, and the reading is carried level across to the others.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from nomograms.charts.templates.given import given_instead, read_given
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.spec import BesideSpec
from nomograms.errors import InputError, at
from nomograms.formulas.ranks import median
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.design import Beside
from nomograms.kinds.alignment.solutions import Shares, Solver

POINTS = 1601
SAME = 1e-4  # as a share
SOLUTIONS = 200  # at which a scale beside is checked


def varied_by(reader: Reader, specs: Sequence[BesideSpec]) -> set[str]:
    return {name for spec in specs for name in read_given(reader, spec.given)}


def scales_beside(reader: Reader, specs: Sequence[BesideSpec], solver: Solver, name: str, label: str) -> list[Beside]:
    """With the main scale first. That has the `label`, unless one of the `specs` is the same scale, and names it."""
    shares = np.linspace(*solver.reach[name], POINTS)
    main, others = Beside(label, solver.problem, shares, shares), []
    levels = _Levels(solver, name, shares)
    for index, spec in enumerate(specs, 1):
        with at(f"beside[{index}]"):
            problem = replace(solver.problem, given=given_instead(reader, solver.problem, spec.given))
            own = levels.on(Solver(problem, solver.axes))
        if np.nanmax(np.abs(own - shares)) < SAME:
            main = main._replace(label=spec.label)
        else:
            order = np.argsort(own)[: np.isfinite(own).sum()]
            others.append(Beside(spec.label, problem, shares[order], own[order]))
    return [main, *others] if others else []


class _Levels:
    """Some `shares` along the main scale of one variable, and problems whose answers they are."""

    def __init__(self, main: Solver, name: str, shares: Array) -> None:
        self.main, self.name, self.shares = main, name, shares
        self._middle = {each: np.array(median(own)) for each, own in main.everywhere.items()}
        self._checks = main.evenly(name, SOLUTIONS)
        self._reached_by = cache(self._problems)

    def _problems(self, moved: str) -> Shares:
        """One more variable is moved to reach them, while the rest are held."""
        return self._middle | {moved: self.main.solve(moved, self._middle | {self.name: self.shares})}

    def on(self, other: Solver) -> Array:
        """The shares that are level with them on the other scale."""
        name, wanted = self.name, other.solve(self.name, self._checks)
        for moved in (each for each in self.main.names if each != name):
            own = other.solve(name, self._reached_by(moved))
            steps = np.diff(own[np.isfinite(own)])
            if len(steps) > POINTS / 2 and ((steps > 0).all() or (steps < 0).all()):
                misses = np.abs(np.interp(self._checks[name], self.shares, own) - wanted)
                if np.isfinite(misses).any() and np.nanmax(misses) < SAME:
                    return own
        raise InputError(
            f"with this change, {name} does not follow from its reading on the main scale alone; "
            "make a plate for each value with for_each, or give the changed variable a scale of its own"
        )
