"""The keys of a nomogram's TOML."""

from typing import Annotated, Literal

from nomograms.charts.templates.spec import LISTED, LOWER, AxisSpec, ValueSpec, at_most
from nomograms.files.toml import EMPTY_LIST, Model

MOST_MARKS = 100  # on one scale


class ScaleSpec(AxisSpec):
    # None leaves them to the relation.
    marks: Annotated[list[ValueSpec], LISTED, at_most(MOST_MARKS, "marks")] | None = None

    @classmethod
    def of(cls, axis: AxisSpec) -> "ScaleSpec":
        """For an axis of another kind of chart."""
        return cls.model_construct(**dict(axis))


class AlignmentKeys(Model):
    scales: list[ScaleSpec] = EMPTY_LIST
    form: Annotated[Literal["parallel", "concurrent", "n", "curved", "grid", "net"] | None, LOWER] = None
