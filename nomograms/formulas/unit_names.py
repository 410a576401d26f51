"""The names of units: a cache of pint's answers for the everyday ones, and the trade's own abbreviations."""

import math
from typing import Literal

System = Literal["us", "si"]

GRAVITY = 9.80665  # m/s²
FOOT = 0.3048  # m
INCH = FOOT / 12
POUND = 0.45359237  # kg
SURVEY_FOOT = 1200 / 3937  # m; pint's acre is measured with it

# pint's own spellings (the first is the one printed), the size, in terms of what, and the system.
# A test holds each spelling to pint.
EVERYDAY: tuple[tuple[str, float, str, System | None], ...] = (
    ("mm millimetre millimeter", 1e-3, "m", "si"),
    ("cm centimetre centimeter", 1e-2, "m", "si"),
    ("km kilometre kilometer", 1e3, "m", "si"),
    ("ft foot feet", FOOT, "m", "us"),
    ("in inch inches", INCH, "m", "us"),
    ("yd yard", 3, "ft", "us"),
    ("mi mile", 5280, "ft", "us"),
    ("min minute", 60, "s", None),
    ("h hr hour", 3600, "s", None),
    ("d day", 24, "h", None),
    ("yr year", 365.25, "d", None),
    ("ms", 1e-3, "s", None),
    ("Hz hertz", 1, "1/s", None),
    ("kHz", 1e3, "Hz", None),
    ("GHz", 1e9, "Hz", None),
    ("L l litre liter", 1e-3, "m3", "si"),
    ("kL", 1e3, "L", "si"),
    ("ML Ml megalitre", 1e6, "L", "si"),
    ("mL ml", 1e-3, "L", "si"),
    ("gal gallon", 231, "in3", "us"),
    ("Mgal", 1e6, "gal", "us"),
    ("imperial_gallon", 4.54609, "L", "us"),
    ("acre", 43560 * SURVEY_FOOT**2, "m2", "us"),
    ("acre_foot acre_feet", 43560 * SURVEY_FOOT**3, "m3", "us"),
    ("ha hectare", 1e4, "m2", "si"),
    ("fps", 1, "ft/s", "us"),
    ("mph", 1, "mi/h", "us"),
    ("knot kt", 1852, "m/h", None),
    ("g gram", 1e-3, "kg", "si"),
    ("mg", 1e-3, "g", "si"),
    ("t tonne", 1e3, "kg", "si"),
    ("lb pound", POUND, "kg", "us"),
    ("short_ton", 2000, "lb", "us"),
    ("long_ton", 2240, "lb", "us"),
    ("N newton", 1, "kg*m/s2", "si"),
    ("kN", 1e3, "N", "si"),
    ("lbf", GRAVITY, "lb*m/s2", "us"),
    ("kgf", GRAVITY, "N", "si"),
    ("kip", 1e3, "lbf", "us"),
    ("Pa pascal", 1, "N/m2", "si"),
    ("kPa", 1e3, "Pa", "si"),
    ("MPa", 1e6, "Pa", "si"),
    ("mPa", 1e-3, "Pa", "si"),
    ("GPa", 1e9, "Pa", "si"),
    ("bar", 1e5, "Pa", "si"),
    ("psi", 1, "lbf/in2", "us"),
    ("ksi", 1e3, "psi", "us"),
    ("mH2O meter_H2O", 1000 * GRAVITY, "Pa", "si"),
    ("cmH2O centimeter_H2O", 1e-2, "mH2O", "si"),
    ("mmH2O millimeter_H2O", 1e-3, "mH2O", "si"),
    ("ftH2O foot_H2O", FOOT, "mH2O", "us"),
    ("inH2O inch_H2O", INCH, "mH2O", "us"),
    ("J joule", 1, "N*m", "si"),
    ("kJ", 1e3, "J", "si"),
    ("Btu BTU", 1055.056, "J", None),
    ("W watt", 1, "J/s", "si"),
    ("kW", 1e3, "W", "si"),
    ("MW", 1e6, "W", "si"),
    ("mW", 1e-3, "W", "si"),
    ("kWh", 1, "kW*h", "si"),
    ("Wh", 1, "W*h", None),
    ("MWh", 1, "MW*h", None),
    ("mWh", 1, "mW*h", None),
    ("Ah", 1, "A*h", None),
    ("mAh", 1e-3, "Ah", None),
    ("hp horsepower", 550, "ft*lbf/s", "us"),
    ("V volt", 1, "W/A", None),
    ("kV", 1e3, "V", None),
    ("VA volt_ampere", 1, "V*A", None),
    ("kVA", 1e3, "VA", None),
    ("MVA", 1e6, "VA", None),
    ("ohm", 1, "V/A", None),
    ("kohm", 1e3, "ohm", None),
    ("S siemens", 1, "A/V", None),
    ("H henry", 1, "V*s/A", None),
    ("T tesla", 1, "V*s/m2", None),
    ("mS", 1e-3, "S", None),
    ("cSt", 1, "mm2/s", None),
    ("delta_degC Δ°C ΔdegC delta_degree_Celsius", 1, "K", "si"),
    ("delta_degF Δ°F ΔdegF delta_degree_Fahrenheit", 5 / 9, "K", "us"),
    ("deg ° degree", math.pi / 180, "rad", None),
    ("revolution turn", 360, "deg", None),
    ("rpm revolutions_per_minute", 1, "revolution/min", None),
    ("% percent", 1e-2, "", None),
    ("‰ permille", 1e-3, "", None),
)

