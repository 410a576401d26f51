"""Further scales of a double scale's second quantity, each for another value of what is held fixed."""

from collections.abc import Sequence
from dataclasses import fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms.charts.plate import READ_OFF, Plate
from nomograms.charts.templates.given import given_instead
from nomograms.charts.templates.reader import Reader
from nomograms.charts.templates.spec import BesideSpec
from nomograms.errors import InputError, at
from nomograms.formulas.digits import digits_within
from nomograms.formulas.variable import Value
from nomograms.kinds.alignment.doubled.pairing import paired
from nomograms.kinds.alignment.engraving.named_marks import plain
from nomograms.records import record

NARROW = 0.6  # as a share of its greater end: a scale whose values need more figures
LETTERS = "abcdef"  # in their tags
SAMPLES = 33
SAME = 1e-4  # as a share


class Other(NamedTuple):
    label: str
    plate: Plate  # the double scale that it would make alone


@record(kw_only=True)
class DoubleScale(Plate):
    label: str = ""  # of the main scale of the second quantity, if there are others
    others: tuple[Other, ...] = ()

    def digits(self, name: str, value: Value, least: int = READ_OFF) -> int:
        """By the stretch that is drawn, which may be a small part of a range and yet very long."""
        digits = super().digits(name, value, least)
        if name in self._drawn:
            low, high = map(self.units[name].from_si, self._drawn[name])
            if high - low < NARROW * abs(high):
                return max(digits, digits_within(self.units[name].from_si(float(value)), high - low, READ_OFF))
        return digits

    @cached_property
    def _drawn(self) -> dict[str, list[float]]:
        """The SI ends of each scale."""
        pairs = zip(self.axes, paired(self), strict=True)
        return {axis.name: sorted(axis.scale.value(shares[[0, -1]]).tolist()) for axis, shares in pairs}


def double_scale(plate: Plate) -> DoubleScale:
    return DoubleScale(**{each.name: getattr(plate, each.name) for each in fields(plate)})


def with_others(plate: DoubleScale, reader: Reader, specs: Sequence[BesideSpec], label: str) -> DoubleScale:
    """The main scale has the `label`, unless one of the `specs` is the same scale, and names it."""
    first, second = plate.axes
    shares = paired(plate)[0]
    known = {first.name: first.scale.value(np.linspace(shares[0], shares[-1], SAMPLES))}
    main, others = plate.problem.find(second.name, known), []
    for index, spec in enumerate(specs, 1):
        with at(f"beside[{index}]"):
            problem = replace(plate.problem, given=given_instead(reader, plate.problem, spec.given))
            values = problem.find(second.name, known)
            if not np.isfinite(second.scale.share(values)).all():
                raise InputError(
                    f"with this change, {second.name} has no value for some {first.name}; narrow its range"
                )
            if np.allclose(values, main, SAME, 0):
                label = spec.label
                continue
            low, high = second.scale.unit.from_si(np.array([values.min(), values.max()])).tolist()
            own = replace(plain(second), scale=replace(second.scale, low=low, high=high), seconds=())
            problem = replace(problem, windows={first.name: first.scale.window, own.name: own.scale.window})
            others.append(Other(spec.label, replace(plate, problem=problem, axes=(first, own))))
            paired(others[-1].plate)  # it too must run one way
    return replace(plate, label=label, others=tuple(others))
