"""`nomograms.diagram`, and the Chart that it returns."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nomograms.api.galley import Galley, galley_of_sheets
from nomograms.cautions import gathering
from nomograms.charts.omissions import left_out, warnings_of
from nomograms.charts.plate import Plate
from nomograms.charts.sheet import Sheet, lay_out
from nomograms.charts.templates.reach import Ranges
from nomograms.charts.templates.request import Request
from nomograms.charts.templates.settings import Settings
from nomograms.charts.templates.template import Template
from nomograms.drawing.marks import Drawing
from nomograms.drawing.paper import PAPERS, USUAL_PAPER, page_margin, read_size
from nomograms.errors import InputError, at, listing
from nomograms.files.output import checked_output, write_whole
from nomograms.formulas.by_size import SERIES, is_word
from nomograms.kinds.table import load

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = (".pdf", ".svg", ".png")
USUAL_DPI = 300
FIGURE_MARGIN = 1.2  # mm
PAGE_FROM = 200.0  # mm, on the shorter side; a larger figure has a page's margins
NOTEBOOK_SIZE = "180x160mm"


class Chart:
    """One diagram, laid out afresh for whatever size it is asked for.

    A `size` is a paper ("a4", "letter-landscape") or a figure ("160x110mm"). A `bare` chart has no title
    block or footer. `warnings` tells of doubtful input and, after drawing, of any curves for which there was no room.
    """

    def __init__(
        self, plates: Sequence[Plate], grey: bool = False, bare: bool = False, cautions: Sequence[str] = ()
    ) -> None:
        self._plates, self._grey, self._bare, self._cautions = plates, grey, bare, cautions
        self.warnings: list[str] = list(cautions)

    def save(
        self, path: str | os.PathLike[str], size: str | None = None, *, dpi: float = USUAL_DPI, bare: bool | None = None
    ) -> Path:
        """Write a PDF, SVG or PNG, as the name's ending says."""
        target = checked_output(path, FORMATS)
        write_whole(target, chart_bytes(self, target.suffix.lower(), size, dpi, bare))
        return target

    def figure(self, size: str | None = None) -> "Figure":
        """The whole sheet as a matplotlib Figure. To add points of your own, use `plot`."""
        from nomograms.painters.figure import figure_of

        return figure_of(self._drawing(size, None))

    def plot(self, ax: "Axes") -> "Axes":
        """Draw into `ax` in the units of the chart's scales, laid out for the size that `ax` has now.

        An alignment nomogram has no such coordinates, and is drawn in millimetres.
        """
        plate = self._only()
        with gathering() as doubts:
            lost = left_out(plate, plate.kind.plot(plate, ax, self._grey))
        self.warnings = list(dict.fromkeys([*self._cautions, *lost, *doubts]))
        return ax

    def flowable(self, size: str | None = None) -> Any:
        """A reportlab Flowable as wide as its frame, or of `size` if that fits."""
        from nomograms.painters.flowable import SheetFlowable

        plate = self._only()
        return SheetFlowable(
            lambda width, height: self._laid_out(plate, width, height),
            read_size(size) if size else None,
        )

    def _repr_svg_(self) -> str:
        from nomograms.painters.svg import svg_bytes

        return svg_bytes(first_sheet(self, NOTEBOOK_SIZE).drawing).decode()

    def __repr__(self) -> str:
        return f"<Chart {self._plates[0].id}: {self._plates[0].title}>"

    def _only(self) -> Plate:
        if len(self._plates) > 1:
            plate = self._plates[0]
            raise InputError(
                f"{plate.place}: makes {len(self._plates)} plates; write a PDF, or set its for_each variable"
            )
        return self._plates[0]

    def _laid_out(self, plate: Plate, width: float, height: float) -> Drawing:
        sheet = lay_out(plate, width, height, grey=self._grey, bare=self._bare)
        self.warnings = [*self._cautions, *warnings_of(sheet)]
        return sheet.drawing

    def _drawing(self, size: str | None, bare: bool | None) -> Drawing:
        self._only()
        return self._sheets(size, bare)[0].drawing

    def _sheets(self, size: str | None, bare: bool | None = None) -> list[Sheet]:
        size = size or USUAL_PAPER[self._plates[0].system]
        with at("size"):
            width, height = read_size(size)
        margin = (
            page_margin(width, height)
            if size.strip().lower().startswith(tuple(PAPERS)) or min(width, height) > PAGE_FROM
            else FIGURE_MARGIN
        )
        bare = self._bare if bare is None else bare
        is_upright = size.strip().lower().endswith("portrait")
        plates = [replace(plate, landscape=False) if is_upright else plate for plate in self._plates]
        sheets = [lay_out(plate, width, height, margin=margin, grey=self._grey, bare=bare) for plate in plates]
        lost = [words for sheet in sheets for words in warnings_of(sheet)]
        self.warnings = [*self._cautions, *lost]
        return sheets

    def _pdf(self, sheets: Sequence[Sheet]) -> bytes:
        from nomograms.painters.pdf import pdf_bytes

        return pdf_bytes((sheet.drawing for sheet in sheets), self._plates[0].title, sheets[0].drawing.description)


