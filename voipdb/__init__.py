"""Valence orbital ionization potentials, Slater-Condon parameters, integral ratios and pair
correlation energies, each with its source, its error and its method.

Each name loads its module on first use, so that a lookup needs the standard library alone.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from voipdb.errors import (
    ConfigurationWarning,
    DataError,
    NotationError,
    NotCoveredError,
    SolverError,
    VoipdbError,
)
from voipdb.query import forking as _forking  # noqa: F401  (it must guard the first lazy import too)

__version__ = "0.1.0"
__all__ = [
    "ChargeCurve",
    "ConfigurationWarning",
    "DataError",
    "NotCoveredError",
    "NotationError",
    "Result",
    "Results",
    "SolverError",
    "Source",
    "VoipdbError",
    "all_external_change",
    "all_external_energy",
    "average_energy",
    "charge_curve",
    "check",
    "connect",
    "convert_energy",
    "convert_parameters",
    "correlation_energy",
    "database_path",
    "electron_affinity",
    "electronegativity",
    "export",
    "f0_from_averages",
    "fit_charge_curve",
    "fit_pair_energies",
    "fit_polynomial",
    "fit_slater_condon",
    "gamma",
    "hubbard_u",
    "integral_ratio",
    "ionization_energy",
    "level_energies",
    "ls_terms",
    "multiplet_parameters",
    "one_centre_parameters",
    "orbital_affinity",
    "pair_coefficients",
    "pair_energies",
    "prepare_voips",
    "read_levels",
    "slater_condon",
    "solve_atom",
    "sources",
    "spin_orbit",
    "splitting_ratio",
    "table",
    "term_energies",
    "transition_metal_integrals",
    "transition_state",
    "two_centre_gamma",
    "voip",
    "voip_from_averages",
    "voips",
]

_MODULES = {
    "build.checks.report": "check",
    "formats.export": "export",
    "formats.level_report": "read_levels",
    "notation.units": "convert_energy",
    "physics.averages": "f0_from_averages voip_from_averages",
    "physics.conventions": "convert_parameters",
    "physics.pair_correlation": "all_external_change all_external_energy fit_pair_energies pair_coefficients",
    "physics.regression": "fit_charge_curve fit_polynomial",
    "physics.repulsion": "two_centre_gamma",
    "physics.slater_fit": "fit_slater_condon",
    "physics.splitting_ratio": "splitting_ratio",
    "physics.terms": "ls_terms",
    "query.arrays.lookup": "voips",
    "query.arrays.molecule": "prepare_voips",
    "query.correlation": "correlation_energy pair_energies",
    "query.curves": "ChargeCurve charge_curve",
    "query.database": "database_path",
    "query.energies": "average_energy",
    "query.ionization": "electron_affinity ionization_energy",
    "query.multiplets.levels": "level_energies",
    "query.multiplets.parameters": "multiplet_parameters slater_condon spin_orbit",
    "query.multiplets.terms": "term_energies",
    "query.one_centre.sets": "electronegativity one_centre_parameters",
    "query.provenance": "sources",
    "query.ratios": "integral_ratio",
    "query.repulsion": "gamma hubbard_u orbital_affinity",
    "query.result": "Result Results Source",
    "query.solver": "solve_atom transition_state",
    "query.sql": "connect table",
    "query.transition_metals": "transition_metal_integrals",
    "query.voip": "voip",
}

if TYPE_CHECKING:
    from voipdb.build.checks.report import check
    from voipdb.formats.export import export
    from voipdb.formats.level_report import read_levels
    from voipdb.notation.units import convert_energy
    from voipdb.physics.averages import f0_from_averages, voip_from_averages
    from voipdb.physics.conventions import convert_parameters
    from voipdb.physics.pair_correlation import (
        all_external_change,
        all_external_energy,
        fit_pair_energies,
        pair_coefficients,
    )
    from voipdb.physics.regression import fit_charge_curve, fit_polynomial
    from voipdb.physics.repulsion import two_centre_gamma
    from voipdb.physics.slater_fit import fit_slater_condon
    from voipdb.physics.splitting_ratio import splitting_ratio
    from voipdb.physics.terms import ls_terms
    from voipdb.query.arrays.lookup import voips
    from voipdb.query.arrays.molecule import prepare_voips
    from voipdb.query.correlation import correlation_energy, pair_energies
    from voipdb.query.curves import ChargeCurve, charge_curve
    from voipdb.query.database import database_path
    from voipdb.query.energies import average_energy
    from voipdb.query.ionization import electron_affinity, ionization_energy
    from voipdb.query.multiplets.levels import level_energies
    from voipdb.query.multiplets.parameters import multiplet_parameters, slater_condon, spin_orbit
    from voipdb.query.multiplets.terms import term_energies
    from voipdb.query.one_centre.sets import electronegativity, one_centre_parameters
    from voipdb.query.provenance import sources
    from voipdb.query.ratios import integral_ratio
    from voipdb.query.repulsion import gamma, hubbard_u, orbital_affinity
    from voipdb.query.result import Result, Results, Source
    from voipdb.query.solver import solve_atom, transition_state
    from voipdb.query.sql import connect, table
    from voipdb.query.transition_metals import transition_metal_integrals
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
