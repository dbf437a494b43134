"""A user's own level list: its configurations' averages and fits, and VOIPs with the next ion's."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from math import hypot
from typing import Any, SupportsFloat

from voipdb.errors import DataError, NotationError
from voipdb.formats import text
from voipdb.formats.decoding import FilePath, read_small_text
from voipdb.formats.level_list import LevelList, parse_level_list
from voipdb.notation.configuration import Configuration
from voipdb.notation.elements import ion_name
from voipdb.notation.level_labels import named_shells
from voipdb.notation.shells import n_and_l
from voipdb.notation.units import in_ev
from voipdb.physics.averages import voip_from_averages
from voipdb.physics.levels import Level, average_levels
from voipdb.query.overview import completion_factors


@dataclass(frozen=True)
class ConfigurationLevels:
    """What a list says of one configuration. Energies are in eV above the list's zero."""

    config: str
    levels: int
    statistical_weight: int
    observed_weight: float
    #: "complete"; "completed", by the fit; or "undetermined", with no average.
    state: str
    average_ev: float | None
    #: The error that completion and mixing bring; the levels' own errors are not in it.
    uncertainty_ev: float | None
    #: Slater's F^k and G^k, and their standard errors.
    parameters_ev: dict[str, float]
    errors_ev: dict[str, float | None]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class LevelVoip:
    """A VOIP between a configuration of one list and one of the next ion's."""

    config: str
    orbital: str
    ion_config: str
    value_ev: float
    #: As for an average; the ionization energy's own error is not in it.
    uncertainty_ev: float
    kind: str
    notes: tuple[str, ...]


