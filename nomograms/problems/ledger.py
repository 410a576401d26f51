"""Every value of a problem by its name: given, read, or worked out when it is first wanted."""

from nomograms.errors import InputError, at, unknown
from nomograms.formulas.expression import Node
from nomograms.formulas.units import System
from nomograms.problems.amounts import Amount, digits_among, given_amount, in_edition
from nomograms.problems.spec import ProblemSpec
from nomograms.problems.sums import expression, result


class Ledger:
    def __init__(self, spec: ProblemSpec, system: System | None, is_shipped: bool) -> None:
        """What is given is converted only if a `system` is asked for."""
        self.spec, self.names, self.is_shipped = spec, spec.names, is_shipped
        self.amounts: dict[str, Amount] = {}
        self.answers: set[str] = set()  # what is found, as against what is given or fixed
        self.trees: dict[str, Node] = {}
        self._open: list[str] = []  # the sums that are being worked
        given = {}
        for name, typed in spec.given.items():
            with at(f"given.{name}"):
                given[name] = given_amount(typed)
        for name, amount in given.items():
            with at(f"given.{name}"):
                known = amount._replace(digits=digits_among(amount, given.values()))
                self.amounts[name] = in_edition(known, system, spec.units.get(name))
        for name, text in spec.sums.items():
            with at(f"sums.{name}"):
                self.trees[name] = expression(text)
                self.check_known(self.trees[name].names)

    def check_known(self, names: list[str]) -> None:
        for name in names:
            if name not in self.names:
                raise unknown("value", name, self.names)

    def has(self, name: str) -> bool:
        return name in self.amounts

    def keep(self, name: str, amount: Amount, is_answer: bool | None = None) -> None:
        """Unless it is said otherwise, whatever is not given is an answer."""
        self.amounts[name] = amount
        if is_answer or (is_answer is None and name not in self.spec.given):
            self.answers.add(name)

    def __getitem__(self, name: str) -> Amount:
        if name in self.amounts:
            return self.amounts[name]
        if name not in self.trees:
            raise InputError(f"{name} has not been read yet; put the step that reads it first")
        if name in self._open:
            raise InputError(f"{name} is worked out from itself; break the circle")
        self._open.append(name)
        with at(f"sums.{name}"):
            needed = {each: self[each] for each in self.trees[name].names}
            self.keep(name, result(self.trees[name], needed, self.spec.units.get(name)))
        self._open.pop()
        return self.amounts[name]
