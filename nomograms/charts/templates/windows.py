"""The ranges that a template gives its variables. Of several roots, one on the chart is preferred."""

from contextlib import suppress

from nomograms.cautions import gathering
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError
from nomograms.formulas.trials import Window


def typed_windows(template: Template) -> dict[str, Window]:
    """What is wrong with a range is told when it is drawn: `solve` and `fit` can do without it."""
    reader, windows = template.reader(), {}
    for name, values in template.kind.ranges(template):
        with suppress(InputError), gathering():
            variable = reader.relation.variable(name).unbounded
            if len(values) > 1 and not variable.choices:
                numbers = [float(reader.read(variable, value)[0]) for value in values]
                windows[variable.name] = (min(numbers), max(numbers))
    return windows
