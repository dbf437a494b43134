"""The integrals of Ti-Cu that no spectrum gives, by Pelikán's ratios."""

from collections.abc import Mapping
from math import hypot
from statistics import fmean, pstdev
from typing import SupportsFloat

from voipdb.errors import NotationError, NotCoveredError
from voipdb.notation.integrals import Integral, parse_integral, parse_ratio
from voipdb.physics.conventions import slater_integrals
from voipdb.physics.ratio_routes import Ratio, Route, ends, routes
from voipdb.query.provenance import worst_status
from voipdb.query.ratios import integral_ratio, ratio_names
from voipdb.query.result import Result, Results


def transition_metal_integrals(
    element: str | int,
    parameters: Mapping[str, SupportsFloat] | None = None,
    charge: float | None = None,
    *,
    extrapolate: bool = False,
) -> Results:
    """F0(4p,4p), F2(4p,4p) and the three R integrals, in eV, as far as ``parameters`` allow.

    Each is the mean over its routes, which ``parts`` lists and whose range is ``spread``.
    The parameters are in eV, such as ``{"G1(4s,4p)": 2.1}``.
    """
    names = {parse_ratio(name): name for name in ratio_names()}
    known = _read(parameters or {})
    ratios: dict[Ratio, Result] = {}
    missing: dict[str, str] = {}
    for ratio, name in names.items():
        target, start = ends(ratio)
        if start not in known:
            starts = [str(ends(other)[1]) for other in names if ends(other)[0] == target]
            missing.setdefault(str(target), f"it needs {' or '.join(starts)}")
            continue
        try:
            ratios[ratio] = integral_ratio(element, name, charge, extrapolate=extrapolate)
        except NotCoveredError as error:
            missing[str(target)] = str(error)
    found = {
        str(target): _mean(target, estimates, ratios)
        for target, estimates in routes({r: v.value for r, v in ratios.items()}, known).items()
    }
    if not found:
        reasons = "; ".join(f"{name}: {why}" for name, why in missing.items())
        raise NotCoveredError(f"none of the five integrals can be had. {reasons}")
    return Results(found, parse_integral, {k: v for k, v in missing.items() if k not in found})


def _read(parameters: Mapping[str, SupportsFloat]) -> dict[Integral, float]:
    if isinstance(parameters, Mapping):
        parameters = {k: v.to("eV") if isinstance(v, Result) else v for k, v in parameters.items()}
    known = slater_integrals(parameters, "3d")
    for integral, value in known.items():
        if value <= 0:
            raise NotationError(f"{integral} must be positive, not {value:g}")
    return known


def _mean(target: Integral, estimates: list[Route], ratios: Mapping[Ratio, Result]) -> Result:
    values = [route.value for route in estimates]
    used = [ratios[route.ratio] for route in estimates]
    fit_error = fmean(v * (r.uncertainty or 0) / r.value for v, r in zip(values, used, strict=True))
    notes = [note for ratio in used for note in ratio.notes if "uncertainty" not in note]
    notes.append(
        "The uncertainty holds the ratios' fit errors and the scatter of the routes, "
        "not the errors of the parameters that they multiply."
    )
    return used[0].replace(
        quantity=str(target),
        value=fmean(values),
        unit="eV",
        uncertainty=hypot(fit_error, pstdev(values)) or None,
        spread=max(values) - min(values),
        parts=tuple((f"from {route.known}", route.value) for route in estimates),
        status=worst_status(ratio.status for ratio in used),
        table=", ".join(dict.fromkeys(ratio.table for ratio in used)),
        extrapolated=any(ratio.extrapolated for ratio in used),
        convention="slater",
        notes=tuple(dict.fromkeys(notes)),
        cells=tuple(cell for ratio in used for cell in ratio.cells),
    )
