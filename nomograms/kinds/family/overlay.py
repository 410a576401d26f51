"""The worked example, traced on the chart."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from nomograms.charts.markers import RING, best_place, flag, planted, ring, room_for
from nomograms.drawing.geometry import Rect, arrowhead, circle, segments
from nomograms.drawing.marks import Box, Fills, Lines, Mark, Pen
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.raised import line
from nomograms.drawing.theme import Theme
from nomograms.kinds.family.between import ON_A_CURVE
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.sampler import Sampler
from nomograms.kinds.family.trace import trace

# In mm.
ARROW = 2.3
GUIDE, GUIDE_PEN = 7.0, 0.22  # each way, and the weight, of the curve that is sketched in between two others
INSIDE_FRAME = 0.4  # between a flag and the frame
# Where a flag may stand: by the level scale, by the upright one, and around the point.
BESIDE_UPRIGHT_LINE, ABOVE_X = 1.3, (2.4, 6, 9.6)
BESIDE_LEVEL_LINE, RIGHT_OF_Y = 2.6, (0.9, 5, 10)
FROM_POINT = (3.8, 5.5)
BEARINGS = (135, -45, 45, 90, 0, -135)  # degrees
ARROW_AT = 0.6  # of the way from a scale to the point


class Overlay(NamedTuple):
    marks: list[Mark]
    strokes: list[list[complex]]  # which no label may cross
    flags: list[Rect]  # which no curve may cross


def draw_examples(
    plate: FamilyChart,
    frame: Frame,
    theme: Theme,
    drawn: Sequence[object],
    avoided: Segments,
    dots: list[list[complex]],
) -> Overlay:
    """`drawn` holds the values of the first family's curves. No flag covers one of the `dots`."""
    overlay = Overlay([], [], [])
    placed = [
        (each, complex(frame.point(each.values[frame.x.name], each.values[frame.y.name]))) for each in plate.examples
    ]
    for example, point in placed:
        _draw_lines(overlay, plate.step_order(example)[:-1], point, frame, theme)
        value = example.values.get(plate.families[0].name)
        if isinstance(value, float) and not any(_is_on(value, each) for each in drawn):
            _draw_guide(overlay, Sampler(plate.families[0], frame), value, point, theme)
    barred = Segments([*overlay.strokes, *dots])

    def plant(box: Box, name: str, point: complex) -> bool:
        places = (room_for(box, centre) for centre in _centres(name, point, frame, box.width))
        if rect := best_place(places, frame.rect.grown(-INSIDE_FRAME), overlay.flags, barred, avoided):
            overlay.flags.append(rect)
            overlay.marks.extend(planted(box, rect))
        return rect is not None

    for index, (example, point) in enumerate(placed):
        for number, name in enumerate(plate.step_order(example), plate.first_step(index)):
            on_a_scale = name in (frame.x.name, frame.y.name)
            for words in (plate.show_in_example(example, name), "") if on_a_scale else ("",):
                if plant(flag(number, words, theme), name, point):
                    break
        for name in (frame.x.name, frame.y.name):
            if name not in plate.problem.drawn:  # it is read in passing, and has no step
                plant(line(plate.show_in_example(example, name), theme.tag, f"step.{name}.value"), name, point)
    return overlay


def _is_on(value: float, curve: object) -> bool:
    return isinstance(curve, float) and math.isclose(value, curve, rel_tol=ON_A_CURVE)


def _draw_lines(overlay: Overlay, entered: list[str], point: complex, frame: Frame, theme: Theme) -> None:
    """From the scales that are entered to the point, and from there to those that are read."""
    for axis, foot in ((frame.x, complex(point.real, frame.low.imag)), (frame.y, complex(frame.low.real, point.imag))):
        if abs(point - foot) <= RING:
            continue
        near = point + (foot - point) / abs(foot - point) * RING
        start, end = (foot, near) if axis.name in entered else (near, foot)
        overlay.strokes.append([start, end])
        overlay.marks.append(Lines([[start, end]], theme.example, "example"))
        if abs(end - start) > 3 * ARROW:
            head = arrowhead(end if end == foot else start + ARROW_AT * (end - start), end - start, ARROW)
            overlay.strokes.append([*head, head[0]])
            overlay.marks.append(Fills([head], theme.accent))
    overlay.strokes.append(circle(point, RING, sides=8))
    overlay.marks.append(ring(point, theme))


def _draw_guide(overlay: Overlay, sampler: Sampler, value: float, point: complex, theme: Theme) -> None:
    starts, ends = segments(piece.points for piece in trace(sampler, [value])[0])
    guide = Rect(point, GUIDE, GUIDE).clipped(starts, ends)
    overlay.strokes.extend(guide)
    overlay.marks.append(Lines(guide, Pen(theme.accent, GUIDE_PEN), "example"))


def _centres(name: str, point: complex, frame: Frame, width: float) -> list[complex]:
    """Where a flag might stand: by the scale that its step reads, or by the point."""
    if name == frame.x.name:
        aside = width / 2 + BESIDE_UPRIGHT_LINE
        return [complex(point.real + side * aside, frame.low.imag + up) for up in ABOVE_X for side in (1, -1)]
    if name == frame.y.name:
        start = frame.low.real + width / 2
        return [complex(start + on, point.imag + side * BESIDE_LEVEL_LINE) for on in RIGHT_OF_Y for side in (1, -1)]
    return [point + cmath.rect(reach, math.radians(bearing)) for reach in FROM_POINT for bearing in BEARINGS]
