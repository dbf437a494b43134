"""The cache of the lookups' latest answers."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


class _Hashable(dict[Any, Any]):
    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self.items()))


def remembered(lookup: Callable[P, T]) -> Callable[P, T]:
    """Keep a lookup's latest answers, which are frozen. Dicts may be among its arguments."""
    memo: Callable[..., T] = lru_cache(maxsize=4096, typed=True)(lookup)

    @wraps(lookup)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> T:
        by_place = [_Hashable(a) if type(a) is dict else a for a in args]
        by_name = {k: _Hashable(a) if type(a) is dict else a for k, a in kwargs.items()}
        try:
            hash((*by_place, *by_name.values()))
        except TypeError:
            return lookup(*args, **kwargs)
        return memo(*by_place, **by_name)

    return wrapper
