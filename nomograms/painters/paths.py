"""PDF's operators for paths. A book has half a million coordinates, so their digits are looked up in bulk."""

from collections.abc import Sequence, Sized
from itertools import accumulate, chain

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.marks import MM_PER_POINT, Stroke

POINTS_PER_MM = 1 / MM_PER_POINT
FURTHEST = 999_999  # points from the origin, which is far off any paper
_END = "|"  # of a path

# Every group of three digits. Each field of a number has four bytes, and any that it does not use are zero.
_THOUSANDS = np.array([f"{sign}{group or ''}" for sign in ("", "-") for group in range(1000)], "S4")
_UNITS = np.array([f"{group:0{digits}}." for digits in (1, 3) for group in range(1000)], "S4")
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

    thousandths = np.rint(points.view(float).reshape(-1, 2) * (1000 * POINTS_PER_MM))
    whole, fraction = np.divmod(np.fmin(np.abs(thousandths), 1000 * FURTHEST).astype(np.int32), 1000)
    thousands, units = np.divmod(whole, 1000)
    fields = np.zeros((len(points), 8), "S4")  # three for x, three for y, the operator, and any end of a path
    fields[:, 0:6:3] = _THOUSANDS.take(thousands + 1000 * (thousandths < 0))
    fields[:, 1:6:3] = _UNITS.take(units + 1000 * (thousands > 0))
    fields[:, 2:6:3] = _THOUSANDTHS.take(fraction)
    fields[:, 6] = "l\n"
    fields[bounds_of_strokes[:-1], 6] = "m\n"
    fields[bounds_of_paths[1:-1] - 1, 7] = _END
    return fields.tobytes().translate(None, b"\0").decode().split(_END)


def _running_lengths(parts: Sequence[Sized]) -> NDArray[np.intp]:
    """Where each part would begin if they were joined, and where the last would end."""
    return np.fromiter(accumulate(map(len, parts), initial=0), np.intp, len(parts) + 1)
