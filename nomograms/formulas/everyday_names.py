"""What people call everyday quantities. Letter case, spaces and punctuation in these words count for nothing."""

from typing import NamedTuple


class Quantity(NamedTuple):
    words: str  # with commas between; the first is the usual name
    symbols: str = ""  # with spaces between
    unit: str = ""  # any that measures it
    told_by_unit: bool = False  # in a typed formula, whatever is in such a unit is this quantity


_STAGE = (
    "stage, gage height, gauge height, gage ht, gauge ht, gh, ght, staff gage, staff gauge, staff reading, "
    "gage reading, gauge reading, level, water level, wl, river stage, river level, stage height"
)
_LOSS = "hf, hl, head loss, pressure drop, pressure loss, loss of head, friction loss, loss, friction"

QUANTITIES = (
    Quantity(
        "discharge, flow, flow rate, rate of flow, streamflow, disch, volume flow, volumetric flow, "
        "volumetric flow rate, measured flow, measured discharge, gauged flow, gaged flow, observed flow, "
        "observed discharge, water delivered",
        "Q q", "m3/s", told_by_unit=True,
    ),
    Quantity(
        "diameter, dia, diam, bore, pipe diameter, pipe dia, pipe size, inside diameter, internal diameter, "
        "inner diameter, inside dia, internal dia, nominal diameter, nominal size, Ø",
        "D d", "m",
    ),
    Quantity("length, len, pipe length, length of pipe", "L l", "m"),
    Quantity("length of crest, crest length, weir length, length of weir, length, len", "L", "m"),
    Quantity("height of crest, crest height, weir height"),
    Quantity("width, breadth", "b B W w", "m"),
    Quantity("width of bed, bed width, bottom width, base width, width, breadth", "b B", "m"),
    Quantity("throat, throat width, throat size"),
    Quantity(f"head, upstream head, measured head, Ha, {_STAGE}", "h H", "m"),
    Quantity(f"depth, water depth, flow depth, depth of flow, normal depth, {_STAGE}", "y d", "m"),
    Quantity("depth ratio, d/D, h/D, proportional depth, relative depth"),
    Quantity("headwater, headwater depth"),
    Quantity("entry head, entry loss, entrance loss", "", "m"),
    Quantity(f"friction head, head lost, dh, Δh, head, {_LOSS}", "h H", "m"),
    Quantity("total head, head pumped against, TDH, total dynamic head, pump head", "H", "m"),
    Quantity("fall, drop, net head"),
    Quantity("pressure, press, pres", "p P", "Pa"),
    Quantity("pressure lost, pressure loss, pressure drop, dp, Δp, FL, hf, friction loss, loss", "", "Pa"),
    Quantity("pitot pressure, pitot, pitot reading, pressure, press, pres"),
    Quantity("velocity, vel, mean velocity, flow velocity, average velocity, speed", "v V u", "m/s"),
    Quantity("slope, gradient, grade, bed slope, S0, So, hydraulic gradient", "S s i"),
    Quantity("side slope, batter"),
    Quantity("area, area of flow, flow area, cross section", "A a", "m2"),
    Quantity("hydraulic radius, Rh, hydraulic mean depth"),
    Quantity("temperature, temp, water temperature, water temp", "T", "K"),
    Quantity("time, duration", "t", "s"),
    Quantity("age, pipe age, years"),
    Quantity("power, horsepower", "P", "W", told_by_unit=True),
    Quantity("efficiency, eff, effy"),
    Quantity("speed of rotation, rotational speed, speed, rpm", "N n", "rpm", told_by_unit=True),
    Quantity("coefficient, coeff, coef, Cd, discharge coefficient, coefficient of discharge"),
    Quantity("Francis’s c, weir coefficient, coefficient, coeff, coef, Cw"),
    Quantity(
        "Hazen-Williams C, C factor, C value, HW C, C HW, Hazen C, Hazen-Williams, Hazen-Williams coefficient, "
        "roughness coefficient, coefficient, coeff, coef"
    ),
    Quantity("friction factor, Darcy friction factor, lambda, λ"),
    Quantity("kinematic viscosity, viscosity, visc"),
    Quantity("material, matl, pipe material"),
)  # fmt: skip

GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "η": "eta", "θ": "theta", "λ": "lambda",
    "μ": "mu", "ν": "nu", "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi", "ω": "omega",
}  # fmt: skip
