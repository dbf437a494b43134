"""Ratios of one-centre integrals of Ti-Cu (Pelikán, Liška, Boča and Turi Nagy).

They are polynomial fits to integrals over Richardson's orbitals, at charges 0 to 2. Copper is in
the fits only as an ion, and not at all in the two ratios of F0.
"""

from voipdb.errors import NotCoveredError
from voipdb.notation.elements import SYMBOLS, parse_ion
from voipdb.notation.integrals import parse_ratio
from voipdb.physics.polynomial import Point
from voipdb.query.database import column, remembered
from voipdb.query.fits import beyond_domain, stored_fits
from voipdb.query.provenance import origin
from voipdb.query.result import Result


def ratio_names() -> list[str]:
    """The twelve ratios, in the paper's order."""
    sql = "SELECT subject FROM fit WHERE model = 'pelikan' AND version = 'published' ORDER BY rowid"
    return column(sql)


@remembered
def integral_ratio(
    element: str | int, name: str, charge: float | None = None, *, extrapolate: bool = False
) -> Result:
    """A ratio such as ``"F0(4p,4p)/F0(4s,4p)"`` at any charge (0 if none is given)."""
    z, stated = parse_ion(element, charge)
    ratio = "{}/{}".format(*parse_ratio(name))
    fits = stored_fits("pelikan", ratio)
    if not fits:
        raise NotCoveredError(f"no fit for {ratio}. Covered: {', '.join(ratio_names())}")
    point = Point(z=z, q=stated or 0.0)
    flag = beyond_domain(fits[0].outside(point), extrapolate)
    if abs(point.q) > z or (value := fits[0].polynomial(point)) <= 0:
        raise NotCoveredError(f"the fit of {ratio} breaks down for {SYMBOLS[z]} at {point.q:g}")
    note = (
        "The uncertainty is the fit's leave-one-out error; the orbitals' own error is not in it."
        if fits[0].uncertainty
        else "Three coefficients pass through three points, so the fit has no error of its own."
    )
    return Result(
        quantity=ratio,
        value=value,
        unit="",
        uncertainty=fits[0].uncertainty,
        element=SYMBOLS[z],
        charge=point.q,
        model="pelikan",
        extrapolated=bool(flag),
        **origin(*fits[0].cells),
    ).noting(note, *flag)
