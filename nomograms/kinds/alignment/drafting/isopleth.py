"""The worked example of a nomogram: the lines of the straightedge."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from nomograms.charts.markers import RING, best_place, flag, planted, ring, room_for
from nomograms.charts.plate import Example
from nomograms.drawing.geometry import Points, Rect, circle, outside
from nomograms.drawing.marks import Box, Lines, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.theme import Theme
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.drafting.mesh_marks import strokes_of
from nomograms.kinds.alignment.drafting.parts import Parts
from nomograms.kinds.alignment.engraving.stems import LEFT, RIGHT, Stem, units_of
from nomograms.kinds.alignment.form import Role
from nomograms.kinds.alignment.straightedge import carried, outer_two

# In mm, from a ring to the near end of its flag, and to its middle; in order of preference.
OUTWARDS, UPWARDS = (1.4, 3.4, 8, 11, 14), (2.7, -2.7, 0, 5, -5)
ALONG_FOR_A_DISC = (1.4, -1.4, 2, -2, 3.4, -3.4, 4.2, -4.2)  # where it must go between numbers
AROUND_WORDS = 0.2
BESIDE_A_NUMBER = 0.8  # so that a flag's unit and a number are not read as one
POINTS_OF_A_LINE = 64
BOTH = (RIGHT, LEFT)
FAR_AWAY = np.array([complex(np.inf)])
Strokes = Sequence[Sequence[complex]]


class Traced(NamedTuple):
    strokes: list[list[complex]]
    rings: list[complex]
    places: dict[str, complex]  # of each variable


class Examples(NamedTuple):
    marks: list[Mark]
    flags: list[Rect]
    wanted: list[Rect]  # for each disc that found no room, a place from which words alone keep it


def draw_examples(parts: Parts, area: Rect, texts: Sequence[Rect], barred: Strokes, theme: Theme) -> Examples:
    """Lines break where they meet `texts`, and flags keep clear of those."""
    plate, traces = parts.plate, [_traced(parts, example) for example in parts.plate.examples]
    strokes = [stroke for trace in traces for stroke in trace.strokes]
    rings = list(dict.fromkeys(centre for trace in traces for centre in trace.rings))
    lines = Segments([*barred, *strokes, *(circle(centre, RING, 8) for centre in rings)])
    curves = Segments(stroke for each in parts.families for stroke in strokes_of(each.family))
    courses: dict[int, Points] = {each: parts.placed.courses[each] for each in plate.design.form.having(Role.SCALE)}
    courses |= {
        each: np.linspace(*ends, POINTS_OF_A_LINE, dtype=np.complex128) for each, ends in parts.plain_lines.items()
    }
    taken, flags, rects = [rect.grown(AROUND_WORDS) for rect in texts], list[Mark](), list[Rect]()
    wanted: list[Rect] = []
    well_clear = [rect.grown(BESIDE_A_NUMBER, AROUND_WORDS) for rect in texts]
    for index, (example, trace) in enumerate(zip(plate.examples, traces, strict=True)):
        for number, name in enumerate(plate.step_order(example), plate.first_step(index)):
            own = plate.design.form.station_of(name)
            rivals = np.concatenate([course for each, course in courses.items() if each != own] or [FAR_AWAY])
            whole, disc = flag(number, plate.show_in_example(example, name), theme), flag(number, "", theme)
            point, sides = trace.places[name], _sides(parts, name)
            trials = [(whole, _around(point, whole, rivals, each, UPWARDS), well_clear) for each in sides]
            trials += [(disc, _around(point, disc, rivals, BOTH, each), taken) for each in (UPWARDS, ALONG_FOR_A_DISC)]
            for box, places, words in trials:
                if rect := best_place(places, area, words + rects, lines, curves):
                    rects.append(rect)
                    flags += planted(box, rect)
                    break
            else:
                by_numbers = [stem.side for stem in parts.stems if stem.axis.name == name][:1]
                if rect := best_place(_around(point, disc, rivals, by_numbers, UPWARDS), area, rects, lines, curves):
                    wanted.append(rect.grown(2 * AROUND_WORDS))
    drawn = Lines(outside(strokes, taken + rects), theme.example, "example")
    return Examples([drawn, *(ring(centre, theme) for centre in rings), *flags], rects, wanted)


def rings_of(parts: Parts) -> list[Rect]:
    """The room that they take, which the numbers of a grid or a net keep out of."""
    return [Rect(centre, RING, RING) for each in parts.plate.examples for centre in _traced(parts, each).rings]


def _sides(parts: Parts, name: str) -> list[Sequence[int]]:
    """In the order of trial. On a scale in two units, the side that is numbered in the flag's own comes first."""
    stem = next((each for each in parts.stems if each.axis.name == name), None)
    if not stem or len(units_of(stem.axis)) < 2:
        return [BOTH]
    own = stem.side if parts.plate.units[name].name == stem.axis.scale.unit.name else -stem.side
    return [[own], [-own]]


def _around(point: complex, box: Box, rivals: Points, sides: Sequence[int], ups: Sequence[float]) -> Iterator[Rect]:
    """Not so near to another scale or a turning line that it could be taken for that one's."""
    for out in OUTWARDS:
        for up in ups:
            for side in sides:
                centre = point + complex(side * (box.width / 2 + out), up)
                if out == OUTWARDS[0] or np.abs(rivals - centre).min() > abs(point - centre):
                    yield room_for(box, centre)


def _shares_of(parts: Parts, example: Example) -> dict[str, Array]:
    return {axis.name: np.array([axis.scale.share(example.values[axis.name])]) for axis in parts.plate.axes}


def miss_of(parts: Parts, example: Example) -> float:
    """The mm by which its last line passes its answer."""
    return parts.placed.misalignment(example.asked, parts.placed.form.loci(_shares_of(parts, example)))


def _traced(parts: Parts, example: Example) -> Traced:
    plate, placed, form, shares = parts.plate, parts.placed, parts.placed.form, _shares_of(parts, example)
    steps = form.toward(form.station_of(example.asked))
    marked = {index: complex(points[0]) for index, points in placed.marked(shares).items()}
    points = carried(steps, marked, placed.turning_lines)
    places = {name: points[form.station_of(name)] for name in shares}
    strokes = [outer_two([points[station] for station in step]) for step in steps]
    rings = list(points.values())
    for index in parts.frames:
        across, with_curves = form.stations[index].names
        foot = complex(next(stem for stem in parts.stems if stem.axis.name == across).path(shares[across])[0])
        places[across], places[with_curves] = foot, complex(foot.real, points[index].imag)
        strokes.append([foot, places[with_curves], points[index]])
        rings += [foot, places[with_curves]]
    if parts.beside:
        main = places[plate.design.at_the_side]
        level = [
            complex(stem.path(np.array(stem.ends))[0].real, main.imag) for stem in parts.beside if _reaches(stem, main)
        ]
        strokes += [[main, level[-1]]] if level else []
        rings += level
    return Traced(strokes, rings, places)


def _reaches(stem: Stem, point: complex) -> bool:
    low, high = np.sort(stem.path(np.array(stem.ends)).imag)
    return bool(low <= point.imag <= high)
