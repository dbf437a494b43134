"""Valence orbital ionization potentials, and the choice between their models."""

from collections.abc import Callable
from functools import partial

from voipdb.notation.configuration import ConfigLike
from voipdb.notation.text import choice
from voipdb.query import published_voips, solver
from voipdb.query.best import best
from voipdb.query.database import remembered
from voipdb.query.question import Question, ask
from voipdb.query.result import Result

MODELS: dict[str, Callable[[Question, bool], Result]] = {
    "best": best,
    "spectral": partial(published_voips.tabulated, "spectral"),
    "nist": partial(published_voips.tabulated, "nist"),
    "turi-nagy": partial(published_voips.polynomial, "turi-nagy"),
    "anno-sakai": partial(published_voips.polynomial, "anno-sakai"),
    "nogueira": published_voips.nogueira,
    "dirac-lda": solver.dirac_lda,
}


@remembered
def voip(
    element: str | int,
    orbital: str,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    model: str = "best",
    extrapolate: bool = False,
) -> Result:
    """The energy, in eV, that removes one electron from an orbital, between configuration averages.

    ``element`` may name an ion (``"Fe2+"``), and ``orbital`` a j subshell (``"5d3/2"``).
    Occupations and the charge may be fractional. With no ``config``, the lowest configuration of
    that charge with an electron in the orbital is taken.

    Outside the model's domain this raises NotCoveredError, or with ``extrapolate=True`` returns a
    flagged value where the model can.
    """
    answer = MODELS[choice(model, MODELS, "model")]
    question = ask(element, orbital, config, charge)
    return answer(question, bool(extrapolate)).noting(*question.notes)
