"""How the values of one variable are spread along a line."""

from functools import cached_property
from typing import Any, Literal

import numpy as np

from nomograms.formulas.units import Unit
from nomograms.records import record

Spacing = Literal["log", "linear", "power", "logit", "reciprocal"]
POWERS: dict[Spacing, float] = {"log": 0.0, "linear": 1.0, "reciprocal": -1.0}


@record
class Scale:
    """From `low` to `high` in `unit`.

    The `power` is 1 on a linear scale and -1 on a reciprocal one, and 0 stands for the logarithm. With `logit`, the
    power counts for nothing. Logit and reciprocal scales go by the SI value: 20 % is 0.2, and 20 °C is 293.15.
    """

    low: float
    high: float
    unit: Unit
    power: float = 0
    logit: bool = False

    @cached_property
    def spacing(self) -> Spacing:
        if self.logit:
            return "logit"
        return next((name for name, power in POWERS.items() if power == self.power), "power")

    def spread(self, number: Any) -> Any:
        """What is evenly spaced on this scale. It rises with the number."""
        return number if self.spacing == "linear" else self._spread_unevenly(number)

    @np.errstate(all="ignore")
    def _spread_unevenly(self, number: Any) -> Any:
        if self.spacing == "logit":
            fraction = self.unit.to_si(number)
            return np.log(fraction) - np.log1p(-fraction)
        if self.spacing == "reciprocal":
            return np.divide(-1.0, self.unit.to_si(number))
        return np.sign(number) * np.abs(number) ** self.power if self.power else np.log(number)

    def number(self, even: Any) -> Any:
        """The inverse of `spread`."""
        return even if self.spacing == "linear" else self._number_if_uneven(even)

    @np.errstate(all="ignore")
    def _number_if_uneven(self, even: Any) -> Any:
        if self.spacing == "logit":
            return self.unit.from_si(1 / (1 + np.exp(-even)))
        if self.spacing == "reciprocal":
            return self.unit.from_si(np.divide(-1.0, even))
        return np.sign(even) * np.abs(even) ** (1 / self.power) if self.power else np.exp(even)

    @cached_property
    def _ends(self) -> tuple[float, float]:
        return float(self.spread(self.low)), float(self.spread(self.high))

    @cached_property
    def extent(self) -> float:
        """From end to end, in what is evenly spaced."""
        start, end = self._ends
        return end - start

    def share(self, value: Any) -> Any:
        """How far along an SI value lies, from 0 to 1."""
        return (self.spread(self.unit.from_si(value)) - self._ends[0]) / self.extent

    def value(self, share: Any) -> Any:
        """The SI value at a share of the way along."""
        return self.unit.to_si(self.number(self._ends[0] + share * self.extent))

    @cached_property
    def window(self) -> tuple[float, float]:
        """The ends in SI."""
        return float(self.unit.to_si(self.low)), float(self.unit.to_si(self.high))

    def ends_in(self, unit: Unit) -> tuple[float, float]:
        return float(unit.from_si(self.unit.to_si(self.low))), float(unit.from_si(self.unit.to_si(self.high)))

    def holds(self, value: Any) -> Any:
        return np.abs(self.share(value) - 0.5) <= 0.5 + 1e-9
