"""One side of a stem, graduated in one unit: its numbers and its ticks."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nomograms.charts.body import Ruler
from nomograms.charts.rounding import on_ladder, plainness
from nomograms.charts.scale import Scale
from nomograms.drawing.geometry import Points, Rect
from nomograms.drawing.marks import Lines, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.theme import Style, Theme
from nomograms.formulas.numerals import MOST_DIGITS
from nomograms.formulas.units import Array, Unit
from nomograms.kinds.alignment.engraving import lettering
from nomograms.kinds.alignment.engraving.course import Course
from nomograms.kinds.alignment.engraving.graduation import NUMBERED, Graduation
from nomograms.kinds.alignment.engraving.notation import Notation, notation_for
from nomograms.kinds.alignment.engraving.places import Spacing

# In mm.
TICKS = (2.9, 2.3, 1.6, 0.95)  # by weight
NUMBER_GAP = 0.45  # from the longest tick
PUSHES = (0.0, 0.5, 1.0)  # further out, as a number needs on the hollow side of a curve
SHORTEST_TICK = 0.45
WORDY = 2.2  # times the usual room, for a number such as 700 pF or 7×10⁵, of which too many would tire the eye
FADED = "#6e6e6e"  # ticks and numbers outside the formula's range
SHORT_OF_A_STEM = 0.6  # the share of the way to another stem that the longest tick may go
ALL_BUT_ZERO = 1e-6  # as a share of an even scale: where it starts if the formula has no value at zero itself


def notation_of(scale: Scale, unit: Unit, ends: tuple[float, float]) -> Notation:
    low, high = sorted(unit.from_si(scale.value(np.array(ends, float))).tolist())
    starts_at_nothing = scale.power > 0 and abs(low) < ALL_BUT_ZERO * high
    return notation_for(unit, 0 if starts_at_nothing else low, high)


class _Rooms(dict[float, float]):
    """The mm along a stem that each number needs, found when it is first asked for."""

    def __init__(self, spacing: Spacing, notation: Notation, course: Course, style: Style) -> None:
        self.spacing, self.notation, self.style = spacing, notation, style
        self.tangents = course.tangents(np.arange(course.length + 1)).tolist()  # at each whole mm
        low, high = spacing.low, spacing.high
        usual = on_ladder(low, high, (2, 5)) if spacing.is_in_decades else [float(f"{low:.1g}"), float(f"{high:.1g}")]
        # As much is allowed for every number, so that a level scale is numbered alike all along.
        self.least_width = max(notation.width(number, style) for number in usual)

    def __missing__(self, number: float) -> float:
        spacing, notation = self.spacing, self.notation
        is_an_end = number in (spacing.low, spacing.high)  # which may have any number of figures
        width = notation.width(float(f"{number:.2g}") if is_an_end else number, self.style)
        tangent = self.tangents[int(abs(spacing.place(number)))]
        room = lettering.pitch(max(width, self.least_width), self.style, tangent)
        is_wordy = notation.form != "full" and spacing.is_in_decades and plainness(number) > plainness(3)
        self[number] = WORDY * room if is_wordy else room
        return self[number]


class Side:
    def __init__(self, tag: str, scale: Scale, unit: Unit, course: Course, side: int, theme: Theme) -> None:
        self.tag, self.scale, self.course, self.side, self.theme = tag, scale, course, side, theme
        self.notation = notation_of(scale, unit, (course.shares[0], course.shares[-1]))
        numbers = self.notation.unit.from_si(scale.value(course.shares))
        places = course.places
        if numbers[0] > numbers[-1]:
            numbers, places = numbers[::-1], -places[::-1]
        self.spacing = Spacing(numbers.tolist(), places.tolist())
        self.graduation = Graduation(self.spacing, _Rooms(self.spacing, self.notation, course, theme.tick).__getitem__)
        self._bold = self.graduation.principal if self.spacing.is_in_decades else set()
        self.printed: dict[float, Rect] = {}
        self._across: set[float] = set()  # the numbers that stand on the other side
        self._feet: dict[float, tuple[complex, complex]] = {}

    def style(self, number: float) -> Style:
        return self.theme.tick.set_in("bold") if number in self._bold else self.theme.tick

    def _shares(self, numbers: Sequence[float]) -> Array:
        shares = self.scale.share(self.notation.unit.to_si(np.array(numbers, float)))
        return np.minimum(np.maximum(shares, self.course.shares[0]), self.course.shares[-1])

    def _stand(self, shares: Array) -> tuple[Points, Points]:
        """The foot and the direction of the tick at each."""
        return self.course.path(shares), self.course.normals(self.course.place_of(shares), self.side)

    def survey(self, numbers: Sequence[float]) -> None:
        """Find at one go where some numbers belong, before they are printed one by one."""
        if numbers:
            feet, normals = self._stand(self._shares(numbers))
            self._feet |= dict(zip(numbers, zip(feet.tolist(), normals.tolist(), strict=True), strict=True))

    def print(self, number: float, space: lettering.Space, stems: Segments, across: bool = False) -> bool:
        """If there is room, and none of the other `stems` comes between the number and its own."""
        if float(f"{number:.{MOST_DIGITS}g}") != number:  # it would be printed as another
            return False
        foot, normal = self._feet[number]
        normal, style = -normal if across else normal, self.style(number)
        width = self.notation.width(number, style)
        for push in PUSHES:
            reach = TICKS[0] + NUMBER_GAP + push
            rect = lettering.beyond(foot + reach * normal, normal, width, style)
            if space.is_free(rect):
                way = Rect(foot + normal * (reach + SHORTEST_TICK) / 2, (reach - SHORTEST_TICK) / 2, 0.1, normal)
                if stems.cross(way) or (across and space.taken.meet(way)):
                    return False
                space.taken.add(rect)
                self.printed[number] = rect
                if across:
                    self._across.add(number)
                    space.add_lines([[foot, foot + normal * TICKS[NUMBERED]]])
                return True
        return False

    def engraved(self, stems: Segments) -> tuple[list[Mark], Ruler, list[list[complex]]]:
        """With the strokes of its ticks, which shrink to keep clear of other `stems` unless they have a number."""
        weights = self.graduation.ticks(list(self.printed))
        numbers, tag = sorted(weights), f"tick.{self.tag}"
        shares, numbered = self._shares(numbers), [bisect_left(numbers, number) for number in sorted(self.printed)]
        feet, normals = self._stand(shares)
        shrunk = np.minimum(SHORT_OF_A_STEM * lettering.free_run(feet, normals, stems) / TICKS[0], 1)
        shrunk[[index for index in numbered if numbers[index] not in self._across]] = 1
        lengths = np.maximum(shrunk * [TICKS[weights[number]] for number in numbers], SHORTEST_TICK)
        strokes = np.array([feet, feet + normals * lengths]).T.tolist()
        for index in (bisect_left(numbers, number) for number in self._across):
            strokes[index].append(complex(feet[index] - TICKS[NUMBERED] * normals[index]))
        holds = self.course.holds_at(shares)
        marks: list[Mark] = []
        for start, end in pairwise([0, *((holds[1:] != holds[:-1]).nonzero()[0] + 1), len(numbers)]):
            pen = self.theme.hairline if holds[start] else self.theme.hairline._replace(colour=FADED)
            marks.append(Lines(strokes[start:end], pen, tag))
        marks += [self._number(numbers[index], holds[index]) for index in numbered]
        return marks, Ruler(tag, 0, self.notation.unit, numbers), strokes

    def _number(self, number: float, holds: bool) -> Mark:
        style = self.style(number) if holds else self.style(number)._replace(colour=FADED)
        words = self.notation.set(number, style, f"number.{self.tag}")
        return lettering.standing_in(self.printed[number], words, style)
