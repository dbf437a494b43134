"""The command line. Each module adds its commands to ``main``."""

from voipdb.cli import correlation, database, energies, files, parameters
from voipdb.cli.group import main

__all__ = ["correlation", "database", "energies", "files", "main", "parameters"]
