"""A family's kernel as named numbers, for a file or a table."""

from collections.abc import Mapping

import numpy as np

from voipdb.fitting.gaussian_process import Kernel
from voipdb.physics.multiplets.ratios import FEATURES

#: The calibrated error that mixing adds stands beside its kernel, under this name.
BEND = "bend"
_PARTS = ("broad", "fine")
_NAMES = (
    *(f"{part} amplitude" for part in _PARTS),
    *(f"{part} length in {feature}" for part in _PARTS for feature in FEATURES),
    "scatter",
)


def as_named(kernel: Kernel) -> dict[str, float]:
    """To five digits."""
    values = [*kernel.amplitudes, *kernel.lengths.ravel(), kernel.scatter]
    return {name: float(f"{value:.5g}") for name, value in zip(_NAMES, values, strict=True)}


def from_named(named: Mapping[str, float]) -> Kernel:
    """The inverse of ``as_named``."""
    values, parts = np.array([named[name] for name in _NAMES]), len(_PARTS)
    return Kernel(values[:parts], values[parts:-1].reshape(parts, -1), float(values[-1]))
