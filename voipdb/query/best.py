"""The model ``best``: a spline through stored nodes, with no solver run and no numpy.

At a trusted measured point a node is the measurement. Elsewhere it is the solver's value with a
correction learned from the measurements.
"""

import sqlite3
from functools import cache
from math import hypot
from typing import NamedTuple

from voipdb.errors import NotCoveredError
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.frames import LAST_ELEMENT, frame_with, frames
from voipdb.notation.shells import Orbital, angular, capacity
from voipdb.physics import spline
from voipdb.surface.domain import Domain
from voipdb.query.advice import Refusal, Remedy
from voipdb.query.database import select
from voipdb.query.fits import beyond_domain
from voipdb.query.provenance import origin
from voipdb.query.published_voips import tabulated
from voipdb.query.question import Question
from voipdb.query.result import Result

#: The spline's rms distance from the solver, in eV, half-way between nodes along one axis:
#: that of data/computed/spline-midpoints.csv, to which a test holds it.
INTERPOLATION_ERROR = 0.091
#: The allowance for the solver's j splitting, as a share of it.
SPLITTING_ERROR = 0.15
#: Beyond this charge, an anion whose nearest node is unbound is refused.
UNBOUND_BELOW = -0.5
LEAST_VOIP = 1e-6
_SOLVER = Remedy("model", "dirac-lda", "The model dirac-lda can solve it", slow=True)


class Surface(NamedTuple):
    """One orbital's nodes, the last shell running fastest."""

    domain: Domain
    cell: str
    nodes: list[sqlite3.Row]
    values: list[float]
    uncertainties: list[float]
    splittings: list[float]

    def node_at(self, positions: list[float]) -> sqlite3.Row:
        """The node nearest to some positions, which count from the domain's lowest occupations."""
        index = 0
        for position, size in zip(positions, self.domain.shape, strict=True):
            index = index * size + spline.nearest(position, size)
        return self.nodes[index]


@cache
def surface(z: int, shell: str) -> Surface:
    """An orbital's surface."""
    frame = frame_with(z, shell)
    found = select(
        "SELECT * FROM best_surface WHERE element = ? AND orbital = ?", SYMBOLS[z], shell
    )
    if not (frame and found):
        shells = ", ".join(each for own in frames(z) for each in own.shells)
        covered = f"{shells} of {SYMBOLS[z]}" if z <= LAST_ELEMENT else "H to Rn"
        raise NotCoveredError(f"the model best covers {covered}")
    row = found[0]
    lowest, highest = (tuple(map(int, row[name].split())) for name in ("lowest", "highest"))
    domain = Domain(
        frame, lowest, highest, row["least_charge"], row["greatest_charge"], row["most_outside"]
    )
    nodes = select("SELECT * FROM best_node WHERE surface_id = ? ORDER BY position", row["id"])
    columns = (
        [node[name] for node in nodes] for name in ("value_ev", "uncertainty_ev", "splitting_ev")
    )
    return Surface(domain, row["cell_id"], nodes, *columns)


def locate(question: Question) -> tuple[Surface, list[float]]:
    """The surface that holds a question, and the occupations of its shells."""
    config = question.config
    found = surface(config.z, question.orbital.shell)
    frame = found.domain.frame
    if not frame.holds(config):
        raise NotCoveredError(
            f"the model best covers {question.orbital.shell} of {question.element} with electrons in "
            f"{', '.join(frame.shells)} over a full core, not in {config.ion} {config}"
        )
    return found, [config.occupation(shell) for shell in frame.shells]


def splitting_share(orbital: Orbital) -> float:
    """How far a j subshell's VOIP lies above the mean, as a share of the splitting."""
    ell = angular(orbital.shell)
    return (
        0.0
        if not orbital.two_j
        else ((ell + 1) if orbital.two_j < 2 * ell else -ell) / (2 * ell + 1)
    )


