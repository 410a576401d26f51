"""A list of values, as it is typed in an option."""

import re
from collections.abc import Sequence
from itertools import pairwise

from nomograms.cautions import caution
from nomograms.errors import InputError, listing, quoted
from nomograms.formulas.numerals import after_the_number, split_number, with_the_last_unit

IN_TWO_PARTS = re.compile(r"(?i)\d ?(?:(?:ft|in|on)[ -]+\d|['′’°º][ -]*\d|ft\d+ ?in)")  # as 2 ft 6 in, or 1 in 400


def list_in(text: str) -> list[str]:
    """Parted by semicolons, if there are any, or else by commas. In 6,8,10in the last unit serves for all."""
    between = next(each for each in (";", ", ", ",") if each in text or each == ",")
    *others, last = items = [item.strip() for item in text.strip(" ,;").split(between)]
    bare = [item for item in items if after_the_number(item) == ""]
    is_mixed = bool(bare) and any(item[:1].isdigit() and item not in bare for item in others)
    has_no_unit_to_share = bool(bare) and bool(IN_TWO_PARTS.search(last))
    if has_no_unit_to_share or (between == "," and (is_mixed or any(re.match(r"0\d", item) for item in items))):
        raise InputError(
            f"cannot tell the values in {quoted(text)} apart; give each its unit, "
            "and part them with semicolons if any has a comma"
        )
    if bare[: len(others)] != others:
        return items
    if between == "," and after_the_number(last) is not None and not _are_in_order(items):
        caution(f"{quoted(text)} is taken as {listing(items)}; if a value has a comma, part them with semicolons")
    return with_the_last_unit(items)


def _are_in_order(items: Sequence[str]) -> bool:
    steps = [after - before for before, after in pairwise(split_number(item)[0] for item in items)]
    return all(step > 0 for step in steps) or all(step < 0 for step in steps)
