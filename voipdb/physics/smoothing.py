"""Complete a grid of VOIPs as smoothly as can be, so that its spline falls as electrons are added."""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from voipdb.physics import spline
from voipdb.physics.domain import Domain, Node
from voipdb.physics.gaussian_process import Array

#: The least fall, in eV per electron, asked of the spline at the points where it is tested.
_LEAST_FALL = 0.3
_STEPS = 4  # test points per electron


def fill(shape: Node, grid: Array, known: Array) -> Array:
    """The grid with its unknown rows, where ``known`` is 0, set to make it smoothest."""
    free = known == 0
    rows, filled = _roughness(shape)[free], grid.copy()
    filled[free] = np.linalg.solve(rows[:, free], -rows[:, ~free] @ grid[~free])
    return filled


def make_falling(domain: Domain, values: Array, stiffness: Array) -> Array:
    """Move the nodes of finite stiffness as little as makes the spline fall all over the domain."""
    free, moved = np.isfinite(stiffness), values.copy()
    cost = _roughness(domain.shape)[free][:, free] + np.diag(stiffness[free])
    pushed = np.zeros((0, len(values)))
    for _ in range(30):
        rising = _rising(domain, moved)
        if not len(rising):
            break
        from scipy.optimize import nnls

        # The least move under these constraints, through its dual: non-negative least squares.
        pushed = np.vstack([pushed, rising])
        root = np.linalg.cholesky(cost)
        reach = np.linalg.solve(root, pushed[:, free].T)
        excess = pushed @ values + _LEAST_FALL
        dual = nnls(np.vstack([reach, excess]), np.eye(len(reach) + 1)[-1], maxiter=10_000)[0]
        moved[free] = values[free] - np.linalg.solve(root.T, reach @ dual) / (1 - excess @ dual)
    return moved


def _rising(domain: Domain, values: Array) -> Array:
    """For the worst test point of each axis, the nodes' weights in the slope there, if too level."""
    shape, found = domain.shape, []
    if domain.least_charge == domain.greatest_charge:
        return np.zeros((0, len(values)))
    tested = _inside(domain) & (_on_points(values, shape, None) > -0.5)
    for axis in range(len(shape)):
        slopes = np.where(tested, _on_points(values, shape, axis), -np.inf)
        if slopes.max() > -_LEAST_FALL / 2:
            row = np.ones(1)
            for each, index in enumerate(np.unravel_index(slopes.argmax(), slopes.shape)):
                row = np.outer(row, _weights(shape[each])[int(each == axis)][index]).ravel()
            found.append(row)
    return np.array(found)


def _on_points(values: Array, shape: Node, slope_axis: int | None) -> Array:
    grid = values.reshape(shape)
    for axis, size in enumerate(shape):
        grid = np.tensordot(grid, _weights(size)[int(axis == slope_axis)], (0, 1))
    return grid


@cache
def _weights(size: int) -> Array:
    """The nodes' weights in the value, and in the slope, at each test point of an axis."""
    points = np.linspace(0, size - 1, _STEPS * (size - 1) + 1)
    nearest = [spline.nearest(point, size) for point in points.tolist()]
    constant, linear, square = np.array(spline.parabolas(size))[nearest].transpose(1, 0, 2)
    t = (points - nearest)[:, None]
    return np.array([constant + t * (linear + t * square), linear + 2 * t * square])


@cache
def _inside(domain: Domain) -> "np.typing.NDArray[np.bool_]":
    spans = zip(domain.lowest, domain.highest, strict=True)
    first, *rest = np.ix_(*(np.linspace(a, b, _STEPS * (b - a) + 1) for a, b in spans))
    outer = sum(rest, np.zeros(1))
    charge = domain.electrons - first - outer
    return (
        (outer <= domain.most_outside)
        & (domain.least_charge <= charge)
        & (charge <= domain.greatest_charge)
    )


@cache
def _roughness(shape: Node) -> Array:
    """The quadratic form of a grid's squared third differences, and a little of the lower ones."""
    total = np.zeros((int(np.prod(shape)),) * 2)
    for order, weight in ((3, 1.0), (2, 0.03), (1, 1e-9)):
        for axes in combinations_with_replacement(range(len(shape)), order):
            form = np.full((1, 1), weight)
            for axis, size in enumerate(shape):
                step = np.diff(np.eye(size), axes.count(axis), axis=0)
                form = np.asarray(np.kron(form, step.T @ step), dtype=float)
            total += form
    return total
