"""Finding a place on every curve for its label. A curve that has none is not drawn."""

import cmath
import math
from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, product
from operator import sub
from typing import NamedTuple

import numpy as np

from nomograms.drawing.geometry import Rect, distances_along
from nomograms.drawing.obstacles import Owners, Rects
from nomograms.drawing.raised import extent
from nomograms.drawing.theme import Style
from nomograms.kinds.family.branches import TOUCHING, Branch
from nomograms.kinds.family.margin import BEFORE_NUMBER
from nomograms.kinds.family.symbols import Strokes
from nomograms.kinds.family.trace import Piece

# In mm.
PAD = 0.85  # between a label and the cut ends of its curve
PAD_OF_A_MINUS = 2.2  # or the sign would pass for a piece of the curve
PAD_ACROSS = 0.05
NEIGHBOUR, NEIGHBOUR_AT_ENDS = 0.35, 0.1  # between a label and the next curve of its family
BETWEEN_LABELS = 0.3
SAG = 0.45  # how far a curve may bend away under its label
APART = 2.2  # the least that two curves of a family stand apart beside a label
BESIDE = 1.5  # kept clear of other curves on both sides of a label that stands beside its own
PAST_THE_END, OFF_THE_END = 0.3, 0.9  # from the end of a curve to a label beyond it, and to one under or over it
LEADER_LENGTHS = (4.0, 7.0, 11.0, 16.0, 24.0)
AROUND_A_LEADER = 0.9  # is clear of other lines, where it leaves its curve
STUB = 1.0  # of a curve, that is left beyond a label

STRAIGHT_ENOUGH = 0.95  # the chord under a label, as a share of the curve
MOST_RUNS = 3  # of one branch, that are tried
PLACES = 25  # tried along each
ALONG = (0.56, 0.84, 0.25)  # the share of the way along its curve at which each family would like its labels
LEADER_SHARES, LEADER_BEARINGS = (0.98, 0.85, 0.1, 0.7, 0.3, 0.5), (-45, 45, -70, -20, 135, -135)  # bearings in degrees
TRIES_FOR_A_CLEAR_PLACE = 4
FEW_IN_THE_WAY = 6
TRIES_AT_NAMING = 4  # a family, each on another of its curves
COST_OF_LOSING, COST_OF_CUTTING = 1000, 3  # a curve, against going on to the next best place
WORTH_OF_HEAVY = 4  # light curves


class Label(NamedTuple):
    branch: Branch
    text: str
    rect: Rect
    leader: tuple[complex, ...] = ()  # from its curve


# The room for a label; that which other curves must keep clear of; whether it lies astride its own; and its leader.
_Place = tuple[Rect, Rect, bool, tuple[complex, ...]]


def in_margin(branches: Sequence[Branch], margin: Rect) -> list[Label]:
    """Level with the end of each curve of the first family that reaches the `margin`, and has room there."""
    labels: list[Label] = []
    for branch in sorted(branches, key=lambda each: each.rank):
        if branch.family or branch.curve.label or not branch.pieces or not (text := branch.bare):
            continue
        end = max((piece.points[end] for piece in branch.pieces for end in (0, -1)), key=np.real)
        size = extent(text, branch.style)
        rect = size.at(end + BEFORE_NUMBER + size.half_width)
        if (
            margin.low.real - end.real < TOUCHING
            and margin.holds(rect)
            and not rect.meets(each.rect for each in labels)
        ):
            labels.append(Label(branch, text, rect))
    return labels


def place_labels(
    branches: Sequence[Branch],
    bounds: Rect,
    taken: Sequence[Rect],
    barred: Strokes,
    placed: Sequence[Label] = (),
) -> list[Label]:
    """No label meets a `taken` rectangle, a `barred` line, another label, or another curve of its family."""
    placer = _Placer(branches, bounds, taken, barred)
    for index, branch in enumerate(branches if placed else ()):
        if branch.family == 0 and branch.curve.label:  # one that has a name is worth more than one in the margin
            placer.label(index)
    placer.labels |= {index: label for label in placed if (index := branches.index(label.branch)) not in placer.dropped}
    placer.tries_at_naming |= {label.branch.family: 0 for label in placed}
    for index in sorted(range(len(branches)), key=[branch.rank for branch in branches].__getitem__):
        if index not in placer.dropped and index not in placer.labels:
            placer.label(index)
    return [placer.labels[index] for index in sorted(placer.labels)]


