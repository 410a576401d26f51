"""Straight lines, laid across the ink of a nomogram from tick to tick, and held to the formula."""

from collections.abc import Iterator

import numpy as np

from nomograms.charts.proof.finding import Distance, Finding, MisprintError
from nomograms.drawing.geometry import Points
from nomograms.errors import listing
from nomograms.kinds.alignment.crossings import Track, false_crossings
from nomograms.kinds.alignment.form import Role
from nomograms.kinds.alignment.proof.as_read import AsRead
from nomograms.kinds.alignment.solutions import Shares, Solver, picked, scattered
from nomograms.kinds.alignment.straightedge import carried, misalignment

LINES, LINES_FOR_CROSSINGS = 3000, 400  # for each scale on which they are read
ALONG = 400  # points of a scale, on which crossings are sought
HAIR = 1e-8  # as a share; it parts equal values, at which a formula may be 0/0
# In mm.
ON_A_TICK, BY_A_TICK = 0.035, 0.6  # a scale is read only so near to its ticks, so that little is interpolated
NEAR_A_TICK = (0.2, 0.4, 0.8, 1.6)  # where ticks are few, the least of these that any line comes within
PAST_THE_END = 1.0  # of a turning line


def _given(read: AsRead, count: int) -> tuple[Shares, dict[int, Points]]:
    """Values that have a tick or a curve, and their points."""
    stations = [(index, each) for index, each in enumerate(read.plate.design.form.stations) if each.names]
    shares: Shares = {}
    points = {}
    for (index, station), draw in zip(stations, scattered(count, len(stations)), strict=True):
        if index in read.meshes:
            rows, places = read.meshes[index].readable()
        else:
            rows, places = read.scales[station.names[0]].shares[None], read.scales[station.names[0]].feet
        which = (draw * len(places)).astype(int)
        shares |= dict(zip(station.names, rows[:, which], strict=True))
        points[index] = places[which]
    return shares, points


def check_lines(read: AsRead) -> list[Distance | Finding]:
    """For each scale on which a line is read: its worst miss, and any false crossing."""
    for reach in (ON_A_TICK, *NEAR_A_TICK):
        found = list(_lines_within(read, reach))
        if any(isinstance(each, Distance) for each in found):
            return found
    raise MisprintError("scales", "no line could be laid across the scales")


def _lines_within(read: AsRead, reach: float) -> Iterator[Distance | Finding]:
    """Of those that end within `reach` mm of a tick."""
    plate, form, solver = read.plate, read.plate.design.form, read.plate.design.solver
    given, points = _given(read, LINES)
    for index in form.having(Role.SCALE):
        (name,), steps = form.stations[index].names, form.toward(index)
        ticks = read.scales[name]
        rows, found = solver.roots(name, {each: own + HAIR * order for order, (each, own) in enumerate(given.items())})
        if (near := ticks.near(found, reach)).any():
            own = {station: each[rows[near]] for station, each in points.items()} | {index: ticks.at(found[near])}
            yield Distance(float(misalignment(steps, own, read.turning).max()), f"a line read on the scale of {name}")
            yield from _check_turning_lines(read, carried(steps, own, read.turning))
        shares = np.linspace(ticks.shares[0], ticks.shares[-1], ALONG)
        track, few = Track(name, shares, ticks.at(shares)), slice(LINES_FOR_CROSSINGS)
        some = {station: each[few] for station, each in points.items()}
        false = false_crossings(solver, steps, picked(given, few), some, read.turning, track)
        false = picked(false, ticks.near(false[name], BY_A_TICK))
        if len(false[name]):
            values = listing(
                f"{each.name} = {plate.show(each.name, each.scale.value(false[each.name][0]))}" for each in plate.axes
            )
            yield Finding("crossings", f"a line joins {values}, which is no solution")


def _check_turning_lines(read: AsRead, points: dict[int, Points]) -> Iterator[Finding]:
    for index, (foot, head) in read.turning.items():
        if (np.abs(points[index] - (foot + head) / 2) > abs(head - foot) / 2 + PAST_THE_END).any():
            yield Finding("scales", "a turning line is too short for the lines that cross it")


def check_scales_beside(read: AsRead) -> Iterator[Distance]:
    """Each must be level with the main scale wherever the two have the same values of the other variables."""
    plate, name = read.plate, read.plate.design.at_the_side
    for number, (beside, ticks) in enumerate(zip(plate.beside[1:], read.beside, strict=False), 2):
        solver, main = Solver(beside.problem, plate.axes), read.scales[name]
        moved = next(each for each in solver.names if each != name)
        trials = solver.trials(moved, LINES) | {name: np.resize(ticks.shares, LINES)}
        problems = solver.on_the_chart(moved, trials)
        level = plate.design.solver.solve(name, problems)
        for reach in NEAR_A_TICK:
            if (near := main.near(level, reach)).any():
                break
        misses = np.abs((ticks.at(problems[name][near]) - main.at(level[near])).imag)
        yield Distance(float(misses.max()) if near.any() else np.inf, f"scale ({number}) of {name}")
