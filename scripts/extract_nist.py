"""Extract NIST ASD's figures into data/nist/ from the packages that carry them.

    pip download --no-deps -d WHEELS mendeleev==1.3.0
    python scripts/extract_nist.py WHEELS

Only figures are read from the wheels; nothing is installed or imported.
"""

import argparse
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

from voipdb.build.csvfile import write_csv
from voipdb.notation.configuration import parse_configuration
from voipdb.notation.elements import MAX_Z, SYMBOLS

OUT = Path(__file__).parent.parent / "data" / "nist"
MENDELEEV = "mendeleev-1.3.0-py3-none-any.whl"
MAX_CHARGE = 8  # the VOIPs of charge 7 end in an ion of charge 8


def ionization_energies(wheel: Path) -> list[dict[str, object]]:
    """Each ion's ground configuration and ionization energy, with ASD's mark of its basis."""
    with zipfile.ZipFile(wheel) as archive, closing(sqlite3.connect(":memory:")) as db:
        db.deserialize(archive.read("mendeleev/elements.db"))
        found = db.execute(
            "select atomic_number, ion_charge, ground_shells, ionization_energy, uncertainty,"
            " is_semi_empirical, is_theoretical from ionizationenergies"
            " where atomic_number <= ? and ion_charge <= ? order by 1, 2",
            (MAX_Z, MAX_CHARGE),
        ).fetchall()
    return [
        {
            "element": SYMBOLS[z],
            "charge": charge,
            "config": parse_configuration(z, _spell_cores(shells), charge),
            "ionization_energy": energy,
            "uncertainty": uncertainty,
            "basis": "theoretical" if theory else "semi-empirical" if semi else "measured",
        }
        for z, charge, shells, energy, uncertainty, semi, theory in found
    ]


def _spell_cores(shells: str) -> str:
    cores = {"[Cd]": "[Kr] 4d10 5s2", "[Hg]": "[Xe] 4f14 5d10 6s2"}
    first, *rest = shells.split(".")
    return " ".join([cores.get(first, first), *rest])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("wheels", type=Path, help="the folder that holds the downloaded wheels")
    wheels = parser.parse_args().wheels
    write_csv(OUT / "ionization-energies.csv", ionization_energies(wheels / MENDELEEV))


if __name__ == "__main__":
    main()
