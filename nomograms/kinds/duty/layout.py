"""The sheet of a pump on its system, from the top down: head, efficiency, NPSH, the key, the table and the remarks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nomograms.charts.body import Body, Ruler, TooSmallError
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Mark, Pen, stack
from nomograms.drawing.theme import Theme
from nomograms.errors import listing
from nomograms.kinds.duty.plate import DutyChart, Panel
from nomograms.kinds.duty.tabling import duties_tabled, remarks_on
from nomograms.kinds.family.axes import BETWEEN_FRAMES, framed_over
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.key import key
from nomograms.kinds.family.layout import Field, fill
from nomograms.kinds.family.panels import marks_in, rulers_in
from nomograms.kinds.family.slips import reading_error

# In mm.
LOWEST_HEAD_CHART = 50.0  # with its scales; for less, panels and then rows of the table are given up
LOWEST_PANEL, HIGHEST_PANEL = 15.0, 45.0
HEIGHT_FOR_A_DUTY = 3.6
HEIGHT_FOR_A_CURVE = 7.5  # in a panel that has several
SECOND_SCALE_FROM = 95.0  # of the height that is left for the chart of head
FIRST_SPEED_PEN, OTHER_SPEED_PEN, SYSTEM_PEN, LOWER_WEIGHT = 0.5, 0.3, 0.3, 0.75
PANEL_SHARE = 0.17  # of the height of all the charts


def lay_out(chart: DutyChart, area: Rect, theme: Theme) -> Body:
    width = area.size.real
    legend, remarks = key(chart, width, theme), remarks_on(chart, width, theme)
    room = area.size.imag - legend.height - remarks.height
    tabled = duties_tabled(chart, width, room - LOWEST_HEAD_CHART, theme)
    foot = stack([legend, tabled.box, remarks])
    if foot.height >= area.size.imag:
        raise TooSmallError("the remarks leave no room for the chart; use a larger size")
    upper = Rect.between(area.low + 1j * foot.height, area.high)
    fitting = math.floor(max(upper.size.imag - _least_height(chart), 0) / (LOWEST_PANEL + BETWEEN_FRAMES))
    body, count = _most_charts(chart, min(fitting, len(chart.beneath)), upper, theme)
    lost = list(_not_shown(chart, [choices[0] for choices in chart.beneath[count:]], tabled.listed))
    marks = [*body.marks, foot.hung(upper.low)]
    return replace(body, marks=marks, warnings=[*body.warnings, *lost], cramped=bool(lost))


def _least_height(chart: DutyChart) -> float:
    """Of the chart of head, before any panel is given room."""
    return max(LOWEST_HEAD_CHART, min(HEIGHT_FOR_A_DUTY * len(chart.spots), 2 * LOWEST_HEAD_CHART))


def _most_charts(chart: DutyChart, most: int, area: Rect, theme: Theme) -> tuple[Body, int]:
    """With as many panels as cost no curve its place, and how many that is."""
    tried: list[tuple[Body, int]] = []
    for count in range(most, -1, -1):
        try:
            tried.append((_charts(chart, chart.beneath[:count], area, theme), count))
        except TooSmallError:
            if not (count or tried):
                raise
        if tried and not tried[-1][0].left_out:
            break
    return min(tried, key=lambda each: len(each[0].left_out))


def _charts(chart: DutyChart, beneath: Sequence[Sequence[Panel]], area: Rect, theme: Theme) -> Body:
    spare = (area.size.imag - _least_height(chart)) / max(len(beneath), 1) - BETWEEN_FRAMES
    height = max(min(PANEL_SHARE * area.size.imag, HIGHEST_PANEL, spare), LOWEST_PANEL)
    x, y = chart.axes
    if area.size.imag - len(beneath) * (height + BETWEEN_FRAMES) < SECOND_SCALE_FROM:
        x = replace(x, seconds=())
    main, *lower = framed_over(x, y, [(choices[0].axes[1], height) for choices in beneath], area, theme)
    field = fill(chart, main.frame, inked(chart, theme))
    marks: list[Mark] = [*field.marks, *main.marks]
    rulers: list[Ruler] = [*main.rulers, *field.rulers]
    is_all_solid = field.is_all_solid
    for choices, framed in zip(beneath, lower, strict=True):
        panel, own = _clearest(choices, framed.frame, theme)
        marks += marks_in(panel.id, [*own.marks, *framed.marks])
        rulers += rulers_in(panel.id, [*framed.rulers, *own.rulers])
        is_all_solid &= own.is_all_solid
    words = reading_error(chart, main.frame, field.drawn)
    return Body(marks, words, rulers, field.left_out, warnings=field.warnings, is_all_solid=is_all_solid)


def _clearest(choices: Sequence[Panel], frame: Frame, theme: Theme) -> tuple[Panel, Field]:
    """The first in which every curve has room for its label."""
    for panel in choices:
        if len(panel.runs) == 1 or frame.size.imag >= HEIGHT_FOR_A_CURVE * len(panel.runs):
            field = fill(panel, frame, inked(panel, theme, LOWER_WEIGHT))
            if not field.left_out:
                break
    return panel, field


def inked(panel: Panel, theme: Theme, weight: float = 1) -> Theme:
    """With a pen and a style for each curve. The number of pumps sets the colour, and the first speed is heavy."""
    one, other, system = theme.family_labels[:3]
    counts = list(dict.fromkeys(run.parallel * run.series for run in panel.runs))
    colours = [(one.colour, other.colour)[counts.index(run.parallel * run.series) % 2] for run in panel.runs]
    widths = [FIRST_SPEED_PEN if run.speed == panel.runs[0].speed else OTHER_SPEED_PEN for run in panel.runs]
    lifts = len(panel.families) - len(panel.runs)
    pens = [Pen(colour, weight * width) for colour, width in zip(colours, widths, strict=True)]
    return replace(
        theme,
        family_pens=(*pens, *[Pen(system.colour, SYSTEM_PEN)] * lifts),
        family_labels=(*(one._replace(colour=colour) for colour in colours), *[system] * lifts),
    )


def _not_shown(chart: DutyChart, panels: Sequence[Panel], tabled: int) -> Iterator[str]:
    if panels:
        names = listing(panel.axes[1].variable.noun for panel in panels)
        yield f"{chart.place}: there is no room to draw the {names}; use a larger size"
    if tabled < len(chart.duties):
        lost = f"{len(chart.duties) - tabled} of the {len(chart.duties)} duties" if tabled else "the duties"
        yield f"{chart.place}: there is no room to table {lost}; use a larger size, or `nomograms solve`"
