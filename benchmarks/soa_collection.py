"""Bringing in the Society of Actuaries' whole collection, against loading it with pymort."""

import sys
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from benchmarks.cold_build import after_an_addition, empty_assets
from benchmarks.harness import GB, MORTCAT, PEERS, Run, Target, alternate, empty_folder, run

COLLECTION = Path(str((spec := find_spec("pymort")) and spec.origin)).with_name("table_xml")
WHOLE = "3012 files, 1630716 values"
COUNT = """SELECT (SELECT count(*) FROM rates WHERE table_id LIKE 'SOA-%')
                + (SELECT count(value) FROM other_values WHERE table_id LIKE 'SOA-%')"""
EVIDENCE = """
    WITH shares AS (
        SELECT table_id, avg((evidence = 'corroborated')::INT) AS share
        FROM rates WHERE table_id LIKE 'SOA-%' GROUP BY ALL)
    SELECT coalesce(check_kind, 'any') AS check_kind,
        count(DISTINCT table_id) FILTER (share > 0.5) AS mostly_corroborated,
        count(DISTINCT table_id) FILTER (share > 0 AND share <= 0.5) AS partly,
        count(DISTINCT table_id) FILTER (share = 0) AS unchecked
    FROM shares LEFT JOIN (SELECT DISTINCT table_id, check_kind FROM corroborations)
        USING (table_id)
    GROUP BY ROLLUP (check_kind) HAVING grouping(check_kind) = 1 OR check_kind IS NOT NULL"""


def script(name: str) -> Run:
    return run(sys.executable, PEERS / name, COLLECTION, cwd=PEERS).printing(WHOLE)


def measure() -> list[Target]:
    """One run of each, since pymort alone takes a minute or two."""
    with empty_folder() as folder:
        add = run(*MORTCAT, "add", "--collection", "soa", cwd=folder)
        build = run(*MORTCAT, "build", cwd=folder).printing("Published version 1")
        run(*MORTCAT, "sql", COUNT, cwd=folder).printing("1630716")
        print(run(*MORTCAT, "sql", EVIDENCE, cwd=folder).output)
        contenders = {"after an addition": partial(after_an_addition, folder)}
        later, empty = alternate(contenders | {"the empty assets": empty_assets}, rounds=5)
    reading, peer = script("read_collection.py"), script("pymort_collection.py")
    runs = {"read": reading, "add": add, "build": build, "pymort": peer}
    print("  " + ", ".join(f"{name} {each.seconds:.1f} s" for name, each in runs.items()))
    return [
        Target("reading, times as fast as pymort", peer.seconds / reading.seconds, 8, True),
        Target(
            "add and build, times as fast", peer.seconds / (add.seconds + build.seconds), 2, True
        ),
        Target(
            "after an addition, as a ratio to the empty assets", later.seconds / empty.seconds, 2.5
        ),
        Target("peak memory in GB", max(each.peak_bytes for each in runs.values()) / GB, 2),
    ]
