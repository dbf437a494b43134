"""The cost of one lookup, in a new process and in a running one. No answer comes from our cache."""

import random
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Ratio, Work, medians, new_process

import voipdb
from voipdb.build import location

SELECT = (
    "select value_ev from voip_value"
    " where element = 'C' and orbital = '2p' and config = '2s2 2p2' and model = 'spectral'"
)
FIRST_LOOKUP = "import voipdb; voipdb.voip('C', '2p')"
MEASURED = "select element, orbital, config from voip_value where model = 'nist'"
ONE_MEASURED = (
    "select value_ev from voip_value"
    " where element = ? and orbital = ? and config = ? and model = 'nist'"
)


def _fresh_lookups() -> Work:
    """Carbon's 2p VOIP, at each call in a configuration that has not been asked for."""
    chance = random.Random()
    pairs = [(chance.uniform(1, 2), chance.uniform(2, 3)) for _ in range(5000)]
    configs = iter([f"2s{s:.6f} 2p{p:.6f}" for s, p in pairs])
    return lambda: voipdb.voip("C", "2p", next(configs))


def _stored_values(path: str) -> Ratio:
    """Measured VOIPs, each asked for once by us and once in SQL."""
    db = sqlite3.connect(path)
    questions = db.execute(MEASURED).fetchall()
    random.Random(0).shuffle(questions)
    for_us, for_sql = iter(questions), iter(questions)
    ours, theirs = medians(
        lambda: voipdb.voip(*next(for_us), model="nist"),
        lambda: db.execute(ONE_MEASURED, next(for_sql)).fetchone(),
        rounds=9,
        calls=len(questions) // 10,
    )
    return Ratio("fresh lookup, stored value", "prepared SELECT", ours, theirs, 10)


def _fractional_values(path: str) -> Ratio:
    """A configuration that is new each time, against a row that is new each time."""
    db = sqlite3.connect(path)
    keys = db.execute(MEASURED).fetchall()
    random.Random(0).shuffle(keys)
    for_sql = iter(keys)
    ours, theirs = medians(
        _fresh_lookups(),
        lambda: db.execute(ONE_MEASURED, next(for_sql)).fetchone(),
        rounds=19,
        calls=len(keys) // 20,
    )
    return Ratio("fresh fractional lookup", "prepared SELECT", ours, theirs, 8)


def _install(folder: str) -> None:
    """The package as a wheel lays it out, where no lookup checks the database against its inputs."""
    package = shutil.copytree(location.PACKAGE, Path(folder, "voipdb"))
    shutil.copytree(location.DATA, package / "data", dirs_exist_ok=True)


def against_sqlite() -> Iterator[Ratio]:
    """Against the least that any program pays to read the database."""
    path = voipdb.database_path()
    bare = f"import sqlite3; sqlite3.connect({path!r}).execute({SELECT!r}).fetchone()"
    with tempfile.TemporaryDirectory() as folder:
        _install(folder)
        installed, checkout, theirs = medians(
            new_process(FIRST_LOOKUP, folder=folder),
            new_process(FIRST_LOOKUP),
            new_process(bare),
            rounds=41,
        )
    yield Ratio("new process, one lookup", "sqlite3, one row", installed, theirs, 2)
    yield Ratio("the same in a checkout", "sqlite3, one row", checkout, theirs, 2)
    yield _stored_values(path)
    yield _fractional_values(path)


def against_rivals() -> Iterator[Ratio]:
    """Against the nearest lookup of other packages of atomic data."""
    import xraydb
    from mendeleev import element

    rivals = {
        "periodictable": "import periodictable; periodictable.C.mass",
        "mendeleev": "from mendeleev import element; element('C').ionenergies[1]",
        "xraydb": "import xraydb; xraydb.xray_edge('C', 'K')",
    }
    ours, *theirs = medians(*map(new_process, [FIRST_LOOKUP, *rivals.values()]), rounds=15)
    for name, time in zip(rivals, theirs, strict=True):
        yield Ratio("new process, one lookup", name, ours, time, 1)
    fresh = _fresh_lookups()
    ours, mendeleev = medians(fresh, lambda: element("C").ionenergies[1], calls=3)
    yield Ratio("fresh lookup", "mendeleev", ours, mendeleev, 1 / 30)
    ours, edge = medians(fresh, lambda: xraydb.xray_edge("C", "K"), rounds=21, calls=100)
    yield Ratio("fresh lookup", "xraydb", ours, edge, 0.2)
