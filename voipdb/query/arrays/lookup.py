"""``voips``: arrays in, an array out, with the values that ``voip`` gives one by one."""

from typing import Any, Literal, overload

import numpy as np

from voipdb.errors import NotCoveredError
from voipdb.notation.text import choice
from voipdb.query.arrays.entries import LETTERS, Entries
from voipdb.query.voip import MODELS
from voipdb.surface.arrays import Array


@overload
def voips(
    element: Any,
    orbital: Any,
    config: Any = None,
    *,
    charge: Any = None,
    model: str = "best",
    errors: str = "raise",
    derivative: Literal[False] = False,
) -> Array: ...
@overload
def voips(
    element: Any,
    orbital: Any,
    config: Any = None,
    *,
    charge: Any = None,
    model: str = "best",
    errors: str = "raise",
    derivative: Literal[True],
) -> tuple[Array, dict[str, Array]]: ...
def voips(
    element: Any,
    orbital: Any,
    config: Any = None,
    *,
    charge: Any = None,
    model: str = "best",
    errors: str = "raise",
    derivative: bool = False,
) -> Array | tuple[Array, dict[str, Array]]:
    """VOIPs in eV for arrays, lists or pandas columns, which broadcast against each other.

    ``config`` maps shells to arrays of occupations (a DataFrame does too), or is an array of
    texts. The keys ``"s"``, ``"p"``, ``"d"`` and ``"f"`` mean each element's own valence shell;
    where it has none, the occupation must be 0.

    An entry that cannot be answered raises an error that names its index, or with
    ``errors="nan"`` is NaN. Configurations with two readings give one ConfigurationWarning, which
    names the first.

    ``derivative=True`` gives the values and a dict of their derivatives,
    in eV per electron, by each key of ``config``, or else by each letter.
    """
    chosen, strict = (
        choice(model, MODELS, "model"),
        choice(errors, ("raise", "nan"), "errors") == "raise",
    )
    if derivative and chosen != "best":
        raise NotCoveredError("only the model best gives derivatives")
    entries = Entries(element, orbital, config, charge)
    try:
        rows = (
            entries.by_splines(derivative) if chosen == "best" else entries.singly(chosen, strict)
        )
        if strict:
            for index in np.flatnonzero(np.isnan(rows[0]))[:1].tolist():
                entries.alone(index, chosen, strict)
                raise NotCoveredError(f"entry {index} lies on the very edge of the domain")
    finally:
        entries.warn_of_ambiguity()
    values, *slopes = (row.reshape(entries.shape) for row in rows)
    return (
        (values, dict(zip(entries.occupations or LETTERS, slopes, strict=True)))
        if derivative
        else values
    )
