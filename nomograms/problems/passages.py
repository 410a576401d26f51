"""A problem's sentences, with their gaps filled: {name} is a value, and {=name} is a sum with its working."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from nomograms.drawing.text import unbroken
from nomograms.errors import InputError, quoted
from nomograms.formulas.expression import Node
from nomograms.problems import wording
from nomograms.problems.amounts import Amount, exact, rounded
from nomograms.problems.ledger import Ledger
from nomograms.problems.spec import PLATE_GAP
from nomograms.problems.sums import DUST

_GAP = re.compile(r"\{ *(=?) *([^{}:]*?) *(?:: *([^{}]*?) *)?\}")
ADJECTIVE, ROUGH = "adjective", "rough"
ROUGH_DIGITS = 2


class Number(NamedTuple):
    """A value of the problem, where it is printed."""

    name: str
    text: str
    is_bold: bool = False


class Power(NamedTuple):
    text: str


class PlateName(NamedTuple):
    """That of the step's own plate."""


Piece = str | Number | Power | PlateName


class Writer:
    """An answer is bold where it first stands in a step, and has any other author's answer after it."""

    def __init__(self, ledger: Ledger, author: str, theirs: Mapping[str, Amount]) -> None:
        self.ledger, self.author, self.theirs = ledger, author, theirs
        self.told: set[str] = set()

    def pieces(self, text: str, tells: bool, has_plate: bool = False) -> list[Piece]:
        """It `tells` answers if it is a step."""
        first, *rest = _GAP.split(" ".join(text.split()))
        pieces: list[Piece] = [first]
        for equals, name, form, words in zip(*[iter(rest)] * 4, strict=True):
            if name != PLATE_GAP:
                pieces += self._value(name, bool(equals), form, tells)
            elif has_plate:
                pieces.append(PlateName())
            else:
                raise InputError("{plate} stands only in a step that has a plate; take it out")
            pieces.append(words)
        if any(isinstance(piece, str) and re.search("[{}]", piece) for piece in pieces):
            raise InputError("a brace has no partner; write a value as {name}")
        return [piece for piece in pieces if piece != ""]

    def _value(self, name: str, with_working: bool, form: str | None, tells: bool) -> Iterator[Piece]:
        self.ledger.check_known([name])
        if form not in (None, ADJECTIVE, ROUGH):
            forms = f"{{{name}}}, {{{name}:{ADJECTIVE}}} or {{{name}:{ROUGH}}}"
            raise InputError(f"{quoted(form)} is no form of a value; write {forms}")
        if with_working:
            if name not in self.ledger.trees:
                raise InputError(f"{name} is not under [sums], and has no working; write {{{name}}}")
            yield from self._working(self.ledger.trees[name])
            yield wording.EQUALS
        amount = self.ledger[name]
        if form == ROUGH:
            yield roughly(amount)
            return
        is_news = tells and name in self.ledger.answers and name not in self.told
        yield Number(name, as_adjective(amount) if form else amount.text, is_bold=is_news)
        if is_news:
            self.told.add(name)
            if name in self.theirs:
                value = unbroken(self.theirs[name].text)
                yield wording.ANOTHERS_ANSWER.format(author=self.author, value=value)

    def _working(self, node: Node) -> Iterator[Piece]:
        if node.kind == "name" and node.names:
            amount = self.ledger[node.text]
            # A sum takes the bore of a pipe, and not the name of its size.
            yield (
                unbroken(exact(amount.number, amount.unit).text) if amount.is_label else Number(node.text, amount.text)
            )
        elif node.kind in ("name", "number"):
            yield node.text
        elif node.kind in wording.SIGNS:
            yield from self._working(node.parts[0])
            yield wording.SIGNS[node.kind]
            yield from self._working(node.parts[1])
        elif node.kind == "^":
            base, power = node.parts
            has_unit = base.kind == "name" and base.names and self.ledger[base.text].unit.name
            yield from self._bracketed([base]) if has_unit else self._working(base)
            yield Power(self._in_a_row(power.parts[0] if power.kind == "group" else power))
        elif node.kind == "negative":
            yield "−"
            yield from self._working(node.parts[0])
        else:
            yield {"group": "", "sqrt": "√"}.get(node.operation, node.text)
            yield from self._bracketed(node.parts)

    def _bracketed(self, parts: list[Node] | tuple[Node, ...]) -> Iterator[Piece]:
        for index, part in enumerate(parts):
            yield ", " if index else "("
            yield from self._working(part)
        yield ")"

    def _in_a_row(self, power: Node) -> str:
        """A power has numbers alone."""
        texts = (piece if isinstance(piece, str) else f"^{piece[0]}" for piece in self._working(power))  # type: ignore[misc]
        return "".join(texts).replace(wording.SIGNS["/"], "/")


def roughly(amount: Amount) -> str:
    """As an answer is spoken. These are mere words, from which no later sum is done."""
    past_a_half = float(amount.unit.to_si(amount.number * (1 + DUST)))  # so that 1.25 is 1.3, and not 1.2
    text = amount.text if amount.is_label else rounded(past_a_half, amount.unit, ROUGH_DIGITS).text
    return unbroken(text)


def as_adjective(amount: Amount) -> str:
    number, _, symbol = amount.text.partition(" ")
    return wording.ADJECTIVES[symbol].format(number=number) if symbol in wording.ADJECTIVES else amount.text
