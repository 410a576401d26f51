"""Drawing the curves of a grid or a net, with their numbers."""

from collections.abc import Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from nomograms.charts.body import Ruler, TooSmallError
from nomograms.charts.rounding import plainness
from nomograms.charts.ticks import MAJOR
from nomograms.drawing.geometry import TINY, Points, Rect, broken, distances_along, outside
from nomograms.drawing.marks import Lines, Mark, Pen
from nomograms.drawing.obstacles import Owners, Segments
from nomograms.drawing.text import centred, extent
from nomograms.drawing.theme import BEYOND_RANGE, Style, Theme
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.ranks import median
from nomograms.kinds.alignment.drafting.meshes import Curve, Family
from nomograms.kinds.alignment.engraving.course import Valid

# In mm.
HEAVY, LIGHT = 0.28, 0.11
PAST_THE_END, PAD_ALONG, PAD_ACROSS = 0.8, 0.6, 0.15
SHORTEST_NUMBERED = 7.0  # a curve that has its number astride it
ROOM_FOR_A_LIGHT_ONE = 3.6  # from a light curve to the next, if it is to have a number
A_STEP, BY_TICKS = 0.2, 1.2
FURTHER = (0.0, 1.4, 3.0)
LEVELS_APART, APART = 4.0, 0.25
ASTRIDE = (0.12, 0.02, 0.24, 0.36, 0.5, 0.64, 0.78, 0.92)  # shares of the way along, from the end with more room
FEWEST_NUMBERS = 2


class Drawn(NamedTuple):
    """A family, with how it is to be drawn."""

    family: Family
    axis: int  # its place on the plate
    style: Style
    valid: Valid
    numbered_at_ends: bool


class Label(NamedTuple):
    tag: str
    text: str
    style: Style
    rect: Rect


def strokes_of(family: Family) -> list[list[complex]]:
    return [stroke for curve in family.curves for stroke in curve.strokes]


def numbers_for(
    families: Sequence[Drawn], area: Rect, taken: Sequence[Rect], barred: Sequence[Sequence[complex]]
) -> list[Label]:
    """The roundest first. A number stands past an end of its curve if it can, and else astride it."""
    taken, labels = list(taken), list[Label]()
    every = Segments([*barred, *(stroke for each in families for stroke in strokes_of(each.family))])
    for each in sorted(families, key=lambda each: len(each.family.curves)):  # few curves can spare no number
        count = len(labels)
        for label in _numbers_of(each, area, taken, every, barred):
            taken.append(label.rect)
            labels.append(label)
        if len(labels) - count < FEWEST_NUMBERS:
            noun = each.family.axis.variable.noun
            raise TooSmallError(f"the curves of {noun} have no room for their numbers; use a larger size")
    return labels


def _numbers_of(
    drawn: Drawn, area: Rect, taken: Sequence[Rect], every: Segments, barred: Sequence[Sequence[complex]]
) -> Iterator[Label]:
    """Only the number of a heavy curve may cut the light ones beside it."""
    curves, ends = drawn.family.curves, _ends_in_order(drawn.family)
    owners, scales = Owners([*(curve.strokes for curve in curves), barred]), Segments(barred)
    light = {index for index, curve in enumerate(curves) if not curve.tick.label}

    def places(index: int, size: Rect) -> Iterator[Rect]:
        """Those that no line forbids."""
        curve = curves[index]
        if drawn.numbered_at_ends:
            yield from filterfalse(every.cross, _past_the_ends(curve, size, ends, scales))
        for may_be_cut in ({index},) if index in light else ({index}, {index, *light}):
            for rect in _astride(curve, size, ends[0]):
                if may_be_cut.issuperset(owners.through(rect)):
                    yield rect

    for index in sorted(
        range(len(curves)), key=lambda at: (not curves[at].tick.label, plainness(curves[at].tick.number))
    ):
        curve = curves[index]
        neighbours = [
            abs(curves[at].tick.place - curve.tick.place) for at in (index - 1, index + 1) if 0 <= at < len(curves)
        ]
        if (
            not curve.tick.label
            and curve.tick.weight != MAJOR
            and min(neighbours, default=np.inf) < ROOM_FOR_A_LIGHT_ONE
        ):
            continue
        text = figures(curve.tick.number, MOST_DIGITS)
        for rect in places(index, extent(text, drawn.style)):
            if area.holds(rect) and not rect.grown(APART).meets(taken):
                yield Label(f"label.s{drawn.axis}.{index}", text, drawn.style, rect)
                break


