"""Finding a place on every curve for its label. A curve that has none is not drawn."""

import cmath
import math
from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise, product
from typing import NamedTuple

import numpy as np

from nomograms.drawing.geometry import Rect, distances_along
from nomograms.drawing.obstacles import Owners, Rects
from nomograms.drawing.raised import extent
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
TRIES_AT_NAMING = 4  # a family, each on another of its curves
COST_OF_LOSING, COST_OF_CUTTING = 1000, 3  # a curve, against going on to the next best place
WORTH_OF_HEAVY = 4  # light curves


class Label(NamedTuple):
    branch: Branch
    text: str
    rect: Rect
    leader: tuple[complex, ...] = ()  # from its curve


class _Place(NamedTuple):
    rect: Rect
    clearance: Rect
    inline: bool
    leader: tuple[complex, ...] = ()


def in_margin(branches: Sequence[Branch], margin: Rect) -> list[Label]:
    """Level with the end of each curve of the first family that reaches the `margin`, and has room there."""
    labels: list[Label] = []
    for branch in sorted(branches, key=lambda each: each.rank):
        if branch.family or branch.curve.label or not branch.pieces or not (text := branch.bare):
            continue
        end = max((piece.points[end] for piece in branch.pieces for end in (0, -1)), key=np.real)
        size = extent(text, branch.style)
        rect = size._replace(centre=end + BEFORE_NUMBER + size.half_width)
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
    for index in sorted(range(len(branches)), key=lambda each: branches[each].rank):
        if index not in placer.dropped and index not in placer.labels:
            placer.label(index)
    return [placer.labels[index] for index in sorted(placer.labels)]


class _Placer:
    """The labels so far, and the branches that have been given up. Branches are known by their indices."""

    def __init__(self, branches: Sequence[Branch], bounds: Rect, taken: Sequence[Rect], barred: Strokes) -> None:
        self.branches, self.bounds, self.taken = branches, bounds, Rects(taken)
        self.owners = Owners([*([piece.points for piece in branch.pieces] for branch in branches), barred])
        self.barred = len(branches)  # as the owner of a line
        self.labels: dict[int, Label] = {}
        self.dropped: set[int] = set()
        self.tries_at_naming = {branch.family: TRIES_AT_NAMING for branch in branches}

    def label(self, index: int) -> None:
        """Only the shortest of its texts may have a leader, or cost other curves their places."""
        branch = self.branches[index]
        is_to_name = bool(branch.named and self.tries_at_naming[branch.family])
        self.tries_at_naming[branch.family] -= is_to_name
        for text in dict.fromkeys([*[branch.named] * is_to_name, *branch.texts]):
            if found := self._best_place(index, text, may_drop=text == branch.texts[-1]):
                place, covered = found
                if text == branch.named:
                    self.tries_at_naming[branch.family] = 0
                self.labels[index] = Label(branch, text, place.rect, place.leader)
                self.taken.add(place.rect, *([_around(place.leader)] if place.leader else []))
                if not branch.lone:  # lone curves cannot be spared, so they cut each other if they must
                    self.dropped |= covered
                return
        self.dropped.add(index)

    def _best_place(self, index: int, text: str, may_drop: bool) -> tuple[_Place, set[int]] | None:
        """The first clear place, or else the one that covers the fewest of its kin; with those that it covers."""
        branch = self.branches[index]
        best, least, clear_places = None, float("inf"), 0
        for order, place in enumerate(_places(branch, text)):
            if place.leader and not may_drop:
                break
            if not self._is_free(place, index):
                continue
            met = self._crossing(place.clearance) - self.dropped - {index}
            if self.barred in met:
                continue
            kin = {other for other in met if _are_kin(branch, self.branches[other])}
            can_be_covered = may_drop and place.inline and (branch.lone or kin.isdisjoint(self.labels))
            if kin and not can_be_covered:
                continue
            lost = sum(WORTH_OF_HEAVY if self.branches[other].weight == "heavy" else 1 for other in kin)
            cost = COST_OF_LOSING * lost + COST_OF_CUTTING * len(met - kin) + order
            if cost < least:
                best, least = (place, kin), cost
            if not kin:
                clear_places += 1
            if least <= order + 1 or clear_places >= TRIES_FOR_A_CLEAR_PLACE:
                break
        return best

    def _crossing(self, rect: Rect) -> set[int]:
        return set(self.owners.through(rect))

    def _is_free(self, place: _Place, index: int) -> bool:
        if not self.bounds.holds(place.rect) or self.taken.meet(place.rect.grown(BETWEEN_LABELS)):
            return False
        if place.leader:
            others = self._crossing(Rect(place.leader[0], AROUND_A_LEADER, AROUND_A_LEADER)) - self.dropped - {index}
            if others or self.taken.meet(_around(place.leader)):
                return False
        return place.inline or index not in self._crossing(place.rect)


