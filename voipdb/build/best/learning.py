"""The measured VOIPs as training data, and the correction that a kernel learns from them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voipdb.build.computed.runner import Rows
from voipdb.build.computed.solver_voips import Run, Runs
from voipdb.build.csvfile import read_csv
from voipdb.build.nist.voips import MeasuredVoip, MeasuredVoips
from voipdb.errors import DataError
from voipdb.notation.configuration import Configuration
from voipdb.notation.frames import frame_with
from voipdb.physics.correction import ERROR_TERMS, FEATURES, Site, site
from voipdb.fitting.gaussian_process import Array, Kernel, Process, condition

PARAMETERS_FILE = Path("computed", "best-parameters.csv")
LETTERS = "spdf"
_PARTS = ("broad", "fine")


class Sample(NamedTuple):
    """A measured VOIP beside the solver's."""

    config: Configuration
    shell: str
    measured: MeasuredVoip
    solver: float
    site: Site

    @property
    def error(self) -> float:
        """The measurement's own error."""
        return self.measured.uncertainty


def run_of(runs: Runs, config: Configuration, shell: str) -> Run | None:
    """The solver's run for an orbital of a whole configuration, if it lies in the domain."""
    frame = frame_with(config.z, shell)
    node = tuple(int(config.occupation(each)) for each in frame.shells) if frame else ()
    return runs.get((config.z, shell), {}).get(node)


def samples(measured: MeasuredVoips, runs: Runs) -> list[Sample]:
    """Every measured VOIP that the solver has a run for."""
    found = []
    for (config, shell), voip in measured.items():
        run = run_of(runs, config, shell)
        if run and run.voip is not None:
            found.append(Sample(config, shell, voip, run.voip, site(config, shell, run.voip)))
    return found


def training_set(every: Sequence[Sample], letter: str) -> list[Sample]:
    """One kind of orbital has one process. Strongly mixed points take no part in it."""
    return [s for s in every if s.shell[-1] == letter and not s.measured.evidence.mixing]


def as_arrays(training: Sequence[Sample]) -> tuple[Array, Array, Array]:
    """The features, the solver's misses and their errors, in the unit of each site."""
    scales = np.array([s.site.scale for s in training])
    misses = np.array([s.measured.value - s.solver for s in training])
    errors = np.array([s.error for s in training])
    return np.array([s.site.features for s in training]), misses / scales, errors / scales


def learn(kernel: Kernel, training: Sequence[Sample]) -> Process:
    """The process, given the training data."""
    return condition(kernel, *as_arrays(training))


def corrections(sites: Sequence[Site], means: Array, deviations: Array) -> tuple[Array, Array]:
    """A process's output in eV: the corrections, and the terms of their errors."""
    scales = np.array([each.scale for each in sites])
    return means * scales, np.column_stack([deviations * scales, [each.risks for each in sites]])


def predict(process: Process, sites: Sequence[Site]) -> tuple[Array, Array]:
    """The corrections at some sites, and the terms of their errors."""
    return corrections(sites, *process.predict(np.array([each.features for each in sites])))


def _kernel_names(letter: str) -> list[str]:
    lengths = [f"{part} length in {feature}" for part in _PARTS for feature in FEATURES]
    return [
        f"{letter}: {name}" for name in (*(f"{p} amplitude" for p in _PARTS), *lengths, "scatter")
    ]


def kernel_rows(letter: str, kernel: Kernel) -> Rows:
    """A kernel, as rows of the parameters' file."""
    values = [*kernel.amplitudes, *kernel.lengths.ravel(), kernel.scatter]
    return [
        {"parameter": n, "value": f"{v:.5g}"}
        for n, v in zip(_kernel_names(letter), values, strict=True)
    ]


def factor_rows(factors: Array) -> Rows:
    """The error's factors, as rows of the parameters' file."""
    return [
        {"parameter": f"error: {n}", "value": f"{v:.5g}"}
        for n, v in zip(ERROR_TERMS, factors, strict=True)
    ]


def read_kernel(letter: str, parameters: Mapping[str, float]) -> Kernel:
    """The inverse of ``kernel_rows``."""
    values, parts = np.array([parameters[name] for name in _kernel_names(letter)]), len(_PARTS)
    return Kernel(values[:parts], values[parts:-1].reshape(parts, -1), float(values[-1]))


def load_parameters(folder: Path) -> tuple[dict[str, Kernel], Array]:
    """The committed kernels by orbital letter, and the error's factors."""
    lines = read_csv(folder / PARAMETERS_FILE, ["parameter", "value"], ["parameter"])
    values = {line["parameter"]: line.real("value") for line in lines}
    try:
        kernels = {letter: read_kernel(letter, values) for letter in LETTERS}
        return kernels, np.array([values[f"error: {name}"] for name in ERROR_TERMS])
    except KeyError as error:
        raise DataError(f"{folder / PARAMETERS_FILE} lacks the parameter {error}") from None
