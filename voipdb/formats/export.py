"""VOIPs as parameter files for other programs, each with its sources and the voipdb version."""

import os
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from voipdb import __version__
from voipdb.atomic_write import replacing
from voipdb.errors import DataError, NotationError
from voipdb.formats import indo_parameters, text, yaehmop
from voipdb.formats.decoding import FilePath
from voipdb.notation.elements import SYMBOLS, ion_name, parse_ion
from voipdb.notation.shells import valence_shells
from voipdb.notation.text import choice
from voipdb.query.advice import advises
from voipdb.query.curves import ChargeCurve, charge_curve, family_limit
from voipdb.query.provenance import sources
from voipdb.query.result import Result
from voipdb.query.voip import voip

FORMATS = ("yaehmop", "eht-parms", "mopac-indo", "csv", "json")


class Export(NamedTuple):
    """A file's text, and what its user should be told."""

    text: str
    warnings: tuple[str, ...] = ()

    def write(self, path: FilePath, force: bool = False) -> None:
        """Write it, whole or not at all. An existing file is replaced only with ``force``."""
        if os.path.lexists(path) and not force:
            raise DataError(f"{path} exists; --force (force=True) replaces it")
        with replacing(path) as scratch:
            scratch.write_bytes(self.text.encode())


@advises()
def export(
    format: str,
    elements: Iterable[str | int],
    *,
    charge: float | None = None,
    template: FilePath | None = None,
) -> Export:
    """Elements' parameters as ``yaehmop``, ``eht-parms``, ``mopac-indo``, ``csv`` or ``json``."""
    chosen = choice(format, FORMATS, "format")
    named = (
        elements if isinstance(elements, Iterable) and not isinstance(elements, str) else [elements]
    )
    ions = list(
        dict.fromkeys((z, stated or 0.0) for z, stated in (parse_ion(e, charge) for e in named))
    )
    if not ions:
        raise NotationError("name at least one element")
    if (chosen == "eht-parms") != (template is not None):
        raise NotationError(
            "eht-parms, and no other format, needs --template (template=): your own YAeHMOP "
            "parameter file"
        )
    if chosen == "mopac-indo":
        return Export(*indo_parameters.external_file(ions))
    if chosen in ("csv", "json"):
        results = [voip(z, shell, charge=q) for z, q in ions for shell in valence_shells(z)]
        return Export((_csv if chosen == "csv" else _json)(results) + "\n")
    if len(dict(ions)) < len(ions):
        raise NotationError(
            "YAeHMOP has one set of parameters for an element; name each at one charge"
        )
    return _charge_iteration(ions) if template is None else _parameter_file(dict(ions), template)


def _credit(results: Iterable[Result]) -> list[str]:
    """The learned correction rests on NIST's levels as much as a measured value does."""
    behind = dict.fromkeys([*(result.source for result in results), *sources("nist")])
    return [f"Source: {source}" for source in behind]


def _csv(results: Sequence[Result]) -> str:
    header = "element orbital config charge value_ev uncertainty_ev kind status source notes voipdb_version"
    rows = (
        (
            r.element,
            r.orbital,
            r.config,
            r.charge,
            r.value,
            r.uncertainty,
            r.kind,
            r.status,
            str(r.source),
            " ".join(r.notes),
            __version__,
        )
        for r in results
    )
    return text.as_csv(header.split(), rows)


def _json(results: Sequence[Result]) -> str:
    return text.as_json(
        {"voipdb_version": __version__, "voips": [result.as_dict() for result in results]}
    )


def _curve(z: int, shell: str, charge: float) -> ChargeCurve:
    """Over two units of charge: from the given one upwards, or for a cation around it."""
    ion, low = ion_name(z, charge), charge if charge <= 0 else max(charge - 1, 0)
    return charge_curve(ion, shell, charges=(low, min(low + 2, family_limit(ion, shell))))


def _charge_iteration(ions: Sequence[tuple[int, float]]) -> Export:
    curves = {
        SYMBOLS[z]: [
            _curve(z, shell, q)
            for letter in "spd"
            for shell in valence_shells(z)
            if shell[-1] == letter
        ]
        for z, q in ions
    }
    every = [curve for own in curves.values() for curve in own]
    warnings = [
        f"YAeHMOP does not iterate f orbitals: the {shell} of {SYMBOLS[z]} is left out."
        for z, _ in ions
        for shell in valence_shells(z)
        if shell[-1] == "f"
    ]
    about = [
        f"voipdb {__version__}, model best. Hii = A q^2 + B q + C in eV, for s, p and d in turn.",
        *_credit(curve["C"] for curve in every),
        *(
            f"{c['C'].element} {c['C'].orbital}: {c['C'].config}, q from {c.charges[0]:g} to "
            f"{c.charges[1]:g}, quadratic within {c['max_error'].value:.2f} eV"
            for c in every
        ),
    ]
    lines = [*yaehmop.comments([*about, *warnings]), *yaehmop.param_lines(curves)]
    return Export("\n".join(lines) + "\n", tuple(warnings))


def _parameter_file(charges: dict[int, float], template: FilePath) -> Export:
    by_symbol = {SYMBOLS[z]: charge for z, charge in charges.items()}
    filled, used, kept = yaehmop.fill_template(
        template, list(by_symbol), lambda e, shell: voip(e, shell, charge=by_symbol[e])
    )
    about = [
        f"voipdb {__version__}, model best: these Hii are minus its VOIPs.",
        *(f"{r.element} {r.orbital}: {r.config}, {r.figure}, {r.kind}" for r in used),
        *_credit(used),
    ]
    ending = re.search(r"\r?\n|$", filled)
    newline = ending[0] if ending and ending[0] else "\n"
    return Export(newline.join([*yaehmop.comments([*about, *kept]), filled]), tuple(kept))
