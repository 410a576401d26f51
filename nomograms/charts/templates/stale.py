"""Noticing that a setting has made a file's own words untrue, as C = 120 does the title 'New mains, C = 150'."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from nomograms.cautions import caution
from nomograms.charts.plate import Condition
from nomograms.errors import quoted
from nomograms.formulas.relation import Relation


def caution_of_stale_words(
    words: str, given: Mapping[str, Any], relation: Relation, conditions: Iterable[Condition]
) -> None:
    """`given` is as the file has it, and the `conditions` are those in force."""
    changed = {each.variable.name: each for each in conditions if each.changed}
    for key, typed in given.items():
        own = str(typed).partition(" ")[0]
        for name in changed.keys() & relation.candidates(key):
            if _names(own, words) and not _names(own, changed[name].text):
                caution(
                    f"a setting makes {name} {changed[name].text}, but its words still say {quoted(own)}; "
                    "change them, or name the relation or file for which the setting is meant"
                )


def _names(value: str, words: str) -> bool:
    return bool(re.search(rf"(?i)(?<![\w.]){re.escape(value)}(?!\.?\d|[^\W\d]{{3}})", words))
