"""Our templates for Datasette's own pages of our database.

Datasette looks for a template named after the database, and the table, before its general one.
Ours answer to those names alone, so other databases' pages stay as they are.
"""

from datasette.app import Datasette
from datasette.utils import to_css_class
from jinja2 import ChoiceLoader, DictLoader


def _with_menu(general: str) -> str:
    return f'{{% set general = "{general}" %}}{{% extends "voipdb/with_menu.html" %}}'


async def add_templates(site: Datasette, database: str) -> None:
    """Give this database's pages our menu. The site's own templates of the same names win."""
    db, name = site.databases[database], to_css_class(database)
    templates = {
        f"database-{name}.html": '{% extends "voipdb/database.html" %}',
        f"query-{name}.html": _with_menu("query.html"),
    }
    for table in [*await db.table_names(), *await db.view_names()]:
        for page in ("table", "row"):
            templates[f"{page}-{name}-{to_css_class(table)}.html"] = _with_menu(f"{page}.html")
    site.jinja_env.loader = ChoiceLoader([site.jinja_env.loader, DictLoader(templates)])
