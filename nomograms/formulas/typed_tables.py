"""Joining the calls in a typed formula to the measured tables that they name."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from nomograms.cautions import caution, cautions_at, gathering
from nomograms.errors import InputError, at, quoted, unknown
from nomograms.formulas import wording
from nomograms.formulas.expression import FUNCTIONS, Node, can_name_a_table
from nomograms.formulas.measured import Heading, MeasuredTable
from nomograms.formulas.measuring import check_subjects
from nomograms.formulas.numerals import MOST_DIGITS, figures
from nomograms.formulas.temperatures import spelt_out
from nomograms.formulas.units import KELVIN, Unit, unit

Tables = Mapping[str, MeasuredTable]
_MULTIPLE = re.compile(r"(?i)(?:[(\[,]| in) ?[x×*]? ?(10{2,}|1[, ]000|10[\^³⁶]|1e\d|['’]000|thousand|million)")
SAME_SIZE = 1e-3  # as a share, within which two units are one


def check_names(tables: Tables) -> None:
    for name in tables:
        if not can_name_a_table(name):
            raise InputError(
                f"tables: {quoted(name)} cannot name a table; use one word that starts with a letter, "
                "and is not pi or a function"
            )


def with_tables(node: Node, tables: Tables) -> Node:
    """The same tree, in which each call of a table carries that table."""
    parts = tuple(with_tables(part, tables) for part in node.parts)
    if node.kind == "name" and node.text in tables:
        raise InputError(
            f"{node.text} is a table, and stands here as a variable; call it, as in {node.text}(x), or rename one"
        )
    if node.kind != "table":
        return replace(node, parts=parts)
    if node.text not in tables:
        advice = f"to multiply, write {node.text}*(…); for a measured table, add tables.{node.text}"
        raise unknown("function", node.text, [*tables, *FUNCTIONS], advice)
    if len(parts) > 1:
        raise InputError(f"the table {node.text} takes one value, not {len(parts)}; write decimals with a point")
    return replace(node, parts=parts, table=tables[node.text])


def check_uses(tables: Tables, equations: Sequence[Node], held: Mapping[str, Unit]) -> None:
    """Each must be called; and where a column says what its unit is, that must be the equation's."""
    for name, table in tables.items():
        calls = [node for tree in equations for node in tree.walk() if node.table and node.text == name]
        sides = [other for tree in equations for side, other in (tree.parts, tree.parts[::-1]) if side in calls]
        first, second = table.headings
        with at(f"tables.{name}"), cautions_at(f"tables.{name}"):
            if not calls:
                raise InputError(f"the equation never calls it; write {name}(…) there, or take the table out")
            for argument in (call.parts[0] for call in calls):
                if own := _unit_of(argument, held):
                    _check_order(first, second, argument.text, own)
                    _check_unit("first", first, argument.text, own)
            for side in sides:
                if own := _unit_of(side, held):
                    _check_unit("second", second, side.text, own)
            if first.words.casefold() == name.casefold() != second.words.casefold():
                caution(f"the first column is headed {name}, but is what {name} is called with; check their order")


def _unit_of(node: Node, held: Mapping[str, Unit]) -> Unit | None:
    """Of a variable that stands alone, if it has one."""
    own = held.get(node.text) if node.kind == "name" else None
    return own if own and own.name else None


def _unit_in(heading: Heading, like: Unit) -> Unit | None:
    typed = spelt_out(heading.unit) if like.dimension == KELVIN.dimension else heading.unit
    with gathering():
        return unit(typed, [like.dimension]) if typed else None


def _check_order(first: Heading, second: Heading, name: str, own: Unit) -> None:
    one, other = _unit_in(first, own), _unit_in(second, own)
    if one and other and one.dimension != own.dimension == other.dimension:
        raise InputError(
            f"it is called with {name}, in {own.name}, but its first column is in {one.name} and its second in "
            f"{other.name}; change the columns about"
        )


def _unit_among_words(column: str, heading: Heading, name: str, own: Unit) -> Unit | None:
    """As in 'Stage in feet' and 'Stage (ft above datum)'. Words in brackets that name none are warned of."""
    headed = f"its {column} column is headed {quoted(heading.text)}"
    if _MULTIPLE.search(heading.text):
        raise InputError(f"{headed}, but {name} is in {own.name}, and a table is not converted; convert the column")
    words = re.findall(r"[^\s()\[\],_]+", re.sub(r"(?i)(?<= )in (?=\S)|(?<=[^\d])/(?= )", "", heading.text))
    for word in words[1:]:
        with suppress(InputError), gathering():
            if (found := unit(word, [own.dimension])).dimension == own.dimension and found.system:
                return found
    if (aside := re.search(r"[(\[]([^()\[\]]+)[)\]]", heading.text)) and aside[1].casefold() != name.casefold():
        caution(f"{headed}, which names no unit that is known; its numbers are taken as {own.name}")
    return None


def _check_unit(column: str, heading: Heading, name: str, own: Unit) -> None:
    if not (said := _unit_in(heading, own) or _unit_among_words(column, heading, name, own)):
        return
    mismatch = f"its {column} column is in {said.name}, but {name} is in {own.name}"
    if said.dimension != own.dimension:
        caution(f"{mismatch}; its numbers are taken as they stand")
    elif abs(said.factor / own.factor - 1) > SAME_SIZE or (said.offset != own.offset and "delta" not in own.name):
        raise InputError(f"{mismatch}, and a table is not converted; give {name} that unit, or convert the column")
    else:
        check_subjects(said, own)


def note_on(name: str, table: MeasuredTable) -> str:
    low, high = (figures(end, MOST_DIGITS) for end in table.ends)
    return wording.TABLE.format(name=name, count=len(table.x), low=low, high=high)
