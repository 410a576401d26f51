"""Following the curves of a family across a frame, all at once, closely enough that ink and formula agree."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.geometry import Points, off_line
from nomograms.errors import InputError
from nomograms.formulas.roots import MOST_ROOTS
from nomograms.formulas.units import Array
from nomograms.kinds.family.sampler import Flags, Sampler

TOO_ABRUPT = "the formula changes too abruptly to be drawn truly over these ranges; narrow them"
FIRST_SAMPLES, SAMPLES_OF_BRANCHES = 49, 97
LONGEST_FOLD = 6.0  # mm
SPLIT, ROUNDS = 8, 4  # so a gap or a limit of validity is found to about 0.001 mm
BEND = 0.02  # mm; a span that may stray further is split
STRAY = 0.007  # mm; a point nearer than this to the line between its neighbours is left out
JUMP = 0.03  # mm; a step this large within the finest span is a break in the curve
MOST_POINTS, MOST_BREAKS = 6000, 120  # for each curve
OUTSIDE = 1.0  # mm beyond the frame, from which a curve need not be followed closely
SAME_POINT = 1e-6  # mm
Indices = NDArray[np.intp]


class Piece(NamedTuple):
    points: list[complex]
    valid: bool


def trace(sampler: Sampler, values: Sequence[Any]) -> list[list[Piece]]:
    """For each value, the pieces of its curve that lie in the frame, of every branch."""
    if not values:
        return []
    if len(values) > 1 and isinstance(values[0], str):
        return [trace(sampler, [value])[0] for value in values]
    with np.errstate(all="ignore"):
        count = _branch_count(sampler, values)
        if count > 1 and (crosswise_count := _branch_count(sampler.crosswise(), values)) < count:
            sampler, count = sampler.crosswise(), crosswise_count
        if count >= MOST_ROOTS:
            raise InputError(TOO_ABRUPT)
        by_branch = [_trace_branch(sampler, values, branch) for branch in range(count)]
        traces = [[piece for pieces in each for piece in pieces] for each in zip(*by_branch, strict=True)]
        if count == 1:
            return traces
        return [pieces + _folds(sampler, value, pieces) for value, pieces in zip(values, traces, strict=True)]


def _branch_count(sampler: Sampler, values: Sequence[Any]) -> int:
    """The most values of u in the frame at any one t."""
    if not sampler.may_branch:
        return 1
    value = np.array(values)[:, None] if isinstance(values[0], float) else values[0]
    return len(sampler.branches(value, np.linspace(0, sampler.length, SAMPLES_OF_BRANCHES))[0])


def _folds(sampler: Sampler, value: Any, pieces: list[Piece]) -> list[Piece]:
    """Where a curve turns back, two branches end just short of each other. These short pieces join them."""
    ends = [(piece.points[end], piece.valid) for piece in pieces for end in (0, -1)]
    pairs = [
        Piece([one, other], one_valid and other_valid)
        for (one, one_valid), (other, other_valid) in combinations(ends, 2)
        if 0 < abs(one - other) < LONGEST_FOLD and abs(sampler.along_of(one - other)) < STRAY
    ]
    if not pairs:
        return []
    middles = np.array([sum(pair.points) / 2 for pair in pairs]) - sampler.frame.low
    crosswise = sampler.crosswise()
    on_curve = np.abs(crosswise.branches(value, crosswise.along_of(middles))[0] - sampler.along_of(middles)) < STRAY
    return [pair for pair, true in zip(pairs, on_curve.any(axis=0), strict=True) if true]


class _Samples(NamedTuple):
    """Points of several curves, in order along each. A span is from one sample to the next."""

    curve: Indices
    t: Array
    u: Array
    valid: Flags


class _Spans(NamedTuple):
    to_split: Flags
    breaks: Flags
    joined: Flags


def _trace_branch(sampler: Sampler, values: Sequence[Any], branch: int) -> list[list[Piece]]:
    samples, joined = _refined(sampler, values, branch)
    points = sampler.points(samples.t, np.where(np.isnan(samples.u), 0, samples.u))
    solid = samples.valid[:-1] & samples.valid[1:]
    kept = _simplified(points, joined, solid)
    first, last = kept[:-1][joined[kept[:-1]]], kept[1:][joined[kept[:-1]]]
    inside, enter, leave = sampler.frame.rect.grown(SAME_POINT).crossings(points[first], points[last])
    first, step = first[inside], (points[last] - points[first])[inside]
    columns = (samples.curve[first], solid[first], points[first] + enter * step, points[first] + leave * step)
    traces: list[list[Piece]] = [[] for _ in values]
    for curve, is_solid, start, end in zip(*(column.tolist() for column in columns), strict=True):
        pieces = traces[curve]
        if pieces and pieces[-1].valid == is_solid and abs(pieces[-1].points[-1] - start) < SAME_POINT:
            pieces[-1].points.append(end)
        else:
            pieces.append(Piece([start, end], is_solid))
    return traces


def _refined(sampler: Sampler, values: Sequence[Any], branch: int) -> tuple[_Samples, Flags]:
    """Samples of one branch of each curve, closer where it bends or ends; and which spans are part of the curve."""
    numbers = np.array(values) if isinstance(values[0], float) else None

    def sample(curve: Indices, t: Array) -> _Samples:
        u, valid = sampler.branches(values[0] if numbers is None else numbers[curve], t)
        if branch >= len(u):
            return _Samples(curve, t, t * np.nan, np.zeros(len(t), bool))
        return _Samples(curve, t, u[branch], valid[branch])

    count = SAMPLES_OF_BRANCHES if sampler.may_branch else FIRST_SAMPLES
    samples = sample(
        np.repeat(np.arange(len(values)), count), np.tile(np.linspace(0, sampler.length, count), len(values))
    )
    spans = _judged(samples, sampler.breadth)
    for _ in range(ROUNDS):
        (split,) = np.nonzero(spans.to_split)
        if not len(split):
            break
        new_t = samples.t[split, None] + np.diff(samples.t)[split, None] * np.arange(1, SPLIT) / SPLIT
        after = np.repeat(split, SPLIT - 1)
        order = np.argsort(np.concatenate([np.arange(len(samples.t)), after]), kind="stable")
        new = sample(samples.curve[after], new_t.ravel())
        samples = _Samples(*(np.concatenate(both)[order] for both in zip(samples, new, strict=True)))
        if len(samples.t) > MOST_POINTS * len(values):
            raise InputError(TOO_ABRUPT)
        spans = _judged(samples, sampler.breadth)
    if spans.breaks.sum() > MOST_BREAKS * len(values):
        raise InputError(TOO_ABRUPT)
    return samples, spans.joined


def _judged(samples: _Samples, breadth: float) -> _Spans:
    """A span is split where the curve may stray from it, ends in it, or passes a limit of validity."""
    curve, t, u, valid = samples
    dt, du, lost = t[1:] - t[:-1], u[1:] - u[:-1], np.isnan(u)
    on_one_curve = curve[1:] == curve[:-1]
    side = np.subtract(u > breadth + OUTSIDE, u < -OUTSIDE, dtype=np.int8)
    near_frame = on_one_curve & ((side[1:] != side[:-1]) | (side[1:] == 0))
    slope = np.where(on_one_curve, du / dt, np.nan)
    turn, against = np.full(len(t), np.nan), np.zeros(len(t), bool)  # at each sample, from one span to the next
    turn[1:-1] = np.abs(slope[1:] - slope[:-1]) / np.sqrt(1 + np.minimum(slope[1:] ** 2, slope[:-1] ** 2))
    strays = np.fmax(turn[1:], turn[:-1]) * dt / 2 > BEND
    # Across a pole the line runs against both its neighbours, or from one side of the frame right to the other.
    against[1:-1], jumps = slope[1:] * slope[:-1] < 0, np.abs(du) > JUMP
    pole = (against[1:] & against[:-1] & jumps) | (side[1:] * side[:-1] < 0)
    bent = near_frame & (strays | pole)
    changes = near_frame & ((lost[1:] != lost[:-1]) | (valid[1:] != valid[:-1]))
    breaks = bent & jumps
    return _Spans(bent | changes, breaks, near_frame & ~lost[1:] & ~lost[:-1] & ~breaks)


def _simplified(points: Points, joined: Flags, solid: Flags) -> Indices:
    """The indices of the points to keep, so that no other lies more than STRAY from the line through them.

    This is Douglas and Peucker's method (1973), on every run of joined spans of one dash at once.
    """
    keep = np.ones(len(points), bool)
    keep[1:-1] = ~(joined[1:] & joined[:-1] & (solid[1:] == solid[:-1]))
    while True:
        (kept,) = np.nonzero(keep)
        chord = np.cumsum(keep) - 1
        stray = off_line(points, points[kept[chord]], points[kept[np.minimum(chord + 1, len(kept) - 1)]])
        stray[keep] = 0
        worst = (stray > STRAY) & (stray == np.maximum.reduceat(stray, kept)[chord])
        if not worst.any():
            return kept
        keep |= worst