def _solver_remedies(question: Question) -> list[Remedy]:
    """The solver needs half an electron to take away, and binds few anions."""
    config, orbital = question.config, question.orbital
    share = orbital.degeneracy / capacity(orbital.shell)
    has_half = config.occupation(orbital.shell) * share >= 0.5
    return [_SOLVER] if has_half and config.charge >= 0 else []


def best(question: Question, extrapolate: bool) -> Result:
    """The best VOIP that the database has."""
    try:
        found, occupations = locate(question)
    except NotCoveredError as refusal:
        raise Refusal(str(refusal), *_solver_remedies(question)) from None
    domain, config, share = found.domain, question.config, splitting_share(question.orbital)
    positions = [n - low for n, low in zip(occupations, domain.lowest, strict=True)]
    node, limit = found.node_at(positions), domain.outside(occupations)
    reason = limit and f"for {question.element}, the model best covers {limit}"
    if not reason and node["basis"] == "unbound" and config.charge < UNBOUND_BELOW:
        reason = f"the solver finds no bound anion {config.ion} at or near {config}"
    flag = beyond_domain(reason, extrapolate)
    on_node = config.is_whole and not limit
    if on_node and node["basis"] == "measured" and not share:
        return tabulated("nist", question).replace(model="best")
    axes = list(zip(positions, domain.shape, strict=True))
    smooth = [spline.smooth_weights(*axis) for axis in axes]
    value = spline.contract(found.values, smooth)
    shift = share * spline.contract(found.splittings, smooth) if share else 0.0
    if value + shift <= LEAST_VOIP:
        raise NotCoveredError(f"{question} is not bound: it has no positive VOIP")
    between = [4 * (x % 1) * (1 - x % 1) * INTERPOLATION_ERROR for x in positions]
    error = spline.contract(found.uncertainties, [spline.linear_weights(*axis) for axis in axes])
    provenance = origin(found.cell)
    provenance["notes"] += (*_notes(question, node, on_node), *flag)
    return Result(
        value=value + shift,
        uncertainty=hypot(error, SPLITTING_ERROR * shift, *between),
        model="best",
        extrapolated=bool(flag),
        **question.fields(),
        **provenance,
    )


def _notes(question: Question, node: sqlite3.Row, on_node: bool) -> list[str]:
    config, shell = question.config, question.orbital.shell
    how = "the solver's value with a correction learned from measured ones"
    if not on_node:
        how = "interpolated between whole configurations, measured or computed"
    elif node["basis"] == "measured":
        how = "the measured mean over j, split as the solver splits it"
    elif node["basis"] in ("continued", "trend", "unbound"):
        how = "continued from the neighbouring configurations"
    notes = [f"Not a measurement: {how}."]
    if config.occupation(shell) < 1:
        notes.append(
            f"{shell} holds less than one electron, so the trend is continued: at fixed charge, "
            "as far as there are electrons to move into it."
        )
    if config.charge < 0:
        notes.append(
            "The uncertainty widens towards charge -1: no anion is among the measurements."
        )
    if shell == "4f" or (config.z > 56 and 0 < config.occupation("4f") < 14):
        notes.append(
            "The uncertainty is wide: almost no configuration with an open 4f shell is measured whole."
        )
    if node["solver_fault"]:
        notes.append(f"At {node['config']} the solver gives nothing: {node['solver_fault']}.")
    sql = "SELECT * FROM voip_value WHERE element = ? AND orbital = ? AND config = ? AND model = ?"
    for model in ("nist", "spectral") if on_node and node["basis"] != "measured" else ():
        for row in select(sql, question.element, shell, str(config), model):
            notes.append(f"The model {model} gives {row['value_ev']:.3f} eV. {_why_not(row, node)}")
    return notes


def _why_not(row: sqlite3.Row, node: sqlite3.Row) -> str:
    if row["model"] == "spectral":
        return "That is set aside: today's levels do not confirm it with a complete, unmixed set."
    if node["set_aside"]:
        return f"That is set aside. {node['set_aside']}"
    why = (
        "is completed by a fit" if row["observed_weight"] < 1 else "is too uncertain to stand alone"
    )
    return f"That {why}, so it is weighed against the solver's corrected value."
