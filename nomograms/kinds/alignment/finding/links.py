"""Links: layings that hang from one another, as they are found; and the form that they make."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.finding.series import Coordinate
from nomograms.kinds.alignment.form import Form, Laying, Locus, Role, Shape, Station
from nomograms.kinds.alignment.solutions import Shares

STRAIGHT = 1e-4  # the breadth of a locus over its length
AS_IT_IS = np.eye(2)
# Each takes (1, t) to the point of a straight station that is graduated by t.
OPPOSITE_LINE = np.array([[0.0, 0], [1, 0], [0, 1]])
THIRD_LINE_OF_A_SUM = np.array([[1.0, 0], [1, 0], [0, -1]])


class Leg(NamedTuple):
    """A station of a link. Only a turning line leads `onward`, and its `line` takes (1, t) to its points."""

    role: Role
    names: tuple[str, ...]
    locus: Locus
    straight: bool = True
    line: Array | None = None
    onward: "Link | None" = None


class Link(NamedTuple):
    shape: Shape
    opposite: Leg
    third: Leg
    misfit: float
    entry: Array = AS_IT_IS  # takes (1, t) of the line by which it is entered to its own (1, X)

    def all(self) -> Iterator["Link"]:
        yield self
        for leg in (self.opposite, self.third):
            if leg.onward:
                yield from leg.onward.all()

    @property
    def whole_shape(self) -> Shape:
        has_net = any(leg.role is Role.NET for link in self.all() for leg in (link.opposite, link.third))
        return Shape.NET if has_net else max(link.shape for link in self.all())

    @property
    def whole_misfit(self) -> float:
        return max(link.misfit for link in self.all())


def along(line: Array, graduation: Coordinate) -> Locus:
    return lambda shares: line[:, :1] + line[:, 1:] * graduation(shares)


def curve(first: Coordinate, last: Coordinate, sign: int) -> Locus:
    """The points (sign · first, 1, last)."""

    def locus(shares: Shares) -> Array:
        across = sign * first(shares)
        return np.array([across, np.ones(len(across)), last(shares)])

    return locus


def between(share: Coordinate, height: Coordinate) -> Locus:
    """The points at a share of the way from the line of entry to the opposite one."""

    def locus(shares: Shares) -> Array:
        own = share(shares)
        return np.array([1 - own, own, height(shares)])

    return locus


def is_straight(points: Array) -> bool:
    centred = points - points.mean(axis=1, keepdims=True)
    _, across, lengthwise = np.linalg.eigvalsh(centred @ centred.T)
    return bool(across <= STRAIGHT**2 * lengthwise)


def chain_of_sums(terms: Sequence[tuple[str, Coordinate]], misfit: float) -> Link:
    """The parallel layings for t + f₁ + f₂ + … = 0, entered by t."""
    (name, function), *rest = terms
    opposite = Leg(Role.SCALE, (name,), along(OPPOSITE_LINE, function))

    def total(shares: Shares) -> Array:
        return np.asarray(sum(each(shares) for _, each in rest))

    # The third point, (1, 1, t + f₁), lies between (1, 0, t) and (0, 1, f₁).
    third = Leg(Role.SCALE, (rest[0][0],), along(THIRD_LINE_OF_A_SUM, total))
    if len(rest) > 1:
        onward = chain_of_sums(rest, misfit)._replace(entry=np.diag([1.0, -1]))
        third = third._replace(role=Role.TURNING, names=(), line=THIRD_LINE_OF_A_SUM, onward=onward)
    return Link(Shape.PARALLEL, opposite, third, misfit)


def form_of(name: str, graduation: Coordinate, link: Link) -> Form:
    """Entered by the scale of one variable."""
    first_line = np.array([[1.0, 0], [0, 0], [0, 1]]) @ link.entry
    stations = [Station(Role.SCALE, (name,), along(first_line, graduation), plane=0)]
    layings: list[Laying] = []
    waiting: list[tuple[Link, int, Array | None]] = [(link, 0, None)]  # each with its entry and its hinge
    while waiting:
        own, entry, hinge = waiting.pop()
        legs, first = (own.opposite, own.third), len(stations)
        stations.extend(Station(leg.role, leg.names, leg.locus, len(layings), leg.straight) for leg in legs)
        layings.append(Laying(entry, first, first + 1, hinge))
        for index, leg in reversed(list(enumerate(legs, first))):
            if leg.onward and leg.line is not None:
                waiting.append((leg.onward, index, leg.line @ np.linalg.inv(leg.onward.entry)))
    is_a_sum = all(each.shape <= Shape.CONCURRENT for each in link.all())
    return Form(link.whole_shape, tuple(stations), tuple(layings), link.whole_misfit, is_a_sum)
