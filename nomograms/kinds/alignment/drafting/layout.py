"""An alignment nomogram, step by step: place its form, head and engrave its scales, and draw the example."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nomograms.charts import reading_error
from nomograms.charts.body import Body, TooSmallError
from nomograms.charts.pointing import Shares
from nomograms.charts.proof.finding import TOLERANCE
from nomograms.drawing.geometry import Points, Rect
from nomograms.drawing.marks import Box, Lines, Mark, Pen, stack
from nomograms.drawing.tags import tagged
from nomograms.drawing.text import centred, extent, wrapped
from nomograms.drawing.theme import Theme
from nomograms.errors import InputError
from nomograms.formulas.numerals import figures
from nomograms.kinds.alignment import phrases
from nomograms.kinds.alignment.choosing import TOO_FAR
from nomograms.kinds.alignment.design import Nomogram
from nomograms.kinds.alignment.drafting import mesh_marks
from nomograms.kinds.alignment.drafting.headings import Heading, headings, headroom
from nomograms.kinds.alignment.drafting.isopleth import draw_examples, miss_of, rings_of
from nomograms.kinds.alignment.drafting.parts import Parts, parts_of
from nomograms.kinds.alignment.drafting.room import is_roomy, is_too_narrow, room_for, second_units_mingle
from nomograms.kinds.alignment.engraving.named_marks import plain
from nomograms.kinds.alignment.engraving.stems import engrave
from nomograms.kinds.alignment.form import Role
from nomograms.kinds.alignment.placing.planes import Room
from nomograms.kinds.alignment.pointer import Course, ScalePointer
from nomograms.kinds.alignment.refusals import doubts_of_reading
from nomograms.kinds.alignment.threads import one_thread

# In mm.
SHORTEST = 14.0
OVER_THE_KEY, UNDER_A_LINE, UNDER_A_NET = 3.2, 3.0, 11.0
USUAL_HEADROOM, MORE_HEADROOM = 11.0, (0.0, 4.0, 9.0, 15.0)
LETTER_DROP = 2.4
LEAST_FOR_AN_UPRIGHT = 1.3  # of a tick on the scale of a net
TURNING_PEN = Pen("#555555", 0.2)
NEAR_THE_TOLERANCE = 0.85  # of it; `verify` reads between ticks, and may find a little more


def lay_out(plate: Nomogram, area: Rect, theme: Theme) -> Body:
    """Second units and named marks are given up if there is no room for them."""
    bare = replace(plate, axes=tuple(map(plain, plate.axes)))
    with one_thread(), np.errstate(all="ignore"):
        if bare.axes != plate.axes and is_roomy(plate, area.size.real, theme):
            try:
                return _laid_out(plate, area, theme)
            except TooSmallError:
                pass
        return _laid_out(bare, area, theme)


def _laid_out(plate: Nomogram, area: Rect, theme: Theme) -> Body:
    form = plate.design.form
    key = stack(wrapped(phrases.key(plate), theme.footer, area.size.real, 0.5))
    above_the_key = Rect.between(area.low + 1j * key.height, area.high)
    under = UNDER_A_NET if form.having(Role.NET) else UNDER_A_LINE if form.having(Role.TURNING) else 0
    corner = above_the_key.low + 1j * (OVER_THE_KEY + under)
    size = area.high - corner - 1j * USUAL_HEADROOM
    if is_too_narrow(plate, size.real, theme) or size.imag < SHORTEST:
        raise TooSmallError(f"the sheet is too small for {len(plate.axes)} scales; use a larger size")
    room = room_for(plate, size, theme)
    parts = parts_of(plate, plate.design.placed_in(room), room, corner, theme, is_trial=True)
    if second_units_mingle(parts.stems, theme):
        raise TooSmallError("the sheet is too narrow for second units; use a larger size")
    parts, room, headed = _under_headings(parts, room, corner, above_the_key, theme)
    error = plate.design.choice.misalignment_if(parts.placed)
    if error > TOO_FAR:
        raise InputError(
            f"at this size the scales miss by {figures(error, 2)} mm; use a smaller one, or narrow a range"
        )
    body = _drawn(parts, headed, above_the_key, theme)
    asked = plate.examples[0].asked if plate.examples else plate.design.answer
    reading = plate.axis(asked), *plate.design.reading_errors(parts.placed, room, asked)
    return replace(
        body,
        marks=[*body.marks, *_key(key, area)],
        precision=reading_error.stated(*reading, plate.system),
        remark=phrases.alignment_error(error, plate.system),
        error=error,
        warnings=[*_doubts(parts, error), *doubts_of_reading(plate, *reading)],
        pointer=ScalePointer(plate, list(_courses(parts)), plate.design.answer),
    )


def _courses(parts: Parts) -> Iterator[Course]:
    """In a net, a point is level with its place on the edge, and over its first variable's value on the foot."""
    placed, reach = parts.placed, parts.placed.solver.reach
    for index, station in enumerate(placed.form.stations):

        def locus(shares: Shares, index: int = index, across: str = "".join(station.names[:1])) -> Points:
            points = placed.points(index, shares)
            if index not in parts.frames:
                return points
            foot = next(stem for stem in parts.stems if stem.axis.name == across)
            return np.asarray(foot.path(shares[across]).real + 1j * points.imag)

        if station.role is not Role.TURNING:
            yield Course(locus, {name: reach[name] for name in station.names})