class _Placer:
    """The labels so far, and the branches that have been given up. Branches are known by their indices."""

    def __init__(self, branches: Sequence[Branch], bounds: Rect, taken: Sequence[Rect], barred: Strokes) -> None:
        self.branches, self.bounds, self.taken = branches, bounds, Rects(taken)
        self.owners = Owners([*([piece.points for piece in branch.pieces] for branch in branches), barred])
        self.barred = len(branches)  # as the owner of a line
        kinds = [None if branch.lone else branch.family for branch in branches]
        by_kind = {kind: {index for index, its in enumerate(kinds) if its == kind} for kind in set(kinds)}
        self.kin = [by_kind[kind] for kind in kinds]  # those for whose label a branch's own could be taken
        self.labels: dict[int, Label] = {}
        self.dropped: set[int] = set()
        self._in_the_way: list[int] = []  # segments that have barred a place to this branch, and may bar the next
        self.tries_at_naming = {branch.family: TRIES_AT_NAMING for branch in branches}

    def label(self, index: int) -> None:
        """Only the shortest of its texts may have a leader, or cost other curves their places."""
        branch, self._in_the_way = self.branches[index], []
        texts = branch.texts
        if branch.named and self.tries_at_naming[branch.family]:
            self.tries_at_naming[branch.family] -= 1
            texts = (branch.named, *texts)
        for text in dict.fromkeys(texts):
            if found := self._best_place(index, text, may_drop=text == texts[-1]):
                label, covered = found
                if text == branch.named:
                    self.tries_at_naming[branch.family] = 0
                self.labels[index] = label
                self.taken.add(label.rect)
                if label.leader:
                    self.taken.add(_around(label.leader))
                if not branch.lone:  # lone curves cannot be spared, so they cut each other if they must
                    self.dropped |= covered
                return
        self.dropped.add(index)

    def _best_place(self, index: int, text: str, may_drop: bool) -> tuple[Label, set[int]] | None:
        """At the first clear place, or else the one that covers the fewest of its kin; with those that it covers."""
        branch = self.branches[index]
        best, least, clear_places = None, math.inf, 0
        for order, (rect, clearance, inline, leader) in enumerate(_places(branch, text)):
            if leader and not may_drop:
                break
            if self._in_the_way and self.owners.segments.cross(clearance, self._in_the_way[: -FEW_IN_THE_WAY - 1 : -1]):
                continue
            if self.taken.meet(rect.grown(BETWEEN_LABELS)) or not self.bounds.holds(rect):
                continue
            if leader and not self._may_lead(leader, index):
                continue
            met = self._met(clearance, index, may_cover=may_drop and inline)
            if met is None or (not inline and index in self.owners.through(rect)):
                continue
            kin = met & self.kin[index]
            cost = COST_OF_CUTTING * (len(met) - len(kin)) + order
            for other in kin:
                cost += COST_OF_LOSING * (WORTH_OF_HEAVY if self.branches[other].weight == "heavy" else 1)
            if cost < least:
                best, least = (Label(branch, text, rect, leader), kin), cost
            if not kin:
                clear_places += 1
            if least <= order + 1 or clear_places >= TRIES_FOR_A_CLEAR_PLACE:
                break
        return best

    def _met(self, clearance: Rect, index: int, may_cover: bool) -> set[int] | None:
        """The other branches that a label would lie on. None as soon as there is a line that it must not."""
        met, kin = set(), self.kin[index]
        for segment in self.owners.segments.through(clearance):
            other = self.owners.of_segment[segment]
            if other == index or other in self.dropped:
                continue
            is_lettered = other in self.labels and not self.branches[index].lone
            if other == self.barred or (other in kin and (is_lettered or not may_cover)):
                if is_lettered or other == self.barred:
                    self._in_the_way.append(segment)
                return None
            met.add(other)
        return met

    def _may_lead(self, leader: tuple[complex, ...], index: int) -> bool:
        foot = Rect(leader[0], AROUND_A_LEADER, AROUND_A_LEADER)
        others = set(self.owners.through(foot)) - self.dropped - {index}
        return not others and not self.taken.meet(_around(leader))


def _around(leader: tuple[complex, ...]) -> Rect:
    start, tip = leader
    return Rect.around(start, tip, BETWEEN_LABELS)


@lru_cache(maxsize=1024)
def _sizes(text: str, style: Style) -> tuple[Rect, Rect]:
    """Of a label, and of its clearance astride a curve."""
    size = extent(text, style).grown(PAD_OF_A_MINUS if text.startswith("−") else PAD, PAD_ACROSS)
    return size, size.grown(NEIGHBOUR_AT_ENDS, max(NEIGHBOUR, APART - size.half_height))


