"""The wheel's build makes the database, and packs it with its data and its metadata."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class DatabaseHook(BuildHookInterface):  # type: ignore[type-arg]
    """An editable install is left alone: a checkout builds its database on first use."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = TemporaryDirectory()
        if version == "editable":
            return
        sys.path.insert(0, self.root)
        from voipdb.build.database import build_database

        root, database = Path(self.root), Path(self.scratch.name, "voipdb.sqlite")
        build_database(root / "data", database)
        for path in (database, root / "data", root / "metadata.json"):
            build_data["force_include"][str(path)] = f"voipdb/{path.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
