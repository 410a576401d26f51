"""A relation made from a formula that a user typed."""

import math
from collections.abc import Mapping, Sequence
from contextlib import nullcontext

import numpy as np

from nomograms.cautions import caution, cautions_at
from nomograms.errors import InputError, at, listing, unknown
from nomograms.formulas import pressures, wording
from nomograms.formulas.absolute import check_temperatures
from nomograms.formulas.angles import (
    assumes_radians,
    check_passed_on,
    in_radians_unsaid,
    repeats_every_turn,
    with_conversions,
)
from nomograms.formulas.arithmetic import evaluate, factors
from nomograms.formulas.brackets import check_brackets
from nomograms.formulas.expression import Node, parse
from nomograms.formulas.gases import is_of_a_gas
from nomograms.formulas.homogeneity import check_units_agree, is_homogeneous
from nomograms.formulas.measuring import PRESSURE
from nomograms.formulas.percentages import check_per_cents, is_in_per_cent
from nomograms.formulas.relation import Between, Equation, Relation
from nomograms.formulas.temperatures import as_difference, meaning_of
from nomograms.formulas.typed_equation import typed_equation
from nomograms.formulas.typed_tables import Tables, check_names, check_uses, note_on, with_tables
from nomograms.formulas.units import PLAIN, RADIAN, Unit, counterpart, unit
from nomograms.formulas.variable import Variable

BALANCE = "(left − right of {key})"  # the output of an equation that has no lone variable on either side
MOST_VARIABLES = 30
OF_A_TITRATION = ("mL", "mg/L", "meq", "meq/L", "mol/L", "g/eq")  # units beside which N is seldom a force


def typed_relation(
    texts: Sequence[str],
    units: Mapping[str, str],
    names: Mapping[str, str],
    valid: Mapping[str, Sequence[str | float]],
    tables: Tables,
    title: str,
    source: str,
) -> Relation:
    """The relation for one or more equations, which hold when each variable is in its unit in `units`."""
    check_names(tables)
    trees = _parsed(texts, tables)
    used = list(dict.fromkeys(name for tree in trees.values() for name in tree.names))
    _check_together(trees, used)
    for key, table in (("units", units), ("names", names), ("valid", valid)):
        for name in table:
            if name not in used:
                with at(key):
                    raise unknown("variable", name, used)
    held = {name: _held_unit(name, names.get(name, name), units.get(name, "")) for name in used}
    sides = list(trees.values())
    check_uses(tables, sides, held)
    variables = [_variable(name, names.get(name, name), held, sides, title) for name in used]
    limits = [_limit(each, held[each.name], valid[each.name]) for each in variables if each.name in valid]
    equations = _equations(trees, held)
    balances = [each.output for each in equations if each.output not in held]
    return Relation(
        id="formula",
        title=title,
        variables=(*variables, *(Variable(name, name, sign="any") for name in balances)),
        equations=equations,
        formulas=tuple(texts),
        source=source,
        limits=tuple(limits),
        note=_note(sides, held, tables),
        constants=dict.fromkeys(balances, 0.0),
        held_in=held,
    )


def _parsed(texts: Sequence[str], tables: Tables) -> dict[str, Node]:
    """By their keys in the file."""
    trees = {}
    for number, text in enumerate(texts, 1):
        key = f"equation[{number}]" if len(texts) > 1 else "equation"
        with at(key):
            if text.replace("==", "=").count("=") > 1:
                raise InputError('there is more than one = sign; list the equations, as in ["A = b*h", "Q = A*v"]')
            trees[key] = tree = with_tables(parse(text), tables)
            if tree.kind != "=":
                raise InputError("there is no = sign; write both sides, as in Q = k * h^1.5")
            _check_constants(tree)
    return trees


def _check_together(trees: Mapping[str, Node], used: Sequence[str]) -> None:
    if not 2 <= len(used) <= MOST_VARIABLES:
        raise InputError(f"equation: a formula needs from 2 to {MOST_VARIABLES} variables; this has {len(used)}")
    if len(trees) > len(used):
        raise InputError(f"equation: there are {len(trees)} equations in {len(used)} variables; take some out")
    first_with: dict[frozenset[Node], str] = {}
    for key, tree in trees.items():
        if (first := first_with.setdefault(frozenset(tree.parts), key)) != key:
            raise InputError(f"{key}: is the same as {first}; take it out")
    joined = set(max(trees.values(), key=lambda tree: len(tree.names)).names)
    for _ in trees:
        joined.update(*(tree.names for tree in trees.values() if joined.intersection(tree.names)))
    for key, tree in trees.items():
        if joined.isdisjoint(tree.names):
            raise InputError(
                f"{key}: shares no variable with {listing(name for name in used if name in joined)}; "
                "check the spelling and letter case of its names, or take it out"
            )


