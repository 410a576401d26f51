"""Where a typed equation calls a measured table: searching within the table, and telling when a case is beyond it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from nomograms.formulas import wording
from nomograms.formulas.arithmetic import evaluate, numbers_for
from nomograms.formulas.expression import Node
from nomograms.formulas.measured import MOST_POINTS, MeasuredTable
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.rearranging import undone
from nomograms.formulas.relation import Values
from nomograms.formulas.trials import OFF_ROUND, Side, Trials
from nomograms.formulas.units import PLAIN, Array, Unit
from nomograms.records import record

FIRST, LAST = 1.0, 2.0  # the places of a table's ends, with its other points evenly between
TRIALS_BETWEEN_POINTS, FEWEST_TRIALS = 4, 64
ASKED_DIGITS = 6
WANTED = Node("name", "(argument)")  # as no variable can be named


@record(eq=False)
class Lookup:
    """One call of a table."""

    name: str
    table: MeasuredTable
    argument: Node
    held: Mapping[str, Unit]

    @cached_property
    def trials(self) -> Trials:
        """Places in the table. However narrow it is and however far from zero, they cover all of it."""
        count = int(np.clip(TRIALS_BETWEEN_POINTS * len(self.table.x), FEWEST_TRIALS, MOST_POINTS))
        places = np.array([FIRST, *(FIRST + (LAST - FIRST) * (np.arange(count) + OFF_ROUND) / count), LAST])
        return Trials(PLAIN, (Side(1.0, np.log(places), np.arange(len(places))),), (FIRST, LAST))

    def reaching(self, places: Array, unknown: str, values: Values) -> Array:
        """The SI value of the `unknown` that brings the call to each of those places in the table."""
        x = self.table.x
        wanted = np.interp(places, np.linspace(FIRST, LAST, len(x)), x, left=np.nan, right=np.nan)
        numbers = numbers_for(self.argument, values, self.held) | {WANTED.text: wanted}
        return self.held[unknown].to_si(evaluate(undone(unknown, self.argument, WANTED), numbers))

    def asked_beyond(self, values: Values, lost: Any) -> str:
        """Why the `lost` cases have no answer, if one of them calls the table beyond its ends."""
        with np.errstate(all="ignore"):
            asked = evaluate(self.argument, numbers_for(self.argument, values, self.held))
        asked, beyond = np.broadcast_arrays(asked, lost & np.isfinite(asked) & ~self.table.holds(asked))
        if not beyond.any():
            return ""
        number = float(asked[beyond][0])
        digits = MOST_DIGITS if self.table.holds(float(f"{number:.{ASKED_DIGITS}g}")) else ASKED_DIGITS
        return wording.ASKED_BEYOND_TABLE.format(**self._gaps, asked=figures(number, digits))

    def searched_in_vain(self) -> str:
        pattern = wording.NOT_IN_LEVEL_TABLE if self.table.has_level_stretch else wording.NOT_IN_TABLE
        return pattern.format(**self._gaps)

    @property
    def _gaps(self) -> dict[str, str]:
        low, high = (figures(end, MOST_DIGITS) for end in self.table.ends)
        return {"name": self.name, "low": low, "high": high}
