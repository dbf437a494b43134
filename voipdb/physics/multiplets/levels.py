"""The J levels of a configuration in intermediate coupling."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from voipdb.errors import NotationError
from voipdb.notation.multiplet_names import Parameter, is_effective, level_parameters
from voipdb.notation.terms import Term
from voipdb.physics.multiplets.operators import OpenShells, Operators, operators
from voipdb.physics.multiplets.wigner import Array, Coupling, Integers

#: The free electron's g, in size (CODATA 2018).
ELECTRON_G = 2.00231930436


class Block(NamedTuple):
    """The terms that have a level of one J, and each parameter's matrix among them."""

    two_j: int
    two_s: Integers
    two_l: Integers
    #: Indexed [parameter, row * size + column], and [parameter * size + row, column].
    flat: sparse.csr_array
    stacked: sparse.csr_array

    def solve(self, values: Array) -> tuple[Array, Array]:
        """The energies above the configuration's average, lowest first, and their states."""
        size = len(self.two_s)
        return np.linalg.eigh((self.flat.T @ values).reshape(size, size))

    def slopes(self, states: Array) -> Array:
        """The derivative of each state's energy by each parameter: Hellmann and Feynman's theorem."""
        applied = (self.stacked @ states).reshape(-1, *states.shape)
        derivatives: Array = np.einsum("ij,pij->jp", states, applied)
        return derivatives

    def shares(self, states: Array) -> dict[Term, Array]:
        """The weight of each LS symmetry in each state."""
        symmetries = sorted(set(zip(self.two_s.tolist(), self.two_l.tolist(), strict=True)))
        return {
            Term(two_s + 1, two_l // 2): (
                states[(self.two_s == two_s) & (self.two_l == two_l)] ** 2
            ).sum(axis=0)
            for two_s, two_l in symmetries
        }

    def lande(self, states: Array) -> Array:
        """g = 1 + (g_e - 1) (J(J+1) + S(S+1) - L(L+1)) / 2J(J+1), averaged over a state's terms."""
        j, s, ell = (m * (m + 2) / 4 for m in (self.two_j, self.two_s, self.two_l))
        factors: Array = (1 + (ELECTRON_G - 1) * (j + s - ell) / (2 * j)) @ states**2
        return factors


class CalculatedLevel(NamedTuple):
    """A level, its energy above the configuration's average, and what it is made of."""

    energy: float
    two_j: int
    #: The LS symmetry with the largest weight in it, and that weight.
    term: Term
    share: float
    #: Landé's g; None for J = 0, which no field splits.
    g: float | None
    #: The energy's derivative by each of ``level_parameters``.
    slopes: Array


def j_values(shells: OpenShells) -> list[int]:
    """Twice each J that the configuration has."""
    terms = operators(shells).terms
    symmetries = set(zip(terms.two_s.tolist(), terms.two_l.tolist(), strict=True))
    return sorted({j for s, ell in symmetries for j in range(abs(s - ell), s + ell + 1, 2)})


def block(shells: OpenShells, two_j: int) -> Block:
    """The block of one J."""
    return _block(operators(shells), two_j)


@lru_cache(maxsize=64)
def _block(algebra: Operators, two_j: int) -> Block:
    two_s, two_l = algebra.terms.two_s, algebra.terms.two_l
    has_j = (np.abs(two_s - two_l) <= two_j) & (two_j <= two_s + two_l)
    place, size = np.cumsum(has_j) - 1, int(has_j.sum())
    inside = has_j[algebra.rows] & has_j[algebra.columns]
    parameter, pair = np.nonzero(np.abs(algebra.scalars) * inside > 1e-12)
    entries = [
        (parameter, algebra.rows[pair], algebra.columns[pair], algebra.scalars[parameter, pair])
    ]
    rows, columns, reduced = algebra.spin_orbit
    zeta, pair = np.nonzero(np.abs(reduced) * (has_j[rows] & has_j[columns]) > 1e-12)
    to_j = Coupling.of(two_s, two_l, np.full_like(two_s, two_j))
    elements = reduced[zeta, pair] * to_j.scalar_product(1, rows[pair], columns[pair])
    entries.append(
        (np.array(algebra.zeta_places, dtype=int)[zeta], rows[pair], columns[pair], elements)
    )
    parameter, row, column, value = map(np.concatenate, zip(*entries, strict=True))
    count, row, column = len(algebra.scalars), place[row], place[column]
    flat = sparse.csr_array((value, (parameter, row * size + column)), (count, size * size))
    stacked = sparse.csr_array((value, (parameter * size + row, column)), (count * size, size))
    return Block(two_j, two_s[has_j], two_l[has_j], flat, stacked)


def as_values(shells: OpenShells, parameters: Mapping[Parameter, float]) -> Array:
    """The parameters in the engine's order. An effective operator that is not given is left out."""
    wanted = level_parameters(shells)
    if lacking := [str(p) for p in wanted if p not in parameters and not is_effective(p)]:
        raise NotationError(f"the levels of this configuration need {' and '.join(lacking)}")
    return np.array([parameters.get(each, 0.0) for each in wanted])


def calculated_levels(shells: OpenShells, values: Array) -> list[CalculatedLevel]:
    """Every level, lowest first."""
    levels = [each for two_j in j_values(shells) for each in _levels(block(shells, two_j), values)]
    return sorted(levels, key=lambda level: level.energy)


def _levels(own: Block, values: Array) -> Iterator[CalculatedLevel]:
    energies, states = own.solve(values)
    shares, slopes = own.shares(states), own.slopes(states)
    terms, weights = list(shares), np.array(list(shares.values()))
    factors = own.lande(states).tolist() if own.two_j else [None] * len(energies)
    for index, leading in enumerate(weights.argmax(axis=0)):
        share = float(weights[leading, index])
        yield CalculatedLevel(
            float(energies[index]), own.two_j, terms[leading], share, factors[index], slopes[index]
        )
