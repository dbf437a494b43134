"""Slater-Condon parameters, spin-orbit constants, terms and levels."""
