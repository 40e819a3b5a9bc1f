"""A first build and a build after one small addition, against a Dagster graph that does nothing."""

import sys
from functools import cache, partial
from itertools import count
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

_additions = count()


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


@cache
def asset_count() -> int:
    """Count mortcat's assets in another process, so that this one stays small."""
    program = (
        "from mortcat.defs.definitions import defs; print(sum(len(a.keys) for a in defs().assets))"
    )
    return int(run(sys.executable, "-c", program, cwd=PEERS).output)


def empty_assets() -> Run:
    number = asset_count()
    peer = on_new_instance(sys.executable, PEERS / "empty_assets.py", str(number))
    return peer.printing(f"{number} assets, {number} checks")


def after_an_addition(folder: Path) -> Run:
    """Only the build is timed. It makes a new Dagster home, as the peer does."""
    (folder / "mine.csv").write_text(f"age,qx\n60,0.01\n61,0.02{(number := next(_additions))}\n")
    run(*MORTCAT, "add", "mine.csv", "--id", f"MINE{number}", cwd=folder)
    folders = "--raw", folder / "raw", "--catalog", folder / "catalog"
    return on_new_instance(*MORTCAT, "build", *folders).printing("Imported files: 1 read")


def measure() -> list[Target]:
    with empty_folder() as folder:
        run(*MORTCAT, "build", cwd=folder)
        contenders = {
            "a first build": build,
            "after an addition": partial(after_an_addition, folder),
        }
        first, later, peer = alternate(contenders | {"the empty assets": empty_assets}, rounds=7)
        again = run(*MORTCAT, "build", cwd=folder).printing("Nothing changed")
    return [
        Target("a first build, as a ratio to the empty assets", first.seconds / peer.seconds, 2),
        Target("after an addition, likewise", later.seconds / peer.seconds, 1.3),
        Target("with nothing changed, likewise", again.seconds / peer.seconds, 0.3),
        Target("peak memory in GB", first.peak_bytes / GB, 1),
    ]
