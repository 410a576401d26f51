"""Numbering each curve of a large family again where it leaves the frame."""

from collections.abc import Iterator, Sequence

from nomograms.drawing import raised
from nomograms.drawing.geometry import Rect
from nomograms.drawing.obstacles import Owners, Rects
from nomograms.kinds.family.branches import TOUCHING
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.labels import BETWEEN_LABELS, PAD_OF_A_MINUS, SAG, Label, measured, runs_of
from nomograms.kinds.family.symbols import Strokes

# In mm.
SMALLEST_FRAME = 72.0  # on its shorter side; in less, no curve is long enough to be lost
FROM_ITS_LABEL = 28.0
PAD, NEIGHBOUR, INSIDE_FRAME = 0.7, 0.45, 0.3
STUBS = (1.2, 2.0, 3.0, 4.5)  # of the curve, that is left between the number and the frame


def numbered_again(labels: Sequence[Label], frame: Frame, taken: Sequence[Rect], barred: Strokes) -> list[Label]:
    """Only where a number meets no other curve, no `barred` line, and nothing that is `taken`."""
    wanted = [index for index, label in enumerate(labels) if label.branch.number]
    if not wanted or min(frame.size.real, frame.size.imag) < SMALLEST_FRAME:
        return []
    owners = Owners([[piece.points for piece in label.branch.pieces] for label in labels] + [barred])
    bounds, rects, again = frame.rect.grown(-INSIDE_FRAME), Rects(taken), []
    for index in sorted(wanted, key=lambda each: labels[each].branch.rank):
        for rect in _places(labels[index], frame.rect):
            if not bounds.holds(rect) or rects.meet(rect.grown(BETWEEN_LABELS)):
                continue
            if all(owner == index for owner in owners.through(rect.grown(0, NEIGHBOUR))):
                branch = labels[index].branch
                again.append(Label(branch, branch.number, rect))
                rects.add(rect)
                break
    return again


def _places(label: Label, frame: Rect) -> Iterator[Rect]:
    """Astride the curve by its right end, or by its left if the right is not on the frame."""
    branch, inside = label.branch, frame.grown(-TOUCHING)
    run = runs_of(branch.pieces)[0]
    ways = sorted((run, run[::-1]), key=lambda way: -way[0].real)
    way = next((each for each in ways if not inside.holds(Rect(each[0], 0, 0))), None)
    if not way or abs(way[0] - label.rect.centre) < FROM_ITS_LABEL:
        return
    size = raised.extent(branch.number, branch.style).grown(PAD_OF_A_MINUS if branch.number[0] == "−" else PAD, 0)
    length, point = measured(way)
    for stub in (each for each in STUBS if each + 2 * size.half_width < length):
        start, middle, end = point(stub), point(stub + size.half_width), point(stub + 2 * size.half_width)
        if abs((start + end) / 2 - middle) <= SAG / 2 and abs(end - start) > size.half_width:
            along = (end - start) / abs(end - start)
            yield Rect(middle, size.half_width, size.half_height, along if along.real > 0 else -along)
