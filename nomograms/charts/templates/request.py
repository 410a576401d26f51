"""What a user asks of a template."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any

from nomograms.charts.templates.reach import Ranges
from nomograms.charts.templates.settings import Settings
from nomograms.records import record


@record
class Request:
    settings: Settings
    examples: bool = True
    example: Mapping[str, Any] = field(default_factory=dict)  # in place of the template's
    kind: str | None = None
    ranges: Ranges = field(default_factory=lambda: Ranges({}))
