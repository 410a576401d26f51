"""Units that measure a quantity although their dimension is another: a head in psi, a frequency in rpm."""

import math
import re
from dataclasses import replace

from nomograms.cautions import caution
from nomograms.errors import InputError
from nomograms.formulas.unit_names import PROVISOS, WEIGHTS_ON_AN_AREA
from nomograms.formulas.units import GRAVITY, KNOWN, PLAIN, WATER_WEIGHT, Dimension, Unit, unit

LENGTH, PRESSURE, FORCE = (unit(name).dimension for name in ("m", "Pa", "N"))
FREQUENCY, ROTATION = unit("Hz").dimension, unit("rpm").dimension
SECONDS_IN_A_MINUTE = 60
_POUNDS = re.compile(r"(?:^|(?<=^(?:ft|in)[-*· ]))lb\b")  # alone, or as in lb/ft or ft*lb


def kindred(own: Unit, of_water: bool) -> list[Dimension]:
    """The dimensions of the units that may measure a quantity whose unit is `own`."""
    for pair in ((FREQUENCY, ROTATION), (LENGTH, PRESSURE) if of_water else ()):
        if own.dimension in pair:
            return list(pair)
    return [own.dimension]


def as_measure(typed: Unit, own: Unit, of_water: bool) -> Unit | None:
    """`typed` as a unit of the same dimension as `own`, if it can stand for one."""
    if typed.dimension == own.dimension:
        return typed
    if typed.name not in WEIGHTS_ON_AN_AREA and (of_force := in_pounds_force(typed, own.dimension)):
        return of_force
    if own.name in WEIGHTS_ON_AN_AREA and typed.dimension == PRESSURE:
        return replace(typed, factor=typed.factor / GRAVITY, dimension=own.dimension)
    if typed.name in WEIGHTS_ON_AN_AREA and PRESSURE in kindred(own, of_water):
        typed = replace(typed, factor=typed.factor * GRAVITY, dimension=PRESSURE)
        if own.dimension == PRESSURE:
            return typed
    if typed.dimension not in kindred(own, of_water):
        return None
    if typed.name.endswith("H2O"):  # a head of so many feet of water is so many feet
        return replace(typed, factor=unit(typed.name.removesuffix("H2O")).factor, dimension=LENGTH)
    if own.dimension in (FREQUENCY, ROTATION):
        _check_counts_cycles(own if own.dimension == FREQUENCY else typed, typed, own)
    ratios = {PRESSURE: WATER_WEIGHT, LENGTH: 1 / WATER_WEIGHT, ROTATION: math.tau, FREQUENCY: 1 / math.tau}
    return replace(typed, factor=typed.factor * ratios[own.dimension], dimension=own.dimension)


def check_subjects(typed: Unit, own: Unit) -> None:
    """Units of one dimension may still not measure one thing, as mg/L as N and mg/L as NO₃ do not."""
    said, wanted = typed.subjects - own.subjects, own.subjects - typed.subjects
    is_a_share_for_a_count = wanted and own.name in KNOWN and own.dimension == PLAIN.dimension and typed.name
    if (said and wanted) or is_a_share_for_a_count:
        raise InputError(f"{typed.symbol} and {own.symbol} do not measure the same thing; give it in {own.symbol}")
    for subject in sorted((said | wanted) & PROVISOS.keys()):
        caution(f"{typed.symbol} is converted to {own.symbol}, {PROVISOS[subject]}")


def in_pounds_force(written: Unit, wanted: Dimension) -> Unit | None:
    """lbf/ft for lb/ft, if that has the `wanted` dimension."""
    of_force = with_pounds_as_force(written)
    return of_force if of_force is not written and of_force.dimension == wanted else None


def with_pounds_as_force(written: Unit) -> Unit:
    """lbf/ft for lb/ft, and ft*lbf for ft*lb. Any other unit is given back."""
    is_in_pounds = _POUNDS.search(written.name) and not written.subjects  # those of a substance are a mass
    return unit(_POUNDS.sub("lbf", written.name)) if is_in_pounds else written


def is_in_hertz(frequency: Unit) -> bool:
    return frequency.name.endswith(("Hz", "hertz"))


def _check_counts_cycles(frequency: Unit, typed: Unit, own: Unit) -> None:
    """A cycle is one turn. Hz and 1/min count cycles, but 1/s is written for radians as well."""
    if not is_in_hertz(frequency) and not math.isclose(frequency.factor * SECONDS_IN_A_MINUTE, 1):
        raise InputError(
            f"{frequency.name} could count turns or radians, so {typed.name} cannot be turned into {own.name}; "
            "write Hz for the one, or rad/s for the other"
        )
