"""Orbital electron affinities, and the repulsion integrals γ of CNDO and INDO.

They follow section 2 of Nogueira and Guenzburger, on the VOIPs of the model ``best``.
"""

from contextlib import suppress
from math import hypot

from voipdb.errors import NotationError, NotCoveredError
from voipdb.notation.configuration import ConfigLike, Configuration
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.shells import capacity
from voipdb.notation.text import number
from voipdb.physics.repulsion import BOHR_ANGSTROM, WEISS, two_centre_gamma
from voipdb.query.advice import advises
from voipdb.query.best import best
from voipdb.query.memory import remembered
from voipdb.query.provenance import about, joint_origin
from voipdb.query.question import Question, any_configuration, ask
from voipdb.query.result import Result

#: The allowance for the extrapolation, in eV. For the halogens it falls 0.3 to 0.4 eV short.
EXTRAPOLATION_ERROR = 0.5
_PARABOLA = (3, -3, 1)  # the value one step before three equally spaced ones


def _combined(
    quantity: str, question: Question, terms: list[tuple[float, Result]], allowance: float = 0
) -> Result:
    """A weighted sum of results, as a fitted value."""
    results = [result for _, result in terms]
    doubts = [note for each in results if each.status == "suspect" for note in each.notes]
    return Result(
        quantity=quantity,
        value=sum(weight * each.value for weight, each in terms),
        uncertainty=hypot(allowance, *(weight * (each.uncertainty or 0) for weight, each in terms)),
        orbital=str(question.orbital),
        extrapolated=any(each.extrapolated for each in results),
        **about(question.config),
        **{**joint_origin(results), "kind": "fitted", "notes": (*question.notes, *doubts)},
    )


def _affinity(question: Question) -> Result:
    orbital, config = question.orbital, question.config
    if config.occupation(orbital.shell) + 1 > capacity(orbital.shell):
        raise NotCoveredError(f"{question} has no room for one more electron")
    gained, name = config.changed({orbital.shell: 1}), f"orbital affinity({orbital})"
    if gained.charge < 0:
        with suppress(NotCoveredError):  # the series may run past radon, or out of a frame
            series = [
                best(Question(orbital, Configuration(gained.z + k, gained.shells)), False)
                for k in (1, 2, 3)
            ]
            ions = ", ".join(each.element for each in series)
            found = _combined(
                name, question, list(zip(_PARABOLA, series, strict=True)), EXTRAPOLATION_ERROR
            )
            return found.replace(extrapolated=True).noting(
                f"The affinity is an isoelectronic extrapolation: the parabola through {gained} of "
                f"{ions}, taken back to {SYMBOLS[gained.z]}. A negative one means no bound anion."
            )
    direct = best(Question(orbital, gained), False)
    return _combined(name, question, [(1, direct)]).noting(
        f"The affinity is the VOIP of {gained.ion} {gained}."
    )


@remembered
@advises("config")
def orbital_affinity(
    element: str | int,
    orbital: str,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
) -> Result:
    """The energy in eV gained by adding an electron to an orbital, between configuration averages.

    With no ``config`` the ground configuration gains it. If that makes an anion, the value is an
    isoelectronic extrapolation, and is flagged as extrapolated.
    """
    return _affinity(ask(element, orbital, str(any_configuration(element, config, charge)), charge))


@remembered
@advises("config")
def hubbard_u(
    element: str | int,
    orbital: str,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
) -> Result:
    """Pariser's one-centre γ = I - A of an orbital, in eV. ``parts`` holds I and A.

    An orbital with no room for another electron gives it for the configuration with one fewer.
    """
    question = ask(element, orbital, config, charge)
    shell, start = question.orbital.shell, question
    if (excess := question.config.occupation(shell) + 1 - capacity(shell)) > 0:
        fewer = question.config.changed({shell: -excess})
        note = f"{shell} has no room for an electron, so I and A are those of {fewer.ion} {fewer}."
        start = Question(question.orbital, fewer, (*question.notes, note))
    ionization, affinity = best(start, False), _affinity(start)
    found = _combined(f"γ({question.orbital})", question, [(1, ionization), (-1, affinity)])
    return found.replace(
        parts=(("I", ionization.value), ("A", affinity.value)), notes=affinity.notes
    )


@advises()
def gamma(
    element_a: str | int,
    orbital_a: str,
    element_b: str | int,
    orbital_b: str,
    *,
    angstrom: float | None = None,
    bohr: float | None = None,
    config_a: ConfigLike | None = None,
    config_b: ConfigLike | None = None,
    f: float = WEISS,
) -> Result:
    """The two-centre Weiss-Mataga-Nishimoto integral, in eV, at a distance in ``angstrom`` or ``bohr``."""
    if (angstrom is None) == (bohr is None):
        raise NotationError("give the distance once, in angstrom or in bohr")
    distance = (
        number(bohr, "the distance")
        if angstrom is None
        else number(angstrom, "the distance") / BOHR_ANGSTROM
    )
    a, b = hubbard_u(element_a, orbital_a, config_a), hubbard_u(element_b, orbital_b, config_b)
    value = two_centre_gamma(a.value, b.value, bohr=distance, f=f)
    errors = [a.uncertainty or 0, b.uncertainty or 0]
    return Result(
        quantity=f"γ({a.orbital},{b.orbital})",
        element=f"{a.element}-{b.element}",
        value=value,
        uncertainty=2
        * (value / (a.value + b.value)) ** 2
        * (sum(errors) if a == b else hypot(*errors)),
        parts=(("γ_AA", a.value), ("γ_BB", b.value)),
        extrapolated=a.extrapolated or b.extrapolated,
        **joint_origin([a, b]),
    ).noting(
        f"At {distance:.6g} bohr, with f = {f}. The formula's own error is not in the uncertainty."
    )
