"""A first build, against what Dagster takes to run a graph that does nothing."""

import sys
from pathlib import Path

from benchmarks.harness import (
    GB,
    MORTCAT,
    PEERS,
    BenchmarkError,
    Run,
    Target,
    alternate,
    empty_folder,
    run,
)
from mortcat.locations import shipped


def on_new_instance(*command: str | Path) -> Run:
    """Run in an empty folder, with a Dagster home whose SQLite databases are yet to be made."""
    with empty_folder() as folder, empty_folder() as home:
        (home / "dagster.yaml").write_bytes(shipped("dagster.yaml").read_bytes())
        result = run(*command, cwd=folder, env={"DAGSTER_HOME": str(home)})
        if not (home / "history" / "runs.db").exists():
            raise BenchmarkError(f"{command[-1]} did not use the SQLite instance")
        return result


def build() -> Run:
    return on_new_instance(*MORTCAT, "build").printing("Published version 1")


def empty_assets() -> Run:
    return on_new_instance(sys.executable, PEERS / "empty_assets.py").printing(
        "25 assets, 25 checks"
    )


def measure() -> list[Target]:
    ours, peer = alternate({"mortcat build": build, "25 empty assets": empty_assets}, rounds=3)
    return [
        Target("time, as a ratio to the empty assets", ours.seconds / peer.seconds, 3),
        Target("peak memory in GB", ours.peak_bytes / GB, 1),
    ]
