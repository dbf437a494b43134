"""The configurations that the model ``best`` covers: in each frame, a box cut by a few planes."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from voipdb.notation.frames import MAX_CHARGE, Frame
from voipdb.notation.shells import capacity, valence_shells

Node = tuple[int, ...]
#: Occupations this far outside a limit are taken to be on it.
SLACK = 1e-11


class Domain(NamedTuple):
    """Limits on each shell's occupation, on the charge, and on the shells after the first."""

    frame: Frame
    lowest: Node
    highest: Node
    least_charge: int
    greatest_charge: int
    most_outside: int

    @property
    def electrons(self) -> int:
        """The frame's electrons in the neutral atom."""
        return self.frame.z - self.frame.core

    @property
    def shape(self) -> Node:
        """The number of whole occupations of each shell."""
        return tuple(high - low + 1 for low, high in zip(self.lowest, self.highest, strict=True))

    def box(self) -> Iterator[Node]:
        """Every whole point of the box, the last shell running fastest."""
        return product(*(range(a, b + 1) for a, b in zip(self.lowest, self.highest, strict=True)))

    def outside(self, occupations: Sequence[float]) -> str:
        """The limit that these occupations break; empty if there is none."""
        shells, charge = self.frame.shells, self.electrons - sum(occupations)
        if not self.least_charge - SLACK <= charge <= self.greatest_charge + SLACK:
            return f"charges {self.least_charge} to {self.greatest_charge}, not {charge:g}"
        for shell, n, low, high in zip(shells, occupations, self.lowest, self.highest, strict=True):
            if not low - SLACK <= n <= high + SLACK:
                return f"{low} to {high} electrons in {shell}, not {n:g}"
        if (outer := sum(occupations[1:])) > self.most_outside + SLACK:
            return f"up to {self.most_outside} electrons in {' + '.join(shells[1:])}, not {outer:g}"
        return ""


def plausible_domain(frame: Frame) -> Domain:
    """What a bonded atom may take, and the more charged ions that have been measured."""
    shells, electrons = frame.shells, frame.z - frame.core
    highest = [min(capacity(shell), electrons + 1) for shell in shells]
    greatest, outside, first = min(MAX_CHARGE, electrons), sum(highest[1:]), 0
    if len(shells) > 2:  # a d or f shell, under an s and a p that hold only a few electrons
        main_group = len(valence_shells(frame.z)) == 2
        outside, limits = (5, [2, 4]) if main_group else (4, [2, 3])
        if len(shells) == 4:
            greatest, limits = min(6 if 86<frame.z<=95 else 4, electrons), [3, 2, 2]
        highest[1:] = map(min, highest[1:], limits)
        first = max(0, electrons - greatest - 2)
    least = max(-1, electrons - sum(highest))
    return Domain(frame, (first, *[0] * len(highest[1:])), tuple(highest), least, greatest, outside)
