"""The branches of every curve, as a reader would follow them. Each will need a label of its own."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import sub
from typing import Literal, NamedTuple

from nomograms.charts.rounding import plainness
from nomograms.drawing.geometry import Rect
from nomograms.drawing.theme import Style, Theme
from nomograms.kinds.family.captions import Caption, captions_of, may_go_bare, with_name
from nomograms.kinds.family.chart import Curve, Family, FamilyChart, Lettering
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.grading import heavy_among
from nomograms.kinds.family.sampler import Bounds, Sampler, summits
from nomograms.kinds.family.trace import SAME_POINT, Piece, trace
from nomograms.kinds.family.values import curves_of

# In mm.
FIRST_SPACING, LATER_SPACING = 3.3, 9.0  # at the least, between chosen curves of the first family and of the others
TOUCHING = 0.05
SMALL_GAP = 2.0  # the eye crosses this
SLIVER = 15.0  # a further branch that is shorter cannot hold a label, and is not missed
NEARLY_AS_LONG = 0.8  # of the longest curve of a family
Weight = Literal["even", "heavy", "light"]


class Rank(NamedTuple):
    """Where there is no room for every label, the curve of the highest rank is given up first."""

    family: int
    not_in_an_example: bool
    not_asked_for: bool  # by its value, among others that were chosen
    not_naming_its_family: bool
    light: bool
    not_outermost: bool
    plainness: int
    order: int


@dataclass(eq=False, slots=True)
class Branch:
    family: int
    curve: Curve
    tag: str
    pieces: list[Piece]  # none, if the curve is off the chart
    texts: tuple[str, ...]  # for its label, in order of preference
    style: Style
    rank: Rank
    lone: bool  # its curve has no family, so it cannot be spared
    summit: complex | None = None
    further: bool = False  # it is not its curve's longest
    lettering: Lettering | None = None  # its family's
    weight: Weight = "even"
    name: str = ""  # its value and unit, for a message
    named: str = ""  # its label, if it is to name its family
    bare: str = ""  # its value alone
    number: str = ""  # for where it leaves the frame, if it is one of many


def all_branches(chart: FamilyChart, frame: Frame, theme: Theme, every_unit: bool = False) -> list[Branch]:
    """A later family, such as velocities across pipe sizes, stops at the outer curves of the first."""
    first, branches = chart.families[0], list[Branch]()
    bounds: Bounds = {}
    for index, family in enumerate(chart.families):
        crosses_first = first.name in family.problem.drawn and first.name != family.name
        sampler = Sampler(family, frame, {**family.reach, **(bounds if crosses_first else {})})
        curves = curves_of(sampler, LATER_SPACING if index else FIRST_SPACING)
        numbers = [curve.value for curve in curves if isinstance(curve.value, float)]
        if family is first and len(numbers) > 1:
            bounds = {first.name: (min(numbers), max(numbers))}
        style, bare = theme.family_labels[index % len(theme.family_labels)], may_go_bare(chart, index)
        branches += _of_family(chart, index, sampler, curves, style, bare and not every_unit)
    return branches


def _of_family(
    chart: FamilyChart, index: int, sampler: Sampler, curves: list[Curve], style: Style, bare: bool
) -> Iterator[Branch]:
    """Only the first family is graded. Its heavy curves keep their unit where another is drawn across them."""
    family, values = sampler.family, [curve.value for curve in curves]
    traces, captions = trace(sampler, values), captions_of(family, curves)
    weights: list[Weight] = ["even"] * len(curves) if index else _weights(family, curves, traces)
    is_alone = sum(bool(each.variable) for each in chart.families) == 1
    in_example = _in_an_example(chart, family, curves)
    namer, peaks = _namer(curves, traces, weights, in_example), summits(sampler, values) if family.optimum else None
    frame, light_style = sampler.frame.rect, style.set_in("roman") if style.variant == "bold" else style
    for order, (curve, pieces, caption, weight) in enumerate(zip(curves, traces, captions, weights, strict=True)):
        names_family = order == namer and not curve.label
        rank = Rank(
            family=index,
            not_in_an_example=not in_example[order],
            not_asked_for=not (family.span and curve in family.curves),
            not_naming_its_family=not names_family,
            light=weight == "light",
            not_outermost=bool(family.span) or order not in (0, len(curves) - 1),
            plainness=_plainness(family, curve, order),
            order=order,
        )
        with_unit = names_family or not bare or weight == "even" or (weight == "heavy" and not is_alone)
        texts = _texts(caption, with_unit, weight)
        longest, *further = _followed(pieces, frame)
        branch = Branch(
            index,
            curve,
            f"{index}.{order}",
            longest,
            texts,
            light_style if weight == "light" else style,
            rank,
            lone=not family.variable,
            weight=weight,
            name=caption.whole,
            bare=caption.bare,
        )
        others = [
            replace(branch, tag=f"{branch.tag}.{n}", pieces=own, further=True) for n, own in enumerate(further, 1)
        ]
        # Only the longest has these.
        branch.lettering = family.lettering
        if curve.brief:
            branch.texts += (curve.brief,)
        if peaks and pieces:
            branch.summit = peaks[order]
        if weight != "light" and not curve.label:
            branch.named = with_name(family, caption.worded(with_unit=True, with_second=True))
        if weight != "even" and not curve.label:
            branch.number = caption.worded(not bare, with_second=False)
        yield from (branch, *others)


def _texts(caption: Caption, with_unit: bool, weight: Weight) -> tuple[str, ...]:
    """A light curve has no second value, and a heavy one gives it up sooner than its place."""
    if not caption.second:
        return (caption.worded(with_unit, with_second=False),)
    seconds = {"even": [True], "heavy": [True, False], "light": [False]}[weight]
    return tuple(dict.fromkeys(caption.worded(with_unit, with_second) for with_second in seconds))


def _weights(family: Family, curves: Sequence[Curve], traces: Sequence[list[Piece]]) -> list[Weight]:
    """Among graded curves, one that has a name is heavy."""
    numbers = {
        order: float(family.unit.from_si(curve.value))
        for order, curve in enumerate(curves)
        if isinstance(curve.value, float) and math.isfinite(curve.value) and traces[order] and not curve.label
    }
    if not (heavy := heavy_among(tuple(numbers.values()), family.unit)):
        return ["even"] * len(curves)
    is_heavy = dict(zip(numbers, heavy, strict=True))
    return ["heavy" if is_heavy.get(order, True) else "light" for order in range(len(curves))]


def _namer(
    curves: Sequence[Curve], traces: Sequence[list[Piece]], weights: Sequence[Weight], in_example: Sequence[bool]
) -> int:
    """That of an example, or else the middle one of the longest; but never a light one."""
    lengths = [
        sum(abs(piece.points[-1] - piece.points[0]) for piece in pieces) if weight != "light" and not curve.label else 0
        for curve, pieces, weight in zip(curves, traces, weights, strict=True)
    ]
    if used := [order for order, length in enumerate(lengths) if length and in_example[order]]:
        return used[0]
    enough = NEARLY_AS_LONG * max(lengths, default=0)
    longest = [order for order, length in enumerate(lengths) if length >= enough]
    return longest[len(longest) // 2] if longest else 0


def _in_an_example(chart: FamilyChart, family: Family, curves: Sequence[Curve]) -> list[bool]:
    flags = [False] * len(curves)
    for used in (example.values[family.name] for example in chart.examples if family.name in example.values):
        for order, curve in enumerate(curves):
            flags[order] |= math.isclose(curve.value, used) if isinstance(curve.value, float) else curve.value == used
    return flags


def _plainness(family: Family, curve: Curve, order: int) -> int:
    """Of chosen curves the least round go first, and of listed ones every other one."""
    return plainness(family.unit.from_si(curve.value)) if isinstance(curve.value, float) and family.span else order % 2


def left_out(chart: FamilyChart, branches: Sequence[Branch], shown: Collection[Branch]) -> list[str]:
    """The labels of the listed curves that are not drawn, and of any curves that are drawn without a branch."""
    lost = [branch for branch in branches if branch not in shown]
    whole = [each for each in lost if not each.further and each.curve in chart.families[each.family].curves]
    in_part = [
        each
        for each in lost
        if each.further and length_of(each.pieces) > SLIVER and any(other.curve is each.curve for other in shown)
    ]
    return [
        *(each.name for each in whole),
        *(f"a branch of {each.name}" for each in in_part),
    ]


def length_of(pieces: list[Piece]) -> float:
    return sum(sum(map(abs, map(sub, piece.points[1:], piece.points))) for piece in pieces)


def _followed(pieces: list[Piece], frame: Rect) -> list[list[Piece]]:
    """Branches, the longest first and each in order. A curve that is nowhere in the frame has one empty branch."""
    if len(pieces) < 2:
        return [pieces]
    if all(abs(one.points[-1] - other.points[0]) < SAME_POINT for one, other in pairwise(pieces)):
        return [pieces]  # they differ only in their dashes
    inside = frame.grown(-TOUCHING)

    def gap(end: complex, start: complex) -> float:
        """A step straight up or across, within the frame, counts as the largest gap that is crossed."""
        offset = start - end
        square = min(abs(offset.real), abs(offset.imag)) < TOUCHING
        is_step = square and inside.holds_point(end) and inside.holds_point(start)
        return min(abs(offset), SMALL_GAP) if is_step else abs(offset)

    branches, waiting = [], list(pieces)
    while waiting:
        branch = [waiting.pop(0)]
        for _ in range(2):  # on from its end, and then from its start
            while waiting:
                options = [(piece, way) for piece in waiting for way in (piece, _reversed(piece))]
                piece, way = min(options, key=lambda option: gap(branch[-1].points[-1], option[1].points[0]))
                if gap(branch[-1].points[-1], way.points[0]) > SMALL_GAP:
                    break
                waiting.remove(piece)
                branch.append(way)
            branch = [_reversed(piece) for piece in reversed(branch)]
        branches.append(branch)
    return sorted(branches, key=length_of, reverse=True) if len(branches) > 1 else branches


def _reversed(piece: Piece) -> Piece:
    return Piece(piece.points[::-1], piece.valid)
