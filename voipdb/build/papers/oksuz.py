"""Öksüz and Sinanoğlu: all-external pair correlation energies of B-Na, and what they predict."""

from voipdb.build.dataset import Dataset
from voipdb.build.records import Records, energy, place
from voipdb.notation.elements import SYMBOLS

AFFINITY_TABLES = {6: "oksuz:IV", 7: "oksuz:V", 8: "oksuz:VI", 9: "oksuz:VII"}
CALCULATIONS = ("present", "hartree_fock", "layzer")
#: The energy tables whose columns are methods: their tidy table, and the labels that carry over.
_BY_METHOD = {
    "oksuz:II": ("total_pair_energy_value", ("term", "pairs")),
    "oksuz:III": ("all_external_energy_value", ("term",)),
    "oksuz:VIII": ("negative_ion_level_value", ("term",)),
    "oksuz:IX": ("excitation_energy_value", ("term",)),
    "oksuz:X": ("term_separation_value", ("lower_term", "upper_term")),
}


def add(data: Dataset, records: Records) -> None:
    """Add Tables I-XI."""
    _add_pairs(data, records)
    _add_affinities(data, records)
    for table_id, (name, labels) in _BY_METHOD.items():
        for row in data[table_id]:
            about = {label: row.line[label] for label in labels}
            for method, cell in row.cells.items():
                if method != "difference":
                    records.add_value(name, row.line.config, cell, method=method, **about)
    for row in data["oksuz:XI"]:
        for method, cell in row.cells.items():
            where = place(row.line.config)
            records.add(
                "splitting_ratio_value", **where, method=method, value=energy(cell), cell_id=cell.id
            )


def _add_pairs(data: Dataset, records: Records) -> None:
    for row in data["oksuz:I"]:
        z, fit = row.line.z, row.line.one_of("fit", ("I", "II"))
        borrowed = {
            "1s2-2p": "Not fitted: Kelly's value for oxygen, used for every element.",
            "2s2 1S": "Not fitted: extrapolated in Z from earlier calculations.",
            "1s2-2s": "Not fitted in set II: taken from set I." if fit == "II" else "",
        }
        if fit == "I":
            split = "assumes a triplet of -0.100 eV" if z > 8 else "is borrowed from set II"
            borrowed["2s2p 3P"] = borrowed["2s2p 1P"] = (
                f"Set I fixes only 3/2 triplet + 1/2 singlet of 2s2p; their split {split}."
            )
        for pair, cell in row.cells.items():
            cell.note = borrowed.get(pair, "")
            records.add(
                "pair_energy_value",
                element=SYMBOLS[z],
                fit=fit,
                pair=pair,
                value_ev=energy(cell),
                cell_id=cell.id,
            )


def _add_affinities(data: Dataset, records: Records) -> None:
    for z, table_id in AFFINITY_TABLES.items():
        for row in data[table_id]:
            cell, error = row["value"], row.legible("uncertainty")
            if row.label not in CALCULATIONS:
                cell.kind = "fitted" if "semiempirical" in row.line["method"] else "spectral"
            records.add(
                "electron_affinity_value",
                element=SYMBOLS[z],
                method=row.line["method"] or row.label,
                measured_by=None if row.label in CALCULATIONS else row.label,
                reference=row.line["reference"] or None,
                value_ev=energy(cell),
                uncertainty_ev=error.value if error else None,
                cell_id=cell.id,
            )
