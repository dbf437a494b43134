"""Each orbital's whole grid of nodes: the solved ones, the empty orbitals, and a smooth surround."""

from math import hypot

import numpy as np

from voipdb.build.best.nodes import Value, Values
from voipdb.build.computed.solver_voips import Run, Runs, domains
from voipdb.build.records import Records
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.shells import valence_shells
from voipdb.physics.domain import Domain, Node
from voipdb.physics.smoothing import fill, make_falling

#: The error allowed, in eV, for a node that only continues the trend of the others.
TREND_ERROR = 1.0
_STIFFNESS = {"continued": 3.0, "unbound": 1.0, "trend": 0.1}
_TABLE = "voipdb:best"


def add(values: Values, runs: Runs, records: Records) -> None:
    """Add every surface and its nodes."""
    records.add_table(
        _TABLE,
        "The solver's VOIPs with a correction learned from NIST ASD's levels",
        label="solver and learned correction",
    )
    for domain in domains():
        frame, box = domain.frame, list(domain.box())
        inside = {node: frame.configuration(node) for node in box if not domain.outside(node)}
        names = {node: str(config) for node, config in inside.items()}
        for shell in frame.shells:
            key, symbol = len(records.rows["best_surface"]) + 1, SYMBOLS[frame.z]
            records.add(
                "best_surface",
                id=key,
                element=symbol,
                orbital=shell,
                shells=" ".join(frame.shells),
                lowest=" ".join(map(str, domain.lowest)),
                highest=" ".join(map(str, domain.highest)),
                least_charge=domain.least_charge,
                greatest_charge=domain.greatest_charge,
                most_outside=domain.most_outside,
                cell_id=records.derived(_TABLE, symbol, shell, "fitted", None).id,
            )
            known = {n: values[c, shell] for n, c in inside.items() if (c, shell) in values}
            known |= _empty_orbitals(domain, shell, list(inside), known)
            own = runs[frame.z, shell]
            for position, (node, value) in enumerate(
                zip(box, _filled(domain, shell, known, own), strict=True)
            ):
                run = own.get(node)
                solved = run if run and run.voip is not None else None
                records.add(
                    "best_node",
                    surface_id=key,
                    position=position,
                    config=names.get(node),
                    charge=domain.electrons - sum(node),
                    value_ev=round(value.value, 6),
                    uncertainty_ev=float(f"{value.uncertainty:.3g}"),
                    splitting_ev=round(value.splitting, 5),
                    basis=value.basis,
                    solver_ev=solved and solved.voip,
                    solver_fault=run.fault if run and not solved else None,
                    set_aside=value.set_aside or None,
                )


def _empty_orbitals(
    domain: Domain, shell: str, nodes: list[Node], known: dict[Node, Value]
) -> dict[Node, Value]:
    """Continue the line, at fixed charge, through one and two electrons moved into the orbital.

    They come from the d shell if it can give them, as in the self-consistent charge and
    configuration method. With only one electron to move, the line is level.
    """
    shells, found = domain.frame.shells, {}
    outer = [
        s for s in shells if s != shell and (s in valence_shells(domain.frame.z) or len(shells) < 3)
    ]
    sources = [shells.index(s) for s in sorted(outer, key=lambda s: "dspf".index(s[-1]))]
    target = shells.index(shell)
    for node in (node for node in nodes if not node[target]):
        lines = [
            [
                known.get(
                    tuple(n + moved * ((i == target) - (i == source)) for i, n in enumerate(node))
                )
                for moved in (1, 2)
            ]
            for source in sources
        ]
        for one, two in sorted(lines, key=lambda line: line.count(None))[:1]:
            if one and two:
                error = hypot(2 * one.uncertainty, two.uncertainty, (one.value - two.value) / 2)
                splitting = max(2 * one.splitting - two.splitting, 0)
                found[node] = Value(2 * one.value - two.value, error, splitting, "continued")
            elif one:
                found[node] = Value(
                    one.value, hypot(one.uncertainty, TREND_ERROR), one.splitting, "continued"
                )
    return found


def _filled(
    domain: Domain, shell: str, known: dict[Node, Value], runs: dict[Node, Run]
) -> list[Value]:
    """Every node of the box. Those that are not solved give way where the spline would rise."""
    box = list(domain.box())
    failed = {
        node: run.fault for node, run in runs.items() if run.fault and sum(node) > domain.electrons
    }
    nodes = [
        known.get(n) or Value(0, TREND_ERROR, 0, "unbound" if n in failed else "trend") for n in box
    ]
    given = np.array([(value.value, value.splitting) for value in nodes])
    guesses, splittings = fill(domain.shape, given, np.array([node in known for node in box])).T
    lost = np.array([failed.get(node, "").startswith(shell) for node in box])  # its own electron
    guesses = np.where(lost, np.minimum(guesses, 0), guesses)
    stiffness = [_STIFFNESS.get(value.basis, np.inf) for value in nodes]
    moved = make_falling(domain, guesses, np.array(stiffness))
    return [
        Value(new, hypot(old.uncertainty, new - guess), max(splitting, 0), old.basis, old.set_aside)
        for old, guess, new, splitting in zip(
            nodes, guesses.tolist(), moved.tolist(), splittings.tolist(), strict=True
        )
    ]
