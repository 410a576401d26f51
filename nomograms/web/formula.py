"""The form in which a formula is typed, and the TOML file that it stands for."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from nomograms.errors import InputError, at, listing, unknown
from nomograms.formulas.expression import parse
from nomograms.formulas.numerals import split_number
from nomograms.kinds.alignment.kind import AlignmentKind
from nomograms.web import wording
from nomograms.web.asking import Items

NOMOGRAM = AlignmentKind.name  # its variables are written as scales, and not as axes and curves
PARTS = ("name", "unit", "role", "low", "high", "value")  # of a variable, each under a key such as `unit.Q`
ON_THE_CHART = ("x", "curves", "scale", "y")  # in the order of a nomogram's scales
STARTER = (
    ("title", "Flow in a full pipe"),
    ("equation", "Q = 2.448 * v * d^2"),
    *(("name.Q", "Discharge"), ("unit.Q", "gpm"), ("role.Q", "y")),
    *(("name.v", "Velocity"), ("unit.v", "ft/s"), ("role.v", "x"), ("low.v", "0.5"), ("high.v", "15")),
    *(("name.d", "Bore"), ("unit.d", "in"), ("role.d", "curves"), ("low.d", "2"), ("high.d", "48")),
)


class Row(NamedTuple):
    """One variable, as it is typed."""

    symbol: str
    name: str
    unit: str
    role: str
    low: str
    high: str
    value: str


class Form(NamedTuple):
    title: str
    equation: str  # one to a line
    typed: Mapping[str, str]

    @property
    def equations(self) -> list[str]:
        return [line.strip() for line in self.equation.splitlines() if line.strip()]

    @property
    def has_the_first_title(self) -> bool:
        """That of the formula which the page opens with, and which is not to stay over another."""
        return self.title == dict(STARTER)["title"]

    def rows(self) -> list[Row]:
        """A variable that has no role yet takes the first that is free."""
        with at("equation"):
            if not self.equations:
                raise InputError("is empty; type one, as in Q = k * h^1.5")
            symbols = list(dict.fromkeys(name for text in self.equations for name in parse(text).names))
        rows = [Row(each, *(self.typed.get(f"{part}.{each}", "") for part in PARTS)) for each in symbols]
        free = [role for role in ("y", "x", "curves") if role not in {row.role for row in rows}]
        return [row if row.role else row._replace(role=free.pop(0) if free else "fixed") for row in rows]


def form_in(items: Items) -> tuple[Form, Items]:
    """And the rest of the query. An address with no equation is for the formula that the page opens with."""
    own = {key: value.strip() for key, value in items if key in ("title", "equation") or _is_a_part(key)}
    rest = [(key, value) for key, value in items if key not in own]
    typed = own if "equation" in own else dict(STARTER) | own
    return Form(typed.get("title", ""), typed["equation"], typed), rest


def _is_a_part(key: str) -> bool:
    return "." in key and key.partition(".")[0] in PARTS


def toml_of(form: Form, kind: str | None) -> str:
    rows, equations = form.rows(), form.equations
    for row in rows:
        _check(row)
    lines = [f"title = {_text(form.title)}"] if form.title else []
    drawn = sorted((row for row in rows if row.role in ON_THE_CHART), key=lambda row: ON_THE_CHART.index(row.role))
    as_nomogram = kind == NOMOGRAM or any(row.role == "scale" for row in drawn)
    lines += [f"kind = {_text(NOMOGRAM)}"] if as_nomogram else []
    equation = _text(equations[0]) if len(equations) == 1 else f"[{', '.join(map(_text, equations))}]"
    lines += ["", "[formula]", f"equation = {equation}"]
    lines += _inline("units", {row.symbol: row.unit for row in rows})
    lines += _inline("names", {row.symbol: row.name for row in rows})
    if fixed := [row for row in rows if row.role == "fixed"]:
        lines += ["", "[given]", *(f"{_key(row.symbol)} = {_value(row.value, row.unit)}" for row in fixed)]
    if not as_nomogram:
        _check_axes(drawn)
    for row in drawn:
        header = "[[scales]]" if as_nomogram else "[[curves]]" if row.role == "curves" else f"[{row.role}]"
        lines += ["", header, f"variable = {_text(row.symbol)}"]
        lines += [f"range = [{_value(row.low, row.unit)}, {_value(row.high, row.unit)}]"] if row.low else []
        lines += ['scale = "linear"'] if header in ("[x]", "[y]") and _reaches_zero(row) else []
    return "\n".join([*lines, "", "[[examples]]\n"]).lstrip()


def _reaches_zero(row: Row) -> bool:
    """As a logarithmic scale cannot."""
    with suppress(InputError):  # it is told when the file is read
        return any(split_number(end)[0] <= 0 for end in (row.low, row.high) if end)
    return False


def _check(row: Row) -> None:
    if row.role not in wording.ROLES:
        with at(f"role.{row.symbol}"):
            raise unknown("role", row.role, wording.ROLES)
    if row.role == "fixed" and not row.value:
        raise InputError(f"value.{row.symbol}: {row.symbol} is held fixed, and has no value; give one, or draw it")
    if row.role in ON_THE_CHART and bool(row.low) != bool(row.high):
        lacking = "high" if row.low else "low"
        raise InputError(f"{lacking}.{row.symbol}: the range of {row.symbol} has one end; give both, or neither")


def _check_axes(drawn: list[Row]) -> None:
    for role in ("x", "y"):
        own = [row.symbol for row in drawn if row.role == role]
        words = wording.ROLES[role].lower()
        if not own:
            raise InputError(f"roles: no variable runs {words}; choose one")
        if len(own) > 1:
            raise InputError(f"role.{own[-1]}: {listing(own)} cannot each run {words}; give one another place")


def _inline(key: str, texts: Mapping[str, str]) -> list[str]:
    pairs = [f"{_key(name)} = {_text(text)}" for name, text in texts.items() if text]
    return [f"{key} = {{ {', '.join(pairs)} }}"] if pairs else []


def _key(name: str) -> str:
    return name if re.fullmatch(r"\w+", name, re.ASCII) else _text(name)


def _text(words: str) -> str:
    """JSON's escapes are TOML's too, but for one character."""
    return json.dumps(words, ensure_ascii=False).replace("\x7f", "\\u007f")


def _value(typed: str, unit: str) -> str:
    """A bare number gets its variable's unit, so that the file says what it means."""
    if not re.fullmatch(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?", typed):
        return _text(typed)
    return _text(f"{typed} {unit}") if unit and not unit[0].isdigit() else typed