def _places(branch: Branch, text: str) -> Iterator[_Place]:
    """Astride the curve, best first; and then past its end, beside it, or further off."""
    size, clearance = _sizes(text, branch.style)
    liked, ends, past = ALONG[branch.family % len(ALONG)], [], []
    if branch.lettering:
        liked, ends = branch.lettering.share, list(_past_the_end(branch, size) if branch.lettering.past_the_end else ())
        past = [_apart(rect) for rect in ends]
    if liked == 1:
        yield from past
    spots = []
    for run in runs_of(branch.pieces)[:MOST_RUNS]:
        for centre, along in _spots(run, size.half_width, liked):
            spots.append((centre, along))
            yield size.at(centre, along), clearance.at(centre, along), True, ()
    if liked < 1:
        yield from past
    for side in (1j, -1j):
        for centre, along in spots:
            rect = size.at(centre + side * along * (size.half_height + SAG), along)
            yield rect, rect.grown(0, BESIDE), False, ()
    if branch.lettering:
        yield from map(_apart, () if ends else _level_by_the_ends(branch, size))
        yield from ((rect, rect, True, ()) for rect in ends)
        yield from _led_to(branch, size)


def _apart(rect: Rect, *leader: complex) -> _Place:
    """A place off the curve."""
    return rect, rect.grown(NEIGHBOUR), False, leader


def _level_by_the_ends(branch: Branch, size: Rect) -> Iterator[Rect]:
    """Under or over either end, for a curve that is too short or too busy to be written on."""
    run = runs_of(branch.pieces)[0]
    for end, rise, side in product(sorted((run[0], run[-1]), key=np.real), (-1, 1), (1, -1)):
        offset = complex(side * (size.half_width + OFF_THE_END), rise * (size.half_height + OFF_THE_END))
        yield size.at(end + offset)


def _led_to(branch: Branch, size: Rect) -> Iterator[_Place]:
    """At a distance, with a leader from the curve."""
    run = np.array(runs_of(branch.pieces)[0])
    distances = distances_along(run)
    for reach, share, bearing in product(LEADER_LENGTHS, LEADER_SHARES, LEADER_BEARINGS):
        start, way = complex(np.interp(share * distances[-1], distances, run)), cmath.rect(1, math.radians(bearing))
        tip = start + reach * way
        yield _apart(size.at(tip + math.copysign(size.half_width + PAST_THE_END, way.real)), start, tip)


def _past_the_end(branch: Branch, size: Rect) -> Iterator[Rect]:
    """In line with the curve's right end; and then level, beside it, under it or over it."""
    run = runs_of(branch.pieces)[0]
    before, end = run[-2:] if run[-1].real > run[0].real else run[1::-1]
    if end != before:
        along = (end - before) / abs(end - before)
        yield size.at(end + along * (size.half_width + PAST_THE_END), along)
    yield size.at(end + size.half_width + PAST_THE_END)
    for rise, shift in product((-1, 1), (0.8, 0, -0.8)):
        yield size.at(end + complex(shift * size.half_width, rise * (size.half_height + OFF_THE_END)))


def runs_of(pieces: list[Piece]) -> list[list[complex]]:
    """The unbroken stretches, solid or dashed, longest first."""
    if len(pieces) == 1:
        return [pieces[0].points]
    runs: list[list[complex]] = []
    for piece in pieces:
        if runs and abs(runs[-1][-1] - piece.points[0]) < TOUCHING:
            runs[-1] += piece.points[1:]
        else:
            runs.append(list(piece.points))
    return sorted(runs, key=lambda run: -abs(run[-1] - run[0])) if len(runs) > 1 else runs


@cache
def _shares(liked: float) -> list[float]:
    return sorted((step / (PLACES - 1) for step in range(PLACES)), key=lambda share: abs(share - liked))


def measured(run: list[complex]) -> tuple[float, Callable[[float], complex]]:
    """The length of a run, and the point at any distance along it that is less than that."""
    if len(run) == 2 and (whole := abs(step := run[1] - run[0])):  # as most are, on logarithmic scales
        return whole, lambda distance: run[0] + distance / whole * step
    distances = list(accumulate(map(abs, map(sub, run[1:], run)), initial=0.0))

    def point(distance: float) -> complex:
        after = bisect(distances, distance)
        start, passed = run[after - 1], distances[after - 1]
        return start + (distance - passed) / (distances[after] - passed) * (run[after] - start)

    return distances[-1], point


def _spots(run: list[complex], half: float, liked: float) -> Iterator[tuple[complex, complex]]:
    """Centres and directions at which the curve is straight enough for a label."""
    if run[-1].real < run[0].real:
        run = run[::-1]
    length, point = measured(run)
    spare = length - 2 * half - 2 * STUB
    for share in _shares(liked) if spare > 0 else ():
        middle = half + STUB + spare * share
        start, centre, end = point(middle - half), point(middle), point(middle + half)
        if abs((start + end) / 2 - centre) <= SAG and (chord := abs(end - start)) > STRAIGHT_ENOUGH * 2 * half:
            along = (end - start) / chord
            yield (start + end + 2 * centre) / 4, along if along.real > 0 else -along
