"""The folder that Dagster records runs in. Nothing here loads Dagster."""

import os
import shutil
from pathlib import Path

from mortcat.locations import shipped
from mortcat.store.paths import plain_folder

WORKSPACE = Path(__file__).with_name("workspace.yaml")
OWN_HOME = ".dagster"
HOME_VARIABLE = "DAGSTER_HOME"

_SETTINGS = "dagster.yaml"


def home_folder() -> Path:
    return Path(os.environ.get(HOME_VARIABLE) or OWN_HOME).absolute()


def prepare_home() -> dict[str, str]:
    """Make $DAGSTER_HOME, or ./.dagster, and return an environment that names it.

    Only ./.dagster gets mortcat's settings. A home that the variable names is someone else's.
    """
    home = home_folder()
    home.mkdir(parents=True, exist_ok=True)
    if not os.environ.get(HOME_VARIABLE) and not (home / _SETTINGS).exists():
        shutil.copyfile(shipped(_SETTINGS), home / _SETTINGS)
    # Dagster puts the path into its databases' URLs as it is, where `%20` is read as a space.
    return {**os.environ, HOME_VARIABLE: str(plain_folder(home, also_misread="%"))}