def _equations(trees: Mapping[str, Node], held: Mapping[str, Unit]) -> tuple[Equation, ...]:
    """Each is read by the same rules for units and angles as if it stood alone."""
    equations, told = [], set[str]()
    for key, tree in trees.items():
        own = {name: held[name] for name in tree.names}
        with at(key), cautions_at(key) if len(trees) > 1 else nullcontext():
            check_units_agree(tree, own)
            if not is_homogeneous(tree, own):  # as pi*h*r^2/3 is
                check_brackets(tree)
            check_per_cents(tree, own)
            check_temperatures(tree, own, told)
            equations.append(typed_equation(with_conversions(tree, own), own, BALANCE.format(key=key)))
    if len(trees) > 1:
        with at("equation"):
            check_passed_on(list(trees.values()), held)
    return tuple(equations)


def _check_constants(node: Node) -> None:
    if node.names:
        for part in node.parts:
            _check_constants(part)
        return
    with np.errstate(all="ignore"):
        for call in node.walk():
            if call.table and not call.table.holds(evaluate(call.parts[0], {})):
                raise InputError(f"the table {call.text} is called beyond its ends; extend it, or change the number")
        if not np.isfinite(evaluate(node, {})):
            raise InputError("a part made of numbers alone is too large, or has no value; check its powers and roots")


def _held_unit(name: str, label: str, typed: str) -> Unit:
    with at(f"units.{name}"):
        held = unit(typed)
        return as_difference(name, held) if meaning_of(name, label, held) == "difference" else held


def _variable(name: str, label: str, units: Mapping[str, Unit], trees: Sequence[Node], title: str) -> Variable:
    held, sides = units[name], [side for tree in trees for side in tree.parts]
    us, si = counterpart(held, "us", in_print=False), counterpart(held, "si", in_print=False)
    if held.offset and any(part.text == name for side in sides for part, _ in factors(side) if side.parts):
        us = si = held  # a °C that multiplies a whole side is likely a difference, so it is not converted unasked
    if held.name == "lb" and any(other.dimension == PRESSURE for other in units.values()):
        caution(f"{name} is in lb, which is a mass, and is converted to kg; if it is a force, write lbf")
    is_chemical = "normality" in label.lower() or any(other.stem in OF_A_TITRATION for other in units.values())
    if held.name == "N" and is_chemical:
        caution(f"{name} is in N, which is the newton, and is converted to lbf; if it is a normality, write eq/L")
    is_angle = not held.name or held.dimension == RADIAN.dimension
    variable = Variable(
        name=name,
        label=label,
        symbol=name,
        us=us.name,
        si=si.name,
        sign="any",
        span=(1, 100),
        of_water=name[0] in "hH" or "head" in label.lower(),
        of_a_gas=held.system == "si" and is_of_a_gas(f"{name} {label}", title, units.values()),
        gradient=held.dimension == PLAIN.dimension,
        periodic=len(trees) > 1 and is_angle and all(repeats_every_turn(name, tree) for tree in trees),
        temperature=meaning_of(name, label, held),
        pressure=pressures.meaning_of(name, label, held),
        in_per_cent=not held.name and is_in_per_cent(name, label, trees, units),
    )
    if any(name in in_radians_unsaid(tree, units) for tree in trees):
        return variable.but(plausible=(-math.tau, math.tau), likely_slip="it is in radians, unless its unit is deg")
    return variable


def _limit(variable: Variable, held: Unit, typed: Sequence[str | float]) -> Between:
    with at(f"valid.{variable.name}"):
        low, high = sorted(float(held.from_si(variable.measure(end, held)[0])) for end in typed)
    return Between(variable.name, f"{low!r} {held.name}", f"{high!r} {held.name}")


def _note(trees: Sequence[Node], held: Mapping[str, Unit], tables: Tables) -> str:
    sentences = []
    symbols = {name: wording.DEGREES if own.name == "deg" else own.symbol for name, own in held.items() if own.name}
    if symbols:
        units = ", ".join(wording.IN_UNIT.format(name=name, unit=symbol) for name, symbol in symbols.items())
        sentences.append(wording.UNITS.format(units=units))
    sentences += [note_on(name, table) for name, table in tables.items()]
    if any(assumes_radians(tree, held) for tree in trees):
        sentences.append(wording.RADIANS_ASSUMED)
    return " ".join(sentences)
