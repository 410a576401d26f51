"""The name and units of each scale, and a place for them: over its top if that will do, and else by its side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from nomograms.charts.body import TooSmallError
from nomograms.charts.phrases import with_symbol
from nomograms.charts.plate import Axis
from nomograms.drawing.geometry import Points, Rect, distances_along
from nomograms.drawing.marks import Box, Mark, stack
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.sentences import spans_of
from nomograms.drawing.tags import tagged
from nomograms.drawing.text import Span, paragraph, shortened, wrapped
from nomograms.drawing.theme import Style, Theme

UPWARDS = 0.2  # how much a gap upwards counts, against one sideways
MOST_LINES = 1.8  # of a name, if it could be broken anywhere
# In mm.
OVER, ASIDE, BETWEEN = 2.8, 2.2, 0.8  # from a scale to its heading; and from one heading to the half-way line
WIDEST, LONGEST_LABEL = 46.0, 150.0
ABREAST = 16.0  # tops that differ less in height share the width between them
RAISES = (0.0, 1.5, 3.0, 6.0, 9.0, 12.0, 16.0, 20.0)
ALONG_A_SLANT = (0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2)  # shares of its length
ELBOW_ROOM = 5.0  # from a top to any other scale


class Headed(NamedTuple):
    """Something that needs a heading."""

    tag: str
    axis: Axis
    units: str
    course: Points
    side: int  # of its numbers; the heading would rather have the other
    breadth: float  # of those numbers
    colour: str = ""
    under: bool = False  # the heading stands under its middle, on one line
    more: "Headed | None" = None  # to be named in the same heading


class Heading(NamedTuple):
    mark: Mark
    rect: Rect


def top_of(course: Points) -> complex:
    return complex(course[course.imag.argmax()])


def _block(headed: Headed, most: float, theme: Theme) -> Box:
    """No narrower than its longest word."""
    axis, plain = headed.axis, theme.axis_title._replace(colour=headed.colour or theme.axis_title.colour)
    bold: Style = plain.set_in("bold")
    name: list[Span]
    if axis.label:
        name = [(shortened(axis.label, bold, LONGEST_LABEL), bold)]
    else:
        name = spans_of(with_symbol(axis.variable.label, axis.variable), bold)

    def block(room: float, align: float) -> Box:
        return stack([*paragraph(name, room, bold, align), *wrapped(headed.units, plain, room, align)])

    longest = max(map(bold.width, (axis.label or axis.variable.label).split()), default=0) + 0.1
    longest = max(longest, bold.width(axis.label or axis.variable.label) / MOST_LINES)
    width = block(max(most, min(longest, WIDEST)), 0).width + 0.01
    box = tagged(block(width, 0.5)._replace(width=width), f"heading.{headed.tag}")
    if headed.more is None:
        return box
    both = [box, _block(headed.more, most, theme)]
    width = max(each.width for each in both)
    return stack([each.indented((width - each.width) / 2) for each in both])._replace(width=width)


def _over_the_top(headed: Headed, others: Sequence[Headed], area: Rect, theme: Theme) -> tuple[Box, Rect]:
    top, tops = top_of(headed.course), [top_of(each.course) for each in others if not each.under]
    abreast = [each.real for each in tops if each.imag > top.imag - ABREAST]
    left = max([area.low.real, *((top.real + x) / 2 + BETWEEN for x in abreast if x < top.real)])
    right = min([area.high.real, *((top.real + x) / 2 - BETWEEN for x in abreast if x > top.real)])
    box = _block(
        headed, min(right - left, max(2 * min(top.real - left, right - top.real), (right - left) / 1.3), WIDEST), theme
    )
    x = np.clip(min(max(top.real - box.width / 2, left), right - box.width), area.low.real, area.high.real - box.width)
    low = complex(x, top.imag + OVER)
    return box, Rect.between(low, low + complex(box.width, box.height))


def _has_elbow_room(headed: Headed, others: Sequence[Headed]) -> bool:
    """A slanting scale that ends by another leaves the top to that one."""
    chord = headed.course[-1] - headed.course[0]
    if abs(chord.real) < 0.1 * abs(chord.imag):
        return True
    gap = min(np.abs(each.course - top_of(headed.course)).min() for each in others)
    return bool(gap > ELBOW_ROOM)


def headroom(all_headed: Sequence[Headed], area: Rect, theme: Theme) -> float:
    """The mm by which headings over the tops would stand above the area."""
    tops = [
        _over_the_top(each, others, area, theme)[1].high.imag
        for each, others in _each_with_the_others(all_headed)
        if not each.under and _has_elbow_room(each, others)
    ]
    return max(tops, default=-np.inf) - area.high.imag


def _each_with_the_others(all_headed: Sequence[Headed]) -> Iterator[tuple[Headed, list[Headed]]]:
    for each in all_headed:
        yield each, [other for other in all_headed if other is not each]


def _places(headed: Headed, others: Sequence[Headed], area: Rect, theme: Theme) -> Iterator[tuple[Box, Rect]]:
    course = headed.course
    if headed.under:
        box = _block(headed, abs(course[-1] - course[0]), theme)
        yield box, Rect(course.mean() - 1j * (headed.breadth + box.height / 2), box.width / 2, box.height / 2)
        return
    box, rect = _over_the_top(headed, others, area, theme)
    squarely = complex(
        np.clip(top_of(course).real, area.low.real + rect.half_width, area.high.real - rect.half_width),
        rect.centre.imag,
    )
    over = [(box, rect.at(centre + 1j * raised)) for raised in RAISES for centre in (rect.centre, squarely)]
    yield from over if _has_elbow_room(headed, others) else ()
    distances = distances_along(course)
    for side, clear in (
        (-headed.side, ASIDE),
        (headed.side, ASIDE + headed.breadth),
        (-headed.side, ASIDE + headed.breadth),
    ):
        for box in (_block(headed, width, theme) for width in (WIDEST, WIDEST / 2, 0)):
            for share in ALONG_A_SLANT:
                before, at, after = np.interp(share * distances[-1] + np.array([-1, 0, 1]), distances, course).tolist()
                out = -1j * side * (after - before) / abs(after - before) * (np.sign((after - before).imag) or 1)
                reach = clear + abs(out.real) * box.width / 2 + abs(out.imag) * box.height / 2
                yield box, Rect(at + out * reach, box.width / 2, box.height / 2)
    yield from over


def headings(
    all_headed: Sequence[Headed], area: Rect, taken: Sequence[Rect], barred: Sequence[Sequence[complex]], theme: Theme
) -> list[Heading]:
    """Each keeps clear of the `barred` lines and of the numbers of other scales, and is nearest to its own."""
    made: list[Heading] = []
    lines, taken = Segments(barred), list(taken)
    for headed, others in sorted(_each_with_the_others(all_headed), key=lambda pair: not _has_elbow_room(*pair)):
        numbers = Segments((each.course + each.side * each.breadth).tolist()[::4] for each in others if not each.under)
        for box, rect in _places(headed, others, area, theme):
            is_free = area.grown(1e-6).holds(rect) and not rect.grown(BETWEEN / 2).meets(taken)
            is_clear = is_free and not any(each.cross(rect.grown(0.3)) for each in (lines, numbers))
            if is_clear and all(gap_between(rect, headed.course) <= gap_between(rect, each.course) for each in others):
                taken.append(rect)
                made.append(Heading(box.hung(complex(rect.low.real, rect.high.imag)), rect))
                break
        else:
            raise TooSmallError(
                f"there is no room for the name of the scale of {headed.axis.variable.noun}; "
                "use a larger size, or give it a shorter label"
            )
    return made


def gap_between(rect: Rect, points: Points) -> float:
    """From a scale to the upright through the middle of its heading, which is how a reader pairs them."""
    offsets = points - rect.centre
    return float(np.hypot(offsets.real, UPWARDS * np.maximum(np.abs(offsets.imag) - rect.half_height, 0)).min())
