"""The LS terms of a configuration, and their energies from Slater's F^k and G^k."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple, SupportsFloat

import numpy as np

from voipdb.errors import NotationError
from voipdb.notation.configuration import ConfigLike, parse_open_shells
from voipdb.notation.integrals import Integral, splitting_integrals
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
        hamiltonian = (values @ self.matrices.reshape(*self.matrices.shape[:2], size**2)).reshape(
            -1, size, size
        )
        hamiltonian += np.eye(size) * ~real[:, None] * (1 + size * np.abs(hamiltonian).max())
        vectors = np.linalg.eigh(hamiltonian)[1]
        diagonal: Array = np.einsum("sij,skij->skj", vectors, self.matrices @ vectors[:, None])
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
    integrals, places = splitting_integrals(shells), [shell for shell, _ in shells]
    keys = tuple(
        (i.letter, i.k, places.index(i.shells[0]), places.index(i.shells[1])) for i in integrals
    )
    shape = tuple((angular(shell), n) for shell, n in shells)
    return TermStructure(tuple(integrals), *_structure(shape, keys))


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
def _structure(
    shape: Shape, keys: tuple[_Key, ...]
) -> tuple[tuple[Term, ...], tuple[int, ...], Array]:
    orbitals = spin_orbitals(shape)
    operators = np.zeros((len(keys), *[len(orbitals)] * 4))
    for index, key in enumerate(keys):
        operators[index] = _coulomb(key, orbitals)
    blocks = term_matrices(shape, operators)
    counts = tuple(block.shape[-1] for block in blocks.values())
    average = np.array([_average(key, shape) for key in keys])[:, None, None]
    matrices = np.zeros((len(blocks), len(keys), max(counts), max(counts)))
    for padded, block, count in zip(matrices, blocks.values(), counts, strict=True):
        padded[:, :count, :count] = block - average * np.eye(count)
    return tuple(blocks), counts, matrices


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
