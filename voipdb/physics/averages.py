"""What follows from the average energies of configurations: VOIPs, and the integrals F0."""

from collections.abc import Mapping
from typing import SupportsFloat

from voipdb.errors import NotationError
from voipdb.notation.integrals import parse_integral
from voipdb.notation.units import in_one_unit
from voipdb.physics.angular import average_pair_energy
from voipdb.physics.conventions import named_values, slater_integrals


def voip_from_averages(
    average: SupportsFloat, ion_average: SupportsFloat, ionization_energy: SupportsFloat
) -> float:
    """Turi Nagy's equation 1. Each average counts from the ground level of its own atom or ion."""
    energies = {
        "the average energy": average,
        "the ion's average energy": ion_average,
        "the ionization energy": ionization_energy,
    }
    start, end, limit = in_one_unit(energies.items())
    return end - start + limit


def f0_from_averages(
    name: str,
    whole: SupportsFloat,
    less_first: SupportsFloat,
    less_second: SupportsFloat,
    less_both: SupportsFloat,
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
    averages = {
        "the whole configuration's average": whole,
        "the average less the first electron": less_first,
        "the average less the second electron": less_second,
        "the average less both electrons": less_both,
    }
    a, b, c, d, *_ = in_one_unit([*averages.items(), *named_values(parameters or {})])
    return a - b - c + d - sum(weight * given[each] for each, weight in pair.items())
