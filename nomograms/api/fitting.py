"""`nomograms.fit`, and the Fit that it returns."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from nomograms.api.solving import Subject, subject_named
from nomograms.calibration.estimate import Estimate, estimate
from nomograms.cautions import caution, gathering
from nomograms.errors import InputError, at, quoted
from nomograms.files.grid import DataFile
from nomograms.files.readings import FieldReadings, read_readings
from nomograms.files.shipped import names_a_file
from nomograms.formulas.by_size import SERIES, SIZE, by_size, is_word, value_of
from nomograms.formulas.numerals import figures, legible, with_unit
from nomograms.formulas.plan import plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.solution import Solution, read_values
from nomograms.formulas.units import Array, System, Unit

if TYPE_CHECKING:
    from nomograms.api.charting import Chart

MOST_ROWS_LISTED = 20
ALL_NEAR = 0.1  # the spread of some readings, as a share of the least


class Fit:
    """Coefficients found from readings. `outliers` holds row numbers; those rows still count in the fit."""

    def __init__(
        self,
        name: str | os.PathLike[str],
        found: Estimate,
        units: Mapping[str, Unit],
        system: System,
        asked: str | None,
    ) -> None:
        self._name, self._found, self._units, self._system, self._asked = name, found, units, system, asked
        held = {key: value for key, value in found.known.items() if not np.ndim(value)} | found.found
        held = {
            key: found.relation.defaults[key] for key in plan(found.relation, [*found.known, *found.found]).defaults
        } | held
        self._solution = Solution(
            found.relation, held, {key: units[key] for key in units if key in held}, tuple(found.found), []
        )
        self.rms_percent = found.rms_percent
        self.outliers = [row for row, far in zip(found.readings.rows, found.outlying, strict=True) if far]
        self.warnings: list[str] = []

    def value(self, name: str, unit: str | None = None) -> Any:
        """A fitted or fixed value."""
        return self._solution.value(name, unit)

    def interval(self, name: str) -> tuple[float, float]:
        """The 95 % interval of a fitted value, in its usual unit. Both ends are NaN if the fit is exact."""
        name = self._found.relation.variable(name).name
        if name not in self._found.intervals:
            raise InputError(f"{name} was not fitted; ask for one that was")
        low, high = (float(self._units[name].from_si(end)) for end in self._found.intervals[name])
        return low, high

    def chart(self) -> "Chart":
        """The refitted chart, with the readings on it."""
        from nomograms.api.charting import Chart
        from nomograms.calibration.chart import fitted_chart
        from nomograms.kinds.table import load

        own = load(self._name, self._asked) if self._found.relation.held_in or names_a_file(self._name) else None
        with at(self._found.readings.path):
            return Chart([fitted_chart(self._found, own, self._system, converts=bool(self._asked))])

    def to_dict(self) -> dict[str, Any]:
        """What `nomograms fit --json` prints. `interval` is that of the first coefficient."""
        intervals = {
            name: dict(zip(("low", "high"), (None, None) if self._found.is_exact else self.interval(name), strict=True))
            for name in self._found.found
        }
        return self._solution.to_dict() | {
            "interval": next(iter(intervals.values())),
            "intervals": intervals,
            "rms_percent": self.rms_percent,
            "rows": len(self._found.residuals),
            "outliers": self.outliers,
            "warnings": self.warnings,
        }

    def __str__(self) -> str:
        found, lines = self._found, []
        digits = found.digits(self._units)
        for name, value in found.found.items():
            low, high = (legible(end, digits[name]) for end in self.interval(name))
            shown = found.relation.by_name[name].show(value, self._units[name], digits[name])
            lines.append(f"{name} = {shown}" + ("" if found.is_exact else f"  (95 % interval {low} to {high})"))
        if found.is_exact:
            return "\n".join([*lines, "solved exactly, with no estimate of error"])
        own, misses = self._units[found.response], self._misses_of_levels()
        residual = f"{figures(self.rms_percent, 2)} % rms"
        if misses is not None:
            residual += f", or {with_unit(float(np.sqrt(np.mean(misses**2))), own, 2)}"
        lines.append(f"{len(found.residuals)} rows; the residual in {found.response} is {residual}")
        for row, place in list(zip(self.outliers, np.flatnonzero(found.outlying), strict=True))[:MOST_ROWS_LISTED]:
            if misses is None:
                miss = f"{100 * np.expm1(found.residuals[place]):+.1f} % from"
            else:
                miss = f"{with_unit(abs(misses[place]), own, 2)} {'above' if misses[place] > 0 else 'below'}"
            lines.append(f"row {row} is an outlier: its {found.response} is {miss} the fit")
        return "\n".join(lines)

    def _misses_of_levels(self) -> Array | None:
        """The residuals in the readings' unit, if those are all so near one size that a per cent says little."""
        found, shown = self._found, self._units[self._found.response]
        read = found.readings.columns[found.response]
        if np.ptp(read) > ALL_NEAR * read.min():
            return None
        return shown.from_si(read) - shown.from_si(read * np.exp(-found.residuals))


