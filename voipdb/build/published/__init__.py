"""Parameters that others have published, one module for each source."""
