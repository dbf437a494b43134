"""Each measured configuration's average energy: from all its levels, or from the fit to some."""

from pathlib import Path
from typing import NamedTuple

from voipdb.build.ions import Ions
from voipdb.build.multiplets import stored_fits
from voipdb.build.multiplets.stored_fits import StoredFit
from voipdb.build.nist.levels import by_terms, load_levels
from voipdb.notation.configuration import Configuration
from voipdb.physics.levels import Average


class Measured(NamedTuple):
    """A configuration's levels and terms, and the fit to its levels if it has one."""

    listed: Average
    fit: StoredFit | None = None

    @property
    def energy(self) -> float | None:
        """The average, in eV above the ion's ground level; None if nothing gives it."""
        if self.listed.complete:
            return self.listed.energy
        return self.fit.average.value if self.fit else None

    @property
    def uncertainty(self) -> float:
        """The error that completion and mixing bring."""
        terms = self.listed.fit
        mixing = terms.rms if terms and self.listed.mixing else 0.0
        completion = self.fit.average.error if self.fit and not self.listed.complete else 0.0
        return float((mixing**2 + completion**2) ** 0.5)


Averages = dict[Configuration, Measured]


def load_averages(folder: Path, ions: Ions) -> Averages:
    """Every measured configuration, with its committed fit."""
    fits, listed = stored_fits.load(folder), by_terms(load_levels(folder, ions))
    return {config: Measured(own, fits.get(config)) for config, own in listed.items()}
