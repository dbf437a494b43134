"""The two-centre repulsion integral of Weiss, Mataga and Nishimoto: Nogueira's equation 4."""

from typing import SupportsFloat

from voipdb.errors import NotationError
from voipdb.notation.text import number
from voipdb.notation.units import HARTREE_EV, in_ev

#: CODATA 2018.
BOHR_ANGSTROM = 0.529177210903
#: Weiss's parameter as spectroscopic INDO has it. With 1 the formula is Mataga and Nishimoto's own.
WEISS = 1.2


def two_centre_gamma(
    gamma_a: SupportsFloat, gamma_b: SupportsFloat, *, bohr: float, f: float = WEISS
) -> float:
    """γ_AB in eV, from the two one-centre integrals and the distance in bohr.

    Each integral is a number in eV, or a result in any unit.
    """
    a, b = in_ev(gamma_a, "γ_AA"), in_ev(gamma_b, "γ_BB")
    factor = number(f, "f")
    distance = number(bohr, "the distance")
    if min(a, b, factor) <= 0 or distance < 0:
        raise NotationError("γ_AA, γ_BB and f must be positive, and the distance not negative")
    return factor * HARTREE_EV / (2 * factor * HARTREE_EV / (a + b) + distance)
