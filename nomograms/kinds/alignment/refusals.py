"""Why a formula cannot be drawn for a straightedge, and what would work. Each way out is tried before it is named."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nomograms.charts.plate import Axis, Plate
from nomograms.charts.reading_error import WHOLE, worth
from nomograms.charts.rounding import nearest
from nomograms.charts.scale import Scale
from nomograms.errors import InputError, listing
from nomograms.formulas.numerals import figures, with_unit
from nomograms.formulas.ranks import median
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.choosing import TOO_FAR, Chooser, Outcome
from nomograms.kinds.alignment.form import Shape
from nomograms.kinds.alignment.solutions import Solver, count_of, picked

ALONG = np.linspace(0, 1, 201)
LINES = 5  # along which a variable is followed
JUMP = 8.0  # times the steps on either side
NOTICEABLE = 1e-3  # as a share
SLIGHT = 0.003  # of a variable's weight, where the squares of all add up to one
MOST_TRIED = 4  # other nomograms
POOR_MEDIAN, POOR_WORST = 15, 30  # reading errors, in per cent


def refusal(solver: Solver, answer: str, wanted: Shape | None, outcome: Outcome) -> InputError:
    if wanted is not None and (free := Chooser(solver, answer).choose().choice):
        return InputError(
            f'form: this formula has no "{wanted.name.lower()}" nomogram over these ranges; '
            f'write form = "{free.shape.name.lower()}", or leave form out'
        )
    jumping, turning = _rough_places(solver)
    ways = [] if jumping else list(_ways_out(solver, answer, turning or outcome.doubling_back))[:1]
    if len(solver.names) == 3:
        ways.append("use a family chart (--kind family)")
    ways = ways or ["hold some variables fixed under [given], or part the formula into two nomograms"]
    cause = _cause(solver, outcome, jumping, turning)
    return InputError(f"this formula cannot be drawn for a straightedge: {cause}; {', or '.join(ways)}")


def doubts_of_reading(plate: Plate, axis: Axis, shares: Array, errors: Array) -> list[str]:
    """A warning for a user's nomogram that can be drawn, but on which a slip of the pencil spoils the answer."""
    if plate.shipped:
        return []
    is_by_ratio = axis.scale.spacing in ("log", "logit")
    amounts = worth(axis, shares, errors) if is_by_ratio else WHOLE * np.abs(errors)
    amounts = amounts[~np.isnan(amounts)]
    if not len(amounts):
        return []
    middle, most = median(amounts), amounts.max()
    if middle <= POOR_MEDIAN and most <= POOR_WORST:
        return []
    typical, worst = (f"over {WHOLE:g}" if each > WHOLE else math.ceil(each) for each in (middle, most))
    return [
        f"{plate.place}: {axis.name} is hard to read: a slip of the pencil is typically worth {typical} %"
        f"{'' if is_by_ratio else ' of its range'}, and at worst {worst} %; "
        "narrow the ranges, or use a larger size or a family chart"
    ]


def _cause(solver: Solver, outcome: Outcome, jumping: list[str], turning: list[tuple[str, float]]) -> str:
    if jumping:
        return f"it goes by jumps with {listing(jumping)}, and a scale is smooth"
    if turning and outcome.doubling_back:
        name, share = turning[0]
        return f"the scale of {name} would turn back on itself near {_value(solver.scales[name], share)}"
    # A scale that seems to turn back where the formula does not has been fitted to rounding alone.
    slight = [name for name, _ in outcome.doubling_back if abs(solver.normal[name]) < 10 * SLIGHT]
    if slight := slight or [name for name, weight in solver.normal.items() if abs(weight) < SLIGHT]:
        return f"{slight[0]} has too little effect, beside the others, to have a scale"
    if math.isfinite(outcome.nearest_miss):
        return f"the best scales miss by {figures(outcome.nearest_miss, 2)} mm, and the limit is {TOO_FAR} mm"
    if outcome.has_false_crossings:
        return "the edge would also cross a scale where the formula does not hold"
    return "no scales, grid or net can hold it over these ranges"


def _value(scale: Scale, share: float) -> str:
    number = float(scale.unit.from_si(scale.value(share)))
    is_nothing = abs(number) < 0.01 * (scale.high - scale.low) and scale.low < 0
    return with_unit(0 if is_nothing else number, scale.unit, 2)


def _rough_places(solver: Solver) -> tuple[list[str], list[tuple[str, float]]]:
    """The variables with which the output jumps; and those with which it turns back, each with the share where."""
    everywhere, jumping, turning = solver.everywhere, [], []
    through = picked(everywhere, np.linspace(0, count_of(everywhere) - 1, LINES + 2).astype(int)[1:-1])
    for name in solver.names:
        if name == solver.easiest:
            continue
        lines = {other: own[:, None] for other, own in through.items()} | {name: ALONG}
        outputs = solver.solve(solver.easiest, lines)
        steps = np.diff(np.where(np.abs(outputs - 0.5) <= 0.5, outputs, np.nan))
        sizes = np.abs(steps)
        if (sizes[:, 1:-1] > np.maximum(JUMP * np.maximum(sizes[:, :-2], sizes[:, 2:]), NOTICEABLE)).any():
            jumping.append(name)
        elif len(turns := np.nonzero(steps[:, 1:] * steps[:, :-1] < 0)[1]):
            turning.append((name, float(ALONG[turns[0] + 1])))
    return jumping, turning


def _ways_out(solver: Solver, answer: str, turning: list[tuple[str, float]]) -> Iterator[str]:
    for tried, (advice, changed) in enumerate(_changes(solver, answer, turning)):
        try:
            if tried == MOST_TRIED:
                return
            if Chooser(changed, answer).choose().choice:
                yield advice
                return
        except InputError:  # that change leaves no solutions
            continue


def _changes(solver: Solver, answer: str, turning: list[tuple[str, float]]) -> Iterator[tuple[str, Solver]]:
    for name, share in turning[:1]:
        yield _narrowed(solver, name, (share + 0.02, 1) if share <= 0.5 else (0, share - 0.02))
    for name in solver.names:
        if name == answer:
            continue
        if len(solver.names) == 3:
            yield _narrowed(solver, name, (0.35, 0.65))
        else:
            problem, rest = solver.problem, [axis for axis in solver.axes if axis.name != name]
            given = problem.given | {name: float(solver.scales[name].value(0.5))}
            held = replace(problem, given=given, drawn=tuple(axis.name for axis in rest))
            yield f"hold {name} fixed under [given], with a plate for each value", Solver(held, rest)


def _narrowed(solver: Solver, name: str, shares: tuple[float, float]) -> tuple[str, Solver]:
    scale = solver.scales[name]
    low, high = (float(f"{scale.unit.from_si(scale.value(share)):.2g}") for share in shares)
    if low >= high:
        low, high = nearest(scale.low), nearest(scale.high)
    axes: list[Axis] = [
        replace(axis, scale=replace(scale, low=low, high=high)) if axis.name == name else axis for axis in solver.axes
    ]
    problem = replace(solver.problem, windows={axis.name: axis.scale.window for axis in axes})
    return f"narrow the range of {name}, as to {figures(low)} – {with_unit(high, scale.unit)}", Solver(problem, axes)
