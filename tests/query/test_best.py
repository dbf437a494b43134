"""The default model: measured where it can be, smooth everywhere, and honest about the rest."""

import csv

import numpy as np
import pytest
from conftest import ROOT
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import voipdb
from voipdb import NotCoveredError
from voipdb.build.best import cross_validation, learning
from voipdb.build.computed import midpoints
from voipdb.build.computed.solver_voips import domains
from voipdb.fitting.gaussian_process import Kernel, condition
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.shells import valence_shells
from voipdb.physics import spline
from voipdb.query.best import INTERPOLATION_ERROR
from voipdb.query.question import default_configuration


def test_a_trusted_measurement_comes_back_as_it_is(db):
    sql = "select element, orbital, config, v.value_ev, v.kind from best_voip b"
    sql += (
        " join voip v using (element, orbital, config) where basis = 'measured' and model = 'nist'"
    )
    rows = db.execute(sql).fetchall()
    assert len(rows) > 900
    for element, orbital, config, value, kind in rows:
        found = voipdb.voip(element, orbital, config)
        assert (found.value, found.kind, found.source.id) == (value, kind, "nist")
    assert voipdb.voip("C", "2p").value == approx(10.666, abs=0.005)


def test_every_other_measurement_is_in_the_notes_with_the_reason(db):
    sql = "select element, orbital, config, v.value_ev, status from best_voip b"
    sql += (
        " join voip v using (element, orbital, config) where basis != 'measured' and model = 'nist'"
    )
    for element, orbital, config, value, status in db.execute(sql).fetchall():
        found = voipdb.voip(element, orbital, config)
        notes = " ".join(found.notes)
        assert found.kind == "fitted" and f"{value:.3f} eV" in notes
        assert "set aside" in notes or status != "suspect"


def test_a_suspect_value_does_not_bend_it():
    nitrogen = voipdb.voip("N", "2p", "2s1 2p4")
    assert nitrogen.value == approx(13.307, abs=0.3)  # the Anno-Sakai form; the paper has 16.906
    assert "16.906" in " ".join(nitrogen.notes)


@pytest.mark.parametrize("z", range(1, 87), ids=SYMBOLS[1:87])
def test_every_valence_orbital_at_every_charge(z):
    in_valence = sum(n for s, n in default_configuration(z, 0).shells if s in valence_shells(z))
    for shell in valence_shells(z):
        charges = np.arange(0, min(4.1, in_valence - 0.4), 0.5)
        values = [voipdb.voip(z, shell, charge=q).value for q in charges]
        assert all(np.diff(values) > 0) and values[0] > 0, (shell, values)


@pytest.mark.parametrize(
    ("ion", "orbital", "affinity"),
    [("H-", "1s", 0.754), ("Na-", "3s", 0.548), ("Cl-", "3p", 3.613 + 0.036), ("Au-", "6s", 2.309)],
)
def test_anions_are_within_their_wide_uncertainty_of_the_known_affinities(ion, orbital, affinity):
    found = voipdb.voip(ion, orbital)
    assert abs(found.value - affinity) < found.uncertainty and found.uncertainty >= 0.5
    assert "no anion" in " ".join(found.notes)


def test_where_nothing_measured_is_near_it_says_so():
    found = voipdb.voip("Sm", "4f")
    assert found.uncertainty >= 1 and "open 4f" in " ".join(found.notes)


def test_an_empty_orbital_continues_the_trend_at_fixed_charge():
    one, two = (voipdb.voip("Fe", "4p", config).value for config in ("3d7 4p1", "3d6 4p2"))
    empty = voipdb.voip("Fe", "4p", "3d8")
    assert empty.value == approx(2 * one - two, abs=1e-5) and "less than one" in " ".join(
        empty.notes
    )
    assert voipdb.voip("Fe", "4p").config == "3d6 4s1 4p1"


def test_j_values_average_to_the_mean_and_split_as_measured():
    low, high, mean = (voipdb.voip("Xe", orbital) for orbital in ("5p1/2", "5p3/2", "5p"))
    assert (low.value + 2 * high.value) / 3 == approx(mean.value)
    assert (low.value, high.value) == (
        approx(13.436, abs=low.uncertainty),
        approx(12.130, abs=high.uncertainty),
    )
    assert (low.kind, mean.kind) == ("fitted", "spectral")


