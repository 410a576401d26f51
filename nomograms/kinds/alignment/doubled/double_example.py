"""The worked example of a double scale: a ring on the stem, with a flag to each side of it."""

from collections.abc import Sequence

import numpy as np

from nomograms.charts.markers import RING, best_place, flag, planted, ring, room_for
from nomograms.charts.plate import Plate
from nomograms.drawing.geometry import Rect, outside
from nomograms.drawing.marks import Box, Lines, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.theme import Theme
from nomograms.kinds.alignment.doubled.folds import Fold
from nomograms.kinds.alignment.engraving.sides import TICKS

# In mm.
OUTWARDS = (3.6, 5, 6.5, 8, 9.5, 11, 12.5, 14)  # from the stem to a flag
ALONG = (0, 1.2, -1.2, 2.4, -2.4, 3.6, -3.6, 5, -5)
SHORT_OF_THE_NEXT = 3.0  # scale, so that a disc is not taken for that one's
AROUND_WORDS = 0.2
SHORTEST_DASH = 0.5
BESIDE_A_NUMBER = 0.9  # so that a flag and a number are not read as one


def draw_examples(
    plate: Plate,
    folds: Sequence[Fold],
    reach: tuple[float, float],
    next_scale: float,
    area: Rect,
    texts: Sequence[Rect],
    strokes: Sequence[Sequence[complex]],
    theme: Theme,
) -> tuple[list[Mark], list[Rect]]:
    """A line runs across to any stems of second units, which `reach` so many mm to each side.

    A flag stays short of the `next_scale` for another case, which stands so many mm across. Where not even its disc
    finds room, the place that it would like is given back.
    """
    first, taken = plate.axes[0], [rect.grown(AROUND_WORDS) for rect in texts]
    points, lines = [], []
    for example in plate.examples:
        share = first.scale.share(example.values[first.name])
        fold = next((each for each in folds if share <= each.ends[1]), folds[-1])
        points.append((point := complex(fold.at(np.array(share))), fold.across))
        for side, offset in zip((-1, 1), reach, strict=True):
            lines.append([point + side * RING * fold.across, point + (offset + side * TICKS[0]) * fold.across])
    barred, flags, wanted = Segments(strokes), list[Mark](), list[Rect]()
    kept_clear = [rect.grown(BESIDE_A_NUMBER, 0) for rect in taken]
    for index, (example, (point, across)) in enumerate(zip(plate.examples, points, strict=True)):
        for number, name in enumerate(plate.step_order(example), plate.first_step(index)):
            outwards, offset = (-across, reach[0]) if name == first.name else (across, reach[1])
            outermost = point + offset * across
            for box in (flag(number, plate.show_in_example(example, name), theme), flag(number, "", theme)):
                places = [
                    each
                    for each in _places(box, outermost, outwards)
                    if ((each.centre - point) / across).real < next_scale - SHORT_OF_THE_NEXT
                ]
                if rect := best_place(places, area, kept_clear, barred, Segments()):
                    taken.append(rect)
                    kept_clear.append(rect)
                    flags += planted(box, rect)
                    break
            else:
                wanted += [each.grown(BESIDE_A_NUMBER, 0).grown(AROUND_WORDS) for each in places[:1]]
    dashes = [piece for piece in outside(lines, kept_clear) if abs(piece[-1] - piece[0]) > SHORTEST_DASH]
    return [Lines(dashes, theme.example, "example"), *(ring(point, theme) for point, _ in points), *flags], wanted


def _places(box: Box, point: complex, outwards: complex) -> list[Rect]:
    """Straight out from the ring is best, however far."""
    half = abs(outwards.real) * box.width / 2 + abs(outwards.imag) * box.height / 2
    return [room_for(box, point + outwards * complex(out + half, along)) for along in ALONG for out in OUTWARDS]
