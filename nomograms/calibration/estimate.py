"""Least squares on the logarithms: coefficients, their intervals, and the rows that do not belong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.special import stdtrit

from nomograms.calibration.descent import balanced, best_descent, starts_for
from nomograms.calibration.survey import NO_VALUE, is_preferred, surveyed
from nomograms.cautions import caution
from nomograms.errors import InputError, listing
from nomograms.files.asides import caution_of_skipped
from nomograms.files.headings import headings_listed
from nomograms.files.readings import FieldReadings
from nomograms.formulas.choosing import Windows
from nomograms.formulas.digits import USUAL_DIGITS, digits_within
from nomograms.formulas.naming import is_a_flow
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.plan import Plan, plan
from nomograms.formulas.relation import Relation, Values
from nomograms.formulas.typed_equation import TypedEquation
from nomograms.formulas.units import Array, Unit
from nomograms.formulas.variable import Variable
from nomograms.records import record

CONFIDENCE = 0.95
FALSE_ALARMS = 0.01  # the chance that sound readings are said to have an outlier
FAR = 10  # median deviations, or nearly seven standard ones
NEGLIGIBLE = 0.005  # of a reading, or of the spread of them all if that is less: so small a miss is no outlier
SINGULAR = 1e-6  # the least singular value of the scaled slopes, below which coefficients cannot be told apart
ROWS_FOR_A_MEDIAN = 8
POOR_FIT = 20  # per cent rms
NARROWEST_INTERVAL = 1e-6  # of a value; exact readings would otherwise ask for endless figures
EXACT = 1e-6  # the greatest residual of a curve that passes through its readings
AS_PRINTED = 0.001  # the share by which the printed values may miss the fitted curve


@record
class Estimate:
    relation: Relation
    readings: FieldReadings
    response: str  # the variable whose residuals are made small
    known: Values  # the other columns, and what is held fixed
    found: dict[str, float]
    intervals: dict[str, tuple[float, float]]  # NaN if the fit is exact
    residuals: Array  # the logarithm of reading over formula
    outlying: np.ndarray
    windows: Windows

    def predicted(self, known: Values) -> Array:
        """The response, by the fitted values unless `known` has others."""
        steps = plan(self.relation, [*known, *self.found], [self.response])
        return steps.run(self.found | known, self.windows)[self.response]

    def digits(self, units: Mapping[str, Unit]) -> dict[str, int]:
        """The figures to print of each fitted value: to show its interval, and to give back the fitted curve."""
        digits = {}
        for name, value in self.found.items():
            number, (low, high) = units[name].from_si(value), map(units[name].from_si, self.intervals[name])
            width = max(high - low, NARROWEST_INTERVAL * abs(number))
            digits[name] = max(digits_within(number, width, 2), USUAL_DIGITS)
        exact = self.predicted(self.known)
        while min(digits.values()) < MOST_DIGITS:
            rounded = {
                name: units[name].to_si(float(f"{units[name].from_si(value):.{digits[name]}g}"))
                for name, value in self.found.items()
            }
            if np.allclose(self.predicted(self.known | rounded), exact, rtol=AS_PRINTED, atol=0):
                break
            digits = {name: min(count + 1, MOST_DIGITS) for name, count in digits.items()}
        return digits

    @property
    def is_exact(self) -> bool:
        """With only as many readings as coefficients, none is left over to tell the error."""
        return len(self.residuals) == len(self.found)

    @property
    def rms_percent(self) -> float:
        return 100 * float(np.sqrt(np.mean(self.residuals**2)))


def estimate(
    relation: Relation, readings: FieldReadings, held: Values, find: Sequence[str], windows: Windows
) -> Estimate:
    """A value in `held` for something that is to be found is a first guess."""
    _check_findable(relation, readings, find)
    known = {name: value for name, value in held.items() if name not in find} | readings.names | readings.columns
    response, steps = _model(relation, known, readings, find)
    readings = _without_zeros(readings, relation.by_name[response])
    if len(readings.rows) < len(find):
        raise InputError(f"there are too few rows to fit {listing(find)}; give at least {len(find)} that are whole")
    known |= readings.columns
    observed = known.pop(response)
    if steps.surplus:
        known, readings = _without_spare_values(known, readings, steps.sources(response) | {response})
    _refuse_first(observed < 0, readings, f"{response} is negative, and has no logarithm; take the row out")
    logged = np.array([relation.by_name[name].sign == "positive" for name in find])

    def values(unknowns: Array) -> dict[str, float]:
        return dict(zip(find, np.where(logged, np.exp(unknowns), unknowns).tolist(), strict=True))

    def residuals(unknowns: Array) -> Array:
        misses = np.log(observed / steps.run(known | values(unknowns), windows)[response])
        return np.where(np.isfinite(misses), misses, NO_VALUE)

    with np.errstate(all="ignore"):
        guesses = starts_for(relation, known | {response: observed}, find, relation.defaults | held)
        starts = [start for guess in guesses if np.isfinite(start := np.where(logged, np.log(guess), guess)).all()]
        starts += balanced(relation, known | {response: observed}, find, starts)
        from_afar = surveyed(steps, known | {response: observed}, response, find, windows)
        ends = [best_descent(residuals, each, logged) for each in (starts, from_afar) if each]
        if not ends:
            raise InputError(f"no {listing(find)} fits these readings; check the columns and their units")
        is_from_afar = len(ends) > 1 and is_preferred(ends[1], ends[0], has_a_guess=not held.keys().isdisjoint(find))
        unknowns, misses, slopes = ends[is_from_afar]
        if (misses == NO_VALUE).any():
            reason = steps.why_lost(steps.run(known | values(unknowns), windows)) or "check the row"
            _refuse_first(misses == NO_VALUE, readings, f"the formula has no value here; {reason}")
        halves, leverage = _spread(misses, slopes, find)
        if len(misses) == len(find):
            _check_exact(misses, find)
            misses = np.zeros(len(misses))
        found, lows, highs = values(unknowns), values(unknowns - halves), values(unknowns + halves)
        negligible = max(NEGLIGIBLE * min(np.ptp(np.log(observed)), 1), EXACT)
        outlying = _outlying(misses, leverage, len(find), negligible)
    intervals = {name: (lows[name], highs[name]) for name in find}
    fitted = Estimate(relation, readings, response, known, found, intervals, misses, outlying, windows)
    _caution_of(fitted, steps.run(known | found, windows))
    return fitted


def _check_findable(relation: Relation, readings: FieldReadings, find: Sequence[str]) -> None:
    for name in find:
        if name in readings.columns:
            raise InputError(f"{name} is a column; find a coefficient instead")
        if relation.by_name[name].choices:
            raise InputError(f"{name} is a name; find a coefficient instead")


def _without_zeros(readings: FieldReadings, response: Variable) -> FieldReadings:
    """A reading of nothing has no error in per cent."""
    is_zero = readings.columns[response.name] == 0
    skipped = [row for row, zero in zip(readings.rows, is_zero, strict=True) if zero]
    caution_of_skipped(skipped, "no flow" if is_a_flow(response) else f"{response.name} = 0")
    return readings.only(~is_zero)


def _check_exact(misses: Array, find: Sequence[str]) -> None:
    if np.abs(misses).max() > EXACT:
        raise InputError(f"no {listing(find)} will meet these readings exactly; check them, or add more")


def _refuse_first(faulty: np.ndarray, readings: FieldReadings, cause: str) -> None:
    if faulty.any():
        raise InputError(f"row {readings.rows[int(faulty.argmax())]}: {cause}")


def _caution_of(fit: Estimate, values: Values) -> None:
    relation, count = fit.relation, len(fit.residuals)
    if fit.is_exact:
        caution(
            "there are only as many readings as coefficients, so the fit is exact and there is no estimate of error; "
            "add readings to get one"
        )
    for name, value in fit.found.items():
        if not relation.by_name[name].possible(value):
            caution(f"the fitted {name} is not a possible value")
    if beyond := int(np.sum(~np.broadcast_to(relation.valid(values), count))):
        caution(f"{beyond} of the {count} readings are outside the range of the formula")
    if fit.rms_percent > POOR_FIT:
        caution(
            f"the formula fits these readings badly, by {figures(fit.rms_percent, 2)} % rms; "
            "check the columns, their units and the values that are held fixed, or give first guesses with --set"
        )


def _model(relation: Relation, known: Values, readings: FieldReadings, find: Sequence[str]) -> tuple[str, Plan]:
    """The column that the formula gives most directly from the rest, and how."""
    columns = list(readings.columns)
    plans = {name: plan(relation, {*known, *find} - {name}, [name]) for name in columns}
    solved = {name: steps for name, steps in plans.items() if name in steps.known}
    usable = [name for name, steps in solved.items() if not _clashes(steps, find) and steps.sources(name) >= set(find)]
    if usable:
        order = [equation.output for equation in relation.equations]
        alone = {name for each in relation.equations if isinstance(each, TypedEquation) for name in each.alone}

        def indirectness(name: str) -> tuple[int, int, bool]:
            searches = len(solved[name].toward([name]).searched)
            return searches, -order.index(name) if name in order else 1, name not in alone

        response = min(usable, key=indirectness)
        return response, solved[response].toward([response])
    if any(steps.surplus for steps in solved.values()):
        if relation.held_in and not any(set(find) <= {each.output, *each.inputs} for each in relation.equations):
            raise InputError(f"the columns test {listing(find)} in different equations; fit them one at a time")
        raise InputError(
            f"too many values: {listing([*known, *find])} fix one another; leave out a column or a setting"
        )
    whole = plan(relation, {*known, *find} - set(columns[-1:]))
    whole.check_not_tangled()
    lacking = [v.name for v in relation.variables if v.name not in (*whole.known, *columns) and not v.optional]
    if solved and not lacking:
        raise InputError(f"{listing(find)} has no bearing on these columns; find another coefficient")
    unused = f"; or name one of {headings_listed(readings.ignored)} with --column" if readings.ignored else ""
    raise InputError(
        f"too few values to fit {listing(find)}; add a column, or --set name=value, "
        f"for {listing(lacking or ['another variable'], 'or')}{unused}"
    )


def _clashes(steps: Plan, find: Sequence[str]) -> bool:
    """Whether too much is given. Of several typed equations, one that has no bearing on the fit may be left over."""
    if not steps.relation.held_in or len(steps.relation.equations) == 1:
        return bool(steps.surplus)
    names = {name for equation in steps.surplus for name in (equation.output, *equation.inputs)}
    return not (names | steps.sources(*names)).isdisjoint(find)


def _without_spare_values(known: Values, readings: FieldReadings, used: set[str]) -> tuple[Values, FieldReadings]:
    if spare := [name for name in known if name not in used]:
        caution(f"the fit does not use {listing(spare)}, on which its equations do not rest")
    columns = {name: values for name, values in readings.columns.items() if name in used}
    return {name: value for name, value in known.items() if name in used}, replace(readings, columns=columns)


def _spread(misses: Array, slopes: Array, find: Sequence[str]) -> tuple[Array, Array]:
    """Half the width of each interval by Student's t, and the leverage of each row, as in a linear regression."""
    norms = np.linalg.norm(slopes, axis=0)
    left, sizes, right = np.linalg.svd(slopes / np.maximum(norms, 1e-300), full_matrices=False)
    if sizes[-1] < SINGULAR:
        raise InputError(
            f"these readings cannot fix {listing(find)}; fit fewer coefficients, or add readings that differ more"
        )
    freedom = len(misses) - len(find)
    if not freedom:
        return np.full(len(find), np.nan), np.ones(len(misses))
    errors = np.sqrt(misses @ misses / freedom * ((right / sizes[:, None]) ** 2).sum(axis=0)) / norms
    return stdtrit(freedom, (1 + CONFIDENCE) / 2) * errors, (left**2).sum(axis=1)


def _outlying(misses: Array, leverage: Array, coefficients: int, negligible: float) -> np.ndarray:
    """By the studentised residual at Bonferroni's level, or by the median deviation, which others cannot mask."""
    count, freedom = len(misses), len(misses) - coefficients - 1
    if freedom < 1:
        return np.zeros(count, bool)
    without = np.maximum(misses @ misses - misses**2 / (1 - leverage), 0) / freedom
    student = np.abs(misses) / np.sqrt(without * (1 - leverage)) > stdtrit(freedom, 1 - FALSE_ALARMS / (2 * count))
    deviations = np.abs(misses - np.median(misses))
    return (student | ((deviations > FAR * np.median(deviations)) & (count >= ROWS_FOR_A_MEDIAN))) & (
        deviations > negligible
    )
