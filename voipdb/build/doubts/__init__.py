"""Each stored value against independent ones, and the doubts that follow the links between cells."""
