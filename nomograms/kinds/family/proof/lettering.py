"""What tells one curve of a large family from the next: its weight, its unit, and its number by the frame."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from nomograms.charts.proof.finding import Finding
from nomograms.charts.proof.headings import reads_as
from nomograms.charts.proof.ink import PageInk
from nomograms.charts.proof.powers import as_typed, with_exponents
from nomograms.charts.proof.reading import squeezed
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.grading import by_steps, gradings
from nomograms.kinds.family.margin import title_of
from nomograms.kinds.family.proof.curves import AROUND, InkedCurve, furthest, is_same_value, meanings
from nomograms.kinds.family.sampler import Sampler

ASTRIDE = 1.0  # mm, from the middle of a number to the curve that it is written on
HEAVIER = 1.3  # times the width of a light curve


def check_lettering(plate: FamilyChart, frame: Frame, curves: Sequence[InkedCurve], ink: PageInk) -> Iterator[Finding]:
    yield from _numbers_again(plate, frame, curves, ink)
    yield from _units(plate, frame, curves, ink)
    for index in range(len(plate.families)):
        yield from _weights(plate, index, curves)


def _numbers_again(plate: FamilyChart, frame: Frame, curves: Sequence[InkedCurve], ink: PageInk) -> Iterator[Finding]:
    for curve in curves:
        if not (words := with_exponents(ink.words.get(f"again.{curve.tag}", ()))):
            continue
        family, text = plate.families[curve.family], "".join(word.text for word in words).strip()
        sampler, centre = Sampler(replace(family, within=None), frame), np.mean([word.centre for word in words])
        if not any(is_same_value(curve.value, value) for value in meanings(family, text)):
            yield Finding("curves", f"the curve '{curve.label}' is numbered {text} by the frame")
        elif furthest(sampler, curve.value, np.array([centre]), AROUND, ASTRIDE) > ASTRIDE:
            yield Finding("curves", f"the number {text} by the frame is not on its curve")


def _units(plate: FamilyChart, frame: Frame, curves: Sequence[InkedCurve], ink: PageInk) -> Iterator[Finding]:
    """Bare numbers belong to one family alone, which gives its unit on some curve or over its margin."""
    first = plate.families[0]
    has_title = bool(first.margin and first.variable) and reads_as(ink.text("heading.margin"), [title_of(first)], [""])
    if not has_title and any(curve.in_margin for curve in curves):
        yield Finding("headings", "the numbers down the right edge have lost their title")
    bare = {curve.family for curve in curves if _is_bare(curve) and plate.families[curve.family].variable}
    for index in bare:
        family = plate.families[index]
        if not (symbol := squeezed(family.unit.symbol)):
            continue
        is_given = any(symbol in squeezed(each.label).partition("(")[0] for each in curves if each.family == index)
        if not (is_given or (has_title and family is first)):
            yield Finding("curves", f"no curve of {family.name} gives its unit")
        if len(bare) > 1:
            yield Finding("curves", f"the bare numbers of {family.name} could be taken for those of another family")


def _is_bare(curve: InkedCurve) -> bool:
    return not curve.is_named and as_typed(curve.label).partition("(")[0].strip()[-1:].isnumeric()


def _weights(plate: FamilyChart, index: int, curves: Sequence[InkedCurve]) -> Iterator[Finding]:
    """Where there are two, some rule of roundness must tell the heavy from the light.

    Values that were graded in even steps may be uneven in print, where some have had no room.
    """
    family = plate.families[index]
    widths = {
        float(family.unit.from_si(curve.value)): line.width
        for curve in curves
        if curve.family == index and isinstance(curve.value, float) and not curve.is_named
        for line in curve.lines
        if not line.dashed
    }
    heavy = [width > HEAVIER * min(widths.values()) for width in widths.values()]
    if any(heavy) and heavy not in chain(gradings(list(widths), family.unit), by_steps(list(widths))):
        yield Finding("curves", f"the heavy curves of {family.name} are not the round ones")
