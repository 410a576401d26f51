"""The spacing of a scale of chances, where the template does not say."""

from dataclasses import replace

import numpy as np

from nomograms.charts.plate import Axis
from nomograms.charts.problem import Problem
from nomograms.charts.scale import Scale
from nomograms.formulas.ranks import median
from nomograms.formulas.units import PLAIN, Array
from nomograms.kinds.alignment.solutions import Solver

NEARLY_ALL = 0.8  # a range of fractions that stops short of this is as even by its logarithm
ALONG = np.linspace(0, 1, 25)
EVENER = 0.5  # the ratio of unevenness, under which odds are preferred


def by_odds_if_evener(problem: Problem, axes: tuple[Axis, ...], free: set[str]) -> tuple[Axis, ...]:
    """A fraction that nears 1 gets a logit scale if the formula goes more evenly by its odds than by its logarithm."""
    fractions = [axis.name for axis in axes if axis.name in free and _is_a_fraction(axis.scale)]
    if not fractions:
        return axes
    by_odds = tuple(
        replace(each, scale=replace(each.scale, logit=True)) if each.name in fractions else each for each in axes
    )
    solver = Solver(problem, by_odds)
    return tuple(
        odds if odds is not plain and _is_evener(solver, plain) else plain
        for plain, odds in zip(axes, by_odds, strict=True)
    )


def _is_a_fraction(scale: Scale) -> bool:
    low, high = scale.window
    return scale.spacing == "log" and scale.unit.dimension == PLAIN.dimension and low > 0 and NEARLY_ALL < high < 1


def _is_evener(solver: Solver, plain: Axis) -> bool:
    odds = solver.scales[plain.name]
    other = min((name for name in solver.names if name != plain.name), key=lambda name: solver.scales[name].logit)
    middle = {name: np.array(median(own)) for name, own in solver.everywhere.items()}

    def unevenness(shares: Array) -> float:
        steps = np.abs(np.diff(solver.solve(other, middle | {plain.name: shares})))
        steps = steps[steps > 0]
        return float(np.std(np.log(steps))) if len(steps) > len(ALONG) / 2 else np.inf

    return unevenness(ALONG) < EVENER * unevenness(odds.share(plain.scale.value(ALONG)))
