"""Friction in pipes that run full."""

from typing import Any

import numpy as np

from nomograms.formulas.relation import (
    Between,
    Notation,
    Provided,
    Relation,
    Term,
    at_most,
    coefficient,
    define,
)
from nomograms.formulas.temperatures import FREEZING
from nomograms.formulas.units import FOOT, Array
from nomograms.formulas.variable import Variable
from nomograms.hydraulics.coefficients import TABLES
from nomograms.hydraulics.materials import TRADE_NAMES
from nomograms.hydraulics.quantities import (
    BOVEY,
    CFS,
    COFFIN,
    DISCHARGE,
    FEET_AND_SECONDS,
    FOR_FEET,
    FULL_BORE,
    HEAD,
    IN_OWN_UNITS,
    LARGE_AREA,
    LENGTH,
    PIPE_DIAMETER,
    ROOT_FOOT,
    ROUND,
    TURBULENT,
    TURBULENT_ABOVE,
    VELOCITY,
    YEAR,
    G,
)

LAMINAR_BELOW = 2000  # Reynolds number
CREEPING = 0.01 * FOOT  # m/s; below this the fit of Smith's c is held constant, for it would fall to zero
BOILING = 373.15  # K
CENTISTOKES = 1e-6  # m²/s
COLEBROOK_STEPS = 3  # each doubles the figures that are right, and Haaland’s estimate has nearly two
NEW_PIPE_STEPS = 10

# The fit of Smith’s c: a constant, and a factor and a power each for the diameter (ft) and the velocity (ft/s).
SMITH_CONSTANT = -1.1719
SMITH_DIAMETER_FACTOR, SMITH_DIAMETER_POWER = 25.6963, 0.5304
SMITH_VELOCITY_FACTOR, SMITH_VELOCITY_POWER = 75.1212, 0.1052

FRICTION = HEAD.but(label="Friction head")
AGE = Variable("age", "Age", "", us="yr", si="yr", default="0 yr", sign="not negative", most=50 * YEAR, span=(5, 50))
SMITH_C = Variable("c", "Smith’s c", "c", span=(60, 160), plausible=(30, 200), on_paper=FOR_FEET)
EXCESS = Variable("excess", "Added friction", "e", sign="not negative", plausible=(None, 8))
MATERIAL = Variable(
    "material",
    "Material",
    choices=TABLES["materials"].names,
    trade_names=TRADE_NAMES,
    optional=True,
    of_the_material=True,
)
HAZEN_C = Variable("C", "Hazen-Williams C", "C", default=130, span=(80, 150), plausible=(30, 170), of_the_material=True)
REYNOLDS = Variable("reynolds", "Reynolds number", "Re", usual_root="greatest", span=(1e3, 1e8), plausible=(None, 1e9))
DARCY_F = Variable("f", "Friction factor", "f", span=(0.008, 0.1), plausible=(0.005, None))
OLD_F = Variable("f", "Darcy’s coefficient", "f", span=(0.004, 0.015), plausible=(0.0015, 0.04))
WATER_TEMPERATURE = Variable(
    "temperature", "Temperature", us="degF", si="degC", default="20 degC", least=FREEZING, most=BOILING, span=(35, 200)
)
A_PIPE = (PIPE_DIAMETER.but(measured="inside the pipe"), LENGTH, DISCHARGE, VELOCITY, FRICTION)


def smith_c(diameter: Array, velocity: Array) -> Array:
    """In feet and seconds. Coffin's plate of c is lost; this is fitted to Table 12 of Turneaure and Black."""
    by_diameter = SMITH_DIAMETER_FACTOR * (diameter / FOOT) ** SMITH_DIAMETER_POWER
    by_velocity = SMITH_VELOCITY_FACTOR * (np.maximum(velocity, CREEPING) / FOOT) ** SMITH_VELOCITY_POWER
    return SMITH_CONSTANT + by_diameter + by_velocity


def added_friction(age: Any, velocity: Array) -> Array:
    return TABLES["old-pipes"].along(age / YEAR) * np.sqrt(velocity / FOOT)


def chezy_head(diameter: Array, length: Array, velocity: Array, c: Array, excess: Any) -> Array:
    return length * (velocity / (c * ROOT_FOOT)) ** 2 / (diameter / 4) * (1 + excess)


def hazen_williams_head(diameter: Array, length: Array, velocity: Array, C: Array) -> Array:
    discharge = velocity * np.pi / 4 * diameter**2
    return 4.727 * length * (discharge / CFS / C) ** 1.852 / (diameter / FOOT) ** 4.871


def friction_factor(reynolds: Array, relative_roughness: Array) -> Array:
    """Darcy's f, from the Reynolds number and ε/D. NaN where the pipe is too rough for there to be one.

    Laminar flow has 64/Re. Otherwise f is the root of Colebrook's equation (1939), which in x = 1/√f is

        x + 2·log10(ε/(3.7·D) + 2.51·x/Re) = 0.

    It is found by Newton's method, from Haaland's explicit estimate (1983).
    """
    rough, viscous = relative_roughness / 3.7, 2.51 / reynolds
    x = -1.8 * np.log10(rough**1.11 + 6.9 / reynolds)  # Haaland
    for _ in range(COLEBROOK_STEPS):
        misfit = x + 2 * np.log10(rough + viscous * x)
        slope = 1 + 2 / np.log(10) * viscous / (rough + viscous * x)
        x = x - misfit / slope
    turbulent = np.where(x > 0, 1 / x**2, np.nan)
    return np.where(reynolds < LAMINAR_BELOW, 64 / reynolds, turbulent)