@pytest.mark.parametrize(
    ("element", "orbital", "config", "cause"),
    [
        ("O", "2p", "2s2 2p6", "charges -1 to 6, not -2"),
        ("Fe", "3d", "3d3 4p5", "0 to 3 electrons in 4p"),
        ("Mg-", "3p", None, "no bound anion"),
        ("U", "7s", None, "H to Rn"),
        ("Fe", "1s", None, "covers 3d, 4s, 4p of Fe"),
        ("C", "2p", "2s2 2p1 3s1", "over a full core"),
        ("Na+", "3s", None, "no electron left"),
    ],
)
def test_outside_the_domain(element, orbital, config, cause):
    with pytest.raises(NotCoveredError, match=cause):
        voipdb.voip(element, orbital, config)


def test_extrapolation_is_flagged():
    assert voipdb.voip("F", "2s", "2s2 2p6 ", extrapolate=True).extrapolated is False
    assert voipdb.voip("O", "2s", "2s2 2p5.1", extrapolate=True).extrapolated


@st.composite
def points(draw):
    """A domain, one of its orbitals, an axis, and a point on or between its nodes."""
    domain = draw(st.sampled_from([d for d in domains() if d.least_charge < d.greatest_charge]))
    node = draw(st.sampled_from([node for node in domain.box() if not domain.outside(node)]))
    offsets = st.sampled_from([0, 0, 0.5]) | st.integers(-500, 500).map(lambda n: n / 1000)
    shells = domain.frame.shells
    occupations = {shell: n + draw(offsets) for shell, n in zip(shells, node, strict=True)}
    return domain, draw(st.sampled_from(shells)), draw(st.sampled_from(shells)), occupations


@settings(max_examples=600)
@given(points())
def test_finite_smooth_and_rising_as_electrons_are_removed(point):
    domain, orbital, axis, occupations = point
    step = 1e-4
    moved = [{**occupations, axis: occupations[axis] + k * step} for k in (-1, 0, 1)]
    assume(not any(domain.outside(list(each.values())) for each in moved))
    try:
        fewer, here, more = (voipdb.voip(domain.frame.z, orbital, each) for each in moved)
    except NotCoveredError as error:
        assert "bound" in str(error) and sum(occupations.values()) > domain.electrons - step
        return
    assert np.isfinite(here.value) and fewer.value > here.value > more.value
    left, right = (here.value - fewer.value) / step, (more.value - here.value) / step
    assert left == approx(right, abs=0.02) and abs(left) < 200


@given(st.integers(3, 9), st.floats(0, 1), st.lists(st.floats(-5, 5), min_size=3, max_size=3))
def test_the_spline_gives_any_quadratic_back(size, share, coefficients):
    x, values = share * (size - 1), np.polyval(coefficients, np.arange(size)).tolist()
    found = spline.contract(values, [spline.smooth_weights(x, size)])
    assert found == approx(np.polyval(coefficients, x), abs=1e-9)


def test_between_nodes_it_follows_the_solver_and_its_correction():
    """Half-way, best less the solver should be the mean of that difference at the two nodes."""
    for element, orbital, axis, base in (
        ("C", "2p", "2p", {"2s": 2, "2p": 1}),
        ("Fe", "3d", "3d", {"3d": 6, "4s": 1}),
        ("Pt", "6s", "5d", {"5d": 8, "6s": 1}),
    ):
        configs = [{**base, axis: base[axis] + t} for t in (0, 0.5, 1)]
        gaps = [
            voipdb.voip(element, orbital, c).value
            - voipdb.voip(element, orbital, c, model="dirac-lda").value
            for c in configs
        ]
        assert gaps[1] == approx((gaps[0] + gaps[2]) / 2, abs=0.1)


def test_an_outlier_does_not_bend_the_process():
    x = np.linspace(0, 3, 31)[:, None]
    y = np.sin(x[:, 0]) + 2.0 * (np.arange(31) == 15)
    process = condition(Kernel(np.ones(1), np.full((1, 1), 2.0), 0.01), x, y, np.zeros(31))
    assert process.predict(x)[0] == approx(np.sin(x[:, 0]), abs=0.01)