# Other ways of writing one of those, which pint does not know.
ALIASES = {
    "ft": "' ′ ’",
    "in": "\" ″ ” ''",
    "yr": "y",
    "lb": "lbm",
    "gal": "usgal",
    "imperial_gallon": "impgal igal",
    "psi": "psig psia",
    "deg": "º",
    "rpm": "r/min",
    "degC": "ºC ℃",
    "degF": "ºF ℉",
    "delta_degC": "deltaC ΔC",
    "delta_degF": "deltaF ΔF",
}

# The trade's abbreviations, in the same form as EVERYDAY. pint knows none of them but a few, which it reads as no
# engineer would: cfm as a centifermi, Mm3 as a cubic megametre, and Nm3 as the cube of a count of yarn.
TRADE: tuple[tuple[str, float, str, System | None], ...] = (
    ("gpm usgpm", 1, "gal/min", "us"),
    ("gph", 1, "gal/h", "us"),
    ("gpd", 1, "gal/d", "us"),
    ("mgd", 1, "Mgal/d", "us"),
    ("igpm", 1, "imperial_gallon/min", "us"),
    ("imgd", 1e6, "imperial_gallon/d", "us"),
    ("cfs cusec", 1, "ft^3/s", "us"),
    ("kcfs", 1e3, "cfs", "us"),
    ("cfm acfm", 1, "ft^3/min", "us"),
    ("scf", 1, "ft^3", "us"),
    ("scfm", 1, "scf/min", "us"),
    ("scfh", 1, "scf/h", "us"),
    ("Nm3", 1, "m^3", "si"),
    ("Sm3", 1, "m^3", "si"),
    ("gpcd", 1, "gal/person/d", "us"),
    ("lpcd", 1, "L/person/d", "si"),
    ("TAF KAF", 1e3, "acre_foot", "us"),
    ("TMC", 1e9, "ft^3", "us"),
    ("ACH", 1, "1/h", None),
    ("lps", 1, "L/s", "si"),
    ("lpm", 1, "L/min", "si"),
    ("mld", 1, "ML/d", "si"),
    ("cumec cms", 1, "m^3/s", "si"),
    ("Mm3", 1e6, "m^3", "si"),
    ("psf", 1, "lbf/ft^2", "us"),
    ("tsf", 2000, "psf", "us"),
    ("ksf", 1000, "psf", "us"),
    ("plf", 1, "lbf/ft", "us"),
    ("klf", 1000, "plf", "us"),
    ("ccf", 100, "ft^3", "us"),
    ("thousand_cf", 1e3, "ft^3", "us"),
    ("MMcf", 1e6, "ft^3", "us"),
    ("Bcf", 1e9, "ft^3", "us"),
    ("thousand_scf", 1e3, "scf", "us"),
    ("MMscf", 1e6, "scf", "us"),
    ("Dth", 1e6, "Btu", None),
    ("¢ cent", 1e-2, "$", None),
    ("pcf", 1, "lbf/ft^3", "us"),
    ("kvar", 1e3, "W", None),
    ("Mvar", 1e3, "kvar", None),
    ("kVAh", 1, "kVA*h", None),
    ("fpm", 1, "ft/min", "us"),
    ("MMBtu", 1e6, "Btu", None),
    ("MBH", 1e3, "Btu/h", None),
    ("meq", 1e-3, "eq", None),
    ("rev", 1, "revolution", None),
)

