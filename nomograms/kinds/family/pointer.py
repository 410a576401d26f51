"""Pointing at a family chart."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from nomograms.charts.pointing import INSIDE, as_read
from nomograms.formulas.relation import Values
from nomograms.kinds.family.branches import Branch
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.frame import Frame
from nomograms.records import record

PULL = 0.8  # mm, within which a point is taken to be on a curve


@record
class FamilyPointer:
    chart: FamilyChart
    frame: Frame
    drawn: Sequence[Branch]

    def grips(self) -> Mapping[str, complex]:
        x, y = self.frame.x.name, self.frame.y.name
        if not self.chart.examples:
            return {"": self.frame.rect.centre}
        values = self.chart.examples[0].values
        return {"": complex(self.frame.point(values[x], values[y]))}

    def entered(self, point: complex, grip: str) -> Values:
        """Between curves the problem is for a value between theirs, unless there can be none."""
        chart, family, x, y = self.chart, self.chart.families[0], self.frame.x.name, self.frame.y.name
        asked = chart.examples[0].asked if chart.examples else y
        there = self._values_at(point)
        if asked not in (x, y):
            return there
        distance, on_curve, curve = self._nearest_curve(point)
        variable, given = family.variable, x if asked == y else y
        if variable and not (variable.choices or variable.only) and distance > PULL:
            between = float(chart.problem.find(variable.name, there))
            if math.isfinite(between):
                return {given: there[given], variable.name: as_read(chart, variable.name, between)}
        return {given: self._values_at(on_curve)[given], **family.known(curve.curve.value)}

    def _values_at(self, point: complex) -> Values:
        """The nearest that are on the chart."""
        frame, inside = self.frame, point - self.frame.low
        shares = np.clip([inside.real / frame.size.real, inside.imag / frame.size.imag], INSIDE, 1 - INSIDE)
        return {
            axis.name: as_read(self.chart, axis.name, float(axis.scale.value(share)))
            for axis, share in zip((frame.x, frame.y), shares, strict=True)
        }

    def _nearest_curve(self, point: complex) -> tuple[float, complex, Branch]:
        """How far away it is, its nearest point, and which it is."""
        found = []
        for branch in [each for each in self.drawn if each.family == 0] or self.drawn:
            for piece in branch.pieces:
                points = np.array(piece.points, complex)
                starts, steps = points[:-1], np.diff(points)
                with np.errstate(all="ignore"):
                    feet = starts + steps * np.clip(np.nan_to_num(((point - starts) / steps).real), 0, 1)
                foot = complex(feet[np.abs(feet - point).argmin()])
                found.append((abs(foot - point), foot, branch))
        return min(found, key=lambda each: each[0])
