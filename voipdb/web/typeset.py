"""Configurations, terms, integrals and ions as they are printed: 3d⁶4s², ³P, F²(3p,3p), Fe²⁺."""

import re

from markupsafe import Markup, escape

from voipdb.notation.elements import ATOMIC_NUMBER, ion_name

_UP = str.maketrans("0123456789+-.n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻·ⁿ")


def _raised(text: str) -> str:
    return f"<sup>{text}</sup>" if "." in text else text.translate(_UP)


def config(text: str) -> Markup:
    """A configuration, or one of Nogueira's families. Whole occupations need no markup."""
    shells = re.sub(
        r"(?<=[spdfg])(n(?:-[0-9])?|[0-9.]+) ?", lambda m: _raised(m[1]), str(escape(text))
    )
    return Markup(shells)


def orbital(text: str) -> Markup:
    """An orbital, with its j lowered."""
    return Markup(re.sub(r"[0-9]/2", r"<sub>\g<0></sub>", str(escape(text))))


def term(text: str) -> str:
    """An LS term."""
    return re.sub(r"^[0-9]+", lambda m: m[0].translate(_UP), text)


def integral(text: str) -> str:
    """An integral, or a ratio of two."""
    return re.sub(r"(?<=[FGR])[0-9](?=\()", lambda m: m[0].translate(_UP), text)


def pair(text: str) -> str:
    """One of Öksüz's pairs."""
    shells, _, symmetry = text.partition(" ")
    return (
        f"{re.sub(r'(?<=[sp])2(?![sp])', '²', shells).replace('-', '–')} {term(symmetry)}".strip()
    )


def ion(symbol: str, charge: float) -> Markup:
    """An atom or an ion."""
    return Markup(symbol + _raised(ion_name(ATOMIC_NUMBER[symbol], charge).removeprefix(symbol)))


def unit(name: str) -> str:
    """A unit."""
    return name.replace("cm-1", "cm⁻¹")


def figure(value: float, uncertainty: float | None = None) -> str:
    """A value to the digits that its uncertainty supports, and that uncertainty."""
    if not uncertainty:
        return f"{value:.7g}".replace("-", "−")
    decimals = 1 - int(f"{uncertainty:.1e}".split("e")[1])
    decimals -= decimals > 4 and uncertainty * 1e4 < abs(value)
    places = max(decimals, 0)
    return f"{value:.{places}f} ± {round(uncertainty, decimals):.{places}f}".replace("-", "−")
