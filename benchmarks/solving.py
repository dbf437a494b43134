"""One converged gold atom, against Quantum ESPRESSO's ld1.x doing the same."""

import runpy
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from timing import Ratio, medians, processor_time

import voipdb

REFERENCE = Path(__file__).parent.parent / "scripts" / "make_ld1_reference.py"


def measure() -> Iterator[Ratio]:
    """Processor time with no start-up on either side: that of ld1.x is its run for hydrogen."""
    if not shutil.which("ld1.x"):
        print(
            "The solver is not measured: ld1.x (Debian: quantum-espresso) is missing.",
            file=sys.stderr,
        )
        return
    run_ld1 = runpy.run_path(str(REFERENCE))["run_ld1"]
    ours, gold, start_up = medians(
        lambda: voipdb.solve_atom("Au", "5d10 6s0.5"),
        lambda: run_ld1("Au", "[Xe] 4f14 5d10 6s0.5"),
        lambda: run_ld1("H", "1s1"),
        rounds=15,
        clock=processor_time,
    )
    yield Ratio("one solver run, Au", "ld1.x, less its start-up", ours, gold - start_up, 0.3)
