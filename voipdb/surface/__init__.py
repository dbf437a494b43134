"""An element's average energy as a function of its occupations: its domain and its evaluation."""
