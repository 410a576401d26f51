"""A pump's curve by the rules of EPANET (Rossman, 2000), and what pumps give together and at other speeds."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from nomograms.formulas.relation import in_range
from nomograms.formulas.units import Array
from nomograms.records import record

# Of a curve that is made from one point, as multiples of that point's head and flow.
SHUT_OFF_HEAD, GREATEST_FLOW = 4 / 3, 2.0
STEEPEST_POWER = 20
FURTHEST = 2.0  # times the last point's flow, to which a curve is carried on


class Points(NamedTuple):
    """Values in SI at rising flows. Straight lines join them."""

    flows: Array
    values: Array

    def at(self, flow: Any) -> Any:
        """NaN beyond the ends."""
        inside = in_range(flow, self.flows[0], self.flows[-1])
        return np.where(inside, np.interp(flow, self.flows, self.values), np.nan)


class PowerCurve(NamedTuple):
    """H = shut_off − fall·(Q/flow)^power, in m and m³/s."""

    shut_off: float
    fall: float
    flow: float
    power: float


@record(eq=False)
class Pump:
    """One pump at its rated speed, as its maker gives it."""

    heads: Points
    efficiencies: Points | None = None
    npshs: Points | None = None

    @cached_property
    def power_curve(self) -> PowerCurve | None:
        """Of one point; or of three, if the first is at no flow and the head falls from each to the next."""
        flows, heads = (each.tolist() for each in self.heads)
        if len(flows) == 1:
            return PowerCurve(SHUT_OFF_HEAD * heads[0], (SHUT_OFF_HEAD - 1) * heads[0], flows[0], 2.0)
        if len(flows) != 3 or flows[0] or not heads[0] > heads[1] > heads[2]:
            return None
        power = math.log((heads[0] - heads[2]) / (heads[0] - heads[1])) / math.log(flows[2] / flows[1])
        return PowerCurve(heads[0], heads[0] - heads[1], flows[1], power) if power <= STEEPEST_POWER else None

    @property
    def first_flow(self) -> float:
        return 0.0 if self.power_curve else float(self.heads.flows[0])

    @property
    def last_flow(self) -> float:
        """Of the curve that the maker's points vouch for."""
        flows = self.heads.flows
        return float(GREATEST_FLOW * flows[0] if len(flows) == 1 else flows[-1])

    @cached_property
    def furthest_flow(self) -> float:
        """Of the curve as it is carried on: until the head is spent, but not without limit."""
        if curve := self.power_curve:
            log_spent = math.log(curve.flow) + math.log(curve.shut_off / curve.fall) / curve.power
            return math.exp(min(log_spent, math.log(FURTHEST * self.last_flow)))
        if self._last_slope >= 0:
            return self.last_flow
        return min(self.last_flow - float(self.heads.values[-1]) / self._last_slope, FURTHEST * self.last_flow)

    @property
    def _last_slope(self) -> float:
        flows, heads = self.heads
        return float((heads[-1] - heads[-2]) / (flows[-1] - flows[-2]))

    def head(self, flow: Any) -> Any:
        """NaN before the first flow, and past the furthest."""
        if curve := self.power_curve:
            head = curve.shut_off - curve.fall * np.abs(flow / curve.flow) ** curve.power
        else:
            head = np.interp(flow, *self.heads) + self._last_slope * np.maximum(flow - self.last_flow, 0)
        return np.where(in_range(flow, self.first_flow, self.furthest_flow), head, np.nan)


@record
class Run:
    """Like pumps that run together at one speed. Their flow goes as the speed, and their head as its square."""

    pump: Pump
    speed: float = 1.0  # as a share of the rated speed
    parallel: int = 1
    series: int = 1

    @property
    def flow_ratio(self) -> float:
        """Their flow, over that of one pump at the like point of its rated curve."""
        return self.speed * self.parallel

    @property
    def first_flow(self) -> float:
        return self.flow_ratio * self.pump.first_flow

    @property
    def last_flow(self) -> float:
        return self.flow_ratio * self.pump.last_flow

    @property
    def furthest_flow(self) -> float:
        return self.flow_ratio * self.pump.furthest_flow

    @property
    def greatest_head(self) -> float:
        return float(self.head(np.append(self.flow_ratio * self.pump.heads.flows, self.first_flow)).max())

    def head(self, discharge: Any) -> Any:
        return self.series * self.speed**2 * self.pump.head(discharge / self.flow_ratio)

    def efficiency(self, discharge: Any) -> Any:
        return _at(self.pump.efficiencies, discharge / self.flow_ratio)

    def npsh(self, discharge: Any) -> Any:
        """That each pump requires; of pumps in series, the first."""
        return self.speed**2 * _at(self.pump.npshs, discharge / self.flow_ratio)


def _at(points: Points | None, flow: Any) -> Any:
    return points.at(flow) if points else np.nan * flow
