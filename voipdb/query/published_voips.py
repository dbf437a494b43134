"""VOIPs from the papers: the spectral table, and the two fits to it.

Turi Nagy's spectral values rest on level tables from before 1971, and the polynomials fitted to
them err by up to 2 eV rms out of sample.
"""

from voipdb.errors import NotCoveredError
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.frames import Frame
from voipdb.physics.polynomial import Point
from voipdb.physics.pull import pull_model, pull_warning
from voipdb.query.advice import beyond_domain
from voipdb.query.database import column, select
from voipdb.query.fits import stored_fits
from voipdb.query.provenance import origin, sources, stored
from voipdb.query.question import Question
from voipdb.query.result import Result

_CORES = {"2": 2, "3": 10}


def tabulated(model: str, question: Question, extrapolate: bool = False) -> Result:
    """A row of the table ``voip_value``. A table cannot extrapolate."""
    key = (model, question.element, str(question.orbital))
    where = "FROM voip_value WHERE model = ? AND element = ? AND orbital = ?"
    if found := select(f"SELECT * {where} AND config = ?", *key, str(question.config)):
        return stored(found[0], f"VOIP({question.orbital})")
    covered = column(f"SELECT config {where} ORDER BY charge, config DESC", *key) or column(
        "SELECT DISTINCT orbital FROM voip_value WHERE model = ? AND element = ?", *key[:2]
    )
    if not covered:
        elements = column("SELECT DISTINCT element FROM voip_value WHERE model = ?", model)
        covered = sorted(elements, key=SYMBOLS.index)
    raise NotCoveredError(f"the model {model} has no {question}. It has {', '.join(covered)}")


def positive(value: float, question: Question) -> float:
    """A fit's value, if it can be a VOIP."""
    if not 0 < value < float("inf"):
        raise NotCoveredError(f"the fit breaks down at {question}: it gives {value:.3g} eV")
    return value


def polynomial(model: str, question: Question, extrapolate: bool) -> Result:
    """Turi Nagy's equation 6, or the Anno-Sakai form of equation 3."""
    config, n = question.config, question.orbital.shell[0]
    fits = stored_fits(model, str(question.orbital))
    if not fits or not Frame(config.z, _CORES[n], (f"{n}s", f"{n}p")).holds(config):
        raise NotCoveredError(
            f"the model {model} has no {question}. It covers 2s and 2p of Be-F, and 3s and 3p "
            "of Mg-Cl, in the configurations s^m p^n"
        )
    point = Point(config.z, config.occupation(f"{n}s"), config.occupation(f"{n}p"), config.charge)
    flag = beyond_domain(fits[0].outside(point), extrapolate)
    provenance = origin(*fits[0].cells)
    for pull in stored_fits(pull_model(model), str(question.orbital)):
        if warning := pull_warning(pull.polynomial(point)):
            provenance.update(status="suspect", notes=(f"Suspect. {warning}", *provenance["notes"]))
    if model == "anno-sakai":
        provenance.update(source=sources("turi-nagy")[0], table="equation 3")
        provenance["notes"] += (
            "The paper does not print these coefficients; they are recovered from its column of "
            "the fit's values.",
        )
    return Result(
        value=positive(fits[0].polynomial(point), question),
        uncertainty=fits[0].uncertainty,
        model=model,
        extrapolated=bool(flag),
        **question.fields(),
        **provenance,
    ).noting(*flag)
