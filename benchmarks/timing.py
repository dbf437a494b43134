"""Timers that run their rivals in turn, so that a busy machine slows all of them alike."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import NamedTuple

Work = Callable[[], object]


class Ratio(NamedTuple):
    """One line of the report: our figure over a rival's, and the bound that it must keep."""

    work: str
    against: str
    ours: float
    theirs: float
    at_most: float
    unit: str = "s"

    @property
    def met(self) -> bool:
        """Whether the ratio is within its bound."""
        return self.ours / self.theirs <= self.at_most


def medians(*works: Work, rounds: int = 9, calls: int = 1) -> list[float]:
    """The median seconds of one call of each, after one call to warm up."""
    samples: list[list[float]] = [[] for _ in works]
    for work in works:
        work()
    for _ in range(rounds):
        for work, taken in zip(works, samples, strict=True):
            start = time.perf_counter()
            for _ in range(calls):
                work()
            taken.append((time.perf_counter() - start) / calls)
    return [statistics.median(taken) for taken in samples]


def new_process(code: str) -> Work:
    """Python, started outside the checkout to run this code, with its bytecode cache on."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    return lambda: subprocess.run(
        [sys.executable, "-c", code], check=True, env=environment, cwd=tempfile.gettempdir()
    )
