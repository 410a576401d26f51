"""The keys of a pump and its system in TOML."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from nomograms.charts.templates.spec import LISTED, at_most
from nomograms.files.toml import EMPTY_LIST, EMPTY_TABLE, Model

MOST_POINTS = 500
MOST_SPEEDS = MOST_LIFTS = MOST_PUMPS = 8
MOST_DUTIES = 48


def _points(points: Any) -> Any:
    """A lone point needs no outer brackets."""
    if isinstance(points, list) and points and not any(isinstance(each, list | dict) for each in points):
        points = [points]
    if not isinstance(points, list) or not all(isinstance(each, list) and 2 <= len(each) <= 4 for each in points):
        raise ValueError(
            'must be pairs of flow and head, as in [["0 gpm", "140 ft"], ["800 gpm", "120 ft"]]; '
            "efficiency and NPSH may follow in each"
        )
    return points


Count = Annotated[int, Field(ge=1, le=MOST_PUMPS, strict=True)]
Points = Annotated[list[list[Any]], BeforeValidator(_points), at_most(MOST_POINTS, "points")]


class PumpSpec(Model):
    points: Points = EMPTY_LIST
    file: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = EMPTY_TABLE
    speeds: Annotated[list[Any], LISTED, at_most(MOST_SPEEDS, "speeds")] = EMPTY_LIST
    rated_speed: Any = None
    parallel: Count = 1
    series: Count = 1


class SystemSpec(Model):
    lift: Annotated[list[Any], LISTED, Field(min_length=1), at_most(MOST_LIFTS, "lifts")]
    length: Any = None
    diameter: Any = None
    c: Any = None
    roughness: Any = None
    material: Any = None
    k: Any = None
    pipes: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = EMPTY_TABLE
    source: str | None = None
    outlet: str | None = None


class DutyKeys(Model):
    pump: PumpSpec | None = None
    system: SystemSpec | None = None
