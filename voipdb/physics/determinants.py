"""Two-electron operators between the LS terms of a configuration, from Slater determinants.

A determinant is a bit mask of spin-orbitals. The terms of one L and S are the states with
M_L = L and M_S = S that L+ and S+ both annihilate.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import comb, prod, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from voipdb.errors import NotCoveredError
from voipdb.notation.shells import LETTERS
from voipdb.notation.terms import Term

Array = NDArray[np.float64]
#: The l and the occupation of each shell.
Shape = tuple[tuple[int, int], ...]
MAX_DETERMINANTS = 20_000
MAX_SHELLS = 4


class SpinOrbital(NamedTuple):
    """The shell's place in the shape, l, m_l, and twice m_s."""

    shell: int
    ell: int
    m: int
    spin: int


def spin_orbitals(shape: Shape) -> list[SpinOrbital]:
    """The basis, in the order of a determinant's bits. Refuses a shape that is too large."""
    highest = max((ell for ell, _ in shape), default=0)
    if highest > 3:
        raise NotCoveredError(
            f"terms are computed for open s, p, d and f shells, not {LETTERS[highest]}"
        )
    if len(shape) > MAX_SHELLS:
        raise NotCoveredError(
            f"terms are computed for up to {MAX_SHELLS} open shells, not {len(shape)}"
        )
    size = prod(comb(4 * ell + 2, n) for ell, n in shape)
    if size > MAX_DETERMINANTS:
        raise NotCoveredError(
            f"this configuration has {size:,} determinants; terms are computed for up to "
            f"{MAX_DETERMINANTS:,}"
        )
    return [
        SpinOrbital(shell, ell, m, spin)
        for shell, (ell, _) in enumerate(shape)
        for m in range(-ell, ell + 1)
        for spin in (-1, 1)
    ]


def term_matrices(shape: Shape, operators: Array) -> dict[Term, Array]:
    """Each operator's matrix among the terms of each symmetry, indexed [operator, term, term].

    ``operators[k, p, q, r, s]`` is the antisymmetrised element <pq||rs> of a scalar operator that
    keeps the configuration.
    """
    orbitals = spin_orbitals(shape)
    sectors = _sectors(shape, orbitals)
    moves: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for p, q, r, s in np.argwhere((np.abs(operators) > 1e-14).any(axis=0)).tolist():
        if p < q and r < s:
            moves[r, s].append((p, q))
    blocks = {}
    for (ell, spin), determinants in sorted(sectors.items(), key=lambda s: (-s[0][1], -s[0][0])):
        above = [len(sectors.get((ell + a, spin + b), ())) for a, b in ((1, 0), (0, 2), (1, 2))]
        if not (count := len(determinants) - above[0] - above[1] + above[2]):
            continue
        states = _highest_weight_states(determinants, orbitals)[:, :count]
        found = np.array(list(_elements(determinants, moves)), dtype=int).reshape(-1, 7)
        row, column, sign, p, q, r, s = found.T
        values = operators[:, p, q, r, s] * sign
        blocks[Term(spin + 1, ell)] = (states[row].T * values[:, None, :]) @ states[column]
    return blocks


def _sectors(shape: Shape, orbitals: Sequence[SpinOrbital]) -> dict[tuple[int, int], list[int]]:
    """The determinants by M_L and 2 M_S, where neither is negative."""
    fillings = []
    for shell, (_, n) in enumerate(shape):
        own = [(1 << bit, o.m, o.spin) for bit, o in enumerate(orbitals) if o.shell == shell]
        fillings.append([_total(chosen) for chosen in combinations(own, n)])
    sectors: dict[tuple[int, int], list[int]] = defaultdict(list)
    for mask, m, spin in map(_total, product(*fillings)):
        if m >= 0 and spin >= 0:
            sectors[m, spin].append(mask)
    return sectors


def _total(parts: Sequence[tuple[int, int, int]]) -> tuple[int, int, int]:
    mask, m, spin = map(sum, zip((0, 0, 0), *parts, strict=True))
    return mask, m, spin


def _bits(mask: int) -> list[int]:
    return [bit for bit in range(mask.bit_length()) if mask >> bit & 1]


def _swaps(mask: int, low: int, high: int) -> int:
    """How many of the mask's bits lie strictly between two others."""
    return (mask & (1 << high) - (2 << low)).bit_count()


def _highest_weight_states(determinants: list[int], orbitals: Sequence[SpinOrbital]) -> Array:
    """The eigenvectors of L-L+ + S-S+; those that it annihilates come first."""
    images: dict[int, int] = {}
    entries = []
    for column, mask in enumerate(determinants):
        for bit in _bits(mask):
            o = orbitals[bit]
            raised = ((bit + 2, sqrt((o.ell - o.m) * (o.ell + o.m + 1))), (bit + 1, o.spin < 0))
            for target, amplitude in raised:
                if amplitude and not mask >> target & 1:
                    row = images.setdefault(mask ^ 1 << bit | 1 << target, len(images))
                    entries.append((row, column, (-1) ** _swaps(mask, bit, target) * amplitude))
    ladder = np.zeros((len(images), len(determinants)))
    for row, column, value in entries:
        ladder[row, column] = value
    return np.asarray(np.linalg.eigh(ladder.T @ ladder)[1], dtype=float)


def _elements(
    determinants: list[int], moves: dict[tuple[int, int], list[tuple[int, int]]]
) -> Iterator[tuple[int, ...]]:
    """Row, column, sign, p, q, r and s of every way that a pair rs can become pq."""
    position = {mask: index for index, mask in enumerate(determinants)}
    for column, mask in enumerate(determinants):
        for r, s in combinations(_bits(mask), 2):
            rest = mask ^ 1 << r ^ 1 << s
            taken = _swaps(rest, r, s)
            for p, q in moves.get((r, s), ()):
                if not rest & (pair := 1 << p | 1 << q):
                    sign = -1 if (taken + _swaps(rest, p, q)) % 2 else 1
                    yield position[rest | pair], column, sign, p, q, r, s
