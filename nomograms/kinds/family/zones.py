"""Shaded bands across a family chart, and their captions."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nomograms.charts.markers import best_place
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Fills, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.text import centred, extent
from nomograms.drawing.theme import Theme
from nomograms.kinds.family.chart import Zone
from nomograms.kinds.family.frame import Frame

FROM_THE_MIDDLE = (-0.3, 0.3, 0, -0.15, 0.15, -0.4, 0.4)  # shares of a band's length, at which its caption may stand
PAD = (0.4, 0.1)  # mm, along a caption and across it


class ZoneMarks(NamedTuple):
    shades: list[Mark]
    captions: list[Mark]
    rects: list[Rect]  # of the captions


def draw_zones(
    zones: Sequence[Zone],
    frame: Frame,
    theme: Theme,
    taken: Sequence[Rect],
    barred: Segments,
    avoided: Segments,
) -> ZoneMarks:
    """A caption keeps off what is `taken` and `barred`, and crosses as few `avoided` lines as it can."""
    drawn, style = ZoneMarks([], [], []), theme.tick.set_in("italic")
    for zone in zones:
        band = _band(zone, frame)
        drawn.shades.append(Fills([band.corners], theme.shade))
        if not (zone.label and band.half_width and band.half_height):
            continue
        along, length = (1j, frame.size.imag) if zone.name == frame.x.name else (1 + 0j, frame.size.real)
        centres = (band.centre + along * length * share for share in FROM_THE_MIDDLE)
        places = (extent(zone.label, style, centre, along).grown(*PAD) for centre in centres)
        if rect := best_place(places, frame.rect, [*taken, *drawn.rects], barred, avoided):
            drawn.rects.append(rect)
            drawn.captions.extend(centred(zone.label, style, rect.centre, along, "zone"))
    return drawn


def _band(zone: Zone, frame: Frame) -> Rect:
    width, height = frame.size.real, frame.size.imag
    axis = frame.x if zone.name == frame.x.name else frame.y
    low, high = np.clip(axis.scale.share(np.array([zone.low, zone.high])), 0, 1).tolist()
    if axis is frame.x:
        return Rect.between(frame.low + low * width, frame.low + complex(high * width, height))
    return Rect.between(frame.low + 1j * low * height, frame.low + complex(width, high * height))
