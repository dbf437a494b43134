"""Each orbital's whole grid of nodes: the solved ones, the empty orbitals, and a smooth surround."""

from math import hypot

import numpy as np

from voipdb.build.best.nodes import Value, Values
from voipdb.build.computed.solver_voips import Run, Runs, domains
from voipdb.build.records import Records
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.shells import valence_shells
from voipdb.surface.domain import Domain, Node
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
    """The nodes at which the orbital is empty, as far as the solved ones say anything of them."""
    shells = domain.frame.shells
    outer = [
        s for s in shells if s != shell and (s in valence_shells(domain.frame.z) or len(shells) < 3)
    ]
    sources = [shells.index(s) for s in sorted(outer, key=lambda s: "dspf".index(s[-1]))]
    target = shells.index(shell)
    found = {node: _continued(node, target, sources, known) for node in nodes if not node[target]}
    return {node: value for node, value in found.items() if value}


def _continued(
    node: Node, target: int, sources: list[int], known: dict[Node, Value]
) -> Value | None:
    """Continue the line, at fixed charge, through one and two electrons moved into the orbital.

    They come from the d shell if it can give them, as in the self-consistent charge and
    configuration method. With one electron to move, the line takes its slope from the ion with one
    more, or is level. With none, it runs through the orbital's own occupations instead.
    """

    def at(added: int, source: int = -1, taken: int = 0) -> Value | None:
        return known.get(
            tuple(n + added * (i == target) - taken * (i == source) for i, n in enumerate(node))
        )

    lines = [
        *(([2, -1], [at(1, s, 1), at(2, s, 2)], "continued", 0.0) for s in sources),
        *(([1, 1, -1], [at(1, s, 1), at(1, s, 0), at(2, s, 1)], "continued", 0.0) for s in sources),
        *(([1], [at(1, s, 1)], "continued", TREND_ERROR) for s in sources),
    ]
    if not any(node[source] for source in sources):
        lines = [
            ([3, -3, 1], [at(1), at(2), at(3)], "trend", TREND_ERROR),
            ([2, -1], [at(1), at(2)], "trend", TREND_ERROR),
        ]
    for weights, members, basis, allowance in lines:
        if len(terms := [(w, m) for w, m in zip(weights, members, strict=True) if m]) == len(
            weights
        ):
            value = sum(weight * member.value for weight, member in terms)
            held = [member.value for _, member in terms]
            if basis == "trend" and len(held) == 3 and min(held[:2]) > 0:
                screened_hydrogen = (2 * held[0] ** 0.5 - held[1] ** 0.5) ** 2
                value = min(value, screened_hydrogen)
            # Half of the last term kept: the slope of a line, or the curvature of a parabola.
            kept = value - held[0] if basis == "continued" else 0.0
            if basis == "trend" and len(held) == 3:
                kept = held[0] - 2 * held[1] + held[2]
            step = kept / 2
            error = hypot(
                allowance, step, *(weight * member.uncertainty for weight, member in terms)
            )
            return Value(
                value, error, sum(weight * member.splitting for weight, member in terms), basis
            )
    return None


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
