"""A book as it was asked for, which another process can read again for itself."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, chdir, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from nomograms.binding.flow import Leaf
from nomograms.binding.outline import outline_of
from nomograms.binding.spec import Manuscript, read_book
from nomograms.drawing.paper import USUAL_PAPER, read_size
from nomograms.errors import InputError, at
from nomograms.files.reach import at_home_in, checksums
from nomograms.formulas.units import System, check_system

if TYPE_CHECKING:
    from nomograms.binding.edition import Edition

SMALLEST_PAGE = (100, 140)  # mm, the shorter side and the longer


class Asked(NamedTuple):
    name: str | os.PathLike[str]
    units: str | None
    paper: str | None
    chapters: Sequence[str]
    plates: Sequence[str]
    examples: bool
    grey: bool
    booklet: bool
    settings: Mapping[str, Any]


class Order:
    """An outline and its paper. An outline does not pickle, so an order pickles as the way to make it again."""

    def __init__(self, asked: Asked) -> None:
        self.asked, self._folder, self._checksums = asked, Path.cwd(), set[int]()
        self._edition: Edition | None = None
        system = check_system(asked.units) if asked.units is not None else None
        with self._reading():
            manuscript = read_book(asked.name)
            self.leaf = _leaf(asked.paper, manuscript, system)
            self.outline = outline_of(manuscript, system, asked.settings, asked.chapters, asked.examples, asked.plates)

    def edition(self) -> "Edition":
        """It is built on the first call, which raises any fault of the plates, tables and problems."""
        from nomograms.binding.edition import edition_of  # a process that only paints plates does without it

        if not self._edition:
            with self._reading():
                self._edition = edition_of(self.outline)
        return self._edition

    def where_it_was_asked(self) -> AbstractContextManager[None]:
        """Its paths may be relative, and a program may have moved to another folder since."""
        return nullcontext() if Path.cwd() == self._folder else chdir(self._folder)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with at_home_in(Path(self.asked.name).expanduser().parent), checksums() as found:
            yield
        self._checksums |= found

    def __reduce__(self) -> tuple[Any, ...]:
        return _again, (self.asked, self._folder, self._checksums, bool(self._edition))


def _again(asked: Asked, folder: Path, expected: set[int], is_built: bool) -> Order:
    """It reads as much as the first order has read, and must find the same."""
    with chdir(folder):
        order = Order(asked)
        if is_built:
            order.edition()
    if order._checksums != expected:
        raise InputError(f"{asked.name}: its files have changed since they were read; ask for the book again")
    return order


def _leaf(paper: str | None, manuscript: Manuscript, system: System | None) -> Leaf:
    with at("" if paper else manuscript.path), at("paper"):
        size = read_size(paper or manuscript.spec.paper or USUAL_PAPER[system or manuscript.spec.units or "us"])
        if min(size) < SMALLEST_PAGE[0] or max(size) < SMALLEST_PAGE[1]:
            raise InputError(f"is too small for a book; use at least {SMALLEST_PAGE[0]}x{SMALLEST_PAGE[1]}mm")
    return Leaf(*size)
