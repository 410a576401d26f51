"""Everything that a book says in its own voice. A name in {braces} is a gap, and `backticks` hold a symbol.

The words on a plate belong to its kind of chart, and a chapter's own are in its Markdown.
"""

# The cover
UNITS = {"us": "In US customary units", "si": "In SI units"}
DRAWN_FOR = "Drawn for {settings}"
SETTING = "{name} = {value}"
BETWEEN_SETTINGS = "; "
CHECK_RULE = {
    "us": "This rule is {length} inches long. If it is not, the printer has scaled the pages.",
    "si": "This rule is {length} mm long. If it is not, the printer has scaled the pages.",
}
PRINTING = "Print at actual size, on both sides."
DISCLAIMER = "The diagrams aid an engineer’s judgement, and do not replace it."

# Chapters, plates and tables, as the contents, the text and the bookmarks name them
CONTENTS = "Contents"
PICKED_PLATES = "Plates"  # the chapter of those that are asked for by their ids
CHAPTER = "Chapter {number}"
IN_THIS_CHAPTER = "In this chapter"
PLATE = "Plate {number}"
PLATES = "Plates {first}–{last}"
PLATE_BOOKMARK = "Plate {number}. {title}"
TABLE = "Table {number}"
TABLE_TITLE = "Table {number}. {title}"
TABLE_TITLE_CONTINUED = "Table {number}. {title} (continued)"
UNTITLED_BOOKMARK = "…"

# Running text
BULLET = "•"
ITEM_NUMBER = "{number}."
AFTER_A_LINK = " ({address})"

# The key under a formula
KEY = "{symbols}."
SYMBOL_MEANS = "`{symbol}`\N{NO-BREAK SPACE}{noun}"
SYMBOL_IS_A_DIAMETER = "`{symbol}`\N{NO-BREAK SPACE}{noun} diameter"  # for a noun such as "nozzle"
SYMBOL_IS_A_COEFFICIENT = "`{symbol}`\N{NO-BREAK SPACE}{whose} coefficient"  # for a noun such as "Smith’s c"
BETWEEN_SYMBOLS = ", "
VALID_FOR = "Valid for {range}."
FORMULA_SOURCE = "Source: {source}."

# Tables
HEAD_WITH_UNIT = "{label}, {unit}"
NO_VALUE = "–"
OUT_OF_RANGE = "({value})"
OUT_OF_RANGE_NOTE = "Values in brackets are outside the formula’s range."
TABLE_GIVES = "The table gives {quantities}."
COLUMNS_ARE_FOR = "The columns are headed by {nouns}."
QUANTITY_IN_UNIT = "{noun} in {unit}"
COMPUTED_FOR = "For {values}."
FIXED_VALUE = "{noun} {value}"
FIXED_SYMBOL = "{noun} = {value}"
BETWEEN_FIXED_VALUES = "; "
TABLE_SOURCE = "Source: {source}."

# The index
INDEX = "Find your problem"
HOW_TO_USE_INDEX = "Each question has its plate and page. Any plate can also be read backwards."
PLAIN_QUESTION = "{title}: what {wanted} for a given {known}?"  # for a diagram that names no questions
SEVERAL_PLATES = "Plates {numbers}"
BETWEEN_PLATES = ", "
PLATE_NUMBERS = "{first}–{last}"
