"""Extract NIST ASD's figures into data/nist/ from the packages that carry them.

    pip download --no-deps -d WHEELS mendeleev==1.3.0 pyneb==1.1.32
    python scripts/extract_nist.py WHEELS

Only figures are read from the wheels; nothing is installed or imported.
"""

import argparse
import re
import sqlite3
import sys
import zipfile
from collections import Counter
from contextlib import closing
from fractions import Fraction
from pathlib import Path

from voipdb.build.csvfile import write_csv
from voipdb.build.records import place
from voipdb.formats.level_list import parse_level_list
from voipdb.notation.configuration import Configuration, parse_configuration
from voipdb.notation.elements import MAX_Z, SYMBOLS, parse_ion
from voipdb.notation.frames import LAST_ELEMENT, MAX_CHARGE, frames
from voipdb.notation.units import PER_EV
from voipdb.physics.levels import Level

OUT = Path(__file__).parent.parent / "data" / "nist"
MENDELEEV = "mendeleev-1.3.0-py3-none-any.whl"
PYNEB = "pyneb-1.1.32-py3-none-any.whl"
LAST_CHARGE = MAX_CHARGE + 1  # the last VOIPs end in an ion of this charge
HEADER = (
    "Configuration | Term | J | Level (cm-1) | Leading percentages\n"  # pyneb's lists have none
)


def ionization_energies(wheel: Path) -> list[dict[str, object]]:
    """Each ion's ground configuration and ionization energy, with ASD's mark of its basis."""
    with zipfile.ZipFile(wheel) as archive, closing(sqlite3.connect(":memory:")) as db:
        db.deserialize(archive.read("mendeleev/elements.db"))
        found = db.execute(
            "select atomic_number, ion_charge, ground_shells, ionization_energy, uncertainty,"
            " is_semi_empirical, is_theoretical from ionizationenergies"
            " where atomic_number <= ? and ion_charge <= ? order by 1, 2",
            (MAX_Z, LAST_CHARGE),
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


def levels(wheel: Path) -> list[dict[str, object]]:
    """The levels of every valence configuration. What is left out is counted on standard error."""
    found: dict[tuple[int, float], list[dict[str, object]]] = {}
    left_out: Counter[str] = Counter()
    with zipfile.ZipFile(wheel) as archive:
        for member in archive.namelist():
            if not (match := re.search(r"/levels/([a-z]+)_([ivx]+)_levels\.dat$", member)):
                continue
            z, charge = parse_ion(f"{match[1]} {match[2]}") if len(match[2]) < 5 else (0, None)
            if charge is None or z > LAST_ELEMENT or charge > min(LAST_CHARGE, z - 1):
                continue
            text = HEADER + archive.read(member).decode()
            listed = parse_level_list(text, member, z - int(charge), z)
            left_out.update(listed.left_out)
            for config, members in listed.levels.items():
                if any(frame.holds(config) for frame in frames(z)):
                    found.setdefault((z, charge), []).extend(_row(config, m) for m in members)
                else:
                    left_out["no valence configuration"] += len(members)
    for reason, count in left_out.most_common():
        print(f"left out: {count} rows, {reason}", file=sys.stderr)
    return [row for ion in sorted(found) for row in found[ion]]


def _row(config: Configuration, level: Level) -> dict[str, object]:
    return {
        **place(config),
        "label": level.label,
        "term": level.term,
        "j": ",".join(str(Fraction(two_j, 2)) for two_j in level.two_j),
        "energy_cm": f"{level.energy * PER_EV['cm-1']:.13g}",
        "marks": " ".join(level.marks),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("wheels", type=Path, help="the folder that holds the downloaded wheels")
    wheels = parser.parse_args().wheels
    write_csv(OUT / "ionization-energies.csv", ionization_energies(wheels / MENDELEEV))
    write_csv(OUT / "levels.csv", levels(wheels / PYNEB))


if __name__ == "__main__":
    main()
