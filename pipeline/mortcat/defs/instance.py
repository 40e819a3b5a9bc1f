"""The Dagster instance that runs are recorded in."""

from pathlib import Path

import dagster as dg
from dagster._core.instance import InstanceRef

from mortcat.defs.home import HOME_VARIABLE, home_folder, prepare_home


def open_instance() -> dg.DagsterInstance:
    """The home's instance if there is a home, so that its web interface shows the run."""
    if not home_folder().is_dir():
        return dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}})
    home = prepare_home()[HOME_VARIABLE]
    settings = InstanceRef.from_dir(home)
    usual = InstanceRef.config_defaults(home)
    if settings.storage_data == usual["storage"] and not settings.custom_instance_class_data:
        files = {"base_dir": str(Path(home, "history", "runs"))}
        log = {"module": "mortcat.defs.event_log", "class": "OpenEventLog", "config": files}
        settings = InstanceRef.from_dir(home, overrides={"event_log_storage": log})
    return dg.DagsterInstance.from_ref(settings)
