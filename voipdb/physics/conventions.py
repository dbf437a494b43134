"""Slater's F^k, Condon and Shortley's F_k = F^k / D_k, and Racah's A, B and C.

A parameter's name tells its convention: ``F2(3d,3d)``, ``F_2(3d,3d)``, ``B(3d)``.
"""

import re
from collections.abc import Mapping
from typing import SupportsFloat

from voipdb.errors import NotationError, NotCoveredError
from voipdb.notation.integrals import Integral, parse_integral
from voipdb.notation.text import choice, clean, quote
from voipdb.notation.units import in_ev, in_one_unit

CONVENTIONS = ("slater", "condon-shortley", "racah")
#: The denominators D_k. They are a convention, so they are listed, not computed.
_DENOMINATORS: dict[str, dict[str, float]] = {
    "sp": {"G1": 3},
    "sd": {"G2": 5},
    "sf": {"G3": 7},
    "pp": {"F2": 25, "G2": 25},
    "pd": {"F2": 35, "G1": 15, "G3": 245},
    "pf": {"F2": 75, "G2": 175, "G4": 189},
    "dd": {"F2": 49, "F4": 441, "G2": 49, "G4": 441},
    "df": {"F2": 105, "F4": 693, "G1": 35, "G3": 315, "G5": 1524.6},
    "ff": {"F2": 225, "F4": 1089, "F6": 7361.64, "G2": 225, "G4": 1089, "G6": 7361.64},
}
#: Racah's parameters by the F^k of a d shell, and the reverse.
RACAH = {"A": {0: 1, 4: -1 / 9}, "B": {2: 1 / 49, 4: -5 / 441}, "C": {4: 35 / 441}}
_FROM_RACAH: dict[int, dict[str, float]] = {
    0: {"A": 1, "C": 7 / 5},
    2: {"B": 49, "C": 7},
    4: {"C": 63 / 5},
}


def denominator(integral: Integral) -> float:
    """Condon and Shortley's D_k."""
    if integral.letter == "R":
        raise NotCoveredError(f"{integral} has no Condon-Shortley form")
    letters = "".join(shell[-1] for shell in integral.shells)
    return _DENOMINATORS[letters][f"{integral.letter}{integral.k}"] if integral.k else 1.0


def subscripted(integral: Integral) -> str:
    """The name of an integral's Condon-Shortley parameter."""
    return f"{integral.letter}_{str(integral)[1:]}"


def parse_parameter(value: object, d_shell: str | None = None) -> str:
    """The standard spelling of a parameter in any convention. A bare B belongs to ``d_shell``."""
    text = clean(value, "the parameter's name")
    if racah := re.fullmatch(r"([ABC])\s*(?:\(\s*([3-9]d)\s*(?:,\s*\2\s*)?\))?", text):
        if not (shell := racah[2] or d_shell):
            raise NotationError(f"say which d shell {racah[1]} belongs to: {racah[1]}(3d)")
        return f"{racah[1]}({shell})"
    if re.match(r"\s*[FGfg][_₀-₉]", str(value)):
        return subscripted(parse_integral(text.replace("_", "", 1)))
    return str(parse_integral(value))


def named_values(parameters: Mapping[str, SupportsFloat]) -> list[tuple[str, SupportsFloat]]:
    """Each parameter's value, with what an error calls it."""
    if not isinstance(parameters, Mapping):
        raise NotationError('give the parameters as a mapping, such as {"F2(3d,3d)": 8.1}')
    return [(f"the value of {quote(key)}", value) for key, value in parameters.items()]


def slater_integrals(
    parameters: Mapping[str, SupportsFloat], d_shell: str | None = None, *, to_ev: bool = False
) -> dict[Integral, float]:
    """Parameters in any convention, as Slater's integrals: in their one unit, or ``to_ev``."""
    named = named_values(parameters)
    energies = [in_ev(given, what) for what, given in named] if to_ev else in_one_unit(named)
    found: list[tuple[Integral, float]] = []
    racah: dict[str, dict[str, float]] = {}
    for (key, given), value in zip(parameters.items(), energies, strict=True):
        name = parse_parameter(key, d_shell)
        _check_convention(name, given)
        if name[0] in RACAH:
            racah.setdefault(name[2:4], {})[name[0]] = value
        else:
            integral = parse_integral(name.replace("_", ""))
            found.append((integral, value * denominator(integral) if "_" in name else value))
    for shell, values in racah.items():
        if "C" not in values:
            raise NotationError(f"Racah's A and B of {shell} give no F^k without C")
        for k, recipe in _FROM_RACAH.items():
            if recipe.keys() <= values.keys():
                total = sum(weight * values[letter] for letter, weight in recipe.items())
                found.append((Integral("F", k, (shell, shell)), total))
    if len(dict(found)) < len(found):
        raise NotationError("a parameter is given twice, perhaps in two conventions")
    return dict(found)


def _check_convention(name: str, given: object) -> None:
    """Refuse a result under another convention's name: F_2 as F2 is 49 times too small."""
    own, named = getattr(given, "convention", None), convention_of(name)
    if own in (None, named):
        return
    is_rank_zero = "racah" not in (own, named) and "0(" in name  # F_0 is F0
    if not is_rank_zero:
        raise NotationError(
            f"{name} is a name of the convention {named}, but its value is a result in the "
            f"convention {own}; give the result under its own name"
        )


def recipes(integrals: list[Integral], convention: str) -> dict[str, dict[Integral, float]]:
    """Each parameter of a convention, as a sum of these integrals.

    Racah's covers only a d shell with itself, and needs its F4; other integrals stay Slater's.
    """
    if convention == "condon-shortley":
        return {subscripted(each): {each: 1 / denominator(each)} for each in integrals}
    found: dict[str, dict[Integral, float]] = {}
    for each in integrals:
        shell = each.shells[0]
        is_dd = each.shells == (shell, shell) and each.letter == "F" and shell[-1] == "d"
        if convention == "racah" and is_dd and each._replace(k=4) in integrals:
            letter = "ABC"[each.k // 2]
            found[f"{letter}({shell})"] = {each._replace(k=k): w for k, w in RACAH[letter].items()}
        else:
            found[str(each)] = {each: 1.0}
    return found


def convention_of(name: str) -> str:
    """The convention that a parameter's standard spelling shows."""
    return "racah" if name[0] in RACAH else "condon-shortley" if "_" in name else "slater"


def convert_parameters(parameters: Mapping[str, SupportsFloat], to: str) -> dict[str, float]:
    """Convert to ``"slater"``, ``"condon-shortley"`` or ``"racah"``. The unit stays."""
    integrals = slater_integrals(parameters)
    return {
        name: sum(weight * integrals[each] for each, weight in recipe.items())
        for name, recipe in recipes(list(integrals), choice(to, CONVENTIONS, "convention")).items()
    }
