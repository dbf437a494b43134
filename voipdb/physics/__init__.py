"""The papers' equations and the atomic solver: numbers in, numbers out, no SQL, no files.

Import the modules one by one: lookups use some of them, and must not load numpy.
"""
