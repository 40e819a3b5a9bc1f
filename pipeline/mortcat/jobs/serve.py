"""Dagster's long-running processes, on mortcat's code location."""

import subprocess
import sys
from pathlib import Path

from mortcat.defs.home import WORKSPACE, prepare_home
from mortcat.errors import MortcatError
from mortcat.locations import CATALOG_VARIABLE, PUSH_VARIABLE, RAW_VARIABLE


def serve(raw: Path, catalog: Path, push: str | Path | None, program: str, *arguments: str) -> None:
    """Run one of Dagster's programs until it is interrupted."""
    # By its entry point, since the environment's scripts need not be on PATH.
    start = (
        "from importlib.metadata import entry_points; "
        f"entry_points(group='console_scripts')[{program!r}].load()()"
    )
    command = [sys.executable, "-c", start, *arguments, "-w", str(WORKSPACE)]
    folders = {RAW_VARIABLE: str(raw), CATALOG_VARIABLE: str(catalog)}
    folders |= {PUSH_VARIABLE: str(push)} if push else {}
    with subprocess.Popen(command, env=prepare_home() | folders) as server:
        try:
            server.wait()
        except KeyboardInterrupt:
            server.terminate()
            server.wait()
            return
    if server.returncode:
        raise MortcatError(f"{program} ended with status {server.returncode}")
