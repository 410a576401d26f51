"""What a sheet of any kind says. Each kind has more in its own `wording.py`.

A name in {braces} is a gap, and words between **two stars** are set in bold.
"""

PLATE_NUMBER = "Plate {number}"

# The worked example.
EXAMPLE = "Example. "
QUESTION = "Find {wanted}, given {known}."
DEFINITE = "the {name}"  # unless it is a symbol, or is somebody's
LAST_KNOWN = "{others}, and {last}"
QUESTION_AND_ANSWER = "{question} Answer: {answer}."
ANSWERS_ALONE = "Read {answers}."  # on the smallest sheets
ANSWER = "**{value}**"
ANSWER_WITH_MORE = "**{value}** ({more})"
OUT_OF_RANGE = "This is outside the formula’s range."
VALUE = "{noun} {value}"  # length 500 ft
VALUE_IN_PROSE = "{noun}, {value}"  # go up from the length, 500 ft
VALUE_OF_A_SYMBOL = "{noun}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{value}"  # Smith’s c = 110
VALUE_BY_LABEL = "{noun} “{label}”"

# What the chart rests on.
FORMULAS = "{formulas}."
FIRST_SYMBOL = "{symbol} is {noun}"
NEXT_SYMBOL = "{symbol} {noun}"
SYMBOLS = "{symbols}."
IN_FORCE = "**Drawn for **{conditions}."
CONDITION = "{noun} {value}"
CONDITION_WITH_SYMBOL = "{name}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{value}"
CONDITION_BY_NAME = "{noun}: {value}"  # mouth: flush
TRUE_BORES = "True bores"  # before the name of a series of sizes
INSIDE = "Inside {noun}"  # over a scale of true bores, which is not to be entered with a nominal size
SERIES_WITH_BORES = "{series} ({bores})"  # where a scale shows bores, and may have no room for the sizes
SIZE_AND_BORE = "{size} is {bore}"
VALID = "**Valid for **{ranges}."
EACH_VALID = "{title}: **valid for **{ranges}."  # where a plate has several formulas
SOURCE = "**Source: **{sources}."
DASHED = "Dashed where out of range."
PER_CENT = "{number} %"

# How well the chart can be read.
SLIP = {"si": "0.25 mm", "us": "0.01 in"}
READING_ERROR = "Reading error in {noun}, for a slip of {slip}: median {median}, worst {worst}."
READING_ERROR_IN_ODDS = "Reading error in the odds of {noun}, for a slip of {slip}: median {median}, worst {worst}."
MORE_THAN = "over {amount}"
PERCENTAGE_POINTS = "{number} percentage points"

# The description that an SVG or PNG carries for a reader who cannot see it.
DESCRIBED_CONDITION = "{label}: {value}."
DESCRIBED_EXAMPLE = "Example: {question} Answer: {answer}."
