"""The keys of a diagram's TOML that every kind of chart has. Each kind adds its own."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from nomograms.charts.scale import Spacing
from nomograms.files.toml import EMPTY_LIST, EMPTY_TABLE, Model

MOST_EXAMPLES = MOST_QUESTIONS = 20
MOST_SCALES_BESIDE = 6
MOST_PLATES = 2000  # in a book, or from one template
MOST_EQUATIONS = MOST_TABLES = 20  # in a formula
LONGEST_TEXT = 600  # characters, of a title, label or note


def _pair(ends: list[Any]) -> list[Any]:
    if len(ends) != 2:
        raise ValueError('must be two values, the least and the greatest, as in ["1 ft", "100 ft"]')
    return ends


def at_most(most: int, what: str) -> AfterValidator:
    def check(items: Any) -> Any:
        if len(items) > most:
            raise ValueError(f"has {len(items)} {what}, and the limit is {most}; use fewer")
        return items

    return AfterValidator(check)


LOWER = BeforeValidator(lambda word: word.lower() if isinstance(word, str) else word)
LISTED = BeforeValidator(lambda one: one if isinstance(one, list) else [one])
Range = Annotated[list[Any], AfterValidator(_pair)]
Words = Annotated[str, at_most(LONGEST_TEXT, "characters")]


def _point(numbers: Any) -> Any:
    if not isinstance(numbers, list) or len(numbers) != 2:
        raise ValueError("must be a pair of numbers, as each is in points = [[0, 0], [1, 420]]")
    return numbers


class TableSpec(Model):
    points: list[Annotated[list[Any], BeforeValidator(_point)]] | None = None
    file: str | None = None
    sheet: str | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            raise ValueError('must be written as { points = [[0, 0], [1, 420]] }, or as { file = "pond.csv" }')
        return data


class FormulaSpec(Model):
    equation: Annotated[list[str], LISTED, Field(min_length=1), at_most(MOST_EQUATIONS, "equations")]
    tables: Annotated[dict[str, TableSpec], at_most(MOST_TABLES, "tables")] = EMPTY_TABLE
    units: dict[str, str] = EMPTY_TABLE
    names: dict[str, Words] = EMPTY_TABLE
    valid: dict[str, Range] = EMPTY_TABLE
    source: Words = ""


class BesideSpec(Model):
    label: Words
    given: dict[str, Any]


class AxisSpec(Model):
    variable: str
    range: Range | None = None
    unit: str | None = None
    also: str | None = None
    label: Words = ""
    scale: Annotated[Spacing | None, LOWER] = None
    power: Annotated[float | None, Field(ge=0.1, le=10)] = None
    beside: Annotated[list[BesideSpec], LISTED, at_most(MOST_SCALES_BESIDE, "scales")] = EMPTY_LIST


class ValueSpec(Model):
    value: Any
    label: Words = ""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return data if isinstance(data, dict) else {"value": data}


class ForEachSpec(Model):
    variable: str
    values: Annotated[list[ValueSpec], LISTED, Field(min_length=1), at_most(MOST_PLATES, "plates")]

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, dict) and len(data) == 1 and not {"variable", "values"} & set(data):
            ((variable, values),) = data.items()
            return {"variable": variable, "values": values}
        return data


class DiagramSpec(Model):
    title: Words = ""
    subtitle: Words = ""
    note: Words = ""
    kind: Annotated[str | None, LOWER] = None
    extends: str | None = None
    units: Annotated[Literal["us", "si"] | None, LOWER] = None
    round: bool = False
    landscape: bool = False
    font: str | None = None
    relation: str | None = None
    formula: FormulaSpec | None = None
    given: dict[str, Any] = EMPTY_TABLE
    for_each: ForEachSpec | None = None
    examples: Annotated[list[dict[str, Any]], LISTED, at_most(MOST_EXAMPLES, "examples")] = EMPTY_LIST
    questions: Annotated[list[Words], LISTED, at_most(MOST_QUESTIONS, "questions")] = EMPTY_LIST
    shows: Annotated[list[str], LISTED] = EMPTY_LIST