def chart_bytes(chart: Chart, suffix: str, size: str | None, dpi: float, bare: bool | None = None) -> bytes:
    """What `save` writes to a file with that ending."""
    if suffix == ".pdf":
        return chart._pdf(chart._sheets(size, bare))
    if suffix == ".svg":
        from nomograms.painters.svg import svg_bytes

        return svg_bytes(chart._drawing(size, bare))
    from nomograms.painters.png import png_bytes

    return png_bytes(chart._drawing(size, bare), dpi)


def plates_of(chart: Chart) -> Sequence[Plate]:
    return chart._plates


def first_sheet(chart: Chart, size: str | None) -> Sheet:
    """The chart's `warnings` are then those of that sheet."""
    first = Chart(chart._plates[:1], chart._grey, chart._bare, chart._cautions)
    (sheet,) = first._sheets(size)
    chart.warnings = first.warnings
    return sheet


def chart_galley(chart: Chart, size: str | None) -> Galley:
    """The PDF that `save` would write, with what each page is meant to show."""
    sheets = chart._sheets(size)
    return galley_of_sheets(chart._pdf(sheets), sheets)


def diagram(
    name: str | os.PathLike[str],
    /,
    *,
    units: str | None = None,
    kind: str | None = None,
    examples: bool = True,
    example: Mapping[str, Any] | None = None,
    ranges: Mapping[str, Any] | None = None,
    grey: bool = False,
    bare: bool = False,
    set: Mapping[str, Any] | None = None,
    **coefficients: Any,
) -> Chart:
    """A built-in diagram by its id, or your own from a TOML file.

    Coefficients are keywords, or items of `set`. `example` traces your own problem in place of the usual one.
    `ranges` sets scales or families of curves, as {"head": ("1 ft", "50 ft")} or {"head": "1ft:50ft"}.
    `kind` is "family" or "alignment"; any other is taken as the relation's own `kind`, such as a pump's.
    """
    with gathering() as cautions:
        typed = {**(set or {}), **coefficients}
        plates = _plates(load(name, units), typed, kind, examples, dict(example or {}), Ranges(ranges or {}))
    return Chart(plates, grey, bare, cautions)


def _plates(
    template: Template, typed: dict[str, Any], kind: str | None, examples: bool, own: dict[str, Any], ranges: Ranges
) -> list[Plate]:
    is_a_kind_of_chart = kind is None or any(kind.lower() == each.name for each in template.catalogue.kinds)
    if not is_a_kind_of_chart and template.spec.relation and "kind" in template.relation.by_name:
        typed["kind"], kind = kind, None
    if own:
        fixed = _fixed_in_example(template, typed, own, kind)
        typed, own = typed | fixed, {key: value for key, value in own.items() if key not in fixed}
        if not own:
            raise InputError(
                f"{template.place}: example: {listing(fixed)} is held fixed; give values that are on the chart too"
            )
    settings = Settings(typed)
    try:
        plates = template.plates(Request(settings, examples, own, kind, ranges))
    except InputError:
        settings.raise_any_fault(template.place)  # a setting that could not be read is the likelier cause
        raise
    with at(template.place):
        settings.check(template.catalogue.relation)
    return plates


def _fixed_in_example(
    template: Template, typed: Mapping[str, Any], example: Mapping[str, Any], kind: str | None
) -> dict[str, Any]:
    """The parts of a user's problem that the chart holds fixed: it is redrawn for them."""
    fixed = {key: value for key, value in example.items() if is_word(key, SERIES)}
    plate = template.plates(Request(Settings({**typed, **fixed}), examples=False, kind=kind))[0]
    for key, value in example.items():
        if key in fixed:
            continue
        with at(template.place), at("example"):
            variable = plate.relation.variable(key)
        held = (
            variable.name in plate.problem.given
            or variable.name in plate.relation.coefficients
            or variable.name in plate.relation.only_for_coefficients
            or variable.choices
            or variable.default is not None
        )
        if held and variable.name not in plate.problem.drawn:
            fixed[key] = value
    return fixed
