"""Quadratic splines through values at whole numbers: continuous, with continuous slope.

Each node has its own parabola, which holds to half a step either side. At the ends the curvature
is that of the neighbour, so any quadratic is given back exactly.
"""

from collections.abc import Sequence
from functools import cache
from operator import mul

Weights = list[float]


@cache
def parabolas(size: int) -> list[tuple[Weights, Weights, Weights]]:
    """For each node, the weights of all the nodes' values in its parabola's 1, t and t² terms."""
    units = [[float(row == column) for column in range(size)] for row in range(size)]
    slopes, curvatures = zip(*map(_through, units), strict=True)
    return [(units[i], [s[i] for s in slopes], [k[i] for k in curvatures]) for i in range(size)]


def _through(y: Weights) -> tuple[Weights, Weights]:
    """Each parabola's slope and half its curvature. Inside, k[i-1] + 6 k[i] + k[i+1] = 4 Δ²y[i]."""
    inner = len(y) - 2
    right = [4 * (y[i] - 2 * y[i + 1] + y[i + 2]) for i in range(inner)]
    diagonal = [6.0 + (i == 0) + (i == inner - 1) for i in range(inner)]
    for i in range(1, inner):
        diagonal[i] -= 1 / diagonal[i - 1]
        right[i] -= right[i - 1] / diagonal[i - 1]
    k = [0.0] * (inner + 1)
    for i in reversed(range(inner)):
        k[i] = (right[i] - k[i + 1]) / diagonal[i]
    k = [k[0], *k[:inner], k[inner - 1]]
    slopes = [y[i + 1] - y[i] - (3 * k[i] + k[i + 1]) / 4 for i in range(inner + 1)]
    return [*slopes, slopes[-1] + k[-2] + k[-1]], k


def nearest(position: float, size: int) -> int:
    """The node whose parabola holds at a position, counted from the first node."""
    return min(max(round(position), 0), size - 1)


def smooth_weights(position: float, size: int) -> Weights:
    """The weight of each node in the spline's value."""
    node = nearest(position, size)
    t = position - node
    return [a + t * (b + t * c) for a, b, c in zip(*parabolas(size)[node], strict=True)]


def linear_weights(position: float, size: int) -> Weights:
    """The weight of each node in a straight line between two, level beyond the ends."""
    held = min(max(position, 0), size - 1)
    below = min(int(held), size - 2)
    weights = [0.0] * size
    weights[below : below + 2] = below + 1 - held, held - below
    return weights


def contract(values: Sequence[float], weights: Sequence[Weights]) -> float:
    """Sum a grid, stored with its last axis running fastest, over each axis with its weights."""
    products = weights[0]
    for axis in weights[1:]:
        products = [outer * inner for outer in products for inner in axis]
    total: float = sum(map(mul, products, values))
    return total
