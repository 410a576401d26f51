"""The keys of a family chart's TOML."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from nomograms.charts.templates.spec import LISTED, AxisSpec, Range, ValueSpec, Words, at_most
from nomograms.files.toml import EMPTY_LIST, EMPTY_TABLE, Model

MOST_CURVES = 200  # on a sheet
MOST_FAMILIES = 12
MOST_ZONES = 20
MOST_SETS = 8  # of readings


class CurvesSpec(Model):
    variable: str | None = None
    values: Annotated[list[ValueSpec], LISTED, at_most(MOST_CURVES, "curves")] = EMPTY_LIST
    range: Range | None = None
    unit: str | None = None
    label: Words = ""
    also: str | None = None
    relation: str | None = None
    formula: str | None = None
    given: dict[str, Any] = EMPTY_TABLE
    within: Range | None = None
    optimum: bool = False
    margin: bool = False


class ZoneSpec(Model):
    variable: str
    range: Range
    label: Words = ""


def _pairs(values: Any) -> Any:
    """A lone pair needs no outer brackets."""
    if isinstance(values, list) and values and not any(isinstance(each, list) for each in values):
        values = [values]
    if not isinstance(values, list) or not all(isinstance(each, list) and len(each) == 2 for each in values):
        raise ValueError('must be pairs of x and y, as in [["0.2 m", "57 L/s"], ["0.3 m", "108 L/s"]]')
    return values


class PointsSpec(Model):
    file: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = EMPTY_TABLE
    values: Annotated[list[list[Any]], BeforeValidator(_pairs)] = EMPTY_LIST
    label: Words = ""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            raise ValueError('must be a [[points]] table, with file = "readings.csv" or values = [["0.2 m", "57 L/s"]]')
        return data


class FamilyKeys(Model):
    x: AxisSpec | None = None
    y: AxisSpec | None = None
    curves: Annotated[list[CurvesSpec], LISTED, at_most(MOST_FAMILIES, "families")] = EMPTY_LIST
    zones: Annotated[list[ZoneSpec], LISTED, at_most(MOST_ZONES, "zones")] = EMPTY_LIST
    points: Annotated[list[PointsSpec], LISTED, at_most(MOST_SETS, "sets")] = EMPTY_LIST
    crossings: bool = False
