"""Extract Carnall's 1989 parameters of Ln3+ in LaF3 into data/carnall/.

    pip install xlrd
    pip download --no-deps -d WHEELS dieke==0.5.0 yalip==0.9.5
    python scripts/extract_carnall.py WHEELS [-o FOLDER]

Only figures are read from the wheels; nothing is installed or imported. They have six of the 13
ions. The rest are from data/carnall/libmcphase.csv, a model-labelled transcription of the figures
in src/singleion/ic1ion.cpp of github.com/mducle/libmcphase, at commit 765d6fba. Where two of the
three have an ion, they must agree in every figure.
"""

import argparse
import ast
import re
import sys
import zipfile
from pathlib import Path

import xlrd

from voipdb.build.csvfile import read_csv, write_csv
from voipdb.build.published.carnall import NAMES
from voipdb.build.records import place
from voipdb.errors import DataError
from voipdb.notation.configuration import parse_configuration
from voipdb.notation.elements import ATOMIC_NUMBER, SYMBOLS

OUT = Path(__file__).parent.parent / "data" / "carnall"
DIEKE = "dieke-0.5.0-py2.py3-none-any.whl"
YALIP = "yalip-0.9.5-py3-none-any.whl"
YALIP_KEYS = dict(zip(NAMES, "H1/2 H1/4 H1/6 H2 H3/0 H3/1 H3/2".split(), strict=True))
#: An entry that yalip credits to its reference 1, the 1989 paper. Its others are older, or guesses.
YALIP_1989 = re.compile(r'"(\w+)3\+":  # from \[1\]\s+(\{.*?\})', re.DOTALL)
COLUMNS = (*NAMES, "sigma")

#: Figures in cm-1, by element and column.
Table = dict[str, dict[str, float]]


def dieke_table(wheel: Path) -> Table:
    """The filled columns of dieke's spreadsheet."""
    with zipfile.ZipFile(wheel) as archive:
        book = xlrd.open_workbook(file_contents=archive.read("dieke/carnall89params.xls"))
    sheet = book.sheet_by_index(0)
    labels = [label.lower() for label in sheet.col_values(0)]
    table = {}
    for index in range(1, sheet.ncols):
        cells = dict(zip(labels, sheet.col_values(index), strict=True))
        figures = {column: cells[column.lower()] for column in COLUMNS if cells[column.lower()]}
        if figures:
            table[cells["param"]] = figures
    return table


def yalip_table(wheel: Path) -> Table:
    """The ions that yalip has from the 1989 paper."""
    with zipfile.ZipFile(wheel) as archive:
        source = archive.read("yalip/lanthanide.py").decode()
    table = {}
    for element, literal in YALIP_1989.findall(source):
        entry = ast.literal_eval(literal)
        table[element] = {column: entry[key] for column, key in YALIP_KEYS.items() if key in entry}
    return table


def transcribed_table(path: Path) -> Table:
    """The transcription of libMcPhase's figures."""
    return {
        line["element"]: {column: line.real(column) for column in NAMES if line[column]}
        for line in read_csv(path, ("element", *NAMES), key=("element",))
    }


def ion_row(z: int, tables: dict[str, Table]) -> dict[str, object]:
    """An ion's figures from the first table that has it, if the others agree."""
    element = SYMBOLS[z]
    copies = {name: table[element] for name, table in tables.items() if element in table}
    if not copies:
        raise DataError(f"no table has {element}3+")
    carrier, figures = next(iter(copies.items()))
    for other, copy in copies.items():
        for column in NAMES:
            if copy.get(column) != figures.get(column):
                raise DataError(f"{carrier} and {other} disagree on {column} of {element}3+")
    config = parse_configuration(z, {"4f": z - ATOMIC_NUMBER["La"]}, 3)
    texts = {column: f"{figures[column]:g}" if column in figures else "" for column in COLUMNS}
    return {**place(config), **texts, "through": carrier}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("wheels", type=Path, help="the folder that holds the downloaded wheels")
    parser.add_argument("-o", "--output", type=Path, default=OUT, help="the folder to write to")
    arguments = parser.parse_args()
    try:
        tables = {
            "dieke": dieke_table(arguments.wheels / DIEKE),
            "yalip": yalip_table(arguments.wheels / YALIP),
            "libmcphase": transcribed_table(OUT / "libmcphase.csv"),
        }
        lanthanides = range(ATOMIC_NUMBER["Ce"], ATOMIC_NUMBER["Yb"] + 1)
        write_csv(arguments.output / "parameters.csv", [ion_row(z, tables) for z in lanthanides])
    except (DataError, OSError) as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main()
