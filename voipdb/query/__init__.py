"""Lookups and model choice: the only code that reads the database."""
