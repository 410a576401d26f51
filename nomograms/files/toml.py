"""TOML files, checked against a model, with faults told in plain words."""

import re
import tomllib
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any, Self

import tomli
from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from nomograms.errors import InputError, quoted, unknown
from nomograms.files.shipped import is_among_templates
from nomograms.files.text import read_text

FORMAT = 1
# Defaults of a model's keys. pydantic would take long to inspect `list` itself, or to copy an empty one.
EMPTY_LIST: Any = Field(default_factory=lambda: [])
EMPTY_TABLE: Any = Field(default_factory=lambda: {})
_WANTED = {
    "string_type": "must be text in quotes",
    "list_type": "must be a list, as in [a, b]; a repeated table takes double brackets, as in [[curves]]",
    "dict_type": "must be a table of keys and values",
    "model_type": "must be a table of keys and values",
    "bool": "must be true or false",
    "int": "must be a whole number",
    "float": "must be a number",
    "missing": "is missing; add it",
}
_WITH_BOUNDS = {
    "too_long": "has more than {max_length} values, which is the limit; use fewer",
    "too_short": "has too few values; give at least {min_length}",
    "string_too_long": "has more than {max_length} characters, which is the limit; shorten it",
    "greater_than_equal": "must be at least {ge}",
    "less_than_equal": "must be at most {le}",
}
# What people write for a key, that is not like it in spelling.
_OTHER_WORDS = {
    "curves": ("family", "families", "lines", "series"),
    "scales": ("axes", "variables"),
    "given": ("constants", "fixed", "parameters", "coefficients"),
    "formula": ("equation", "equations"),
    "range": ("min", "max", "from", "to", "limits"),
    "diagrams": ("plates", "charts"),
}


def read_toml(path: Path) -> dict[str, Any]:
    """The file's tables, with the top-level keys in lower case."""
    text = read_text(path).replace("\xa0", " ")
    # tomli is tomllib compiled, and thrice as quick. It may read a later TOML, which users' files must not rest on.
    parser = tomli if is_among_templates(path) else tomllib
    try:
        data = {key.lower(): value for key, value in parser.loads(text).items()}
    except RecursionError:
        raise InputError(f"{path}: its lists or tables are nested too deeply; flatten them") from None
    except ValueError as error:
        raise InputError(f"{path}: {_syntax_fault(str(error), text)}") from None
    version = data.pop("format", FORMAT)
    if str(version) != str(FORMAT):
        raise InputError(
            f"{path}: format: this release reads format {FORMAT}, not {quoted(version)}; upgrade nomograms"
        )
    return data


def _syntax_fault(message: str, text: str) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    if not place:
        return f"is not valid TOML ({message}); check that every quote and bracket is closed"
    line = text.split("\n")[int(place[1]) - 1]
    if re.search("[“”‘’]", line):
        advice = 'use straight quotes, "like these"'
    elif "\\" in line:
        advice = "put text that has a backslash in 'single quotes'"
    elif "overwrite" in message or "twice" in message:
        advice = "give each key and table once"
    elif "=" not in line and "[" not in line:
        advice = "start a line of comment with #"
    else:
        advice = 'put text, units and decimal commas in quotes, as in "12 in"'
    return f"line {place[1]}: {quoted(line)} is not valid TOML ({message[: place.start()].lower()}); {advice}"


def key_as_known(key: str, known: Collection[str]) -> str:
    spelt = key.lower().replace("-", "_")
    if spelt not in known:
        for meant, words in _OTHER_WORDS.items():
            if meant in known and spelt in words:
                raise InputError(f"unknown key {quoted(spelt)}; did you mean '{meant}'?")
        raise unknown("key", spelt, known)
    return spelt


class Model(BaseModel):
    """A table of a file that users write. Its keys may be in any letter case."""

    model_config = ConfigDict(frozen=True, defer_build=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        data = cls.from_shorthand(data)
        if not isinstance(data, dict):
            return data
        known = cls.known_keys()
        return {key if key in known else key_as_known(key, known): value for key, value in data.items()}

    @classmethod
    @cache
    def known_keys(cls) -> Collection[str]:
        return cls.model_fields.keys()

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        """The table for a shorter way of writing it."""
        return data

    @classmethod
    def checked(cls, data: Any) -> Self:
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            fault = error.errors()[0]
        place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in fault["loc"])[1:]
        cause = _WANTED.get(fault["type"]) or _WANTED.get(fault["type"].partition("_")[0])
        cause = cause or _WITH_BOUNDS.get(fault["type"], "").format(**fault.get("ctx", {}))
        cause = cause or fault["msg"].removeprefix("Value error, ").replace("Input should", "must")
        raise InputError(f"{place}: {cause}" if place else cause)
