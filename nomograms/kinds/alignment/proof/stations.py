"""The stations of a nomogram as its ink has them: where a reader would put the pencil for each value."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms.charts.body import Ruler
from nomograms.charts.plate import Axis
from nomograms.charts.proof.finding import Finding, MisprintError
from nomograms.charts.proof.ink import PageInk, Word
from nomograms.charts.proof.reading import number_in
from nomograms.charts.proof.shapes import gaps_to
from nomograms.drawing.geometry import Points, distances_along, segments
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.engraving.course import Valid
from nomograms.kinds.alignment.proof.ticks import Ticks
from nomograms.kinds.alignment.solutions import scattered
from nomograms.kinds.alignment.straightedge import across
from nomograms.records import record

Strokes = list[list[complex]]

CROSSINGS = 600  # that are looked up in a grid or net
GLANCING = 0.25  # the sine of an angle at which two curves do not fix a point
FEWEST_NUMBERS = 2
# In mm.
NUMBER_REACH, IN_LINE = 12.0, 1.3  # from a number to the end of its curve; and to the line on which that runs
BACK_FROM_AN_END = (0.01, 0.2, 0.3, 2.0)  # over which a curve's direction is taken, since its very tip may curl
TALL = 1000.0


class Curves(NamedTuple):
    shares: Array
    strokes: list[Strokes]


def read_curves(axis: Axis, ruler: Ruler, valid: Valid, ink: PageInk) -> tuple[Curves, list[Finding]]:
    shares = axis.scale.share(ruler.unit.to_si(np.array(ruler.numbers)))
    lines = [ink.lines.get(f"{ruler.tag}.{index}", []) for index in range(len(shares))]
    curves = Curves(shares, [[line.points for line in own] for own in lines])
    findings = list(_check_numbers(axis, ruler, curves, ink))
    for number, own, holds in zip(ruler.numbers, lines, valid(shares), strict=True):
        if any(line.dashed == holds for line in own):
            findings.append(Finding("dashes", f"the curve for {axis.name} = {number:g} belies the formula’s range"))
    if sum(not own for own in lines) > len(lines) / 10:  # a stub at a corner may lie wholly under a number
        findings.append(Finding("curves", f"curves of {axis.name} are missing"))
    return curves, findings


def _check_numbers(axis: Axis, ruler: Ruler, curves: Curves, ink: PageInk) -> Iterator[Finding]:
    numbered = 0
    for index, (number, strokes) in enumerate(zip(ruler.numbers, curves.strokes, strict=True)):
        for word in ink.words.get(f"{ruler.tag.replace('mesh', 'label')}.{index}", []):
            numbered += 1
            if not _is_on(word, strokes) or not np.isclose(number_in(word.text, "numbers"), number, 1e-9, 0):
                yield Finding("numbers", f"the number {word.text.strip()} is not on its curve of {axis.name}")
    if numbered < FEWEST_NUMBERS:
        raise MisprintError("numbers", f"the curves of {axis.name} have too few numbers to be read")


def _is_on(word: Word, strokes: Strokes) -> bool:
    """In a gap of the curve, or in line with one of its ends."""
    gaps = [
        [before[-1], after[0]] for before, after in pairwise(strokes) if abs(after[0] - before[-1]) < 2 * NUMBER_REACH
    ]
    ends = [
        (run[0], complex(before))
        for stroke in strokes
        for run in (stroke, stroke[::-1])
        for before in np.interp(BACK_FROM_AN_END, distances_along(np.array(run)), run)
    ]
    onwards = [[end, end + NUMBER_REACH * (end - before) / abs(end - before)] for end, before in ends if end != before]
    is_by_an_end = any(word.gap_to(end) < IN_LINE for end, _ in ends)
    return is_by_an_end or bool(gaps_to(np.array([word.centre]), [*gaps, *onwards])[0] < IN_LINE)


def crossings_of(one: Strokes, other: Strokes) -> Points:
    """Those that are not too glancing to be read."""
    (starts, ends), (others, other_ends) = segments(one), segments(other)
    steps, other_steps, offsets = (ends - starts)[:, None], other_ends - others, others - starts[:, None]
    turn = across(steps, other_steps)
    with np.errstate(all="ignore"):
        along, along_other = across(offsets, other_steps) / turn, across(offsets, steps) / turn
        meet = (np.abs(along - 0.5) <= 0.5) & (np.abs(along_other - 0.5) <= 0.5)
        return (starts[:, None] + along * steps)[meet & (np.abs(turn) > GLANCING * np.abs(steps * other_steps))]


@record
class Mesh:
    """A grid; or a net, whose first family is its uprights, and whose points are carried to its `edge`."""

    names: Sequence[str]
    families: tuple[Curves, Curves]
    edge: float | None = None  # its x

    @classmethod
    def of_a_net(cls, names: Sequence[str], ticks: Ticks, curves: Curves, edge: float) -> "Mesh":
        uprights = [[[foot, foot + 1j * TALL]] for foot in ticks.feet.tolist()]
        return cls(names, (Curves(ticks.shares, uprights), curves), edge)

    def carried(self, points: Points) -> Points:
        return points if self.edge is None else self.edge + 1j * points.imag

    def _crossings(self, first: int, second: int) -> Points:
        one, other = self.families[0].strokes[first], self.families[1].strokes[second]
        return np.zeros(0, complex) if one is other else crossings_of(one, other)

    def readable(self) -> tuple[Array, Points]:
        """A row of shares for each variable, and the point for the straightedge, at many crossings."""
        counts = np.array([[len(family.shares)] for family in self.families])
        pairs = np.unique((scattered(CROSSINGS, 2) * counts).astype(int), axis=1)
        found = [(first, second, point) for first, second in pairs.T for point in self._crossings(first, second)]
        if not found:
            raise MisprintError("curves", f"the curves of {' and '.join(self.names)} do not cross")
        firsts, seconds, points = map(np.array, zip(*found, strict=True))
        return np.array([self.families[0].shares[firsts], self.families[1].shares[seconds]]), self.carried(points)

    def between(self, shares: Sequence[float]) -> tuple[complex, float] | None:
        """By a plane through the nearest crossings, if enough can be read; and the mm by which they stray from it."""
        near = [np.argsort(np.abs(family.shares - own))[:3] for family, own in zip(self.families, shares, strict=True)]
        found = [(i, j, point) for i in near[0] for j in near[1] for point in self._crossings(i, j)[:1]]
        offsets = [
            [1, self.families[0].shares[i] - shares[0], self.families[1].shares[j] - shares[1]] for i, j, _ in found
        ]
        if len(found) < 4 or np.linalg.matrix_rank(offsets) < 3:
            return None
        points = np.array([point for *_, point in found])
        plane = np.linalg.lstsq(np.array(offsets), points, rcond=None)[0]
        return complex(plane[0]), float(np.abs(np.array(offsets) @ plane - points).max())
