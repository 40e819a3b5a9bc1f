"""`build` and `ui`: the commands that load Dagster."""

import signal
import subprocess
import sys
from typing import Annotated

import typer

from mortcat.cli.options import say
from mortcat.errors import SourceError
from mortcat.locations import default_catalog, default_raw


def build() -> None:
    """Read every source, check it, and publish a version if the content is new.

    Example: mortcat build
    """
    from mortcat.defs.runner import run_build
    from mortcat.present.progress import step_progress
    from mortcat_schemas.evidence import VERDICTS

    catalog = default_catalog()
    try:
        with step_progress("Building") as made:
            outcome = run_build(default_raw(), catalog, made)
    except SourceError:
        say("The build stopped, and the catalogue is as it was.")
        raise
    counts = ", ".join(f"{verdict} {outcome.verdicts[verdict]}" for verdict in VERDICTS)
    print(f"Printed values: {counts}")
    version, digest, is_new = outcome.published
    if is_new:
        print(f"Published version {version} in {catalog} (content {digest[:12]})")
    else:
        print(f"Nothing changed: version {version} in {catalog} is current (content {digest[:12]})")


def ui(
    port: Annotated[int, typer.Option(help="The port to listen on.")] = 3000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
) -> None:
    """Open Dagster's web interface on the asset graph, with its daemon.

    Example: mortcat ui --port 3000
    """
    from mortcat.defs.instance import WORKSPACE, prepare_home

    command = ["dev", "-w", str(WORKSPACE), "--host", host, "--port", str(port)]
    with subprocess.Popen(
        [sys.executable, "-m", "dagster", *command], env=prepare_home()
    ) as server:
        signal.signal(signal.SIGTERM, lambda *_: server.terminate())
        try:
            server.wait()
        except KeyboardInterrupt:
            server.terminate()
            raise typer.Exit(0) from None
    raise typer.Exit(1 if server.returncode else 0)
