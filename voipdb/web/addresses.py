"""Which addresses are our database's, and Datasette's links to them under a path prefix."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

from datasette.app import Datasette
from datasette.url_builder import Urls
from datasette.utils import PrefixedUrlString, tilde_decode

#: The path of the page that is being served, with its prefix.
_page: ContextVar[str] = ContextVar("voipdb_page", default="")


def first_part(site: Datasette, path: str) -> str:
    """The database that a path names, if any. Datasette writes ``a.b c`` as ``a~2Eb+c``."""
    part = path.removeprefix(site.setting("base_url")).lstrip("/").split("/")[0]
    without_format = part.partition(".")[0]
    return str(tilde_decode(without_format))


def is_for(site: Datasette, path: str, names: list[str]) -> bool:
    """Whether a path, as the client wrote it, is of one of these databases."""
    return first_part(site, path) in (site.databases[name].route for name in names)


@contextmanager
def prefixed_once(site: Datasette, path: str) -> Iterator[None]:
    """While Datasette serves this path, keep it from adding ``base_url`` to it a second time.

    Datasette 0.65 makes a page's links to its own CSV, JSON, facets and next rows from the path of
    the request, which has the prefix already.
    """
    prefix = site.setting("base_url")
    has_prefix = prefix != "/" and path.startswith(prefix)
    if has_prefix:
        _teach_urls()
    token = _page.set(path if has_prefix else "")
    try:
        yield
    finally:
        _page.reset(token)


@cache
def _teach_urls() -> None:
    """Datasette makes a new ``Urls`` for each use, so its class is the only place for this."""
    add_prefix = Urls.path

    def path(urls: Urls, path: str, format: str | None = None) -> Any:
        page = _page.get()
        is_same_page = page and _without_options(path) == _without_options(page)
        return add_prefix(urls, PrefixedUrlString(path) if is_same_page else path, format)

    Urls.path = path


def _without_options(address: str) -> str:
    """An address less its format and its query."""
    return re.sub(r"\.\w+$", "", address.partition("?")[0])
