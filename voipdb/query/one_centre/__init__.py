"""Whole sets of one-centre parameters, for semi-empirical methods."""
