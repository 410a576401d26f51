"""Painting a family chart into a user's matplotlib Axes, in the units of its scales."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.ticker import FixedFormatter, FixedLocator, NullFormatter

from nomograms.charts.plate import Axis
from nomograms.drawing.marks import MM_PER_POINT
from nomograms.drawing.theme import Theme
from nomograms.errors import at
from nomograms.kinds.family import wording
from nomograms.kinds.family.axes import GRID_GAP, ticks_for, titled
from nomograms.kinds.family.chart import FamilyChart
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.key import statements
from nomograms.kinds.family.layout import Field, fill
from nomograms.kinds.family.spots import DOT
from nomograms.kinds.family.symbols import pen_for, symbol_at
from nomograms.painters.figure import paint, size_of

MOST_IN_LEGEND = 12  # crossings
WIDER_FIGURES = 1.28  # those of matplotlib's usual font, than ours of the same size


def plot(chart: FamilyChart, axes: Axes, theme: Theme) -> list[str]:
    """Gives the labels of any curves that are left out."""
    frame = Frame(chart.axes[0], chart.axes[1], 0j, complex(*size_of(axes)))
    with at(chart.place):
        field = fill(chart, frame, theme)
    _set_axis(axes, "x", frame.x, frame.size.real, theme)
    _set_axis(axes, "y", frame.y, frame.size.imag, theme)

    def to_data(points: Any) -> tuple[Any, Any]:
        x, y = frame.values(points)
        return frame.x.scale.unit.from_si(x), frame.y.scale.unit.from_si(y)

    axes.grid(False, which="both")
    paint(axes, field.marks, to_data)
    _add_legend(chart, field, axes, theme)
    return field.left_out


def _add_legend(chart: FamilyChart, field: Field, axes: Axes, theme: Theme) -> None:
    """The key and the crossings, as an artist of their own: a legend that the user adds does not replace them."""
    entries = []
    for readings in (each for each in chart.readings if each.label):
        strokes, pen = symbol_at(readings, 0), pen_for(readings, theme)
        shape = Path.make_compound_path(*(Path([(point.real, point.imag) for point in each]) for each in strokes))
        size = 2 * float(np.abs(shape.vertices).max()) / MM_PER_POINT
        handle = Line2D([], [], linestyle="", marker=shape, markersize=size, label=readings.label)
        handle.set(markerfacecolor="none", markeredgecolor=pen.colour, markeredgewidth=pen.width / MM_PER_POINT)
        entries.append(handle)
    words = [str(each) for each in statements(chart, field.frame, field.crossings[:MOST_IN_LEGEND])]
    if len(words) < len(field.crossings):
        words.append(wording.MORE_CROSSINGS.format(count=len(field.crossings) - len(words)))
    for each in words:
        size = 2 * DOT / MM_PER_POINT
        entries.append(Line2D([], [], linestyle="", marker="o", markersize=size, color=theme.accent, label=each))
    if entries:
        font = FontProperties(family=["STIXGeneral", "DejaVu Sans"], size=theme.footer.size)
        legend = Legend(axes, entries, [str(each.get_label()) for each in entries], prop=font, framealpha=1)
        for text in legend.get_texts():
            text.set(parse_math=False, usetex=False)
        axes.add_artist(legend)


def _set_axis(axes: Axes, name: str, axis: Axis, length: float, theme: Theme) -> None:
    """Its numbers are in the user's type, and are as few as a scale would have that was shorter by as much."""
    scale, own = axis.scale, getattr(axes, f"{name}axis")
    larger = max(WIDER_FIGURES * own.get_major_ticks(1)[0].label1.get_fontsize() / theme.tick.size, 1)
    ticks = ticks_for(scale, scale.unit, length / larger, name == "y", theme.tick, GRID_GAP / larger)
    set_scale = getattr(axes, f"set_{name}scale")
    if scale.spacing in ("linear", "log"):
        set_scale(scale.spacing)
    else:
        set_scale("function", functions=(lambda n: scale.spread(np.asarray(n)), lambda n: scale.number(np.asarray(n))))
    getattr(axes, f"set_{name}lim")(scale.low, scale.high)
    own.set_major_locator(FixedLocator([tick.number for tick in ticks if tick.label]))
    own.set_major_formatter(FixedFormatter([tick.label for tick in ticks if tick.label]))
    own.set_minor_locator(FixedLocator([]))
    own.set_minor_formatter(NullFormatter())
    own.set_label_text(str(titled(axis.label or axis.variable.label, scale.unit.words)), parse_math=False, usetex=False)
