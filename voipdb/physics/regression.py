"""Least-squares polynomials, with their errors in and out of sample.

The variables are centred and the columns scaled before the solve. The papers' raw powers of Z
cancel to seven digits; this basis spans the same polynomials without that loss.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from voipdb.errors import NotationError, NotCoveredError
from voipdb.notation.text import number
from voipdb.physics.polynomial import Point, Polynomial, Powers

#: Turi Nagy's equation 2, and Nogueira's equation 22.
QUADRATIC_IN_CHARGE: tuple[Powers, ...] = ((0, 0, 0, 2), (0, 0, 0, 1), (0, 0, 0, 0))


def anno_sakai_form(s_orbital: bool) -> tuple[Powers, ...]:
    """Turi Nagy's equation 3. An s orbital has only m = 1 and 2, which cannot fix an m² term."""
    return tuple(
        (z, m, n, 0)
        for z in range(3)
        for m in range(2 if s_orbital else 3)
        for n in range(3)
        if z + m + n <= 2
    )


@dataclass(frozen=True)
class Regression:
    """A fitted polynomial and its errors. Residuals are data less fit."""

    polynomial: Polynomial
    residuals: tuple[float, ...]
    #: Each point's residual from the fit to the others; None where they do not determine one.
    left_out: tuple[float | None, ...]
    correlation: float

    @property
    def degrees_of_freedom(self) -> int:
        """Points less coefficients."""
        return len(self.residuals) - len(self.polynomial.terms)

    @property
    def rms(self) -> float:
        """The in-sample root mean square error."""
        return float(np.sqrt(np.mean(np.square(self.residuals))))

    @property
    def standard_deviation(self) -> float:
        """The papers' measure: the squared residuals over the degrees of freedom, rooted."""
        return float(np.sqrt(np.sum(np.square(self.residuals)) / max(self.degrees_of_freedom, 1)))

    @property
    def leave_one_out_rms(self) -> float | None:
        """The out-of-sample root mean square error."""
        errors = [error for error in self.left_out if error is not None]
        return float(np.sqrt(np.mean(np.square(errors)))) if errors else None

    @property
    def leave_one_out_median(self) -> float | None:
        """The out-of-sample median absolute error."""
        errors = [abs(error) for error in self.left_out if error is not None]
        return float(np.median(errors)) if errors else None


def fit_polynomial(
    points: Sequence[Sequence[float]], values: Sequence[float], form: Sequence[Powers]
) -> Regression:
    """Fit the terms in ``form``, given as powers of (Z, m, n, q), to values at such points."""
    if len(points) != len(values) or any(len(point) != 4 for point in points):
        raise NotationError("give one point (Z, m, n, q) for each value")
    if len(points) < len(form) or not form:
        raise NotCoveredError(f"{len(points)} points cannot determine {len(form)} coefficients")
    places = [Point(*(number(x, "a coordinate") for x in point)) for point in points]
    y = np.array([number(value, "a value") for value in values])
    centre = Point(*(_centre(places, form, axis) for axis in range(4)))
    design = np.array([[place.monomial(powers, centre) for powers in form] for place in places])
    scale = np.linalg.norm(design, axis=0).clip(1e-300)
    u, singular, vt = np.linalg.svd(design / scale, full_matrices=False)
    if singular[-1] <= 1e-10 * singular[0]:
        raise NotCoveredError("these points do not determine every coefficient; drop a term")
    coefficients = vt.T @ (u.T @ y / singular) / scale
    residuals = y - design @ coefficients
    freedom = 1 - np.sum(u**2, axis=1)  # one less the leverage
    spread = float(np.sum((y - y.mean()) ** 2)) or 1.0
    return Regression(
        Polynomial(dict(zip(form, coefficients.tolist(), strict=True)), centre),
        tuple(residuals.tolist()),
        tuple(float(r / f) if f > 1e-9 else None for r, f in zip(residuals, freedom, strict=True)),
        float(np.sqrt(max(0.0, 1 - residuals @ residuals / spread))),
    )


def _centre(places: Sequence[Point], form: Sequence[Powers], axis: int) -> float:
    """The middle of a variable's range, or 0 if a shift would change the form."""
    lowered = {(*p[:axis], p[axis] - 1, *p[axis + 1 :]) for p in form if p[axis]}
    if not lowered or not lowered <= set(form):
        return 0.0
    return (min(place[axis] for place in places) + max(place[axis] for place in places)) / 2


def fit_charge_curve(
    charges: Sequence[float], voips: Sequence[float]
) -> tuple[float, float, float]:
    """A, B and C of VOIP = A q² + B q + C, by least squares."""
    curve = fit_polynomial([Point(q=q) for q in charges], voips, QUADRATIC_IN_CHARGE).polynomial
    below, c, above = (curve(Point(q=q)) for q in (-1.0, 0.0, 1.0))
    return (above + below) / 2 - c, (above - below) / 2, c
