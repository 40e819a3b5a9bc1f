"""The Dagster instance that `mortcat build` records its run in."""

import os

import dagster as dg

from mortcat.defs.home import HOME_VARIABLE, home_folder, prepare_home


def open_instance() -> dg.DagsterInstance:
    """Return the home's instance if there is a home, so that its web interface shows the run."""
    if not home_folder().is_dir():
        return dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}})
    before = os.environ.get(HOME_VARIABLE)
    os.environ[HOME_VARIABLE] = prepare_home()[HOME_VARIABLE]
    try:
        return dg.DagsterInstance.get()
    finally:
        if before is None:
            del os.environ[HOME_VARIABLE]
        else:
            os.environ[HOME_VARIABLE] = before
