"""Many VOIPs at once: arrays, and a batch file; and how both grow."""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from timing import Ratio, Work, medians

import voipdb

#: Each element's s, p and d electrons, near where a molecule leaves them.
ATOMS = {
    "C": (1.2, 2.6, 0),
    "N": (1.4, 3.5, 0),
    "O": (1.6, 4.4, 0),
    "Si": (1.2, 2.2, 0),
    "Cl": (1.7, 5.2, 0),
    "Fe": (0.5, 0.4, 6.4),
    "Cu": (0.6, 0.4, 9.5),
    "Mo": (0.4, 0.4, 4.2),
    "Pt": (0.7, 0.4, 8.5),
}
MILLION, ROWS = 1_000_000, 100_000
#: Ten times the work counts as linear if it takes no more than this many times as long.
LINEAR = 13


def _mixed(size: int) -> Work:
    """Symbols in random order, each with its own fractional s, p and d occupations."""
    chance = np.random.default_rng(0)
    picks = chance.integers(len(ATOMS), size=size)
    elements, usual = np.array(list(ATOMS))[picks], np.array(list(ATOMS.values()))
    config = {
        letter: usual[picks, place] + (usual[picks, place] > 0) * chance.uniform(-0.3, 0.1, size)
        for place, letter in enumerate("spd")
    }
    return lambda: voipdb.voips(elements, "p", config)


def arrays() -> Iterator[Ratio]:
    """Against numpy's own quadratic, and against ten times as many."""
    points = np.random.default_rng(0).uniform(size=MILLION)
    ours, theirs = medians(_mixed(MILLION), lambda: np.polyval([0.5, 9.0, 10.0], points))
    yield Ratio("a million mixed configurations", "numpy.polyval", ours, theirs, 50)
    larger, smaller = medians(_mixed(10 * MILLION), _mixed(MILLION), rounds=3)
    yield Ratio("ten million", "one million", larger, smaller, LINEAR)


def _run_batch(rows: int) -> tuple[float, float]:
    """The seconds and the peak megabytes of the command, on rows that hardly ever repeat."""
    chance = random.Random(0)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "questions.csv")
        with path.open("w", encoding="utf-8") as stream:
            stream.write("element,orbital,config\n")
            for element in chance.choices(list(ATOMS), k=rows):
                held = zip("spd", ATOMS[element], strict=True)
                config = " ".join(f"{k}{n + chance.uniform(-0.3, 0.1):.4f}" for k, n in held if n)
                stream.write(f"{element},p,{config}\n")
        start = time.perf_counter()
        with subprocess.Popen([sys.executable, "-m", "voipdb", "batch", path, "-o", path]) as job:
            peak = 0.0
            while job.poll() is None:  # the system's own count would include this process's peak
                peak = max(peak, _megabytes(job.pid))
                time.sleep(0.1)
        assert job.returncode == 0
        return time.perf_counter() - start, peak


def _megabytes(pid: int) -> float:
    kilobytes = subprocess.run(
        ["ps", "-o", "rss=", "-p", str(pid)], capture_output=True, check=False
    )
    return int(kilobytes.stdout or 0) / 1024


def batch() -> Iterator[Ratio]:
    """A million rows against a hundred thousand."""
    smaller, larger = _run_batch(ROWS), _run_batch(10 * ROWS)
    yield Ratio("batch of a million rows", "100,000 rows", larger[0], smaller[0], LINEAR)
    yield Ratio("its memory", "100,000 rows", larger[1], smaller[1], 1.1, "MB")
