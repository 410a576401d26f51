"""`nomograms.book`, and the Book that it returns."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nomograms.api.galley import Awaited, Galley
from nomograms.api.printer import Printer
from nomograms.binding.order import Asked, Order
from nomograms.binding.press import Progress
from nomograms.cautions import gathering
from nomograms.cores.sharing import checked_jobs
from nomograms.files.output import checked_output, write_whole

if TYPE_CHECKING:
    from nomograms.binding.edition import Edition


class Book:
    """A handbook, ready to print.

    `warnings` tells of doubtful input and, after saving, of any of your own curves for which there was no room.
    """

    def __init__(self, order: Order, cautions: Sequence[str] = ()) -> None:
        self._order, self._cautions = order, cautions
        self.warnings: list[str] = list(cautions)

    def save(self, path: str | os.PathLike[str], *, progress: Progress | None = None, jobs: int | None = None) -> Path:
        """Write the PDF. `progress` is called with the pages done and the pages in all.

        `jobs` is how many cores to use, if not all. The file is the same for any number.
        """
        target = checked_output(path, (".pdf",))
        write_whole(target, book_bytes(self, progress, jobs))
        return target


def book_bytes(bound: Book, progress: Progress | None, jobs: int | None) -> bytes:
    """What `save` writes. The book's `warnings` are brought up to date."""
    with gathering() as cautions:
        cautions += bound._cautions  # so that none is given again
        data = Printer(bound._order).print(checked_jobs(jobs), progress).pdf
    bound.warnings = cautions
    return data


def edition_in(bound: Book) -> "Edition":
    return bound._order.edition()


def book_galley(bound: Book, jobs: int = 1) -> Galley:
    """The PDF that `save` would write, with what each page is meant to show."""
    printer = Printer(bound._order, keeps_intents=True)
    data, pages, exhibits = printer.print(jobs)
    plates = {pages[key]: Awaited(printer.plate(key).id, partial(printer.intent, key)) for key in printer.runs}
    return Galley(data, edition_in(bound).system, plates, exhibits)


def book(
    name: str | os.PathLike[str] = "handbook",
    /,
    *,
    units: str | None = None,
    paper: str | None = None,
    chapters: str | Sequence[str] = (),
    plates: str | Sequence[str | os.PathLike[str]] = (),
    examples: bool = True,
    grey: bool = False,
    booklet: bool = False,
    set: Mapping[str, Any] | None = None,
    **coefficients: Any,
) -> Book:
    """A built-in book ("handbook", "field", "coffin-1897"), or your own from a TOML file.

    A keyword sets a coefficient wherever it is used; `set={"pipe.age": "20 yr"}` sets one for a single relation.
    `plates` makes a book of just those diagrams, after any `chapters`.
    """
    typed = {**(set or {}), **coefficients}
    asked = Asked(name, units, paper, names_in(chapters), names_in(plates), examples, grey, booklet, typed)
    with gathering() as cautions:
        order = Order(asked)
        order.edition()
    return Book(order, cautions)


def outlined_book(asked: Asked) -> Book:
    """One that is to be saved at once. Its plates are built, and their faults raised, while all cores are at work."""
    with gathering() as cautions:
        order = Order(asked)
    return Book(order, cautions)


def names_in(typed: str | Sequence[str | os.PathLike[str]]) -> list[str]:
    names = (str(each).strip() for each in (typed.split(",") if isinstance(typed, str) else typed))
    return [name for name in names if name]
