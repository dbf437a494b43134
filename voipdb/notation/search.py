"""A question in one line, as people type it into a box: ``Fe2+ 3d``, ``carbon 2s1 2p3 2p``."""

import re
from typing import NamedTuple

from voipdb.errors import NotationError
from voipdb.notation.configuration import read_configuration
from voipdb.notation.elements import ion_name, parse_ion
from voipdb.notation.shells import parse_orbital
from voipdb.notation.text import clean

_CHARGE = re.compile(r"\(?([IVXivx]+|[0-9.]*[+-]+|[+-][0-9.]+|[0-9]+)\)?")
_ORBITAL = re.compile(r"[1-9]?[spdfSPDF](_?\(?[0-9]/2\)?)?")


class Search(NamedTuple):
    """What was asked for."""

    z: int
    #: The charge that the name states, if it states one.
    charge: float | None
    #: The fields of a VOIP question; none if only an element or an ion is named.
    question: dict[str, str]


def parse_search(text: str) -> Search:
    """Read an element or an ion, and perhaps a configuration and an orbital.

    The orbital is the last or the first word that has no occupation; else the outermost one held.
    """
    clean(text, "the search")
    words = text.replace(",", " ").split()
    if not words:
        raise NotationError(
            "type an element or an ion, and for a VOIP an orbital: Fe, Cr3+, Fe2+ 3d, carbon 2s1 2p3 2p"
        )
    size = 2 if words[1:] and _CHARGE.fullmatch(words[1]) else 1
    (z, charge), rest = parse_ion(" ".join(words[:size])), words[size:]
    if not rest:
        return Search(z, charge, {})
    place = next((i for i in (-1, 0) if _ORBITAL.fullmatch(clean(rest[i], "the orbital"))), None)
    if place == 0 and not any(rest[0].lower() in word.lower() for word in rest[1:]):
        place = None  # the "2s" of "2s 2p3" is part of the configuration
    orbital = "" if place is None else str(parse_orbital(z, rest.pop(place)))
    question = {"element": ion_name(z, charge or 0), "orbital": orbital}
    if rest:
        typed = " ".join(rest)
        reading = read_configuration(z, typed, charge)
        config = reading.config
        question |= {
            "orbital": orbital or (config.shells or [("1s", 0)])[-1][0],
            # Our spelling would hide a second reading, which the answer has to name.
            "config": typed if reading.is_ambiguous else str(config),
        }
    return Search(z, charge, question)
