"""The value of ``best`` at every occupied orbital of every whole configuration that is solved."""

from collections.abc import Mapping, Sequence
from math import hypot
from typing import NamedTuple

import numpy as np

from voipdb.build.best import learning
from voipdb.build.best.learning import Sample
from voipdb.build.computed.solver_voips import Runs
from voipdb.build.doubts.spreading import Doubts, evidence_against
from voipdb.build.doubts.testimony import PREDICTED, Testimony, Witness
from voipdb.build.nist.voips import voip_cell_id
from voipdb.notation.configuration import Configuration
from voipdb.notation.frames import frame_with
from voipdb.physics.correction import site, stated_errors
from voipdb.fitting.gaussian_process import Array, Kernel

#: Allowances, in eV, where nothing measured is near. They are judgements, not calibrations.
ANION_ERROR, OPEN_F_ERROR, F_ORBITAL_ERROR = 0.5, 0.3, 1.0
#: A measurement is returned as it is only if it is at least this sure, in eV.
SURE_IF_MEASURED, SURE_IF_THEORETICAL = 0.5, 0.05


class Value(NamedTuple):
    """A node. ``basis`` is one of the words in the table ``best_node``."""

    value: float
    uncertainty: float
    splitting: float
    basis: str
    set_aside: str = ""


Values = dict[tuple[Configuration, str], Value]


class Solved(NamedTuple):
    """The nodes; and each unmixed measurement beside what all the others lead one to expect."""

    values: Values
    testimonies: list[Testimony]


def solved_values(
    every: Sequence[Sample],
    runs: Runs,
    kernels: Mapping[str, Kernel],
    factors: Array,
    doubts: Doubts,
) -> Solved:
    """The solver's values, corrected; and in their place the measurements that can be trusted."""
    values: Values = {}
    testimonies = []
    for letter, kernel in kernels.items():
        training = learning.training_set(every, letter)
        process = learning.learn(kernel, training)
        solved = [
            (frame.configuration(node), shell, run.voip, run.splitting)
            for (z, shell), own in runs.items()
            if shell[-1] == letter and (frame := frame_with(z, shell))
            for node, run in own.items()
            if run.voip is not None
        ]
        shifts, terms = learning.predict(process, [site(c, shell, v) for c, shell, v, _ in solved])
        errors = stated_errors(factors, terms)
        for (config, shell, voip, splitting), shift, error in zip(
            solved, shifts.tolist(), errors.tolist(), strict=True
        ):
            values[config, shell] = Value(
                voip + shift, hypot(error, _allowance(config, shell)), splitting, "corrected"
            )
        _, misses, noise = learning.as_arrays(training)
        own_misses, deviations = process.left_out(noise)
        shifts, terms = learning.corrections(
            [s.site for s in training], misses - own_misses, deviations
        )
        for sample, shift, error in zip(
            training, shifts, stated_errors(factors, terms), strict=True
        ):
            key = sample.config, sample.shell
            expected = Witness(
                "the solver and the other measurements",
                float(sample.solver + shift),
                hypot(error, _allowance(*key)),
                PREDICTED,
            )
            testimony = Testimony(voip_cell_id(*key), sample.measured.value, sample.error, expected)
            testimonies.append(testimony)
            values[key] = _weigh(sample, values[key], testimony, doubts)
    for sample in every:
        key = sample.config, sample.shell
        if doubt := evidence_against(voip_cell_id(*key), doubts):
            values[key] = values[key]._replace(set_aside=doubt)
    return Solved(values, testimonies)


def _allowance(config: Configuration, shell: str) -> float:
    open_f = 0 < config.occupation("4f") < 14
    f_error = F_ORBITAL_ERROR if shell == "4f" else OPEN_F_ERROR * open_f
    return hypot(f_error, ANION_ERROR * (config.charge < 0))


def _weigh(sample: Sample, corrected: Value, testimony: Testimony, doubts: Doubts) -> Value:
    """A measurement, against what all the others lead one to expect."""
    measured, evidence = sample.measured.value, sample.measured.evidence
    expected, error = testimony.witness.value, testimony.witness.uncertainty
    if testimony.disagrees or testimony.cell_id in doubts:
        why = f"It lies {abs(measured - expected):.1f} eV from what the other measurements imply."
        return corrected._replace(value=expected, uncertainty=error, set_aside=why)
    sure = SURE_IF_THEORETICAL if evidence.kind == "theoretical" else SURE_IF_MEASURED
    if evidence.complete and sample.error <= sure:
        return corrected._replace(value=measured, uncertainty=sample.error, basis="measured")
    weights = np.array([error, sample.error]) ** -2.0
    mean = float(np.average([expected, measured], weights=weights))
    return corrected._replace(
        value=mean, uncertainty=float(weights.sum() ** -0.5), basis="weighted"
    )
