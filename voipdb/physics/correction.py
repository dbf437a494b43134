"""What the solver's miss is learned from, and the error that is left once it has been."""

from collections.abc import Sequence
from math import log, sqrt
from typing import NamedTuple

import numpy as np

from voipdb.notation.configuration import Configuration
from voipdb.notation.frames import frames
from voipdb.fitting.gaussian_process import Array

FEATURES = ("s", "p", "d", "f", "charge", "period", "binding", "mixing before", "mixing after")
#: The parts of the stated error, which add in quadrature, each with a calibrated factor.
ERROR_TERMS = ("process", "s-d mixing", "early d", "heavy ion", "s hole", "third period ion")


class Site(NamedTuple):
    """An occupied orbital of a whole configuration, as the correction sees it."""

    features: tuple[float, ...]
    #: The miss grows with the orbital's energy; it is learned in this unit.
    scale: float
    #: The error terms after the first, which is the process's own.
    risks: tuple[float, ...]


def site(config: Configuration, shell: str, solver_voip: float) -> Site:
    """Describe an orbital by its neighbours' occupations, its charge and its binding."""
    letter, q, held = shell[-1], config.charge, dict(config.shells)
    n = int(shell[0]) + {"d": 1, "f": 2}.get(letter, 0)
    s, p, d, f = (
        held.get(f"{n - below}{each}", 0.0)
        for below, each in zip((0, 0, 1, 2), "spdf", strict=True)
    )
    states = ((s, p), (s - (letter == "s"), p - (letter == "p")))
    # From the third period on, two p electrons can become an s and a d: the number of ways.
    ways = [(2 - m) * k * max(k - 1, 0) if n > 2 and letter in "sp" else 0 for m, k in states]
    binding = log(solver_voip / max(q + 1, 0.3))
    features = (
        s,
        p / 2,
        d / 3,
        f / 7,
        2 * log(q + 1.5),
        n,
        2 * binding,
        *(sqrt(w) / 2 for w in ways),
    )
    scale, charge, outer = sqrt(solver_voip / 15), min(max(q, 0), 3), frames(config.z)[0].shells
    risks = (
        scale * (p >= 3 and max(ways) > 0),
        float(len(outer) > 2 and shell in outer and d <= 4 and s + p + d >= 2),
        charge**3 * (n > 3),
        scale * (p >= 3 and states[1][0] < 2),
        charge * (n == 3),
    )
    return Site(features, scale, risks)


def stated_errors(factors: Array, terms: Array) -> Array:
    """The uncertainty at each row of ``terms``."""
    errors: Array = np.sqrt(terms**2 @ factors**2)
    return errors


def calibrate_errors(terms: Array, misses: Sequence[float] | Array) -> Array:
    """The factors under which out-of-sample misses are likeliest, for Student's t of 4 degrees.

    The misses have long tails. So the whole is then widened until one uncertainty holds 79% of
    them, for two to hold over 90%.
    """
    from scipy.optimize import minimize

    def cost(logs: Array) -> float:
        errors = stated_errors(np.exp(logs), terms)
        return float(np.sum(np.log(errors) + 2.5 * np.log1p((misses / errors) ** 2 / 4)))

    start = np.log([1] + [0.02] * (terms.shape[1] - 1))
    factors = np.exp(minimize(cost, start, bounds=[(-12, 2)] * len(start)).x)
    widened: Array = factors * np.quantile(np.abs(misses) / stated_errors(factors, terms), 0.79)
    return widened
