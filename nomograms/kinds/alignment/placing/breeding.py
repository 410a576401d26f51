"""Finding the genes of least cost, by a plain evolution strategy. It is seeded, so a sheet is the same on every run."""

import math
from enum import Enum
from itertools import combinations
from typing import NamedTuple

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form
from nomograms.kinds.alignment.placing.judging import Judge
from nomograms.kinds.alignment.placing.planes import gene_count

SEED = 1897
PARENTS = 8
# The counts are for each laying of a form.
FIRST_TRIALS = 60
CHILDREN, MORE_CHILDREN = 36, 8
GENERATIONS, MORE_GENERATIONS = 10, 8
FIRST_STEP, LAST_STEP = 0.25, 0.015  # of a gene
SHORT_STEP, SETTLED = 0.12, 0.004  # once steps are so short, parents whose costs are so close have little to gain
FIRST_LIFTS = 0.25
ORDERLY, JITTER = 4, 0.04  # one first trial in so many has its stations in the order of reading, give or take a little
WORTH_TIDINESS = 0.03  # as a cost
HOPE_IN_A_STEP, HOPE_IN_A_SPREAD = 1.0, 2.0  # as costs: for a step of a whole gene, and for the parents' range of cost
LEAST_TAPER = 0.5
CHANGED = 3  # genes of a child, on average


class View(Enum):
    UPRIGHT = "upright"  # without slant or taper
    FREE = "free"
    TAPERED = "tapered"  # so that parallel scales plainly close in


class Brood(NamedTuple):
    """The best rows of genes so far, best first."""

    genes: Array
    costs: Array
    view: View

    @property
    def cost(self) -> float:
        return float(self.costs[0])


def first_look(judge: Judge, view: View, known: Array | None = None) -> Brood:
    """Among rows drawn at random, and any that are `known` to be good."""
    form, random = judge.form, np.random.default_rng(SEED)
    count = FIRST_TRIALS * len(form.layings) * (1 if view is View.UPRIGHT else 3)
    genes = random.normal(size=(count, gene_count(form)))
    genes[:, : len(form.stations)] = random.random((count, len(form.stations)))
    genes[:, len(form.stations) : -2] *= FIRST_LIFTS * random.integers(0, 2, (count, 1))
    genes[:, -2] *= FIRST_LIFTS * random.integers(0, 2, count)
    orderly = genes[::ORDERLY]
    orderly[:, : len(form.stations)] = _in_reading_order(form) + JITTER * random.normal(
        size=(len(orderly), len(form.stations))
    )
    _keep_to(view, genes)
    if known is not None:
        genes = np.vstack([known, genes])
    return _fittest(genes, judge.costs(genes), view)


def _in_reading_order(form: Form) -> Array:
    """Keys that stand each third station between the other two of its laying, from left to right."""
    order = [0, *(station for laying in form.layings for station in (laying.third, laying.opposite))]
    return np.argsort(order) / len(order)


def bred(judge: Judge, brood: Brood, to_beat: float = math.inf, is_near: bool = False) -> Brood:
    """Each child is a parent, moved at random and along the difference between two parents.

    It is given up as soon as it has no hope of costing less than `to_beat`. A brood that `is_near` its best already
    needs only half the generations.
    """
    random, more = np.random.default_rng(SEED), len(judge.form.layings) - 1 + (0 if brood.view is View.UPRIGHT else 2)
    shape = (CHILDREN + more * MORE_CHILDREN, brood.genes.shape[1])
    steps = np.geomspace(FIRST_STEP, LAST_STEP, GENERATIONS + more * MORE_GENERATIONS)
    for step in steps[1::2] if is_near else steps:
        if brood.cost - _hope(brood, step) > to_beat:
            return brood
        if step < SHORT_STEP and len(brood.costs) == PARENTS and brood.costs[-1] - brood.costs[0] < SETTLED:
            break
        parent, one, other = brood.genes[random.integers(0, len(brood.genes), (3, shape[0]))]
        changes = step * random.normal(size=shape) * (random.random(shape) < CHANGED / shape[1])
        children = (
            parent + changes + (one - other) * random.random((shape[0], 1)) * random.integers(0, 2, (shape[0], 1))
        )
        _keep_to(brood.view, children)
        costs = np.append(brood.costs, judge.costs(children))
        brood = _fittest(np.vstack([brood.genes, children]), costs, brood.view)
    return _tidied(judge, brood)


def _hope(brood: Brood, step: float) -> float:
    """A generous guess at what may yet be gained. It is little once the parents agree, and the steps are short."""
    if len(brood.costs) < PARENTS:
        return math.inf
    return WORTH_TIDINESS + HOPE_IN_A_STEP * step + HOPE_IN_A_SPREAD * float(brood.costs[-1] - brood.costs[0])


def _tidied(judge: Judge, brood: Brood) -> Brood:
    """Level, square and evenly spaced, wherever that costs next to nothing."""
    stations, best, most = len(judge.form.stations), brood.genes[0], brood.cost + WORTH_TIDINESS
    even = np.argsort(np.argsort(best[:stations])) / stations
    changes = {"keys": (slice(stations), even), "lifts": (slice(stations, -2), 0), "slant": (slice(-2, -1), 0)}
    choices = [each for count in (3, 2, 1, 0) for each in combinations(changes, count)]
    trials = np.tile(best, (len(choices), 1))
    for trial, chosen in zip(trials, choices, strict=True):
        for places, values in map(changes.__getitem__, chosen):
            trial[places] = values
    costs = judge.costs(trials)
    tidiest = int(np.argmax(costs <= most))
    return Brood(np.vstack([trials[tidiest], brood.genes]), np.append(costs[tidiest], brood.costs), brood.view)


def _keep_to(view: View, genes: Array) -> None:
    if view is View.UPRIGHT:
        genes[:, -2:] = 0
    elif view is View.TAPERED:
        genes[:, -1] = np.copysign(np.maximum(np.abs(genes[:, -1]), LEAST_TAPER), genes[:, -1])


def _fittest(genes: Array, costs: Array, view: View) -> Brood:
    """Of rows that cost the same, such as mirror images, the first is kept."""
    _, best = np.unique(costs.round(6), return_index=True)
    return Brood(genes[best[:PARENTS]], costs[best[:PARENTS]], view)