def roughness_of(material: str) -> float:
    millimetres = TABLES["materials"].row(material)[1]
    return millimetres / 1000


def clean_f(diameter: Array) -> Array:
    return 0.005 * (1 + 1 / (12 * diameter / FOOT))


def darcy_head(diameter: Array, length: Array, velocity: Array, f: Array) -> Array:
    return 4 * f * length / diameter * velocity**2 / (2 * G)


def _velocity_when_new(diameter: Array, velocity: Array, excess: Array) -> Array:
    """The velocity in a new pipe, under the head that drives `velocity` through the old one.

    Equal heads give v₀ = v·√(1 + e)·c₀/c, in which c₀ depends on v₀. Each answer is put back in turn;
    c goes as less than the ninth root of the velocity, so that each step gains a figure.
    """
    new = velocity
    for _ in range(NEW_PIPE_STEPS):
        new = velocity * np.sqrt(1 + excess) * smith_c(diameter, new) / smith_c(diameter, velocity)
    return new


SMITH_EQUATIONS = (FULL_BORE, coefficient("c", smith_c), coefficient("excess", added_friction))
SMITH_LIMITS = (Between("diameter", "0.75 in", "36 in"), Between("velocity", "0.4 ft/s", "14 ft/s"), TURBULENT)
SMITH_NOTE = (
    f"{IN_OWN_UNITS} `k` is zero for new pipe, and grows with age. "
    "Smith’s `c` is reconstructed. It meets Coffin’s heads within 3.1 % in pipes of {{6 in}} or more, "
    "and about 8 % in those of {{us: 3 in | si: 80 mm}} or less."
)
SMITH_K = Term(lambda age: TABLES["old-pipes"].along(age / YEAR) / ROOT_FOOT, "s^0.5/m^0.5")
NOT_CRITICAL = Provided(
    "Reynolds numbers below 2000 or above 4000, outside the critical zone",
    lambda reynolds: (reynolds <= LAMINAR_BELOW) | (reynolds >= TURBULENT_ABOVE),
)
HAZEN_WILLIAMS = {
    "h = 4.727*L*Q^1.852/(C^1.852*D^4.871)": FEET_AND_SECONDS,
    "h = 10.67*L*Q^1.852/(C^1.852*D^4.871)": Notation(systems=("si",), rounded=("10.67",)),
}
CLEAN_F = {
    "f = 0.005*(1 + 1/(12*D))": Notation(systems=("us",), where=lambda condition: condition == "clean"),
    "f = 0.005*(1 + 0.0254/D)": Notation(systems=("si",), where=lambda condition: condition == "clean"),
}
REYNOLDS_NOTE = "`Re` is velocity × bore ÷ kinematic viscosity. In laminar flow `f = 64/Re`."
COLEBROOK = "1/sqrt(f) = -2*log10(ε/(3.7*D) + 2.51/(Re*sqrt(f)))"

