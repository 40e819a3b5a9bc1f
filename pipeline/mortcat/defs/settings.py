"""How `mortcat daemon` and `mortcat ui` pass their options to the code location.

Dagster loads `./.env` over the environment. So the options go in a variable of their own, and not
in those that a user would set there. Nothing here loads Dagster.
"""

import json
import os
from pathlib import Path
from typing import NamedTuple

from mortcat.defs.home import HOME_VARIABLE, home_folder
from mortcat.locations import (
    CATALOG_VARIABLE,
    PUSH_VARIABLE,
    RAW_VARIABLE,
    default_catalog,
    default_raw,
)

_OPTIONS_VARIABLE = "MORTCAT_SERVER_OPTIONS"


class Settings(NamedTuple):
    raw: Path
    catalog: Path
    push_to: str | None

    def as_environment(self) -> dict[str, str]:
        return {_OPTIONS_VARIABLE: json.dumps([str(self.raw), str(self.catalog), self.push_to])}

    def conflicts_with_env_file(self) -> list[str]:
        """Return a message for each of these settings that `./.env` gives another value."""
        from dotenv import dotenv_values

        written = dotenv_values(".env") if Path(".env").is_file() else {}
        used = {RAW_VARIABLE: self.raw, CATALOG_VARIABLE: self.catalog, PUSH_VARIABLE: self.push_to}
        messages = [
            f".env sets {name} to {other}, which is ignored: this command uses {value}."
            for name, value in used.items()
            if value and (other := written.get(name)) and _differ(other, value)
        ]
        if not self.push_to and (destination := written.get(PUSH_VARIABLE)):
            messages.append(f".env sets {PUSH_VARIABLE}, so each build pushes to {destination}.")
        if (home := written.get(HOME_VARIABLE)) and _differ(home, home_folder()):
            messages.append(
                f".env sets {HOME_VARIABLE}, so Dagster records runs in {home}, "
                f"and not in {home_folder()} as `mortcat build` does."
            )
        return messages


def current_settings() -> Settings:
    """Return the options of the command that started Dagster, or else the environment's."""
    push_to = os.environ.get(PUSH_VARIABLE) or None
    if options := os.environ.get(_OPTIONS_VARIABLE):
        raw, catalog, given = json.loads(options)
        return Settings(Path(raw), Path(catalog), given or push_to)
    return Settings(default_raw(), Path(default_catalog()), push_to)


def _differ(one: str | Path, other: str | Path) -> bool:
    return Path(one).absolute() != Path(other).absolute()
