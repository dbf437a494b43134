"""A self-consistent local-density solver for atoms and ions, in hartree atomic units."""
