"""Results passed as numbers keep their unit, and a series may be of any kind."""

import numpy as np
import pytest
from conftest import ROOT
from pytest import approx

import voipdb
from voipdb import NotationError
from voipdb.notation.units import PER_EV

HARTREE = 27.211386245988
P2 = ("2s2 2p2", "3P")
LINE = [(0, 0, 0, 0), (0, 0, 0, 1)]
POINTS = [(0, 0, 0, q) for q in range(3)]


def energy(ev, unit="eV"):
    return voipdb.voip("C", "2p").replace(value=ev).to(unit)


def ratio():
    return voipdb.integral_ratio("Fe", "F0(4p,4p)/F0(4s,4p)")


def pairs(a, b):
    return {"1s2": a, "1s2-2s": b, "2s2 1S": b, "1s2-2p": b, "2s2p 3P": a, "2s2p 1P": a}


#: Functions of two energies, 3 and 8 eV, each with its value in eV by hand.
IN_EV = {
    "two_centre_gamma": (lambda a, b: voipdb.two_centre_gamma(a, b, bohr=0), 5.5),
    "read_levels": (
        lambda a, b: (
            (
                voipdb.read_levels(ROOT / "tests/data/C-I.tsv", ionization_energy=a)
            ).ionization_energy_ev
        ),
        3,
    ),
}
IN_ANY_ONE_UNIT = {
    "voip_from_averages": (lambda a, b: voipdb.voip_from_averages(a, b, b), 13),
    "f0_from_averages": (lambda a, b: voipdb.f0_from_averages("F0(3s,3s)", b, a, a, b), 10),
    "f0_from_averages, parameters": (
        lambda a, b: voipdb.f0_from_averages("F0(3s,3p)", b, b, b, b, {"G1(3s,3p)": a}),
        3 / 6,
    ),
    "convert_parameters": (
        lambda a, b: voipdb.convert_parameters({"F2(3d,3d)": b, "F4(3d,3d)": a}, "racah")["B(3d)"],
        8 / 49 - 15 / 441,
    ),
    "ls_terms": (
        lambda a, b: voipdb.ls_terms("3d2", {"F2(3d,3d)": b, "F4(3d,3d)": a})["1S"],
        (140 * 8 + 140 * 3) / 441,
    ),
    "fit_slater_condon": (
        lambda a, b: voipdb.fit_slater_condon("2s 2p", {"3P": a, "1P": b}).average,
        (9 * 3 + 3 * 8) / 12,
    ),
    "all_external_energy": (lambda a, b: voipdb.all_external_energy(pairs(a, b), "2s2", "1S"), 27),
    "all_external_change": (
        lambda a, b: voipdb.all_external_change(pairs(a, b), ("2s1", "2S"), ("2s2", "1S")),
        16,
    ),
    "fit_pair_energies": (
        lambda a, b: voipdb.fit_pair_energies({("2s1", "2S"): b}, {"1s2": a}).pairs["1s2-2s"],
        5,
    ),
    "fit_charge_curve": (lambda a, b: voipdb.fit_charge_curve([-1, 0, 1], [b, a, b])[0], 5),
    "fit_polynomial": (
        lambda a, b: voipdb.fit_polynomial(POINTS, [a, b, a], LINE).residuals[1],
        10 / 3,
    ),
}


@pytest.mark.parametrize("name", IN_EV)
@pytest.mark.parametrize("unit", PER_EV)
def test_a_function_in_ev_converts(name, unit):
    function, expected = IN_EV[name]
    assert function(energy(3, unit), energy(8, "kK")) == approx(expected)
    assert function(energy(3, unit), 8) == approx(expected)


@pytest.mark.parametrize("name", IN_ANY_ONE_UNIT)
def test_a_function_in_any_one_unit_keeps_it_and_mixes_none(name):
    function, expected = IN_ANY_ONE_UNIT[name]
    assert function(energy(3), energy(8)) == approx(expected)
    assert function(energy(3, "hartree"), energy(8, "hartree")) == approx(expected / HARTREE)
    assert function(energy(3, "hartree"), 8 / HARTREE) == approx(expected / HARTREE)
    with pytest.raises(NotationError, match="is in hartree"):
        function(energy(3, "hartree"), energy(8))