def test_out_of_sample_scores(db):
    sql = "select median_ev, within_one, within_two from accuracy where (sample, model, orbital) = (?, ?, ?)"
    median, one, two = db.execute(sql, ["charges 0-3", "best", "all"]).fetchone()
    assert median <= 0.035 and 0.6 <= one <= 0.8 and two >= 0.92
    sql = sql.replace("within_one, within_two", "rms_ev")
    for orbital in ("2s", "2p", "3s", "3p"):
        ours, theirs = (
            db.execute(sql, ["Turi Nagy's table", m, orbital]).fetchone()
            for m in ("best", "turi-nagy")
        )
        assert ours[0] < theirs[0] and ours[1] < theirs[1]


def test_every_complete_measurement_is_scored(db):
    scored = "select element, orbital, config, measured_ev from cross_validation where reference = 'nist'"
    complete = "select element, orbital, config, value_ev from voip_basis"
    complete += (
        " join voip_value using (element, orbital, config) where model = 'nist' and is_complete"
    )
    covered = [row for row in db.execute(complete) if SYMBOLS.index(row[0]) <= 86]
    assert sorted(db.execute(scored)) == sorted(covered)


def committed_rows(file):
    with (ROOT / "data" / file).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize("letter", "spdf")
def test_a_fold_of_every_orbital_is_predicted_again(letter):
    def key(row):
        return row["element"], row["config"], row["orbital"], row["reference"]

    rows = [row for row in committed_rows(cross_validation.FILE) if row["orbital"][-1] == letter]
    in_fold = [row for row in rows if SYMBOLS.index(row["element"]) % cross_validation.GROUPS == 0]
    assert {row["orbital"] for row in in_fold} == {row["orbital"] for row in rows}
    tuned = [row for row in committed_rows(cross_validation.KERNELS_FILE) if row["fold"] == "0"]
    kernel = learning.read_kernel(letter, {row["parameter"]: float(row["value"]) for row in tuned})
    again = cross_validation.predict_group(ROOT / "data", kernel, letter, 0)
    stored = {key(row): float(row["predicted_ev"]) for row in in_fold}
    assert {key(row): row["predicted_ev"] for row in again} == approx(stored, abs=1e-4)


def test_the_interpolation_error_is_the_measured_rms():
    rows = committed_rows(midpoints.FILE)
    misses = np.array([float(row["spline_ev"]) - float(row["solver_ev"]) for row in rows])
    rms = np.sqrt(np.mean(misses**2))
    assert round(rms, 3) == INTERPOLATION_ERROR


def test_a_midpoint_of_each_orbital_of_each_block_is_solved_again():
    rows, tasks = committed_rows(midpoints.FILE), midpoints.tasks(ROOT / "data")
    assert [tuple(row.values())[:4] for row in rows] == [task[1:] for task in tasks]
    for index in range(0, len(tasks), midpoints.PER_ORBITAL_OF_A_BLOCK):
        (again,) = midpoints.work(tasks[index])
        for name in ("solver_ev", "spline_ev"):
            assert float(again[name]) == approx(float(rows[index][name]), abs=1e-3)


def test_slater_condon_falls_back_on_the_scaled_solver():
    gadolinium = voipdb.slater_condon("Gd3+")["F2(4f,4f)"]
    assert (gadolinium.kind, gadolinium.model) == ("computed", "best")
    assert gadolinium.to("cm-1").value == approx(85_000, abs=gadolinium.to("cm-1").uncertainty)
    silicon = voipdb.slater_condon("Si", "3s1 3p3")
    assert silicon["F2(3p,3p)"].kind == "computed"
    assert next(iter(voipdb.term_energies("Si", "3s1 3p3"))) == "5S"


@pytest.mark.parametrize(
    ("element", "orbital"), [("Ti", "3d"), ("Zr", "4d"), ("Sc", "3d"), ("Na", "3s"), ("Al", "3p")]
)
def test_the_last_electron_is_no_easier_to_take_than_the_one_before(element, orbital):
    others = {"3s": 0} if element == "Al" else {}
    configs = [{**others, orbital: n} for n in (0, 1, 2)]
    empty, one, two = (voipdb.voip(element, orbital, config).value for config in configs)
    screened_hydrogen = (
        2 * one**0.5 - two**0.5
    ) ** 2  # the root of its VOIP is linear in the charge
    assert 0.99 * (one - two) < empty - one < screened_hydrogen - one + 1e-5
