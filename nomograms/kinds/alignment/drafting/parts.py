"""The parts of a nomogram where they stand on the sheet, before any of them is drawn."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from nomograms.charts.plate import Axis
from nomograms.drawing.geometry import Points, Rect
from nomograms.drawing.marks import Mark
from nomograms.drawing.text import centred, extent
from nomograms.drawing.theme import Theme
from nomograms.formulas.ranks import median
from nomograms.formulas.units import Array
from nomograms.kinds.alignment import wording
from nomograms.kinds.alignment.design import Beside, Nomogram
from nomograms.kinds.alignment.drafting.headings import Headed
from nomograms.kinds.alignment.drafting.mesh_marks import Drawn, strokes_of
from nomograms.kinds.alignment.drafting.meshes import grid_of, net_of
from nomograms.kinds.alignment.drafting.room import BESIDE_A_NET, step_beside
from nomograms.kinds.alignment.engraving.limits import within_range
from nomograms.kinds.alignment.engraving.named_marks import plain
from nomograms.kinds.alignment.engraving.notation import heading_of
from nomograms.kinds.alignment.engraving.stems import LEFT, RIGHT, Stem, breadths, units_in_heading
from nomograms.kinds.alignment.form import Role
from nomograms.kinds.alignment.placing.placed import ALONG, Placed
from nomograms.kinds.alignment.placing.planes import Room

CURVED = 0.05  # the mean bulge of a scale, as a share of its chord
# In mm.
UPRIGHT = 0.5  # a scale that is so near the middle is in it
ABREAST, ROOM_ENOUGH = 3.0, 22.0
OVERSHOOT = 1.5  # of a turning line, past the furthest point that is carried on it
UNDER_A_NET, NUMERAL_RISE, OVER_NUMERALS = 6.0, 3.4, 3.0


@dataclass
class Parts:
    plate: Nomogram
    placed: Placed
    stems: list[Stem] = field(default_factory=list)
    beside: list[Stem] = field(default_factory=list)  # those of the stems that stand beside the main one
    plain_lines: dict[int, tuple[complex, complex]] = field(default_factory=dict)  # by station: foot and head
    frames: dict[int, Rect] = field(default_factory=dict)  # of nets, by station
    families: list[Drawn] = field(default_factory=list)
    headed: list[Headed] = field(default_factory=list)
    numerals: list[tuple[list[Mark], Rect]] = field(default_factory=list)  # over scales that stand side by side

    @property
    def lines(self) -> list[list[complex]]:
        curves = [stroke for each in self.families for stroke in strokes_of(each.family)]
        frames = [[*frame.corners, frame.low] for frame in self.frames.values()]
        stems = [course_of(stem)[::2].tolist() for stem in self.stems]
        return [*stems, *map(list, self.plain_lines.values()), *curves, *frames]

    def axis_of(self, tag: str) -> int:
        """The place on the plate of the variable that some ticks belong to."""
        return self.plate.place_of(next(stem for stem in self.stems if stem.tag == tag.split(".")[1]).axis.name)


def course_of(stem: Stem) -> Points:
    return stem.path(np.linspace(*stem.ends, ALONG))


def parts_of(
    plate: Nomogram, placed: Placed, room: Room, corner: complex, theme: Theme, is_trial: bool = False
) -> Parts:
    """A trial shows only how high the headings will stand, and has no curves in its nets."""
    shift = np.array([[1, 0, corner.real], [0, 1, corner.imag], [0, 0, 1]])
    parts = Parts(plate, placed.filling(room).moved(shift))
    for index, station in enumerate(placed.form.stations):
        if station.role is Role.SCALE:
            _add_scale(parts, index, theme)
        elif station.role is Role.GRID:
            _add_grid(parts, index, theme)
        elif station.role is Role.NET:
            _add_net(parts, index, room.margins[index] - BESIDE_A_NET, theme)
            if not is_trial:
                _fill_net(parts, index, theme)
        else:
            foot, head = parts.placed.courses[index].tolist()
            beyond = OVERSHOOT * (head - foot) / abs(head - foot)
            parts.plain_lines[index] = foot - beyond, head + beyond
    return parts


def _outwards(placed: Placed, index: int) -> int:
    xs = [each.real.mean() for each in placed.courses]
    return LEFT if xs[index] < (min(xs) + max(xs)) / 2 + UPRIGHT else RIGHT


def _side_for_numbers(placed: Placed, index: int) -> int:
    """Away from the middle, so that no two scales face each other; but if there is room, on the outside of a curve."""
    course, others = placed.courses[index], np.concatenate([*placed.courses[:index], *placed.courses[index + 1 :]])
    chord = course[-1] - course[0]
    bulge = median(((course - course[0]) / chord).imag) * np.sign(chord.imag)
    side = _outwards(placed, index) if abs(bulge) < CURVED else LEFT if bulge > 0 else RIGHT
    if len(placed.courses) > 3:
        return side
    offsets = others - course[::4, None]
    abreast = offsets.real[np.abs(offsets.imag) < ABREAST]
    room = {way: (way * abreast)[way * abreast > 0].min(initial=np.inf) for way in (LEFT, RIGHT)}
    return side if room[side] > min(ROOM_ENOUGH, room[-side] - 1) else -side


def _point_on(placed: Placed, index: int, shares: Array) -> Points:
    (name,) = placed.form.stations[index].names
    return placed.points(index, {name: np.atleast_1d(shares).ravel()}).reshape(np.shape(shares))


def _add_scale(parts: Parts, index: int, theme: Theme) -> None:
    plate, placed = parts.plate, parts.placed
    axis = plate.axis(placed.form.stations[index].names[0])
    tag, side = f"s{plate.place_of(axis.name)}", _side_for_numbers(placed, index)
    has_scales_beside = bool(plate.beside) and axis.name == plate.design.at_the_side
    if has_scales_beside:
        axis = plain(axis)
    path = partial(_point_on, placed, index)
    stem = Stem(tag, axis, path, placed.solver.reach[axis.name], side, within_range(plate, axis))
    parts.stems.append(stem)
    course = _add_scales_beside(parts, stem, theme) if has_scales_beside else placed.courses[index]
    parts.headed.append(Headed(tag, axis, units_in_heading(stem), course, side, breadths(axis, theme)[0]))


def _add_scales_beside(parts: Parts, main: Stem, theme: Theme) -> Points:
    """Gives the course over which their common heading stands."""
    plate, step = parts.plate, main.side * step_beside(parts.plate, theme)
    for order, beside in enumerate(plate.beside[1:], 1):

        def path(shares: Array, beside: Beside = beside, shift: float = order * step) -> Points:
            return main.path(np.interp(shares, beside.own_shares, beside.main_shares)) + shift

        ends = max(float(beside.own_shares[0]), 0), min(float(beside.own_shares[-1]), 1)
        parts.beside.append(main._replace(tag=f"b{order}", path=path, ends=ends))
    parts.stems += parts.beside
    course, style = course_of(main), theme.axis_title.set_in("bold")
    for order in range(len(plate.beside)):
        numeral = wording.NUMERAL.format(number=order + 1)
        place = complex(course[0].real + order * step, course.imag.max() + NUMERAL_RISE)
        parts.numerals.append((centred(numeral, style, place, tag=f"numeral.b{order}"), extent(numeral, style, place)))
    middle = course + step * (len(plate.beside) - 1) / 2
    return np.append(middle, middle[course.imag.argmax()] + 1j * OVER_NUMERALS)


def _add_grid(parts: Parts, index: int, theme: Theme) -> None:
    plate = parts.plate
    first, second = (plate.axis(name) for name in parts.placed.form.stations[index].names)
    families = grid_of(parts.placed, index, (first, second))
    points = np.concatenate([run for family in families for curve in family.curves for run in curve.runs])
    for family, style in zip(families, theme.family_labels, strict=False):
        axis, place = family.axis, plate.place_of(family.axis.name)
        parts.families.append(Drawn(family, place, style, within_range(plate, axis), numbered_at_ends=True))
    # One heading names the families, each in its own type, and stands over the middle of the grid.
    spine = median(points.real) + 1j * np.linspace(points.imag.min(), points.imag.max(), ALONG)
    colours = [theme.family_labels[order].colour for order in (0, len(families) - 1)]
    parts.headed.append(
        _of_curves(plate, first, spine, colours[0])._replace(more=_of_curves(plate, second, spine, colours[1]))
    )


def _of_curves(plate: Nomogram, axis: Axis, spine: Points, colour: str) -> Headed:
    return Headed(f"s{plate.place_of(axis.name)}", axis, heading_of(axis.scale.unit), spine, LEFT, 0, colour)


def _add_net(parts: Parts, index: int, width: float, theme: Theme) -> None:
    plate, placed = parts.plate, parts.placed
    across, with_curves = (plate.axis(name) for name in placed.form.stations[index].names)
    foot, head = placed.courses[index].tolist()
    frame = Rect.between(*sorted([foot.real, foot.real + _outwards(placed, index) * width]))
    frame = Rect.between(frame.low + 1j * foot.imag, frame.high + 1j * head.imag)
    parts.plain_lines[index], parts.frames[index] = (foot, head), frame
    ends, across = placed.solver.reach[across.name], plain(across)

    def path(shares: Array) -> Points:
        return np.asarray(np.interp(shares, ends, (frame.low.real, frame.high.real)) + 1j * frame.low.imag)

    stem = Stem(f"s{plate.place_of(across.name)}", across, path, ends, RIGHT, within_range(plate, across))
    parts.stems.append(stem)
    parts.headed.append(
        Headed(stem.tag, across, units_in_heading(stem), course_of(stem), RIGHT, UNDER_A_NET, under=True)
    )
    spine = frame.centre.real + 1j * np.linspace(frame.low.imag, frame.high.imag, ALONG)
    parts.headed.append(_of_curves(plate, with_curves, spine, theme.family_labels[1].colour))


def _fill_net(parts: Parts, index: int, theme: Theme) -> None:
    plate, style = parts.plate, theme.family_labels[1]
    across, with_curves = (plate.axis(name) for name in parts.placed.form.stations[index].names)
    family = net_of(parts.placed, index, (plain(across), with_curves), parts.frames[index])
    place = plate.place_of(with_curves.name)
    parts.families.append(Drawn(family, place, style, within_range(plate, with_curves), numbered_at_ends=False))
