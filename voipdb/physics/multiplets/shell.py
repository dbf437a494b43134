"""The LS terms of one shell, and the one-electron tensors between them, from its determinants.

A determinant is a bit mask of spin-orbitals, and its place in a vector. Each term is represented by
its state with M_L = L and M_S = S, which L+ and S+ both annihilate. So no table of coefficients of
fractional parentage is needed.
"""

from functools import cache, cached_property
from math import sqrt

import numpy as np
from scipy import sparse

from voipdb.physics.angular import gaunt, three_j
from voipdb.physics.multiplets.wigner import Array, Integers, phase


class Shell:
    """The terms of n electrons of one l. ``two_s`` and ``two_l`` are each term's 2S and 2L."""

    def __init__(self, ell: int, electrons: int) -> None:
        self.ell, self.electrons = ell, electrons
        self.two_s, self.two_l, self._states = _highest_states(ell, electrons)
        self._tensors: dict[tuple[int, int], Array] = {}

    @cached_property
    def _densities(self) -> Array:
        """<t|a†_p a_q|t'>, indexed [p, t, q, t']."""
        emptied = sparse.hstack([each @ self._states for each in _annihilators(self.ell)], "csc")
        overlaps: Array = (emptied.T @ emptied).toarray()
        return overlaps.reshape([4 * self.ell + 2, len(self.two_l)] * 2)

    def tensor(self, spin_rank: int, rank: int) -> Array:
        """<t||W||t'>, where W sums the one-electron double tensor whose reduced element is 1."""
        if (spin_rank, rank) not in self._tensors:
            two_m_l, two_m_s = _spin_orbitals(self.ell)
            one_electron = _projection(np.full_like(two_m_s, 1), two_m_s, spin_rank)
            one_electron *= _projection(np.full_like(two_m_l, 2 * self.ell), two_m_l, rank)
            elements = np.einsum("pq,piqj->ij", one_electron, self._densities)
            shares = _projection(self.two_s, self.two_s, spin_rank)
            shares *= _projection(self.two_l, self.two_l, rank)
            reduced = np.divide(elements, shares, out=np.zeros_like(shares), where=shares != 0)
            self._tensors[spin_rank, rank] = reduced
        return self._tensors[spin_rank, rank]

    def squared(self, rank: int) -> Array:
        """Racah's U·U of this rank. It holds between terms of one symmetry."""
        tensor = self.tensor(0, rank)
        return 2 * tensor @ tensor.T / ((self.two_s + 1) * (self.two_l + 1))

    def trees(self) -> Array:
        """Trees's t of a d shell: the square of the Coulomb coupling of s² dⁿ to s dⁿ⁺¹.

        The unit of that coupling is R²(dd,ds)/35. It holds between terms of one symmetry.
        """
        two_m_l, two_m_s = _spin_orbitals(2)
        m, annihilators = (two_m_l // 2).tolist(), _annihilators(2)
        total = np.zeros((len(self.two_l),) * 2)
        for spin in (-1, 1):
            excited = sparse.csr_array(self._states.shape)
            for target in np.flatnonzero(two_m_s == spin):
                orbital = [
                    [gaunt(2, 2, m_q, 2, m_p) * (m_q - m_p == m[target]) for m_q in m] for m_p in m
                ]
                scattering = np.array(orbital) * np.equal.outer(two_m_s, two_m_s)
                scattered = _one_body(2, scattering) @ self._states
                excited += 35 * gaunt(2, 2, m[target], 0, 0) * annihilators[target].T @ scattered
            total += (excited.T @ excited).toarray()
        return total


@cache
def shell(ell: int, electrons: int) -> Shell:
    """The shell, made once."""
    return Shell(ell, electrons)


def _projection(two_j: Integers, two_m: Integers, rank: int) -> Array:
    """The Wigner-Eckart factor (-1)^(j-m) (j k j'; -m q m') between each two states."""
    distinct, places = np.unique([two_j, two_m], axis=1, return_inverse=True)
    states = (distinct.T / 2).tolist()
    table = [[three_j(j, rank, k, -m, m - n, n) for k, n in states] for j, m in states]
    factors: Array = np.array(table)[np.ix_(places.ravel(), places.ravel())]
    return factors * phase(two_j - two_m)[:, None]


def _spin_orbitals(ell: int) -> tuple[Integers, Integers]:
    """Twice the m_l and twice the m_s of each bit."""
    bits = np.arange(4 * ell + 2)
    return 2 * (bits // 2 - ell), 2 * (bits % 2) - 1


@cache
def _occupied(ell: int) -> Integers:
    """Whether each determinant holds each spin-orbital."""
    size = 4 * ell + 2
    return np.arange(1 << size)[:, None] >> np.arange(size) & 1


@cache
def _annihilators(ell: int) -> list[sparse.csr_array]:
    occupied = _occupied(ell)
    passed, operators = np.cumsum(occupied, axis=1) - occupied, []
    for bit in range(occupied.shape[1]):
        holding = np.flatnonzero(occupied[:, bit])
        entries = phase(2 * passed[holding, bit]), (holding ^ 1 << bit, holding)
        operators.append(sparse.csr_array(entries, shape=(len(occupied),) * 2))
    return operators


def _one_body(ell: int, elements: Array) -> sparse.csr_array:
    """The sum of elements[p, q] a†_p a_q."""
    stacked = _stacked_annihilators(ell)
    spread = sparse.kron(sparse.csr_array(elements), sparse.identity(stacked.shape[1]), "csr")
    return sparse.csr_array(stacked.T @ (spread @ stacked))


@cache
def _stacked_annihilators(ell: int) -> sparse.csr_array:
    return sparse.csr_array(sparse.vstack(_annihilators(ell)))


@cache
def _raising_norm(ell: int) -> sparse.csr_array:
    """L-L+ + S-S+, which vanishes on the highest state of a term."""
    two_m_l, two_m_s = _spin_orbitals(ell)
    step_l, step_s = (np.subtract.outer(each, each) for each in (two_m_l, two_m_s))
    sizes = [sqrt((ell - m) * (ell + m + 1)) for m in two_m_l // 2]
    raise_l = _one_body(ell, ((step_l == 2) & (step_s == 0)) * np.array(sizes))
    raise_s = _one_body(ell, ((step_l == 0) & (step_s == 2)) * 1.0)
    return sparse.csr_array(raise_l.T @ raise_l + raise_s.T @ raise_s)


def _highest_states(ell: int, electrons: int) -> tuple[Integers, Integers, sparse.csr_array]:
    """Each term's 2S and 2L, and its highest state as a column."""
    occupied = _occupied(ell)
    two_m_l, two_m_s = (occupied @ each for each in _spin_orbitals(ell))
    kept = np.flatnonzero((occupied.sum(axis=1) == electrons) & (two_m_l >= 0) & (two_m_s >= 0))
    norm = _raising_norm(ell)[kept][:, kept].toarray()
    symmetries, columns = [], []
    for two_s, two_l in np.unique([two_m_s[kept], two_m_l[kept]], axis=1).T.tolist():
        sector = np.flatnonzero((two_m_s[kept] == two_s) & (two_m_l[kept] == two_l))
        sizes, vectors = np.linalg.eigh(norm[np.ix_(sector, sector)])
        for vector in vectors.T[sizes < 0.5]:  # the least that is not zero is 2
            symmetries.append((two_s, two_l))
            columns.append(np.bincount(kept[sector], vector, len(occupied)))
    two_s, two_l = np.array(symmetries).T
    return two_s, two_l, sparse.csr_array(np.array(columns).T)
