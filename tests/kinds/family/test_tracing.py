"""A curve ends, and turns dashed, where its formula says; and it is followed closely right up to there."""

import numpy as np
import pytest

import nomograms
from nomograms.kinds.family.frame import Frame
from nomograms.kinds.family.sampler import Sampler, summits
from nomograms.kinds.family.trace import trace

SIDE = 100  # mm, so that each unit of x or y is 10 mm
AXES = "".join(f'[{name}]\nvariable = "{name}"\nrange = [0, 10]\nscale = "linear"\n' for name in "xy")


@pytest.fixture
def sampler_for(write):
    def made(equation, more=""):
        text = f'[formula]\nequation = "{equation}"\n{more}\n{AXES}[[curves]]\nvariable = "a"\nvalues = [0.5, 1]'
        (chart,) = nomograms.diagram(write("f.toml", text))._plates
        return Sampler(chart.families[0], Frame(*chart.axes, 0j, complex(SIDE, SIDE)))

    return made


@pytest.mark.parametrize("equation", ["y = a*x", "y + y^3/1e9 = a*(x + x^3/1e9)"])
@pytest.mark.parametrize("high", [7.77, 3.2, 1.7])
def test_dashes_begin_at_the_limits(sampler_for, equation, high):
    sampler = sampler_for(equation, f"valid = {{ x = [3.13, 9], y = [-1, {high}] }}")
    (pieces,) = trace(sampler, [0.5])
    assert [piece.valid for piece in pieces] == [False, True, False]
    ends = [pieces[1].points[0].real, pieces[1].points[-1].real]
    assert ends == pytest.approx([31.3, min(90, 20 * high)], abs=0.01)


def test_a_curve_that_turns_sharply_only_at_its_end_is_followed_there(sampler_for):
    (piece,) = trace(sampler_for("y = 5 + a*sqrt(x - 3.15)/20"), [1.0])[0]
    points, x = np.array(piece.points), np.linspace(31.502, SIDE, 50_000)
    assert points[0].real == pytest.approx(31.5, abs=0.002)
    assert np.interp(x, points.real, points.imag) == pytest.approx(50 + np.sqrt(x / 10 - 3.15) / 2, abs=0.02)


def test_each_curve_has_its_own_summit_or_none(sampler_for):
    found = summits(sampler_for("y = 8 - (x - 6*a)^2"), [0.5, 1.0, 2.0])
    assert found[:2] == pytest.approx([30 + 80j, 60 + 80j], abs=0.01)
    assert found[2] is None
