"""Printing a book on every core: others begin on the plates while this process builds the edition and sets its text."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from nomograms.binding.order import Order
from nomograms.binding.press import Progress, book_pdf, page_numbers
from nomograms.cautions import caution, gathering
from nomograms.charts.kind import Kind
from nomograms.charts.omissions import warnings_of
from nomograms.charts.plate import Plate
from nomograms.charts.proof.intent import Intent, intent_of
from nomograms.charts.sheet import Sheet, lay_out
from nomograms.cores.sharing import Share, shared_out
from nomograms.files.reach import at_home_in
from nomograms.painters.pdf import Painting, painting_of

if TYPE_CHECKING:
    from nomograms.binding.pages import Exhibit


class Printed(NamedTuple):
    pdf: bytes
    pages: dict[str, int]  # by the key of each anchor
    exhibits: Mapping[str, "Exhibit"]  # by the scope of their tags


class Printer:
    """Plates are known by the keys of their anchors."""

    def __init__(self, order: Order, keeps_intents: bool = False) -> None:
        self.order, self.keeps_intents = order, keeps_intents
        self.runs = dict(order.outline.anchors())
        self._intents: dict[str, Intent] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Printer, (self.order,)

    def print(self, jobs: int, progress: Progress | None = None) -> Printed:
        order, manuscript = self.order, self.order.outline.manuscript
        about = (manuscript.title, manuscript.spec.subtitle, manuscript.spec.author)
        with (
            order.where_it_was_asked(),
            at_home_in(manuscript.path.parent),
            shared_out(self.painting, list(self.runs), jobs, self.effort) as painting,
        ):
            from nomograms.binding.pages import Compositor  # only now that the others are at work

            edition = order.edition()
            for key in (key for key, run in self.runs.items() if order.outline.is_built(run)):
                painting.put_off(key)  # another process would have to build it again
            compositor = Compositor(edition, order.leaf, order.asked.grey, partial(self.keep, painting))
            pages = compositor.pages()
            plates = {key: partial(painting, key) for key in self.runs}
            data = book_pdf(pages, plates, order.leaf, compositor.theme, about, order.asked.booklet, progress)
        return Printed(data, page_numbers(pages), compositor.exhibits)

    def effort(self, key: str) -> float:
        return self.runs[key].template.kind.effort

    def keep(self, share: Share[str, Painting], figure: Plate) -> None:
        """Most of the work on a figure of a nomogram serves its plate too, so that is best painted here."""
        if figure.kind.effort <= Kind.effort:
            return
        for key, run in self.runs.items():
            if run.ids[run.keys.index(key)] == figure.id:
                share.keep(key)

    def plate(self, key: str) -> Plate:
        run = self.runs[key]
        with gathering():  # the cautions of building it are the edition's to give
            return self.order.outline.plates(run)[run.keys.index(key)]

    def sheet(self, key: str) -> Sheet:
        run, plate, leaf = self.runs[key], self.plate(key), self.order.leaf
        own, number = replace(plate, font=plate.font or self.order.outline.font), run.numbers[run.keys.index(key)]
        return lay_out(own, leaf.text_width, leaf.text_height, number=number, grey=self.order.asked.grey, turn=True)

    def painting(self, key: str) -> Painting:
        sheet = self.sheet(key)
        for words in warnings_of(sheet):
            caution(words)
        if self.keeps_intents:
            self._intents[key] = intent_of(sheet)
        return painting_of(sheet.drawing.marks)

    def intent(self, key: str) -> Intent:
        """A plate that another process painted is laid out again."""
        return self._intents.get(key) or intent_of(self.sheet(key))
