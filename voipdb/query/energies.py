"""Average energies, Slater-Condon parameters and terms of configurations.

Liška's table covers Mg-Cl, from level tables older than 1971. The model ``nist`` is the same
method on today's levels. Both are LS coupling in one configuration, with no spin-orbit term.
Where neither gives a parameter, the solver does, scaled to the fitted ones.
"""

from collections import defaultdict
from functools import partial
from math import hypot
from typing import TYPE_CHECKING

from voipdb.errors import NotCoveredError, SolverError
from voipdb.notation.configuration import ConfigLike, Configuration
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.integrals import Integral, own_integrals, parse_integral
from voipdb.notation.terms import parse_term
from voipdb.notation.text import choice
from voipdb.physics.conventions import CONVENTIONS, convention_of, parse_parameter, recipes
from voipdb.query.database import column, select
from voipdb.query.memory import remembered
from voipdb.query.provenance import about, first_sound, joint_origin, stored
from voipdb.query.question import whole_configuration
from voipdb.query.result import Result, Results
from voipdb.query.solver import solved_integrals

if TYPE_CHECKING:
    from voipdb.physics.terms import TermStructure

ENERGY_MODELS = ("best", "liska", "spectral", "nist", "dirac-lda")


def _models(model: str) -> tuple[str, ...]:
    """The models to try in turn. The paper's table answers to "spectral" too, as for VOIPs."""
    chosen = choice(model, ENERGY_MODELS, "model")
    return {"best": ("liska", "nist"), "spectral": ("liska",)}.get(chosen, (chosen,))


def _not_covered(
    what: str, table: str, config: Configuration, models: tuple[str, ...]
) -> NotCoveredError:
    symbol = SYMBOLS[config.z]
    sql = f"SELECT config FROM {table} WHERE element = ? AND model = ? ORDER BY charge"
    covered = dict.fromkeys(name for model in models for name in column(sql, symbol, model))
    covered.pop(str(config), None)
    sql = "SELECT no_fit FROM measured_configuration WHERE element = ? AND config = ? AND no_fit != ''"
    why = "".join(f" (in its levels, {reason})" for reason in column(sql, symbol, str(config)))
    return NotCoveredError(
        f"no {what} for {config.ion} {config} from {' or '.join(models)}{why}. Covered for {symbol}: "
        + (", ".join(covered) or "nothing; liska covers Mg-Cl, and nist most of H-Rn")
    )


@remembered
def average_energy(
    element: str | int,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    model: str = "best",
) -> Result:
    """A configuration's average energy, in eV above the ground level of the neutral atom.

    It comes from Liška's table where that has a sound value, and else from NIST's levels.
    """
    models, chosen = _models(model), whole_configuration(element, config, charge)
    sql = "SELECT * FROM average_energy_value WHERE element = ? AND config = ? AND model = ?"
    rows = [row for name in models for row in select(sql, SYMBOLS[chosen.z], str(chosen), name)]
    if rows:
        return first_sound([stored(row, "average energy") for row in rows])
    raise _not_covered("average energy", "average_energy_value", chosen, models)


def _parameters(config: Configuration, model: str, wanted: list[Integral]) -> dict[str, Result]:
    """Each parameter from the first model that has a sound one. The solver comes last."""
    sql = "SELECT * FROM slater_condon_value WHERE element = ? AND config = ? AND model = ?"
    candidates: dict[str, list[Result]] = defaultdict(list)
    for name in _models(model):
        for row in select(sql, SYMBOLS[config.z], str(config), name):
            candidates[row["parameter"]].append(stored(row, row["parameter"]))
    sound = {name for name, own in candidates.items() if first_sound(own).status != "suspect"}
    lacking = [each for each in wanted if str(each) not in sound]
    chosen = choice(model, ENERGY_MODELS, "model")
    if lacking and chosen in ("best", "dirac-lda"):
        try:
            for name, solved in solved_integrals(config, lacking, scaled=chosen == "best").items():
                candidates[name].append(solved)
        except SolverError:
            if not candidates:
                raise
    return {name: first_sound(own) for name, own in candidates.items()}


