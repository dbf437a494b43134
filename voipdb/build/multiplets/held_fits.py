"""The fits that are stored: each configuration's levels, with the predictions holding the rest."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from voipdb.build.computed.runner import Rows, Task
from voipdb.build.multiplets import free_fits, learning, tuning
from voipdb.build.multiplets.stored_fits import AVERAGE, COLUMNS, FILE, RMS
from voipdb.errors import NotCoveredError
from voipdb.notation.configuration import Configuration
from voipdb.notation.integrals import Integral
from voipdb.notation.multiplet_names import is_effective, level_parameters
from voipdb.notation.shells import angular
from voipdb.physics.conventions import recipes
from voipdb.physics.levels import Level
from voipdb.physics.multiplets.level_fit import Expectation, LevelFit, fit_levels
from voipdb.physics.multiplets.operators import OpenShells
from voipdb.physics.multiplets.plain_set import full_from_plain
from voipdb.physics.multiplets.prediction import ParameterSet

__all__ = ["FILE", "fit_with", "tasks", "work"]

#: The correlation between the errors of the predicted integrals of the same two shells.
_TOGETHER = 0.5
#: A parameter is free if the levels give it to within 1.5 times the prediction's error; but to
#: within 3% is always enough, and 15% never.
_AGAINST_PREDICTION, _ENOUGH, _TOO_POOR = 1.5, 0.03, 0.15

tasks = free_fits.tasks


def fit_with(shells: OpenShells, levels: Sequence[Level], plain: ParameterSet) -> LevelFit | None:
    """The fit that a predicted set holds."""
    parameters = level_parameters(shells)
    values, errors = np.array([plain[each] for each in parameters]).T
    bounded = np.clip(_AGAINST_PREDICTION * errors, _ENOUGH * values, _TOO_POOR * values)
    limits = np.where([is_effective(each) for each in parameters], errors, bounded)
    covariance = free_fits.correlations(parameters, _TOGETHER) * np.outer(errors, errors)
    return fit_levels(shells, levels, Expectation(values, covariance, limits))


@cache
def _predictions(folder: Path) -> dict[Configuration, ParameterSet]:
    data = tuning.inputs(folder)
    kernels = learning.load_kernels(folder)
    return learning.predicted_sets(data.samples, kernels, data.listed, data.solved)


def _quoted(shells: OpenShells, fit: LevelFit) -> Iterator[tuple[str, float, float, str]]:
    """Each parameter's name, value, error and role, with Racah's B and C."""
    parameters = level_parameters(shells)
    of_f = [all(angular(shell) == 3 for shell in each.shells) for each in parameters]
    matrix = np.where(np.array(of_f)[:, None], full_from_plain(shells), np.eye(len(parameters)))
    integrals = [each for each in parameters if isinstance(each, Integral)]
    sums = {str(each): np.eye(len(parameters))[place] for place, each in enumerate(parameters)}
    for name, recipe in recipes(integrals, "racah").items():
        sums[name] = np.array([recipe.get(each, 0.0) for each in parameters])  # type: ignore[arg-type]
    for name, chosen in sums.items():
        weights = chosen @ matrix
        role = "free" if fit.is_free[chosen != 0].all() else "held"
        yield name, weights @ fit.values, (weights @ fit.covariance @ weights) ** 0.5, role


def work(task: Task) -> Rows:
    """One configuration's rows; none if it has too many terms."""
    folder, config = free_fits.read_task(task)
    levels = tuning.inputs(folder).listed[config].levels
    try:
        fit = fit_with(config.open_shells, levels, _predictions(folder)[config])
    except NotCoveredError:
        return []
    if fit is None:
        return []
    rows = [
        (AVERAGE, f"{fit.average:.6f}", f"{fit.average_error:.3g}", "fit"),
        (RMS, f"{fit.rms:.4g}", "", "fit"),
        *((n, f"{v:.7g}", f"{e:.3g}", role) for n, v, e, role in _quoted(config.open_shells, fit)),
    ]
    return [dict(zip(COLUMNS, (*task[1:], *row), strict=True)) for row in rows]
