"""The index of questions, which leads from what a reader wants to know to a plate."""

from collections.abc import Iterator, Sequence

from nomograms.binding import wording
from nomograms.binding.flow import PAGE_NUMBER_FIGURES, Item, entry, heading
from nomograms.binding.outline import Outline, Run
from nomograms.charts.plate import Plate
from nomograms.drawing.marks import Box
from nomograms.drawing.text import line, shortened
from nomograms.drawing.theme import Style, Theme
from nomograms.errors import listing

PLATES_COLUMN = "Plates 000, 000"  # as wide as this
BEFORE_PAGE_NUMBER = 1.5  # ems, so that a plate's number does not run into it
MOST_RUNS_ON_A_LINE = 2


def index_items(chapter: str, runs: Sequence[Run], outline: Outline, width: float, theme: Theme) -> Iterator[Item]:
    """One chapter's questions, in the order of its plates."""
    answered_by: dict[str, list[Run]] = {}
    for run in runs:
        for question in run.template.spec.questions or [_question_of(outline.plates(run)[0])]:
            answered_by.setdefault(question, []).append(run)
    yield from heading(chapter, theme.body.set_in("bold"), width)
    for question, own in answered_by.items():
        for start in range(0, len(own), MOST_RUNS_ON_A_LINE):
            yield from _line(question, own[start : start + MOST_RUNS_ON_A_LINE], width, theme.table)


def _question_of(plate: Plate) -> str:
    """For a diagram that names none: that of its example, or else of its last scale."""
    wanted = plate.examples[0].asked if plate.examples else plate.axes[-1].name
    known = listing(plate.noun(name) for name in plate.problem.drawn if name != wanted)
    return wording.PLAIN_QUESTION.format(title=plate.title, wanted=plate.noun(wanted), known=known)


def _line(question: str, runs: Sequence[Run], width: float, style: Style) -> list[Item]:
    """The question, a leader, its plates, and the page of the first."""
    column = style.width(PLATES_COLUMN) + BEFORE_PAGE_NUMBER * style.em
    *first_lines, last = entry("", question, runs[0].keys[0], 0, width - column, style)
    plates = line(shortened(_plates(runs), style, column - BEFORE_PAGE_NUMBER * style.em / 2), style)
    start = width - column - style.width("0" * (PAGE_NUMBER_FIGURES - 2))
    box = Box(width, last.box.above, last.box.below, [*last.box.marks, plates.at(start)])
    return [*first_lines, last._replace(box=box)]


def _plates(runs: Sequence[Run]) -> str:
    if len(runs) == 1 and len(runs[0].numbers) == 1:
        return wording.PLATE.format(number=runs[0].numbers[0])
    spans = [
        wording.PLATE_NUMBERS.format(first=run.numbers[0], last=run.numbers[-1]) if run.numbers[1:] else run.numbers[0]
        for run in runs
    ]
    return wording.SEVERAL_PLATES.format(numbers=wording.BETWEEN_PLATES.join(spans))
