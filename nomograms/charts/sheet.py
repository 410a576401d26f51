"""A whole sheet: title block, chart and footer, laid out for one size."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from nomograms.cautions import caution
from nomograms.charts import phrases, reading_error, wording
from nomograms.charts.body import Body, TooSmallError
from nomograms.charts.footer import Detail, footers, without_key_to_dashes
from nomograms.charts.plate import Example, Plate
from nomograms.drawing.geometry import Rect
from nomograms.drawing.marks import Box, Drawing, Mark, gap, row, rule, stack, turned
from nomograms.drawing.paper import PAPERS
from nomograms.drawing.tags import tagged
from nomograms.drawing.text import Span, line, paragraph, wrapped
from nomograms.drawing.theme import NARROW, Theme, theme_for
from nomograms.errors import InputError, at, listing

# As shares of the sheet's height.
FOOTER_SHARE = 0.3  # at the most, while a briefer footer is to be had
ANNEX_SHARE = 0.3
# In mm.
ANNEX_FROM = 90.0  # of height
AIR = 2.2  # above and below the chart
UNDER_RULE, OVER_CLOSING_WORDS = 1.2, 0.4
BEFORE_PLATE_NUMBER = 4.0
LANDSCAPE_FROM = 110.0  # of a page's shorter side; on less, the words would leave the chart too low

MOST_REWORDINGS = 3


class Sheet(NamedTuple):
    plate: Plate
    drawing: Drawing
    body: Body
    detail: Detail | None  # of its footer; None on a bare sheet
    is_turned: bool = False  # a quarter, with its head to the left


def lay_out(
    plate: Plate,
    width: float,
    height: float,
    *,
    margin: float = 0,
    number: str = "",
    grey: bool = False,
    bare: bool = False,
    turn: bool = False,
) -> Sheet:
    """A `bare` sheet has neither title block nor footer.

    A landscape plate lays a paper on its side. In a book, whose pages stay upright, it is to `turn` itself.
    """
    if plate.landscape and LANDSCAPE_FROM <= width < height and (turn or (width, height) in PAPERS.values()):
        sheet = lay_out(plate, height, width, margin=margin, number=number, grey=grey, bare=bare)
        if not turn:
            return sheet
        upright = replace(sheet.drawing, width=width, height=height, marks=list(turned(sheet.drawing.marks, width)))
        return sheet._replace(drawing=upright, is_turned=True)
    area = Rect.between(complex(margin, margin), complex(width - margin, height - margin))
    theme = theme_for(area.size.real < NARROW, grey, plate.font)
    try:
        with at(plate.place):
            if bare:
                body = plate.kind.lay_out(plate, area, theme)
                marks, detail = body.marks, None
            else:
                body, marks, detail = _dressed(plate, area, theme, number)
    except InputError:
        if not plate.stand_in:
            raise
        names = listing(sorted(plate.problem.changed))
        caution(f"{plate.place}: cannot be drawn for your {names}, and keeps its own, as its sheet states")
        return lay_out(plate.stand_in(), width, height, margin=margin, number=number, grey=grey, bare=bare)
    return Sheet(plate, Drawing(width, height, marks, plate.title, phrases.description(plate)), body, detail)


def _dressed(plate: Plate, area: Rect, theme: Theme, number: str) -> tuple[Body, Sequence[Mark], Detail]:
    """With the fullest footer that leaves the chart enough room.

    The steps of an example name the curves that are drawn, so they are set again once those are known.
    """
    width, height = area.size.real, area.size.imag
    title = tagged(_title_block(plate, width, theme, number), "title")
    annex = plate.kind.annex(plate, width, ANNEX_SHARE * height, theme) if height > ANNEX_FROM else gap()
    for order, (detail, footer) in enumerate(footers(plate, width, theme)):
        kept = _room_for_closing_words(plate, detail, width, theme)
        if detail < Detail.ANSWER and _foot(gap(), footer, kept, width, theme).height > FOOTER_SHARE * height:
            continue
        try:
            foot, said = _foot(annex, footer, kept, width, theme), plate.examples
            body = _chart_between(plate, area, title, foot, theme)
            for _ in range(MOST_REWORDINGS):
                if detail > Detail.FULL or _besides(body.examples or said) == _besides(said):
                    break
                said, room = body.examples or said, foot.height
                reworded = next(islice(footers(replace(plate, examples=said), width, theme), order, None))[1]
                foot = _foot(annex, reworded._replace(below=max(reworded.below, footer.below)), kept, width, theme)
                if foot.height > room:
                    footer, body = reworded, _chart_between(plate, area, title, foot, theme)
            if not body.cramped or detail >= Detail.LEAST:
                break
        except TooSmallError:
            if detail == Detail.ANSWER:
                raise
    words = _closing_words(body.remark, body.precision, detail)
    closing = tagged(stack(wrapped(words, theme.footer.set_in("italic"), width)), "precision")
    if body.is_all_solid:
        foot = foot._replace(marks=without_key_to_dashes(foot.marks))
    marks = [
        title.hung(complex(area.low.real, area.high.imag)),
        *body.marks,
        foot.hung(area.low + 1j * foot.height),
        closing.hung(area.low + 1j * kept),
    ]
    return body, marks, detail


def _foot(annex: Box, footer: Box, kept: float, width: float, theme: Theme) -> Box:
    return stack([annex, rule(width, theme.hairline, AIR, UNDER_RULE), footer, gap(height=kept + OVER_CLOSING_WORDS)])


def _besides(examples: Sequence[Example]) -> list[tuple[float, ...] | None]:
    return [example.beside for example in examples]


def _chart_between(plate: Plate, area: Rect, title: Box, foot: Box, theme: Theme) -> Body:
    if title.height + foot.height + AIR >= area.size.imag:
        raise TooSmallError("the title and footer leave no room for the chart; use a larger size, or --bare")
    inner = Rect.between(area.low + 1j * foot.height, area.high - 1j * (title.height + AIR))
    return plate.kind.lay_out(plate, inner, theme)


def _closing_words(remark: str, precision: str, detail: Detail) -> str:
    return f"{remark} {precision}".strip() if detail < Detail.LEAST else remark


def _room_for_closing_words(plate: Plate, detail: Detail, width: float, theme: Theme) -> float:
    """They are known only once the chart has its size, so room is kept for the longest that they can be."""
    remark, style = plate.kind.longest_remark(plate), theme.footer.set_in("italic")
    longest = [_closing_words(remark, reading_error.longest(axis, plate.system), detail) for axis in plate.axes]
    return max(sum(each.height for each in wrapped(words, style, width)) for words in longest)


def _title_block(plate: Plate, width: float, theme: Theme, number: str) -> Box:
    plate_number = line(wording.PLATE_NUMBER.format(number=number) if number else "", theme.title.set_in("roman"))
    room = width - plate_number.width - BEFORE_PLATE_NUMBER if number else width
    first, *rest = wrapped(plate.title, theme.title, room) or [gap()]
    top = row([first._replace(width=width - plate_number.width), plate_number])
    return stack([top, *rest, *paragraph(_under_the_title(plate, theme), width, theme.subtitle)])


def _under_the_title(plate: Plate, theme: Theme) -> list[Span]:
    """What a user has changed stands out, so that two printouts cannot be confused."""
    style, changed = theme.subtitle, theme.subtitle._replace(variant="bold italic", colour=theme.accent)
    spans: list[Span] = [(plate.subtitle, style)] if plate.subtitle else []
    for condition in plate.conditions:
        if condition.headline:
            words = phrases.condition_in_words(condition, capital=not spans)
            if spans:
                spans.append(("; ", style))
            spans += words.spans(changed if condition.changed else style)
    return spans