# Things that are counted, and scales that convert to no other: the spellings, and what they are of.
COUNTED = {
    "person capita": "people", "persons people": "people", "blows": "blows",
    "NTU": "NTU", "FNU": "FNU", "CFU": "CFU", "MPN": "MPN", "pu": "per unit",
    "ppt": "parts per thousand or per trillion",
    "$ US$ dollar": "$", "USD": "$", "€ euro": "€", "EUR": "€", "£": "£", "GBP": "£",
}  # fmt: skip
# Levels of sound, in decibels: the spellings, and the weighting.
WEIGHTED = {"dBA dBa": "A-weighted", "dBC": "C-weighted"}
# Units that have the size of a plainer one, but measure something else. The three standard states of a gas differ.
SUBJECTS = {"VA": "apparent power", "kvar": "reactive power", "scf": "scf", "Nm3": "Nm3", "Sm3": "Sm3"}
# The end of the warning, where one of those is exchanged for the plainer unit.
PROVISOS = {
    "apparent power": "as it can be only at a power factor of 1",
    "reactive power": "although reactive power does no work",
    **dict.fromkeys(("scf", "Nm3", "Sm3"), "with no allowance for the pressure and temperature of the gas"),
}

# Names that are taken with a warning: a pattern, the unit that it is taken as, and the rest of the warning.
DOUBTFUL = (
    # pint reads a milligallon, an angle, a speed and a millitonne.
    ("mgal", "Mgal", "Mgal; write it so"),
    ("mils?", "thou", "thou; write it so"),
    ("ac", "acre", "acre; write it so"),
    ("mt|MT", "t", "t; write it so"),
    # These mean one thing here and another there.
    ("(?i)tons?", "short_ton", "the short ton of 2000 lb; write short ton, long ton or tonne"),
    ("(?i)bbls?", "barrel", "the barrel of 31.5 gal; write barrel for that, or oil_barrel for 42 gal"),
    ("(?i)bhp", "hp", "brake horse-power; write hp for that, or boiler_horsepower"),
    ("MCM", "Mm3", "a million cubic metres; write Mm3 for that, or kcmil for a wire"),
    ("PS|CV", "metric_horsepower", "the metric horse-power of 735.5 W; write metric hp"),
    ("(?i)mpg", "mi/gal", "miles to the US gallon; write mi/gal for that, or mi/impgal"),
    ("(?i)mbtus?", "MMBtu", "a million Btu; write MMBtu for that, or kBtu for a thousand"),
    ("(?i)mcf", "thousand_cf", "a thousand cubic feet; write thousand cf for that, or MMcf for a million"),
    ("(?i)mscf", "thousand_scf", "a thousand standard cubic feet; write thousand scf for that, or MMscf for a million"),
)

