"""Type sizes, line weights and colours."""

from functools import cache
from typing import NamedTuple

from nomograms.drawing.fonts import EMS, Face, Variant, ems
from nomograms.drawing.marks import MM_PER_POINT, Pen
from nomograms.records import made, record

SMALLEST_TYPE = 6.0  # points
NARROW = 125.0  # mm of width, below which headings and running text are set closer
BLACK, WHITE = "#000000", "#ffffff"
BEYOND_RANGE = (2.2, 0.8)  # the dash of a curve where its formula is not valid, mm


class Style(NamedTuple):
    size: float  # points
    variant: Variant = "roman"
    colour: str = BLACK
    own: Face | None = None
    link: str = ""

    @property
    def em(self) -> float:
        return self.size * MM_PER_POINT

    def width(self, text: str) -> float:
        size, variant, _, own, _ = self
        return size * MM_PER_POINT * (ems(text, variant, own) if own else EMS[variant][text])

    def set_in(self, variant: Variant) -> "Style":
        size, _, colour, own, link = self
        return made(Style, (size, variant, colour, own, link))


@record(eq=False)
class Theme:
    accent: str
    shade: str
    water: str
    title: Style
    subtitle: Style
    axis_title: Style
    tick: Style
    footer: Style
    step: Style  # the numeral in an example's disc
    tag: Style  # a value beside an example's line
    family_labels: tuple[Style, ...]
    family_pens: tuple[Pen, ...]
    example: Pen
    display: Style  # a book's title
    chapter: Style
    heading: Style
    body: Style
    table: Style
    running_head: Style
    masonry: str = "#b4b4b4"
    grid: tuple[Pen, ...] = (Pen("#5a5a5a", 0.2), Pen("#969696", 0.14), Pen("#c8c8c8", 0.08))
    frame: Pen = Pen(BLACK, 0.3)
    hairline: Pen = Pen(BLACK, 0.15)


@cache
def theme_for(narrow: bool, grey: bool, own: Face | None) -> Theme:
    """In grey, weight and slant still tell the families apart, and the example is still the only heavy dash."""
    accent, second, third = (BLACK, "#303030", BLACK) if grey else ("#b3211a", "#1c4a9c", "#14663f")

    def style(wide: float, close: float, variant: Variant = "roman", colour: str = BLACK) -> Style:
        return Style(close if narrow else wide, variant, colour, own)

    return Theme(
        accent=accent,
        shade="#e8e8e8" if grey else "#f3ead3",
        water="#ececec" if grey else "#dbe8f6",
        title=style(14, 10.5, "bold"),
        subtitle=style(9, 7.5, "italic"),
        axis_title=style(8.5, 7.5),
        tick=style(7, 7),
        footer=style(7.6, 6.6),
        step=style(6.4, 6.4, "bold", WHITE),
        tag=style(7, 7, "bold", accent),
        family_labels=(style(7, 7, "bold"), style(7, 7, "italic", second), style(7, 7, "bold italic", third)),
        family_pens=(Pen(BLACK, 0.28), Pen(second, 0.16), Pen(third, 0.45)),
        example=Pen(accent, 0.4, (1.3, 0.8)),
        display=style(32, 20, "bold"),
        chapter=style(22, 15, "bold"),
        heading=style(12.5, 10, "bold"),
        body=style(10.5, 8.6),
        table=style(8.5, 7),
        running_head=style(8, 7, "italic", "#444444"),
    )
