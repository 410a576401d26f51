"""Finding the genes of least cost, by a plain evolution strategy. It is seeded, so a sheet is the same on every run."""

import math
from enum import Enum
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.form import Form, Shape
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
# For a chain of upright parallel scales.
LEVEL_TRIALS, LEVEL_GENERATIONS, MORE_LEVEL_GENERATIONS = 130, 4, 5
LONGEST_LEVEL = 4  # layings; a longer chain has so many orders that many small generations do as well
LEVEL_STEPS = 0.15, 0.035
LEVEL_KEYS, LEVEL_LIFTS = 2, 0.1  # the keys of a child that are changed, on average; and the chance for each lift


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


class Effort(NamedTuple):
    first_trials: int
    children: int
    steps: tuple[float, ...]  # of each generation
    is_level: bool = False  # the best has hardly any lifts, and the hard thing is to find the order of its stations


FOR_THREE_PARALLELS = Effort(120, 70, (0.15, 0.07, 0.03))


@cache
def _effort(layings: int, shape: Shape, view: View) -> Effort:
    """Upright parallel scales leave little open.

    A generation takes as long as a hundred trials, so those are bred in a few large ones.
    """
    if view is View.UPRIGHT and shape is Shape.PARALLEL and layings <= LONGEST_LEVEL:
        if layings == 1:
            return FOR_THREE_PARALLELS
        steps = np.geomspace(*LEVEL_STEPS, LEVEL_GENERATIONS + (layings - 2) * MORE_LEVEL_GENERATIONS)
        return Effort(LEVEL_TRIALS * layings, LEVEL_TRIALS, tuple(steps), is_level=True)
    more = layings - 1 + (0 if view is View.UPRIGHT else 2)
    steps = np.geomspace(FIRST_STEP, LAST_STEP, GENERATIONS + more * MORE_GENERATIONS)
    first_trials = FIRST_TRIALS * layings * (1 if view is View.UPRIGHT else 3)
    return Effort(first_trials, CHILDREN + more * MORE_CHILDREN, tuple(steps))


def first_look(judge: Judge, view: View, known: Array | None = None) -> Brood:
    """Among rows drawn at random, and any that are `known` to be good."""
    form = judge.form
    effort = _effort(len(form.layings), form.shape, view)
    genes = _first_trials(effort, gene_count(form), _reading_order(form), view)
    if known is not None:
        genes = np.vstack([known, genes])
    costs = judge.costs(genes)
    return _fittest(genes, costs, view, _orders(genes[:, : len(form.stations)]) if effort.is_level else None)


def _reading_order(form: Form) -> tuple[int, ...]:
    """Of the stations from left to right, with each third one between the other two of its laying."""
    return 0, *(station for laying in form.layings for station in (laying.third, laying.opposite))


@lru_cache(maxsize=32)
def _first_trials(effort: Effort, length: int, order: tuple[int, ...], view: View) -> Array:
    random, count, stations = np.random.default_rng(SEED), effort.first_trials, len(order)
    genes = random.normal(size=(count, length))
    genes[:, :stations] = random.random((count, stations))
    genes[:, stations:-2] *= 0 if effort.is_level else FIRST_LIFTS * random.integers(0, 2, (count, 1))
    genes[:, -2] *= FIRST_LIFTS * random.integers(0, 2, count)
    orderly = genes[::ORDERLY]
    orderly[:, :stations] = np.argsort(order) / stations + JITTER * random.normal(size=(len(orderly), stations))
    _keep_to(view, genes)
    return genes


class _Generation(NamedTuple):
    """What is left to chance. Each has a row for each child."""

    step: float
    kin: NDArray[np.intp]  # the places in the brood of its parent, and of two more
    changes: Array
    pulls: Array  # the share of the difference between those two by which it is moved


@lru_cache(maxsize=32)
def _generations(effort: Effort, length: int, stations: int, is_near: bool) -> list[_Generation]:
    random, children, generations = np.random.default_rng(SEED), effort.children, []
    shape, chances = (children, length), np.full(length, CHANGED / length)
    if effort.is_level:
        chances[:stations], chances[stations:] = LEVEL_KEYS / stations, LEVEL_LIFTS
    for step in effort.steps[1::2] if is_near and len(effort.steps) >= GENERATIONS else effort.steps:
        kin = random.integers(0, PARENTS, (3, children))
        if effort.is_level:  # the parents differ in order, so the better ones must have more of the children
            kin[0] = kin.min(axis=0)
        changes = step * random.normal(size=shape) * (random.random(shape) < chances)
        pulls = random.random((children, 1)) * random.integers(0, 2, (children, 1))
        generations.append(_Generation(step, kin, changes, pulls))
    return generations


def bred(judge: Judge, brood: Brood, to_beat: float = math.inf, is_near: bool = False) -> Brood:
    """Each child is a parent, moved at random and along the difference between two parents.

    It is given up as soon as it has no hope of costing less than `to_beat`. A brood that `is_near` its best already
    needs only half the generations, if they are many.
    """
    form, view = judge.form, brood.view
    effort = _effort(len(form.layings), form.shape, view)
    generations = _generations(effort, gene_count(form), len(form.stations), is_near)
    for step, kin, changes, pulls in generations:
        if brood.cost - _hope(brood, step) > to_beat:
            return brood
        if step < SHORT_STEP and len(brood.costs) == PARENTS and brood.costs[-1] - brood.costs[0] < SETTLED:
            break
        parent, one, other = brood.genes.take(kin, axis=0, mode="wrap")
        children = parent + changes + (one - other) * pulls
        _keep_to(view, children)
        genes, costs = np.concatenate([brood.genes, children]), np.concatenate([brood.costs, judge.costs(children)])
        brood = _fittest(genes, costs, view)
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


def _orders(keys: Array) -> Array:
    """A number for each row, which is the same for all whose stations stand in one order or in its reverse."""
    order, places = keys.argsort(axis=1), float(keys.shape[1]) ** np.arange(keys.shape[1])
    return np.asarray(np.minimum(order @ places, order @ places[::-1]))


def _fittest(genes: Array, costs: Array, view: View, sorts: Array | None = None) -> Brood:
    """The best of each of some `sorts`. Or else, of rows that cost the same, such as mirror images, the first."""
    rounded, best = costs.round(6), dict[float, int]()
    ranked = rounded.argsort(kind="stable")
    for sort, row in zip((rounded if sorts is None else sorts)[ranked].tolist(), ranked.tolist(), strict=True):
        best.setdefault(sort, row)
        if len(best) == PARENTS:
            break
    rows = np.array(list(best.values()))
    return Brood(genes.take(rows, axis=0), costs[rows], view)
