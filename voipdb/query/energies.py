"""Average energies and Slater-Condon parameters of configurations."""

import sqlite3

from voipdb.errors import NotCoveredError
from voipdb.notation.configuration import ConfigLike, Configuration
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.integrals import parse_integral
from voipdb.query.database import column, remembered, select
from voipdb.query.provenance import stored
from voipdb.query.question import whole_configuration
from voipdb.query.result import Result, Results


def _rows(table: str, config: Configuration) -> list[sqlite3.Row]:
    symbol = SYMBOLS[config.z]
    sql = f"SELECT * FROM {table} WHERE element = ? AND config = ?"
    if found := select(sql, symbol, str(config)):
        return found
    covered = column(f"SELECT DISTINCT config FROM {table} WHERE element = ?", symbol)
    raise NotCoveredError(
        f"no value for {config.ion} {config}. Covered: {', '.join(covered) or 'Mg-Cl'}"
    )


@remembered
def average_energy(
    element: str | int, config: ConfigLike | None = None, *, charge: float | None = None
) -> Result:
    """A configuration's average energy, in eV above the ground level of the neutral atom."""
    chosen = whole_configuration(element, config, charge)
    return stored(_rows("average_energy_value", chosen)[0], "average energy")


@remembered
def slater_condon(
    element: str | int, config: ConfigLike | None = None, *, charge: float | None = None
) -> Results:
    """A configuration's Slater integrals in eV, by name: ``"F2(3p,3p)"``."""
    rows = _rows("slater_condon_value", whole_configuration(element, config, charge))
    found = {row["parameter"]: stored(row, row["parameter"], convention="slater") for row in rows}
    return Results(found, parse_integral)
