"""What the rows of an ASD level list mean: levels by configuration, and ionization limits."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from voipdb.errors import DataError
from voipdb.formats.asd_table import split_table
from voipdb.formats.decoding import FilePath, decimal_mark
from voipdb.notation.configuration import Configuration
from voipdb.notation.level_labels import (
    Named,
    Spectrum,
    electron_counts,
    named_shells,
    spectrum_below,
    with_core,
)
from voipdb.notation.units import PER_EV
from voipdb.physics.levels import Level

_ENERGY = re.compile(r"([\[(]?)(-?[0-9][0-9.,']*(?:[eE][+-]?[0-9]{1,2})?)(.*)")
_DATE = re.compile(r".*[A-Za-z]{3}.*|[0-9]+([-./])[0-9]+\1[0-9]*.*|[0-9]+-[0-9]+|[0-9]{5}.*|.*月.*")
_MARKS = {"[": "interpolated", "(": "theoretical", "?": "doubtful", "†": "doubtful"}
#: What may follow an energy that counts from the ground level. The letters do not change its use.
_SUFFIXES = "])?†aou "


class _LeftOut(Exception):
    """A row is no usable level. The message is the reason."""


@dataclass(frozen=True)
class LevelList:
    """One spectrum. Every row is a level, a limit, or counted in ``left_out``. Energies are in eV."""

    name: str
    unit: str
    rows: int
    #: The atom or ion, where the lowest limit names the next one.
    spectrum: Spectrum | None
    #: The numbers of electrons that suit the labels best. The first is the one taken.
    electrons: tuple[int, ...]
    levels: dict[Configuration, list[Level]]
    #: The ionization limits, lowest first.
    limits: list[Level]
    left_out: dict[str, int]


def parse_level_list(text: str, name: FilePath, electrons: int = 0, z: int = 0) -> LevelList:
    """Read a list. The number of electrons is found from the labels, unless it is given."""
    table = split_table(text, name)
    numbers = [
        (line, match[2])
        for line, row in table.rows
        if (match := _ENERGY.fullmatch("".join(row["level"].split())))
    ]
    mark = decimal_mark(numbers, table.delimiter, name)
    left_out = Counter({"not a row of the table": table.other_lines})
    labelled: dict[Named, list[Level]] = defaultdict(list)
    limits = []
    for line, row in table.rows:
        where, label, term = f"{name}, line {line}", row["configuration"], row.get("term", "")
        try:
            value, marks = _energy(row, mark, where)
            energy = value / PER_EV[table.unit]
            if term.lower() == "limit" or re.match(r"[A-Z][a-z]? [IVXL]+\b", label):
                limits.append(Level(label, "Limit", (), energy, marks))
                continue
            shells = named_shells(label)
            two_j = _two_j(row, sum(n for _, n in shells or ()) % 2, where)
            if not shells:
                raise _LeftOut(_why_no_shells(label))
            if "?" in label + term + row.get("j", ""):
                marks = tuple(sorted({*marks, "doubtful"}))
            labelled[shells].append(Level(label, term, two_j, energy, marks))
        except _LeftOut as reason:
            left_out[str(reason)] += 1
    if not labelled:
        reasons = ", ".join(f"{count} {reason}" for reason, count in (+left_out).items())
        raise DataError(f"{name} has no usable level ({reasons or 'no rows'})")
    limits.sort(key=lambda limit: limit.energy)
    spectrum = spectrum_below(limits[0].label) if limits else None
    counts = _likeliest_electrons(labelled, spectrum)
    levels: dict[Configuration, list[Level]] = defaultdict(list)
    for shells, members in labelled.items():
        if config := with_core(shells, electrons or counts[0], z):
            levels[config] += members
        else:
            left_out["configuration with another number of electrons"] += len(members)
    return LevelList(
        name=str(name),
        unit=table.unit,
        rows=len(table.rows) + table.other_lines,
        spectrum=spectrum,
        electrons=counts,
        levels=dict(levels),
        limits=limits,
        left_out=dict(+left_out),
    )


def _likeliest_electrons(
    labelled: dict[Named, list[Level]], spectrum: Spectrum | None
) -> tuple[int, ...]:
    """The spectrum's number of electrons; else those that make the most labels a configuration."""
    ground = min(labelled, key=lambda shells: min(level.energy for level in labelled[shells]))
    if spectrum and with_core(ground, spectrum.electrons):
        return (spectrum.electrons,)
    suited = {
        electrons: sum(bool(with_core(shells, electrons)) for shells in labelled)
        for electrons in electron_counts(ground)
    }
    return tuple(electrons for electrons in suited if suited[electrons] == max(suited.values()))


