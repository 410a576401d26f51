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
    bounds, inside = frame.rect.grown(-INSIDE_FRAME), frame.rect.grown(-TOUCHING)
    rects, again = Rects(taken), []
    for index in sorted(wanted, key=lambda each: labels[each].branch.rank):
        for rect in _places(labels[index], inside):
            if not bounds.holds(rect) or rects.meet(rect.grown(BETWEEN_LABELS)):
                continue
            if {index}.issuperset(owners.through(rect.grown(0, NEIGHBOUR))):
                branch = labels[index].branch
                again.append(Label(branch, branch.number, rect))
                rects.add(rect)
                break
    return again


def _places(label: Label, inside: Rect) -> Iterator[Rect]:
    """Astride the curve by its right end, or by its left if the right is `inside` the frame."""
    branch = label.branch
    way = runs_of(branch.pieces)[0]
    if way[-1].real > way[0].real:
        way = way[::-1]
    if inside.holds_point(way[0]):
        way = way[::-1]
    if inside.holds_point(way[0]) or abs(way[0] - label.rect.centre) < FROM_ITS_LABEL:
        return
    size = raised.extent(branch.number, branch.style).grown(PAD_OF_A_MINUS if branch.number[0] == "−" else PAD, 0)
    (length, point), half = measured(way), size.half_width
    for stub in STUBS:
        if stub + 2 * half >= length:
            return
        start, middle, end = point(stub), point(stub + half), point(stub + 2 * half)
        if abs((start + end) / 2 - middle) <= SAG / 2 and (chord := abs(end - start)) > half:
            along = (end - start) / chord
            yield size.at(middle, along if along.real > 0 else -along)
