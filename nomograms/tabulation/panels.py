"""Setting a panel: some rows of some columns, between rules and under their own heads."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, groupby, pairwise

from nomograms.drawing.marks import Box, Lines, Mark, stack
from nomograms.drawing.tags import tagged
from nomograms.drawing.text import ASCENT, CENTRED, DESCENT, FLUSH_LEFT, FLUSH_RIGHT, LEADING, line, wrapped
from nomograms.drawing.theme import Style, Theme
from nomograms.records import record
from nomograms.tabulation import wording
from nomograms.tabulation.arranging import Strip

# In ems.
GUTTER = 1.0  # between columns, at the least
HANG = 0.55  # after the last column, for a mark
ABOVE_GROUP = 0.55
BY_A_RULE, BY_A_SPANNER_RULE = 0.45, 0.25
WIDEST_WORD = 12  # of a head; a longer one is broken
ROUNDING = 1e-4  # mm, so that a head which just fits is not wrapped


def needed_ems(strip: Strip, alone: bool, style: Style) -> float:
    """The width of a column without its gutter. One that is `alone` under its upper head must hold each word of it."""
    bold = style.set_in("bold")
    words = [min(bold.width(word), WIDEST_WORD * style.em) for word in strip.over.split()] if alone else []
    texts = {cell.text for cell in strip.cells}
    longest = max(map(len, texts))
    cell_style = style if strip.column else bold
    cells = (cell_style.width(text) for text in texts if len(text) == longest or not text[-1:].isdigit())
    return max(bold.width(strip.head), *words, *cells) / style.em


@record
class Panel:
    """The first of its `strips` has the rows' own values."""

    strips: Sequence[Strip]
    needs: Sequence[float]  # ems
    width: float  # mm
    style: Style
    leading: float  # ems
    theme: Theme

    @cached_property
    def _edges(self) -> list[tuple[float, float]]:
        """The left and right of each column, in mm. Spare room goes to the gutters."""
        em = self.style.em
        gutter = (self.width - (sum(self.needs) + HANG) * em) / (len(self.needs) - 1)
        lefts = accumulate((need * em + gutter for need in self.needs), initial=0.0)
        return [(left, left + need * em) for left, need in zip(lefts, self.needs, strict=False)]

    @cached_property
    def head(self) -> Box:
        """With the rules above and below it."""
        em, bold = self.style.em, self.style.set_in("bold")
        lower = LEADING * em if any(strip.head for strip in self.strips) else 0
        overs = list(self._overs(lower))
        depth = BY_A_RULE * em + max(box.height + rise for box, _, rise in overs)
        marks: list[Mark] = [box.hung(complex(left, rise + box.height - depth)) for box, left, rise in overs]
        for place, strip in enumerate(self.strips):
            style = bold if self._is_spanned(place) and strip.column else self.style
            words = line(strip.head, style, f"head.{place}")
            marks.append(words.at(complex(self._start(place, words), (LEADING - ASCENT + DESCENT) / 2 * em - depth)))
        depth += BY_A_SPANNER_RULE * em
        rules = [
            Lines([[0, self.width]], self.theme.frame),
            Lines([[-1j * depth, self.width - 1j * depth]], self.theme.hairline),
        ]
        return Box(self.width, 0, depth + BY_A_SPANNER_RULE * em, [*rules, *marks])

    def _is_spanned(self, place: int) -> bool:
        strip = self.strips[place]
        neighbours = [each for each in self.strips[1:] if each is not strip and each.over == strip.over]
        return bool(place and (neighbours or (strip.column and strip.column.across)))

    def _overs(self, lower: float) -> Iterator[tuple[Box, float, float]]:
        """Each upper head, with its left edge and its height above the foot of the heads."""
        em, bold = self.style.em, self.style.set_in("bold")
        has_spanner = any(one.over == other.over for one, other in pairwise(self.strips[1:]))
        level = 2 * BY_A_SPANNER_RULE * em if has_spanner else 0
        for _, run in groupby(range(len(self.strips)), lambda place: (place > 0, self.strips[place].over)):
            first, *others = places = list(run)
            strip, right = self.strips[first], self._edges[places[-1]][1]
            left = self._edges[first - 1][1] + GUTTER * em if first else 0.0
            if not others:
                align = FLUSH_LEFT if self._is_flush_left(first) else FLUSH_RIGHT
                lines = wrapped(strip.over, bold, right - left + ROUNDING, align)
                yield tagged(stack(lines), f"over.{first}"), left, lower + level if strip.head else 0
                continue
            left = max(left, self._edges[first][0] - GUTTER * em)
            words = tagged(stack(wrapped(strip.over, bold, right - left + ROUNDING, CENTRED)), f"over.{first}")
            under = -1j * (words.height + BY_A_SPANNER_RULE * em)
            rule = Lines([[under, under + right - left]], self.theme.hairline)
            yield Box(right - left, 0, words.height + 2 * BY_A_SPANNER_RULE * em, [*words.marks, rule]), left, lower

    def _is_flush_left(self, place: int) -> bool:
        """Only names are."""
        return not place and not self.strips[0].cells[0].text[-1].isdigit()

    def _start(self, place: int, words: Box) -> float:
        left, right = self._edges[place]
        return left if self._is_flush_left(place) else right - words.width

    def height(self, groups: Sequence[range]) -> float:
        rows = sum(map(len, groups))
        ems = rows * self.leading + (len(groups) - 1) * ABOVE_GROUP + BY_A_SPANNER_RULE
        return self.head.height + ems * self.style.em

    def with_rows(self, groups: Sequence[range]) -> Box:
        em, marks = self.style.em, list(self.head.marks)
        depth = self.head.height + (self.leading + ASCENT - DESCENT) / 2 * em
        for group in groups:
            for row in group:
                marks += self._row(row, -1j * depth)
                depth += self.leading * em
            depth += ABOVE_GROUP * em
        foot = -1j * self.height(groups)
        return Box(self.width, 0, self.height(groups), [*marks, Lines([[foot, foot + self.width]], self.theme.frame)])

    def _row(self, row: int, baseline: complex) -> Iterator[Mark]:
        for place, strip in enumerate(self.strips):
            text, outside = strip.cells[row]
            style = self.style.set_in("italic" if outside else "roman" if place else "bold")
            words = line(text, style, f"cell.{row}.{place}")
            yield words.at(baseline + self._start(place, words))
            if outside:
                mark = line(wording.MARK, self.style._replace(colour=self.theme.accent), f"mark.{row}.{place}")
                yield mark.at(baseline + self._edges[place][1])