def _around(leader: tuple[complex, ...]) -> Rect:
    start, tip = leader
    return Rect.around(start, tip, BETWEEN_LABELS)


def _are_kin(one: Branch, other: Branch) -> bool:
    """Whether a label of the one that lay on the other could be taken for the other's."""
    return one.family == other.family or (one.lone and other.lone)


def _places(branch: Branch, text: str) -> Iterator[_Place]:
    """Astride the curve, best first; and then past its end, beside it, or further off."""
    size = extent(text, branch.style).grown(PAD_OF_A_MINUS if text.startswith("−") else PAD, PAD_ACROSS)
    liked = branch.lettering.share if branch.lettering else ALONG[branch.family % len(ALONG)]
    ends = list(_past_the_end(branch, size)) if branch.lettering and branch.lettering.past_the_end else []
    past = [_Place(rect, rect.grown(NEIGHBOUR), False) for rect in ends]
    yield from past if liked == 1 else ()
    spots = []
    for centre, along in (
        spot for run in runs_of(branch.pieces)[:MOST_RUNS] for spot in _spots(run, size.half_width, liked)
    ):
        spots.append((centre, along))
        rect = Rect(centre, size.half_width, size.half_height, along)
        yield _Place(rect, rect.grown(NEIGHBOUR_AT_ENDS, max(NEIGHBOUR, APART - size.half_height)), True)
    yield from past if liked < 1 else ()
    for side in (1j, -1j):
        for centre, along in spots:
            rect = Rect(centre + side * along * (size.half_height + SAG), size.half_width, size.half_height, along)
            yield _Place(rect, rect.grown(0, BESIDE), False)
    if branch.lettering:
        level = () if ends else _level_by_the_ends(branch, size)
        yield from (_Place(rect, rect.grown(NEIGHBOUR), False) for rect in level)
        yield from (_Place(rect, rect, True) for rect in ends)
        yield from _led_to(branch, size)


def _level_by_the_ends(branch: Branch, size: Rect) -> Iterator[Rect]:
    """Under or over either end, for a curve that is too short or too busy to be written on."""
    run = runs_of(branch.pieces)[0]
    for end, rise, side in product(sorted((run[0], run[-1]), key=np.real), (-1, 1), (1, -1)):
        offset = complex(side * (size.half_width + OFF_THE_END), rise * (size.half_height + OFF_THE_END))
        yield size._replace(centre=end + offset)


def _led_to(branch: Branch, size: Rect) -> Iterator[_Place]:
    """At a distance, with a leader from the curve."""
    run = np.array(runs_of(branch.pieces)[0])
    distances = distances_along(run)
    for reach, share, bearing in product(LEADER_LENGTHS, LEADER_SHARES, LEADER_BEARINGS):
        start, way = complex(np.interp(share * distances[-1], distances, run)), cmath.rect(1, math.radians(bearing))
        tip = start + reach * way
        rect = size._replace(centre=tip + math.copysign(size.half_width + PAST_THE_END, way.real))
        yield _Place(rect, rect.grown(NEIGHBOUR), False, (start, tip))


def _past_the_end(branch: Branch, size: Rect) -> Iterator[Rect]:
    """In line with the curve's right end; and then level, beside it, under it or over it."""
    run = runs_of(branch.pieces)[0]
    before, end = run[-2:] if run[-1].real > run[0].real else run[1::-1]
    if end != before:
        along = (end - before) / abs(end - before)
        yield size._replace(centre=end + along * (size.half_width + PAST_THE_END), along=along)
    yield size._replace(centre=end + size.half_width + PAST_THE_END)
    for rise, shift in product((-1, 1), (0.8, 0, -0.8)):
        yield size._replace(centre=end + complex(shift * size.half_width, rise * (size.half_height + OFF_THE_END)))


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
    return sorted(runs, key=lambda run: -abs(run[-1] - run[0]))


@cache
def _shares(liked: float) -> list[float]:
    return sorted((step / (PLACES - 1) for step in range(PLACES)), key=lambda share: abs(share - liked))


def measured(run: list[complex]) -> tuple[float, Callable[[float], complex]]:
    """The length of a run, and the point at any distance along it that is less than that."""
    distances = list(accumulate([abs(end - start) for start, end in pairwise(run)], initial=0.0))

    def point(distance: float) -> complex:
        after = bisect(distances, distance)
        share = (distance - distances[after - 1]) / (distances[after] - distances[after - 1])
        return run[after - 1] + share * (run[after] - run[after - 1])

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
        if abs((start + end) / 2 - centre) <= SAG and abs(end - start) > STRAIGHT_ENOUGH * 2 * half:
            along = (end - start) / abs(end - start)
            yield (start + end + 2 * centre) / 4, along if along.real > 0 else -along
