"""Following the curves of a family across a frame, all at once, closely enough that ink and formula agree."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.geometry import TINY, Points
from nomograms.errors import InputError
from nomograms.formulas.roots import MOST_ROOTS
from nomograms.formulas.units import Array
from nomograms.kinds.family.sampler import Flags, Sampler

TOO_ABRUPT = "the formula changes too abruptly to be drawn truly over these ranges; narrow them"
FIRST_SAMPLES, SAMPLES_OF_BRANCHES = 49, 97
LONGEST_FOLD = 6.0  # mm
SPLIT, ROUNDS = 8, 4  # so a curve that turns sharply is followed to about 0.001 mm
# After so many rounds, the splits that find a smooth end to 0.01 mm. Few are best, for a call costs many samples.
NARROWINGS = ((16, 32), (64,), (8,))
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


class _Samples(NamedTuple):
    """Points of several curves, in order along each. A span is from one sample to the next."""

    curve: Indices
    t: Array
    u: Array
    valid: Flags

    @property
    def states(self) -> NDArray[np.int8]:
        """What differs between a solid stretch, a dashed one and a gap."""
        return np.subtract(self.valid, np.isnan(self.u), dtype=np.int8)


class _Spans(NamedTuple):
    bent: Flags
    changing: Flags
    breaks: Flags
    joined: Flags


_Sample = Callable[[Indices, Array], _Samples]  # of one branch, at a curve and a t for each sample


def trace(sampler: Sampler, values: Sequence[Any]) -> list[list[Piece]]:
    """For each value, the pieces of its curve that lie in the frame, of every branch."""
    if not values:
        return []
    if len(values) > 1 and isinstance(values[0], str) and sampler.may_branch:
        return [trace(sampler, [value])[0] for value in values]
    with np.errstate(all="ignore"):
        firsts = _first_samples(sampler, values)
        if len(firsts) > 1 and len(crosswise := _first_samples(sampler.crosswise(), values)) < len(firsts):
            sampler, firsts = sampler.crosswise(), crosswise
        if len(firsts) >= MOST_ROOTS:
            raise InputError(TOO_ABRUPT)
        traces: list[list[Piece]] = [[] for _ in values]
        for branch, first in enumerate(firsts):
            samples, joined = _refined(sampler, partial(_sampled, sampler, values, branch), first)
            for curve, piece in _pieces(sampler, samples, joined):
                traces[curve].append(piece)
        if len(firsts) == 1:
            return traces
        return [pieces + _folds(sampler, value, pieces) for value, pieces in zip(values, traces, strict=True)]


def _first_samples(sampler: Sampler, values: Sequence[Any]) -> list[_Samples]:
    """Evenly along every curve, for each branch. Those are as many as the most values of u in the frame at one t."""
    count = SAMPLES_OF_BRANCHES if sampler.may_branch else FIRST_SAMPLES
    t = np.arange(count) * (sampler.length / (count - 1))
    t[-1] = sampler.length
    if isinstance(values[0], float):
        u, valid = sampler.branches(np.array(values)[:, None], t)
    else:
        u, valid = map(np.hstack, zip(*(sampler.branches(value, t) for value in values), strict=True))
    curve, t = np.arange(len(values)).repeat(count), np.concatenate([t] * len(values))
    return [_Samples(curve, t, own.ravel(), flags.ravel()) for own, flags in zip(u, valid, strict=True)]


def _sampled(sampler: Sampler, values: Sequence[Any], branch: int, curve: Indices, t: Array) -> _Samples:
    def of_the_branch(value: Any, t: Array) -> tuple[Array, Flags]:
        u, valid = sampler.branches(value, t)
        return (u[branch], valid[branch]) if branch < len(u) else (t * np.nan, np.zeros(len(t), bool))

    if isinstance(values[0], float):
        return _Samples(curve, t, *of_the_branch(np.array(values)[curve], t))
    u, valid = np.empty(len(t)), np.empty(len(t), bool)
    for index, value in enumerate(values):  # a formula takes one name at a time
        if len(own := (curve == index).nonzero()[0]):
            u[own], valid[own] = of_the_branch(value, t[own])
    return _Samples(curve, t, u, valid)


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


def _pieces(sampler: Sampler, samples: _Samples, joined: Flags) -> list[tuple[int, Piece]]:
    """Within the frame, each with the index of its curve."""
    points = sampler.points(samples.t, np.where(np.isnan(samples.u), 0, samples.u))
    solid = samples.valid[:-1] & samples.valid[1:]
    kept = _simplified(points, joined, solid)
    (chords,) = joined[kept[:-1]].nonzero()
    first, last = kept[chords], kept[chords + 1]
    inside, enter, leave = sampler.frame.rect.grown(SAME_POINT).crossings(points[first], points[last])
    first, last = first[inside], last[inside]
    curve, solid, origins, steps = samples.curve[first], solid[first], points[first], points[last] - points[first]
    starts, ends = origins + enter * steps, origins + leave * steps
    begins = np.ones(len(first), bool)
    begins[1:] = (curve[1:] != curve[:-1]) | (solid[1:] != solid[:-1]) | (np.abs(starts[1:] - ends[:-1]) >= SAME_POINT)
    (at,), onward = begins.nonzero(), ends.tolist()
    columns = (curve[at].tolist(), solid[at].tolist(), starts[at].tolist(), pairwise([*at.tolist(), len(onward)]))
    return [
        (index, Piece([start, *onward[low:high]], is_solid))
        for index, is_solid, start, (low, high) in zip(*columns, strict=True)
    ]


def _refined(sampler: Sampler, sample: _Sample, samples: _Samples) -> tuple[_Samples, Flags]:
    """Samples that are closer where a curve bends or ends; and which spans are part of the curve."""
    spans, count, may_narrow = _judged(samples, sampler.breadth), samples.curve[-1] + 1, True
    for rounds in range(ROUNDS, 0, -1):
        (split,) = (spans.bent | spans.changing).nonzero()
        if not len(split):
            break
        if may_narrow and rounds > 1 and not spans.bent.any():
            splits = NARROWINGS[ROUNDS - rounds]
            narrowed = _narrowed(sample, samples, split, splits)
            if not (its_spans := _judged(narrowed, sampler.breadth)).bent.any():
                return narrowed, its_spans.joined
            may_narrow = False  # a curve turns sharply at its end
        t = _divided(samples.t[split], samples.t[split + 1], SPLIT)[:, 1:-1]
        after = split.repeat(SPLIT - 1)
        samples = _merged(samples, sample(samples.curve[after], t.ravel()), after)
        if len(samples.t) > MOST_POINTS * count:
            raise InputError(TOO_ABRUPT)
        spans = _judged(samples, sampler.breadth)
    if np.count_nonzero(spans.breaks) > MOST_BREAKS * count:
        raise InputError(TOO_ABRUPT)
    return samples, spans.joined


def _divided(starts: Array, ends: Array, parts: int) -> Array:
    """A row for each span, from its start to its end."""
    return starts[:, None] + (ends - starts)[:, None] * (np.arange(parts + 1) / parts)


def _merged(samples: _Samples, new: _Samples, after: Indices) -> _Samples:
    """With each new one in the span whose index it has in `after`. Within a span they must be in order."""
    order = np.concatenate([np.arange(len(samples.t)), after]).argsort(kind="stable")
    return _Samples(*[np.concatenate(both)[order] for both in zip(samples, new, strict=True)])


def _narrowed(sample: _Sample, samples: _Samples, spans: Indices, splits: Sequence[int]) -> _Samples:
    """With samples close to each side of where a curve ends, or passes a limit of validity, in some `spans`."""
    states, found = samples.states, []
    starts, ends, before, after = samples.t[spans], samples.t[spans + 1], states[spans], states[spans + 1]
    for parts in splits:
        if len(spans) * parts > MOST_POINTS * (samples.curve[-1] + 1):
            raise InputError(TOO_ABRUPT)
        t, owners = _divided(starts, ends, parts), spans.repeat(parts - 1)
        new, states = sample(samples.curve[owners], t[:, 1:-1].ravel()), np.empty(t.shape, np.int8)
        states[:, 0], states[:, 1:-1], states[:, -1] = before, new.states.reshape(len(t), -1), after
        changes = states[:, 1:] != states[:, :-1]
        (beside,) = (changes[:, 1:] | changes[:, :-1]).ravel().nonzero()
        found.append([each[beside] for each in (owners, *new)])
        row, at = changes.nonzero()
        spans, starts, ends, before, after = (
            spans[row],
            t[row, at],
            t[row, at + 1],
            states[row, at],
            states[row, at + 1],
        )
    owners, *columns = map(np.concatenate, zip(*found, strict=True))
    order = _Samples(*columns).t.argsort()
    return _merged(samples, _Samples(*[each[order] for each in columns]), owners[order])


def _judged(samples: _Samples, breadth: float) -> _Spans:
    """A span is bent if the curve may stray from it, and changing if it ends there or passes a limit of validity."""
    curve, t, u, valid = samples
    dt, du, lost = t[1:] - t[:-1], u[1:] - u[:-1], np.isnan(u)
    on_one_curve, above, below = curve[1:] == curve[:-1], u > breadth + OUTSIDE, u < -OUTSIDE
    near_frame = on_one_curve & ~((above[1:] & above[:-1]) | (below[1:] & below[:-1]))
    slope = du / dt
    slope[~on_one_curve] = np.nan
    squares, turn = slope * slope, np.zeros(len(t))  # at each sample, from one span to the next
    turn[1:-1] = np.abs(slope[1:] - slope[:-1]) / np.sqrt(1 + np.minimum(squares[1:], squares[:-1]))
    strays = np.fmax(turn[1:], turn[:-1]) * dt > 2 * BEND
    # Across a pole the line runs against both its neighbours, or from one side of the frame right to the other.
    against, jumps = np.zeros(len(t), bool), np.abs(du) > JUMP
    against[1:-1] = slope[1:] * slope[:-1] < 0
    pole = (against[1:] & against[:-1] & jumps) | (above[1:] & below[:-1]) | (below[1:] & above[:-1])
    bent = near_frame & (strays | pole)
    changing = near_frame & ((lost[1:] != lost[:-1]) | (valid[1:] != valid[:-1]))
    breaks = bent & jumps
    return _Spans(bent, changing, breaks, near_frame & ~(lost[1:] | lost[:-1] | breaks))


def _simplified(points: Points, joined: Flags, solid: Flags) -> Indices:
    """The indices of the points to keep, so that no other lies more than STRAY from the line through them.

    This is Douglas and Peucker's method (1973), on every run of joined spans of one dash at once.
    """
    keep = np.ones(len(points), bool)
    keep[1:-1] = ~(joined[1:] & joined[:-1] & (solid[1:] == solid[:-1]))
    while True:
        (kept,) = keep.nonzero()
        counts, corners = kept[1:] - kept[:-1], points[kept]
        chords = (corners[1:] - corners[:-1]).conjugate()
        # How far each point strays, times the length of its chord.
        areas = np.abs(((points[:-1] - corners[:-1].repeat(counts)) * chords.repeat(counts)).imag)
        worst = np.maximum.reduceat(areas, kept[:-1])
        is_near = worst <= STRAY * np.maximum(np.abs(chords), TINY)
        if is_near.all():
            return kept
        worst[is_near] = np.inf
        keep[:-1] |= areas == worst.repeat(counts)
