"""The small drawings that show where a quantity is measured. They are TOML, in millimetres."""

from pathlib import Path

from nomograms.drawing.geometry import arrowhead
from nomograms.drawing.marks import Box, Fills, Lines, Mark, Pen
from nomograms.drawing.mathtext import with_formulas
from nomograms.drawing.text import MIDDLE, paragraph
from nomograms.drawing.theme import Theme
from nomograms.errors import at
from nomograms.files.toml import EMPTY_LIST, Model, read_toml

ARROW = 1.6  # mm
WALL = 0.5  # mm, the weight of its line
LABEL_SIZE = 7.5  # points
NEVER_WRAPS = 1e3  # mm, wider than any label
Points = list[tuple[float, float]]


class DrawingSpec(Model):
    size: tuple[float, float]
    caption: str
    water: list[Points] = EMPTY_LIST
    solids: list[Points] = EMPTY_LIST
    walls: list[Points] = EMPTY_LIST
    lines: list[Points] = EMPTY_LIST
    arrows: list[Points] = EMPTY_LIST
    dimensions: list[Points] = EMPTY_LIST
    labels: list[tuple[float, float, str]] = EMPTY_LIST  # centred; `backticks` hold symbols


def small_drawing(path: Path, theme: Theme) -> tuple[Box, str]:
    """The drawing and its caption."""
    with at(path):
        spec = DrawingSpec.checked(read_toml(path))

    def strokes(listed: list[Points]) -> list[list[complex]]:
        return [[complex(*point) for point in stroke] for stroke in listed]

    solids, arrows, dimensions = strokes(spec.solids), strokes(spec.arrows), strokes(spec.dimensions)
    pointed = [*arrows, *dimensions, *(stroke[::-1] for stroke in dimensions)]
    marks: list[Mark] = [
        Fills(strokes(spec.water), theme.water),
        Fills(solids, theme.masonry),
        Lines([[*each, each[0]] for each in solids], theme.family_pens[0]),
        Lines(strokes(spec.walls), Pen(theme.frame.colour, WALL)),
        Lines([*strokes(spec.lines), *arrows, *dimensions], theme.hairline),
        Fills([arrowhead(stroke[-1], stroke[-1] - stroke[-2], ARROW) for stroke in pointed], theme.frame.colour),
    ]
    style = theme.tick._replace(size=LABEL_SIZE)
    for x, y, words in spec.labels:
        (box,) = paragraph(with_formulas(words, style), NEVER_WRAPS, style)
        marks.append(box.at(complex(x - box.width / 2, y - MIDDLE * style.em)))
    return Box(*spec.size, 0, marks), spec.caption
