"""Names of the parameters of one shell: ``zeta(3d)``, ``alpha(4f)``, ``T(3d)``."""

from collections.abc import Sequence
from typing import NamedTuple

from voipdb.notation.integrals import Integral, splitting_integrals
from voipdb.notation.shells import angular, capacity

#: The effective operators, which stand in for the mixing with distant configurations.
EFFECTIVE = {"s": (), "p": ("alpha",), "d": ("alpha", "beta", "T"), "f": ("alpha", "beta", "gamma")}


class ShellParameter(NamedTuple):
    """The spin-orbit constant of a shell, or the weight of one of its effective operators."""

    symbol: str
    shell: str

    def __str__(self) -> str:
        return f"{self.symbol}({self.shell})"

    @property
    def shells(self) -> tuple[str]:
        """Its shell, as an integral lists its own."""
        return (self.shell,)


Parameter = Integral | ShellParameter


def is_effective(parameter: Parameter) -> bool:
    """Whether it is the weight of an effective operator."""
    return isinstance(parameter, ShellParameter) and parameter.symbol != "zeta"


def effective_parameters(open_shells: Sequence[tuple[str, int]]) -> list[ShellParameter]:
    """Those that part the terms. T acts on three electrons, or holes; with two, the rest hold it."""
    parameters = []
    for shell, electrons in open_shells:
        particles = min(electrons, capacity(shell) - electrons)
        for symbol in EFFECTIVE.get(shell[-1], ()):
            if particles >= (3 if symbol == "T" else 2):
                parameters.append(ShellParameter(symbol, shell))
    return parameters


def level_parameters(open_shells: Sequence[tuple[str, int]]) -> list[Parameter]:
    """All that parts the levels of a configuration with these open shells."""
    zetas = [ShellParameter("zeta", shell) for shell, _ in open_shells if angular(shell)]
    return [*splitting_integrals(open_shells), *zetas, *effective_parameters(open_shells)]
