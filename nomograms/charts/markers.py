"""The numbered discs, rings and arrows of a worked example."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from nomograms.drawing.geometry import Rect, circle
from nomograms.drawing.marks import Box, Fills, Lines, Mark, Pen, gap, row
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.raised import line
from nomograms.drawing.text import MIDDLE, centred
from nomograms.drawing.theme import WHITE, Theme

# In mm.
DISC, RING = 1.45, 0.8  # radii
RING_PEN = 0.25
AFTER_DISC = 0.6
PAD_ALONG, PAD_ACROSS = 0.25, 0.2  # around a flag
PLACES_WORTH_A_LINE = 3  # how far down the list it is worth going, to cross one line fewer


@lru_cache(maxsize=256)
def disc(number: int, theme: Theme, tag: str = "step") -> Box:
    """To stand in a line of text."""
    centre = complex(DISC, MIDDLE * theme.step.em)
    marks = [Fills([circle(centre, DISC)], theme.accent), *centred(str(number), theme.step, centre, tag=tag)]
    return Box(2 * DISC, DISC + centre.imag, DISC - centre.imag, marks)


def flag(number: int, words: str, theme: Theme) -> Box:
    numeral = disc(number, theme, f"step.{number}")
    return row([numeral, gap(AFTER_DISC), line(words, theme.tag, f"step.{number}.value")]) if words else numeral


def ring(centre: complex, theme: Theme) -> Lines:
    return Lines([circle(centre, RING)], Pen(theme.accent, RING_PEN), "example")


def room_for(box: Box, centre: complex) -> Rect:
    return Rect(centre, box.width / 2 + PAD_ALONG, box.height / 2 + PAD_ACROSS)


def best_place(
    places: Iterable[Rect],
    bounds: Rect,
    taken: Sequence[Rect],
    barred: Segments,
    avoided: Segments,
) -> Rect | None:
    """Of the places that are free, one that is early in the list and that few `avoided` lines cross."""
    best, least = None, float("inf")
    for order, rect in enumerate(places):
        if order / PLACES_WORTH_A_LINE >= least:
            break
        if bounds.holds(rect) and not rect.meets(taken) and not barred.cross(rect):
            cost = order / PLACES_WORTH_A_LINE + len(list(avoided.through(rect)))
            if cost < least:
                best, least = rect, cost
    return best


def planted(box: Box, rect: Rect) -> list[Mark]:
    """A flag on a white ground."""
    return [Fills([rect.corners], WHITE), box.hung(rect.centre + complex(-box.width, box.height) / 2)]
