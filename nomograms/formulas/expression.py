"""The grammar of typed formulas. Text becomes a tree; nothing in it is ever run as code."""

import re
from collections.abc import Iterator
from dataclasses import field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from nomograms.errors import InputError, quoted
from nomograms.records import record

if TYPE_CHECKING:
    from nomograms.formulas.measured import MeasuredTable

LONGEST_FORMULA = 2000  # characters
DEEPEST_NESTING = 40
MOST_SYMBOLS = 400

ROUNDINGS = ("floor", "ceil", "round")
ONE_ARGUMENT = (
    *("sqrt", "cbrt", "log10", "log2", "ln", "exp", "abs", "erf", *ROUNDINGS),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
)
FUNCTIONS = (*ONE_ARGUMENT, "min", "max")
_SPELLINGS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "lg": "log10"}
_PI = ("π", "pi", "PI", "Pi")
_NAME = r"[^\W\d_]\w*′?"
_SIGNS = str.maketrans({"×": "*", "·": "*", "⋅": "*", "÷": "/", "−": "-", "–": "-", "[": "(", "]": ")", "º": "°"})
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<name>{_NAME})|(?P<sign>\*\*|[-+*/^(),=√°]))"
)


@record
class Node:
    """`kind` is number, name, call, table, group (in brackets), negative, degrees (30°), or one of + - * / ^ =.

    Any unknown name before a bracket is taken for a table. It has no value until it is given that `table`.
    """

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()
    table: "MeasuredTable | None" = field(default=None, compare=False)

    @property
    def operation(self) -> str:
        """The name of the function, for a call; otherwise the kind."""
        return self.text if self.kind == "call" else self.kind

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def names(self) -> list[str]:
        """The variables, in order of first use."""
        return list(self._names)

    @cached_property
    def _names(self) -> dict[str, None]:
        return dict.fromkeys(node.text for node in self.walk() if node.kind == "name" and node.text != "π")


@lru_cache(maxsize=1024)
def parse(text: str) -> Node:
    if len(text) > LONGEST_FORMULA:
        raise InputError(f"the formula has {len(text)} characters; the limit is {LONGEST_FORMULA}")
    plain = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + m[0].translate(_RAISED), text.translate(_SIGNS)).rstrip()
    return _Parser(plain).whole()


def can_name_a_table(name: str) -> bool:
    return bool(re.fullmatch(_NAME, name)) and name not in _PI and name.lower() not in (*FUNCTIONS, *_SPELLINGS, "log")


class _Parser:
    """Recursive descent, one method for each level of precedence."""

    def __init__(self, text: str) -> None:
        self.text, self.depth = text, 0
        self.tokens: list[tuple[str, str, int]] = []
        place = 0
        while place < len(text):
            match = _TOKEN.match(text, place)
            if not match or not match.lastgroup:
                rest = text[place:].lstrip()
                raise InputError(f"{quoted(rest[0])} has no meaning in a formula, at {quoted(rest)}; take it out")
            word = match[match.lastgroup].replace("**", "^")
            self.tokens.append((word if match.lastgroup == "sign" else match.lastgroup, word, match.start()))
            place = match.end()
        if len(self.tokens) > MOST_SYMBOLS:
            raise InputError(f"the formula has {len(self.tokens)} symbols; the limit is {MOST_SYMBOLS}")
        self.tokens = [("end", "", len(text)), *self.tokens[::-1]]

    def whole(self) -> Node:
        node = self.sum()
        if self.take("="):
            node = Node("=", parts=(node, self.sum()))
        self.expect("end", "the end of the formula")
        return node

    def take(self, *kinds: str) -> str:
        return self.tokens.pop()[1] if self.tokens[-1][0] in kinds else ""

    def expect(self, kind: str, wanted: str) -> None:
        found, _, place = self.tokens[-1]
        if found != kind:
            where = f"at {quoted(self.text[place:])}" if found != "end" else "at the end"
            if found in ("name", "number", "(", "√"):
                raise InputError(f"a sign is missing {where}; write * to multiply, as in 2*g")
            if found == ",":
                raise InputError(f"a comma stands {where}; write decimals with a point, as in 1.5")
            raise InputError(f"expected {wanted} {where}")
        self.tokens.pop()

    def sum(self) -> Node:
        node = self.product()
        while sign := self.take("+", "-"):
            node = Node(sign, parts=(node, self.product()))
        return node

    def product(self) -> Node:
        node = self.signed()
        while sign := self.take("*", "/"):
            node = Node(sign, parts=(node, self.signed()))
        return node

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST_NESTING:
            raise InputError(f"the formula is nested more than {DEEPEST_NESTING} deep, which is the limit")
        if sign := self.take("+", "-", "√"):
            inner = self.signed()
            node = inner if sign == "+" else Node("negative" if sign == "-" else "call", "sqrt", (inner,))
        else:
            node = self.atom()
            if self.take("^"):
                node = Node("^", parts=(node, self.signed()))
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if number := self.take("number"):
            node = Node("number", number)
            return Node("degrees", parts=(node,)) if self.take("°") else node
        if name := self.take("name"):
            return self.call(name) if self.take("(") else Node("name", "π" if name in _PI else name)
        self.expect("(", "a number, a name or a bracket")
        node = Node("group", parts=(self.sum(),))
        self.expect(")", "a closing bracket")
        return node

    def call(self, typed: str) -> Node:
        name = _SPELLINGS.get(typed.lower(), typed.lower())
        if name == "log":
            raise InputError("'log' could mean either logarithm; write log10 or ln")
        arguments = [self.sum()]
        while name not in ONE_ARGUMENT and self.take(","):
            arguments.append(self.sum())
        if name in ROUNDINGS and self.take(","):
            raise InputError(f"{name} takes one value, and gives a whole number; for tenths, write {name}(10*x)/10")
        self.expect(")", "a closing bracket")
        if name not in FUNCTIONS:
            return Node("table", typed, tuple(arguments))
        if name not in ONE_ARGUMENT and len(arguments) < 2:
            raise InputError(f"{name} needs two values or more, as in {name}(a, b)")
        return Node("call", name, tuple(arguments))
