"""A CSV file of questions, written back with the answers, one row at a time."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import BinaryIO, NamedTuple, TextIO

from voipdb.errors import DataError, NotationError, VoipdbError
from voipdb.formats.decoding import (
    LEGACY_ENCODING,
    FilePath,
    as_ascii,
    detect_encoding,
    opened,
    undecodable,
)
from voipdb.formats.spreadsheet import as_text
from voipdb.notation.ambiguity import Ambiguities, announce
from voipdb.notation.text import choice
from voipdb.notation.units import parse_unit
from voipdb.query.advice import message
from voipdb.query.voip import MODELS, voip

ADDED = ("value", "uncertainty", "unit", "kind", "status", "source", "config_used", "error")
_HEADINGS = {name: name for name in ("element", "orbital", "config", "charge", "model")} | {
    "configuration": "config"
}
_LOOK_AHEAD = 200  # lines in which the header is sought, and the decimal mark
_LONGEST_LINE = 1_000_000
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9]+(?![0-9spdfSPDF]))")


class Tally(NamedTuple):
    """How many rows there were, and how many of them have an error."""

    rows: int
    failed: int


class _Layout(NamedTuple):
    title_lines: int
    delimiter: str
    width: int
    places: dict[str, int]


def answer_file(
    path: FilePath,
    destination: BinaryIO,
    *,
    model: str = "best",
    unit: str = "eV",
    mark_utf8: bool = False,
    progress: Callable[[int], None] = lambda _: None,
) -> Tally:
    """Answer each row. ``progress`` gets the bytes read since it was last called.

    With ``mark_utf8``, the output starts with a byte-order mark unless the input was plain UTF-8,
    so that the spreadsheet that saved the input can open it. A file in a legacy code page does not
    say which, so its cells keep their bytes, and ours are plain ASCII.
    """
    answer = partial(_answer, model=choice(model, MODELS, "model"), unit=parse_unit(unit))
    with opened(path) as raw:
        if not raw.seekable():
            raise DataError(
                f"{path} must be a file, not a pipe: it is read twice, first for its encoding"
            )
        encoding = detect_encoding(iter(partial(raw.read, 1 << 16), b""), path)
        raw.seek(0)
        legacy = encoding == LEGACY_ENCODING
        encoding = "latin-1" if legacy else encoding  # which maps every byte to itself
        output = codecs.getwriter("latin-1" if legacy else "utf-8")(destination)
        text = io.TextIOWrapper(raw, encoding, newline="")  # named: dropping it would close raw
        lines = _lines(text, path)
        head = list(islice(lines, _LOOK_AHEAD))
        layout = _find_header(head, path)
        body = "".join(head[layout.title_lines + 1 :])
        commas = layout.delimiter != "," and (
            bool(_DECIMAL_COMMA.search(body))
            or (layout.delimiter == ";" and not re.search(r"[0-9]\.[0-9]+(?![0-9spdf.])", body))
        )
        output.write("\ufeff" * (mark_utf8 and not legacy and encoding != "utf-8"))
        writer = csv.writer(
            output,
            delimiter=layout.delimiter,
            lineterminator="\r\n" if head[0].endswith("\r\n") else "\n",
        )
        for title in head[: layout.title_lines]:
            if re.fullmatch(r"sep=.\s*", title):  # Excel's hint
                output.write(title)
            else:
                writer.writerow(map(as_text, _split(title, layout.delimiter)))
        reader = csv.reader(
            chain(head[layout.title_lines :], lines), delimiter=layout.delimiter, strict=True
        )
        rows = failed = done = 0
        try:
            header = next(reader)
            writer.writerow(map(as_text, [*header, *_new_headings(header)]))
            for cells in reader:
                if not "".join(cells).strip():
                    writer.writerow([])
                    continue
                with Ambiguities() as heard:
                    added = answer(cells, layout, commas)
                for warning in heard.messages:
                    announce(f"line {layout.title_lines + reader.line_num}: {warning}")
                added = list(map(as_ascii, added)) if legacy else added
                rows, failed = rows + 1, failed + bool(added[-1])
                own = [*cells, *[""] * (layout.width - len(cells))]
                writer.writerow(map(as_text, [*own[: layout.width], *added, *own[layout.width :]]))
                if not rows % 1000:
                    progress(raw.tell() - done)
                    done = raw.tell()
        except csv.Error as error:
            line = layout.title_lines + reader.line_num
            raise DataError(
                f"{path}, line {line}: {error}; is a quotation mark not closed?"
            ) from None
        progress(raw.tell() - done)
    return Tally(rows, failed)


def _lines(stream: TextIO, path: FilePath) -> Iterator[str]:
    try:
        while line := stream.readline(_LONGEST_LINE):
            if len(line) == _LONGEST_LINE:
                raise DataError(f"{path} has a line of over {_LONGEST_LINE:,} characters")
            yield line.replace("\x1a", "")
    except UnicodeError:
        raise undecodable(path, stream.encoding) from None


def _split(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line[:100_000]], delimiter=delimiter), [])


def _tidy(heading: str) -> str:
    return unicodedata.normalize("NFKC", heading).strip(' \t#"\ufeff\u200b').lower()


def _find_header(head: Sequence[str], path: FilePath) -> _Layout:
    for index, line in enumerate(head):
        for delimiter in ",;\t|":
            header = _split(line, delimiter)
            names = [_HEADINGS.get(_tidy(cell), "") for cell in header]
            if {"element", "orbital"} <= set(names):
                if twice := [name for name in names if name and names.count(name) > 1]:
                    raise DataError(f"{path}, line {index + 1}: there are two columns {twice[0]!r}")
                if alike := _near_misses(header, names):
                    raise DataError(
                        f"{path}, line {index + 1}: name the column {alike[0]!r} config or charge if it "
                        "is part of the question, and else something unlike them"
                    )
                return _Layout(
                    index, delimiter, len(names), {n: i for i, n in enumerate(names) if n}
                )
    raise DataError(
        f"{path}: no header found; it needs the columns element and orbital, and may have config or charge"
    )


def _near_misses(header: Sequence[str], names: Sequence[str]) -> list[str]:
    """Headings that seem meant for a column that is missing. Their rows would pass as neutral atoms."""
    patterns = [
        p
        for name, p in (("config", "config(?!_used)|^conf$"), ("charge", "charge|^q$"))
        if name not in names
    ]
    return [cell for cell in header if any(re.search(pattern, _tidy(cell)) for pattern in patterns)]


def _new_headings(header: Sequence[str]) -> list[str]:
    """Our headings; all with a number, if the file has one of them already."""
    taken, suffix, number = set(map(_tidy, header)), "", 1
    while any(name + suffix in taken for name in ADDED):
        number += 1
        suffix = f"_{number}"
    return [name + suffix for name in ADDED]


def _answer(
    cells: Sequence[str], layout: _Layout, commas: bool, model: str, unit: str
) -> list[str]:
    asked = {
        name: _DECIMAL_COMMA.sub(".", cells[i].strip())
        for name, i in layout.places.items()
        if i < len(cells)
    }
    try:
        if "".join(cells[layout.width :]).strip():
            raise NotationError(
                f"{len(cells)} cells under {layout.width} headings; a comma in a cell needs quotes"
            )
        result = voip(
            *(asked.get("element", ""), asked.get("orbital", ""), asked.get("config") or None),
            charge=asked.get("charge") or None,  # type: ignore[arg-type]
            model=asked.get("model") or model,
        )
    except VoipdbError as error:
        return [*[""] * (len(ADDED) - 1), message(error, "config", "model")]
    result = result if unit == "eV" else result.to(unit)
    figures = [
        f"{result.value:.12g}",
        "" if result.uncertainty is None else f"{result.uncertainty:.3g}",
    ]
    source = f"{result.source.short_name}, {result.table}"
    marked = [figure.replace(".", ",") if commas else figure for figure in figures]
    return [*marked, unit, result.kind, result.status, source, str(result.config), ""]
