"""Everything that a table says when it stands alone. A name in {braces} is a gap, and **two stars** make words bold."""

# Heads
WITH_UNIT = "{label}, {unit}"
ACROSS = "{quantity}, for each {noun}"
ONE_OF_SEVERAL = "{quantity}, for {value}"
CSV_ACROSS = "{name} for {variable} {value}"
CSV_WITH_UNIT = "{name} ({unit})"
CSV_NOTE = "note"

# Cells, and the key to them
NO_VALUE = "–"
MARK = "*"
MARK_KEY = "* Outside the range of the formula."
NO_VALUE_KEY = "A dash stands where the formula has no value."
ROW_OUTSIDE = "outside the range of the formula"
CELLS_OUTSIDE = "outside the range of the formula: {heads}"
ROW_WITHOUT_VALUE = "the formula has no value"
CELLS_WITHOUT_VALUE = "the formula has no value: {heads}"
HOW_TO_READ = "**Example. **For {noun} {entered}, go along the row {row} to the column {column}, and read **{found}**."

# What the table rests on
BETWEEN = "; "
FORMULA = "**Formula: **{formulas}."
SYMBOL_MEANS = "{symbol} is {noun}"
SYMBOLS = "{symbols}."
IN_FORCE = "**Computed for **{conditions}."
TERM = "{symbol}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{value}"
IN_ONE_COLUMN = "{condition} ({head})"
VALID = "**Valid for **{ranges}."
SOURCE = "**Source: **{source}."
BASIS_AT_THE_END = "The formula, its range and its source are on page {page}."

PAGE = "Page {number} of {count}"
SHEET_OF_NUMBERS = "Table"
SHEET_OF_BASIS = "Basis"
