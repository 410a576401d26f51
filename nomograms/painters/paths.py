"""PDF's operators for paths. A book has half a million coordinates, so their digits are looked up in bulk."""

from collections.abc import Sequence, Sized
from itertools import accumulate, chain

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.marks import MM_PER_POINT, Stroke

POINTS_PER_MM = 1 / MM_PER_POINT
FURTHEST = 999_999  # points from the origin, which is far off any paper
_END = "|"  # of a path

# Each field of a number has four bytes, and any that it does not use are zero.
_THOUSANDS = np.array([f"{sign}{group or ''}" for sign in ("", "-") for group in range(1000)], "S4")
_UNITS = np.array([form % group for form in ("%d.", "%03d.") for group in range(1000)], "S4")
_THOUSANDTHS = np.array([f"{group:03} " for group in range(1000)], "S4")


def path_operators(paths: Sequence[Sequence[Stroke]], offsets: Sequence[complex]) -> list[str]:
    """For each path, those that trace its strokes, when moved by its offset. No path or stroke may be empty."""
    if not paths:
        return []
    strokes = list(chain.from_iterable(paths))
    bounds_of_strokes = _running_lengths(strokes)
    bounds_of_paths = bounds_of_strokes[_running_lengths(paths)]
    points = np.fromiter(chain.from_iterable(strokes), complex, bounds_of_strokes[-1])
    points += np.array(offsets).repeat(bounds_of_paths[1:] - bounds_of_paths[:-1])

    numbers = _fields(np.rint(points.view(float) * (1000 * POINTS_PER_MM)))
    fields = np.empty((len(points), 2 * len(numbers) + 1), "S4")  # those of x, those of y, and the operator
    for place, field in enumerate(numbers):
        fields[:, place : -1 : len(numbers)] = field.reshape(-1, 2)
    fields[:, -1] = b"l\n"
    fields[bounds_of_strokes[:-1], -1] = b"m\n"
    fields.view("S1")[bounds_of_paths[1:-1] - 1, -1] = _END
    return fields.tobytes().translate(None, b"\0").decode().split(_END)


def _fields(thousandths: NDArray[np.float64]) -> list[NDArray[np.bytes_]]:
    """The digits of each number, from the left. On most paper none has a sign or any thousands."""
    whole, fraction = np.divmod(np.fmin(np.abs(thousandths), 1000 * FURTHEST).astype(np.int32), 1000)
    if thousandths.min() >= 0 and whole.max() < 1000:
        return [_UNITS.take(whole), _THOUSANDTHS.take(fraction)]
    thousands, units = np.divmod(whole, 1000)
    signed, padded = thousands + 1000 * (thousandths < 0), units + 1000 * (thousands > 0)
    return [_THOUSANDS.take(signed), _UNITS.take(padded), _THOUSANDTHS.take(fraction)]


def _running_lengths(parts: Sequence[Sized]) -> NDArray[np.intp]:
    """Where each part would begin if they were joined, and where the last would end."""
    return np.fromiter(accumulate(map(len, parts), initial=0), np.intp, len(parts) + 1)