# Patterns, in any letter case, and what each is rewritten as before it is read.
PHRASES = (
    (r"^per cent$", "%"),
    (r"(?:\s+|_|(?<=[$€£]))per(?:\s+|_)", "/"),
    (r"^([a-z])\. ?([a-z])\. ?([a-z])\.?$", r"\1\2\3"),  # g.p.m.
    (r"\b(?:cu\.?|cubic)[\s_]*(ft|feet|foot|in|yd|m|metres?|meters?)\b", r"\g<1>3"),
    (r"^db ?\(?(?-i:([AC]))\)?$", r"dB\1"),
    (r"^db ?\(?spl\)?$", "dB"),
    (r"^(?:\$(?=usd\b)|€(?=eur\b)|£(?=gbp\b))", ""),  # as in $40 USD
    # Lengths of pipe.
    (r"\b(?:lin\.?|linear|lineal|running)\s*(ft|feet|foot|m|metres?|meters?)\b", r"\1"),
    (r"\b(?:lf\b|l\.f\b\.?|lft\b)", "ft"),
    (r"\bmtrs?\b", "m"),
    (r"\b(?:us ?s?ft|ft ?us|(?:us )?survey f(?:ee|oo)?t)\b|\bft ?\(us\)", "survey_foot"),
    # Volumes and flows.
    (r"\bltrs?\b", "L"),
    (r"\b(?:acres?|ac\.?)[-_ ]?(?:ft|foot|feet)\b|\b(?-i:AF|af)\b", "acre_foot"),
    (r"\b(?:acres?|ac\.?)-(?:in|inch|inches)\b", "acre*in"),
    (r"^afd$", "acre_foot/d"),
    (r"^af[ya]$", "acre_foot/yr"),
    (r"\bmillion\s+(?:us\s+)?gal(?:lon)?s?\b", "Mgal"),
    (r"\bmillion\s+lit(?:re|er)s?\b|\bmegalit(?:re|er)s?\b", "ML"),
    (r"^mgy$", "Mgal/yr"),
    (r"^(?:migd|(?:imp\.?|imperial|uk)\s+mgd)$", "imgd"),
    (r"^(?:cmh|m3ph)$", "m3/h"),
    (r"^cmd$", "m3/d"),
    (r"^(m3|ft3)[ _.]?(s|h|d)(?:\^?-1)?$", r"\1/\2"),
    (r"^l[_.]?s\^?-1$|^l_s$", "L/s"),
    (r"^lp([hd])$", r"L/\1"),
    (r"^gps$", "gal/s"),
    (r"\bthousand (s?cf)\b", r"thousand_\1"),
    (r"^((?:mm?|b)s?cf)([hd])$|^(scf)(d)$", r"\1\3/\2\4"),
    (r"^cf([hd])$", r"ft3/\1"),
    (r"^(?-i:cf|CF)(?=$|/)", "ft3"),
    (r"^(?-i:CY|cy)(?=$|/)|(?<=/)(?-i:CY|cy)$", "yd3"),
    (r"\bnm\^?3(?=/)|(?<=/)nm\^?3$|^(?-i:Nm)\^3$", "Nm3"),
    (r"\bsm\^?3\b", "Sm3"),
    (r"(?<=/)(?:c|p|hd|ca|cap|head|pe)[/*. ](?=d(?:ay)?$)|(?<=^l/)h/(?=d(?:ay)?$)", "person/"),
    (r"^sec(?:ond)?-f(?:ee|oo)?t$", "cfs"),
    # Pressures, and columns of water.
    (r"^psid$", "psi"),
    (r"^(?:ksc|kp/cm2)$", "kgf/cm2"),
    (r"^(?:inch(?:es)?|in\.|[\"″”])(?= ?(?:of |w|h2))", "in"),
    (r"^(?:feet|foot|ft\.)(?= (?:of |w|h2|head))", "ft"),
    (r"^met(?:re|er)s?(?= (?:of |w|h2|head))", "m"),
    (
        r"^(in|ft|m|cm|mm) ?(?:of )?(?:w\.? ?[cg]\.?|(?-i:WS)|water(?: column| ga?uge| gage)?|head|H2[O0])(?= ?/|$)",
        r"\1H2O",
    ),
    (r"^iw[cg](?= ?/|$)", "inH2O"),
    (r"\b(?:sq\.?|square)\s*(ft|feet|foot|in|inch(?:es)?|yd|mi|km|m|mm|metres?|meters?)\b", r"\g<1>2"),
    (r"\b(?:imp\.?|imperial|uk)\s+gal(?:lons?)?\b", "impgal"),
    (r"\b(?:imp\.?|imperial|uk)\s+gpm\b", "igpm"),
    (r"\bus\s+(?=g)", ""),
    (r"\b(short|long)\s+ton", r"\1_ton"),
    (r"\bmetric\s+ton(?:ne)?s?\b", "t"),
    (r"^(?-i:TR|RT)$|^tons? (?:of )?refrigeration$", "refrigeration_ton"),
    (r"^ppd$", "lb/d"),
    (r"^iph$", "in/h"),
    (r"^kmph$", "km/h"),
    (r"^(?-i:k)(?=[-/*·](?:ft|in)\b)|(?<=^(?:ft|in)[-*·])(?-i:k)$", "kip"),
    (r"(?<=[*·. -])(?-i:F)(?=(?:[*·. -]\w+)*/btu)", "degF"),  # of an R-value
    (r"^(?:fc|foot[- ]?candles?)$", "lm/ft2"),
    (r"^(?-i:SF|sf)(?=$|/)|(?<=/)(?-i:SF|sf)$", "ft2"),
    (r"^metric (?:hp|horsepower)$", "metric_horsepower"),
    (r"^(?-i:([pn])f)$", r"\1F"),
    (r"^gfd$", "gpd/ft2"),
    (r"^btuh$", "Btu/h"),
    (r"^(in|mm) Hg$", r"\1Hg"),
    (r"\b(in[-·* ]lbf?|lbf?[-·]in)\b", "in*lbf"),
    (r"^normal(?:ity)?$", "eq/L"),
    (r"^gpg$", "grain/gal"),
    (r"\b(ft[-·* ]lbf?|lbf?[-·]ft)\b", "ft*lbf"),
    (r"^(?-i:(k?N)-?m)$", r"\1*m"),
    (r"(?<=[WJ])/(m[23]?|k?g|k?mol)[. ]?(?-i:(K|°C))$", r"/\1/\2"),
    (r"/m2[. ]?(?-i:K)$", "/m2/K"),
    (r"^(?-i:(m?Pa)s)$", r"\1*s"),
    (r"(?<=[a-z])\.(?=$|/|\s)", ""),
    (r"\b(?-i:Mm)\^3\b", "Mm3"),
    (r"\b(in|ft|m|cm|mm)[ _]?H2O\b", r"\1H2O"),
    (r"\bdeg(?:rees?)?\s+(?-i:([CF]))\b", r"deg\1"),
    # Products, as in kip-ft and Pa.s; and the degree that a textbook leaves out after a heat.
    (r"(?<=[a-z\d])[-.](?=[a-z°])", "*"),
    (r"^((?:btu|k?j|k?w|k?cal)\b.*/.*\b)(?<!°)(?-i:([CF]))\b", r"\1deg\2"),
)

