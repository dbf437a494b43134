"""Energy units. The factors are exact in the SI of 2019, but for the hartree (CODATA 2018)."""

import re

from voipdb.errors import NotationError
from voipdb.notation.text import clean, number, quote

HARTREE_EV = 27.211386245988
_CHARGE, _PLANCK, _LIGHT, _AVOGADRO = 1.602176634e-19, 6.62607015e-34, 299792458.0, 6.02214076e23

#: How many of each unit make one eV.
PER_EV = {
    "eV": 1.0,
    "hartree": 1 / HARTREE_EV,
    "Ry": 2 / HARTREE_EV,
    "cm-1": _CHARGE / (_PLANCK * _LIGHT * 100),
    "kK": _CHARGE / (_PLANCK * _LIGHT * 1e5),
    "kJ/mol": _CHARGE * _AVOGADRO / 1e3,
    "kcal/mol": _CHARGE * _AVOGADRO / 4184,
    "GHz": _CHARGE / _PLANCK / 1e9,
}
_SPELLINGS = {unit.lower(): unit for unit in PER_EV} | {
    "ha": "hartree",
    "eh": "hartree",
    "au": "hartree",
    "a.u.": "hartree",
    "hartrees": "hartree",
    "rydberg": "Ry",
    "ryd": "Ry",
    "cm1": "cm-1",
    "1/cm": "cm-1",
    "kjmol-1": "kJ/mol",
    "kcalmol-1": "kcal/mol",
}


def parse_unit(value: object) -> str:
    """The standard spelling of an energy unit."""
    try:
        return _SPELLINGS[re.sub(r"[\s^{}]", "", clean(value, "the unit")).lower()]
    except KeyError:
        raise NotationError(f"unknown unit {quote(value)}; use {', '.join(PER_EV)}") from None


def convert_energy(value: float, from_unit: str, to_unit: str) -> float:
    """Convert an energy between eV, hartree, Ry, cm-1, kK, kJ/mol, kcal/mol and GHz."""
    factor = PER_EV[parse_unit(to_unit)] / PER_EV[parse_unit(from_unit)]
    return number(number(value, "the energy") * factor, "the converted energy")
