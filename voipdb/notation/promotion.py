"""How an electron is put into a shell that the ground configuration leaves empty."""

from voipdb.notation.configuration import Configuration
from voipdb.notation.shells import core_shells


def promoted(ground: Configuration, shell: str) -> Configuration:
    """The outermost electron is moved there. An ion with no valence electron stays as it is."""
    outer = [name for name, _ in ground.shells if name not in core_shells(ground.z)]
    return ground.changed({outer[-1]: -1, shell: 1}) if outer else ground
