"""Moving the straightedge of a nomogram, or the mark on a double scale."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms.charts.plate import Plate
from nomograms.charts.pointing import Shares, as_read, nearest_on
from nomograms.drawing.geometry import Points
from nomograms.formulas.relation import Values
from nomograms.records import record


class Course(NamedTuple):
    """A scale, a fold of one, a grid or a net."""

    locus: Callable[[Shares], Points]
    ends: Mapping[str, tuple[float, float]]  # as shares, for each of its one or two variables


@record
class ScalePointer:
    plate: Plate
    courses: Sequence[Course]
    usually_asked: str

    @property
    def asked(self) -> str:
        return self.plate.examples[0].asked if self.plate.examples else self.usually_asked

    @property
    def values(self) -> Values:
        """Those of the example; or with none, those at the middle of each scale."""
        if self.plate.examples:
            return {axis.name: self.plate.examples[0].values[axis.name] for axis in self.plate.axes}
        return {axis.name: as_read(self.plate, axis.name, float(axis.scale.value(0.5))) for axis in self.plate.axes}

    def grips(self) -> Mapping[str, complex]:
        shares = {axis.name: np.array([axis.scale.share(self.values[axis.name])]) for axis in self.plate.axes}
        grips = {}
        for course in sorted(self.courses, key=lambda each: -_beyond(each, shares)):  # the fold that holds it is last
            if names := self._entered_on(course):
                grips[names[0]] = complex(course.locus(shares)[0])
        return dict(sorted(grips.items()))

    def entered(self, point: complex, grip: str) -> Values:
        """The grip that is held moves, or else that of the nearest scale. The others stay."""
        courses = [course for course in self.courses if self._entered_on(course)]
        courses = [course for course in courses if grip in course.ends] or courses
        _, shares = min((nearest_on(course.locus, course.ends, point) for course in courses), key=lambda each: each[0])
        moved = {
            axis.name: as_read(self.plate, axis.name, float(axis.scale.value(shares[axis.name])))
            for axis in self.plate.axes
            if axis.name in shares
        }
        return {name: value for name, value in (self.values | moved).items() if name != self.asked}

    def _entered_on(self, course: Course) -> list[str]:
        return [name for name in course.ends if name != self.asked]


def _beyond(course: Course, shares: Shares) -> float:
    return max(float(max(low - shares[name][0], shares[name][0] - high)) for name, (low, high) in course.ends.items())
