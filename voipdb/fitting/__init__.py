"""Splines, Gaussian processes and least squares: numbers only, no atoms."""
