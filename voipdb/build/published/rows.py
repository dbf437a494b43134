"""The row of a published parameter, in the table that its name belongs to."""

from voipdb.build.dataset import Cell
from voipdb.build.records import Records, place
from voipdb.notation.configuration import Configuration


def add_parameters(
    config: Configuration, values: dict[str, float], model: str, cell: Cell, records: Records
) -> None:
    """Add parameters, in eV, whose provenance is one cell."""
    shared = {**place(config), "model": model, "cell_id": cell.id}
    for name, value in values.items():
        columns = {"parameter": name, "value_ev": value, **shared}
        if name.startswith(("F", "G")):
            records.add("slater_condon_value", convention="slater", **columns)
        else:
            records.add("multiplet_parameter_value", **columns)
