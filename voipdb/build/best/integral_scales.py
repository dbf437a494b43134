"""The factors that take the solver's Slater integrals to those fitted to levels."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from voipdb.build.nist.parameters import Parameter
from voipdb.build.records import Records
from voipdb.notation.configuration import Configuration
from voipdb.notation.elements import SYMBOLS
from voipdb.notation.integrals import parse_integral, scale_classes
from voipdb.physics.gaussian_process import Array

#: A class of integrals gets a scale of its own from this many elements.
_FEWEST_ELEMENTS = 4


class Scale(NamedTuple):
    """The median of fitted over solved, and the error that is left, each element left out."""

    factor: float
    relative_error: float
    points: int


class ScaledSolver(NamedTuple):
    """The solver's committed integrals, and the scale of each class."""

    solved: Mapping[tuple[str, ...], float]
    scales: dict[str, Scale]

    def bare(self, config: Configuration, name: str) -> float | None:
        """The solver's own integral, if it is committed."""
        return self.solved.get((SYMBOLS[config.z], str(config), name))

    def scale(self, config: Configuration, name: str) -> Scale:
        """The scale of the narrowest class that has one."""
        classes = scale_classes(parse_integral(name), config.charge)
        return next(self.scales[each] for each in classes if each in self.scales)


def learn(solved: Mapping[tuple[str, ...], float], sound: Sequence[Parameter]) -> ScaledSolver:
    """The scale of each class of integrals, from the parameters that nothing speaks against."""
    unscaled = ScaledSolver(solved, {})
    logs: dict[str, list[tuple[int, float]]] = defaultdict(list)
    for config, name, value, error, *_ in sound:
        ours = unscaled.bare(config, name)
        if ours and error < value / 3:
            for each in scale_classes(parse_integral(name), config.charge):
                logs[each].append((config.z, np.log(value / ours)))
    scales = {}
    for name, pairs in sorted(logs.items()):
        elements, ratios = np.array(pairs).T
        if len(set(elements)) >= _FEWEST_ELEMENTS:
            factor = round(float(np.exp(np.median(ratios))), 4)
            scales[name] = Scale(factor, round(_left_out_rms(elements, ratios), 4), len(pairs))
    return ScaledSolver(solved, scales)


def _left_out_rms(elements: Array, values: Array) -> float:
    misses = [values[elements == z] - np.median(values[elements != z]) for z in np.unique(elements)]
    return float(np.sqrt(np.mean(np.concatenate(misses) ** 2)))


def add(solver: ScaledSolver, records: Records) -> None:
    """Add the scales."""
    table = "voipdb:integral-scales"
    records.add_table(table, "Fitted Slater integrals over the solver's", label="solver, scaled")
    for name, scale in solver.scales.items():
        cell = records.derived(table, name, "factor", "computed", scale.factor, unit="")
        records.add("integral_scale", integrals=name, **scale._asdict(), cell_id=cell.id)
