"""Dagster's long-running processes, on mortcat's code location."""

import subprocess
import sys
from pathlib import Path

from mortcat.api.project import Project
from mortcat.defs.home import WORKSPACE, prepare_home
from mortcat.errors import MortcatError
from mortcat.locations import CATALOG_VARIABLE, PUSH_VARIABLE, RAW_VARIABLE


def ui(
    project: Project, *, port: int = 3000, host: str = "127.0.0.1", push: str | Path | None = None
) -> None:
    """Serve Dagster's web interface on the asset graph, with its daemon, until interrupted."""
    _serve(project, push, "dagster", "dev", "--host", host, "--port", str(port))


def daemon(project: Project, *, push: str | Path | None = None) -> None:
    """Build whenever raw/ changes, and every night, until interrupted.

    With `push`, or $MORTCAT_PUSH, each run ends by pushing to that destination.
    """
    _serve(project, push, "dagster-daemon", "run")


def _serve(project: Project, push: str | Path | None, program: str, *arguments: str) -> None:
    # By its entry point, since the environment's scripts need not be on PATH.
    start = (
        "from importlib.metadata import entry_points; "
        f"entry_points(group='console_scripts')[{program!r}].load()()"
    )
    command = [sys.executable, "-c", start, *arguments, "-w", str(WORKSPACE)]
    folders = {RAW_VARIABLE: str(project.raw), CATALOG_VARIABLE: str(project._own_catalog())}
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
