"""Ten million rates by age and year, against bare NumPy indexing and gaspatchio."""

import os
import subprocess
import sys
from dataclasses import replace
from functools import partial

from benchmarks.harness import (
    MORTCAT,
    PEERS,
    BenchmarkError,
    Run,
    Target,
    alternate,
    empty_folder,
    run,
)

SCRIPT = PEERS / "rate_lookups.py"


def measure() -> list[Target]:
    pythons = {"mortcat": sys.executable, "numpy": sys.executable}
    python = os.environ.get("GASPATCHIO_PYTHON", sys.executable)
    if subprocess.run([python, "-c", "import gaspatchio"], capture_output=True).returncode:
        print("  gaspatchio is absent: name a Python that has it as GASPATCHIO_PYTHON")
    else:
        pythons["gaspatchio"] = python
    digests: set[tuple[str, str]] = set()
    with empty_folder() as folder:
        run(*MORTCAT, "build", cwd=folder)
        run(sys.executable, SCRIPT, "prepare", cwd=folder)

        def look_up(library: str) -> Run:
            done = run(pythons[library], SCRIPT, library, cwd=folder)
            seconds, digest = done.output.split()
            digests.add((library, digest))
            return replace(done, seconds=float(seconds))

        ours, bare, *peer = alternate({name: partial(look_up, name) for name in pythons}, rounds=7)
    if len({digest for _, digest in digests}) > 1:
        raise BenchmarkError(f"the rates differ; their hashes are {sorted(digests)}")
    return [
        Target("time, as a ratio to NumPy indexing", ours.seconds / bare.seconds, 3),
        *(Target("time, as a ratio to gaspatchio", ours.seconds / p.seconds, 1) for p in peer),
    ]
