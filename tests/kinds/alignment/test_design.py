"""The short cuts in finding and placing a form, each held to the long way round."""

import numpy as np
import pytest

import nomograms
from nomograms.kinds.alignment.placing.slips import Slips
from nomograms.kinds.alignment.solutions import count_of, picked
from nomograms.kinds.alignment.straightedge import across, carried
from tests.kinds.alignment.formulas import chart_of
from tests.sheets import sheet_of

PERSPECTIVE = np.array([[1, 0.2, 5], [-0.1, 1, 3], [0.001, 0.002, 1]])
HAIR = 1e-5  # as a share, or in mm


def design_of(write, equation, ranges):
    return sheet_of(chart_of(write, equation, ranges)).plate.design


def errors_on_the_sheet(placed, problems, asked):
    """Each point of each laying is moved across the straightedge in turn, and the answer is read again."""
    target, lines = placed.form.station_of(asked), placed.turning_lines
    steps, points = placed.form.toward(target), placed.marked(problems)
    rate = (placed.points(target, {asked: problems[asked] + HAIR}) - points[target]) / HAIR
    lines[target] = points[target], points[target] + rate

    def read(slipping=None, place=None):
        found = dict(points)
        for step in steps:
            first, second, wanted = step
            ends = [found[first], found[second]]
            slip = 1j * HAIR * (ends[1] - ends[0]) / np.abs(ends[1] - ends[0])
            if step == slipping:
                ends = [end + slip * (place in (own, wanted)) for end, own in zip(ends, step, strict=False)]
            found[wanted] = carried([step], dict(zip(step, ends, strict=False)), lines)[wanted]
        return across(1j * rate, found[target]) / np.abs(rate) ** 2

    return 0.25 / HAIR * np.sqrt(sum((read(step, place) - read()) ** 2 for step in steps for place in step))


@pytest.mark.parametrize(
    ("equation", "ranges"),
    [
        ("z^2 + p*z + q = 0", {"p": (1, 10), "q": (-10, -1), "z": (0.2, 2.5)}),
        ("z = (a + b)*c", {"a": (1, 10, "linear"), "b": (1, 10, "linear"), "c": (1, 5), "z": (2, 60)}),
        ("z = a*b*c/d", {**dict.fromkeys("abcd", (1, 10)), "z": None}),
    ],
)
def test_a_slip_is_worth_what_it_moves_the_answer_in_any_perspective(write, equation, ranges):
    design = design_of(write, equation, ranges)
    solver, placed = design.solver, design.choice.placed.moved(PERSPECTIVE)
    for asked in ranges:
        problems, (low, high) = solver.evenly(asked, 60), solver.reach[asked]
        problems = picked(problems, (problems[asked] > low + 0.01) & (problems[asked] < high - 0.01))
        errors = Slips(design.form, solver, problems, asked).errors_of(placed.planes, design.choice.judge.room)
        assert errors == pytest.approx(errors_on_the_sheet(placed, problems, asked), rel=0.01)


def test_a_power_law_is_drawn_without_any_misalignment(write):
    design = design_of(write, "z = a^1.85*b/c^4.87", {**dict.fromkeys("abc", (1, 10)), "z": None})
    assert design.choice.misalignment < 1e-8


def test_a_cap_that_only_a_corner_reaches_gives_no_solutions(write):
    solver = design_of(write, "z = min(a + b, 19.9)", {"a": (0, 10), "b": (0, 10), "z": (0, 20)}).solver
    found = solver.on_the_chart("z", {"a": np.array([0.5, 0.999]), "b": np.array([0.5, 0.999])})
    assert count_of(found) == 1


def test_a_poor_grid_does_not_end_the_search_for_a_true_form(write):
    """The wall of a shell is nearly a power law. Its grid is true but folded, and a net comes later in the search."""
    chart = chart_of(write, "t = P*D/(2*S - 1.2*P)", {"P": (0.1, 3), "D": (300, 3000), "S": (80, 200), "t": None})
    assert sheet_of(chart).body.error < 0.03 and chart.warnings == []


def test_an_example_that_a_floor_has_taken_over_is_warned_of(write):
    chart = chart_of(write, "t = max(P*D/(2*S), 1.2)", {"P": (1, 10), "D": (300, 2000), "S": (80, 140), "t": None})
    for pressure, count in ((1, 1), (2, 0)):  # 300/280 is under the floor, and twice that is over it
        own = nomograms.diagram(chart._plates[0].place, example={"P": pressure, "D": 300, "S": 140})
        sheet_of(own)
        assert ["misses its answer" in each for each in own.warnings] == [True] * count
