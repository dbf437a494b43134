"""Single parameters that are stored, for callers that must never start the solver."""

from voipdb.errors import NotCoveredError
from voipdb.notation.elements import SYMBOLS, ion_name, parse_ion
from voipdb.notation.multiplet_names import parse_shell_parameter
from voipdb.notation.text import clean
from voipdb.physics.conventions import parse_parameter
from voipdb.query.database import select
from voipdb.query.one_centre.sets import parse_name
from voipdb.query.provenance import stored
from voipdb.query.result import Result

_WITHOUT_SHELL = ("B", "C", "zeta")


def ion_parameter(element: object, parameter: object, charge: object = None) -> Result:
    """A row of the view ``ion_parameter``. A bare B, C or zeta will do if the ion has only one."""
    z, stated = parse_ion(element, charge)
    name = clean(parameter, "the parameter's name")
    if name not in _WITHOUT_SHELL:
        name = str(parse_shell_parameter(parameter, None) or parse_parameter(parameter))
    sql = "SELECT * FROM ion_parameter_value WHERE element = ? AND charge = ?"
    rows = select(sql, SYMBOLS[z], stated or 0)
    matches = [
        row for row in rows if name in (row["parameter"], row["parameter"].partition("(")[0])
    ]
    if len(matches) != 1:
        raise NotCoveredError(f"no single {name} is stored for {ion_name(z, stated or 0)}")
    return stored(matches[0], matches[0]["parameter"], model="best")


def one_centre_parameter(element: object, parameter: object) -> Result:
    """A row of the view ``one_centre_parameter``, which has the neutral atoms."""
    z, charge = parse_ion(element)
    name = parse_name(parameter, z)
    sql = "SELECT * FROM one_centre_parameter_value WHERE element = ? AND parameter = ?"
    rows = select(sql, SYMBOLS[z], name)
    if charge or not rows:
        raise NotCoveredError(f"no {name} is stored for {ion_name(z, charge or 0)}")
    return stored(rows[0], name)
