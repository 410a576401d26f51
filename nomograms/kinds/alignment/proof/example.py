"""The example on a nomogram: a ring on each value, and a line for each laying of the straightedge."""

from collections.abc import Iterator

import numpy as np

from nomograms.charts.plate import Example
from nomograms.charts.proof.finding import Finding
from nomograms.charts.proof.ink import PageInk
from nomograms.charts.proof.markers import check_flags, is_ring, ring_centres
from nomograms.charts.proof.shapes import gaps_to, points_along
from nomograms.kinds.alignment.caps import as_taken
from nomograms.kinds.alignment.proof.as_read import AsRead
from nomograms.kinds.alignment.proof.headings import bounds_of
from nomograms.kinds.alignment.straightedge import carried, outer_two

# In mm.
STRIDE = 1.0
REACH = 0.15  # from a ring to its value between two ticks, and from a line to its rings
REACH_BEYOND_TICKS = 1.0  # where a scale has to be extrapolated, or a grid interpolated
BY_WORDS = 3.0  # a line is broken so near to words


def check_examples(read: AsRead, ink: PageInk) -> Iterator[Finding]:
    rings, lines = ring_centres(ink), [stroke for stroke in ink.strokes("example") if not is_ring(stroke)]
    plate, form, due = read.plate, read.plate.design.form, list[list[complex]]()
    for index, example in enumerate(plate.examples):
        places: dict[str, complex] = {}
        for axis in plate.axes:
            place, reach = _place(read, example, axis.name, ink)
            ring = min(rings, key=lambda centre: abs(centre - place), default=np.inf)
            if not abs(ring - place) <= reach:
                yield Finding("example", f"the example has no ring on its {axis.variable.noun}")
            places[axis.name] = ring if abs(ring - place) <= reach else place
        points = {station: places[each.names[-1]] for station, each in enumerate(form.stations) if each.names}
        for station, mesh in read.meshes.items():
            if mesh.edge is not None:
                points[station] = complex(mesh.edge, points[station].imag)
                due += [[places[mesh.names[0]], places[mesh.names[1]]], [places[mesh.names[1]], points[station]]]
        steps = form.toward(form.station_of(example.asked))
        points = carried(steps, points, read.turning)
        for number, step in enumerate(steps, 1):
            three = [points[station] for station in step]
            due.append(outer_two(three))
            if not _is_drawn(due[-1], lines, ink) or gaps_to(np.array(three), due[-1:]).max() > REACH + _stray(read):
                yield Finding("example", f"the example’s line {number} does not join its values")
            if step[-1] in read.turning and not any(abs(ring - three[-1]) <= REACH for ring in rings):
                yield Finding("example", f"the example has no ring where line {number} turns")
        if read.beside:
            main = places[plate.design.at_the_side]
            due.append([main, complex(read.beside[-1].feet[0].real, main.imag)])
        yield from check_flags(plate, index, places, ink)
    if (gaps_to(np.append(points_along(lines, STRIDE), rings), due) > REACH + _stray(read)).any():
        yield Finding("example", "a line or ring of the example stands where no value is")


def _stray(read: AsRead) -> float:
    """Scales that are out of line are a finding of their own."""
    return max((each.millimetres for each in read.distances if np.isfinite(each.millimetres)), default=0)


def _place(read: AsRead, example: Example, name: str, ink: PageInk) -> tuple[complex, float]:
    """Where a value lies, and how closely the ink tells that."""
    plate = read.plate
    shares = {axis.name: axis.scale.share(as_taken(plate, axis.name, example.values[axis.name])) for axis in plate.axes}
    if name in read.scales:
        ticks, share = read.scales[name], np.array([shares[name]])
        return complex(ticks.at(share)[0]), REACH if ticks.holds(share)[0] else REACH_BEYOND_TICKS
    station = plate.design.form.station_of(name)
    mesh = read.meshes[station]
    if found := mesh.between([shares[each] for each in mesh.names]):
        return found[0], REACH_BEYOND_TICKS + 2 * found[1]
    # At the rim of a grid, the ring is found by its flag. The line through it is still checked.
    number = plate.first_step(plate.examples.index(example)) + plate.step_order(example).index(name)
    return next((word.centre for word in ink.words.get(f"step.{number}", [])), 0j), np.inf


def _is_drawn(laying: list[complex], lines: list[list[complex]], ink: PageInk) -> bool:
    points, words = points_along([laying], STRIDE), ink.all_words()
    for heading in (own for tag, own in ink.words.items() if tag.startswith("heading.") and own):
        low, high = bounds_of(heading)
        words.append(heading[0]._replace(low=low, high=high))
    bare = points[gaps_to(points, lines) > REACH].tolist()
    return all(any(word.gap_to(point) <= BY_WORDS for word in words) for point in bare)
