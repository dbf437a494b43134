"""The cost of one lookup, in a new process and repeated."""

import sqlite3
from collections.abc import Iterator

from timing import Ratio, medians, new_process

import voipdb

SELECT = (
    "select value_ev from voip_value"
    " where element = 'C' and orbital = '2p' and config = '2s2 2p2' and model = 'spectral'"
)
FIRST_LOOKUP = "import voipdb; voipdb.voip('C', '2p')"


def against_sqlite() -> Iterator[Ratio]:
    """Against the least that any program pays to read the database."""
    path = voipdb.database_path()
    bare = f"import sqlite3; sqlite3.connect({path!r}).execute({SELECT!r}).fetchone()"
    ours, theirs = medians(new_process(FIRST_LOOKUP), new_process(bare), rounds=21)
    yield Ratio("new process, one lookup", "sqlite3, one row", ours, theirs, 3)
    db = sqlite3.connect(path)
    ours, theirs = medians(
        lambda: voipdb.voip("C", "2p"), lambda: db.execute(SELECT).fetchone(), calls=5000
    )
    yield Ratio("repeated lookup", "prepared SELECT", ours, theirs, 10)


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
    (ours,) = medians(lambda: voipdb.voip("C", "2p"), calls=5000)
    theirs = medians(
        lambda: element("C").ionenergies[1], lambda: xraydb.xray_edge("C", "K"), calls=3
    )
    for name, time in zip(("mendeleev", "xraydb"), theirs, strict=True):
        yield Ratio("repeated lookup", name, ours, time, 1 / 30)
