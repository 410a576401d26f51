"""Filling the gaps of a nomogram's sentences."""

import math
from collections.abc import Mapping

import numpy as np

from nomograms.charts.kind import FurtherValue
from nomograms.charts.phrases import value_in_words, wanted
from nomograms.charts.plate import READ_OFF, Example
from nomograms.drawing.sentences import Gap, Sentence
from nomograms.errors import listing
from nomograms.formulas.units import System, unit
from nomograms.kinds.alignment import wording
from nomograms.kinds.alignment.caps import notes_on_caps
from nomograms.kinds.alignment.design import Nomogram
from nomograms.kinds.alignment.form import Role, Station

ERROR_STEPS: dict[System, tuple[float, str]] = {"si": (0.01, "mm"), "us": (0.001, "in")}  # in which it is stated


def letters(plate: Nomogram) -> dict[int, str]:
    """Of turning lines and the edges of nets, by station, in the order of reading. None is a variable's symbol."""
    form = plate.design.form
    symbols = {name for axis in plate.axes for name in (axis.name, axis.variable.symbol)}
    met = dict.fromkeys(station for step in form.toward(form.station_of(plate.design.answer)) for station in step)
    lettered = [station for station in met if form.stations[station].role in (Role.TURNING, Role.NET)]
    return dict(zip(lettered, (letter for letter in wording.LETTERS if letter not in symbols), strict=False))


def _called(plate: Nomogram, words: Mapping[str, str]) -> list[str]:
    """What each station is called, if its variables are called by some `words`."""
    lettered, called = letters(plate), []
    for index, station in enumerate(plate.design.form.stations):
        own = [words[name] for name in station.names]
        called.append(lettered.get(index) or (_crossing(own) if station.role is Role.GRID else own[0]))
    return called


def _crossing(words: list[str]) -> str:
    return wording.CROSSING.format(one=words[0], other=words[1])


def in_order_of_laying(plate: Nomogram, example: Example) -> list[str]:
    """What an example gives: first whatever is carried out of a net, and then as the straightedge meets it."""
    form = plate.design.form
    target = form.station_of(example.asked)
    nets = [net for net in form.having(Role.NET) if net != target]
    names = [name for net in nets for name in form.stations[net].names]
    for first, second, _ in form.toward(target):
        names += sorted((*form.stations[first].names, *form.stations[second].names), key=plate.place_of)
    return [name for name in dict.fromkeys([*names, *form.stations[target].names]) if name != example.asked]


def steps(plate: Nomogram, index: int, answer: Gap) -> list[Gap]:
    example, form = plate.examples[index], plate.design.form
    order = plate.step_order(example)
    discs = {name: str(number) for number, name in enumerate(order, plate.first_step(index))}
    target = form.station_of(example.asked)
    marks = [
        _marking(form.stations[form.station_of(name)], name, value_in_words(plate, example, name))
        for name in order[:-1]
    ]
    called, sentences = _called(plate, discs), list[str]()
    for net in form.having(Role.NET):
        if net != target:
            crossing = _crossing(sorted((discs[name] for name in form.stations[net].names), key=int))
            sentences.append(wording.OUT_OF_A_NET.format(crossing=crossing, edge=called[net]))
    *earlier, (first, second, _) = form.toward(target)
    for one, other, found in earlier:
        sentences.append(wording.TO_A_LINE.format(**_in_order(called[one], called[other]), line=called[found]))
    station = form.stations[target]
    known = next((discs[name] for name in station.names if name != example.asked), "")
    pattern = {Role.GRID: wording.READ_IN_A_GRID, Role.NET: wording.READ_IN_A_NET}.get(
        station.role, wording.READ_ON_A_SCALE
    )
    if len(form.stations) == len(order) == 3:
        pattern = wording.ONE_LAYING
    gaps = {**_in_order(called[first], called[second]), "known": known, "edge": called[target]}
    last = Sentence(pattern, **gaps, wanted=wanted(plate, example), answer=answer)
    return [*marks, Sentence(wording.AFTER_LAYINGS, earlier=" ".join(sentences), last=last) if sentences else last]


def _in_order(one: str, other: str) -> dict[str, str]:
    """Of two discs, the lower first."""
    if one.isdigit() and other.isdigit() and int(other) < int(one):
        return {"one": other, "other": one}
    return {"one": one, "other": other}


def _marking(station: Station, name: str, value: str) -> str:
    if station.role is Role.SCALE:
        return wording.MARK.format(value=value)
    is_upright = station.role is Role.NET and name == station.names[0]
    return (wording.TAKE_AN_UPRIGHT if is_upright else wording.TAKE_A_CURVE).format(value=value)


def readings_beside(plate: Nomogram, example: Example) -> list[FurtherValue]:
    """The answer on each scale beside its own, if that reaches so far."""
    if example.asked != plate.design.at_the_side:
        return []
    scale, found = plate.axis(example.asked).scale, []
    for number, beside in enumerate(plate.beside[1:], 2):
        order = np.argsort(beside.main_shares)
        share = scale.share(example.values[example.asked])
        value = float(
            scale.value(np.interp(share, beside.main_shares[order], beside.own_shares[order], math.nan, math.nan))
        )
        if scale.holds(value):
            pattern = wording.READING_BESIDE.replace("{number}", str(number))
            found.append(FurtherValue(pattern, value, scale.unit, plate.show(example.asked, value), READ_OFF))
    return found


def key(plate: Nomogram) -> str:
    """Three plain scales need none, unless one has a cap."""
    form, nouns = plate.design.form, {axis.name: axis.variable.noun for axis in plate.axes}
    called, sentences = _called(plate, nouns), []
    if len(plate.axes) > 3:
        grids, steps_ = form.having(Role.GRID), form.toward(form.station_of(plate.design.answer))
        layings = [listing([called[each] for each in sorted(step, key=grids.__contains__)]) for step in steps_]
        sentences.append(wording.KEY.format(layings=wording.THEN_IN_KEY.join(layings)))
    for net in form.having(Role.NET):
        crossing = _crossing([nouns[name] for name in form.stations[net].names])
        sentences.append(wording.KEY_TO_A_NET.format(edge=called[net], crossing=crossing))
    for names in (form.stations[grid].names for grid in form.having(Role.GRID)):
        if plate.design.solver.is_symmetric_in(names):
            sentences.append(wording.KEY_TO_ONE_FAMILY.format(one=nouns[names[0]], other=nouns[names[1]]))
    if plate.beside:
        named = [wording.SCALE_BESIDE.format(number=n, label=each.label) for n, each in enumerate(plate.beside, 1)]
        sentences.append(wording.KEY_TO_SCALES_BESIDE.format(scales="; ".join(named)))
    return " ".join([*sentences, *notes_on_caps(plate)])


def alignment_error(millimetres: float, system: System) -> str:
    step, name = ERROR_STEPS[system]
    steps_ = unit(name).from_si(unit("mm").to_si(millimetres)) / step
    pattern = wording.NO_ERROR if steps_ < 1 else wording.ERROR
    return pattern.format(distance=f"{max(math.ceil(steps_), 1) * step:g} {name}")
