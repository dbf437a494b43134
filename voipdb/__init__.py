"""Valence orbital ionization potentials, Slater-Condon parameters, integral ratios and pair
correlation energies, each with its source, its error and its method.

Each name loads its module on first use, so that a lookup needs the standard library alone.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from voipdb.errors import DataError, NotationError, NotCoveredError, SolverError, VoipdbError

__version__ = "0.1.0"
__all__ = [
    "DataError",
    "NotCoveredError",
    "NotationError",
    "Result",
    "Results",
    "SolverError",
    "Source",
    "VoipdbError",
    "average_energy",
    "connect",
    "convert_energy",
    "database_path",
    "electron_affinity",
    "fit_charge_curve",
    "fit_polynomial",
    "integral_ratio",
    "pair_energies",
    "slater_condon",
    "sources",
    "table",
    "voip",
]

_MODULES = {
    "notation.units": "convert_energy",
    "physics.regression": "fit_charge_curve fit_polynomial",
    "query.correlation": "electron_affinity pair_energies",
    "query.database": "database_path",
    "query.energies": "average_energy slater_condon",
    "query.provenance": "sources",
    "query.ratios": "integral_ratio",
    "query.result": "Result Results Source",
    "query.sql": "connect table",
    "query.voip": "voip",
}

if TYPE_CHECKING:
    from voipdb.notation.units import convert_energy
    from voipdb.physics.regression import fit_charge_curve, fit_polynomial
    from voipdb.query.correlation import electron_affinity, pair_energies
    from voipdb.query.database import database_path
    from voipdb.query.energies import average_energy, slater_condon
    from voipdb.query.provenance import sources
    from voipdb.query.ratios import integral_ratio
    from voipdb.query.result import Result, Results, Source
    from voipdb.query.sql import connect, table
    from voipdb.query.voip import voip
else:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f"voipdb.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'voipdb' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
