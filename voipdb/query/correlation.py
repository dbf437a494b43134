"""Pair correlation energies of B-Na and electron affinities of C-F (Öksüz and Sinanoğlu, 1969).

The energies are the all-external part alone, not the whole correlation energy. Set I comes from
ground configurations; set II, for B-O, from 2s-hole configurations too.
"""

from voipdb.errors import NotCoveredError
from voipdb.notation.elements import SYMBOLS, parse_ion
from voipdb.notation.pairs import PAIRS, parse_pair
from voipdb.notation.text import choice
from voipdb.query.database import remembered, select
from voipdb.query.provenance import stored
from voipdb.query.result import Result, Results


@remembered
def pair_energies(element: str | int, fit: str = "I") -> Results:
    """All-external pair energies in eV, negative, by pair: ``"2p2 1D"``. They suit every ion."""
    symbol, chosen = SYMBOLS[parse_ion(element)[0]], choice(fit, ("I", "II"), "set")
    sql = "SELECT * FROM pair_energy_value WHERE element = ? AND fit = ? ORDER BY rowid"
    found = {
        row["pair"]: stored(row, f"pair energy {row['pair']}", model=f"oksuz-{chosen}")
        for row in select(sql, symbol, chosen)
    }
    if not found:
        raise NotCoveredError(f"no set {chosen} for {symbol}: set I covers B-Na, and set II B-O")
    reason = f"the paper does not give this pair for {symbol}"
    return Results(found, parse_pair, {pair: reason for pair in PAIRS if pair not in found})


@remembered
def electron_affinity(element: str | int) -> Result:
    """The electron affinity of C, N, O or F in eV, as the paper calculated it in 1969.

    The notes give the measured values that the paper lists.
    """
    z, charge = parse_ion(element)
    rows = select("SELECT * FROM electron_affinity_value WHERE element = ?", SYMBOLS[z])
    if charge or not rows:
        raise NotCoveredError("electron affinities are stored for the neutral atoms C, N, O and F")
    measured = [
        f"{row['value_ev']:g}"
        + (f" ± {row['uncertainty_ev']:g}" if row["uncertainty_ev"] else "")
        + f" eV ({row['measured_by']}; {row['method']})"
        for row in rows
        if row["measured_by"]
    ]
    present = next(row for row in rows if row["method"] == "present")
    return stored(present, "electron affinity", model="oksuz", charge=0.0).noting(
        "A calculation of 1969, not a measurement; its authors put its error at 0.1 eV at best.",
        f"Measured, as the paper lists them: {'; '.join(measured) or 'none'}.",
    )
