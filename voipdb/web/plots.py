"""An element's plots, as SVG."""

import io
import threading
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from matplotlib.figure import Figure

from voipdb.notation.terms import parse_term
from voipdb.query import browse
from voipdb.web import typeset

_INK, _BAND, _MEASURED, _OTHER = "#1d4f7c", "#bcd6ec", "#111111", "#b4531a"
_drawing = threading.Lock()  # matplotlib is not safe from two threads


@lru_cache(maxsize=1024)
def svg(draw: Callable[..., Figure], *arguments: object) -> bytes:
    """One of the figures below, drawn once."""
    stream = io.BytesIO()
    with _drawing:
        no_metadata = dict.fromkeys(["Date", "Creator", "Type", "Format"])
        draw(*arguments).savefig(stream, format="svg", metadata=no_metadata)
    return stream.getvalue()


def voip_against_charge(z: int, shell: str) -> Figure:
    """The default model along the usual configurations; below, all the rest counted from it."""
    curve = browse.along_charges(z, shell, [n / 10 for n in range(-10, 71)])
    q, value, error = (
        np.array([getattr(r, key) or 0.0 for r in curve])
        for key in ("charge", "value", "uncertainty")
    )
    figure = Figure(figsize=(4.6, 4.4), layout="constrained")
    main, detail = figure.subplots(2, sharex=True, height_ratios=[2, 1])
    usual = {result.config for result in curve}
    measured = browse.measured_voips(z, shell)
    today = [m for m in measured if m["model"] == "nist"]
    series = (
        (
            "from complete levels",
            "o",
            _MEASURED,
            _MEASURED,
            [m for m in today if m["kind"] != "fitted"],
        ),
        (
            "completed by a fit",
            "^",
            _MEASURED,
            "white",
            [m for m in today if m["kind"] == "fitted"],
        ),
        ("in a paper", "x", _OTHER, _OTHER, [m for m in measured if m["model"] == "spectral"]),
    )
    for axes, zero in ((main, 0 * value), (detail, value)):
        axes.fill_between(
            q, value - zero - error, value - zero + error, color=_BAND, label="± 1 uncertainty"
        )
        axes.plot(q, value - zero, color=_INK, label="best")
        for label, marker, edge, face, members in series:
            if own := [m for m in members if m["config"] in usual]:
                charges = [m["charge"] for m in own]
                heights = [m["value_ev"] for m in own] - np.interp(charges, q, zero)
                axes.plot(charges, heights, marker, color=edge, markerfacecolor=face, label=label)
        axes.grid(alpha=0.25)
    if others := [m for m in today if m["config"] not in usual]:
        points = [m["charge"] for m in others], [m["value_ev"] for m in others]
        main.plot(*points, "_", color="#666666", markersize=9, label="other configurations")
    main.set(ylabel=f"{shell} VOIP (eV)")
    main.legend(fontsize="small", loc="upper left")
    detail.set(xlabel="charge", ylabel="less best (eV)")
    detail.locator_params(axis="x", integer=True, min_n_ticks=1)
    return figure


def term_diagram(configuration_id: int) -> Figure:
    """A column for each multiplicity and L, with each term as measured beside its fit."""
    terms = browse.fitted_terms(configuration_id)
    symmetries = sorted(
        {parse_term(t["term"]).symmetry for t in terms}, key=lambda s: (-s.multiplicity, s.ell)
    )
    figure = Figure(figsize=(max(4.6, 0.42 * len(symmetries) + 1), 4.2), layout="constrained")
    axes = figure.subplots()
    for column, label, start, style, colour in (
        ("measured_ev", "measured (left)", -0.4, "-", _MEASURED),
        ("fitted_ev", "fitted (right)", 0.02, (0, (1.5, 0.7)), _OTHER),
    ):
        drawn = [term for term in terms if term[column] is not None]
        left = np.array(
            [symmetries.index(parse_term(term["term"]).symmetry) + start for term in drawn]
        )
        axes.hlines(
            [term[column] for term in drawn],
            left,
            left + 0.38,
            colors=colour,
            linestyle=style,
            linewidth=2,
            label=label,
        )
    names = [typeset.term(str(s)) for s in symmetries]
    axes.set(
        xticks=range(len(names)), xticklabels=names, ylabel="energy above the ground level (eV)"
    )
    axes.grid(axis="y", alpha=0.25)
    figure.legend(loc="outside upper center", ncols=2, frameon=False)
    return figure
