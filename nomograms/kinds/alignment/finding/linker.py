"""Layings that hang from a line whose graduation is fixed.

The variables beyond the line are parted into two groups, and a laying is fitted to them. A group of several variables
has a turning line, whose graduation that fit has now fixed, and so the same question arises again for that group alone.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

import numpy as np

from nomograms.formulas.units import Array
from nomograms.kinds.alignment.finding import fits
from nomograms.kinds.alignment.finding.fits import EXACT, Fit, refining
from nomograms.kinds.alignment.finding.groups import Groups, Names
from nomograms.kinds.alignment.finding.links import (
    OPPOSITE_LINE,
    THIRD_LINE_OF_A_SUM,
    Leg,
    Link,
    along,
    curve,
    is_straight,
)
from nomograms.kinds.alignment.finding.series import Coordinate, Series, Spline, Surface
from nomograms.kinds.alignment.form import Locus, Role, Shape
from nomograms.kinds.alignment.solutions import FEWEST, Shares, Solver, count_of, picked, scattered

SPANS, DEGREE = 24, 12  # of a spline, and of a surface
USABLE_IN_A_CHAIN, USABLE_ALONE = 0.004, 0.08  # misfits; the scales of a lone laying can still be bent
SAME_LINE = 1e-4  # the misfit within which two graduations of a line differ by perspective alone
LEAST_OF_A_NET = 0.35  # the share of all pairs of values that must be on it, or its curves would stand on end
NUDGE, NO_SUM = 1e-6, 1e-3  # a share; and the typical misfit to the logarithm of a slope, far above any of a true sum
MOST_SPLITS, MOST_FITS = 3, 400


class Linker:
    def __init__(self, solver: Solver, wanted: Shape | None = None) -> None:
        self.solver, self.wanted, self.shares = solver, wanted, solver.everywhere
        self.groups = Groups(solver)
        self.usable = USABLE_ALONE if len(solver.names) == 3 else USABLE_IN_A_CHAIN
        self._fits_left = MOST_FITS
        self._fitted: dict[Names, list[Fit]] = {}
        self._splines: dict[Names, Spline] = {}
        self.lets_the_output_into_nets = False
        self._only_in_nets: set[Names] = set()  # pairs that have no laying of their own, whatever the rest may do

    def is_last_resort(self, shape: Shape) -> bool:
        return shape is not self.wanted if self.wanted is not None else shape is Shape.NET and not self._only_in_nets

    def splines(self, names: Sequence[str]) -> list[Series]:
        return [self._spline((name,), self.shares) for name in names]

    def _spline(self, group: Names, shares: Shares) -> Spline:
        """The last of each group is kept, since most fits are at the same solutions."""
        if group not in self._splines or self._splines[group].fitted_at is not shares:
            self._splines[group] = Spline.over(self.groups.coordinate(group), shares, SPANS)
        return self._splines[group]

    def others(self, *names: str) -> Names:
        return tuple(name for name in self.solver.names if name not in names)

    def fitted_graduations(self, names: Names) -> list[Fit]:
        """Those with which a line makes a laying with two groups of the `names`. Each is its fit's first function."""
        if names not in self._fitted:
            splits = islice(self.groups.splits(names), MOST_SPLITS)
            found = (fit for few, rest in splits for fit in self._free_fits(self.others(*names), few, rest))
            self._fitted[names] = [fit for fit in found if fit.worst < self.usable]
        return self._fitted[names]

    def _free_fits(self, entry: Names, few: Names, rest: Names) -> Iterator[Fit]:
        coordinates = {group: self.groups.coordinate(group) for group in (entry, few, rest)}
        if not (shares := self._where_defined(list(coordinates.values()))):
            return
        series = {group: self._spline(group, shares) for group in coordinates}
        as_sum = refining(partial(fits.free_sum, shares=shares), list(series.values()), shares)
        if as_sum.worst < EXACT:
            yield as_sum
            return
        x, *others = as_sum.functions
        for (opposite, third), y in zip(((few, rest), (rest, few)), others, strict=True):
            if len(third) > 1:
                continue
            three = [series[entry], series[opposite], series[third]]
            is_a_pair = len(opposite) == 1  # which has no use for a rough laying, since it can have a net
            if not is_a_pair or self._may_be_straight(opposite[0], third[0], three, shares):
                starts = [_spanning_one(each, shares) for each in (x, y)]
                yield fits.free_link(starts, three, shares, fits.IF_EXACT if is_a_pair else fits.TO_THE_END)

    def _may_be_straight(self, name: str, other: str, series: Sequence[Series], shares: Shares) -> bool:
        """Whether a pair could have a laying in which the first has a straight scale.

        If so, the logarithm of a slope is a sum, as `fits.straightening` tells; and that takes one fit, not dozens.
        """
        pair = tuple(sorted((name, other)))
        if self.solver.is_searched_for(self.solver.easiest_outside(pair)):  # its slopes would take longer still
            return True
        own = self.groups.own_coordinate(pair)
        rises = own(shares | {name: shares[name] + np.copysign(NUDGE, 0.5 - shares[name])}) - own(shares)
        return not fits.apart_from_a_sum(np.log(np.abs(rises)), series, shares) > NO_SUM

    def _where_defined(self, coordinates: Sequence[Coordinate]) -> Shares:
        """Empty if too few solutions are left, or if the search has gone on long enough."""
        self._fits_left -= 1
        values = np.array([each(self.shares) for each in coordinates])
        defined = np.isfinite(values).all(axis=0)
        if self._fits_left < 0 or defined.sum() < FEWEST or not np.ptp(values.compress(defined, 1), axis=1).all():
            return {}
        return self.shares if defined.all() else picked(self.shares, defined)

    def links(self, t: Coordinate, names: Names, first: bool = False) -> list[Link]:
        """The best one, if there is any. The `first` line of a form is a scale, and any other is a turning line."""
        found = []
        for link in self._links_as_graduated(t, names):
            if self._is_unbeatable(link, names):
                return [link]
            found.append(link)
        if not first and not any(link.whole_misfit < EXACT for link in found):
            for fit in self.fitted_graduations(names):
                if (entry := _perspective_between(t(self.shares), fit.functions[0](self.shares))) is not None:
                    found += self._links_seen_in_perspective(t, entry, names)
        if not first and len(names) == 3 and not found:
            found += self._grids_from(t, names)
        return sorted(found, key=self._rank)[:1]

    def _is_unbeatable(self, link: Link, names: Names) -> bool:
        """What is a sum is one however it is parted, and a pair that needs a net needs it in any order."""
        shape = link.whole_shape
        if link.whole_misfit >= EXACT or self.is_last_resort(shape):
            return False
        return shape <= Shape.N or shape is self.wanted or any(set(pair) <= set(names) for pair in self._only_in_nets)

    def _rank(self, link: Link) -> tuple[float, bool, Shape]:
        return max(link.whole_misfit, EXACT), self.is_last_resort(link.whole_shape), link.whole_shape

    def _links_seen_in_perspective(self, t: Coordinate, entry: Array, names: Names) -> Iterator[Link]:
        def x(shares: Shares) -> Array:
            below, above = entry[:, :1] + entry[:, 1:] * t(shares)
            return np.asarray(above / below)

        for link in self._links_as_graduated(x, names):
            yield link._replace(shape=max(link.shape, Shape.CONCURRENT), entry=link.entry @ entry)

    def enters_a_sum(self, t: Coordinate, names: Names) -> bool:
        """If it is one, it is so however the `names` are parted."""
        return any(as_sum.worst < EXACT for *_, as_sum in islice(self._as_sums(t, names), 1))

    def _as_sums(self, t: Coordinate, names: Names) -> Iterator[tuple[Names, Names, Shares, Fit]]:
        for few, rest in islice(self.groups.splits(names), MOST_SPLITS):
            if shares := self._where_defined([t, self.groups.coordinate(few), self.groups.coordinate(rest)]):
                series = [self._spline(group, shares) for group in (few, rest)]
                yield few, rest, shares, refining(partial(fits.sum_to, -t(shares), shares=shares), series, shares)

    def _links_as_graduated(self, t: Coordinate, names: Names) -> Iterator[Link]:
        for few, rest, shares, as_sum in self._as_sums(t, names):
            if as_sum.worst < self.usable:
                first, second = as_sum.functions
                legs = self._leg(few, OPPOSITE_LINE, first), self._leg(rest, THIRD_LINE_OF_A_SUM, second)
                if legs[0] and legs[1]:
                    yield Link(Shape.PARALLEL, legs[0], legs[1], as_sum.worst)
            if as_sum.worst < EXACT:
                return
            for opposite, third in ((rest, few), (few, rest)):
                if len(third) == 1:
                    series = [self._spline(group, shares) for group in (opposite, third)]
                    fit = refining(partial(fits.link_to, t(shares), shares=shares), series, shares)
                    yield from self._link_to(fit, opposite, third, shares)

    def _link_to(self, fit: Fit, opposite: Names, third: Names, shares: Shares) -> Iterator[Link]:
        y, a, b = fit.functions
        if fit.worst < self.usable:
            yield from self.link_of(opposite, y, third, curve(a, b, -1), fit.worst, shares)

    def link_of(
        self, opposite: Names, y: Coordinate, third: Names, locus: Locus, misfit: float, shares: Shares
    ) -> Iterator[Link]:
        straight = is_straight(locus(shares))
        if len(third) == 2 and straight:  # such a grid has closed up into a line, and is better drawn as a net
            return
        shape = Shape.GRID if len(third) == 2 else Shape.N if straight else Shape.CURVED
        if leg := self._leg(opposite, OPPOSITE_LINE, y):
            role = Role.GRID if len(third) == 2 else Role.SCALE
            yield Link(shape, leg, Leg(role, third, locus, straight), misfit)

    def _leg(self, names: Names, line: Array, t: Coordinate) -> Leg | None:
        """A straight station that is graduated by t."""
        if len(names) == 1:
            return Leg(Role.SCALE, names, along(line, t))
        onward = [] if self.wanted is Shape.NET and len(names) == 2 else self.links(t, names)
        if len(names) == 2 and not (onward and onward[0].whole_misfit < EXACT) and (net := self._net(names, line, t)):
            if not any(fit.worst < EXACT for fit in self.fitted_graduations(names)):
                self._only_in_nets.add(names)
            return net
        return Leg(Role.TURNING, (), along(line, t), line=line, onward=onward[0]) if onward else None

    def _net(self, pair: Names, line: Array, t: Coordinate) -> Leg | None:
        if self.solver.easiest in pair and not self.lets_the_output_into_nets:
            return None
        own = self.groups.own_coordinate(pair)
        if not (shares := self._where_defined([t, own])):
            return None
        spline = Spline.over(own, shares, 2 * SPANS)
        fit = refining(partial(fits.sum_to, t(shares), shares=shares), [spline], shares)
        if fit.worst > USABLE_IN_A_CHAIN:
            return None

        def height(shares: Shares) -> Array:
            values = own(shares)
            return np.where((values >= spline.low) & (values <= spline.high), fit.functions[0](shares), np.nan)

        box = {
            name: np.interp(draw, [0, 1], self.solver.reach[name])
            for name, draw in zip(pair, scattered(FEWEST, 2), strict=True)
        }
        if np.isfinite(height(box)).mean() < LEAST_OF_A_NET:
            return None
        # The curves are flatter and further apart if they are those of the variable that matters more.
        plane = np.column_stack([*(shares[name] for name in pair), np.ones(count_of(shares))])
        influences = np.abs(np.linalg.lstsq(plane, t(shares), rcond=None)[0][:2]).round(3)
        return Leg(Role.NET, pair if influences[0] <= influences[1] else pair[::-1], along(line, height))

    def _grids_from(self, t: Coordinate, names: Names) -> Iterator[Link]:
        for name in names:
            pair = tuple(other for other in names if other != name)
            if shares := self._where_defined([t]):
                series: list[Series] = [self._spline((name,), shares), Surface.over(pair, shares, DEGREE)]
                fit = fits.link_to(t(shares), series, shares)
                if fit.worst < USABLE_IN_A_CHAIN:
                    yield from self._link_to(fit, (name,), pair, shares)


def _spanning_one(function: Coordinate, shares: Shares) -> Coordinate:
    span = np.ptp(function(shares))
    return lambda own: function(own) / span


def _perspective_between(t: Array, x: Array) -> Array | None:
    """The matrix that takes (1, t) to a multiple of (1, x), if there is one: x = (a + b·t)/(1 + c·t)."""
    defined = np.isfinite(t + x)
    t, x = t[defined], x[defined]
    design = np.column_stack([np.ones(len(t)), t, -x, -x * t])
    a, b, one, c = np.linalg.svd(design, full_matrices=False)[2][-1]
    fits_well = np.abs((a + b * t) / (one + c * t) - x).max() < SAME_LINE * np.ptp(x)
    return np.array([[one, c], [a, b]]) if fits_well else None
