"""Electron configurations, as people type them.

Core shells below the lowest shell named are full. Every other shell that is not named is empty.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from voipdb.errors import NotationError
from voipdb.notation.elements import ion_name
from voipdb.notation.shells import (
    BLOCKS,
    capacity,
    closed_shells,
    core_shells,
    n_and_l,
    name_shell,
    parse_orbital,
    rank,
    valence_shells,
)
from voipdb.notation.text import clean, number, plain, quote

ConfigLike = str | Mapping[str, float]
_NOBLE_CORES = {"he": 2, "ne": 10, "ar": 18, "kr": 36, "xe": 54, "rn": 86}
_HINT = "write it like '2s2 2p2', '[Ar] 3d6 4s2' or 'sp3'"
_Reading = tuple[tuple[str, str, str], ...]  # the n, the letter and the occupation of each shell


class Configuration(NamedTuple):
    """An element's occupied shells, core included, sorted by n and l."""

    z: int
    shells: tuple[tuple[str, float], ...]

    @classmethod
    def of(cls, z: int, occupations: Mapping[str, float]) -> "Configuration":
        """From the occupation of every shell, with no check and no implied core."""
        shells = []
        for shell in sorted(occupations, key=n_and_l):
            n = float(occupations[shell])
            if n := n if n.is_integer() else round(n, 12):
                shells.append((shell, n))
        return cls(z, tuple(shells))

    def occupation(self, shell: str) -> float:
        """The number of electrons in a shell."""
        return dict(self.shells).get(shell, 0.0)

    def changed(self, changes: Mapping[str, float]) -> "Configuration":
        """This configuration with electrons added to, or taken from, some shells."""
        occupations = dict(self.shells)
        for shell, change in changes.items():
            occupations[shell] = occupations.get(shell, 0.0) + change
        return self.of(self.z, occupations)

    @property
    def charge(self) -> float:
        """The net charge."""
        return round(self.z - sum(n for _, n in self.shells), 11) + 0.0

    @property
    def ion(self) -> str:
        """The ion's name, such as ``Fe2+``."""
        return ion_name(self.z, self.charge)

    @property
    def is_whole(self) -> bool:
        """Whether every occupation is a whole number."""
        return all(n.is_integer() for _, n in self.shells)

    @property
    def open_shells(self) -> tuple[tuple[str, int], ...]:
        """The partly filled shells of a whole-number configuration."""
        return tuple((shell, int(n)) for shell, n in self.shells if n < capacity(shell))

    def __str__(self) -> str:
        """The shortest usual spelling, which reads back as the same configuration."""
        return _spelling(self)


@lru_cache(maxsize=4096)
def _spelling(config: Configuration) -> str:
    held, core = dict(config.shells), core_shells(config.z)
    if not held:
        return "1s0"
    holes = [rank(shell) for shell in core if held.get(shell) != capacity(shell)]
    first = min([*holes, len(core), max(map(rank, held))])
    first = next(rank(block[0]) for block in BLOCKS if rank(block[-1]) >= first)
    named = {shell for shell in held if rank(shell) >= first}
    valence = valence_shells(config.z)
    if len(valence) == 2 and valence[1] in named:
        named.add(valence[0])  # a bare "2p2" would be taken for 2s2 2p2
    while missing := {s for s in _implied_core(config.z, named) if held.get(s) != capacity(s)}:
        named |= missing
    return " ".join(shell + plain(held.get(shell, 0)) for shell in sorted(named, key=n_and_l))


def _implied_core(z: int, named: Iterable[str]) -> list[str]:
    names = list(named)
    by_rank, by_n = min(map(rank, names)), min(map(n_and_l, names))
    return [
        s for s in core_shells(z) if s not in names and (rank(s) < by_rank or n_and_l(s) < by_n)
    ]


def parse_configuration(z: int, value: object, charge: float | None = None) -> Configuration:
    """Read a configuration from text or from a mapping of shells to occupations.

    A ``charge`` must agree with it. Text that can be read in two ways is refused with both.
    """
    if isinstance(value, Mapping):
        named = [
            (parse_shell(z, shell), number(n, f"the occupation of {quote(shell)}"))
            for shell, n in value.items()
        ]
        readings = [_assemble(z, named, ())]
    else:
        readings = _read_text(z, clean(value, "the configuration"))
    if charge is not None:
        agreeing = [config for config in readings if abs(config.charge - charge) <= 1e-6]
        if not agreeing:
            raise NotationError(
                f"charge {charge:g} contradicts the configuration {readings[0]}, "
                f"which has charge {readings[0].charge:g}"
            )
        readings = agreeing
    readings = [config for config in readings if config.charge >= -1] or readings
    if len(readings) > 1:
        options = " or ".join(
            f"'{config}'" + f" ({config.ion})" * bool(z) for config in readings[:4]
        )
        raise NotationError(f"the configuration {quote(value)} is ambiguous: write {options}")
    return readings[0]


