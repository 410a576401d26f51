"""A form: what a nomogram is made of, before it is given a place on a sheet.

Each laying of the straightedge has its own plane, in which a point is three homogeneous coordinates. The line by which
it is entered has the points (1, 0, X), the station opposite has (W, 1, Y), and the third has (-A, 1, B). These are in
line if Y - W·X = A·X + B. Most often W is nothing, and then the opposite station is straight too.
"""

from collections.abc import Callable
from dataclasses import field
from enum import Enum, IntEnum
from typing import NamedTuple

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.solutions import Shares
from nomograms.records import record

Locus = Callable[[Shares], Array]  # gives three rows of homogeneous coordinates


class Role(Enum):
    SCALE = "scale"
    TURNING = "turning"  # a line without numbers, which joins two layings
    GRID = "grid"  # two families of curves, whose crossings the straightedge meets
    NET = "net"  # the edge of a net, to which a point is carried across


class Shape(IntEnum):
    """From the plainest. A chain is called after its least plain part."""

    PARALLEL = 0
    CONCURRENT = 1
    N = 2
    CURVED = 3
    GRID = 4
    NET = 5


class Station(NamedTuple):
    """Whatever a straightedge is laid through. The first variable of a net runs across it, and the other has curves."""

    role: Role
    names: tuple[str, ...]  # of its variables
    locus: Locus
    plane: int  # the laying in whose plane the locus is
    straight: bool = True


class Laying(NamedTuple):
    """Stations are known by their places in the form."""

    entry: int
    opposite: int
    third: int
    hinge: Array | None = None  # after the first: from (1, X) to the point of the entry, in that station's own plane

    @property
    def stations(self) -> tuple[int, int, int]:
        return self.entry, self.opposite, self.third

    def in_its_plane(self, station: int, points: Array) -> Array:
        """Those of one of its stations, from that station's own."""
        if station != self.entry or self.hinge is None:
            return points
        (a, b), (c, d) = self.hinge[1:].tolist()  # along a turning line, the first coordinate tells nothing more
        return np.asarray(np.array([[0, d, -b], [0, 0, 0], [0, -c, a]]) / (a * d - b * c) @ points)


@record(eq=False)
class Form:
    shape: Shape
    stations: tuple[Station, ...]
    layings: tuple[Laying, ...]
    misfit: float  # roughly the worst misalignment, as a share of the length of a scale
    is_a_sum: bool = False  # every laying is of three lines that are parallel or meet, so none has a false crossing
    is_even: bool = False  # its scales go evenly with their shares, and so have no way to go wrong between samples
    _kept: dict[tuple[int, str], Array] = field(default_factory=dict, init=False, repr=False)

    def kept_locus(self, index: int, purpose: str, shares: Callable[[], Shares]) -> Array:
        """Of a station, at the shares that are always used for that purpose. It is the same in every placing."""
        if (index, purpose) not in self._kept:
            with np.errstate(all="ignore"):
                self._kept[index, purpose] = self.stations[index].locus(shares())
        return self._kept[index, purpose]

    def loci(self, shares: Shares) -> dict[int, Array]:
        """Of all but the turning lines."""
        return {index: station.locus(shares) for index, station in enumerate(self.stations) if station.names}

    def station_of(self, name: str) -> int:
        return next(index for index, station in enumerate(self.stations) if name in station.names)

    def having(self, role: Role) -> list[int]:
        return [index for index, station in enumerate(self.stations) if station.role is role]

    def toward(self, target: int, but: Laying | None = None) -> list[tuple[int, int, int]]:
        """The layings in the order in which a reader makes them: each as two known stations, and the one found."""
        laying = next(each for each in self.layings if target in each.stations and each is not but)
        first, second = (station for station in laying.stations if station != target)
        turning = [station for station in (first, second) if self.stations[station].role is Role.TURNING]
        before = [step for station in turning for step in self.toward(station, but=laying)]
        return [*before, (first, second, target)]
