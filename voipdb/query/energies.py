"""Average energies, Slater-Condon parameters and terms of configurations."""

import sqlite3

from voipdb.errors import NotCoveredError
from voipdb.notation.configuration import ConfigLike, Configuration
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.integrals import parse_integral
from voipdb.notation.terms import parse_term
from voipdb.notation.text import choice
from voipdb.physics.conventions import CONVENTIONS, convention_of, parse_parameter, recipes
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
    element: str | int,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    convention: str = "slater",
) -> Results:
    """A configuration's Slater integrals in eV, by name: ``"F2(3p,3p)"``."""
    rows = _rows("slater_condon_value", whole_configuration(element, config, charge))
    found = {parse_integral(row["parameter"]): stored(row, row["parameter"]) for row in rows}
    converted = {
        name: found[next(iter(recipe))].replace(
            quantity=name,
            value=sum(weight * found[each].value for each, weight in recipe.items()),
            convention=convention_of(name),
        )
        for name, recipe in recipes(
            list(found), choice(convention, CONVENTIONS, "convention")
        ).items()
    }
    return Results(converted, parse_parameter)


@remembered
def term_energies(
    element: str | int, config: ConfigLike | None = None, *, charge: float | None = None
) -> Results:
    """A configuration's LS terms, in eV above its average, from its Slater-Condon parameters."""
    from voipdb.physics.terms import ls_terms

    parameters = slater_condon(element, config, charge=charge)
    first = next(iter(parameters.values()))
    terms = ls_terms(str(first.config), parameters)
    found = {t: first.replace(quantity=t, value=e, kind="fitted") for t, e in terms.items()}
    return Results(found, parse_term)
