"""Elements, ions, orbitals, configurations, terms, integrals, units: text in, frozen values out."""
