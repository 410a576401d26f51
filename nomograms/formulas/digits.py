"""How many figures a printed value needs. Four are too few for a water level of 5123.94 ft above the sea."""

import math
from dataclasses import replace

import numpy as np

from nomograms.formulas.choosing import Windows
from nomograms.formulas.numerals import MOST_DIGITS
from nomograms.formulas.plan import Plan
from nomograms.formulas.relation import Values

USUAL_DIGITS = 4
NUDGE = 1e-3  # the share by which each given value is changed
NEAR_A_DATUM = 0.1  # a given value within this share of an answer is a level from which the answer is counted
SLUGGISH = 0.05  # an answer that moves by less than this share of a nudge needs more figures
LAST_FIGURE = 4e-16  # the share by which a float may be out, once it has been converted
IN_DOUBT = 1e-4  # an answer that this moves by a greater share is not sure to the usual figures


def digits_within(number: float, width: float, of_width: int) -> int:
    """Enough for `number` to be printed to the same decimal place as `of_width` figures of `width`."""
    if not (number and 0 < width < math.inf and math.isfinite(number)):
        return of_width
    return min(of_width + math.floor(math.log10(abs(number))) - math.floor(math.log10(width)), MOST_DIGITS)


def digits_found(steps: Plan, given: Values, values: Values, windows: Windows) -> dict[str, int]:
    """For each answer to one case of a typed formula, enough that a change in what was given shows in it."""
    held = steps.relation.held_in
    if not held or not given or any(map(np.ndim, given.values())):
        return {}
    numbers = {name: held[name].from_si(value) for name, value in given.items()}
    nudges = 1 + NUDGE * np.eye(len(given))
    nudged = steps.run(
        {name: held[name].to_si(numbers[name] * own) for name, own in zip(given, nudges, strict=True)}, windows
    )
    digits = {}
    for name in (step.output for step in steps.steps):
        answer = float(held[name].from_si(values[name]))
        moves = np.abs(held[name].from_si(nudged[name]) - answer)
        is_datum = [
            held[other].dimension == held[name].dimension and math.isclose(value, values[name], rel_tol=NEAR_A_DATUM)
            for other, value in given.items()
        ]
        response = float(np.nan_to_num(np.where(is_datum, 0, moves)).max()) / NUDGE
        if 0 < response < SLUGGISH * abs(answer):
            digits[name] = max(digits_within(answer, response, USUAL_DIGITS - 1), USUAL_DIGITS)
    return digits


def left_in_doubt(steps: Plan, given: Values, values: Values, windows: Windows) -> dict[str, float]:
    """The answers to one case of a typed formula that rounding leaves unsure, and by how much, in SI."""
    if not steps.relation.held_in or not given or any(map(np.ndim, given.values())):
        return {}
    names = [*given, *(step.output for step in steps.steps)]
    nudges = dict(zip(names, 1 + LAST_FIGURE * np.kron(np.eye(len(names)), [1, -1]), strict=True))
    nudged = {name: value * nudges[name] for name, value in given.items()}
    doubts = {}
    for step in steps.steps:
        name = step.output
        nudged = replace(steps, steps=(step,)).run(nudged, windows)
        # The lesser of the two directions, for the other may cross a step.
        moves = np.abs(nudged[name] * np.ones(2 * len(names)) - values[name]).reshape(-1, 2).min(axis=1)
        if (move := float(np.nansum(moves))) > IN_DOUBT * abs(values[name]) > 0:
            doubts[name] = move
        nudged[name] = nudged[name] * nudges[name]
    return doubts
