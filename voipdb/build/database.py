"""Build the database: read data/, derive what follows from it, and write SQLite atomically."""

import sqlite3
from contextlib import closing
from pathlib import Path

import sqlite_utils

from voipdb.atomic_write import replacing
from voipdb.build import ions, provenance
from voipdb.build.best import learning, nodes, surfaces
from voipdb.build.best.tables import add_cross_validation, add_integrals
from voipdb.build.checks import report
from voipdb.build.computed import solver_voips
from voipdb.build.dataset import Dataset
from voipdb.build.location import APPLICATION_ID, SCHEMA_VERSION
from voipdb.build.nist import completion, parameters, tables, voips
from voipdb.build.nist.averages import load_averages
from voipdb.build.papers import liska, nogueira, oksuz, pelikan, turi_nagy
from voipdb.build.reconstruction import load_whole_dataset
from voipdb.build.records import Records
from voipdb.errors import DataError

SCHEMA = Path(__file__).with_name("schema.sql")
VIEW_SUFFIX = "_value"


def build_database(data_folder: Path, output: Path) -> None:
    """Write the database to ``output``. If the build fails, the file there stays as it was."""
    records = gather(data_folder)
    with replacing(output) as scratch, closing(sqlite3.connect(scratch)) as connection:
        try:
            _write(sqlite_utils.Database(connection), records)
        except sqlite3.OperationalError as error:
            raise DataError(f"cannot write {output}: {error}") from None


def gather(data_folder: Path) -> Records:
    """Every row of the database."""
    data = load_whole_dataset(data_folder)
    records = Records()
    ion_table = ions.load_ions(data_folder)
    ions.add(ion_table, records)
    records.add_table("voipdb:refits", "Coefficients that least squares gives on the papers' rows")
    for paper in (turi_nagy, liska, nogueira, pelikan, oksuz):
        paper.add(data, records)
    _add_best(data, *_add_nist(data, ion_table, records), records)
    report.add(report.run_checks(data), records)
    provenance.add(data, records)
    return records


def _add_nist(
    data: Dataset, ion_table: ions.Ions, records: Records
) -> tuple[voips.MeasuredVoips, list[parameters.Parameter]]:
    calibration = completion.load_calibration(data.folder)
    for row in calibration:
        records.add("completion_calibration", **row)
    factors = completion.factors(calibration)
    averages = load_averages(data.folder, ion_table)
    measured = voips.derive_voips(averages, ion_table, factors)
    tables.add_levels(averages, records)
    tables.add_lowest_configurations(averages, ion_table, records)
    tables.note_differences(data, measured)
    voips.add_average_energies(averages, ion_table, factors, records)
    voips.add_voips(measured, records)
    fitted = parameters.derive_parameters(averages, measured)
    parameters.add_parameters(fitted, records)
    return measured, fitted


def _add_best(
    data: Dataset,
    measured: voips.MeasuredVoips,
    fitted: list[parameters.Parameter],
    records: Records,
) -> None:
    runs = solver_voips.load(data.folder)
    kernels, factors = learning.load_parameters(data.folder)
    surfaces.add(
        nodes.solved_values(learning.samples(measured, runs), runs, kernels, factors), runs, records
    )
    add_cross_validation(data.folder, records)
    add_integrals(data, fitted, records)


def _write(db: sqlite_utils.Database, records: Records) -> None:
    db.executescript(
        f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {SCHEMA_VERSION};"
        "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF;"
    )
    db.executescript(SCHEMA.read_text(encoding="utf-8"))
    for name, rows in records.rows.items():
        _insert(db, name, rows)
    for name in db.table_names():
        if name.endswith(VIEW_SUFFIX):
            own = [f"t.{column}" for column in db[name].columns_dict if column != "cell_id"]
            db.create_view(
                name.removesuffix(VIEW_SUFFIX),
                f"SELECT {', '.join(own)}, p.kind, p.status, p.source, p.source_table,"
                " p.received, p.evidence, p.note, t.cell_id"
                f" FROM {name} AS t JOIN provenance AS p USING (cell_id)",
            )
    if broken := db.execute("PRAGMA foreign_key_check").fetchone():
        raise DataError(f"a row of {broken[0]} refers to no row of {broken[2]}")
    db.vacuum()


def _insert(db: sqlite_utils.Database, name: str, rows: list[dict[str, object]]) -> None:
    """One prepared statement: several times faster than insert_all, and it names a bad row."""
    columns = list(db[name].columns_dict)
    if unknown := set().union(*rows).difference(columns):
        raise KeyError(f"{name} has no column {unknown}")
    statement = f"INSERT INTO {name} VALUES ({', '.join('?' * len(columns))})"
    with db.conn:
        for row in rows:
            try:
                db.conn.execute(statement, [row.get(column) for column in columns])
            except sqlite3.IntegrityError as error:
                raise DataError(
                    f"{row.get('cell_id', row)} cannot go into {name}: {error}"
                ) from None
