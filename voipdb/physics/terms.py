"""The LS terms of a configuration, and their energies from Slater's F^k and G^k."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import combinations_with_replacement
from typing import NamedTuple, SupportsFloat

import numpy as np

from voipdb.errors import NotationError
from voipdb.notation.configuration import ConfigLike, parse_open_shells
from voipdb.notation.integrals import Integral, multipoles
from voipdb.notation.shells import angular
from voipdb.notation.terms import Term
from voipdb.physics.angular import average_pair_energy, gaunt
from voipdb.physics.conventions import slater_integrals
from voipdb.physics.determinants import Array, Shape, SpinOrbital, spin_orbitals, term_matrices

OpenShells = tuple[tuple[str, int], ...]
_Key = tuple[str, int, int, int]  # F or G, k, and the places of the two shells


class TermStructure(NamedTuple):
    """The integrals that split a configuration, and their matrices among its terms.

    ``matrices[symmetry, integral]`` is counted from the average, and padded with zeros.
    """

    integrals: tuple[Integral, ...]
    symmetries: tuple[Term, ...]
    counts: tuple[int, ...]
    matrices: Array

    @property
    def terms(self) -> list[Term]:
        """Every term. Like terms are numbered from the lowest."""
        return [
            symmetry._replace(place=place if count > 1 else 0)
            for symmetry, count in zip(self.symmetries, self.counts, strict=True)
            for place in range(1, count + 1)
        ]

    def slopes(self, values: Array) -> Array:
        """The coefficients B of E = B · values, a row for each term.

        They depend on the values only where a term is repeated.
        """
        size = self.matrices.shape[-1]
        real = np.arange(size) < np.array(self.counts)[:, None]
        hamiltonian = np.einsum("skij,k->sij", self.matrices, values)
        hamiltonian += np.eye(size) * ~real[:, None] * (1 + size * np.abs(hamiltonian).max())
        vectors = np.linalg.eigh(hamiltonian)[1][:, None]
        diagonal: Array = (vectors * (self.matrices @ vectors)).sum(axis=2)
        return diagonal.transpose(0, 2, 1)[real]

    def energies(self, integrals: Mapping[Integral, float]) -> dict[Term, float]:
        """Each term's energy above the average, lowest first."""
        if lacking := [str(name) for name in self.integrals if name not in integrals]:
            raise NotationError(f"the terms of this configuration need {' and '.join(lacking)}")
        values = np.array([integrals[name] for name in self.integrals])
        energies = zip(self.terms, (self.slopes(values) @ values).tolist(), strict=True)
        return dict(sorted(energies, key=lambda item: round(item[1], 10)))


def term_structure(shells: OpenShells) -> TermStructure:
    """The structure of the configuration with these open shells."""
    keys, symmetries, counts, matrices = _structure(tuple((angular(s), n) for s, n in shells))
    integrals = (Integral.pair(letter, k, shells[a][0], shells[b][0]) for letter, k, a, b in keys)
    return TermStructure(tuple(integrals), symmetries, counts, matrices)


def ls_terms(config: ConfigLike, parameters: Mapping[str, SupportsFloat]) -> dict[str, float]:
    """The LS terms of a configuration such as ``"3d2"``, with energies above its average.

    The parameters may be in any convention (see ``convert_parameters``) and any one unit, which
    the energies then have. Like terms are named from the lowest: ``2D(1)``, ``2D(2)``.
    """
    shells = parse_open_shells(config)
    d_shells = [shell for shell, _ in shells if shell[-1] == "d"]
    integrals = slater_integrals(parameters, d_shells[0] if len(d_shells) == 1 else None)
    return {str(term): e for term, e in term_structure(shells).energies(integrals).items()}


@lru_cache(maxsize=256)
def _structure(shape: Shape) -> tuple[list[_Key], tuple[Term, ...], tuple[int, ...], Array]:
    orbitals = spin_orbitals(shape)
    keys: list[_Key] = []
    for a, b in combinations_with_replacement(range(len(shape)), 2):
        (l_a, n_a), (l_b, _) = shape[a], shape[b]
        if a != b or 1 < n_a < 4 * l_a + 1:  # one electron, or one hole, has a single term
            keys += [("F", k, a, b) for k in range(2, 2 * min(l_a, l_b) + 1, 2)]
        if a != b:
            keys += [("G", k, a, b) for k in multipoles(l_a, l_b)]
    operators = np.zeros((len(keys), *[len(orbitals)] * 4))
    for index, key in enumerate(keys):
        operators[index] = _coulomb(key, orbitals)
    blocks = term_matrices(shape, operators)
    counts = tuple(block.shape[-1] for block in blocks.values())
    average = np.array([_average(key, shape) for key in keys])[:, None, None]
    matrices = np.zeros((len(blocks), len(keys), max(counts), max(counts)))
    for padded, block, count in zip(matrices, blocks.values(), counts, strict=True):
        padded[:, :count, :count] = block - average * np.eye(count)
    return keys, tuple(blocks), counts, matrices


def _coulomb(key: _Key, orbitals: list[SpinOrbital]) -> Array:
    """The coefficient of one radial integral in <pq||rs>."""
    letter, k, a, b = key

    def one_electron(left: int, right: int) -> Array:
        return np.array(
            [
                [
                    (p.shell, r.shell, p.spin) == (left, right, r.spin)
                    and gaunt(k, p.ell, p.m, r.ell, r.m)
                    for r in orbitals
                ]
                for p in orbitals
            ],
            dtype=float,
        )

    first, second = ((a, a), (b, b)) if letter == "F" else ((a, b), (a, b))
    plain = np.einsum("pr,sq->pqrs", one_electron(*first), one_electron(*second))
    total_m = np.add.outer(*[[o.m for o in orbitals]] * 2)
    plain *= np.equal.outer(total_m, total_m)
    if a != b:
        plain = plain + plain.transpose(1, 0, 3, 2)
    antisymmetric: Array = plain - plain.swapaxes(2, 3)
    return antisymmetric


def _average(key: _Key, shape: Shape) -> float:
    """An integral's coefficient in the configuration's average energy."""
    letter, k, a, b = key
    names = [f"{9 - place}{'spdf'[shape[place][0]]}" for place in (a, b)]
    pairs = shape[a][1] * (shape[b][1] if a != b else (shape[a][1] - 1) / 2)
    return pairs * average_pair_energy(*names).get(Integral.pair(letter, k, *names), 0.0)
