"""Bringing in the Society of Actuaries' whole collection, against loading it with pymort."""

import sys
from importlib.util import find_spec
from pathlib import Path

from benchmarks.harness import GB, MORTCAT, PEERS, Run, Target, alternate, empty_folder, run

COLLECTION = Path(str((spec := find_spec("pymort")) and spec.origin)).with_name("table_xml")
WHOLE = "3012 files, 1630716 values"
COUNT = """SELECT (SELECT count(*) FROM rates WHERE table_id LIKE 'SOA-%')
                + (SELECT count(value) FROM other_values)"""


def script(name: str) -> Run:
    return run(sys.executable, PEERS / name, COLLECTION, cwd=PEERS).printing(WHOLE)


def add_and_build() -> Run:
    with empty_folder() as folder:
        add = run(*MORTCAT, "add", COLLECTION, cwd=folder)
        build = run(*MORTCAT, "build", cwd=folder).printing("Published version 1")
        run(*MORTCAT, "sql", COUNT, cwd=folder).printing("1630716")
        (folder / "mine.csv").write_text("age,qx\n60,0.01\n61,0.02\n")
        run(*MORTCAT, "add", "mine.csv", cwd=folder)
        again = run(*MORTCAT, "build", cwd=folder).printing(
            "Imported files: 1 read, 3012 unchanged"
        )
    peak = max(add.peak_bytes, build.peak_bytes, again.peak_bytes)
    return Run(add.seconds + build.seconds, peak, "")


def measure() -> list[Target]:
    contenders = {
        "read and validate": lambda: script("read_collection.py"),
        "add and build": add_and_build,
        "pymort": lambda: script("pymort_collection.py"),
    }
    reading, building, peer = alternate(contenders, rounds=1)
    return [
        Target("reading, times as fast as pymort", peer.seconds / reading.seconds, 5, True),
        Target("add and build, times as fast", peer.seconds / building.seconds, 1.5, True),
        Target("peak memory in GB", max(reading.peak_bytes, building.peak_bytes) / GB, 2),
    ]
