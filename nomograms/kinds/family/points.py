"""A template's [[points]] as sets of readings."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from nomograms.cautions import caution, cautions_at
from nomograms.charts.kind import Tables
from nomograms.charts.plate import Axis, Plate
from nomograms.charts.templates.reader import ABOUT
from nomograms.charts.templates.template import Template
from nomograms.errors import InputError, at, listing
from nomograms.files.grid import DataFile
from nomograms.formulas.numerals import split_number
from nomograms.formulas.relation import Relation
from nomograms.formulas.units import Array, Unit
from nomograms.kinds.family import wording
from nomograms.kinds.family.chart import MOST_READINGS, FamilyChart, Readings
from nomograms.kinds.family.keys import FamilyKeys, PointsSpec
from nomograms.kinds.family.symbols import SHAPES
from nomograms.kinds.family.written import units_as_written

MOST_NAMED = 5  # readings in a warning


def locate_points(tables: Tables, folder: Path) -> None:
    """Make the path of each file start from the `folder`."""
    listed = tables.get("points")
    for each in listed if isinstance(listed, list) else [listed]:
        locate(each, "file", folder)


def locate(table: object, file_key: str, folder: Path) -> None:
    """Make one path start from the `folder`, in a table that has not been checked yet."""
    if isinstance(table, dict):
        for key, value in table.items():
            if key.lower() == file_key and isinstance(value, str) and value:
                table[key] = str(folder / value)


def readings_on(plate: FamilyChart, template: Template) -> tuple[Readings, ...]:
    """The plate's first two axes are x and y."""
    specs, sets = template.keys_of(FamilyKeys).points, []
    bare = units_as_written(template, plate.relation) if any(spec.values for spec in specs) else {}
    ring, *others = SHAPES
    shapes = [*others, ring] if plate.examples or plate.readings else [ring, *others]  # an example has a ring
    for number, (spec, shape) in enumerate(zip(specs, shapes, strict=False), 1):
        with at(f"points[{number}]"), cautions_at(spec.file or f"points[{number}]"):
            x, y, places = _read(spec, plate, bare)
            shown = _shown(x, y, places, plate.axes)
        unnamed = wording.NUMBERED_READINGS.format(number=number) if len(specs) > 1 else wording.READINGS
        label = spec.label or (wording.READINGS_IN_FILE.format(file=Path(spec.file).name) if spec.file else unnamed)
        sets.append(Readings(x[shown], y[shown], shape, label))
    return tuple(sets)


def _read(spec: PointsSpec, plate: Plate, bare: Mapping[str, Unit]) -> tuple[Array, Array, list[str]]:
    """x and y in SI, and the place of each reading in its file."""
    if bool(spec.file) == bool(spec.values):
        raise InputError('give one of file = "readings.csv" and values = [["0.2 m", "57 L/s"]]')
    if spec.file:
        return _from_file(DataFile(Path(spec.file), spec.sheet, spec.columns), plate.relation, plate.axes)
    pairs, places = [], [f"values[{number}]" for number in range(1, len(spec.values) + 1)]
    for place, pair in zip(places, spec.values, strict=True):
        with at(place):
            pairs.append(_pair(pair, plate.axes, bare))
    x, y = np.array(pairs).T
    return x, y, places


def _from_file(file: DataFile, relation: Relation, axes: Sequence[Axis]) -> tuple[Array, Array, list[str]]:
    from nomograms.files.readings import read_readings  # few charts have any

    variables, names = tuple(axis.variable.unbounded for axis in axes), [axis.name for axis in axes]
    readings = read_readings(file, replace(relation, variables=variables, equations=(), limits=(), constants={}))
    if missing := [name for name in names if name not in readings.columns]:
        raise InputError(
            f"{readings.place}: there is no column {listing(missing)}; "
            f'head one so, or say which it is with columns = {{ {missing[0]} = "…" }}'
        )
    return readings.columns[names[0]], readings.columns[names[1]], [f"row {row}" for row in readings.rows]


def _pair(typed: Sequence[Any], axes: Sequence[Axis], bare: Mapping[str, Unit]) -> list[float]:
    """x and then y; or the other way about, where their units leave no doubt of it."""
    if any(isinstance(each, list | dict) for each in typed):
        raise InputError('must be two values, x and then y, as in ["0.2 m", "57 L/s"]')
    typed = [each.removeprefix(ABOUT) if isinstance(each, str) else each for each in typed]

    def read(values: Sequence[Any]) -> list[float]:
        pairs = zip(axes, values, strict=True)
        return [float(axis.variable.unbounded.read(value, bare[axis.name])) for axis, value in pairs]

    try:
        return read(typed)
    except InputError as fault:
        try:
            if all(isinstance(each, str) and split_number(each)[1] for each in typed):
                return read(typed[::-1])
        except InputError:
            pass
        raise fault from None


def _shown(x: Array, y: Array, places: Sequence[str], axes: Sequence[Axis]) -> Array:
    """The indices of the readings that are drawn."""
    inside = axes[0].scale.holds(x) & axes[1].scale.holds(y)
    (on,), (off,) = np.nonzero(inside), np.nonzero(~inside)
    if len(off):
        named = listing(
            [*(places[index] for index in off[:MOST_NAMED]), *(["others"] if off[MOST_NAMED:].size else [])]
        )
        verb = "is" if len(off) == 1 else "are"
        caution(f"{len(off)} of the {len(x)} readings {verb} off the chart ({named}); check them, or widen a range")
    shown = on[:: 1 + max(len(on) - 1, 0) // MOST_READINGS]
    if len(shown) < len(on):
        caution(f"only {len(shown)} of the {len(on)} readings are drawn, evenly through the file")
    return shown
