"""Noticing a typed formula that is for absolute temperatures, but has been given °C or °F.

Many are rightly counted from 0 °C, as an enthalpy or the resistance of a wire is. So only a few sure signs are heeded.
"""

from collections.abc import Iterator, Mapping

from nomograms.cautions import caution
from nomograms.formulas.arithmetic import factors
from nomograms.formulas.expression import Node
from nomograms.formulas.measuring import PRESSURE
from nomograms.formulas.numerals import figures
from nomograms.formulas.temperatures import is_in_degrees
from nomograms.formulas.units import Unit


def check_temperatures(equation: Node, units: Mapping[str, Unit], told: set[str]) -> None:
    """Warn of `P*V = n*R*T` or `1 - Tc/Th` in °C. It is still worked as it is typed.

    `told` gathers the variables that are warned of, so that a list of equations tells of each once.
    """
    for part in _absolute_parts(equation, units):
        own = units.get(part.text)
        if own and is_in_degrees(own):
            if part.text in told:
                return
            told.add(part.text)
            caution(
                f"the formula is worked as typed, with {part.text} counted from 0 {own.symbol}; if it is for absolute "
                f"temperatures, write ({part.text} + {figures(own.offset / own.factor, 5)}) and the like in it, "
                "or use the unit K or degR"
            )
            return


def _absolute_parts(equation: Node, units: Mapping[str, Unit]) -> Iterator[Node]:
    """Whatever divides, is under a root, radiates, or is multiplied by the constant of a gas."""
    powers = [node.parts for node in equation.walk() if node.kind == "^"]
    of_polynomials = [base for base, exponent in powers if exponent.text in ("2", "3")]
    yield from (base for base, exponent in powers if exponent.text == "4" and base not in of_polynomials)
    has_a_pressure = any(own.dimension == PRESSURE for own in units.values())
    for node in equation.walk():
        if node.operation == "sqrt":
            yield from (part for part, _ in factors(node.parts[0]))
        elif node.kind in ("*", "/"):
            parts = list(factors(node))
            is_of_a_gas = has_a_pressure and any(_is_a_gas_constant(units.get(part.text)) for part, _ in parts)
            yield from (part for part, power in parts if power < 0 or is_of_a_gas)


def _is_a_gas_constant(own: Unit | None) -> bool:
    """An energy for each degree, of a mole or of a mass."""
    return bool(own and (own.power_of("kelvin"), own.power_of("meter"), own.power_of("second")) == (-1, 2, -2))
