"""Telling a user what a sheet has had no room for."""

from collections.abc import Sequence

from nomograms.charts.plate import Plate
from nomograms.charts.sheet import Sheet
from nomograms.errors import listing

MOST_CURVES_NAMED = 8


def warnings_of(sheet: Sheet) -> list[str]:
    return [*left_out(sheet.plate, sheet.body.left_out), *sheet.body.warnings]


def left_out(plate: Plate, labels: Sequence[str]) -> list[str]:
    """A built-in plate thins its curves without a word; a user's own says which went."""
    if plate.shipped or not labels:
        return []
    curves = listing(labels if len(labels) <= MOST_CURVES_NAMED else [*labels[:MOST_CURVES_NAMED], "others"])
    return [
        f"{plate.place}: left out {curves}: off the chart, undefined, or too close to label; change a range or the size"
    ]
