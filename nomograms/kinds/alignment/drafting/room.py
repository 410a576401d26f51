"""The width that each station of a nomogram needs on a sheet."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from nomograms.drawing.theme import Theme
from nomograms.kinds.alignment.choosing import net_width
from nomograms.kinds.alignment.design import Nomogram
from nomograms.kinds.alignment.engraving.named_marks import plain
from nomograms.kinds.alignment.engraving.stems import Stem, breadths, units_of
from nomograms.kinds.alignment.form import Role, Station
from nomograms.kinds.alignment.placing.planes import Room

# In mm.
LINE_BREADTH, GRID_BREADTH = 2.5, 9.0  # the second is for the numbers at the ends of a grid's curves
AIR = 1.0
MINGLING = 2.0  # by which the widest numbers of two scales may reach past each other
BESIDE_A_NET = 3.0  # for the number at the end of its scale
BETWEEN_SCALES_BESIDE = 4.5
FOR_A_HEADING, HEADING_SHARE = 13.0, 0.08  # the margin that an outer scale would like; and as a share of the width
ROOMY = 0.85  # the share of the width that scales may need, and still keep their second units
SPREAD, WIDEST = 0.45, 0.13  # the share of spare width that each station is given; and of the width that one may take


def step_beside(plate: Nomogram, theme: Theme) -> float:
    """From one of the scales that stand side by side to the next."""
    return breadths(plain(plate.axis(plate.design.at_the_side)), theme)[0] + BETWEEN_SCALES_BESIDE


def _breadth(plate: Nomogram, station: Station, theme: Theme) -> float:
    if station.role is Role.SCALE:
        own, other = breadths(plate.axis(station.names[0]), theme)
        return max(own + other, 2 * max(own, other) if other else own) + AIR
    return GRID_BREADTH if station.role is Role.GRID else LINE_BREADTH


def _beyond(plate: Nomogram, station: Station, width: float, theme: Theme) -> float:
    """For a net, or for scales that stand beside it."""
    if station.role is Role.NET:
        return net_width(plate.design.form, width)
    if plate.beside and station.names == (plate.design.at_the_side,):
        return (len(plate.beside) - 1) * step_beside(plate, theme)
    return 0


def _needed(plate: Nomogram, width: float, theme: Theme) -> float:
    return sum(_breadth(plate, each, theme) + _beyond(plate, each, width, theme) for each in plate.design.form.stations)


def is_roomy(plate: Nomogram, width: float, theme: Theme) -> bool:
    return _needed(plate, width, theme) < ROOMY * width


def is_too_narrow(plate: Nomogram, width: float, theme: Theme) -> bool:
    return _needed(plate, width, theme) > width


def second_units_mingle(stems: Sequence[Stem], theme: Theme) -> bool:
    """Whether the numbers of a second unit would stand among those of the next scale, for much of their length."""
    for stem, other in permutations(stems, 2):
        if len(units_of(stem.axis)) > 1 and stem.side == other.side:
            gap = stem.side * (_middle(stem) - _middle(other)).real
            if 0 < gap < breadths(stem.axis, theme)[1] + breadths(other.axis, theme)[0] - MINGLING:
                return True
    return False


def _middle(stem: Stem) -> complex:
    return complex(stem.path(np.array(stem.ends)).mean())


def room_for(plate: Nomogram, size: complex, theme: Theme) -> Room:
    stations, width = plate.design.form.stations, size.real
    spare = SPREAD * (width - _needed(plate, width, theme)) / len(stations)
    own, margins = [], []
    for station in stations:
        breadth, beyond = _breadth(plate, station, theme), _beyond(plate, station, width, theme)
        own.append(max(breadth, min(breadth + spare, WIDEST * width)))
        if station.role is Role.SCALE:
            numbers = breadths(plate.axis(station.names[0]), theme)[0] + AIR
            margins.append(beyond + max(numbers, min(FOR_A_HEADING, HEADING_SHARE * width, numbers + spare)))
        else:
            margins.append(beyond or breadth)
    return Room(
        size,
        [_breadth(plate, each, theme) for each in stations],
        own,
        margins,
        plate.design.choice.judge.room.outermost,
    )