def fit(
    relation: str | os.PathLike[str],
    readings: str | os.PathLike[str],
    /,
    find: str | Sequence[str],
    *,
    units: str | None = None,
    set: Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str] | None = None,
    **values: Any,
) -> Fit:
    """Find one coefficient, or several, from readings in a CSV file or a workbook.

    Keywords give what is the same in every row. `columns={"head": "Level (ft)"}` names a column by its heading.
    """
    typed = {**(set or {}), **values}
    with gathering() as cautions:
        subject = subject_named(relation, units)
        # A typed formula may have variables of these names.
        if "sheet" in subject.relation.by_name and sheet is not None and "sheet" not in typed:
            typed["sheet"], sheet = sheet, None
        if "columns" in subject.relation.by_name and not isinstance(columns, Mapping | None):
            typed["columns"], columns = columns, None
        fitted = _fitted(relation, subject, DataFile.named(readings, sheet, columns), find, units, typed)
    fitted.warnings = cautions
    return fitted


def _fitted(
    relation: str | os.PathLike[str],
    subject: Subject,
    file: DataFile,
    find: str | Sequence[str],
    units: str | None,
    typed: Mapping[str, Any],
) -> Fit:
    found, in_file, system, windows, _ = subject
    with at("set"):
        typed = _with_true_measure(found, typed, system)
    with at("find"):
        asked = [
            words.strip().partition(":") for words in ",".join([find] if isinstance(find, str) else find).split(",")
        ]
        names = [found.variable(name).name for name, _, _ in asked]
    with at("set"):
        settled = [*names, *found.by_own_names(typed)]
    data = read_readings(file, found, settled)
    system = (
        system if units or found.held_in else next((each.system for each in data.units.values() if each.system), system)
    )
    shown = {each.name: found.bare_unit(each, system) for each in found.variables}
    with at("find"):
        shown |= {name: found.by_name[name].unit(unit) for name, (_, _, unit) in zip(names, asked, strict=True) if unit}
    with at("set"):
        held = read_values(found, typed, system)
        if twice := [name for name in held if name in data.columns]:
            raise InputError(f"{twice[0]} is also a column of {data.path}; give it once")
    for key, value in in_file.items():
        if key in names or not plan(found, {*held, *list(data.columns)[1:], *data.names, *names, key}).surplus:
            held.setdefault(key, value)
    _caution_of_displaced(found, data, in_file)
    with at(data.place):
        result = estimate(found, data, held, list(dict.fromkeys(names)), windows)
    for words in found.doubts(result.known | result.readings.columns | result.found, system):
        caution(words)
    return Fit(relation, result, shown, system, units)


def _with_true_measure(relation: Relation, typed: Mapping[str, Any], system: System) -> Mapping[str, Any]:
    """In place of a size and its series."""
    sized, measured = by_size(relation, typed), relation.made_in_sizes
    if measured and value_of(SERIES, typed) is not None and value_of(SIZE, typed) is None:
        raise InputError(f"a series needs its size; set that too, or give the true {measured.noun} in a column")
    if sized is relation or not measured or value_of(SIZE, typed) is None:
        return typed
    own = {key: value for key, value in typed.items() if is_word(key, SIZE) or is_word(key, SERIES)}
    true = plan(sized, [SIZE, SERIES]).run(read_values(sized, own, system))[measured.name]
    return {key: value for key, value in typed.items() if key not in own} | {measured.name: f"{float(true):.9g} m"}


def _caution_of_displaced(relation: Relation, readings: FieldReadings, in_file: Values) -> None:
    """A column N that numbers the rows would otherwise pass for the exponent n."""
    for name in readings.columns:
        heading = quoted(readings.respelt.get(name, name))
        has_a_value = name in relation.defaults or name in relation.coefficients
        if name in in_file or (has_a_value and name in readings.respelt):
            whose = "the value under [given]" if name in in_file else "its usual value"
            caution(f"the column {heading} is taken as {name}, in place of {whose}; rename it if it is something else")
