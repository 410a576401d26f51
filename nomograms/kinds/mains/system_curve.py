"""A system of mains as a plate: its curve of head against discharge, and those of its pipes and groups."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev

from nomograms.charts.kind import Kind
from nomograms.charts.plate import Axis, Example, SecondScale
from nomograms.charts.problem import Problem
from nomograms.charts.rounding import outward
from nomograms.charts.scale import Scale
from nomograms.errors import at, listing
from nomograms.formulas.relation import Relation, define
from nomograms.formulas.units import Array, Unit, counterpart, unit
from nomograms.formulas.variable import Variable
from nomograms.hydraulics.quantities import DISCHARGE, LOSS
from nomograms.kinds.family.chart import Curve, Family, FamilyChart, Lettering, Spot
from nomograms.kinds.mains import wording
from nomograms.kinds.mains.case import Case
from nomograms.kinds.mains.groups import Part, parts_of
from nomograms.records import record

BELOW, ABOVE = 5, 2.5  # how many times less and more than the case's discharge the curve covers
FURTHEST_BELOW, ROOM = 20, 1.3  # times: how far the scales go down for a small part, and beyond its dot
MOST_NAMED = 5  # pipes, in the label of a group
OF_A_PART = Lettering(0.7)
DEGREE = 8  # of the series through the solved points, in logarithms


@record(kw_only=True)
class SystemCurve(FamilyChart):
    case: Case
    parts: tuple[Part, ...] = ()  # one for each family after the first


def system_curve(kind: Kind[Any], case: Case, title: str = "", reach: Sequence[float] = ()) -> SystemCurve:
    """With the case as its example. The curve also runs to any discharges in `reach`."""
    path = case.network.path
    parts = [part for part in parts_of(case) if part.discharge > case.discharge / FURTHEST_BELOW]
    ends = [case.discharge / BELOW, case.discharge * ABOVE, *reach, *(part.discharge / ROOM for part in parts)]
    x = _axis(DISCHARGE, case, np.array([min(ends), max(ends)]), also=unit("mgd"))
    discharges = x.scale.value(np.array([0.0, 1.0]))
    with at(path):
        problem = Problem(_relation(case, discharges), {}, ("discharge", "head"))
    least, most = problem.find("head", {"discharge": discharges}).tolist()
    spots = [Spot(part.discharge, float(part.head(np.array(part.discharge)))) for part in parts]
    if spots:
        least = min(case.head / BELOW**2, max(min(spot.y for spot in spots) / ROOM, case.head / FURTHEST_BELOW**2))
        least = min([least, *problem.find("head", {"discharge": np.array(reach, float)}).tolist()])
    y = _axis(LOSS, case, np.array([least, most]), also=unit("psi"))
    asked = "discharge" if case.by_head else "head"
    return SystemCurve(
        kind=kind,
        id=path.stem,
        title=title or wording.TITLE.format(file=path.name),
        subtitle=_subtitle(case),
        problem=problem,
        axes=(x, y),
        system=case.system,
        units={axis.name: axis.scale.unit for axis in (x, y)},
        families=(
            Family(problem, None, curves=(Curve(None, wording.CURVE),)),
            *(_family(case, each, problem) for each in parts),
        ),
        parts=tuple(parts),
        spots=tuple(spots),
        examples=(Example({"discharge": case.discharge, "head": case.head}, asked, valid=True),),
        place=str(path),
        case=case,
    )


def _family(case: Case, part: Part, whole: Problem) -> Family:
    relation = replace(whole.relation, equations=(define("head", lambda discharge: part.head(discharge)),))
    curve = Curve(None, _name(case, part))
    return Family(Problem(relation, {}, whole.drawn), None, curves=(curve,), lettering=OF_A_PART, is_added=True)


def _name(case: Case, part: Part) -> str:
    names, nodes = [case.network.names[pipe] for pipe in part.pipes], case.network.nodes
    if not part.within:
        return wording.PIPE.format(name=names[0])
    pattern = wording.GROUP if len(names) <= MOST_NAMED else wording.LARGE_GROUP
    return pattern.format(upper=nodes[part.upper], lower=nodes[part.lower], pipes=listing(names), count=len(names))


def _axis(variable: Variable, case: Case, ends: Array, also: Unit) -> Axis:
    shown = case.unit(variable.name)
    low, high = shown.from_si(ends).tolist()
    second = SecondScale(variable.unit(counterpart(also, case.system).name))
    return Axis(variable, Scale(*outward(low, high, logarithmic=True), shown), seconds=(second,))


def _relation(case: Case, discharges: Array) -> Relation:
    """Head against discharge, between two discharges. It is so smooth that a few solutions fix it."""

    def log_heads(log_discharges: Array) -> Array:
        return np.log([case.scaled(np.exp(each) / case.discharge).head for each in log_discharges])

    series, law = Chebyshev.interpolate(log_heads, DEGREE, np.log(discharges)), case.network.law
    return Relation(
        id="mains",
        title="",
        variables=(DISCHARGE, LOSS),
        equations=(define("head", lambda discharge: np.exp(series(np.log(discharge)))),),
        formulas=law.formulas_in(case.system),
        source=law.source,
        scope=wording.SCOPE.format(validity=law.validity(case.system)),
        note=law.whole_note(case.system),
    )


def _subtitle(case: Case) -> str:
    network, count = case.network, np.count_nonzero(case.drafts)
    name = "age" if network.law.id == "pipe" else "C"
    least, most = (case.show(name, float(end)) for end in (network.roughness.min(), network.roughness.max()))
    if least == most:
        condition = wording.ONE_CONDITION.format(name=name, value=least)
    else:
        condition = wording.RANGE_OF_CONDITIONS.format(name=name, least=least, most=most)
    pattern = wording.SUBTITLE_OF_SEVERAL_DRAFTS if count > 1 else wording.SUBTITLE
    source, worst = network.nodes[case.source], network.nodes[case.worst]
    return pattern.format(source=source, worst=worst, count=count, condition=condition)
