"""One converged gold atom, against Quantum ESPRESSO's ld1.x doing the same."""

import runpy
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from timing import Ratio, medians

import voipdb

REFERENCE = Path(__file__).parent.parent / "scripts" / "make_ld1_reference.py"


def measure() -> Iterator[Ratio]:
    """Ours in a warm process, from a cold potential; ld1.x as the whole program, by the clock."""
    if not shutil.which("ld1.x"):
        print(
            "The solver is not measured: ld1.x (Debian: quantum-espresso) is missing.",
            file=sys.stderr,
        )
        return
    run_ld1 = runpy.run_path(str(REFERENCE))["run_ld1"]
    ours, theirs = medians(
        lambda: voipdb.solve_atom("Au", "5d10 6s0.5"),
        lambda: run_ld1("Au", "[Xe] 4f14 5d10 6s0.5"),
        rounds=15,
    )
    yield Ratio("one solver run, Au", "ld1.x", ours, theirs, 0.1)
