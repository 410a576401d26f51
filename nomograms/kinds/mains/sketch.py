"""A small drawing of how the pipes are joined. It is not a map."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from nomograms.drawing.geometry import TINY, Points, Rect, arrowhead, outside
from nomograms.drawing.marks import Box, Fills, Lines, Mark
from nomograms.drawing.obstacles import Segments
from nomograms.drawing.text import centred, extent, shortened
from nomograms.drawing.theme import Style, Theme
from nomograms.formulas.units import Array
from nomograms.kinds.mains.case import Case

MOST_NAMED = 30  # pipes; a larger network is drawn as lines alone
CROWDED = 400  # pipes; with more, the lines are made finer so as not to run together
HEIGHT_FOR_NODES = 0.62  # of a small network's sketch; the rest is for pipes that bow
BOWS = (0, 1, -1, 2, -2, 3, -3)  # to either side, in the order in which they are tried
STRAYING = 10  # an arc that leaves the sketch is as bad as one that runs over so many nodes

# In mm.
LONGEST_NAME = 13.0
SIDE_MARGIN, TOP_MARGIN = 1, 2.5  # beyond the outermost names, and beyond the outermost nodes
BESIDE_NAME, ABOVE_NAME = 0.6, 0.3  # kept clear
CLEAR_OF_NODE, CLEAR_OF_EDGE, CLEAR_OF_ARC = 1, 0.2, 3
BOW = 4.5
ARROW = 1.5

# The points of an arc, as shares of the way along it, and which of them take what.
ALONG = np.linspace(0, 1, 17)
MIDPOINT, ARROW_POINT, NAME_POINTS = 8, 12, (7, 5, 9)

Arc = list[complex]
Indices = NDArray[np.intp]


class _Labels:
    """The names that have found room, and the room that they take."""

    def __init__(self, area: Rect) -> None:
        self.area = area
        self.rects: list[Rect] = []
        self.marks: list[Mark] = []

    def add(self, words: str, style: Style, places: Sequence[complex]) -> None:
        """At the first of the places that is free, if any is."""
        for centre in places:
            rect = extent(words, style, centre).grown(BESIDE_NAME, ABOVE_NAME)
            if self.area.holds(rect) and not rect.meets(self.rects):
                self.rects.append(rect)
                self.marks += centred(words, style, centre, tag="node")
                return


def sketch(case: Case, width: float, height: float, theme: Theme) -> Box:
    network, bold = case.network, theme.tick.set_in("bold")
    area = Rect.between(complex(0, -height), complex(width, 0))
    small = len(network.names) <= MOST_NAMED
    named = range(len(network.nodes)) if small else (case.source, case.worst)
    names = {node: shortened(network.nodes[node], bold, LONGEST_NAME) for node in named}
    widest = max(map(bold.width, names.values()))
    points = _places(case, area.grown(-widest / 2 - SIDE_MARGIN, -TOP_MARGIN), small)
    labels = _Labels(area)
    for node, name in names.items():
        water_enters_or_leaves = node == case.source or case.drafts[node] > 0
        labels.add(name, theme.tag if water_enters_or_leaves else bold, [complex(points[node])])
    upstream, downstream = _ends_by_flow(case)
    ends = np.column_stack([points[upstream], points[downstream]]).tolist()
    pipes = _named_pipes(case, ends, labels, theme) if small else _bare_pipes(ends, labels, theme)
    return Box(width, 0, height, [*pipes, *labels.marks])


def _ends_by_flow(case: Case) -> tuple[Indices, Indices]:
    """The upstream and the downstream node of each pipe."""
    network, forward = case.network, case.flows >= 0
    return np.where(forward, network.starts, network.ends), np.where(forward, network.ends, network.starts)


def _bare_pipes(ends: list[list[complex]], labels: _Labels, theme: Theme) -> list[Mark]:
    fineness = min(1, (CROWDED / len(ends)) ** 0.5)
    return [Lines(outside(ends, labels.rects), theme.hairline._replace(width=theme.hairline.width * fineness))]


def _named_pipes(case: Case, ends: list[list[complex]], labels: _Labels, theme: Theme) -> list[Mark]:
    """As arcs, with an arrow on each that flows. Their names are added to `labels`."""
    arcs: list[Arc] = []
    for start, end in ends:
        other_nodes = [rect for rect in labels.rects if rect.centre not in (start, end)]
        arcs.append(_arc(start, end, other_nodes, arcs, labels.area))
    for name, arc in zip(case.network.names, arcs, strict=True):
        words = shortened(name, theme.tick.set_in("bold"), LONGEST_NAME)
        labels.add(words, theme.tick.set_in("italic"), [arc[point] for point in NAME_POINTS])
    arrows = [_arrow(arc) for arc, flow in zip(arcs, case.flows, strict=True) if flow != 0]
    clear = [arrow for arrow in arrows if not any(map(Segments([[*arrow, arrow[0]]]).cross, labels.rects))]
    pen = theme.family_pens[0]
    return [Lines(outside(arcs, labels.rects), pen), Fills(clear, pen.colour)]


def _arrow(arc: Arc) -> list[complex]:
    return arrowhead(arc[ARROW_POINT], arc[ARROW_POINT] - arc[ARROW_POINT - 1], ARROW)


def _places(case: Case, area: Rect, small: bool) -> Points:
    """In columns downstream from the source, each node as nearly level as it can be with those that feed it."""
    column = _columns(case, small)
    level = _levels(column, *_ends_by_flow(case))
    half_height = HEIGHT_FOR_NODES * area.half_height if small else area.half_height
    rise = half_height / max(float(np.abs(level).max()), 0.5)  # mm a level; a single line of nodes has none but 0
    return area.low.real + area.size.real * column / column.max() + 1j * (area.centre.imag - level * rise)


def _columns(case: Case, small: bool) -> Indices:
    """By the shortest way from the source; and in a small network, moved on until every flow runs to the right."""
    column = case.network.depths(case.source)
    if small:
        upstream, downstream = (nodes[case.flows != 0] for nodes in _ends_by_flow(case))
        for _ in case.network.nodes:
            np.maximum.at(column, downstream, column[upstream] + 1)
    return column


def _levels(column: Indices, upstream: Indices, downstream: Indices) -> Array:
    """Each node's place in its column, counted down from the middle.

    Column by column, the nodes are put in the order of the mean level of those that feed them, which keeps
    crossings few: the barycentre method of Sugiyama, Tagawa and Toda (1981).
    """
    count = len(column)
    level = np.zeros(count)
    column_fed = column[downstream]
    pipes_in_order, nodes_in_order = np.argsort(column_fed, kind="stable"), np.argsort(column, kind="stable")
    column_starts = np.nonzero(np.diff(column[nodes_in_order]))[0] + 1
    for nodes in np.split(nodes_in_order, column_starts):
        here = column[nodes[0]]
        first, beyond = np.searchsorted(column_fed, [here, here + 1], sorter=pipes_in_order)
        feeds = pipes_in_order[first:beyond]
        sum_of_levels = np.bincount(downstream[feeds], level[upstream[feeds]], count)[nodes]
        number_of_feeds = np.bincount(downstream[feeds], minlength=count)[nodes]
        mean_level = sum_of_levels / np.maximum(number_of_feeds, 1)
        level[nodes[np.argsort(mean_level, kind="stable")]] = np.arange(len(nodes)) - (len(nodes) - 1) / 2
    return level


def _arc(start: complex, end: complex, nodes: list[Rect], others: list[Arc], area: Rect) -> Arc:
    """A parabola, bowed just enough to miss other nodes, and other pipes between the same two."""
    across = 1j * (end - start) / max(abs(end - start), TINY)
    arcs = [(start + (end - start) * ALONG + across * bow * BOW * 4 * ALONG * (1 - ALONG)).tolist() for bow in BOWS]

    def faults(arc: Arc) -> int:
        line = Segments([arc])
        nodes_met = [rect for rect in nodes if line.cross(rect.grown(CLEAR_OF_NODE))]
        arcs_met = [other for other in others if abs(arc[MIDPOINT] - other[MIDPOINT]) < CLEAR_OF_ARC]
        inside = all(area.holds(Rect(point, CLEAR_OF_EDGE, CLEAR_OF_EDGE)) for point in arc)
        return len(nodes_met) + len(arcs_met) + (0 if inside else STRAYING)

    return min(arcs, key=faults)
