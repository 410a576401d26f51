"""The strip under a fitted chart, which shows how far each reading lies from the curve."""

from nomograms.charts.body import Ruler
from nomograms.drawing.marks import Lines, Mark
from nomograms.drawing.theme import Theme
from nomograms.kinds.family.axes import Framed, grid
from nomograms.kinds.family.chart import Residuals
from nomograms.kinds.family.panels import marks_in, rulers_in
from nomograms.kinds.family.symbols import pen_for, symbols_of

PANEL = "residuals"
SHARE = 0.17  # of the chart's height
LOWEST, HIGHEST = 16.0, 34.0  # mm


def strip_height(chart_height: float) -> float:
    return min(max(SHARE * chart_height, LOWEST), HIGHEST)


def strip(residuals: Residuals, framed: Framed, theme: Theme) -> tuple[list[Mark], list[Ruler]]:
    frame = framed.frame
    rules, rulers = grid(frame, theme)
    zero = [complex(frame.point(end, 0.0)) for end in frame.x.scale.window]
    marks = [
        *rules,
        Lines([zero], theme.family_pens[0], "zero"),
        *(
            Lines(symbols_of(each, frame), pen_for(each, theme), f"residual.{index}")
            for index, each in enumerate(residuals.readings)
        ),
        *framed.marks,
    ]
    return marks_in(PANEL, marks), rulers_in(PANEL, [*framed.rulers, *rulers])
