"""Record what a release promises, for tests/test_released.py: record_release.py FOLDER.

Run it with that release installed, into a new folder of tests/released/. Never edit the outcome.
"""

import inspect
import json
import pickle
import sqlite3
import subprocess
import sys
from contextlib import chdir, closing
from pathlib import Path
from typing import Any

import click

import voipdb
from voipdb.build.location import METADATA
from voipdb.cli import main

SAMPLES = Path(__file__).resolve().parent.parent / "tests" / "data"
#: One call for each type that a function returns, and for each way that a mapping reads its keys.
CALLS = (
    "voip('C', '2p')",
    "voip('Cl', '3s', '3s2 3p1', model='spectral').to('cm-1')",
    "voip('Fe', '3d', '3d6.5 4s0.4 4p0.3')",
    "hubbard_u('C', '2p')",
    "slater_condon('Si')",
    "slater_condon('Cr3+', convention='racah')",
    "term_energies('V3+')",
    "pair_energies('O')",
    "transition_metal_integrals('Fe', charge=1)",
    "charge_curve('Fe', '3d', '3d7 4s1')",
    "sources('liska')[0]",
    "export('csv', ['C'])",
    "solve_atom('He')",
    "read_levels('C-I.tsv', 'C-II.tsv')",
    "read_levels('C-I.tsv').configurations['2s2 2p2']",
    "read_levels('C-I.tsv', 'C-II.tsv').voips[0]",
    "fit_slater_condon('3p2', {'3P': 0.019, '1D': 0.781, '1S': 1.909})",
    "fit_polynomial([(0, 0, 0, q) for q in range(3)], [1, 3, 6], [(0, 0, 0, 0), (0, 0, 0, 1)])",
    "fit_pair_energies({('1s2', '1S'): -1.23, ('2s1', '2S'): -1.37}, {'1s2': -1.23})",
)
ROUTES = (
    "/",
    "/periodic-table?colour=p",
    "/search?q=Fe",
    "/element/Fe",
    "/element/Fe?terms=3d6",
    "/element/Fe/3d.svg",
    "/element/Fe/terms.svg?config=3d6",
    "/voip?element=O&orbital=2p&config=2s1.8+2p4.1&unit=hartree&model=best&extrapolate=1",
    "/voip.json?element=C&orbital=2p&charge=1",
    "/sources",
    "/sources/liska",
    "/provenance?cell=turi-nagy:4:Cl+2+1:spectral",
    "/voipdb",
    "/voipdb/voip.csv",
)
ROWS_KEPT = 2


def parameters(function: Any) -> list[dict[str, str]]:
    """Each parameter's name, how it may be passed, and its default."""
    return [
        {"name": each.name, "kind": each.kind.name, "default": repr(each.default)}
        for each in inspect.signature(function).parameters.values()
    ]


def command_line(command: click.Command) -> dict[str, list[Any]]:
    """A command's arguments in order, and its options with the number of values that each takes."""
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    options = [each for each in command.params if isinstance(each, click.Option)]
    return {
        "arguments": [[each.required, each.nargs] for each in arguments],
        "options": [
            [flag, 0 if each.is_flag else each.nargs] for each in options for flag in each.opts
        ],
    }


def columns(connection: sqlite3.Connection) -> dict[str, list[str]]:
    """The columns of every table and view."""
    names = connection.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    sql = "SELECT name FROM pragma_table_info(?)"
    return {name: [c for (c,) in connection.execute(sql, [name])] for (name,) in names.fetchall()}


def answers() -> dict[str, Any]:
    """What each of the calls returns."""
    scope = {name: getattr(voipdb, name) for name in voipdb.__all__}
    with chdir(SAMPLES):
        return {call: eval(call, scope) for call in CALLS}


def interface() -> dict[str, Any]:
    """Every name that a program may use."""
    public = {name: getattr(voipdb, name) for name in voipdb.__all__}
    metadata = json.loads(Path(METADATA).read_text(encoding="utf-8"))
    with closing(voipdb.connect()) as connection:
        tables = columns(connection)
        own_functions = "SELECT name, narg FROM pragma_function_list WHERE NOT builtin"
        functions = connection.execute(own_functions).fetchall()
    with closing(sqlite3.connect(":memory:")) as plain:
        functions = sorted(set(functions) - set(plain.execute(own_functions)))
    return {
        "names": sorted(public),
        "parameters": {name: parameters(f) for name, f in public.items() if inspect.isroutine(f)},
        "fields": {
            call: [name for name in dir(answer) if not name.startswith("_")]
            for call, answer in answers().items()
        },
        "commands": {name: command_line(command) for name, command in main.commands.items()},
        "routes": ROUTES,
        "tables": tables,
        "sql_functions": functions,
        "canned_queries": list(metadata["databases"]["voipdb"]["queries"]),
    }


def database_excerpt() -> str:
    """The SQLite file as SQL, with its header, its whole schema and the first rows of each table."""
    with (
        closing(sqlite3.connect(voipdb.database_path())) as whole,
        closing(sqlite3.connect(":memory:")) as excerpt,
    ):
        whole.backup(excerpt)
        header = [
            f"PRAGMA {name} = {whole.execute(f'PRAGMA {name}').fetchone()[0]};"
            for name in ("application_id", "user_version")
        ]
        for (table,) in whole.execute("SELECT name FROM sqlite_master WHERE type = 'table'"):
            rows = whole.execute(f"SELECT * FROM {table} LIMIT {ROWS_KEPT}").fetchall()
            excerpt.execute(f"DELETE FROM {table}")
            excerpt.executemany(
                f"INSERT INTO {table} VALUES ({','.join('?' * len(rows[0]))})", rows
            )
        return "\n".join([*header, *excerpt.iterdump(), ""])


def record(folder: Path) -> None:
    """Write the interface, pickled results, a batch file's output and a database."""
    folder.mkdir()
    lines = [
        f"{json.dumps(key)}: {json.dumps(part, ensure_ascii=False)}"
        for key, part in interface().items()
    ]
    (folder / "interface.json").write_text("{" + ",\n".join(lines) + "}\n", encoding="utf-8")
    (folder / "results.pickle").write_bytes(pickle.dumps(answers()))
    (folder / "database.sql").write_text(database_excerpt(), encoding="utf-8")
    batch = ["batch", str(SAMPLES / "atoms.csv"), "-o", str(folder / "batch-output.csv")]
    subprocess.run([sys.executable, "-m", "voipdb", *batch], check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    record(Path(sys.argv[1]))
