"""The kinds of value. One that is made of several takes the kind of the least sure."""

LEAST_SURE_LAST = ("spectral", "theoretical", "fitted", "computed")
