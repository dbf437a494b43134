"""The measured electron affinities, and their way from ground levels to averages."""
