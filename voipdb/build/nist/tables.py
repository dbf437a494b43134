"""The levels themselves, their terms, and how they compare with the papers."""

from fractions import Fraction

from voipdb.build.dataset import Dataset
from voipdb.build.ions import Ions
from voipdb.build.nist.averages import Averages
from voipdb.build.nist.evidence import Evidence
from voipdb.build.nist.voips import MeasuredVoips
from voipdb.build.papers import nogueira, turi_nagy
from voipdb.build.records import Records, place
from voipdb.notation.configuration import Configuration
from voipdb.notation.shells import valence_shells

#: A paper's value that differs from today's by more than this, in eV, says so.
NOTABLE = 0.3


def add_levels(averages: Averages, records: Records) -> None:
    """Add each configuration with its levels, and its terms as measured and as fitted."""
    table = "nist:levels"
    records.add_table(table, "The levels of the valence configurations")
    for key, (config, average) in enumerate(averages.items(), 1):
        fit, energy = average.fit, average.energy
        evidence = Evidence({config: average})
        cell = records.derived(
            table,
            f"{config.ion} {config}",
            "levels",
            "theoretical" if "theoretical" in average.marks else "spectral",
            None,
            doubt=evidence.doubt,
        )
        records.add(
            "measured_configuration",
            id=key,
            **place(config),
            statistical_weight=average.weight,
            observed_weight=round(average.observed_weight, 4),
            is_complete=average.complete,
            is_mixed=bool(average.mixing),
            above_ground_ev=None if energy is None else round(energy, 6),
            fit_rms_ev=round(fit.rms, 6) if fit and fit.covariance is not None else None,
            no_fit=average.no_fit or None,
            cell_id=cell.id,
        )
        for level in average.levels:
            records.add(
                "measured_level",
                configuration_id=key,
                label=level.label,
                term=level.term or None,
                j=",".join(str(Fraction(two_j, 2)) for two_j in level.two_j),
                weight=level.weight,
                above_ground_ev=round(level.energy, 8),
                marks=" ".join(level.marks) or None,
            )
        for term, fitted in fit.fitted.items() if fit else ():
            miss = fit.residuals.get(term) if fit else None
            records.add(
                "fitted_term",
                configuration_id=key,
                term=term,
                measured_ev=None if miss is None else round(fitted + miss, 6),
                fitted_ev=round(fitted, 6),
            )


def add_lowest_configurations(averages: Averages, ions: Ions, records: Records) -> None:
    """For each orbital that an ion's ground state leaves empty, the lowest that occupies it."""
    by_ion: dict[tuple[int, int], list[tuple[float, Configuration]]] = {}
    for config, average in averages.items():
        lowest = min(level.energy for level in average.levels)
        by_ion.setdefault((config.z, int(config.charge)), []).append((lowest, config))
    for (z, charge), listed in by_ion.items():
        ground = ions[z, charge].ground if (z, charge) in ions else Configuration(z, ())
        for shell in valence_shells(z):
            holding = [config for _, config in sorted(listed) if config.occupation(shell)]
            one_move = {ground.changed({source: -1, shell: 1}) for source, _ in ground.shells[-4:]}
            # A list with none of the nearest configurations may well lack the lowest.
            if holding and not ground.occupation(shell) and one_move.intersection(holding):
                records.add("lowest_configuration", **place(holding[0]), orbital=shell)


def note_differences(data: Dataset, voips: MeasuredVoips) -> None:
    """Tell a reader of a paper's measured VOIP where today's levels give another."""
    printed = [(r, orbital, "spectral") for orbital, t in turi_nagy.TABLES.items() for r in data[t]]
    printed += [
        (r, r.line["orbital"], "experimental") for r in nogueira.rows(data, nogueira.COMPARISONS)
    ]
    for row, orbital, column in printed:
        cell, today = row.legible(column), voips.get((row.line.config, orbital))
        if cell and today and abs(cell.value - today.value) > NOTABLE:
            mixed = ", though from strongly mixed levels" if today.evidence.doubt else ""
            cell.note = f"Today's levels give {today.value:.3f} eV (model nist){mixed}."
