"""The two parameter formats of YAeHMOP, the extended Hückel program.

A line that starts with ";" is a comment. Older versions read lines into 80 characters.
"""

import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence

from voipdb.errors import DataError, NotCoveredError
from voipdb.formats.decoding import FilePath, as_ascii, read_small_text
from voipdb.query.advice import message
from voipdb.query.curves import ChargeCurve
from voipdb.query.result import Result

#: A label, the atomic number, the valence electrons, the number of exponents, n, the letter, Hii.
_ROW = re.compile(
    r"\s*([A-Za-z]+)\s+[0-9]+\s+[0-9]+\s+[0-9]+\s+([0-9])\s+([spdfSPDF])(\s+\S+)(?=\s+\S)"
)
_WIDTH = 78


def comments(paragraphs: Iterable[str]) -> list[str]:
    """Comment lines in plain ASCII."""
    return [
        line
        for text in map(as_ascii, paragraphs)
        for line in textwrap.wrap(text, _WIDTH, initial_indent="; ", subsequent_indent=";   ")
    ]


def param_lines(curves: Mapping[str, Sequence[ChargeCurve]]) -> list[str]:
    """The keyword Param, the count, and for each element A, B and C of its s, p and d in turn."""
    rows = [
        " ".join(
            [
                f"{symbol:2}",
                *(f"{-value + 0.0:.5f}" for curve in own for value in curve.coefficients),
            ]
        )
        for symbol, own in curves.items()
    ]
    return ["Param", str(len(rows)), *rows]


def fill_template(
    path: FilePath, symbols: Sequence[str], look_up: Callable[[str, str], Result]
) -> tuple[str, list[Result], list[str]]:
    """The template with the elements' Hii replaced, the VOIPs used, and what was kept and why.

    An Hii of zero switches its orbital off, and stays. It is an error if every one stays.
    """
    wanted, used, kept = {symbol.upper(): symbol for symbol in symbols}, [], []
    lines, seen = read_small_text(path).splitlines(keepends=True), set()
    for index, line in enumerate(lines):
        if not (symbol := wanted.get("".join(line.split()[:1]).upper())):
            continue
        try:
            row = _ROW.match(line)
            old = float(row[4] if row else "")
        except ValueError:
            raise DataError(
                f"{path}, line {index + 1}: not a row of YAeHMOP's parameters, which starts with a "
                "label, Z, the valence electrons, the number of exponents, n, the letter and Hii"
            ) from None
        assert row
        shell = row[2] + row[3].lower()
        seen.add(symbol)
        try:
            if not old:
                raise NotCoveredError("an Hii of 0 switches it off")
            used.append(look_up(symbol, shell))
        except NotCoveredError as error:
            kept.append(f"{symbol} {shell} is kept as it is: {message(error)}.")
        else:
            lines[index] = (
                line[: row.start(4)]
                + f" {-used[-1].value:.4f}".rjust(len(row[4]))
                + line[row.end(4) :]
            )
    if absent := [symbol for symbol in symbols if symbol not in seen]:
        raise DataError(f"{path} has no row for {', '.join(absent)}; add rows with exponents first")
    if not used:
        raise NotCoveredError(f"no Hii of {', '.join(symbols)} can be replaced. {' '.join(kept)}")
    return "".join(lines), used, kept
