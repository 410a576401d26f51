"""Where a `max` or `min` in a typed formula ends a scale. A reader must be told what holds beyond that end."""

from collections.abc import Callable, Iterator

import numpy as np

from nomograms.formulas.arithmetic import evaluate, numbers_for
from nomograms.formulas.expression import Node
from nomograms.formulas.typed_equation import TypedEquation
from nomograms.kinds.alignment import wording
from nomograms.kinds.alignment.design import Nomogram
from nomograms.kinds.alignment.form import Role

BOUNDING: dict[str, Callable[[float, float], float]] = {"max": max, "min": min}
TRIALS = 2000
INWARDS = 1e-4  # as a share of a scale
AT_THE_END = 0.03  # the same; solutions only close in on a cap


def notes_on_caps(plate: Nomogram) -> Iterator[str]:
    """Sentences for the key."""
    form = plate.design.form
    for axis in plate.axes if any(node.operation in BOUNDING for node in _nodes(plate)) else ():
        name, noun = axis.name, axis.variable.noun
        for function, bound in _bounds(plate, name):
            pattern = wording.KEY_TO_A_FLOOR if function == "max" else wording.KEY_TO_A_CEILING
            yield pattern.format(noun=noun, value=plate.show(name, bound))
        if form.stations[form.station_of(name)].role is Role.SCALE:
            for value in _held_at(plate, name):
                yield wording.KEY_TO_A_CAP.format(noun=noun, value=plate.show(name, value))


def as_taken(plate: Nomogram, name: str, value: float) -> float:
    """The value that the key tells a reader to mark."""
    for function, bound in _bounds(plate, name):
        value = BOUNDING[function](value, bound)
    return value


def _nodes(plate: Nomogram) -> list[Node]:
    return [node for each in plate.relation.equations if isinstance(each, TypedEquation) for node in each.tree.walk()]


def _bounds(plate: Nomogram, name: str) -> Iterator[tuple[str, float]]:
    """Of a variable that the formula uses only as in max(b, 2): the function, and the bound."""
    nodes = _nodes(plate)
    if sum(node.kind == "name" and node.text == name for node in nodes) == 1:
        for call in (node for node in nodes if node.operation in BOUNDING):
            if (bound := _bound_on(plate, name, call)) is not None:
                yield call.text, bound


def _bound_on(plate: Nomogram, name: str, call: Node) -> float | None:
    """In SI, the 2 of max(b, 2), if that is within the range of b."""
    others = tuple(part for part in call.parts if not (part.kind == "name" and part.text == name))
    fixed, held = plate.problem.held(), plate.relation.held_in
    rest = Node("call", call.text, others)
    if len(others) == len(call.parts) or not set(rest.names) <= set(fixed) - set(plate.problem.drawn):
        return None
    bound = float(held[name].to_si(evaluate(rest, numbers_for(rest, fixed, held))))
    return bound if 0 < plate.axis(name).scale.share(bound) < 1 else None


def _held_at(plate: Nomogram, name: str) -> list[float]:
    """The SI values at the ends of its scale at which an answer stays, however the others change."""
    solver = plate.design.solver
    if solver.is_searched_for(name):
        return []
    trials = solver.trials(name, TRIALS)
    moved = {other: own + INWARDS * order * (0.4 - own) for order, (other, own) in enumerate(trials.items(), 1)}
    found = solver.solve(name, trials)
    shares = np.unique(found[found == solver.solve(name, moved)])
    ends = [each for each in shares if np.abs(each - np.array(solver.reach[name])).min() < AT_THE_END]
    return [float(solver.scales[name].value(each)) for each in ends]
