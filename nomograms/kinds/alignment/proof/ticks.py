"""One engraved scale, read back from the ink: its ticks, and whether all that stands beside them is true."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator, make_interp_spline

from nomograms.charts.body import Ruler
from nomograms.charts.plate import Axis
from nomograms.charts.proof.finding import Distance, Finding, MisprintError
from nomograms.charts.proof.headings import reads_as
from nomograms.charts.proof.ink import PageInk
from nomograms.charts.proof.reading import folded
from nomograms.charts.proof.shapes import Mask
from nomograms.charts.scale import Scale
from nomograms.drawing.geometry import Points
from nomograms.formulas.units import Array
from nomograms.kinds.alignment import wording
from nomograms.kinds.alignment.engraving.course import Valid
from nomograms.kinds.alignment.engraving.notation import heading_of
from nomograms.kinds.alignment.engraving.stems import joined_units, units_of
from nomograms.kinds.alignment.proof.numbers import check_numbers, has_prefixes
from nomograms.kinds.alignment.proof.stems import check_stem
from nomograms.records import record

Curve = Callable[[Array], Points]
Spread = Callable[[Array], Array]
Join = Callable[[Array, Points], Curve]

FEWEST_FOR_A_SPLINE = 4  # points
NEARLY_LEVEL = 0.25  # the sine of a stem's slope
LONGEST_DETOUR = 1.1  # times the straight way from one tick to the next
# In mm.
BY_A_TICK = 0.5  # a scale is compared with another only so near to its ticks, so that little is interpolated
MARK_BY_TICKS, MARK_BEYOND_TICKS = 0.15, 1.0  # how closely a named mark can be placed when it is not so near
NAME_REACH = 1.6  # from the end of a leader to its name


@record(eq=False)
class Ticks:
    """The share along its scale, and the foot, of each tick. The shares rise."""

    shares: Array
    feet: Points
    scale: Scale

    def at(self, shares: Array) -> Points:
        """The scale between its ticks."""
        return self._curve(shares)

    def near(self, shares: Array, reach: float) -> Mask:
        """Which of some shares lie between the end ticks, and within `reach` mm of a tick."""
        after = np.searchsorted(self.shares, shares).clip(1, len(self.shares) - 1)
        guesses = np.array([np.interp(shares, self.shares, self.feet), self.at(shares)])
        gaps = np.minimum(np.abs(guesses - self.feet[after - 1]), np.abs(guesses - self.feet[after])).max(axis=0)
        return np.asarray(self.holds(shares) & (gaps <= reach))

    def holds(self, shares: Array) -> Mask:
        return np.asarray(np.abs(shares - np.clip(shares, *self.shares[[0, -1]])) <= 1e-12)

    @cached_property
    def _curve(self) -> Curve:
        """The spacing on paper is not known. Of several ways to interpolate, take the one that best finds every other
        tick from the rest."""
        kept = np.unique([*range(0, len(self.shares), 2), len(self.shares) - 1])
        joins = (_gently, _smoothly) if len(kept) >= FEWEST_FOR_A_SPLINE else (_gently,)

        def miss(way: tuple[Spread, Join]) -> float:
            return float(np.abs(_through(self.shares[kept], self.feet[kept], *way)(self.shares) - self.feet).max())

        ways = sorted(((spread, join) for spread in self._spreads() for join in joins), key=miss)
        curves = (_through(self.shares, self.feet, *way) for way in ways)
        return next(filter(self._keeps_between_ticks, curves), _through(self.shares, self.feet, _as_they_are, _gently))

    def _keeps_between_ticks(self, curve: Curve) -> bool:
        middles = curve((self.shares[:-1] + self.shares[1:]) / 2)
        detours = np.abs(middles - self.feet[:-1]) + np.abs(middles - self.feet[1:])
        return bool((detours <= LONGEST_DETOUR * np.abs(np.diff(self.feet))).all())

    def _spreads(self) -> Iterator[Spread]:
        """Functions of the share, in one of which the ticks may lie nearly evenly."""
        yield _as_they_are
        value = self.scale.value
        least, most = np.sort(value(self.shares[[0, -1]]))
        spreads: list[Spread] = [value]
        if least * most >= 0:
            spreads += [
                lambda shares: np.log(np.abs(value(shares))),
                lambda shares: 1 / value(shares),
                lambda shares: np.sqrt(value(shares)),
                lambda shares: value(shares) ** 2,
                lambda shares: np.log(value(shares) / (10 ** np.ceil(np.log10(most)) - value(shares))),
            ]
        for spread in spreads:
            with np.errstate(all="ignore"):
                steps = np.diff(spread(self.shares))
            if np.isfinite(steps).all() and ((steps > 0).all() or (steps < 0).all()):
                yield spread


def _as_they_are(shares: Array) -> Array:
    return shares


def _gently(xs: Array, feet: Points) -> Curve:
    """It does not overshoot where the spacing changes fast, as a spline may."""
    curve = PchipInterpolator(xs, np.column_stack([feet.real, feet.imag]))
    return lambda at: np.asarray(curve(at) @ np.array([1, 1j]))


def _smoothly(xs: Array, feet: Points) -> Curve:
    spline = make_interp_spline(xs, feet, k=3)
    return lambda at: np.asarray(spline(at))


def _through(shares: Array, feet: Points, spread: Spread, join: Join) -> Curve:
    xs = spread(shares)
    order = np.argsort(xs)
    curve = join(xs[order], feet[order])

    def at(wanted: Array) -> Points:
        with np.errstate(all="ignore"):
            return curve(spread(wanted))

    return at


class ScaleAsRead(NamedTuple):
    ticks: Ticks  # of its own unit
    findings: list[Finding]
    distances: list[Distance]
    units: str  # as its heading must give them, the left-hand one first


def read_scale(
    axis: Axis, tag: str, valid: Valid, rulers: Sequence[Ruler], ink: PageInk, stem: str = ""
) -> ScaleAsRead:
    """`stem` is the tag of its line, if it shares another scale's.

    Raises MisprintError if ticks are missing, or if a number is not at the tick that it names.
    """
    by_tag = {ruler.tag: ruler for ruler in rulers}
    own = [by_tag[name] for order in range(len(units_of(axis))) if (name := f"tick.{tag}.{order}") in by_tag]
    first, *seconds = (_read_ticks(axis, ruler, ink) for ruler in own)
    findings, distances = list(check_stem(axis, stem or tag, first.shares, first.feet, valid, ink)), []
    for ruler, second in zip(own[1:], seconds, strict=True):
        findings += check_stem(axis, stem or tag, second.shares, second.feet, valid, ink)
        if (near := first.near(second.shares, BY_A_TICK)).any():
            miss = float(np.abs(first.at(second.shares[near]) - second.feet[near]).max())
            distances.append(Distance(miss, f"the ticks of {axis.name} in {ruler.unit.symbol or 'plain numbers'}"))
    for fault in _named_marks(axis, tag, first, ink):
        if isinstance(fault, Finding):
            findings.append(fault)
        else:
            distances.append(fault)
    return ScaleAsRead(first, list(dict.fromkeys(findings)), distances, _units(tag, own, ink))


def _read_ticks(axis: Axis, ruler: Ruler, ink: PageInk) -> Ticks:
    strokes = ink.strokes(ruler.tag)
    if len(strokes) != len(ruler.numbers):
        raise MisprintError("scales", f"{ruler.tag} has {len(strokes)} ticks in place of {len(ruler.numbers)}")
    check_numbers(axis, ruler, ink)
    shares = axis.scale.share(ruler.unit.to_si(np.array(ruler.numbers)))
    order = np.argsort(shares)
    return Ticks(shares[order], np.array([stroke[0] for stroke in strokes])[order], axis.scale)


def _units(tag: str, rulers: Sequence[Ruler], ink: PageInk) -> str:
    """A stem that is nearly level at its middle has no left-hand side, and its heading may have them either way."""
    names = [
        wording.METRIC_UNITS[each.unit.name] if has_prefixes(each, ink) else heading_of(each.unit) for each in rulers
    ]
    strokes = ink.strokes(rulers[0].tag)
    along = np.cumsum(np.abs(np.diff([stroke[0] for stroke in strokes], prepend=strokes[0][0])))
    foot, tip = strokes[int(np.searchsorted(along, along[-1] / 2))][:2]
    rightwards = (tip - foot).real / abs(tip - foot)
    if abs(rightwards) < NEARLY_LEVEL:
        is_reversed = folded(ink.text(f"heading.{tag}")).endswith(folded(joined_units(names[::-1])))
    else:
        is_reversed = rightwards > 0
    return joined_units(names[::-1] if is_reversed else names)


def _named_marks(axis: Axis, tag: str, ticks: Ticks, ink: PageInk) -> Iterator[Finding | Distance]:
    """A mark without room is not drawn at all."""
    for order, mark in enumerate(axis.marks):
        own = f"mark.{tag}.{order}"
        leaders, words = ink.strokes(own), ink.words.get(own, [])
        if not leaders and not words:
            continue
        where = f"the mark '{mark.label}' on the scale of {axis.name}"
        if not leaders or min((word.gap_to(leaders[0][-1]) for word in words), default=np.inf) > NAME_REACH:
            yield Finding("marks", f"{where} is not joined to its name")
            continue
        if not reads_as(ink.text(own), [mark.label, mark.brief or mark.label], [""]):
            yield Finding("marks", f"{where} reads '{ink.text(own).strip()}'")
        share = np.array([axis.scale.share(mark.value)])
        miss = float(np.abs(ticks.at(share) - leaders[0][0])[0])
        if ticks.near(share, BY_A_TICK)[0]:
            yield Distance(miss, where)
        elif not miss <= (MARK_BY_TICKS if ticks.holds(share)[0] else MARK_BEYOND_TICKS):
            yield Finding("marks", f"{where} is not at its value")
