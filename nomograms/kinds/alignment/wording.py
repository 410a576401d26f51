"""What a nomogram says. A name in {braces} is a gap."""

DESCRIPTION = "An alignment nomogram with scales of {scales}."
WITHOUT_A_UNIT = "ratio"  # in the heading of a scale whose other side has one
LETTERS = "ABCDEFGHJKLMNPRSTU"  # of turning lines, and of the edges of nets
CROSSING = "the crossing of {one} and {other}"

# The key under the scales.
KEY = "Key: line up {layings}."
THEN_IN_KEY = "; then "
KEY_TO_ONE_FAMILY = "The same curves serve for {one} and for {other}."
KEY_TO_A_NET = "The point on {edge} is level with {crossing}."
KEY_TO_A_CAP = "Where the straightedge passes beyond the end of the scale at {value}, {noun} is {value}."
KEY_TO_A_FLOOR = "For any {noun} under {value}, take {value}."
KEY_TO_A_CEILING = "For any {noun} over {value}, take {value}."

# Scales that stand side by side.
NUMERAL = "({number})"
SCALE_BESIDE = "({number})\N{NO-BREAK SPACE}{label}"
MAIN_SCALE_FOR = "{label} {value}"
MAIN_SCALE = "As stated"
KEY_TO_SCALES_BESIDE = "{scales}. The straightedge goes to (1); read the others level with it."
READING_BESIDE = "scale {number} reads {value}"

# The steps of an example. Its discs and lines fill the gaps {one}, {other}, {known}, {line} and {edge}.
MARK = "Mark {value}."
TAKE_A_CURVE = "Take the curve for {value}."
TAKE_AN_UPRIGHT = "Take the upright for {value}."
OUT_OF_A_NET = "Carry {crossing} level across to {edge}."
TO_A_LINE = "Line up {one} and {other} to mark {line}."
AFTER_LAYINGS = "{earlier} {last}"
ONE_LAYING = "Lay a straightedge through both, and read {wanted}: {answer}."
READ_ON_A_SCALE = "Line up {one} and {other}, and read {wanted}: {answer}."
READ_IN_A_GRID = "Line up {one} and {other}, and where the edge crosses {known} read {wanted}: {answer}."
READ_IN_A_NET = "Line up {one} and {other} to mark {edge}, go level across to {known}, and read {wanted}: {answer}."

ERROR = "Worst alignment error {distance}."
NO_ERROR = "Worst alignment error under {distance}."

# In the heading of a scale whose numbers each have their own metric prefix.
METRIC_UNITS = {
    "F": "farads", "H": "henries", "Ω": "ohms", "S": "siemens", "V": "volts", "A": "amperes", "C": "coulombs",
    "T": "teslas", "W": "watts", "J": "joules", "Wh": "watt-hours", "eV": "electronvolts", "Hz": "hertz",
    "N": "newtons", "Pa": "pascals", "s": "seconds", "m": "metres", "g": "grams",
}  # fmt: skip
NAMES_OF_ONE_MARK = "{first}, {next}"  # materials that have the same coefficient

# A double scale.
DOUBLE_DESCRIPTION = "A double scale, with {first} on one side and {second} on the other."
ON_THE_LEFT = "On the left:"
ON_THE_RIGHT = "On the right:"
ABOVE = "Above:"
BELOW = "Below:"
UNIT_AFTER_SYMBOL = ", {unit}"  # before a row
MARK_UNDER_LABEL = "Mark {value} on the scale for {label}."
READ_UNDER_LABEL = "Read {wanted} across from it, on the scale for {label}: {answer}."
STRAIGHT_ACROSS_TO_OTHERS = "Each scale is for the case that it names. Read straight across."
STRAIGHT_ACROSS = "Other units are read straight across."
READ_OPPOSITE = "Read {wanted} on the other side of the line: {answer}."
DEGREES = "degrees"
