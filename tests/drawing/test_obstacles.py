"""Places are tried against lines and words by our own quick tests. Shapely says what the answers should be."""

import cmath
import math
import random
from itertools import pairwise

import pytest
from shapely import LineString, MultiLineString, Polygon, unary_union

from nomograms.drawing.geometry import Rect, outside
from nomograms.drawing.obstacles import Owners, Rects, Segments


def rects_from(draw, count):
    turns = [draw.choice([1, 1j, cmath.rect(1, draw.uniform(0, math.tau))]) for _ in range(count)]
    return [Rect(point_from(draw), draw.uniform(0.1, 12), draw.uniform(0.1, 3), along) for along in turns]


def point_from(draw):
    return complex(draw.uniform(-40, 40), draw.uniform(-40, 40))


def stroke_from(draw):
    """Short or long, and often level or upright."""
    points = [point_from(draw)]
    for _ in range(draw.randint(1, 4)):
        points.append(points[-1] + draw.choice([1, 1j, point_from(draw) / 40]) * draw.choice([0.5, 3, 50]))
    return points


def pairs(points):
    return [(point.real, point.imag) for point in points]


def polygon(rect):
    return Polygon(pairs(rect.corners))


@pytest.mark.parametrize("count", [1, 3, 40])
def test_the_segments_through_a_rectangle(count):
    draw = random.Random(count)
    strokes = [stroke_from(draw) for _ in range(count)]
    points, met = [point for stroke in strokes for point in stroke], 0
    lines = [(start, LineString(pairs([start, end]))) for stroke in strokes for start, end in pairwise(stroke)]
    for rect in rects_from(draw, 200):
        wanted = [start for start, line in lines if line.intersects(polygon(rect))]
        assert [points[index] for index in Segments(strokes).through(rect)] == wanted
        assert Segments(strokes).cross(rect) == bool(wanted)
        met += len(wanted)
    assert met


def test_whether_a_rectangle_meets_any_of_those_that_are_taken():
    draw, taken, shapes = random.Random(1), Rects(), []
    for rect in rects_from(draw, 300):
        is_met = any(polygon(rect).intersects(shape) for shape in shapes)
        assert taken.meet(rect) == is_met
        if not is_met:
            taken.add(rect)
            shapes.append(polygon(rect))
    assert 20 < len(shapes) < 280


@pytest.mark.parametrize("seed", range(5))
def test_what_is_left_of_a_stroke_outside_some_rectangles(seed):
    draw = random.Random(seed)
    rects, strokes = rects_from(draw, 40), [stroke_from(draw) for _ in range(30)]
    covered = unary_union([polygon(rect) for rect in rects])
    left = MultiLineString([pairs(piece) for piece in outside(strokes, rects)])
    assert left.length == pytest.approx(sum(LineString(pairs(each)).difference(covered).length for each in strokes))
    assert not left.intersects(covered.buffer(-1e-6))


def test_each_segment_is_owned_by_its_group():
    owners = Owners([[[0, 1, 2], [3, 4]], [], [[5, 6]]])
    assert list(owners.through(Rect(3, 4, 1))) == [0, 0, 0, 2]
