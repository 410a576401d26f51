"""The rectangle in which two scales meet."""

from functools import cached_property
from typing import Any

from nomograms.charts.plate import Axis
from nomograms.drawing.geometry import Rect
from nomograms.records import record


@record
class Frame:
    x: Axis
    y: Axis
    low: complex
    size: complex

    @cached_property
    def rect(self) -> Rect:
        return Rect.between(self.low, self.low + self.size)

    def point(self, x: Any, y: Any) -> Any:
        return self.low + self.x.scale.share(x) * self.size.real + 1j * self.y.scale.share(y) * self.size.imag

    def values(self, points: Any) -> tuple[Any, Any]:
        inside = points - self.low
        return self.x.scale.value(inside.real / self.size.real), self.y.scale.value(inside.imag / self.size.imag)