def _why_no_shells(label: str) -> str:
    if not label:
        return "no configuration"
    if "+" in label:
        return "a mixture of configurations"
    if re.search(r"\bn[spdf]", label):
        return "configuration with no principal quantum number"
    if label.isdigit():  # hydrogen's mean of all the levels of one n
        return "configuration with no orbital quantum number"
    return "unreadable configuration"


def _energy(row: dict[str, str], mark: str, where: str) -> tuple[float, tuple[str, ...]]:
    cell = "".join(row["level"].split())
    if not re.search("[0-9#]", cell):
        raise _LeftOut("no energy")
    text = row.get("prefix", "") + cell + row.get("suffix", "").lstrip("'")
    match = _ENERGY.fullmatch(text)
    if match and re.search(r"\+ ?[a-zA-Z]|#NAME", match[3]):  # a spreadsheet runs +x as a formula
        raise _LeftOut("not tied to the ground level")
    if match and not match[3].strip(_SUFFIXES) and not match[2].startswith("-"):
        grouping = re.escape(".,".replace(mark, "") + "'")
        whole = rf"[0-9]+|[0-9]{{1,3}}(?:[{grouping}][0-9]{{3}})+"
        digits = re.fullmatch(rf"({whole})(?:[{mark}]([0-9]*))?([eE].*)?", match[2])
        if digits and digits[3] and len(digits[2] or "") < min(int(digits[3][1:]), 5):
            raise DataError(f"{where}: a spreadsheet has rounded the energy to {cell!r}")
        if digits and len(cell) < 40:
            value = float(f"{re.sub('[^0-9]', '', digits[1])}.{digits[2] or 0}{digits[3] or ''}")
            marks = {name for sign, name in _MARKS.items() if sign in text}
            return value, tuple(sorted(marks)) if value else ()
    if cell.startswith(("-", "##")):
        raise DataError(
            f"{where}: the energy is {cell[:40]!r}. A spreadsheet turns (123) into -123 and a wide "
            "number into ###; save the list again from ASD"
        )
    raise _LeftOut("unreadable energy")


def _two_j(row: dict[str, str], odd: int, where: str) -> tuple[int, ...]:
    """Twice each J of a level. ``odd`` tells an odd number of electrons, and so half-whole J."""
    text, g = (
        row.get("j", "").strip("?' "),
        re.fullmatch(r"([1-9][0-9]?)([.,]0*)?", row.get("g", "")),
    )
    if " or " in text:
        raise _LeftOut("J not known")
    if decimal := re.fullmatch(r"([0-9]{1,2})[.,]" + ("50*" if odd else "0*"), text):
        return (2 * int(decimal[1]) + odd,)
    if mixed := re.fullmatch(r"([0-9]{1,2}) +1/2", text):  # a spreadsheet's "1 1/2"
        return (2 * int(mixed[1]) + 1,)
    pieces = [piece.strip() for piece in text.split(",")]
    if all(re.fullmatch("[0-9]{1,2}|[0-9]?[13579]/2", piece) for piece in pieces):
        return tuple(int(p[:-2]) if "/" in p else 2 * int(p) for p in pieces)
    if g:
        return (int(g[1]) - 1,)
    if _DATE.fullmatch(text[:40]):
        raise DataError(
            f"{where}: J is {text[:40]!r}. A spreadsheet has turned a J such as 3/2 into a date; "
            "save the list again from ASD, or include the column g"
        )
    raise _LeftOut("J not known")
