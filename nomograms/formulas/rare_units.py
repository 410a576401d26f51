"""Telling when pint has found a unit that nobody meant, as it finds the picopint in ppt and the milliday in md.

It puts any prefix on any unit, and knows those of physics, printing and spinning. Names here are pint's own.
"""

LONGEST_ABBREVIATION = 5  # letters; one who spells a unit out means it
PREFIXES = ("femto", "pico", "nano", "micro", "milli", "centi", "deci", "deca", "hecto", "kilo", "mega", "giga", "tera")
SLIPS_OF_THE_SHIFT_KEY = ("megafarad", "megahenry")

# Those that take any of the prefixes.
METRIC = (
    "meter", "gram", "second", "ampere", "kelvin", "mole", "candela", "radian", "liter", "hertz", "newton", "pascal",
    "bar", "torr", "joule", "watt", "watt_hour", "calorie", "electron_volt", "volt", "volt_ampere", "ohm", "siemens",
    "farad", "henry", "coulomb", "ampere_hour", "weber", "tesla", "gauss", "poise", "stokes", "molar", "lumen", "lux",
    "becquerel", "curie", "gray", "sievert", "rem", "darcy", "byte", "bit", "baud", "strain", "meter_Hg", "meter_H2O",
)  # fmt: skip
# Those that are counted in thousands, as kgal is.
CUSTOMARY = (
    "foot", "gallon", "pound", "force_pound", "pound_force_per_square_inch", "british_thermal_unit", "circular_mil",
    "year", "metric_ton", "revolutions_per_minute",
)  # fmt: skip
OTHERS = (
    "inch", "microinch", "thou", "yard", "mile", "nautical_mile", "micron", "angstrom", "chain", "rod", "square_inch",
    "square_foot", "square_yard", "square_mile", "cubic_inch", "cubic_foot", "cubic_yard", "cubic_centimeter", "acre",
    "hectare", "megahectare", "barrel", "bushel", "board_foot", "pint", "quart", "fluid_ounce", "cup", "teaspoon",
    "tablespoon", "ounce", "force_ounce", "grain", "stone", "hundredweight", "slug", "carat", "kip", "dyne",
    "force_kilogram", "force_gram", "force_metric_ton", "megametric_ton", "gigametric_ton", "minute", "hour", "day",
    "week", "month", "degree", "grade", "turn", "steradian", "ppm", "count", "knot", "kilometer_per_hour",
    "mile_per_hour", "meter_per_second", "revolutions_per_second", "counts_per_second", "standard_atmosphere",
    "standard_gravity", "inch_Hg", "foot_pound", "erg", "therm", "tonne_of_oil_equivalent", "horsepower",
    "degree_Rankine", "langley", "oersted", "reyn", "LMH", "decibel", "decibelwatt", "decibelmilliwatt", "neper",
    "octave",
)  # fmt: skip


def is_far_fetched(word: str, prefix: str, stem: str) -> bool:
    """Whether pint's reading of `word`, as that prefix on that stem, needs to be pointed out."""
    if len(word) > LONGEST_ABBREVIATION or word.removesuffix("s") == prefix + stem:
        return False
    if stem in METRIC:
        return prefix not in ("", *PREFIXES) or prefix + stem in SLIPS_OF_THE_SHIFT_KEY
    return not (prefix + stem in OTHERS or (stem in CUSTOMARY and prefix in ("", "kilo")))
