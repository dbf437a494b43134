"""What the solver's other runs add: the cross-validation, and the ratios of integrals."""

from collections import defaultdict
from pathlib import Path

import numpy as np

from voipdb.build.best import cross_validation
from voipdb.build.computed import solver_integrals
from voipdb.build.csvfile import read_csv
from voipdb.build.dataset import Dataset
from voipdb.build.papers import pelikan
from voipdb.build.records import Records
from voipdb.errors import DataError
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.integrals import parse_ratio


def add_cross_validation(folder: Path, records: Records) -> None:
    """Add each out-of-sample prediction, and their statistics by orbital and in all."""
    lines = read_csv(folder / cross_validation.FILE, cross_validation.COLUMNS)
    mixed = {
        (r["element"], r["config"], r["orbital"])
        for r in records.rows["voip_basis"]
        if r["is_mixed"]
    }
    scores: dict[tuple[str, str, str], list[tuple[float, float]]] = defaultdict(list)
    for line in lines:
        numbers = {name: line.optional(name) for name in cross_validation.COLUMNS[5:]}
        records.add(
            "cross_validation", **{**line.fields, **numbers, "charge": line.whole("charge")}
        )
        models = {"best": "predicted_ev", "dirac-lda": "solver_ev"}
        if line["reference"] == "spectral":
            samples, models = (
                [("Turi Nagy's table", line["orbital"])],
                {"best": "predicted_ev", "turi-nagy": "rival_ev"},
            )
        elif line.whole("charge") > cross_validation.SCORED_UP_TO:
            samples = [("charges 4-7", "all")]
        else:
            samples = [("charges 0-3", line["orbital"]), ("charges 0-3", "all")]
            if (line["element"], line["config"], line["orbital"]) not in mixed:
                samples.append(("charges 0-3, not mixed", "all"))
        for model, column in models.items():
            for sample, orbital in samples:
                miss = abs(line.real("measured_ev") - line.real(column))
                scores[sample, model, orbital].append((miss, line.real("uncertainty_ev")))
    for (sample, model, orbital), pairs in sorted(scores.items()):
        misses, stated = np.array(pairs).T
        figures = {
            "median_ev": np.median(misses),
            "percentile_90_ev": np.quantile(misses, 0.9),
            "rms_ev": np.sqrt(np.mean(misses**2)),
        }
        if model == "best":
            figures |= {
                "within_one": np.mean(misses <= stated),
                "within_two": np.mean(misses <= 2 * stated),
            }
        rounded = {name: round(float(figure), 4) for name, figure in figures.items()}
        records.add(
            "accuracy", sample=sample, model=model, orbital=orbital, points=len(pairs), **rounded
        )


def add_ratios(data: Dataset, solved: solver_integrals.Solved, records: Records) -> None:
    """Add Pelikán's ratios as the solver gives them."""
    table = "voipdb:integral-ratios"
    records.add_table(
        table, "Pelikán's ratios over the solver's orbitals of 3d^n 4s 4p", label="solver"
    )
    for z in pelikan.ELEMENTS:
        for charge in solver_integrals.RATIO_CHARGES:
            config = solver_integrals.ratio_configuration(z, charge)
            for values, _ in pelikan.table_pairs(data):
                try:
                    top, bottom = (solved[config][i] for i in parse_ratio(values.caption))
                except KeyError as error:
                    raise DataError(
                        f"{data.folder / solver_integrals.FILE} lacks {error}"
                    ) from None
                cell = records.derived(
                    table, config.ion, values.caption, "computed", round(top / bottom, 4), unit=""
                )
                records.add(
                    "integral_ratio_value",
                    element=SYMBOLS[z],
                    ratio=values.caption,
                    charge=charge,
                    model="dirac-lda",
                    value=cell.value,
                    cell_id=cell.id,
                )