@dataclass(frozen=True)
class LevelReport:
    """A list, read. Its ``rows`` are its ``levels``, its ``limits`` and those ``left_out``."""

    file: str
    unit_in_file: str
    rows: int
    levels: int
    limits: int
    left_out: dict[str, int]
    ionization_energy_ev: float | None
    configurations: dict[str, ConfigurationLevels]
    ion: "LevelReport | None" = None
    voips: tuple[LevelVoip, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The report as plain data, ready for JSON."""
        return asdict(self)

    def __str__(self) -> str:
        left = "".join(
            f"\n  left out: {count}, {reason}" for reason, count in self.left_out.items()
        )
        limit = self.ionization_energy_ev
        head = (
            f"{self.file}: {self.rows} rows in {self.unit_in_file}: {self.levels} levels, "
            f"{self.limits} limits, {sum(self.left_out.values())} left out{left}"
            + ("" if limit is None else f"\nionization energy: {limit:.6f} eV")
        )
        rows = [
            {
                "config": c.config,
                "observed": f"{c.observed_weight:.1%}",
                "state": c.state,
                "average_ev": _figure(c.average_ev, c.uncertainty_ev),
                "parameters_ev, notes": "; ".join(
                    [
                        *(f"{k} {_figure(v, c.errors_ev[k])}" for k, v in c.parameters_ev.items()),
                        *c.notes,
                    ]
                ),
            }
            for c in self.configurations.values()
        ]
        blocks = [head, text.as_sections({"configurations": rows})]
        if self.ion:
            voips = [
                {
                    "config": v.config,
                    "orbital": v.orbital,
                    "value_ev": _figure(v.value_ev, v.uncertainty_ev),
                    "kind": v.kind,
                    "notes": "; ".join(v.notes),
                }
                for v in self.voips
            ]
            blocks += [str(self.ion), text.as_sections({"VOIPs": voips}) or "No VOIP can be had."]
        return "\n\n".join(blocks)


def _figure(value: float | None, error: float | None) -> str:
    return "" if value is None else f"{value:.4f}" + (f" ± {error:.2g}" if error else "")


def read_levels(
    path: FilePath,
    ion_path: FilePath | None = None,
    *,
    ionization_energy: SupportsFloat | None = None,
) -> LevelReport:
    """Average your own list of an atom's levels, by configuration; with the next ion's, give VOIPs.

    Args:
        path: A level list as the NIST ASD form saves it: a text table, CSV or tab-delimited.
        ion_path: The list of the ion with one electron fewer.
        ionization_energy: That of the first list, in eV or as a result in any unit; by default the
            list's lowest ``Limit`` row.

    Returns:
        A report in eV, which prints as tables. Its ``configurations`` hold each one's average and
        Slater-Condon parameters, ``voips`` the VOIPs, and ``left_out`` counts the rows that could
        not be used, by reason.

    >>> report = read_levels("C-I.tsv", "C-II.tsv")  # saved from ASD, for C and C+
    >>> round(report.configurations["2s2 2p2"].average_ev, 2)
    0.6
    >>> first = report.voips[0]
    >>> first.config, first.orbital, round(first.value_ev, 2)
    ('2s2 2p2', '2s', 19.43)
    """
    own_text = read_small_text(path)
    listed = parse_level_list(own_text, path)
    limit = listed.limits[0] if listed.limits else None
    if ionization_energy is not None:
        limit = Level("", "Limit", (), in_ev(ionization_energy, "the ionization energy"))
        if limit.energy <= 0:
            raise NotationError(f"the ionization energy must be positive, not {limit.energy:g}")
    if ion_path is None:
        return _report(listed, _summaries(listed), limit)
    if limit is None:
        raise DataError(f"{path} has no Limit row; give the ionization energy, in eV, for VOIPs")
    ion_text = read_small_text(ion_path)
    ion = parse_level_list(ion_text, ion_path)
    electrons = _electrons_before(listed, ion, limit)
    listed = parse_level_list(own_text, path, electrons)
    ion = parse_level_list(ion_text, ion_path, electrons - 1)
    own, ions = _summaries(listed), _summaries(ion)
    ion_report = _report(ion, ions, ion.limits[0] if ion.limits else None)
    return _report(listed, own, limit, ion=ion_report, voips=_voips(own, ions, limit))


def _electrons_before(listed: LevelList, ion: LevelList, limit: Level) -> int:
    """The first list's number of electrons. Refuses a second list that is not of the next ion."""
    fault = _why_not_next(listed, ion, limit)
    if not fault:
        return next(n for n in listed.electrons if n - 1 in ion.electrons)
    is_reversed = not _why_not_next(ion, listed, ion.limits[0] if ion.limits else None)
    advice = ". Give the less charged spectrum first" if is_reversed else ""
    raise DataError(f"{ion.name} is not the next ion of {listed.name}: {fault}{advice}")


def _why_not_next(listed: LevelList, ion: LevelList, limit: Level | None) -> str:
    first, second = listed.spectrum, ion.spectrum
    if first and second and (second.z, second.charge) != (first.z, first.charge + 1):
        return f"their limits show them to be of {ion_name(*second)} and {ion_name(*first)}"
    if not any(n - 1 in ion.electrons for n in listed.electrons):
        return "it must have one electron fewer"
    if limit and ion.limits and ion.limits[0].energy <= limit.energy:
        return f"its ionization energy must be above {limit.energy:g} eV"
    return ""


Summaries = Mapping[Configuration, ConfigurationLevels]


def _summaries(listed: LevelList) -> Summaries:
    factors, found = completion_factors(), {}
    for config, levels in sorted(listed.levels.items(), key=lambda c: min(v.energy for v in c[1])):
        average = average_levels(config.open_shells, levels)
        fit, energy = average.fit, average.energy
        notes = [f"{mark} levels" for mark in average.marks]
        if average.mixing:
            notes.append(f"mixed: {average.mixing}")
        if energy is None:
            notes.append(average.no_fit)
        shells = sorted(named_shells(levels[0].label) or (), key=lambda shell: n_and_l(shell[0]))
        found[config] = ConfigurationLevels(
            config=" ".join(f"{shell}{n}" for shell, n in shells),
            levels=len(levels),
            statistical_weight=average.weight,
            observed_weight=average.observed_weight,
            state="complete" if average.complete else "completed" if fit else "undetermined",
            average_ev=energy,
            uncertainty_ev=None if energy is None else average.uncertainty(factors),
            parameters_ev=fit.parameters if fit else {},
            errors_ev=fit.errors if fit else {},
            notes=tuple(notes),
        )
    return found


def _report(listed: LevelList, own: Summaries, limit: Level | None, **more: Any) -> LevelReport:
    return LevelReport(
        file=listed.name,
        unit_in_file=listed.unit,
        rows=listed.rows,
        levels=sum(map(len, listed.levels.values())),
        limits=len(listed.limits),
        left_out=listed.left_out,
        ionization_energy_ev=limit.energy if limit else None,
        configurations={each.config: each for each in own.values()},
        **more,
    )


def _voips(own: Summaries, ions: Summaries, limit: Level) -> tuple[LevelVoip, ...]:
    found = []
    for config, start in own.items():
        for shell, _ in config.shells:
            end = ions.get(config.changed({shell: -1}))
            if end and start.average_ev is not None and end.average_ev is not None:
                notes = (*start.notes, *end.notes, *(f"{m} ionization energy" for m in limit.marks))
                kind = "spectral" if start.state == end.state == "complete" else "fitted"
                found.append(
                    LevelVoip(
                        start.config,
                        shell,
                        end.config,
                        voip_from_averages(start.average_ev, end.average_ev, limit.energy),
                        hypot(start.uncertainty_ev or 0, end.uncertainty_ev or 0),
                        "theoretical" if any(n.startswith("theoretical") for n in notes) else kind,
                        tuple(dict.fromkeys(notes)),
                    )
                )
    return tuple(found)
