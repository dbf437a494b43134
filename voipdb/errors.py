"""The errors and the warning that voipdb raises on purpose."""


class VoipdbError(Exception):
    """Base of every error that voipdb raises on purpose."""


class NotationError(VoipdbError, ValueError):
    """An argument cannot be read, is ambiguous, or contradicts another."""


class NotCoveredError(VoipdbError, LookupError):
    """The question is well formed, but outside what the model covers."""


class DataError(VoipdbError):
    """A file cannot be read or written. The message names the file, the line and the cause."""


class SolverError(VoipdbError):
    """The atomic solver did not converge, or an orbital is not bound."""


class ConfigurationWarning(UserWarning):
    """A configuration was answered in one reading, but is often meant in another."""
