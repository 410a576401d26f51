"""Telling a temperature from a difference of temperatures: 10 °C is 50 °F as the one, and 18 °F as the other."""

import re
from typing import Literal

from nomograms.cautions import caution
from nomograms.errors import InputError
from nomograms.formulas.units import KELVIN, Unit, unit

# A built-in variable is known to be a level. One of a typed formula is "unsure" unless something shows a difference.
Meaning = Literal["level", "difference", "unsure"]

FREEZING = unit("degC").to_si(0.0)
_SYMBOL_OF_A_DIFFERENCE = re.compile(r"[Δ∆δ]|[dD]_?[TtθΘϑ]|TD$|LMTD$")
_WORD_FOR_A_DIFFERENCE = re.compile(r"(?i)delta|(?<![a-z])(rise|drop|diff|difference|change|increase|decrease)\b")


def spelt_out(text: str) -> str:
    """Where a temperature is expected, a lone C or F is one."""
    letter = re.sub(r"(?i)deg(rees?)?|[°º\s]", "", text).upper()
    return f"deg{letter}" if letter in ("C", "F") else text


def is_in_degrees(own: Unit) -> bool:
    """Whether it is °C or °F, which do not start from absolute zero."""
    return bool(own.offset) and own.dimension == KELVIN.dimension


def is_difference(typed: Unit) -> bool:
    return typed.name.startswith(("delta_", "Δ"))


def meaning_of(name: str, label: str, held: Unit) -> Meaning:
    """Of a typed formula's variable."""
    named = _SYMBOL_OF_A_DIFFERENCE.match(name) or _WORD_FOR_A_DIFFERENCE.search(f"{name} {label}")
    return "difference" if is_difference(held) or (named and held.dimension == KELVIN.dimension) else "unsure"


def as_difference(name: str, typed: Unit) -> Unit:
    if not typed.offset:
        return typed
    caution(
        f"{name} is taken as a difference of temperatures, in which 10 °C is 10 K or 18 °F; "
        "write delta_degC or delta_degF to say so"
    )
    return of_differences(typed)


def of_differences(typed: Unit) -> Unit:
    """Δ°C for °C. A unit that starts from zero serves as it is."""
    return unit(f"delta_{typed.name}") if typed.offset else typed


def as_temperature(name: str, typed: Unit, meaning: Meaning, usual: tuple[Unit, Unit]) -> Unit:
    """`typed` as a unit of the variable `name`, which is kept in its `usual` units without any doubt."""
    if meaning == "difference":
        return as_difference(name, typed)
    own = usual[-1]
    if is_difference(typed) and own.offset:
        way_out = f"give it in {own.name}"
        if meaning == "unsure":
            way_out += f", or make its unit delta_{own.name} in the formula if it is a difference"
        raise InputError(f"{typed.name} is a difference of temperatures, and {name} is a temperature; {way_out}")
    if meaning == "unsure" and typed not in usual and (typed.offset or own.offset):
        caution(
            f"{name} is taken as a temperature, in which 10 °C is 283.15 K or 50 °F; "
            "if it is a difference, write delta_degC or delta_degF"
        )
    return typed