def _ends_in_order(family: Family) -> tuple[int, int]:
    """The end of the curves at which they stand further apart comes first."""
    if len(family.curves) < 2:
        return 0, -1
    first, last = (median(np.abs(np.diff([curve.runs[0][end] for curve in family.curves]))) for end in (0, -1))
    return (0, -1) if first >= last else (-1, 0)


def _past_the_ends(curve: Curve, size: Rect, ends: Sequence[int], lines: Segments) -> Iterator[Rect]:
    """In line with the curve, with no scale between. It stands further off if it must."""
    for end in ends:
        run: Points = curve.runs[0] if end else curve.runs[0][::-1]
        tip, before = complex(run[-1]), complex(run[np.abs(run - run[-1]) > A_STEP][-1])
        along = (tip - before) / abs(tip - before)
        inside = min(size.half_width / max(abs(along.real), TINY), size.half_height / max(abs(along.imag), TINY))
        for further in FURTHER:
            gap = PAST_THE_END + further
            way = Rect(tip + along * (gap + A_STEP), gap, BY_TICKS, along)
            if not lines.cross(way):
                yield size._replace(centre=tip + along * (inside + gap)).grown(PAD_ACROSS)


def _astride(curve: Curve, size: Rect, wider_end: int) -> Iterator[Rect]:
    run = curve.runs[0][::-1] if wider_end else curve.runs[0]
    distances = distances_along(run)
    spare = distances[-1] - 2 * size.half_width - SHORTEST_NUMBERED / 2
    for share in ASTRIDE if spare > 0 else ():
        middle = distances[-1] / 2 + (share - 0.5) * spare
        start, centre, end = np.interp(middle + size.half_width * np.array([-1, 0, 1]), distances, run).tolist()
        if abs((start + end) / 2 - centre) < 2 * PAD_ACROSS:
            along = (end - start) / abs(end - start)
            yield Rect(
                centre, size.half_width + PAD_ALONG, size.half_height + PAD_ACROSS, along * np.sign(along.real or 1)
            )


def marks_of(
    families: Sequence[Drawn], labels: Sequence[Label], cleared: Sequence[Rect]
) -> tuple[list[Mark], list[Ruler]]:
    """The curves break for their numbers, and for whatever else is to be `cleared`."""
    marks: list[Mark] = []
    rulers, rects = [], [*cleared, *(label.rect for label in labels)]
    for each in families:
        axis, curves = each.family.axis, each.family.curves
        holds = each.valid(np.array([curve.share for curve in curves]))
        parts = iter(broken(strokes_of(each.family), rects))
        for index, curve in enumerate(curves):
            width = HEAVY if curve.tick.label else LIGHT
            pen = Pen(each.style.colour, width, () if holds[index] else BEYOND_RANGE)
            marks.append(
                Lines([piece for _ in curve.strokes for piece in next(parts)], pen, f"mesh.s{each.axis}.{index}")
            )
        rulers.append(Ruler(f"mesh.s{each.axis}", each.axis, axis.scale.unit, [curve.tick.number for curve in curves]))
    for label in labels:
        marks += centred(label.text, label.style, label.rect.centre, label.rect.along, tag=label.tag)
    return marks, rulers


def ruling_of_a_net(frame: Rect, uprights: Sequence[float], cleared: Sequence[Rect], theme: Theme) -> list[Mark]:
    """Uprights from its scale, and level lines that lead the eye across."""
    low, high = frame.low, frame.high
    levels = np.linspace(low.imag, high.imag, 2 + int(frame.size.imag / LEVELS_APART)).tolist()
    lines = [[complex(x, low.imag), complex(x, high.imag)] for x in uprights]
    return [
        Lines(
            outside([[complex(low.real, y), complex(high.real, y)] for y in levels], cleared),
            theme.grid[2],
            "grid.levels",
        ),
        Lines(outside(lines, cleared), theme.grid[1], "grid.uprights"),
    ]
