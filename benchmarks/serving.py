"""The site, over loopback: an element's page against a plain table page, and many clients at once."""

import re
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from urllib.request import urlopen

from timing import Ratio, medians

CLIENTS, REQUESTS_EACH = 50, 10
#: A table page of 100 rows with no facets, nor suggestions of any: the cheapest that Datasette has.
PLAIN_TABLE = "voipdb/element?_nofacet=1&_nosuggest=1"
#: The server keeps an element's rows once it has read them, so each page is asked for only once.
METALS = "Sc Ti V Cr Mn Fe Co Ni Cu Zn Y Zr Nb Mo Tc Ru Rh Pd Ag Cd".split()
#: Each has three orbitals and a term diagram. The first is asked for as soon as the server is up.
PLOTTED = "W Hf Ta Re Os Ir".split()


def measure() -> Iterator[Ratio]:
    """Start ``voipdb serve``, and stop it afterwards."""
    command = [sys.executable, "-m", "voipdb", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            site = server.stderr.readline().split()[-1]
            yield _first_page(site)
            yield from _against(site)
        finally:
            server.terminate()


def _first_page(site: str) -> Ratio:
    first, *later = (_seconds_with_plots(site, symbol) for symbol in PLOTTED)
    work, against = "the first element page, with its plots", "a later element's"
    return Ratio(work, against, first, statistics.median(later), 2)


def _seconds_with_plots(site: str, symbol: str) -> float:
    start = time.perf_counter()
    with urlopen(f"{site}element/{symbol}", timeout=120) as response:
        page = response.read().decode()
    for path in re.findall(r'<img [^>]*src="/([^"]+)"', page):
        with urlopen(site + path, timeout=120) as response:
            response.read()
    return time.perf_counter() - start


def _against(site: str) -> Iterator[Ratio]:
    def fails(path: str) -> bool:
        try:
            with urlopen(site + path, timeout=120) as response:
                return not response.read()
        except OSError:
            return True

    def fetch(path: str) -> None:
        assert not fails(path), path

    unseen = iter(METALS)
    ours, theirs = medians(
        lambda: fetch(f"element/{next(unseen)}"), lambda: fetch(PLAIN_TABLE), rounds=len(METALS) - 1
    )
    yield Ratio("a metal's page, first visit", "a plain table page", ours, theirs, 3)
    kinds = (
        "element/{}",
        "element/{}/s.svg",
        "voip?element={}&orbital=s&charge=0.3",
        "voipdb/voip?element={}",
    )
    shells = {"C": "2s", "Cl": "3s", "Fe": "4s", "Mo": "5s", "Gd": "6s", "Au": "6s", "Pb": "6s"}
    paths = cycle(
        kind.format(e).replace("s.svg", f"{s}.svg") for e, s in shells.items() for kind in kinds
    )
    with ThreadPoolExecutor(CLIENTS) as clients:
        failures = list(clients.map(fails, [next(paths) for _ in range(CLIENTS * REQUESTS_EACH)]))
    yield Ratio(
        f"errors, {CLIENTS} clients at once", "requests made", sum(failures), len(failures), 0, ""
    )
