"""One equation of a typed formula, which knows its own shape as well as its value."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np

from nomograms.formulas.arithmetic import evaluate, numbers_for
from nomograms.formulas.cancellation import can_cancel, evaluate_with_care
from nomograms.formulas.expression import Node
from nomograms.formulas.lookups import Lookup
from nomograms.formulas.rearranging import Way, solved_for, way_to
from nomograms.formulas.relation import Equation, Relation, Values
from nomograms.formulas.units import PLAIN, Unit
from nomograms.records import record


@record(eq=False, kw_only=True)
class TypedEquation(Equation):
    tree: Node  # both sides, with every conversion of an angle written out
    held: Mapping[str, Unit]

    @cached_property
    def names(self) -> list[str]:
        return self.tree.names

    @cached_property
    def lookups(self) -> list[Lookup]:
        return [Lookup(node.text, node.table, node.parts[0], self.held) for node in self.tree.walk() if node.table]

    def slipping(self, slip: Any) -> Equation:
        """With its sums out by a share, which shows how much of its value rounding has left."""
        return Equation(self.output, self.inputs, partial(self.function, slip=slip))

    @property
    def alone(self) -> list[str]:
        """The variables that have a side to themselves, as P has in log10(P) = A − B/T."""
        return [side.names[0] for side in self.tree.parts if len(side.names) == 1]

    def balance(self, values: Values) -> Any:
        """Its left side less its right."""
        return evaluate(self.tree, numbers_for(self.tree, values, self.held))

    def is_zero_over_zero(self, values: Values) -> bool:
        """Whether any quotient of known values is."""
        known = numbers_for(self.tree, values, self.held)
        quotients = (each for each in self.tree.walk() if each.kind == "/" and set(each.names) <= set(known))
        with np.errstate(all="ignore"):
            return any(all(np.all(evaluate(part, known) == 0) for part in each.parts) for each in quotients)

    def takes_a_limit(self, values: Values) -> bool:
        """Whether, in some case in which every variable has a value, it has none as it is written."""
        if not set(self.names) <= set(values):
            return False
        with np.errstate(all="ignore"):
            return bool(np.any(np.isnan(self.balance(values)) & np.isfinite(sum(values[name] for name in self.names))))

    def way_to(self, name: str) -> Way:
        return Way.AS_WRITTEN if name == self.output else way_to(name, self.tree)

    def giving(self, name: str) -> Equation:
        """The same equation with `name` as its output. Its way must not be SEARCHED."""
        if name == self.output:
            return self
        inputs = tuple(other for other in self.names if other != name)
        function = _function(solved_for(name, self.tree), inputs, self.held, self.held[name])
        return Equation(name, inputs, function, stands_for=(self,))


def typed_equation(tree: Node, held: Mapping[str, Unit], balance: str) -> TypedEquation:
    """For the variable that stands alone on one side, or else for the `balance` of the two sides."""
    output, body = balance, tree
    for side, other in (tree.parts[::-1], tree.parts):
        if side.kind == "name" and side.names and side.text not in other.names:
            output, body = side.text, other
    inputs = tuple(body.names)
    function = _function(body, inputs, held, held.get(output, PLAIN))
    return TypedEquation(output, inputs, function, tree=tree, held=held)


def _function(body: Node, inputs: tuple[str, ...], held: Mapping[str, Unit], of_result: Unit) -> Callable[..., Any]:
    """From SI values to an SI value."""
    worked = evaluate_with_care if can_cancel(body) else evaluate

    def function(*values: Any, slip: Any = None) -> Any:
        numbers = {name: held[name].from_si(value) for name, value in zip(inputs, values, strict=True)}
        return of_result.to_si(worked(body, numbers, slip))

    return function


def lookups_in(*equations: Equation) -> list[Lookup]:
    written = [each for equation in equations for each in equation.as_written]
    return [lookup for each in written if isinstance(each, TypedEquation) for lookup in each.lookups]


def tabulated(relation: Relation, name: str) -> tuple[float, float] | None:
    """The SI ends of the first table that is called with that variable alone."""
    for lookup in lookups_in(*relation.equations):
        if lookup.argument.kind == "name" and lookup.argument.text == name:
            low, high = map(lookup.held[name].to_si, lookup.table.ends)
            return low, high
    return None
