"""The solver's Slater integrals, wherever the levels or a paper give something to compare with."""

from pathlib import Path

from voipdb.build.computed.runner import Rows, Task
from voipdb.build.csvfile import read_csv
from voipdb.build.dataset import load_dataset
from voipdb.build.ions import load_ions
from voipdb.build.nist.averages import load_averages
from voipdb.build.papers import pelikan
from voipdb.errors import SolverError
from voipdb.notation.configuration import Configuration, parse_configuration
from voipdb.notation.elements import ATOMIC_NUMBER, SYMBOLS
from voipdb.notation.integrals import own_integrals, parse_ratio

FILE = Path("computed", "solver-integrals.csv")
COLUMNS = ("element", "config", "integral", "value_ev")
RATIO_CHARGES = (0, 1, 2)


def ratio_configuration(z: int, charge: int) -> Configuration:
    """The configuration in which the ratios are taken: one electron each in 4s and 4p."""
    return parse_configuration(z, {"3d": z - 20 - charge, "4s": 1, "4p": 1})


def tasks(folder: Path) -> list[Task]:
    """A configuration and the integrals wanted of it."""
    averages = load_averages(folder, load_ions(folder))
    wanted = {
        config: own_integrals(config) for config, a in averages.items() if a.energy is not None
    }
    data = load_dataset(folder)
    wanted |= {row.line.config: own_integrals(row.line.config) for row in data["liska:1"]}
    ratios = [parse_ratio(values.caption) for values, _ in pelikan.table_pairs(data)]
    for z in pelikan.ELEMENTS:
        for charge in RATIO_CHARGES:
            wanted.setdefault(ratio_configuration(z, charge), []).extend(
                i for r in ratios for i in r
            )
    return [
        (SYMBOLS[config.z], str(config), *dict.fromkeys(map(str, integrals)))
        for config, integrals in wanted.items()
        if integrals
    ]


def work(task: Task) -> Rows:
    """The integrals over the configuration's own orbitals."""
    from voipdb.physics.solver.atom import Method, solve

    symbol, config, *names = task
    empty = ("3d",) if any("3d" in name for name in names) else ()
    try:
        atom = solve(parse_configuration(ATOMIC_NUMBER[symbol], config), Method(), empty=empty)
    except SolverError:  # the local-density atom does not bind some excited configurations
        return []
    rows = ((symbol, config, name, f"{atom.integral(name):.5f}") for name in names)
    return [dict(zip(COLUMNS, row, strict=True)) for row in rows]


def load(folder: Path) -> dict[tuple[str, ...], float]:
    """The committed integrals, by element, configuration and name."""
    lines = read_csv(folder / FILE, COLUMNS, COLUMNS[:3])
    return {tuple(line[key] for key in COLUMNS[:3]): line.real("value_ev") for line in lines}
