"""The lookups as SQL functions. Outside coverage they give NULL; a malformed argument is an error."""

import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from voipdb.errors import NotationError, NotCoveredError
from voipdb.notation.ambiguity import Ambiguities, announce
from voipdb.notation.units import convert_energy
from voipdb.query.ratios import integral_ratio
from voipdb.query.voip import stored_voip

_latest = threading.local()


class SqlArgumentError(NotationError, sqlite3.OperationalError):
    """A malformed argument to one of voipdb's SQL functions."""


def _voip(field: str) -> Callable[..., Any]:
    def function(element: Any, orbital: Any, config: Any = None, model: Any = None) -> Any:
        chosen = "best" if model is None else model
        return getattr(stored_voip(element, orbital, config or None, model=chosen), field)

    return function


def _ratio(element: Any, name: Any, charge: Any) -> float:
    return integral_ratio(element, name, charge).value


#: Each function, the numbers of arguments that it takes, and how many of them NULL passes through.
_FUNCTIONS: dict[str, tuple[Callable[..., Any], tuple[int, ...], int]] = {
    "voip_ev": (_voip("value"), (2, 3, 4), 2),
    "voip_uncertainty_ev": (_voip("uncertainty"), (2, 3, 4), 2),
    "integral_ratio": (_ratio, (3,), 3),
    "convert_energy": (convert_energy, (3,), 3),
}


def register_functions(connection: sqlite3.Connection) -> None:
    """Give a connection voip_ev, voip_uncertainty_ev, integral_ratio and convert_energy."""
    for name, (function, arities, needed) in _FUNCTIONS.items():
        for arity in arities:
            connection.create_function(
                name, arity, _for_sql(name, function, needed), deterministic=True
            )


def _for_sql(name: str, function: Callable[..., Any], needed: int) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        heard = Ambiguities()
        try:
            with heard:
                return None if None in arguments[:needed] else function(*arguments)
        except NotCoveredError:
            return None
        except NotationError as error:
            _latest.reason = f"{name}: {error}"
            raise
        finally:
            # A warning for each row would fill a server's log; the command line still listens.
            announce(*heard.messages, warn=False)

    return call


@contextmanager
def with_reasons() -> Iterator[None]:
    """Python's sqlite3 replaces a function's error by a fixed sentence; put the reason back."""
    _latest.reason = None
    try:
        yield
    except sqlite3.OperationalError:
        if _latest.reason:
            raise SqlArgumentError(_latest.reason) from None
        raise


def _explained(method: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any, **named: Any) -> Any:
        with with_reasons():
            return method(*arguments, **named)

    return call


class Cursor(sqlite3.Cursor):
    """A cursor whose errors say what was wrong with a function's argument."""

    execute = _explained(sqlite3.Cursor.execute)
    fetchone = _explained(sqlite3.Cursor.fetchone)
    fetchmany = _explained(sqlite3.Cursor.fetchmany)
    fetchall = _explained(sqlite3.Cursor.fetchall)
    __next__ = _explained(sqlite3.Cursor.__next__)


class Connection(sqlite3.Connection):
    """A connection that makes such cursors."""

    def cursor(self, factory: Any = Cursor) -> Any:
        return super().cursor(factory)

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        cursor: sqlite3.Cursor = self.cursor().execute(sql, parameters)
        return cursor
