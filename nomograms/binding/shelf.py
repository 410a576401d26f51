"""The plates of a book as its worked problems ask for them, and the problems of each chapter."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from nomograms.binding.outline import Outline
from nomograms.cautions import caution
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.sizing import NoSizeError, stocked
from nomograms.errors import InputError
from nomograms.files.shipped import names_a_file
from nomograms.kinds.table import load
from nomograms.problems.readings import Shelved
from nomograms.problems.spec import problem_path
from nomograms.problems.working import WorkedProblem, is_shipped, worked_problem
from nomograms.records import record


@record
class Shelf:
    """A plate of the outline may be cited by its number, even if its chapter is not printed."""

    outline: Outline

    def problems(self, names: Sequence[str], folder: Path) -> Iterator[WorkedProblem]:
        """A built-in problem is left out where the user's sizes or settings leave it with no answer."""
        units, settings = self.outline.units, self.outline.settings
        for name in names:
            path = problem_path(name, folder)
            try:
                yield worked_problem(path, self.find, units, settings)
            except InputError as fault:
                if not (is_shipped(path) and settings.typed):
                    raise
                if not isinstance(fault, NoSizeError):
                    caution(f"left out a worked problem that has no answer with your settings: {fault}")

    def find(self, name: str, folder: Path) -> Shelved:
        """A diagram that is not in the book is drawn all the same."""
        outline, file = self.outline, (folder / name).resolve() if names_a_file(name) else None
        request, printed = Request(outline.settings), dict(outline.anchors())
        cited = [run for run in outline.runs if run.name not in outline.omitted]
        for run in sorted(cited, key=lambda run: run.keys[0] not in printed):
            is_whole = run.template.path.resolve() == file if file else name == run.name
            if is_whole or (not file and name in run.ids):
                part = slice(None) if is_whole else slice(run.ids.index(name), run.ids.index(name) + 1)
                if run.keys[0] in printed:
                    return Shelved(run.template, outline.plates(run)[part], run.numbers[part], run.keys[part])
                return Shelved(run.template, run.template.plates(request)[part], run.numbers[part], [])
        template = stocked(load(name, outline.units, folder), outline.settings)
        return Shelved(template, template.plates(request))
