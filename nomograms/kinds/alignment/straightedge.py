"""What a straightedge does: where it carries a point, and how far it misses.

Points are complex numbers, in arrays of any shape, and are listed by station.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from nomograms.drawing.geometry import Points, off_line
from nomograms.formulas.units import Array

Steps = Sequence[tuple[int, int, int]]  # two known stations and the one that is found, in the order of reading
Line = tuple[Any, Any]  # two points


def across(one: Any, other: Any) -> Any:
    """The cross product."""
    return (one.conjugate() * other).imag


def meeting(one: Line, other: Line) -> Any:
    direction, others = one[1] - one[0], other[1] - other[0]
    return one[0] + direction * across(other[0] - one[0], others) / across(direction, others)


def carried(steps: Steps, points: Mapping[int, Any], turning: Mapping[int, Line]) -> dict[int, Any]:
    """The `points`, and those that a reader pricks on the turning lines."""
    found = dict(points)
    for first, second, wanted in steps:
        if wanted in turning:
            found[wanted] = meeting((found[first], found[second]), turning[wanted])
    return found


def misalignment(steps: Steps, points: Mapping[int, Points], turning: Mapping[int, Line]) -> Array:
    """In the last laying, the distance of the middle point from the line through the outer two."""
    found = carried(steps, points, turning)
    a, b, c = (found[station] for station in steps[-1])
    # The middle point faces the longest side, so it is the nearest to its side.
    return np.asarray(np.minimum(np.minimum(off_line(a, b, c), off_line(b, c, a)), off_line(c, a, b)))


def outer_two(three: Sequence[complex]) -> list[complex]:
    a, b, c = three
    return max([a, b], [b, c], [c, a], key=lambda pair: abs(pair[1] - pair[0]))
