"""Tune the correction, and score it on elements that neither its fit nor its tuning has seen.

The elements fall into five groups by Z modulo 5. For each group, the kernels and the error's factors
are tuned on the other four. Each element is then predicted from all the others.
"""

from functools import cache
from pathlib import Path

import numpy as np

from voipdb.build.best import learning
from voipdb.build.best.learning import Sample
from voipdb.build.computed import solver_voips
from voipdb.build.computed.runner import Rows, Task, run_tasks
from voipdb.build.csvfile import write_csv
from voipdb.build.dataset import load_dataset
from voipdb.build.ions import load_ions
from voipdb.build.nist.averages import load_averages
from voipdb.build.nist.voips import derive_voips
from voipdb.build.papers import turi_nagy
from voipdb.build.records import place
from voipdb.physics.correction import calibrate_errors, site, stated_errors
from voipdb.fitting.gaussian_process import Kernel, tune

FILE = Path("computed", "best-cross-validation.csv")
COLUMNS = (
    *("element", "charge", "config", "orbital", "reference"),
    *("measured_ev", "solver_ev", "predicted_ev", "uncertainty_ev", "rival_ev"),
)
#: The kernels tuned without each group. A search ends a little differently on another machine.
KERNELS_FILE = Path("computed", "best-fold-kernels.csv")
GROUPS = 5
#: The charges that the targets are stated for, and that the error is calibrated on.
SCORED_UP_TO = 3


@cache
def _inputs(folder: Path) -> tuple[list[Sample], solver_voips.Runs]:
    ions, runs = load_ions(folder), solver_voips.load(folder)
    return learning.samples(derive_voips(load_averages(folder, ions), ions), runs), runs


def held_out(folder: Path, kernel: Kernel, letter: str, z: int) -> Rows:
    """An element's complete measured VOIPs, and Turi Nagy's, predicted from the other elements."""
    every, runs = _inputs(folder)
    targets = [
        (s.config, s.shell, "nist", s.measured.value, "")
        for s in every
        if (s.config.z, s.shell[-1]) == (z, letter) and s.measured.evidence.complete
    ]
    data = load_dataset(folder) if z < 18 else None
    for orbital, table in turi_nagy.TABLES.items():
        if data and orbital[-1] == letter:
            left_out = turi_nagy.refit(data, orbital, "polynomial").left_out
            for row, miss in zip(data[table], left_out, strict=True):
                if row.line.z == z and miss is not None:
                    value = row["spectral"].value
                    targets.append(
                        (row.line.config, orbital, "spectral", value, f"{value - miss:.5f}")
                    )
    if not targets:
        return []
    solved = [
        run.voip or 0.0 for c, shell, *_ in targets if (run := learning.run_of(runs, c, shell))
    ]
    sites = [site(c, shell, v) for (c, shell, *_), v in zip(targets, solved, strict=True)]
    others = [s for s in learning.training_set(every, letter) if s.config.z != z]
    shifts, terms = learning.predict(learning.learn(kernel, others), sites)
    return [
        {
            **place(config),
            "orbital": shell,
            "reference": reference,
            "measured_ev": value,
            "solver_ev": v,
            "predicted_ev": round(v + shift, 5),
            "uncertainty_ev": own,  # its terms, until the factors are known
            "rival_ev": rival,
        }
        for (config, shell, reference, value, rival), v, shift, own in zip(
            targets, solved, shifts.tolist(), terms.tolist(), strict=True
        )
    ]


def work(task: Task) -> Rows:
    """Tune on all but one group and predict that group; or, with none left out, give the kernel."""
    folder, letter, group = Path(task[0]), task[1], int(task[2])
    every = _inputs(folder)[0]
    seen = [s for s in learning.training_set(every, letter) if s.config.z % GROUPS != group]
    kernel = tune(*learning.as_arrays(seen))
    rows = learning.kernel_rows(letter, kernel)
    if group == GROUPS:
        return rows
    as_stored = learning.read_kernel(
        letter, {str(r["parameter"]): float(str(r["value"])) for r in rows}
    )
    predictions = predict_group(folder, as_stored, letter, group)
    return [*({"fold": group, **row} for row in rows), *predictions]


def predict_group(folder: Path, kernel: Kernel, letter: str, group: int) -> Rows:
    """Each element of a group, predicted from all the other elements."""
    elements = sorted({s.config.z for s in _inputs(folder)[0] if s.config.z % GROUPS == group})
    return [
        {**row, "group": group} for z in elements for row in held_out(folder, kernel, letter, z)
    ]


def remake(folder: Path) -> None:
    """Write the parameters that the build uses, and the out-of-sample predictions."""
    tasks = [
        (str(folder), letter, str(g)) for letter in learning.LETTERS for g in range(GROUPS + 1)
    ]
    made = run_tasks(work, tasks, folder / FILE)
    rows = [row for row in made if "group" in row]

    def array(name: str) -> "np.typing.NDArray[np.float64]":
        return np.array([row[name] for row in rows], dtype=float)

    terms, misses, groups = (
        array("uncertainty_ev"),
        array("measured_ev") - array("predicted_ev"),
        array("group"),
    )
    scored = (array("charge") <= SCORED_UP_TO) & [row["reference"] == "nist" for row in rows]
    factors = [
        calibrate_errors(terms[use], misses[use])
        for use in (scored & (groups != g) for g in range(GROUPS + 1))
    ]
    for row, own, group in zip(rows, terms, groups, strict=True):
        row["uncertainty_ev"] = f"{stated_errors(factors[int(group)], own):.4g}"
    write_csv(folder / FILE, [{name: row[name] for name in COLUMNS} for row in rows])
    write_csv(folder / KERNELS_FILE, [row for row in made if "fold" in row])
    kernels = [row for row in made if "parameter" in row and "fold" not in row]
    write_csv(folder / learning.PARAMETERS_FILE, kernels + learning.factor_rows(factors[GROUPS]))
