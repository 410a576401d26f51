"""The plates of a book as its worked problems ask for them, and the problems of each chapter."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from nomograms.binding.outline import Run
from nomograms.cautions import caution
from nomograms.charts.plate import Plate
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.sizing import NoSizeError, stocked
from nomograms.errors import InputError
from nomograms.files.shipped import names_a_file
from nomograms.formulas.units import System
from nomograms.kinds.table import load
from nomograms.problems.readings import Shelved
from nomograms.problems.spec import problem_path
from nomograms.problems.working import WorkedProblem, is_shipped, worked_problem


@dataclass(frozen=True)
class Shelf:
    """`runs` may be cited by number. `printed` has the plates of some, by the key of the first anchor."""

    runs: Sequence[Run]
    printed: Mapping[str, Sequence[Plate]]
    units: System | None
    settings: Settings

    def problems(self, names: Sequence[str], folder: Path) -> Iterator[WorkedProblem]:
        """A built-in problem is left out where the user's sizes or settings leave it with no answer."""
        for name in names:
            path = problem_path(name, folder)
            try:
                yield worked_problem(path, self.find, self.units, self.settings)
            except InputError as fault:
                if not (is_shipped(path) and self.settings.typed):
                    raise
                if not isinstance(fault, NoSizeError):
                    caution(f"left out a worked problem that has no answer with your settings: {fault}")

    def find(self, name: str, folder: Path) -> Shelved:
        """A diagram that is not in the book is drawn all the same."""
        file = (folder / name).resolve() if names_a_file(name) else None
        for run in sorted(self.runs, key=lambda run: run.keys[0] not in self.printed):
            is_whole = run.template.path.resolve() == file if file else name == run.name
            if is_whole or (not file and name in run.ids):
                part = slice(None) if is_whole else slice(run.ids.index(name), run.ids.index(name) + 1)
                plates = self.printed.get(run.keys[0]) or run.template.plates(Request(self.settings))
                keys = run.keys if run.keys[0] in self.printed else []
                return Shelved(run.template, plates[part], run.numbers[part], keys[part])
        template = stocked(load(name, self.units, folder), self.settings)
        return Shelved(template, template.plates(Request(self.settings)))
