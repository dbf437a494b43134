"""Slater-Condon parameters from the levels: the fits' F^k and G^k, Racah's B and C, and F0."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import hypot
from typing import NamedTuple

import numpy as np

from voipdb.build.nist.averages import Averages
from voipdb.build.nist.evidence import Evidence, cell_id
from voipdb.build.nist.voips import MeasuredVoips
from voipdb.build.records import Records, errors
from voipdb.notation.configuration import Configuration
from voipdb.notation.frames import frames
from voipdb.notation.integrals import Integral, parse_integral
from voipdb.physics.angular import average_pair_energy
from voipdb.physics.averages import f0_from_averages
from voipdb.physics.conventions import convention_of, recipes
from voipdb.physics.polynomial import Point
from voipdb.physics.regression import fit_polynomial
from voipdb.physics.slater_fit import SlaterFit

_TABLE = "nist:slater-condon"
#: The parameters that Pelikán's ratios multiply.
TREND_PARAMETERS = "F0(4s,4p) F0(4p,3d) F2(4p,3d) G1(4s,4p) G1(4p,3d) G3(4p,3d) G2(4s,3d)".split()
_TREND_FORM = ((0, 0, 0, 0), (1, 0, 0, 0), (0, 0, 0, 1))


class Parameter(NamedTuple):
    """One parameter of one configuration, in eV."""

    config: Configuration
    name: str
    value: float
    error: float
    evidence: Evidence
    #: For an F0: the cells of the fitted integrals that went into it.
    integrals: tuple[str, ...] = ()

    @property
    def cell_id(self) -> str:
        """The key of its cell."""
        return cell_id(_TABLE, self.config, self.name)


def derive_parameters(averages: Averages, voips: MeasuredVoips) -> list[Parameter]:
    """Every parameter that the levels determine. One that comes out negative is not determined."""
    found, typical = [], _typical_relative_error(averages)
    for config, average in averages.items():
        if average.fit:
            for name, value, own_error in _fitted(average.fit):
                error = typical * value if own_error is None else own_error
                found.append(Parameter(config, name, value, error, Evidence({config: average})))
        shells = [s for frame in frames(config.z) for s in frame.shells if config.occupation(s)]
        for a, b in combinations_with_replacement(shells, 2):
            found += _f0(config, a, b, voips)
    return [parameter for parameter in found if parameter.value > 0]


def _typical_relative_error(averages: Averages) -> float:
    """The median over the fits that have a term to spare. It stands in for those that have none."""
    fits = [average.fit for average in averages.values() if average.fit and not average.mixing]
    shares = [error / abs(value) for fit in fits for _, value, error in _fitted(fit) if error]
    return float(np.median(shares))


def _fitted(fit: SlaterFit) -> Iterator[tuple[str, float, float | None]]:
    integrals = [parse_integral(name) for name in fit.parameters]
    for name, recipe in (recipes(integrals, "slater") | recipes(integrals, "racah")).items():
        weights = np.array([recipe.get(each, 0.0) for each in integrals])
        variance = None if fit.covariance is None else float(weights @ fit.covariance @ weights)
        value = float(weights @ list(fit.parameters.values()))
        yield name, value, None if variance is None else variance**0.5


def _f0(config: Configuration, a: str, b: str, voips: MeasuredVoips) -> Iterator[Parameter]:
    """Equation 6, with the pair's other integrals from the first of the four that has them."""
    first, second = voips.get((config, a)), voips.get((config.changed({b: -1}), a))
    if not (first and second):
        return
    involved = {**first.evidence.averages, **second.evidence.averages}
    pair = {str(integral): weight for integral, weight in average_pair_energy(a, b).items()}
    having = {
        c: v.fit for c, v in involved.items() if v.fit and pair.keys() <= v.fit.parameters.keys()
    }
    fits = list(having.values())
    if pair and not fits:
        return
    name = str(Integral.pair("F", 0, a, b))
    value = f0_from_averages(
        name, 0, first.value, 0, second.value, fits[0].parameters if pair else {}
    )
    fit_errors = [weight * (fits[0].errors[each] or 0) for each, weight in pair.items()]
    error = hypot(first.uncertainty, second.uncertainty, *fit_errors)
    evidence = Evidence(involved, first.evidence.ions + second.evidence.ions)
    integrals = tuple(cell_id(_TABLE, next(iter(having)), each) for each in pair)
    yield Parameter(config, name, value, error, evidence, integrals)


def add_parameters(parameters: list[Parameter], records: Records) -> None:
    """Add the parameters."""
    records.add_table(
        _TABLE,
        "Slater-Condon parameters that voipdb derives from ASD's levels",
        "The error of a fitted F or G is the fit's standard error; "
        "with no term to spare, the median relative error of the other fits.",
        label="fits to levels",
    )
    stored = {each.cell_id for each in parameters}
    for config, name, value, error, evidence, integrals in parameters:
        cell = evidence.cell(records, _TABLE, name, round(value, 5))
        records.link(cell, [*evidence.inputs, *(each for each in integrals if each in stored)])
        records.add_value(
            "slater_condon_value",
            config,
            cell,
            parameter=name,
            convention=convention_of(name),
            model="nist",
            uncertainty_ev=float(f"{error:.3g}"),
            observed_weight=evidence.observed_weight,
        )


def add_trends(sound_parameters: list[Parameter], records: Records) -> None:
    """Add the trends in Z and charge of the parameters that Pelikán's method needs."""
    domain = [Point(z=z, q=q) for z in range(22, 30) for q in (0, 2)]
    for name in TREND_PARAMETERS:
        sound = [
            p
            for p in sound_parameters
            if p.name == name
            and 21 <= p.config.z <= 30
            and p.config.charge <= 2
            and p.evidence.observed_weight > 0.5
            and p.error < p.value / 2
        ]
        points = [Point(z=p.config.z, q=p.config.charge) for p in sound]
        fit = fit_polynomial(points, [p.value for p in sound], _TREND_FORM)
        about = {"model": "nist-trend", "subject": name, "source_table_id": _TABLE, **errors(fit)}
        records.add_fit(
            f"nist-trend:{name}", fit.polynomial, None, domain, version="derived", **about
        )
