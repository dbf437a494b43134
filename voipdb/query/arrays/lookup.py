"""``voips``: arrays in, an array out, with the values that ``voip`` gives one by one."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal, overload

import numpy as np

from voipdb.errors import NotationError, NotCoveredError, VoipdbError
from voipdb.notation.configuration import parse_configuration, parse_shell
from voipdb.notation.elements import parse_ion
from voipdb.notation.frames import Frame
from voipdb.notation.shells import Orbital, capacity, closed_shells, parse_orbital, valence_shells
from voipdb.notation.text import choice, quote
from voipdb.query.advice import message
from voipdb.query.arrays.columns import Labels, as_array, labels, numbers, paired
from voipdb.query.arrays.evaluation import Array, Plan, evaluate, make_plan
from voipdb.query.best import locate, surface
from voipdb.query.question import ask, default_configuration
from voipdb.query.voip import MODELS, voip

_LETTERS = "spdf"
_CHARGES = 10  # the whole charges that have a ground configuration: -1 to 8


@overload
def voips(
    element: Any,
    orbital: Any,
    config: Any = None,
    *,
    charge: Any = None,
    model: str = "best",
    errors: str = "raise",
    derivative: Literal[False] = False,
) -> Array: ...
@overload
def voips(
    element: Any,
    orbital: Any,
    config: Any = None,
    *,
    charge: Any = None,
    model: str = "best",
    errors: str = "raise",
    derivative: Literal[True],
) -> tuple[Array, dict[str, Array]]: ...
def voips(
    element: Any,
    orbital: Any,
    config: Any = None,
    *,
    charge: Any = None,
    model: str = "best",
    errors: str = "raise",
    derivative: bool = False,
) -> Array | tuple[Array, dict[str, Array]]:
    """VOIPs in eV for arrays, lists or pandas columns, which broadcast against each other.

    ``config`` maps shells to arrays of occupations (a DataFrame does too), or is an array of
    texts. The keys ``"s"``, ``"p"``, ``"d"`` and ``"f"`` mean each element's own valence shell;
    where it has none, the occupation must be 0.

    An entry that cannot be answered raises an error that names its index, or with
    ``errors="nan"`` is NaN. ``derivative=True`` gives the values and a dict of their derivatives,
    in eV per electron, by each key of ``config``, or else by each letter.
    """
    chosen, strict = (
        choice(model, MODELS, "model"),
        choice(errors, ("raise", "nan"), "errors") == "raise",
    )
    if derivative and chosen != "best":
        raise NotCoveredError("only the model best gives derivatives")
    entries = _Entries(element, orbital, config, charge)
    if chosen == "best":
        rows = entries.by_splines(derivative)
    else:
        rows = np.array([[entries.alone(index, chosen, strict) for index in range(entries.size)]])
    if strict:
        for index in np.flatnonzero(np.isnan(rows[0]))[:1].tolist():
            entries.alone(index, chosen, strict)
            raise NotCoveredError(f"entry {index} lies on the very edge of the domain")
    values, *slopes = (row.reshape(entries.shape) for row in rows)
    return (
        (values, dict(zip(entries.occupations or _LETTERS, slopes, strict=True)))
        if derivative
        else values
    )


class _Entries:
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

    def alone(self, index: int, model: str, strict: bool) -> float:
        """One entry, through ``voip``."""
        element, orbital = self.pairs.distinct[self.pairs.codes[index]]
        config = self.texts and self.texts.distinct[self.texts.codes[index]]
        try:
            if self.occupations:
                z, given = (
                    parse_ion(element)[0],
                    {key: float(n[index]) for key, n in self.occupations.items()},
                )
                config = {key: n for key, n in given.items() if n or not _lacks(z, key)}
            charge = None if self.charges is None else float(self.charges[index])
            return voip(element, orbital, config, charge=charge, model=model).value
        except VoipdbError as error:
            if not strict:
                return np.nan
            place = (
                tuple(map(int, np.unravel_index(index, self.shape)))
                if len(self.shape) > 1
                else index
            )
            reason = message(error, "config", "model")
            raise type(error)(
                f'at index {place}: {reason}. errors="nan" gives NaN instead'
            ) from None

    def by_splines(self, derivative: bool) -> Array:
        """Every entry by the model best; NaN where there is no answer."""
        groups = paired(self.pairs, self.texts) if self.texts else self.pairs
        prepare = (
            self._from_mapping
            if self.occupations
            else self._from_text
            if self.texts
            else self._from_charge
        )
        prepared: list[Any] = []
        for label in groups.distinct:
            try:
                prepared.append(prepare(*label))
            except VoipdbError:
                prepared.append(None)
        usable = [each for each in prepared if each]
        if not usable:
            return np.full((1 + derivative * len(self.occupations or _LETTERS), self.size), np.nan)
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

    # Each of the next three gives a group's plan, the sum of its columns in the neutral atom, the
    # charge that its element's name states, and its occupations by letter at each whole charge.

    def _from_mapping(self, element: Any, orbital: Any) -> tuple[Plan, float, float, None]:
        z, stated = parse_ion(element)
        asked = parse_orbital(z, orbital)
        shells = tuple(None if _lacks(z, key) else parse_shell(z, key) for key in self.occupations)
        core = closed_shells(surface(z, asked.shell).domain.frame.core)
        named = {
            key: capacity(s) * (s in core)
            for key, s in zip(self.occupations, shells, strict=True)
            if s
        }
        reference = parse_configuration(z, named)
        neutral = reference.charge + sum(named.values())
        return (
            make_plan(asked, reference, shells),
            neutral,
            np.nan if stated is None else stated,
            None,
        )

    def _from_text(self, pair: tuple[Any, Any], text: Any) -> tuple[Plan, float, float, Array]:
        question = ask(*pair, text, None)
        frame = locate(question)[0].domain.frame
        plan, shells = _by_letter(question.orbital, frame)
        return (
            plan,
            frame.z - frame.core,
            np.nan,
            np.array([question.config.occupation(s or "") for s in shells]),
        )

    def _from_charge(self, element: Any, orbital: Any) -> tuple[Plan, float, float, Array]:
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
        return plan, frame.z - frame.core, np.nan if stated is None else stated, table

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


def _lacks(z: int, key: Any) -> bool:
    """Whether a key is a bare letter for which the element has no valence shell."""
    return key in tuple(_LETTERS) and all(shell[-1] != key for shell in valence_shells(z))


def _by_letter(orbital: Orbital, frame: Frame) -> tuple[Plan, tuple[str | None, ...]]:
    shells = tuple(
        next((shell for shell in frame.shells if shell[-1] == letter), None) for letter in _LETTERS
    )
    return make_plan(orbital, frame.configuration((0,) * len(frame.shells)), shells), shells