# Those of the built-in plates that are in no other table. Like the names there, they are in no need of the PHRASES.
PLAINLY_SPELT = (
    "cfs/ft", "m3/s/m", "ft/min", "m/min", "in/h", "mm/h", "mg/L", "kg/ML", "kg/d", "lb/d", "lbf/ft2", "long_ton/Mgal",
    "short_ton/Mgal", "m*rad", "day", "°C", "°F",
)  # fmt: skip

# Masses on an area that gauges are marked in, for the pressure of their weight.
WEIGHTS_ON_AN_AREA = ("kg/cm2", "kg/mm2", "kg/m2", "t/m2", "lb/in2", "lb/ft2")

# As printed after a number, and in the title of a scale.
SYMBOLS = {
    "deg": "°", "degC": "°C", "degF": "°F", "delta_degC": "Δ°C", "delta_degF": "Δ°F", "cfs": "ft³/s",
    "short_ton/Mgal": "tons/Mgal", "revolution": "rev",
    "ft^0.5/s": "√ft/s", "m^0.5/s": "√m/s", "ft^0.47/s": "", "m^0.47/s": "",
}  # fmt: skip
WORDS = {
    "ft": "feet", "in": "inches", "m": "metres", "mm": "millimetres", "km": "kilometres", "mi": "miles",
    "gpm": "US gallons per minute", "mgd": "million US gallons per day", "cfs": "cubic feet per second",
    "L/s": "litres per second", "L/min": "litres per minute", "m3/s": "cubic metres per second",
    "m3/h": "cubic metres per hour", "ML/d": "megalitres per day", "ft/s": "feet per second",
    "ft/min": "feet per minute", "m/s": "metres per second", "psi": "pounds per square inch",
    "kPa": "kilopascals", "MPa": "megapascals", "hp": "horse-power", "kW": "kilowatts", "lbf": "pounds",
    "N": "newtons", "kN": "kilonewtons", "ft2": "square feet", "in2": "square inches", "m2": "square metres",
    "s": "seconds", "min": "minutes", "h": "hours", "yr": "years", "deg": "degrees", "%": "per cent",
    "rpm": "revolutions per minute", "ft*lbf": "foot-pounds", "kJ": "kilojoules", "knot": "knots",
    "cfm": "cubic feet per minute", "gpd": "US gallons per day", "m/min": "metres per minute", "bar": "bars",
    "kip": "thousands of pounds", "acre": "acres", "acre_foot": "acre-feet", "acre_foot/d": "acre-feet per day",
    "t/ML": "tonnes per megalitre",
    "psia": "pounds per square inch absolute", "psig": "pounds per square inch gauge",
    "bara": "bars absolute", "barg": "bars gauge", "kPa(a)": "kilopascals absolute", "kPa(g)": "kilopascals gauge",
    "ft/1000 ft": "feet per 1000 feet", "m/km": "metres per kilometre", "kg/ML": "kilograms per megalitre",
    "short_ton/Mgal": "short tons per million US gallons", "long_ton/Mgal": "long tons per million US gallons",
}  # fmt: skip

