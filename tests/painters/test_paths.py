import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nomograms.painters.paths import path_operators

INCH = 25.4


def test_each_stroke_begins_with_a_move_and_each_path_has_its_own_offset():
    paths = [[[0, INCH], [1j * INCH, -INCH / 144, 20 * INCH]], [[0, -INCH * 1j]]]
    assert path_operators(paths, [0, INCH / 2]) == [
        "0.000 0.000 m\n72.000 0.000 l\n0.000 72.000 m\n-0.500 0.000 l\n1440.000 0.000 l\n",
        "36.000 0.000 m\n36.000 -72.000 l\n",
    ]


def test_a_sheet_of_words_alone_has_no_path():
    assert path_operators([], []) == []


@given(st.lists(st.complex_numbers(max_magnitude=300_000), min_size=1, max_size=9))
def test_every_coordinate_is_true_to_a_thousandth_of_a_point(points):
    (code,) = path_operators([[points]], [0])
    read = [complex(*map(float, line.split()[:2])) for line in code.splitlines()]
    assert read == pytest.approx(np.array(points) * 72 / INCH, abs=0.00071)
