"""How often the cross-checks find a rate of the collection that is out by 3 in its last place."""

import random
from dataclasses import replace

import numpy as np

from benchmarks.harness import MORTCAT, Target, empty_folder, run
from mortcat.actuarial.rates import Rates
from mortcat.build.crosschecks.equations import CheckedTable
from mortcat.build.crosschecks.stage import Tables, shipped_identities
from mortcat.build.sources import SourceSet
from mortcat.ids import folded
from mortcat.locations import folders_in

TRIALS, UNITS = 1000, 3


def measure() -> list[Target]:
    with empty_folder() as folder:
        run(*MORTCAT, "add", "--collection", "soa", cwd=folder)
        folders = folders_in(folder / "raw")
        tables = Tables(SourceSet(folders).gather(folders)[0])
    covered = [
        (rule, id, tables.equations(rule, id))
        for rule in shipped_identities().identities
        for id in rule.tables
        if id.startswith("SOA-")
    ]
    exact = [
        (rule, id, check) for rule, id, check in covered if check.cells.size and check.agrees.all()
    ]
    chance, found = random.Random(2882), 0
    for _ in range(TRIALS):
        rule, id, check = chance.choice(exact)
        table: CheckedTable = check.table
        q = table.q.copy()
        q[chance.choice(check.cells.tolist())] += chance.choice([-UNITS, UNITS]) * table.unit
        changed = replace(
            table, rates=Rates(table.rates.min_age, np.reshape(q, table.rates.q.shape))
        )
        tables.by_id[folded(id)] = changed
        found += not tables.equations(rule, id).agrees.all()
        tables.by_id[folded(id)] = table
    print(f"  {len(exact)} of the {len(covered)} identities hold in every cell")
    return [Target("per cent found", 100 * found / TRIALS, 95, at_least=True)]