# Metric units that American practice uses too.
IN_BOTH_SYSTEMS = (
    "mg/L", "ug/L", "µg/L", "g/L", "mg/kg", "mL", "mL/L", "mL/min", "mg", "W", "mW", "MW", "kWh", "Pa*s", "mPa*s",
    "eq/L", "meq/L", "meq/mL",
)  # fmt: skip

# Units that do the same job in the US and the SI system. The first pair that holds a unit is the one that counts.
COUNTERPARTS = (
    ("ft", "m"), ("in", "mm"), ("in", "cm"), ("mi", "km"), ("gpm", "L/s"), ("cfs", "m3/s"), ("mgd", "ML/d"),
    ("gpm", "m3/h"), ("gpm", "L/min"), ("ft/s", "m/s"), ("mph", "km/h"), ("psi", "kPa"), ("psi", "bar"),
    ("ksi", "MPa"), ("hp", "kW"), ("lbf", "N"), ("kip", "kN"), ("lb", "kg"), ("ft2", "m2"), ("in2", "mm2"),
    ("acre", "ha"), ("gal", "L"), ("ft3", "m3"), ("degF", "degC"), ("ft/1000 ft", "m/km"), ("cfs", "L/s"),
    ("delta_degF", "delta_degC"), ("ftH2O", "mH2O"), ("inH2O", "mmH2O"), ("inH2O", "cmH2O"),
)  # fmt: skip
# These are for print alone, as is a compound that is converted part by part. A program that asks for a typed
# formula's value, and names no unit, must go on getting the number that it always has.
PRINTED_COUNTERPARTS = (
    ("gpd", "L/d"), ("gph", "L/h"), ("cfm", "L/s"), ("mgd", "m3/d"), ("fpm", "m/s"),
    ("ft/d", "m/d"), ("ft/h", "m/h"), ("ft2/d", "m2/d"), ("gpd/ft2", "m/d"), ("gpm/ft2", "m/h"), ("gpd/ft", "m2/d"),
    ("psf", "kPa"), ("ksf", "kPa"), ("psi", "Pa"), ("pcf", "kN/m3"),
    ("klf", "kN/m"), ("plf", "N/m"), ("ft*lbf", "N*m"), ("kip*ft", "kN*m"), ("Btu", "kJ"), ("Btu/h", "W"),
    ("MBH", "kW"), ("Mgal", "ML"), ("acre_foot", "ML"), ("yd3", "m3"), ("short_ton", "t"), ("yd", "m"),
    ("ccf", "m3"), ("in*lbf", "N*m"), ("psi", "N/mm2"), ("psf", "kN/m2"), ("Btu/lb/degF", "kJ/kg/K"),
    ("Btu/h/ft2/degF", "W/m2/K"), ("gpcd", "lpcd"), ("TAF", "Mm3"),
)  # fmt: skip
