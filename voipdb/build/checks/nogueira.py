"""Nogueira's tables against their own means over j, and against each other."""

from collections.abc import Iterator

from voipdb.build.checks.comparison import Comparison, identity
from voipdb.build.dataset import Cell, Dataset, Row
from voipdb.build.papers.nogueira import (
    CHARGES,
    COEFFICIENTS,
    COMPARISONS,
    CURVE_METHOD,
    CURVES,
    curve_config,
    rows,
)
from voipdb.notation.shells import parse_orbital

#: Each coefficient as a sum of the curve's values at charges 0, 1 and 2.
STENCILS = {"C2": (0.5, -1, 0.5), "C1": (-1.5, 2, -0.5), "C0": (1, 0, 0)}
THREE_DIGITS = "the curves pass through values that were rounded to three digits"


def compare(data: Dataset) -> Iterator[Comparison]:
    """Every comparison."""
    for row in rows(data, COMPARISONS):
        for method in row.cells:
            if parts := _j_parts(data, row, method):
                yield from identity("the weighted mean over j", (-1, row[method]), *parts)
    printed = {
        (row.line.config, row.line["orbital"]): cell
        for row in rows(data, COMPARISONS)
        if (cell := row.legible(CURVE_METHOD))
    }
    for row in rows(data, CURVES):
        yield from _mean_curve(data, row)
        cells = tuple(cell for name in COEFFICIENTS if (cell := row.legible(name)))
        for q in CHARGES:
            cell = printed.get((curve_config(row, q), row.line["orbital"]))
            if cell and len(cells) == 3:
                value = sum(c.value * q**power for c, power in zip(cells, (2, 1, 0), strict=True))
                yield Comparison(cell, "the curve of Table IV", value, cell.rounding, inputs=cells)


def three_digit_rounding(value: float) -> float:
    """Half a unit of the third significant digit of a VOIP."""
    return 0.005 if value < 9.995 else 0.05


def _j_parts(data: Dataset, row: Row, column: str) -> list[tuple[float, Cell]]:
    """The two j cells behind a mean, with their weights; nothing unless both are legible."""
    orbital = parse_orbital(row.line.z, row.line["orbital"])
    table, stem = data[row[column].table], row.label.rpartition(" ")[0]
    parts = [
        (part.degeneracy / orbital.degeneracy, cell)
        for part in orbital.subshells
        if (cell := table[f"{stem} {part}"].legible(column))
    ]
    return parts if len(parts) == 2 else []


def _mean_curve(data: Dataset, row: Row) -> Iterator[Comparison]:
    constant = row.legible("C0")
    at_zero = three_digit_rounding(constant.value) if constant else 0.05
    for name, stencil in STENCILS.items():
        parts = _j_parts(data, row, name)
        if parts and name == "C0":
            at_zero = max(at_zero, *(three_digit_rounding(cell.value) for _, cell in parts))
        room = 2 * sum(abs(w) * r for w, r in zip(stencil, (at_zero, 0.05, 0.05), strict=True))
        for found in identity("the weighted mean over j", (-1, row[name]), *parts) if parts else ():
            if found.cell is row[name]:
                yield found._replace(tolerance=room, reason=THREE_DIGITS)
