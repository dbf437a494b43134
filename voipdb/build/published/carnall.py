"""Ce3+ to Yb3+ in LaF3: Carnall, Goodman, Rajnak and Rana, J. Chem. Phys. 90 (1989) 3443.

The figures come through programs that carry them, not from the paper. None of these gives the
printed uncertainties, or says which parameters the fits held fixed.
"""

from collections.abc import Iterator
from pathlib import Path

from voipdb.build.csvfile import Line, read_csv
from voipdb.build.published.rows import add_parameters
from voipdb.build.records import Records
from voipdb.notation.configuration import Configuration
from voipdb.notation.units import PER_EV

MODEL = "carnall"
#: Our name of the parameter in each column.
NAMES = {
    "F2": "F2(4f,4f)",
    "F4": "F4(4f,4f)",
    "F6": "F6(4f,4f)",
    "zeta": "zeta(4f)",
    "alpha": "alpha(4f)",
    "beta": "beta(4f)",
    "gamma": "gamma(4f)",
}
_TABLE = "carnall:parameters"
_COLUMNS = ("element", "charge", "config", *NAMES, "sigma", "through")
_CRYSTAL = (
    "This is for the ion in a crystal of LaF3, not the free ion. The set was fitted together with "
    "three-body, magnetic and crystal-field terms that voipdb does not store."
)
_CARRIERS = {
    "dieke": "The figure comes through the Python package dieke 0.5.0.",
    "yalip": "The figure comes through the Python package yalip 0.9.5.",
    "libmcphase": "The figure is a model-labelled transcription from the source of libMcPhase.",
}


def load(folder: Path) -> dict[Configuration, dict[str, float]]:
    """Each ion's parameters by name, in eV. ``folder`` is data/."""
    return {
        line.config: {NAMES[column]: value / PER_EV["cm-1"] for column, value in _printed(line)}
        for line in _lines(folder)
    }


def add(folder: Path, records: Records) -> None:
    """Add the parameters, each with a cell that holds it in cm-1."""
    records.add_table(
        _TABLE,
        "Parameters of the trivalent lanthanides in LaF3, in cm-1",
        "sigma is the rms deviation of the fit to the crystal's levels.",
    )
    for line in _lines(folder):
        config = line.config
        carrier = _CARRIERS[line.one_of("through", list(_CARRIERS))]
        note = f"{_CRYSTAL} {carrier}"
        for column, value in _printed(line):
            cell = records.derived(
                _TABLE, config.ion, column, "fitted", value, unit="cm-1", note=note
            )
            in_ev = {NAMES[column]: value / PER_EV["cm-1"]}
            add_parameters(config, in_ev, MODEL, cell, records)
        sigma = line.optional("sigma")
        if sigma is not None:
            records.derived(_TABLE, config.ion, "sigma", "fitted", sigma, unit="cm-1", note=note)


def _lines(folder: Path) -> list[Line]:
    return read_csv(folder / MODEL / "parameters.csv", _COLUMNS, key=("element",))


def _printed(line: Line) -> Iterator[tuple[str, float]]:
    """The columns that the ion has, in cm-1. One electron, or one hole, has only zeta."""
    for column in NAMES:
        if line[column]:
            yield column, line.real(column)
