"""The rings and flags of a worked example, on a chart of any kind."""

from collections.abc import Iterator, Mapping

import numpy as np

from nomograms.charts.plate import ENTERED, READ_OFF, Example, Plate
from nomograms.charts.proof.finding import Finding
from nomograms.charts.proof.ink import PageInk
from nomograms.charts.proof.powers import with_exponents
from nomograms.charts.proof.reading import quantity_in

FLAG_REACH = 17.0  # mm, from a flag to the point that it names


def ring_centres(ink: PageInk) -> list[complex]:
    return [complex(np.mean(stroke[1:])) for stroke in ink.strokes("example") if is_ring(stroke)]


def is_ring(stroke: list[complex]) -> bool:
    return len(stroke) > 3 and abs(stroke[0] - stroke[-1]) < 0.01


def check_flags(plate: Plate, index: int, places: Mapping[str, complex], ink: PageInk) -> Iterator[Finding]:
    """The flags of one example, against the place of each of its variables. A flag without room is not drawn."""
    example = plate.examples[index]
    for number, name in enumerate(plate.step_order(example), 1 + index * len(plate.problem.drawn)):
        words = [*ink.words.get(f"step.{number}", ()), *ink.words.get(f"step.{number}.value", ())]
        if words and min(word.gap_to(places[name]) for word in words) > FLAG_REACH:
            yield Finding("example", f"flag {number} is not by its {plate.noun(name)}")
        text = "".join(word.text for word in with_exponents(ink.words.get(f"step.{number}.value", ())))
        if text and not _is_right(plate, example, name, text):
            yield Finding("example", f"flag {number} reads '{text}' for {plate.show(name, example.values[name])}")


def _is_right(plate: Plate, example: Example, name: str, text: str) -> bool:
    reading = quantity_in(text, plate.units[name], READ_OFF if name == example.asked else ENTERED)
    return bool(reading and reading.allows(example.values[name]))
