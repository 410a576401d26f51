"""Working a problem through, from its TOML to its conclusion."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from nomograms.cautions import cautions_at
from nomograms.charts.templates.settings import Settings
from nomograms.errors import at
from nomograms.files.shipped import TEMPLATES
from nomograms.formulas.units import System
from nomograms.problems import wording
from nomograms.problems.amounts import Amount, converted, given_amount, rounded
from nomograms.problems.ledger import Ledger
from nomograms.problems.passages import Piece, Writer
from nomograms.problems.readings import PlateReading, Shelved, take_reading
from nomograms.problems.spec import ProblemSpec, read_problem
from nomograms.problems.sums import Comparison, comparison
from nomograms.records import record

Shelf = Callable[[str, Path], Shelved]  # from the id or file of a diagram, and the folder that a file is in


class Step(NamedTuple):
    text: Sequence[Piece]
    reading: PlateReading | None


@record
class WorkedProblem:
    id: str
    title: str
    situation: Sequence[Piece]
    steps: Sequence[Step]
    conclusion: Sequence[Piece]
    note: str
    ledger: Ledger
    tests: Sequence[Comparison]  # of the conclusions, up to that which is drawn
    last_test_holds: bool  # if not, it is the last conclusion, which has no test


class SetProblem(NamedTuple):
    """A problem with what its layout has printed, by tag."""

    problem: WorkedProblem
    words: Mapping[str, str]
    numbers: Mapping[str, str]  # the name of the value


def is_shipped(path: Path) -> bool:
    return path.parent == TEMPLATES / "problems"


def worked_problem(path: Path, shelf: Shelf, units: System | None, settings: Settings) -> WorkedProblem:
    """`units` is None if the book asks for no system, and what is typed is then printed as it is."""
    spec = read_problem(path, units)
    place = path.stem if is_shipped(path) else str(path)
    with at(place), cautions_at(place):
        ledger = Ledger(spec, units, is_shipped(path))
        readings: list[PlateReading | None] = []
        for number, step in enumerate(spec.steps, 1):
            with at(f"steps[{number}]"):
                shelved = shelf(step.plate, path.parent) if step.plate else None
                readings.append(take_reading(step, shelved, ledger, settings) if shelved else None)
        for name in spec.sums:
            ledger[name]  # so that a fault in one is told, even if no sentence has it
        return _written(path.stem, spec, ledger, readings, settings)


def _written(
    id_: str, spec: ProblemSpec, ledger: Ledger, readings: Sequence[PlateReading | None], settings: Settings
) -> WorkedProblem:
    author = spec.compare.author if spec.compare else ""
    writer = Writer(ledger, author, _anothers_answers(spec, ledger))
    with at("text"):
        situation = writer.pieces(spec.text, tells=False)
    steps = []
    for number, (step, reading) in enumerate(zip(spec.steps, readings, strict=True), 1):
        with at(f"steps[{number}].text"):
            text = writer.pieces(step.text, tells=True, has_plate=bool(reading))
        is_beyond = reading and not reading.plate.examples[0].valid
        steps.append(Step([*text, wording.BEYOND_RANGE] if is_beyond else text, reading))
    conclusions, tests = [], []
    for number, each in enumerate(spec.conclusion, 1):
        with at(f"conclusion[{number}]"):
            conclusions.append(writer.pieces(each.text, tells=False))
            if each.when:
                tests.append(comparison(each.when))
                ledger.check_known(tests[-1].names)
                tests[-1].holds(ledger.amounts)  # a fault is told even in one that is not reached
            else:
                break
    drawn = next((index for index, test in enumerate(tests) if test.holds(ledger.amounts)), len(tests))
    is_for_others = author and any(each and _is_changed(each, settings) for each in readings)
    note = wording.OTHER_COEFFICIENTS.format(author=author) if is_for_others else ""
    conclusion = conclusions[drawn]
    return WorkedProblem(
        id_, spec.title, situation, steps, conclusion, note, ledger, tests[: drawn + 1], drawn < len(tests)
    )


def _is_changed(reading: PlateReading, settings: Settings) -> bool:
    """By the user's settings, and not by the problem itself."""
    plate = reading.plate
    return bool(settings.typed) and any(
        each.changed and each.variable.name not in reading.entered for each in plate.conditions
    )


def _anothers_answers(spec: ProblemSpec, ledger: Ledger) -> Mapping[str, Amount]:
    """Each in the unit of our own."""
    answers = {}
    for name, typed in spec.compare.answers.items() if spec.compare else ():
        with at(f"compare.answers.{name}"):
            theirs, shown = given_amount(typed), ledger[name].unit
            is_alike = theirs.unit == shown or theirs.is_label
            answers[name] = theirs if is_alike else rounded(converted(theirs.value, theirs.unit, shown), shown)
    return answers
