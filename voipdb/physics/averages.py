"""What follows from the average energies of configurations: VOIPs, and the integrals F0."""

from collections.abc import Mapping
from typing import SupportsFloat

from voipdb.errors import NotationError
from voipdb.notation.integrals import parse_integral
from voipdb.notation.text import number
from voipdb.physics.angular import average_pair_energy
from voipdb.physics.conventions import slater_integrals


def voip_from_averages(average: float, ion_average: float, ionization_energy: float) -> float:
    """Turi Nagy's equation 1. Each average counts from the ground level of its own atom or ion."""
    return (
        number(ion_average, "the ion's average energy")
        - number(average, "the average energy")
        + number(ionization_energy, "the ionization energy")
    )


def f0_from_averages(
    name: str,
    whole: float,
    less_first: float,
    less_second: float,
    less_both: float,
    parameters: Mapping[str, SupportsFloat] | None = None,
) -> float:
    """F0(a,b) from the energy of moving an electron between two ions: Liška's equation 6.

    The four average energies share one zero. They belong to a configuration, and to it less an
    electron of a, less one of b, and less both. ``parameters`` holds the other integrals of the
    two shells: F2 for two p electrons, G1 for s and p, none for two s.
    """
    integral = parse_integral(name)
    if (integral.letter, integral.k) != ("F", 0):
        raise NotationError(f"{integral} is no F0; write F0(3s,3p)")
    given = slater_integrals(parameters or {})
    pair = average_pair_energy(*integral.shells)
    if lacking := [str(each) for each in pair if each not in given]:
        raise NotationError(f"{integral} needs {' and '.join(lacking)}")
    a, b, c, d = (number(e, "an energy") for e in (whole, less_first, less_second, less_both))
    return a - b - c + d - sum(weight * given[each] for each, weight in pair.items())
