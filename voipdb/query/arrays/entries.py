"""The entries of a call of ``voips``, and the groups of them that share one plan."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from voipdb.errors import NotationError, NotCoveredError, VoipdbError
from voipdb.notation.ambiguity import Ambiguities, announce
from voipdb.notation.configuration import asked_configuration, parse_shell, read_configuration
from voipdb.notation.elements import parse_ion
from voipdb.notation.frames import Frame
from voipdb.notation.shells import Orbital, capacity, core_shells, parse_orbital, valence_shells
from voipdb.notation.text import quote
from voipdb.query.advice import message
from voipdb.query.arrays.columns import Labels, as_array, labels, numbers, of_numbers, paired
from voipdb.query.best import locate, surface
from voipdb.query.question import ask, default_configuration
from voipdb.query.voip import voip
from voipdb.surface.arrays import Array, Plan, evaluate, make_plan

LETTERS = "spdf"
_CHARGES = 10  # the whole charges that have a ground configuration: -1 to 8


class _Group(NamedTuple):
    """What the entries of one element, orbital and reading share."""

    plan: Plan
    #: The sum of the columns in the neutral atom.
    neutral: float
    #: The charge that the element's name states, or NaN.
    stated: float
    #: The occupations by letter: of a text, or at each whole charge.
    table: Array | None = None


class Entries:
    """The arguments, broadcast and flattened."""

    def __init__(self, element: Any, orbital: Any, config: Any, charge: Any) -> None:
        by_shell = isinstance(config, Mapping) or hasattr(config, "columns")
        keyed = (
            {key: as_array(config[key], f"the occupation of {quote(key)}") for key in config}
            if by_shell
            else {}
        )
        if by_shell and not 0 < len(keyed) <= 6:
            raise NotationError("give the occupations of 1 to 6 shells, such as {'2s': m, '2p': n}")
        named = {
            "element": element,
            "orbital": orbital,
            "configuration": None if by_shell else config,
            "charge": charge,
        }
        arrays = {name: as_array(value, f"the {name}") for name, value in named.items()}
        shapes = [array.shape for array in (*arrays.values(), *keyed.values())]
        try:
            self.shape = np.broadcast_shapes(*shapes)
        except ValueError:
            raise NotationError(
                f"the arrays' shapes do not match: {[s for s in shapes if s]}"
            ) from None
        self.size = int(np.prod(self.shape))
        self.pairs = paired(
            *(labels(arrays[name], self.shape, name) for name in ("element", "orbital"))
        )
        self.occupations = {
            key: numbers(array, self.shape, f"the occupations of {quote(key)}")
            for key, array in keyed.items()
        }
        self.texts = (
            None
            if by_shell or config is None
            else labels(arrays["configuration"], self.shape, "configuration")
        )
        self.charges = (
            None if charge is None else numbers(arrays["charge"], self.shape, "the charges")
        )
        self.ambiguous = np.zeros(self.size, dtype=bool)

    def _question(self, index: int) -> tuple[Any, Any, Any, float | None]:
        """An entry's element, orbital, configuration and charge, as ``voip`` takes them."""
        element, orbital = self.pairs.distinct[self.pairs.codes[index]]
        config = self.texts and self.texts.distinct[self.texts.codes[index]]
        if self.occupations:
            z = parse_ion(element)[0]
            given = {key: float(n[index]) for key, n in self.occupations.items()}
            config = {key: n for key, n in given.items() if n or not _lacks(z, key)}
        charge = None if self.charges is None else float(self.charges[index])
        return element, orbital, config, charge

    def _place(self, index: int) -> str:
        if len(self.shape) > 1:
            return f"at index {tuple(map(int, np.unravel_index(index, self.shape)))}"
        return f"at index {index}"

    def alone(self, index: int, model: str, strict: bool) -> float:
        """One entry, through ``voip``."""
        heard = Ambiguities()
        try:
            element, orbital, config, charge = self._question(index)
            with heard:
                return voip(element, orbital, config, charge=charge, model=model).value
        except VoipdbError as error:
            if not strict:
                return np.nan
            reason = message(error, "config", "model")
            raise type(error)(
                f'{self._place(index)}: {reason}. errors="nan" gives NaN instead'
            ) from None
        finally:
            self.ambiguous[index] = bool(heard.messages)

    def singly(self, model: str, strict: bool) -> Array:
        """Every entry through ``voip``."""
        return np.array([[self.alone(index, model, strict) for index in range(self.size)]])

    def warn_of_ambiguity(self) -> None:
        """Give one warning for all the entries that were found to have a second reading."""
        indices = np.flatnonzero(self.ambiguous).tolist()
        for index in indices:
            with suppress(NotationError):  # its occupations may be missing
                element, _, config, _ = self._question(index)
                reading = read_configuration(parse_ion(element)[0], config)
                others = f" (and {len(indices) - 1} more)" if len(indices) > 1 else ""
                announce(f"{self._place(index)}{others}: {reading.warning()}")
                return

    def by_splines(self, derivative: bool) -> Array:
        """Every entry by the model best; NaN where there is no answer."""
        if self.occupations:
            groups, prepare = self._mapping_groups(), self._from_mapping
        elif self.texts:
            groups, prepare = self._text_groups(self.texts), self._from_text
        else:
            groups, prepare = self.pairs, self._from_charge
        prepared: list[_Group | None] = []
        ambiguous = []
        for label in groups.distinct:
            with Ambiguities() as heard:
                try:
                    prepared.append(prepare(label))
                except VoipdbError:
                    prepared.append(None)
            ambiguous.append(bool(heard.messages))
        if any(ambiguous):
            self.ambiguous = np.array(ambiguous)[groups.codes]
        usable = [each for each in prepared if each]
        if not usable:
            return np.full((1 + derivative * len(self.occupations or LETTERS), self.size), np.nan)
        plans, neutral, stated, tables = zip(*(each or usable[0] for each in prepared), strict=True)
        columns = list(self.occupations.values()) or self._columns(
            groups, np.array(tables), np.array(stated)
        )
        unique = {id(plan): plan for plan in plans}  # many texts share one plan
        places = {key: place for place, key in enumerate(unique)}
        which = (
            groups.codes
            if len(unique) == len(plans)
            else np.array([places[id(p)] for p in plans]).take(groups.codes)
        )
        rows = evaluate(list(unique.values()), which, columns, derivative)
        if len(usable) < len(prepared):
            rows[:, np.array([each is None for each in prepared])[groups.codes]] = np.nan
        if self.charges is not None or not np.isnan(stated).all():
            found = np.array(neutral)[groups.codes] - np.sum(columns, axis=0)
            rows[:, np.abs(found - np.array(stated)[groups.codes]) > 1e-6] = np.nan
            if self.charges is not None:
                rows[:, ~(np.abs(found - self.charges) <= 1e-6)] = np.nan
        return rows

    def _text_groups(self, texts: Labels) -> Labels:
        """The labels (((element, orbital), text), charge)."""
        charges = self._same(None) if self.charges is None else of_numbers(self.charges)
        return paired(paired(self.pairs, texts), charges)

    def _mapping_groups(self) -> Labels:
        """The labels (((element, orbital), neutral sum), full keys): all that a reading rests on.

        The neutral sum is what the columns hold in the neutral atom, if a charge says so. The full
        keys have a bit for each column that is a full core shell.
        """
        ions = [_ion_or_none(element) for element, _ in self.pairs.distinct]
        named = np.array([ion[1] if ion else None for ion in ions], dtype=float)
        charges = self.charges
        if charges is None and not np.isnan(named).all():
            charges = named[self.pairs.codes]
        sums = self._same(None)
        if charges is not None:
            with np.errstate(invalid="ignore"):
                sums = of_numbers(np.rint(charges + sum(self.occupations.values())))
        elements = {ion[0] for ion in ions if ion}
        full_keys = self._same(0)
        for bit, (key, column) in enumerate(self.occupations.items()):
            if shell := _as_core_shell(key, elements):
                is_full = np.round(column, 12) == capacity(shell)
                full_keys = Labels(list(range(2 << bit)), full_keys.codes + (is_full << bit))
        if len(full_keys.distinct) > 1:
            full_keys = labels(full_keys.codes, (self.size,), "occupation")
        return paired(paired(self.pairs, sums), full_keys)

    def _same(self, label: Any) -> Labels:
        return Labels([label], np.broadcast_to(np.intp(0), self.size))

    def _from_mapping(self, label: Any) -> _Group:
        ((element, orbital), neutral), full_keys = label
        z, stated = parse_ion(element)
        asked = parse_orbital(z, orbital)
        shells = tuple(None if _lacks(z, key) else parse_shell(z, key) for key in self.occupations)
        named = {
            key: capacity(shell) if shell in core_shells(z) and full_keys >> bit & 1 else 0
            for bit, (key, shell) in enumerate(zip(self.occupations, shells, strict=True))
            if shell
        }
        charge = None if neutral is None else neutral - sum(named.values())
        reference = asked_configuration(z, named, charge)
        return _Group(
            make_plan(asked, reference, shells),
            reference.charge + sum(named.values()),
            np.nan if stated is None else stated,
        )

    def _from_text(self, label: Any) -> _Group:
        ((element, orbital), text), charge = label
        question = ask(element, orbital, text, charge)
        frame = locate(question)[0].domain.frame
        plan, shells = _by_letter(question.orbital, frame)
        occupations = np.array([question.config.occupation(shell or "") for shell in shells])
        return _Group(plan, frame.z - frame.core, np.nan, occupations)

    def _from_charge(self, label: Any) -> _Group:
        element, orbital = label
        z, stated = parse_ion(element)
        asked = parse_orbital(z, orbital)
        frame = surface(z, asked.shell).domain.frame
        plan, shells = _by_letter(asked, frame)
        table = np.full((_CHARGES, len(shells) + 1), np.nan)
        for row, charge in enumerate(range(-1, min(z + 1, _CHARGES - 1))):
            with suppress(NotCoveredError):
                if frame.holds(config := default_configuration(z, charge, asked.shell)):
                    table[row] = [
                        config.occupation(shell or "") for shell in (*shells, asked.shell)
                    ]
        return _Group(plan, frame.z - frame.core, np.nan if stated is None else stated, table)

    def _columns(self, groups: Labels, tables: Array, stated: Array) -> list[Array]:
        """The occupations by letter: as the texts give them, or between two ions' by the charge."""
        if self.texts:
            return list(tables.T.take(groups.codes, axis=1))
        charges = np.nan_to_num(stated)[groups.codes] if self.charges is None else self.charges
        position = np.where((charges >= -1) & (charges <= _CHARGES - 2), charges + 1, 0)
        below, above = (
            tables[groups.codes, side(position).astype(np.intp)] for side in (np.floor, np.ceil)
        )
        between = below + (position % 1)[:, None] * (above - below)
        between[between[:, -1] == 0] = np.nan  # no electron is left for the orbital
        return list(between.T[:-1])


def _ion_or_none(element: Any) -> tuple[int, float | None] | None:
    with suppress(NotationError):
        return parse_ion(element)
    return None


def _as_core_shell(key: Any, elements: set[int]) -> str | None:
    """The shell that a key names, if that is in the core of any of the elements."""
    for z in elements:
        with suppress(NotationError):
            if (shell := parse_shell(z, key)) in core_shells(z):
                return shell
    return None


def _lacks(z: int, key: Any) -> bool:
    """Whether a key is a bare letter for which the element has no valence shell."""
    return key in tuple(LETTERS) and all(shell[-1] != key for shell in valence_shells(z))


def _by_letter(orbital: Orbital, frame: Frame) -> tuple[Plan, tuple[str | None, ...]]:
    shells = tuple(
        next((shell for shell in frame.shells if shell[-1] == letter), None) for letter in LETTERS
    )
    return make_plan(orbital, frame.configuration((0,) * len(frame.shells)), shells), shells
