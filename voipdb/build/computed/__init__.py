"""Results that take minutes: how each file of data/computed/ is made, and how it is read."""
