"""Liška, Pelikán and Turi Nagy: average energies and Slater-Condon parameters of Mg-Cl."""

from voipdb.build.dataset import Dataset
from voipdb.build.records import Records

PARAMETERS = {
    "F2_pp": "F2(3p,3p)",
    "G1_sp": "G1(3s,3p)",
    "F0_ss": "F0(3s,3s)",
    "F0_sp": "F0(3s,3p)",
    "F0_pp": "F0(3p,3p)",
}


def add(data: Dataset, records: Records) -> None:
    """Add Table 1."""
    for row in data["liska:1"]:
        config = row.line.config
        records.add_value("average_energy_value", config, row["average_energy"], model="liska")
        for column, parameter in PARAMETERS.items():
            if cell := row.legible(column):
                records.add_value(
                    "slater_condon_value",
                    config,
                    cell,
                    parameter=parameter,
                    convention="slater",
                    model="liska",
                )
