"""Exported INDO/S parameters, run through MOPAC itself.

``data/indo-s.csv`` holds figures of MOPAC's table ``parameters_for_INDO_C.F90``.
"""

import csv
import os
import re
import shutil
import subprocess
from math import cos, radians, sin
from typing import NamedTuple

import pytest
from conftest import ROOT

from voipdb.formats import mopac

needs_mopac = pytest.mark.skipif(
    not shutil.which("mopac") and not os.environ.get("VOIPDB_REQUIRE_MOPAC"),
    reason="no mopac on PATH; install it (Debian: apt-get install mopac)",
)


def ring(symbol, count, radius, height=0.0):
    angles = [radians(360 * index / count) for index in range(count)]
    return [(symbol, radius * cos(angle), radius * sin(angle), height) for angle in angles]


def metallocene(metal, height):
    carbons = [*ring("C", 5, 1.22, height), *ring("C", 5, 1.22, -height)]
    hydrogens = [*ring("H", 5, 2.30, height), *ring("H", 5, 2.30, -height)]
    return [(metal, 0, 0, 0), *carbons, *hydrogens]


def mirrored(*atoms):
    return [(symbol, side * x, y, 0) for symbol, x, y in atoms for side in (1, -1)]


MOLECULES = {
    "benzene": [*ring("C", 6, 1.397), *ring("H", 6, 2.481)],
    "formaldehyde": [("C", 0, 0, 0), ("O", 0, 1.21, 0), *mirrored(("H", 0.94, -0.58))],
    "pyridine": [
        ("N", 0, 1.416, 0),
        ("C", 0, -1.389, 0),
        ("H", 0, -2.471, 0),
        *mirrored(("C", 1.142, 0.719), ("C", 1.197, -0.674)),
        *mirrored(("H", 2.056, 1.305), ("H", 2.153, -1.183)),
    ],
    "hydrogen sulfide": [("S", 0, 0, 0), *mirrored(("H", 0.96, 0.93))],
    "ferrocene": metallocene("Fe", 1.65),
    "ruthenocene": metallocene("Ru", 1.82),
}


class Run(NamedTuple):
    output: str
    #: The total energy, and the singlet excitations, in eV.
    energy: float
    excitations: list[float]


@pytest.fixture
def run_mopac(tmp_path):
    def run(molecule, parameters=None):
        keywords = "INDO CIS C.I.=10" if molecule == "formaldehyde" else "INDO CIS C.I.=20"
        if molecule == "hydrogen sulfide":
            keywords = "INDO CIS C.I.=6"
        if parameters:
            (tmp_path / "parameters.txt").write_text(parameters)
            keywords += " EXTERNAL=parameters.txt"
        atoms = [f"{symbol} {x:.6f} {y:.6f} {z:.6f}" for symbol, x, y, z in MOLECULES[molecule]]
        (tmp_path / "job.mop").write_text("\n".join([keywords, molecule, "", *atoms, ""]))
        subprocess.run(["mopac", "job.mop"], cwd=tmp_path, check=True, capture_output=True)
        output = (tmp_path / "job.out").read_text()
        energy = re.search(r"after CI=.*Energy= *(\S+) eV", output)
        assert energy, output[-2000:]
        states = output.partition("CI trans.")[2].partition("Polarizability")[0]
        excitations = re.findall(r"^ +\d+ +(-?\d+\.\d{7}) ", states, re.M)
        return Run(output, float(energy[1]), [float(each) for each in excitations])

    return run


def built_in(symbol):
    with (ROOT / "tests/data/indo-s.csv").open() as file:
        return {row["parameter"]: float(row[symbol]) for row in csv.DictReader(file) if row[symbol]}


def elements_of(molecule):
    return sorted({symbol for symbol, *_ in MOLECULES[molecule]})


def written(sets):
    lines = [line for item in sets.items() for line in mopac.parameter_lines(*item)]
    return "\n".join(lines) + "\n"


def agree(first, second):
    energies = [[run.energy, *run.excitations[:8]] for run in (first, second)]
    return energies[0] == pytest.approx(energies[1], abs=1e-5, rel=0)


def was_read(text, run):
    """Whether MOPAC echoes every parameter of a file. It never echoes the last one, FG24."""
    given = re.findall(r"^(FG(?!24)\d+) +(\w+) ", text.upper(), re.M)
    echoed = re.findall(r"^ +(FG(?!24)\d+) +(\w+) +-?\d", run.output, re.M)
    return bool(given) and sorted(given) == sorted(echoed)


@needs_mopac
@pytest.mark.parametrize("molecule", MOLECULES)
def test_mopacs_own_values_leave_its_results_unchanged(run_mopac, molecule):
    text = written({symbol: built_in(symbol) for symbol in elements_of(molecule)})
    plain, through_writer = run_mopac(molecule), run_mopac(molecule, text)
    assert was_read(text, through_writer)
    assert agree(through_writer, plain)


@needs_mopac
@pytest.mark.parametrize("name", mopac.SLOTS)
def test_that_proof_feels_every_parameter_but_the_r_integrals(run_mopac, name):
    changed = written({"Ru": {name: 1.1 * built_in("Ru")[name]}})
    is_unchanged = agree(run_mopac("ruthenocene", changed), run_mopac("ruthenocene"))
    assert is_unchanged == name.startswith("R")


@needs_mopac
def test_a_comment_does_not_end_the_file(run_mopac):
    lines = mopac.comments(["Appendix: a state-dependent γ.", "", "END"])
    text = "\n".join([*lines, written({"O": built_in("O")})])
    assert was_read(text, run_mopac("formaldehyde", text))
