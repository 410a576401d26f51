"""The columns of a file of pipes, under the headings that people, maps and models give them."""

import re
from dataclasses import replace
from functools import lru_cache

from nomograms.cautions import caution
from nomograms.errors import InputError, at, listing, quoted
from nomograms.files.asides import caution_of_skipped, is_a_summary
from nomograms.files.cells import NO_VALUE
from nomograms.files.columns import Columns, caution_of_unused, read_columns
from nomograms.files.grid import DataFile
from nomograms.files.headings import Wanted, headings_listed
from nomograms.formulas.naming import Match, matches
from nomograms.hydraulics import RELATIONS

WORDED = ("name", "from", "to")
NEEDED = ("from", "to", "length", "diameter")
_HAZEN = RELATIONS["pipe-hazen-williams"].by_name
_MEASURED = (_HAZEN["length"], _HAZEN["diameter"], RELATIONS["pipe"].by_name["age"])

_NODE = "(node|junction|junc|jct|j|manhole|mh|point)"
_ITS_NAME = "(id|no|name|label)?"
_UPPER, _LOWER = "(from|start|begin|upstream|us|up|inlet)", "(to|end|stop|downstream|ds|dn|down|outlet)"
# Of a heading in small letters, once all but letters and figures are gone. Where a file has two, the surer is taken.
_PATTERNS = (
    ("name", Match.NAME, "name"),
    ("name", Match.RESPELT, "pipe|id"),
    ("name", Match.SYMBOL, "(pipe|link|main)(id|no|name|number|ref|label)|label"),
    ("name", Match.EVERYDAY, "link|main|(facility|asset|segment|section|line|element)(id|no|name)?"),
    ("name", Match.LAST_WORD, "objectid|fid|gid|no"),
    ("from", Match.NAME, "from|fromnode"),
    ("from", Match.SYMBOL, f"{_UPPER}{_NODE}{_ITS_NAME}|{_NODE}({_UPPER}|1|a)|fnode"),
    ("from", Match.EVERYDAY, f"(from|start|begin|upstream){_ITS_NAME}|source"),
    ("to", Match.NAME, "to|tonode"),
    ("to", Match.SYMBOL, f"{_LOWER}{_NODE}{_ITS_NAME}|{_NODE}({_LOWER}|2|b)|tnode"),
    ("to", Match.EVERYDAY, f"(to|end|stop|downstream){_ITS_NAME}|target"),
    ("length", Match.EVERYDAY, "length(scaled|userdefined|3d)|(scaled|measured|actual)length"),
    ("length", Match.LAST_WORD, "shape(st)?len(g|gth)?|stlength(shape)?"),
    ("diameter", Match.RESPELT, "dia"),
    ("diameter", Match.LAST_WORD, "size|id|dn|nb|nps|nomdiam?"),
    ("status", Match.NAME, "(initial|init|pipe)?status"),
    # C, C-factor, HW C, C (H-W), Hazen-Williams coefficient, Roughness C and the like.
    ("C", Match.NAME, "(roughness)?(c|c?hwc?|c?hazen(and)?(williams?)?c?)(factor|value|coeff?|coefficient|roughness)?"),
)
OPEN, CLOSED = ("open", "active", "in service", "existing", "on", *NO_VALUE), ("closed", "shut", "off")
_ABOUT_FRICTION = re.compile(r"(?i)rough|material|friction|manning|coef|^(n|k|ks|f|e)$")


def read_pipes(file: DataFile) -> Columns:
    """Pipes that have no names are known by their rows."""
    variables = [*_MEASURED, _HAZEN["C"], _HAZEN["material"]]
    table = read_columns(file, Wanted(variables, (*WORDED, "status"), _columns_named, enough=len(NEEDED)))
    if missing := [name for name in NEEDED if name not in table.cells]:
        advice = f"the header needs {listing(NEEDED)}"
        if table.ignored:
            advice = f"name one of {headings_listed(table.ignored)} with --column {missing[0]}=HEADER"
        with at(table.place):
            raise InputError(f"row {table.header_row}: there is no column {listing(missing)}; {advice}")
    _caution_of_unused(table)
    table = _without_closed(_without_remarks(table))
    return table if "name" in table.cells else replace(table, cells=table.cells | {"name": list(map(str, table.rows))})


def _without_remarks(table: Columns) -> Columns:
    """Such as a total, or the name of a district."""
    names = table.cells.get("name", [""] * len(table.rows))
    telling = zip(table.rows, names, *(table.cells[name] for name in ("from", "to", "diameter")), strict=True)
    remarks = [
        row
        for row, name, *ends, diameter in telling
        if all(cell.casefold() in NO_VALUE for cell in ends) and (diameter.casefold() in NO_VALUE or is_a_summary(name))
    ]
    if len(remarks) == len(table.rows):
        return table
    caution_of_skipped(remarks, "no pipe")
    return table.without_rows(set(remarks))


def _without_closed(table: Columns) -> Columns:
    """A pipe of any other status, such as a check valve, is open both ways."""
    if "status" not in table.cells:
        return table
    statuses = {row: cell.casefold() for row, cell in zip(table.rows, table.cells["status"], strict=True)}
    closed = [row for row, status in statuses.items() if status in CLOSED]
    if len(closed) == len(table.rows):
        raise InputError(f"{table.place}: every pipe is closed; open some, in the column of their status")
    caution_of_skipped(closed, "the status closed")
    if others := [row for row, status in statuses.items() if status not in (*OPEN, *CLOSED)]:
        first = quoted(statuses[others[0]])
        caution(f"row {others[0]}: a status such as {first} is taken as open both ways; only closed shuts a pipe")
    return table.without_rows(set(closed))


@lru_cache(maxsize=256)
def _columns_named(words: str) -> dict[str, Match]:
    """A material is read only if the user names its column, since it changes the law of friction."""
    letters = re.sub(r"[\s_.&/#()–-]", "", words.casefold())
    found = matches(words, _MEASURED)
    for name, match, pattern in _PATTERNS:
        if re.fullmatch(pattern, letters):
            found[name] = min(match, found.get(name, match))
    return found


def _caution_of_unused(table: Columns) -> None:
    has_c = bool({"C", "material"} & set(table.cells))
    about_friction = [heading for heading in table.ignored if not has_c and _ABOUT_FRICTION.search(heading)]
    for heading in about_friction:
        if "material" in heading.casefold():
            advice = f"give --column {quoted(f'material={heading}')}, or add a column C"
        else:
            advice = f"add a column C, or give --column {quoted(f'C={heading}')} if it holds C"
        caution(
            f"the column {quoted(heading)} is not used, so every pipe is taken as cast iron; "
            f"for Hazen and Williams’s law, {advice}"
        )
    caution_of_unused([heading for heading in table.ignored if heading not in about_friction])
    if has_c and "age" in table.cells:
        caution("the column 'age' is not used, for Hazen and Williams’s law takes only C")
    if "C" in table.cells and "material" in table.cells:
        caution("the column of materials is not used, for there is one of C")
