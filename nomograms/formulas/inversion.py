"""Running equations forwards, and measuring how far a trial value of an unknown misses."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from nomograms.errors import InputError
from nomograms.formulas.lookups import FIRST, LAST, Lookup
from nomograms.formulas.power_law import NotAPowerError, Power
from nomograms.formulas.relation import Equation, Relation, Values
from nomograms.formulas.roots import Roots, Rows, find_roots
from nomograms.formulas.typed_equation import TypedEquation
from nomograms.formulas.units import Array
from nomograms.records import record

LOGARITHMIC_FROM = 1e-6  # of the ratio of a result to its target
AT_THE_TARGET = np.log(1 / LOGARITHMIC_FROM + 1)
NEAR = 1e-3  # its target, as a share
FLATTEST = 0.01  # exponent of a power law; under it, rounding may leave the root in doubt
MET = 1e-9  # the miss at the root of a power law
MOST_NESTED_CASES = 200  # each takes some hundreds of inner searches
STEP_INWARD, MET_AT_AN_END = 0.01, 1e-3  # as shares: of a table, and of the miss that far from its end


class Nested(Equation):
    """A whole search, as one link in the chain of another."""


@record
class Inversion:
    """Find `output` so that the last equation of the chain gives the value that is known or found for it."""

    output: str
    chain: tuple[Equation, ...]
    through: Lookup | None = None  # a call of a table, within whose ends every answer must lie


def forwards(relation: Relation, equation: Equation, values: Values) -> Any:
    """NaN where the result is not one that its variable can have."""
    result = equation.function(*[values[name] for name in equation.inputs])
    variable = relation.by_name[equation.output]
    if isinstance(result, float):
        return np.array(result if math.isfinite(result) and variable.possible(float(result)) else math.nan)
    return np.where(variable.possible(result) & np.isfinite(result), result, np.nan)


class Cases:
    """One inversion, for each element of the arrays among `values`."""

    def __init__(self, relation: Relation, inversion: Inversion, values: Values) -> None:
        self.unknown = relation.by_name[inversion.output]
        self._relation, self._chain, self.through = relation, inversion.chain, inversion.through
        *middle, last = inversion.chain
        self._has_fixed_target = last.output not in (inversion.output, *(equation.output for equation in middle))
        self._has_zero_target = self._has_fixed_target and bool(np.equal(values[last.output], 0).any())
        self.is_typed = bool(relation.held_in)
        arrays = {name: value for name, value in values.items() if getattr(value, "ndim", 0)}
        self.shape = np.broadcast_shapes(*(value.shape for value in arrays.values()))
        self.count = math.prod(self.shape)
        if self.count > MOST_NESTED_CASES and (inner := [each.output for each in middle if isinstance(each, Nested)]):
            raise InputError(
                f"{inner[0]} must be searched for inside the search for {inversion.output}, which is too slow for a "
                f"chart or for over {MOST_NESTED_CASES} cases; choose other unknowns, or combine two equations by hand"
            )
        self._columns = {
            name: (value if value.shape == self.shape else np.broadcast_to(value, self.shape)).ravel()
            for name, value in arrays.items()
        }
        self._values = dict(values)
        used = [name for equation in self._chain for name in (*equation.inputs, equation.output)]
        self._numeric = [name for name in dict.fromkeys(used) if not isinstance(values.get(name, ""), str)]

    def values_at(self, rows: Rows) -> Values:
        return self._values | {name: column[rows] for name, column in self._columns.items()}

    def miss(self, rows: Rows, trial: Array) -> Array:
        misses = self._miss(self.values_at(rows) | {self.unknown.name: trial})
        shape = np.broadcast(rows, trial).shape
        return misses if misses.shape == shape else np.broadcast_to(misses, shape)

    def misses_if_nudged(self, rows: Rows, trial: Array, share: float) -> Array:
        values, names = self.values_at(rows) | {self.unknown.name: trial}, [*self._numeric, self.unknown.name]
        nudges = 1 + np.eye(len(names))[:, :, None, None] * np.array([[share], [-share]])
        misses = self._miss(values | {name: values[name] * own for name, own in zip(names, nudges, strict=True)})
        return np.broadcast_to(misses, (len(names), 2, len(rows)))

    def misses_if_slipping(self, rows: Rows, trial: Array, share: float) -> Array:
        slips = np.array([[share], [-share]])
        chain = [each.slipping(slips) if isinstance(each, TypedEquation) else each for each in self._chain]
        return np.broadcast_to(self._miss(self.values_at(rows) | {self.unknown.name: trial}, chain), (2, len(rows)))

    def roots_of_a_power_law(self) -> Roots | None:
        """The positive root of each case that has one. None if the unknown must be searched for after all."""
        (*middle, last), values = self._chain, self._values | self._columns | {self.unknown.name: Power()}
        if not self._has_fixed_target or self._has_zero_target or any(isinstance(each, Nested) for each in middle):
            return None
        try:
            for equation in self._chain:
                values[equation.output] = equation.function(*(values[name] for name in equation.inputs))
        except NotAPowerError:
            return None
        law, target = values[last.output], self._columns.get(last.output, self._values[last.output])
        if not isinstance(law, Power) or abs(law.exponent) < FLATTEST:
            return None
        ratios = np.divide(target, law.factor, out=np.empty(self.count))
        (rows,) = (ratios > 0).nonzero()
        roots = ratios[rows] ** (1 / law.exponent)
        met = np.abs(self.miss(rows, roots)) < MET  # it is not, where a value on the way is impossible
        return Roots(rows[met], roots[met])

    def _miss(self, values: Values, chain: Sequence[Equation] = ()) -> Array:
        """A logarithm, in which power laws are straight. It goes on through zero, so that a dip below is still seen."""
        *middle, last = chain or self._chain
        for equation in middle:
            values[equation.output] = forwards(self._relation, equation, values)
        result, target = last.function(*[values[name] for name in last.inputs]), values[last.output]
        if not self._has_fixed_target or (self._has_zero_target and np.all(target == 0)):
            miss = result - target
        else:
            ratio = result / (target * LOGARITHMIC_FROM)
            miss = np.copysign(np.log(np.abs(ratio) + 1), ratio) - AT_THE_TARGET
            if self.is_typed:  # the same, but with its last figures
                excess = (result - target) / (target * (1 + LOGARITHMIC_FROM))
                miss = np.where(np.abs(excess) < NEAR, np.log1p(excess), miss)
            miss = np.where(target == 0, result, miss) if self._has_zero_target else miss
        return np.where(np.isfinite(miss), miss, np.nan)


class InTable:
    """The same cases, with the place in a table as their unknown."""

    is_typed = True

    def __init__(self, cases: Cases, lookup: Lookup) -> None:
        self._cases, self._lookup, self.count = cases, lookup, cases.count

    def _unknown(self, rows: Rows, places: Array) -> Array:
        return self._lookup.reaching(places, self._cases.unknown.name, self._cases.values_at(rows))

    def miss(self, rows: Rows, trial: Array) -> Array:
        return self._cases.miss(rows, self._unknown(rows, trial))

    def misses_if_nudged(self, rows: Rows, trial: Array, share: float) -> Array:
        return self._cases.misses_if_nudged(rows, self._unknown(rows, trial), share)

    def misses_if_slipping(self, rows: Rows, trial: Array, share: float) -> Array:
        return self._cases.misses_if_slipping(rows, self._unknown(rows, trial), share)

    def roots(self) -> Roots:
        """As `find_roots` would give them for the cases' own unknown."""
        rows, places = find_roots(self, self._lookup.trials)
        # Where a table ends in zero, the logarithm in a miss is so steep that any case seems met within its rounding.
        inward = np.select([places == FIRST, places == LAST], [STEP_INWARD, -STEP_INWARD], np.nan)
        here, within = np.abs(self.miss(rows, np.array([places, places + inward])))
        met = ~(here > MET_AT_AN_END * within)
        rows, places = rows[met], places[met]
        values = self._unknown(rows, places)
        order = np.lexsort((values, rows))
        return Roots(rows[order], values[order])
