"""Products of many vectors at once. Their coordinates lie along the first axis, unless it is said otherwise."""

import numpy as np

from nomograms.formulas.units import Array

NEXT, NEXT_BUT_ONE = np.array([1, 2, 0]), np.array([2, 0, 1])


def dot(one: Array, other: Array) -> Array:
    first, *rest = one * other
    return np.asarray(sum(rest, first))


def squared_lengths(vectors: Array) -> Array:
    return dot(vectors, vectors)


def areas(one: Array, other: Array) -> Array:
    """Of the parallelograms between vectors in a plane."""
    return np.asarray(np.abs(one[0] * other[1] - one[1] * other[0]))


def cross(one: Array, other: Array, axis: int = 0) -> Array:
    """numpy's own takes four times as long over so few."""
    return np.asarray(
        one.take(NEXT, axis) * other.take(NEXT_BUT_ONE, axis) - one.take(NEXT_BUT_ONE, axis) * other.take(NEXT, axis)
    )


def outer_squares(vectors: Array) -> Array:
    """Each of three coordinates times each, along the last axis but one.

    The square of the dot product of two vectors is the dot product of these.
    """
    return np.asarray(vectors[..., None, :] * vectors[..., None, :, :]).reshape(*vectors.shape[:-2], 9, -1)
