"""Dagster's long-running processes, on mortcat's code location."""

import os
import subprocess
import sys
from pathlib import Path

from mortcat.defs.home import WORKSPACE, prepare_home
from mortcat.defs.settings import Settings
from mortcat.errors import MortcatError, caution
from mortcat.locations import PUSH_VARIABLE


def serve(raw: Path, catalog: Path, push: str | Path | None, program: str, *arguments: str) -> None:
    """Run one of Dagster's programs until it is interrupted."""
    # By its entry point, since the environment's scripts need not be on PATH.
    start = (
        "from importlib.metadata import entry_points; "
        f"entry_points(group='console_scripts')[{program!r}].load()()"
    )
    command = [sys.executable, "-c", start, *arguments, "-w", str(WORKSPACE)]
    settings = Settings(raw, catalog, str(push) if push else os.environ.get(PUSH_VARIABLE) or None)
    for message in settings.conflicts_with_env_file():
        caution(message)
    with subprocess.Popen(command, env=prepare_home() | settings.as_environment()) as server:
        try:
            server.wait()
        except KeyboardInterrupt:
            server.terminate()
            server.wait()
            return
    if server.returncode:
        raise MortcatError(f"{program} ended with status {server.returncode}")