RELATIONS = (
    Relation(
        id="pipe",
        title="Friction in cast-iron pipe, by Hamilton Smith’s coefficients",
        variables=(
            *A_PIPE,
            AGE,
            SMITH_C,
            EXCESS,
        ),
        equations=(*SMITH_EQUATIONS, define("head", chezy_head)),
        formulas=("h = 4*L*v^2/(c^2*D)*(1 + k*sqrt(v))",),
        source=f"{COFFIN}, after Hamilton Smith",
        limits=SMITH_LIMITS,
        scope="coated cast iron",
        note=SMITH_NOTE,
        terms={"k": SMITH_K},
    ),
    Relation(
        id="pipe-old",
        title="Discharge of an old pipe, as a share of a new one’s",
        variables=(
            PIPE_DIAMETER.but(default="12 in", measured="inside the new pipe"),
            AGE.but(default=None),
            VELOCITY.named("new_velocity", "Velocity when new", "v_0"),
            VELOCITY,
            EXCESS,
            Variable("ratio", "Share of the new pipe’s discharge", span=(0.4, 1), plausible=(0.2, 1)),
        ),
        equations=(
            define("excess", added_friction),
            define("new_velocity", _velocity_when_new),
            define("ratio", lambda velocity, new_velocity: velocity / new_velocity),
        ),
        formulas=("e = k*sqrt(v)", "v/v_0 = c/(c_0*sqrt(1 + e))"),
        source=COFFIN,
        limits=SMITH_LIMITS,
        scope="coated cast iron in water that forms tubercles",
        note=f"{IN_OWN_UNITS} `k` grows with age. `c` is Smith’s coefficient, and `c_0` is its value at `v_0`.",
        terms={
            "k": SMITH_K,
            "c": Term(lambda diameter, velocity: smith_c(diameter, velocity) * ROOT_FOOT, "m^0.5/s"),
            "c_0": Term(lambda diameter, new_velocity: smith_c(diameter, new_velocity) * ROOT_FOOT, "m^0.5/s"),
        },
    ),
    Relation(
        id="pipe-hazen-williams",
        title="Friction in a pipe, by Hazen and Williams",
        variables=(
            *A_PIPE,
            HAZEN_C,
            MATERIAL,
        ),
        equations=(
            FULL_BORE,
            coefficient("C", lambda material: TABLES["materials"].row(material)[0]),
            define("head", hazen_williams_head),
        ),
        formulas=tuple(HAZEN_WILLIAMS),
        source="Rossman (2000), the EPANET manual",
        limits=(Between("diameter", "50 mm", "72 in"), Between("velocity", high="10 ft/s"), TURBULENT),
        scope="cold water",
        note="Work with `D`, `L` and `h` in {{us: feet, and `Q` in ft³/s | si: metres, and `Q` in m³/s}}.",
        notations=HAZEN_WILLIAMS,
    ),
    Relation(
        id="pipe-colebrook",
        title="Friction in a pipe, by Darcy-Weisbach and Colebrook",
        variables=(
            *A_PIPE,
            Variable(
                "roughness",
                "Roughness",
                "ε",
                aliases=("absolute roughness", "eps", "ks", "k", "e"),
                us="in",
                si="mm",
                sign="not negative",
                optional=True,
                span=(0.0001, 0.1),
                plausible=(None, "1 ft"),
            ),
            MATERIAL.but(choices=tuple(name for name in MATERIAL.choices if name != "vitrified-clay")),
            WATER_TEMPERATURE,
            Variable("viscosity", "Kinematic viscosity", "ν", us="cSt", si="cSt", plausible=("0.1 cSt", "10000 cSt")),
            REYNOLDS,
            DARCY_F,
        ),
        equations=(
            FULL_BORE,
            coefficient("roughness", roughness_of),
            coefficient(
                "viscosity", lambda temperature: TABLES["viscosity"].along(temperature - FREEZING) * CENTISTOKES
            ),
            define("reynolds", lambda velocity, diameter, viscosity: velocity * diameter / viscosity),
            coefficient("f", lambda reynolds, roughness, diameter: friction_factor(reynolds, roughness / diameter)),
            define("head", lambda f, length, diameter, velocity: f * length / diameter * velocity**2 / (2 * G)),
        ),
        formulas=("h = f*L/D*(v^2/(2*g))", COLEBROOK),
        source="Colebrook (1939); Moody (1944)",
        limits=(
            NOT_CRITICAL,
            Provided(
                "a friction factor up to 0.1 unless laminar",
                lambda f, reynolds: at_most(f, 0.1) | (reynolds < TURBULENT_ABOVE),
            ),
            Provided("roughness up to 5 % of the bore", lambda roughness, diameter: roughness <= diameter / 20),
        ),
        scope="a full pipe in steady flow",
        note=REYNOLDS_NOTE,
        caution="The head is in the liquid itself. It is turned into a pressure by the weight of cold water.",
        notations={COLEBROOK: Notation(where=lambda reynolds: reynolds >= TURBULENT_ABOVE)},
    ),
    Relation(
        id="moody",
        title="Friction factor: the Moody chart",
        variables=(
            REYNOLDS.but(measured="with the mean velocity"),
            Variable("relative_roughness", "Relative roughness", "ε/D", sign="not negative", most=1, span=(1e-6, 0.05)),
            DARCY_F,
        ),
        equations=(define("f", friction_factor),),
        formulas=(COLEBROOK,),
        source="Moody (1944)",
        limits=(NOT_CRITICAL, Between("relative_roughness", high=0.05)),
        scope="a full pipe in steady flow",
        note=REYNOLDS_NOTE,
        terms={"ε": Term(lambda relative_roughness: relative_roughness, "m"), "D": Term(lambda: 1.0, "m")},
        notations={COLEBROOK: Notation(where=lambda reynolds: reynolds >= TURBULENT_ABOVE)},
    ),
    Relation(
        id="pipe-darcy",
        title="Friction in iron pipe, by Darcy’s coefficient",
        variables=(
            *A_PIPE,
            LARGE_AREA,
            OLD_F,
            Variable("condition", "Condition", default="clean", choices=("clean", "incrusted")),
        ),
        equations=(
            ROUND,
            FULL_BORE,
            coefficient("f", lambda diameter, condition: clean_f(diameter) * (2 if condition == "incrusted" else 1)),
            define("head", darcy_head),
        ),
        formulas=("h = 4*f*L/D*(v^2/(2*g))", *CLEAN_F),
        source=f"{BOVEY}, chapters II and III",
        limits=(Between("velocity", low="0.33 ft/s"), Between("diameter", "0.5 in", "48 in"), TURBULENT),
        scope="iron pipe running full",
        note="`D` is in {{us: feet | si: metres}}; `f` is doubled in incrusted pipe. "
        "This `f` is a quarter of today’s Darcy friction factor.",
        notations=CLEAN_F,
    ),
)