@remembered
def slater_condon(
    element: str | int,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    model: str = "best",
    convention: str = "slater",
) -> Results:
    """A configuration's Slater-Condon parameters in eV, by name: ``"F2(3p,3p)"``.

    Each comes from Liška's table where that has a sound one, else from NIST's levels, and else from the
    solver, scaled. They are Slater's F^k and G^k, unless ``convention`` is
    ``"condon-shortley"`` or ``"racah"``.
    """
    models, chosen = _models(model), whole_configuration(element, config, charge)
    wanted = choice(convention, CONVENTIONS, "convention")
    found = _parameters(chosen, model, own_integrals(chosen))
    if not found:
        raise _not_covered("Slater-Condon parameters", "slater_condon_value", chosen, models)
    integrals = [parse_integral(name) for name in sorted(found) if convention_of(name) == "slater"]
    converted = {
        name: (found.get(name) if {found[str(i)].model for i in recipe} == {"nist"} else None)
        or _combination(name, {found[str(i)]: w for i, w in recipe.items()})
        for name, recipe in recipes(integrals, wanted).items()
    }
    lacking = [each for each in own_integrals(chosen) if each not in integrals]
    missing = dict.fromkeys(recipes(lacking, wanted), f"not determined by {' or '.join(models)}")
    hints = {
        n: f'ask with convention="{c}"' for c in CONVENTIONS[::-1] for n in recipes(integrals, c)
    }
    d_shells = sorted({shell for each in integrals for shell in each.shells if shell[-1] == "d"})
    return Results(
        converted,
        partial(parse_parameter, d_shell=d_shells[-1] if d_shells else None),
        missing,
        hints,
    )


def _combination(name: str, weights: dict[Result, float]) -> Result:
    errors = [w * each.uncertainty for each, w in weights.items() if each.uncertainty is not None]
    return next(iter(weights)).replace(
        quantity=name,
        value=sum(weight * each.value for each, weight in weights.items()),
        uncertainty=hypot(*errors) if len(errors) == len(weights) else None,
        convention=convention_of(name),
        **joint_origin(list(weights)),
    )


@remembered
def term_energies(
    element: str | int,
    config: ConfigLike | None = None,
    *,
    charge: float | None = None,
    model: str = "best",
) -> Results:
    """A configuration's LS terms, in eV above its average, from its Slater-Condon parameters.

    Where a term has been measured, ``parts`` holds that energy, counted from the same average.
    """
    from voipdb.physics.terms import term_structure

    models, chosen = _models(model), whole_configuration(element, config, charge)
    structure = term_structure(chosen.open_shells)
    found = _parameters(chosen, model, list(structure.integrals))
    if lacking := [str(each) for each in structure.integrals if str(each) not in found]:
        raise _not_covered(" or ".join(lacking), "slater_condon_value", chosen, models)
    used = {each: found[str(each)] for each in structure.integrals}
    provenance = joint_origin(list(used.values()))
    provenance["kind"] = "computed" if provenance["kind"] == "computed" else "fitted"
    measured = {
        row["term"]: row["energy"]
        for row in select(
            "SELECT term, measured_ev - above_ground_ev AS energy FROM fitted_term"
            " JOIN measured_configuration ON id = configuration_id"
            " WHERE element = ? AND config = ? AND measured_ev IS NOT NULL",
            *(SYMBOLS[chosen.z], str(chosen)),
        )
    }
    energies = {
        str(t): e for t, e in structure.energies({i: r.value for i, r in used.items()}).items()
    }
    misses = [energies[term] - energy for term, energy in measured.items()]
    spare = len(misses) - len(used) - 1
    if spare > 0:
        errors = dict.fromkeys(energies, hypot(*misses) / spare**0.5)
        note = "The uncertainty is the rms miss of its measured terms."
    else:
        errors = _propagated(structure, used)
        note = "The uncertainty is that of the parameters."
    results = {
        term: Result(
            quantity=term,
            value=round(energy, 10) + 0.0,
            uncertainty=errors.get(term),
            parts=(("measured", measured[term]),) if term in measured else (),
            **about(chosen),
            **provenance,
        ).noting("Counted from the configuration's average.", note)
        for term, energy in energies.items()
    }
    return Results(results, parse_term)


def _propagated(structure: "TermStructure", used: dict[Integral, Result]) -> dict[str, float]:
    """Each term's error from those of the integrals; none if one of them has none."""
    import numpy as np

    errors = [each.uncertainty for each in used.values()]
    if None in errors:
        return {}
    slopes = structure.slopes(np.array([each.value for each in used.values()]))
    sizes = np.linalg.norm(slopes * np.array(errors), axis=1)
    return dict(zip(map(str, structure.terms), sizes.tolist(), strict=True))