def parse_open_shells(value: object) -> tuple[tuple[str, int], ...]:
    """The open shells of a configuration that belongs to no element, such as ``3d5 4s``."""
    config = parse_configuration(0, value)
    if not config.is_whole:
        raise NotationError(f"terms need whole-number occupations, not {config}")
    return config.open_shells


def parse_shell(z: int, value: object) -> str:
    """A whole shell, as a key of a configuration given as a mapping."""
    orbital = parse_orbital(z, value)
    if orbital.two_j:
        raise NotationError(f"give the occupation of the whole {orbital.shell} shell, without j")
    return orbital.shell


def _assemble(z: int, named: list[tuple[str, float]], core: tuple[str, ...]) -> Configuration:
    if not named and not core:
        raise NotationError(f"the configuration is empty; {_HINT}")
    occupations: dict[str, float] = {}
    for shell, n in named:
        if shell in occupations or shell in core:
            raise NotationError(f"the configuration names the {shell} shell twice")
        if not 0 <= round(n, 12) <= capacity(shell):
            raise NotationError(
                f"the {shell} shell holds 0 to {capacity(shell)} electrons, not {n:.13g}"
            )
        occupations[shell] = n
    full = {shell: capacity(shell) for shell in core or _implied_core(z, occupations)}
    return Configuration.of(z, {**full, **occupations})


@lru_cache(maxsize=4096)
def _read_text(z: int, text: str) -> list[Configuration]:
    core: tuple[str, ...] = ()
    rest = text.lower()
    if bracket := re.match(r"\[\s*([a-z]+)\s*\][\s.]*", rest):
        if bracket[1] not in _NOBLE_CORES:
            raise NotationError(f"unknown core in {quote(text)}; use [He], [Ne], ... or [Rn]")
        core, rest = closed_shells(_NOBLE_CORES[bracket[1]]), rest[bracket.end() :]
    rest = re.sub(r"\^\{([^{}]*)\}", r"^\1 ", rest)
    if rest.count("^"):  # with marked occupations, an unmarked digit before a letter is n
        rest = re.sub(r"(?<=[spdfg])(?=[1-9][spdfg])", " ", rest)
    splits = [split for _, split in zip(range(64), _splits(rest), strict=False)]
    if not splits:
        raise NotationError(f"cannot read the configuration {quote(text)}; {_HINT}")
    readings: list[Configuration] = []
    faults: list[NotationError] = []
    for split in splits:
        try:
            named = [(name_shell(z, n, letter), float(count or 1)) for n, letter, count in split]
            readings.append(_assemble(z, named, core))
        except NotationError as fault:
            faults.append(fault)
    if not readings:
        raise faults[0]
    return list(dict.fromkeys(readings))


def _splits(text: str) -> Iterator[_Reading]:
    """Each way to cut the text into shells: a digit before a letter is an occupation or an n."""
    pieces = re.split("([spdfg])", text)
    first = re.fullmatch("[1-9]?", pieces[0])
    if len(pieces) == 1 or not first:
        yield from [] if text else [()]
        return
    choices = []
    for index in range(2, len(pieces), 2):
        choices.append(_cuts(pieces[index], last=index == len(pieces) - 1))
    if not all(choices):
        return

    def walk(index: int, n: str, done: _Reading) -> Iterator[_Reading]:
        if index == len(choices):
            yield done
            return
        cuts = choices[index]
        if len(cuts) == 2:
            # "s2p2" goes on without n; the dot of "3d6.4s2" parts shells; "2s2p2" is either.
            cuts = cuts[1:] if not n else cuts[:1] if "." in cuts[1][0] else cuts
        for count, following in cuts:
            yield from walk(index + 1, following, (*done, (n, pieces[2 * index + 1], count)))

    yield from walk(0, first[0], ())


def _cuts(between: str, last: bool) -> list[tuple[str, str]]:
    """The (occupation, next n) pairs that the text between two shell letters can mean."""
    count = r"\^?((?:-?[0-9]+(?:\.[0-9]+)?)?)[\s.,;]*"
    patterns = [count + "()"] if last else [count + "([1-9])", count + "()"]
    matches = (re.fullmatch(pattern, between) for pattern in patterns)
    cuts = [(match[1], match[2]) for match in matches if match]
    if len(cuts) == 2 and "." not in cuts[1][0] and float(cuts[1][0]) > 14:
        return cuts[:1]  # no shell holds "22"
    return cuts
