"""The grid, and the scales around it."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from nomograms.charts.body import Ruler, TooSmallError
from nomograms.charts.phrases import with_symbol
from nomograms.charts.plate import Axis, SecondScale
from nomograms.charts.powers import limits_for, written
from nomograms.charts.rounding import tidy
from nomograms.charts.scale import Scale
from nomograms.charts.ticks import MAJOR, Tick, graduate
from nomograms.charts.uneven_ticks import graduate_fractions, graduate_reciprocals
from nomograms.drawing import raised
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Box, Lines, Mark, Text, flattened
from nomograms.drawing.sentences import Gap, Sentence, spans_of
from nomograms.drawing.text import line, paragraph, shortened
from nomograms.drawing.theme import Style, Theme
from nomograms.formulas.units import Array, Unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.family import wording
from nomograms.kinds.family.frame import Frame

# In mm.
TICKS = (1.5, 1.1, 0.65)  # by weight
GRID_GAP, TICK_GAP = 1.45, 0.9  # the least between two lines of the grid, and two ticks of a second scale
LABEL_GAP = 0.5  # between a tick and its label
LABEL_PITCH, LABEL_SPACE = 3.1, 1.5  # the least from label to label up an axis, and between labels along one
TITLE_GAP = 1.2
ANY_WIDTH = 1e6  # in which no title needs a second line
TITLE_OVERHANG = 4.0  # by which a title may be longer than its scale
BEFORE_FIRST_LABEL, AFTER_LAST_LABEL = 0.5, 0.2
SMALLEST_FRAME = 22.0
BETWEEN_FRAMES = 6.2  # which holds the numbers of the upper one
ROOM_FOR_UPRIGHT_SCALE = 20.0
ROOM_FOR_SECOND_SCALES = 55.0
TITLE_MIDDLE = 0.25  # ems above its baseline
X, Y = 0, 1  # the indices of the axes


class _Edge(NamedTuple):
    """One scale as it stands beside the frame."""

    axis: Axis
    second: SecondScale | None
    upright: bool
    length: float
    ticks: list[Tick]
    depth: float  # from the frame to the far side of its title
    titled: bool = True

    @property
    def unit(self) -> Unit:
        return self.second.unit if self.second else self.axis.scale.unit

    @property
    def along(self) -> complex:
        return 1j if self.upright else 1 + 0j


@lru_cache(maxsize=64)
def ticks_for(scale: Scale, unit: Unit, length: float, upright: bool, style: Style, least_gap: float) -> list[Tick]:
    low, high = scale.ends_in(unit)
    bold = style.set_in("bold")

    def place(numbers: Array) -> Array:
        return scale.share(unit.to_si(numbers)) * length

    def room(text: str) -> float:
        return LABEL_PITCH if upright else raised.width(text, bold) + LABEL_SPACE

    if scale.spacing == "logit" and unit.proportional:
        return graduate_fractions(low, high, tidy(unit.from_si(1.0)), place, least_gap, room)
    if scale.spacing == "reciprocal" and unit.proportional:
        return graduate_reciprocals(low, high, place, least_gap, room)
    logarithmic = scale.spacing == "log" and low > 0 and not unit.growth
    return graduate(low, high, logarithmic, place, least_gap, room, partial(written, limits=limits_for(low, high)))


class Framed(NamedTuple):
    frame: Frame
    marks: list[Mark]  # its border and its scales
    rulers: list[Ruler]


def framed(x: Axis, y: Axis, area: Rect, theme: Theme) -> Framed:
    """The largest frame that leaves room for its scales within `area`, and those scales."""
    return framed_over(x, y, (), area, theme)[0]


def framed_over(x: Axis, y: Axis, beneath: Sequence[tuple[Axis, float]], area: Rect, theme: Theme) -> list[Framed]:
    """As `framed`, with lower frames of given heights on the same scale of x. Only the lowest has its title."""
    return list(_framed_over(x, y, tuple(beneath), area, theme))


@lru_cache(maxsize=16)  # the plates of a series share their scales
def _framed_over(x: Axis, y: Axis, beneath: tuple[tuple[Axis, float], ...], area: Rect, theme: Theme) -> list[Framed]:
    roomy = min(area.size.real, area.size.imag) >= ROOM_FOR_SECOND_SCALES
    below, count_above = _depth(theme.tick.em, theme), len(_seconds(x, roomy))
    above = count_above * below + (count_above - 1) * TITLE_GAP if count_above else theme.tick.em / 2
    height = area.size.imag - below - above - sum(own + BETWEEN_FRAMES for _, own in beneath)
    if min(height, area.size.real - ROOM_FOR_UPRIGHT_SCALE) < SMALLEST_FRAME:
        raise TooSmallError("the sheet is too small for its scales and words; use a larger size")
    uprights = [_edges(axis, own, theme, roomy, upright=True) for axis, own in ((y, height), *beneath)]
    deepest = max(edges[0].depth for edges in uprights)
    uprights = [[first._replace(depth=deepest), *seconds] for first, *seconds in uprights]  # so the titles line up
    left, levels = _level_edges(x, uprights[0], area.size.real, theme, roomy)
    made: list[Framed] = []
    for edges in reversed(uprights):
        frame = Frame(x, edges[0].axis, area.low + complex(left, below), complex(levels[0].length, edges[0].length))
        own = [levels[0]._replace(titled=not made), *(levels[1:] if edges is uprights[0] else ())]
        (x_marks, x_rulers), (y_marks, y_rulers) = _stacked(own, X, frame, theme), _stacked(edges, Y, frame, theme)
        border = Lines([[*frame.rect.corners, frame.low]], theme.frame, "frame")
        made.insert(0, Framed(frame, [border, *x_marks, *y_marks], x_rulers + y_rulers))
        below += edges[0].length + BETWEEN_FRAMES
    return made


def _seconds(axis: Axis, roomy: bool) -> list[SecondScale]:
    """A small figure does without a second unit, but not without the scale for another coefficient."""
    return [second for second in axis.seconds if roomy or second.label]


def _depth(label_depth: float, theme: Theme) -> float:
    return TICKS[MAJOR] + LABEL_GAP + label_depth + TITLE_GAP + theme.axis_title.em


def _edges(axis: Axis, length: float, theme: Theme, roomy: bool, upright: bool) -> list[_Edge]:
    edges, bold = [], theme.tick.set_in("bold")
    for second in (None, *_seconds(axis, roomy)):
        unit, least_gap = (second.unit, TICK_GAP) if second else (axis.scale.unit, GRID_GAP)
        ticks = ticks_for(axis.scale, unit, length, upright, theme.tick, least_gap)
        deepest = max([raised.width(tick.label, bold) for tick in ticks if tick.label]) if upright else theme.tick.em
        edges.append(_Edge(axis, second, upright, length, ticks, _depth(deepest, theme)))
    return edges


def _level_edges(x: Axis, uprights: list[_Edge], room: float, theme: Theme, roomy: bool) -> tuple[float, list[_Edge]]:
    """The margin at the left, and the scales of x: drawn shorter if a label at either end would stand out."""
    left, *rights = (edge.depth for edge in uprights)
    right, bold = sum(rights) + 2 * TITLE_GAP * max(len(rights) - 1, 0), theme.tick.set_in("bold")
    for _ in range(2):
        width = room - left - right
        if width < SMALLEST_FRAME:
            raise TooSmallError("the sheet is too narrow for its scales; use a larger size")
        edges = _edges(x, width, theme, roomy, upright=False)
        numbered = [tick for edge in edges for tick in edge.ticks if tick.label]
        halves = [raised.width(tick.label, bold) / 2 for tick in numbered]
        before = max(half - tick.place for tick, half in zip(numbered, halves, strict=True))
        beyond = max(tick.place + half for tick, half in zip(numbered, halves, strict=True)) - width
        if before <= left and beyond <= right:
            break
        left, right = max(left, before + BEFORE_FIRST_LABEL), max(right, max(halves) + AFTER_LAST_LABEL)
    return left, edges


def _stacked(edges: list[_Edge], index: int, frame: Frame, theme: Theme) -> tuple[list[Mark], list[Ruler]]:
    """The scales of one axis: the first on the near side of the frame, and the others one beyond another."""
    first, *seconds = edges
    across, breadth, spacing = (
        (1 + 0j, frame.size.real, 2 * TITLE_GAP) if first.upright else (1j, frame.size.imag, TITLE_GAP)
    )
    name, numbered = "xy"[index], [tick for tick in first.ticks if tick.label]  # the grid shows the rest
    marks = _ruled(first._replace(ticks=numbered), frame.low, -across, theme, f"{name}0")
    rulers = [Ruler(f"tick.{name}0", index, first.unit, [tick.number for tick in numbered])]
    origin = frame.low + across * breadth
    for order, edge in enumerate(seconds, 1):
        marks += _ruled(edge, origin, across, theme, f"{name}{order}")
        rulers.append(Ruler(f"tick.{name}{order}", index, edge.unit, [tick.number for tick in edge.ticks]))
        if order > 1:
            marks.append(Lines([[origin, origin + edge.along * edge.length]], theme.hairline))
        origin += across * (edge.depth + spacing)
    return marks, rulers


def _ruled(edge: _Edge, origin: complex, outward: complex, theme: Theme, tag: str) -> list[Mark]:
    along, upright, numbers_tag = edge.along, edge.upright, f"number.{tag}"
    reaches, strokes, labels = [outward * length for length in TICKS], [], []
    of_majors = theme.tick if edge.axis.scale.power else theme.tick.set_in("bold")
    for _, place, weight, label in edge.ticks:
        foot = origin + along * place
        strokes.append([foot, foot + reaches[MAJOR if label else weight]])
        if label:
            for text in _number(label, of_majors if weight == MAJOR else theme.tick, outward, upright):
                labels.append(text.changed(foot, numbers_tag))
    marks: list[Mark] = [Lines(strokes, theme.hairline, f"tick.{tag}"), *labels]
    if not edge.titled:
        return marks
    title, em = _title(edge, theme.axis_title), theme.axis_title.em
    centre = origin + along * edge.length / 2 + outward * (edge.depth - em / 2)
    start = centre - along * complex(title.width / 2, TITLE_MIDDLE * em)
    return marks + [
        text._replace(origin=start + text.origin * along, along=along, tag=f"heading.{tag}")
        for text in flattened(title.marks)
        if isinstance(text, Text)
    ]


@lru_cache(maxsize=1024)
def _number(label: str, style: Style, outward: complex, upright: bool) -> list[Text]:
    """As it stands beyond a tick whose foot is at the origin."""
    half = (raised.width(label, style) if upright else style.em) / 2
    marks = raised.centred(label, style, outward * (TICKS[MAJOR] + LABEL_GAP + half))
    return [mark for mark in marks if isinstance(mark, Text)]


def _title(edge: _Edge, style: Style) -> Box:
    """With the unit in words where there is room, or else its symbol; and at the worst, cut short."""
    variable, unit, room = edge.axis.variable, edge.unit, edge.length + TITLE_OVERHANG
    own = edge.second.heading if edge.second else edge.axis.label
    words = unit.words
    if is_only_a_unit := bool(edge.second and not own):
        words = words or wording.WITHOUT_A_UNIT
        words = words if words == unit.symbol else words[0].upper() + words[1:]
    for choice in (words, unit.symbol):
        lines = _title_lines(None if is_only_a_unit else variable, own, choice, style)
        if len(lines) == 1 and lines[0].width <= room:
            return lines[0]
    name = shortened(own or variable.label, style, room - style.width(str(titled("", unit.symbol))))
    return line(str(titled(name, unit.symbol)), style)


@lru_cache(maxsize=256)
def _title_lines(variable: Variable | None, label: str, unit: str, style: Style) -> list[Box]:
    """On one line however long, unless it is empty. With no variable, it is the unit alone."""
    title = titled(label or with_symbol(variable.label, variable), unit) if variable else unit
    return paragraph(spans_of(title, style), ANY_WIDTH, style)


def titled(name: Gap, unit: str) -> Gap:
    return Sentence(wording.AXIS_TITLE, name=name, unit=unit) if unit else name


@lru_cache(maxsize=16)
def grid(frame: Frame, theme: Theme) -> tuple[list[Mark], list[Ruler]]:
    """The lightest lines first, so that the heavier lie over them. Plates share the lists: do not change them."""
    width, height = frame.size.real, frame.size.imag
    x_ticks = ticks_for(frame.x.scale, frame.x.scale.unit, width, False, theme.tick, GRID_GAP)
    y_ticks = ticks_for(frame.y.scale, frame.y.scale.unit, height, True, theme.tick, GRID_GAP)
    marks: list[Mark] = []
    rulers = []
    for weight in reversed(range(len(theme.grid))):
        for index, axis, ticks, along, across in (
            (X, frame.x, x_ticks, 1, 1j * height),
            (Y, frame.y, y_ticks, 1j, width),
        ):
            own = [tick for tick in ticks if tick.weight == weight]
            feet = [frame.low + along * tick.place for tick in own]
            tag = f"grid.{'xy'[index]}.{weight}"
            marks.append(Lines([(foot, foot + across) for foot in feet], theme.grid[weight], tag))
            rulers.append(Ruler(tag, index, axis.scale.unit, [tick.number for tick in own]))
    return marks, rulers
