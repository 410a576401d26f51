"""How far a chart's scales run, beyond what its template says: a user's own ranges, and room for their example."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms.charts.plate import Axis
from nomograms.charts.rounding import outward, tidy
from nomograms.charts.scale import Scale
from nomograms.charts.templates.ranges import check_ends, logit_over, reciprocal_over
from nomograms.charts.templates.reader import LARGEST, WIDEST_RANGE, Reader
from nomograms.errors import InputError, at, listing, quoted
from nomograms.formulas.numerals import after_the_number
from nomograms.formulas.units import Array, Unit
from nomograms.formulas.variable import Variable

ROOM = 0.03  # past an example, as a share of the scale's length


class Ranges:
    """What a user gives as NAME=LOW:HIGH, and the account of whether each was taken."""

    def __init__(self, typed: Mapping[str, Any]) -> None:
        self.typed = dict(typed)
        self._taken: set[str] = set()

    def __bool__(self) -> bool:
        return bool(self.typed)

    def key_for(self, reader: Reader, variable: Variable) -> str | None:
        keys = [key for key in self.typed if reader.relation.candidates(key) == [variable.name]]
        if len(keys) > 1:
            raise InputError(f"range: {variable.name} is given twice, as {listing(keys, 'and as')}; give it once")
        return keys[0] if keys else None

    def ends(self, reader: Reader, variable: Variable, unit: Unit | None = None) -> tuple[float, float, Unit] | None:
        """As `Reader.ends`, if the user has given any. A bare number takes the unit of the other end."""
        if (key := self.key_for(reader, variable)) is None:
            return None
        self._taken.add(key)
        with at(f"range {key}"):
            pair = _pair(self.typed[key])
            if not variable.choices:
                units = [variable.read_unit(end) if isinstance(end, str) else None for end in pair]
                if written := next(filter(None, units), None):
                    bare = [end for end, own in zip(pair, units, strict=True) if not own and not hasattr(end, "units")]
                    pair = [f"{end} {written.name}" if any(end is each for each in bare) else end for end in pair]
            return replace(reader, bare_system=reader.system).ends(variable, pair, unit)

    def scale(self, reader: Reader, variable: Variable, like: Scale) -> Scale | None:
        """The user's range with the spacing of `like`; or an even one, where a logarithm cannot reach its start."""
        if not (ends := self.ends(reader, variable)):
            return None
        low, high, unit = ends
        typed = _pair(self.typed[self.key_for(reader, variable) or ""])
        if all(after_the_number(str(end)) == "" for end in typed):
            replace(reader, bare_system=reader.system).doubt_if_mixed(variable, typed, beside=like.unit)
        scale = replace(like, low=low, high=high, unit=unit)
        with at(f"range {self.key_for(reader, variable)}"):
            if scale.spacing == "log" and low <= 0:
                raise InputError("this scale is logarithmic, and cannot reach zero; start it above zero")
            check_ends(scale, variable)
        return scale

    def on(self, reader: Reader, axis: Axis) -> Axis:
        """With the user's range, if there is one, in the unit that it has."""
        scale = self.scale(reader, axis.variable, axis.scale)
        if not scale:
            return axis
        low, high = map(tidy, scale.ends_in(axis.scale.unit))
        return replace(axis, scale=replace(axis.scale, low=low, high=high))

    def check(self, reader: Reader, drawn: Iterable[str]) -> None:
        """Refuse one that nothing has taken."""
        for key in self.typed:
            if key not in self._taken:
                with at(f"range {key}"):
                    name = reader.relation.variable(key).name
                    others = listing((each for each in drawn if each != name), "or")
                    raise InputError(f"{name} has no scale or curves here that take a range; give one of {others}")


def _pair(typed: Any) -> list[Any]:
    ends = [end.strip() for end in typed.split(":")] if isinstance(typed, str) else typed
    if (
        not isinstance(ends, Iterable)
        or len(ends := list(ends)) != 2
        or any(isinstance(e, str) and not e for e in ends)
    ):
        raise InputError(f"{quoted(typed)} is not a range; write it as LOW:HIGH, like 1ft:50ft")
    return list(ends)


def grown(scale: Scale, variable: Variable, value: float) -> Scale:
    """With one end moved out to a round number, if that is needed to hold an SI value and can be done."""
    share = float(scale.share(value))
    if scale.holds(value) or not np.isfinite(share) or not 1 / LARGEST < abs(value or 1) < LARGEST:
        return scale
    is_above = share > 1
    past = float(scale.value(share + (ROOM if is_above else -ROOM) * max(1, abs(share))))
    reach = past if variable.possible(np.float64(past)) and (past > value) == is_above else value
    values = np.array([*scale.window, reach])
    if scale.logit:
        wider = logit_over(values, scale.unit)
    elif scale.spacing == "reciprocal":
        wider = reciprocal_over(values, scale.unit, WIDEST_RANGE)
    else:
        numbers = scale.unit.from_si(values)
        wider = Scale(*outward(float(numbers.min()), float(numbers.max()), not scale.power), scale.unit)
    made = replace(scale, high=wider.high) if is_above else replace(scale, low=wider.low)
    return scale if made.low > 0 and made.high / made.low > WIDEST_RANGE else made


def trimmed(scale: Scale, values: Array) -> Scale:
    """A logarithmic scale without the ends that no SI value reaches."""
    numbers = scale.unit.from_si(values[np.isfinite(values) & (values > 0)])
    if scale.spacing != "log" or not scale.holds(values).any():
        return scale
    low, high = outward(numbers.min() / (1 + ROOM), numbers.max() * (1 + ROOM), logarithmic=True)
    return replace(scale, low=max(low, scale.low), high=min(high, scale.high))