def _key(key: Box, area: Rect) -> list[Mark]:
    return [tagged(key, "key").hung(area.low + 1j * key.height)] if key.height else []


def _doubts(parts: Parts, error: float) -> Iterator[str]:
    place = parts.plate.place
    if error > NEAR_THE_TOLERANCE * TOLERANCE:
        yield (
            f"{place}: the scales stray up to {figures(error, 2)} mm from the formula, and verify allows "
            f"{TOLERANCE} mm; narrow a range, or use a family chart"
        )
    for example in () if parts.plate.shipped else parts.plate.examples:
        if (miss := miss_of(parts, example)) > TOO_FAR:
            yield (
                f"{place}: the line of the example misses its answer by {figures(miss, 2)} mm, as it does where a max "
                "or min has taken over; choose other values, or a family chart"
            )
    if parts.placed.has_a_poor_grid:
        yield f"{place}: the grid is narrow or folded, and hard to read; hold one of their variables fixed"


def _under_headings(
    parts: Parts, room: Room, corner: complex, area: Rect, theme: Theme
) -> tuple[Parts, Room, list[Heading]]:
    """The scales as tall as their headings allow."""
    spare = min(-headroom(parts.headed, area, theme), USUAL_HEADROOM - OVER_THE_KEY)
    for more in MORE_HEADROOM:
        lower = room._replace(size=room.size + 1j * (spare - 0.3 - more))
        if lower.size.imag < SHORTEST:
            break
        again = parts_of(parts.plate, parts.placed, lower, corner, theme)
        try:
            return again, lower, headings(again.headed, area, [rect for _, rect in again.numerals], again.lines, theme)
        except TooSmallError:
            if more == MORE_HEADROOM[-1]:
                raise
    raise TooSmallError("the sheet is too low for its scales and words; use a larger size")


def _drawn(parts: Parts, headed: list[Heading], area: Rect, theme: Theme) -> Body:
    plate, marks = parts.plate, [each.mark for each in headed]
    texts = [*(each.rect for each in headed), *(rect for _, rect in parts.numerals)]
    marks += [mark for own, _ in parts.numerals for mark in own]
    style, letters = theme.axis_title.set_in("bold"), phrases.letters(plate)
    for index, (foot, head) in parts.plain_lines.items():
        place = foot - 1j * LETTER_DROP if index not in parts.frames else head + 1j * LETTER_DROP
        texts.append(extent(letters[index], style, place))
        marks.append(Lines([[foot, head]], theme.frame if index in parts.frames else TURNING_PEN, f"turning.{index}"))
        marks += centred(letters[index], style, place, tag=f"turning.{index}")
    lines = [list(ends) for ends in parts.plain_lines.values()]
    curves = [stroke for each in parts.families for stroke in mesh_marks.strokes_of(each.family)]
    fixed, for_discs, rings = texts, list[Rect](), rings_of(parts) if parts.families else []
    for _ in range(2):  # the second time, numbers give way to any disc that found no room among them
        engraving = engrave(parts.stems, area, [*fixed, *for_discs], [*lines, *curves], theme)
        texts = [*fixed, *engraving.texts]
        labels = mesh_marks.numbers_for(parts.families, area, [*texts, *rings], [*lines, *engraving.strokes])
        texts += [label.rect for label in labels]
        example, flags, for_discs = draw_examples(parts, area, texts, [*lines, *engraving.strokes], theme)
        if not for_discs:
            break
    rulers = [ruler._replace(axis=parts.axis_of(ruler.tag)) for ruler in engraving.rulers]
    mesh, mesh_rulers = mesh_marks.marks_of(parts.families, labels, flags)
    ruling: list[Mark] = []
    for index, frame in parts.frames.items():
        tag = f"tick.s{plate.place_of(plate.design.form.stations[index].names[0])}.0"
        ticks = [
            stroke for mark in engraving.marks if isinstance(mark, Lines) and mark.tag == tag for stroke in mark.strokes
        ]
        uprights = [foot.real for foot, *_, tip in ticks if abs(tip - foot) > LEAST_FOR_AN_UPRIGHT]
        ruling += mesh_marks.ruling_of_a_net(
            frame, [*uprights, frame.low.real, frame.high.real], [*texts, *flags], theme
        )
    return Body([*ruling, *mesh, *marks, *engraving.marks, *example], "", [*rulers, *mesh_rulers], engraving.left_out)
