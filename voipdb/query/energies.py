"""Average energies of configurations.

Liška's table covers Mg-Cl, from level tables older than 1971. The model ``nist`` has today's levels.
"""

from voipdb.errors import NotCoveredError
from voipdb.notation.configuration import ConfigLike, Configuration
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.text import choice
from voipdb.query.database import column, select
from voipdb.query.memory import remembered
from voipdb.query.provenance import first_sound, stored
from voipdb.query.question import whole_configuration
from voipdb.query.result import Result

ENERGY_MODELS = ("best", "liska", "spectral", "nist", "dirac-lda")


def _models(model: str) -> tuple[str, ...]:
    """The models to try in turn. The paper's table answers to "spectral" too, as for VOIPs."""
    chosen = choice(model, ENERGY_MODELS, "model")
    return {"best": ("liska", "nist"), "spectral": ("liska",)}.get(chosen, (chosen,))


def _not_covered(
    what: str, table: str, config: Configuration, models: tuple[str, ...]
) -> NotCoveredError:
    symbol = SYMBOLS[config.z]
    sql = f"SELECT config FROM {table} WHERE element = ? AND model = ? ORDER BY charge"
    covered = dict.fromkeys(name for model in models for name in column(sql, symbol, model))
    covered.pop(str(config), None)
    sql = "SELECT no_fit FROM measured_configuration WHERE element = ? AND config = ? AND no_fit != ''"
    why = "".join(f" (in its levels, {reason})" for reason in column(sql, symbol, str(config)))
    return NotCoveredError(
        f"no {what} for {config.ion} {config} from {' or '.join(models)}{why}. Covered for {symbol}: "
        + (", ".join(covered) or "nothing; liska covers Mg-Cl, and nist most of H-Rn")
    )


@remembered
def average_energy(
    element: str | int,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    model: str = "best",
) -> Result:
    """A configuration's average energy, in eV above the ground level of the neutral atom.

    It comes from Liška's table where that has a sound value, and else from NIST's levels.
    """
    models, chosen = _models(model), whole_configuration(element, config, charge)
    sql = "SELECT * FROM average_energy_value WHERE element = ? AND config = ? AND model = ?"
    rows = [row for name in models for row in select(sql, SYMBOLS[chosen.z], str(chosen), name)]
    if rows:
        return first_sound([stored(row, "average energy") for row in rows])
    raise _not_covered("average energy", "average_energy_value", chosen, models)
