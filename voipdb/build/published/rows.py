"""The row of a published parameter, in the table that its name belongs to."""

from voipdb.build.records import Records


def add_parameter(name: str, records: Records, /, **columns: object) -> None:
    """Add an F^k or G^k, a spin-orbit constant, or the weight of an effective operator."""
    if name.startswith(("F", "G")):
        records.add("slater_condon_value", parameter=name, convention="slater", **columns)
    else:
        records.add("multiplet_parameter_value", parameter=name, **columns)
