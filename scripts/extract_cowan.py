"""Extract the Hartree-Fock parameters that crispy carries into data/cowan/.

    pip install h5py
    pip download --no-deps -d WHEELS crispy==2026.3
    python scripts/extract_cowan.py WHEELS [-o FOLDER]

Only figures are read from the wheel; it is neither installed nor imported. Its zeros are
placeholders, and are left out.
"""

import argparse
import io
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import h5py

from voipdb.build.csvfile import write_csv
from voipdb.build.records import place
from voipdb.errors import DataError
from voipdb.notation.configuration import Configuration
from voipdb.notation.elements import ATOMIC_NUMBER
from voipdb.notation.integrals import parse_integral
from voipdb.notation.shells import capacity, closed_shells

OUT = Path(__file__).parent.parent / "data" / "cowan"
CRISPY = "crispy-2026.3-py3-none-any.whl"
#: The shells that are full under each valence shell, but for a core hole.
CORES = {
    "3d": closed_shells(18),
    "4d": closed_shells(36),
    "4f": closed_shells(54),
    "5d": (*closed_shells(54), "4f"),
    "5f": closed_shells(86),
}


def configuration(z: int, label: str) -> Configuration:
    """The whole configuration of a label such as ``2p5,3d9``, whose last shell is the valence."""
    named = {word[:2]: int(word[2:]) for word in label.split(",")}
    valence = list(named)[-1]
    core = {shell: capacity(shell) for shell in CORES[valence]}
    return Configuration.of(z, core | named)


def parameter_name(name: str) -> str:
    """Our spelling of one of crispy's names."""
    if name.startswith("ζ"):
        return name.replace("ζ", "zeta")
    return str(parse_integral(name))


def element_rows(z: int, content: bytes) -> Iterator[dict[str, object]]:
    """The rows of one element's HDF5 file."""
    with h5py.File(io.BytesIO(content)) as file:
        for label, group in file.items():
            where = place(configuration(z, label))
            for name, dataset in group["Atomic"].items():
                value = float(dataset[()])
                if value:
                    yield {**where, "parameter": parameter_name(name), "value_ev": value}


def parameters(wheel: Path) -> list[dict[str, object]]:
    """Every parameter that is not zero, by atomic number."""
    with zipfile.ZipFile(wheel) as archive:
        paths = map(PurePosixPath, archive.namelist())
        tables = [path for path in paths if path.match("crispy/quanty/parameters/*.h5")]
        contents = {ATOMIC_NUMBER[path.stem]: archive.read(str(path)) for path in tables}
    return [row for z in sorted(contents) for row in element_rows(z, contents[z])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("wheels", type=Path, help="the folder that holds the downloaded wheel")
    parser.add_argument("-o", "--output", type=Path, default=OUT, help="the folder to write to")
    arguments = parser.parse_args()
    try:
        write_csv(arguments.output / "parameters.csv", parameters(arguments.wheels / CRISPY))
    except (DataError, OSError) as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main()
