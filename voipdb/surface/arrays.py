"""The splines of ``best``, on a million points of mixed elements without a loop over them.

Each orbital's surface becomes a table of polynomials, one for the cell around each node, in the
occupations that the caller varies. The tables are joined, so that one gather serves every element.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from voipdb.notation.configuration import Configuration
from voipdb.notation.shells import Orbital
from voipdb.physics import spline
from voipdb.query.best import LEAST_VOIP, UNBOUND_BELOW, locate, splitting_share
from voipdb.query.question import Question
from voipdb.surface.domain import SLACK

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
_CHUNK = 8192  # points at a time, so that the work stays in the processor's cache


class Plan(NamedTuple):
    """One orbital's surface, along the caller's columns of occupations."""

    #: Indexed [power of each column ..., cell].
    coefficients: Array
    unbound: NDArray[np.bool_]
    #: For each column: its least and greatest value, its stride among the cells, and 1 if it
    #: counts towards the limit on the outer shells.
    columns: Array
    #: The limits on the columns' sum and on that of the outer ones; the sum at which anions begin.
    sums: tuple[float, float, float, float]


@lru_cache(maxsize=2048)
def make_plan(orbital: Orbital, reference: Configuration, shells: tuple[str | None, ...]) -> Plan:
    """The plan for columns that hold these shells. The rest are as in ``reference``.

    A column whose shell is none of the surface's, or None, may hold only the reference's value.
    """
    surface, occupations = locate(Question(orbital, reference))
    domain, own = surface.domain, surface.domain.frame.shells
    places = [own.index(shell) if shell in own else None for shell in shells]
    fixed = {axis: int(n) for axis, n in enumerate(occupations) if axis not in places}
    reachable = all(domain.lowest[axis] <= n <= domain.highest[axis] for axis, n in fixed.items())

    def along_columns(flat: Sequence[float]) -> Array:
        cut = tuple(
            max(fixed[a] - domain.lowest[a], 0) * reachable if a in fixed else slice(None)
            for a in range(len(own))
        )
        varied = [place for place in places if place is not None]
        grid = np.reshape(np.array(flat, dtype=float), domain.shape)[cut]
        grid = np.transpose(grid, [sorted(varied).index(place) for place in varied])
        return grid.reshape([1 if place is None else domain.shape[place] for place in places])

    grid = along_columns(surface.values) + splitting_share(orbital) * along_columns(
        surface.splittings
    )
    sizes = grid.shape
    for size in sizes:  # each axis of nodes becomes one of cells and one of powers
        parabolas = np.array(spline.parabolas(size) if size > 1 else [([1.0], [0.0], [0.0])])
        grid = np.tensordot(grid, parabolas, (0, 2))
    order = [*range(1, grid.ndim, 2), *range(0, grid.ndim, 2)]
    columns = []
    for index, (shell, place) in enumerate(zip(shells, places, strict=True)):
        held = reference.occupation(shell or "")
        low, high = (held, held) if place is None else (domain.lowest[place], domain.highest[place])
        columns.append((low, high, np.prod(sizes[index + 1 :]), bool(place)))
    neutral = (
        domain.electrons
        - sum(fixed.values())
        + sum(c[0] for c, p in zip(columns, places, strict=True) if p is None)
    )
    outer = domain.most_outside - sum(n for axis, n in fixed.items() if axis)
    return Plan(
        grid.transpose(order).reshape(3 ** len(sizes), -1),
        along_columns([node["basis"] == "unbound" for node in surface.nodes]).ravel() > 0,
        np.array(columns, dtype=float),
        (
            neutral - domain.greatest_charge,
            neutral - domain.least_charge,
            outer if reachable else -1,
            neutral - UNBOUND_BELOW,
        ),
    )


def evaluate(
    plans: Sequence[Plan], which: Indices, columns: Sequence[Array], derivative: bool
) -> Array:
    """The VOIPs, NaN outside the domain; with ``derivative``, a further row for each column."""
    coefficients = np.hstack([plan.coefficients for plan in plans])
    unbound = np.concatenate([plan.unbound for plan in plans])
    first_cells = np.cumsum([0.0, *(plan.unbound.size for plan in plans[:-1])])
    limits = np.ascontiguousarray(np.array([plan.columns for plan in plans]).transpose(1, 2, 0))
    sums = np.ascontiguousarray(np.array([plan.sums for plan in plans], dtype=float).T)
    result = np.empty((1 + derivative * len(columns), len(which)))
    with np.errstate(invalid="ignore"):  # NaN and infinite occupations are simply outside
        for start in range(0, len(which), _CHUNK):
            part = slice(start, start + _CHUNK)
            plan = which[part]
            cell, total, outer = first_cells.take(plan), np.zeros(len(plan)), np.zeros(len(plan))
            inside, offsets = np.ones(len(plan), dtype=bool), []
            for column, own in zip(columns, limits, strict=True):
                x, (low, high, stride, counts) = column[part], own.take(plan, axis=1)
                inside &= (x >= low - SLACK) & (x <= high + SLACK)
                node = np.rint(position := x - low)
                offsets.append(position - node)
                cell += node * stride
                total += x
                outer += x * counts
            least, most, most_outer, anion = sums.take(plan, axis=1)
            inside &= (
                (total >= least - SLACK) & (total <= most + SLACK) & (outer <= most_outer + SLACK)
            )
            index = np.where(inside, cell, 0).astype(np.intp)
            rows = _horner(coefficients, index, offsets, derivative)
            inside &= (rows[0] > LEAST_VOIP) & ~(unbound.take(index) & (total > anion + SLACK))
            for target, row in zip(result, rows, strict=True):
                target[part] = np.where(inside, row, np.nan)
    return result


def _horner(
    coefficients: Array, index: Indices, offsets: list[Array], derivative: bool
) -> list[Array]:
    """Each point's polynomial in the offsets, then its derivatives by them if they are wanted."""
    if not offsets:
        return [coefficients[0].take(index, mode="clip")]
    t, third = offsets[0], len(coefficients) // 3
    constant, linear, square = (
        _horner(coefficients[power * third : (power + 1) * third], index, offsets[1:], derivative)
        for power in range(3)
    )
    slope = [linear[0] + 2 * t * square[0]] if derivative else []
    for a, b, total in zip(constant, linear, square, strict=True):
        total *= t
        total += b
        total *= t
        total += a
    return [square[0], *slope, *square[1:]]
