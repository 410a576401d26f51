"""A family chart, step by step: frame, grid, curves, example, labels, and what stands beneath."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from nomograms.charts.body import Body, Ruler, TooSmallError
from nomograms.drawing.geometry import Rect, broken, circle, outside
from nomograms.drawing.marks import Fills, Lines, Mark, Pen, gap, stack
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.raised import centred
from nomograms.drawing.theme import BEYOND_RANGE, WHITE, Theme
from nomograms.kinds.family import margin, spots
from nomograms.kinds.family.axes import Framed, framed_over, grid
from nomograms.kinds.family.between import neighbours
from nomograms.kinds.family.branches import Branch, Weight, all_branches, left_out
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.crossings import Crossing, crossings_of
from nomograms.kinds.family.exits import numbered_again
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.key import key, stated
from nomograms.kinds.family.labels import Label, in_margin, place_labels
from nomograms.kinds.family.overlay import draw_examples
from nomograms.kinds.family.pointer import FamilyPointer
from nomograms.kinds.family.residuals import strip, strip_height
from nomograms.kinds.family.slips import reading_error
from nomograms.kinds.family.symbols import SIDES, Strokes, pen_for, places_of, symbols_of
from nomograms.kinds.family.zones import draw_zones

# In mm.
DOT = 0.65  # radius
ROOM_FOR_A_LETTER = (3.2, 1.8)  # the radii about a dot that labels keep out of, if they can
INSIDE_FRAME = 0.3  # between a label and the frame
RESIDUALS_FROM = 62.0  # of height
DASHED_WEIGHT = 0.8  # of a solid curve's
WEIGHTS = {"even": 1.0, "heavy": 1.5, "light": 0.68}  # of a family's pen
FINEST_PEN = 0.13  # mm
CROSSINGS_SHARE = 0.3  # of the height, at the most, for stating them
MOST_TRIES = 3  # at keeping room for that


class Field(NamedTuple):
    """What is inside the frame."""

    frame: Frame
    marks: list[Mark]
    rulers: list[Ruler]
    left_out: list[str]
    drawn: list[Branch]
    crossings: list[Crossing]
    warnings: list[str]
    is_all_solid: bool


def lay_out(chart: FamilyChart, area: Rect, theme: Theme) -> Body:
    """Which curves cross depends on the size of the frame, and that on the room which their crossings take."""
    width, legend, kept = area.size.real, key(chart, area.size.real, theme), 0.0
    statements, count, edge = gap(), 0, margin.margin_width(chart, area, theme)
    for tries_left in reversed(range(MOST_TRIES)):
        upper = Rect.between(area.low + 1j * (legend.height + kept), area.high) if legend.height + kept else area
        main, *lower = _frames(chart, Rect.between(upper.low, upper.high - edge) if edge else upper, theme)
        field = fill(chart, main.frame, theme, edge)
        if chart.crossings:
            room = CROSSINGS_SHARE * area.size.imag if tries_left else kept
            statements, count = stated(chart, main.frame, field.crossings, width, room, theme)
        if statements.height <= kept:
            break
        kept = statements.height
    marks, rulers = [*field.marks, *main.marks], [*main.rulers, *field.rulers]
    if chart.residuals and lower:
        more_marks, more_rulers = strip(chart.residuals, lower[0], theme)
        marks, rulers = marks + more_marks, rulers + more_rulers
    marks.append(stack([legend, statements]).hung(upper.low))
    warnings = [*field.warnings, *_not_shown(chart, len(field.crossings), count, bool(lower))]
    firsts = [branch.curve.value for branch in field.drawn if branch.family == 0]
    examples = tuple(each._replace(beside=neighbours(chart, each, firsts)) for each in chart.examples)
    precision = reading_error(chart, main.frame, field.drawn)
    pointer = FamilyPointer(chart, main.frame, field.drawn)
    return Body(
        marks,
        precision,
        rulers,
        field.left_out,
        warnings=warnings,
        is_all_solid=field.is_all_solid,
        examples=examples,
        pointer=pointer,
    )


def _frames(chart: FamilyChart, area: Rect, theme: Theme) -> list[Framed]:
    height = area.size.imag
    beneath = [(chart.residuals.axis, strip_height(height))] if chart.residuals and height >= RESIDUALS_FROM else []
    return framed_over(chart.axes[0], chart.axes[1], beneath, area, theme)


def _not_shown(chart: FamilyChart, crossings: int, listed: int, has_strip: bool) -> Iterator[str]:
    if chart.crossings and not crossings:
        yield f"{chart.place}: crossings: no curves of different families cross on this chart; check the ranges"
    if listed < crossings:
        yield f"{chart.place}: only {listed} of {crossings} crossings are stated; use fewer curves, or a larger size"
    if chart.residuals and not has_strip:
        yield f"{chart.place}: there is no room to plot the residuals; use a larger size"


def fill(chart: FamilyChart, frame: Frame, theme: Theme, edge: float = 0, every_unit: bool = False) -> Field:
    """`edge` is the width of any margin at the right, for the numbers of the first family."""
    rules, rulers = grid(frame, theme)
    branches = all_branches(chart, frame, theme, every_unit)
    symbols = [symbols_of(each, frame) for each in chart.readings]
    readings = [stroke for own in symbols for stroke in own]
    avoided = Segments([*_strokes(branches), *readings])
    named = [(complex(frame.point(spot.x, spot.y)), spot.name) for spot in chart.spots]
    crossings = crossings_of(chart, branches, frame) if chart.crossings else []
    points = [*(point for point, _ in named), *(each.point for each in crossings)]
    firsts = [each.curve.value for each in branches if each.family == 0]
    overlay = draw_examples(chart, frame, theme, firsts, avoided, _rings(points, spots.DOT))
    dots = {branch: circle(branch.summit, DOT, SIDES) for branch in branches if branch.summit}
    barred = [*overlay.strokes, *dots.values(), *_rings([point for point, _ in named], spots.DOT)]
    zones = draw_zones(chart.zones, frame, theme, overlay.flags, Segments(barred), avoided)
    outer = in_margin(branches, margin.room_for_numbers(frame, edge, theme)) if edge else []
    labels = _whole(_labels(branches, frame, [*overlay.flags, *zones.rects], barred, readings, points, outer))
    if not (every_unit or outer or _gives_its_unit(labels)):
        return fill(chart, frame, theme, edge, every_unit=True)
    inner, leaders = (
        [each for each in labels if each not in outer],
        [list(each.leader) for each in labels if each.leader],
    )
    grounds = [*zones.rects, *(label.rect for label in inner)]
    kept_clear = [*barred, *readings, *leaders, *_rings(points, ROOM_FOR_A_LETTER[0])]
    again = [] if outer else numbered_again(labels, frame, [*overlay.flags, *grounds], kept_clear)
    grounds += [label.rect for label in again]
    holes, drawn = [*overlay.flags, *grounds], [label.branch for label in labels]
    crossings = [each for each in crossings if each.one in drawn and each.other in drawn]
    named += [(each.point, spots.letter(index)) for index, each in enumerate(crossings)]
    in_view = [(point, name) for point, name in named if not Rect(point, spots.DOT / 2, spots.DOT / 2).meets(holes)]
    bounds = frame.rect.grown(-INSIDE_FRAME)
    letters = spots.lettered(in_view, bounds, holes, [*barred, *readings, *leaders], _strokes(drawn), theme)
    curves = list(_curves(labels, [*holes, *letters.rects], theme))
    marks = [
        *zones.shades,
        *rules,
        Fills([rect.corners for rect in grounds], WHITE),
        *curves,
        *(Fills([dot], branch.style.colour, "optimum") for branch, dot in dots.items() if branch in drawn),
        *(
            Lines(outside(own, holes), pen_for(each, theme), f"reading.{index}")
            for index, (each, own) in enumerate(zip(chart.readings, symbols, strict=True))
        ),
        *zones.captions,
        *_words(labels, "label"),
        *_words(again, "again"),
        *(margin.title(chart.families[0], frame, edge, theme) if outer else ()),
        *overlay.marks,
        *letters.marks,
    ]
    lost, warnings = left_out(chart, branches, set(drawn)), [*_hidden(chart, frame, holes), *_peakless(chart, branches)]
    return Field(frame, marks, rulers, lost, drawn, crossings, warnings, _look_solid(curves))


def _look_solid(curves: Sequence[Lines]) -> bool:
    """A piece that is too short to show a dash and a gap does."""
    dashed = (stroke for curve in curves if curve.pen.dash for stroke in curve.strokes)
    return all(sum(abs(end - start) for start, end in pairwise(stroke)) < sum(BEYOND_RANGE) for stroke in dashed)


def _gives_its_unit(labels: Sequence[Label]) -> bool:
    """Whether the first family does, as it may not if the curve that names it has had no room."""
    own = [each for each in labels if each.branch.family == 0 and not each.branch.curve.label]
    return not own or any(each.branch.name in each.text for each in own)


def _strokes(branches: Sequence[Branch]) -> Strokes:
    return [piece.points for branch in branches for piece in branch.pieces]


def _rings(points: Sequence[complex], radius: float) -> Strokes:
    return [circle(point, radius, SIDES) for point in points]


def _peakless(chart: FamilyChart, branches: Sequence[Branch]) -> Iterator[str]:
    if not chart.shipped and any(each.optimum for each in chart.families) and not any(each.summit for each in branches):
        yield f"{chart.place}: optimum: no curve has a peak inside the frame; change the ranges, or take it out"


def _hidden(chart: FamilyChart, frame: Frame, holes: Sequence[Rect]) -> Iterator[str]:
    for readings in (each for each in chart.readings if each.label):
        if count := sum(Rect(point, 0, 0).meets(holes) for point in places_of(readings, frame).tolist()):
            yield f"{chart.place}: labels hide {count} of the readings '{readings.label}'; use a larger size"


def _labels(
    branches: Sequence[Branch],
    frame: Frame,
    taken: list[Rect],
    barred: Strokes,
    readings: Strokes,
    points: list[complex],
    placed: Sequence[Label],
) -> list[Label]:
    """They keep off the readings and the points if they can; but it is better to hide some than to lose a curve."""
    in_frame, bounds = [branch for branch in branches if branch.pieces], frame.rect.grown(-INSIDE_FRAME)
    dots = _rings(points, spots.DOT)
    wishes = [*([*readings, *dots, *_rings(points, room)] for room in ROOM_FOR_A_LETTER), [*readings, *dots], dots, []]
    labels: list[Label] = []
    for wish in (each for order, each in enumerate(wishes) if each not in wishes[:order]):
        labels = max(labels, place_labels(in_frame, bounds, taken, [*barred, *wish], placed), key=_merit)
        if _merit(labels) == (len(in_frame), 0):
            break
    if not labels:
        raise TooSmallError("no curve in these ranges has room for its label; use a larger size, or other ranges")
    return labels


def _whole(labels: list[Label]) -> list[Label]:
    """A curve that has lost its longest branch is left out altogether."""
    kept = {id(label.branch.curve) for label in labels if not label.branch.further}
    return [label for label in labels if id(label.branch.curve) in kept] or labels


def _merit(labels: Sequence[Label]) -> tuple[int, int]:
    """More labels are better, and then fewer leaders."""
    return len(labels), -sum(1 for label in labels if label.leader)


def _words(labels: Sequence[Label], tag: str) -> Iterator[Mark]:
    for branch, text, rect, leader in labels:
        if leader:
            yield Lines([leader], Pen(branch.style.colour, spots.LEADER_PEN), f"leader.{branch.tag}")
        yield from centred(text, branch.style, rect.centre, rect.along, f"{tag}.{branch.tag}")


def _curves(labels: Sequence[Label], holes: list[Rect], theme: Theme) -> Iterator[Lines]:
    """Later families lie underneath."""
    branches = sorted((label.branch for label in labels), key=lambda branch: -branch.family)
    parts = iter(broken([piece.points for branch in branches for piece in branch.pieces], holes))
    for branch in branches:
        solid: Strokes = []
        dashed: Strokes = []
        for piece in branch.pieces:
            (solid if piece.valid else dashed).extend(next(parts))
        for_solid, for_dashed = _pens(theme, branch.family, branch.weight)
        yield Lines(solid, for_solid, f"curve.{branch.tag}")
        if dashed:
            yield Lines(dashed, for_dashed, f"curve.{branch.tag}")


@lru_cache(maxsize=64)
def _pens(theme: Theme, family: int, weight: Weight) -> tuple[Pen, Pen]:
    """For solid curves, and for dashed ones."""
    pen = theme.family_pens[family % len(theme.family_pens)]
    width = max(WEIGHTS[weight] * pen.width, FINEST_PEN)
    return pen._replace(width=width), Pen(pen.colour, max(DASHED_WEIGHT * width, FINEST_PEN), BEYOND_RANGE)
