"""Valence orbital ionization potentials, and the choice between their models."""

from collections.abc import Callable
from importlib import import_module

from voipdb.notation.configuration import ConfigLike
from voipdb.notation.text import choice
from voipdb.query.advice import advises
from voipdb.query.best import best
from voipdb.query.memory import remembered
from voipdb.query.question import Question, ask
from voipdb.query.result import Result

Model = Callable[[Question, bool], Result]


def _on_demand(module: str, function: str, *first: str) -> Model:
    """A model whose module is loaded when it is first asked, so that a new process starts sooner."""

    def model(question: Question, extrapolate: bool) -> Result:
        answer = getattr(import_module(f"voipdb.query.{module}"), function)
        result: Result = answer(*first, question, extrapolate)
        return result

    return model


MODELS: dict[str, Model] = {
    "best": best,
    "spectral": _on_demand("published_voips", "tabulated", "spectral"),
    "nist": _on_demand("published_voips", "tabulated", "nist"),
    "turi-nagy": _on_demand("published_voips", "polynomial", "turi-nagy"),
    "anno-sakai": _on_demand("published_voips", "polynomial", "anno-sakai"),
    "nogueira": _on_demand("nogueira", "nogueira"),
    "dirac-lda": _on_demand("solver", "dirac_lda"),
}
_STORED_MODELS: dict[str, Model] = {**MODELS, "dirac-lda": _on_demand("solver", "stored_run")}


@remembered
@advises("config", "model", "extrapolate")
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
    that charge with an electron in the orbital is taken. A stated charge settles which unnamed
    closed shells are full; without one, a ``config`` with two readings, such as oxygen's
    ``"2p4"``, gives a ConfigurationWarning.

    Outside the model's domain this raises NotCoveredError, or with ``extrapolate=True`` returns a
    flagged value where the model can.
    """
    return _answer(MODELS, model, ask(element, orbital, config, charge), extrapolate)


@remembered
@advises("config", "extrapolate")
def stored_voip(
    element: str | int,
    orbital: str,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    model: str = "best",
    extrapolate: bool = False,
) -> Result:
    """As ``voip``, but it never starts the solver. SQL and the site answer through this."""
    return _answer(_STORED_MODELS, model, ask(element, orbital, config, charge), extrapolate)


def _answer(models: dict[str, Model], model: str, question: Question, extrapolate: bool) -> Result:
    result = models[choice(model, models, "model")](question, bool(extrapolate))
    return result.noting(*question.notes) if question.notes else result