@pytest.mark.parametrize("name", IN_EV | IN_ANY_ONE_UNIT)
def test_a_ratio_is_no_energy(name):
    function, _ = (IN_EV | IN_ANY_ONE_UNIT)[name]
    with pytest.raises(NotationError, match="a ratio"):
        function(ratio(), energy(8))


def test_ratios_alone_may_be_fitted():
    assert voipdb.fit_polynomial(POINTS, [ratio()] * 3, LINE).rms == approx(0)


def test_transition_metal_integrals_convert():
    plain = voipdb.transition_metal_integrals("Fe", {"G1(4s,4p)": 2.1, "G2(4s,3d)": 1.0})
    given = {"G1(4s,4p)": energy(2.1, "cm-1"), "G2(4s,3d)": energy(1.0, "Ry")}
    converted = voipdb.transition_metal_integrals("Fe", given)
    assert [r.value for r in converted.values()] == approx([r.value for r in plain.values()])
    with pytest.raises(NotationError, match="not a ratio"):
        voipdb.transition_metal_integrals("Fe", {"G1(4s,4p)": ratio()})


def test_convert_energy_holds_a_result_to_its_unit():
    assert voipdb.convert_energy(energy(HARTREE, "hartree"), "Ha", "Ry") == approx(2)
    for wrong, cause in ((energy(1, "hartree"), "in hartree, not eV"), (ratio(), "not a ratio")):
        with pytest.raises(NotationError, match=cause):
            voipdb.convert_energy(wrong, "eV", "Ry")


def test_a_result_keeps_its_convention():
    scaled = voipdb.slater_condon("Si", convention="condon-shortley")
    terms = voipdb.ls_terms("3p2", scaled)
    assert terms["1D"] - terms["3P"] == approx(6 * scaled["F_2(3p,3p)"].value)
    with pytest.raises(NotationError, match="under its own name"):
        voipdb.ls_terms("3p2", {"F2(3p,3p)": scaled["F_2(3p,3p)"]})
    assert voipdb.convert_parameters({"F0(3p,3p)": scaled["F_0(3p,3p)"]}, "slater")


@pytest.mark.parametrize(
    "call",
    [
        lambda e: voipdb.gamma("C", "2p", "C", "2p", bohr=e),
        lambda e: voipdb.gamma("C", "2p", "C", "2p", angstrom=e),
        lambda e: voipdb.two_centre_gamma(10, 10, bohr=1, f=e),
        lambda e: voipdb.voip("C", "2p", charge=e),
        lambda e: voipdb.voip("C", "2p", {"2s": 2, "2p": e}),
        lambda e: voipdb.fit_charge_curve([0, e, 2], [1, 2, 3]),
    ],
)
def test_an_energy_is_no_distance_charge_or_occupation(call):
    with pytest.raises(NotationError, match="not an energy in eV"):
        call(energy(1.0))


@pytest.mark.parametrize("kind", [list, tuple, np.array, iter])
def test_a_polynomial_takes_any_series(kind):
    points, form = (kind([kind(each) for each in rows]) for rows in (POINTS, LINE))
    assert voipdb.fit_polynomial(points, kind([0, 3, 0]), form).residuals == approx((-1, 2, -1))


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        ("fit_polynomial", ([0, 1, 2], [1, 2, 3], LINE), "a point must be a list"),
        ("fit_polynomial", (POINTS, 3, LINE), "the values must be a list"),
        ("fit_polynomial", (POINTS, [1, 2, 3], [[0, 1]]), "four numbers"),
        ("fit_polynomial", (POINTS, [1, 2, 3], [[0, 0, 0, -1]]), "no finite value"),
        ("fit_charge_curve", ([0, 1, 2], {0: 1, 1: 2, 2: 3}), "must be a list"),
        ("fit_charge_curve", ([0, 1, 2], [1, 2]), "one charge for each"),
        ("all_external_energy", ([1, 2], *P2), "as a mapping"),
        ("all_external_change", (pairs(1, 2), "2s2", "2s1"), "a state"),
        ("fit_pair_energies", ([1, 2],), "as a mapping"),
        ("fit_pair_energies", ({"3P": 1},), "a state"),
        ("export", ("csv", None), "an element"),
    ],
)
def test_an_argument_of_the_wrong_shape_is_named(function, arguments, cause):
    with pytest.raises(NotationError, match=cause):
        getattr(voipdb, function)(*arguments)
