"""What a version records of the checks of a table, in a line or two."""

from collections.abc import Mapping

from mortcat.results import Row
from mortcat.store.reader import Reader

_AGES_NAMED = 6
_CAUTIONS = """
    SELECT table_id, count(DISTINCT (age, duration)) AS number,
        list(DISTINCT age ORDER BY age) AS ages, NULL AS detail, NULL AS kind
    FROM disputes GROUP BY table_id
    UNION ALL
    SELECT table_id, count(*), NULL, min(detail), kind
    FROM warnings WHERE kind IN ('duplicate', 'suspected_error') GROUP BY table_id, kind
    ORDER BY table_id, detail NULLS FIRST"""


def evidence_counts(reader: Reader) -> dict[str, dict[str, int]]:
    """How many of each table's `rates` have each evidence. Earlier releases recorded none."""
    counts: dict[str, dict[str, int]] = {}
    if reader.has("disputes"):
        for row in reader.rows("SELECT table_id, evidence, count(*) AS n FROM rates GROUP BY ALL"):
            counts.setdefault(row["table_id"], {})[row["evidence"]] = row["n"]
    return counts


def in_words(counts: Mapping[str, int]) -> str:
    """The commonest first, as `71 recomputed, 34 restored`."""
    ordered = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
    return ", ".join(f"{number:,} {name}" for name, number in ordered)


def cautions(reader: Reader, listing: Row) -> list[str]:
    """The disputed rates and suspected faults among a table and those that it is made from."""
    if not reader.has("disputes"):
        return []
    id = listing["table_id"]
    is_published = "reason" in listing or reader.rows(
        "SELECT 1 FROM mortality_tables WHERE table_id = ?", id
    )
    lines, ancestry = [], reader.ancestry(id if is_published else listing["parent_id"])
    for row in (row for row in reader.known(_CAUTIONS) if row["table_id"] in ancestry):
        subject = id if row["table_id"] == id else f"{id} draws on {row['table_id']}, which"
        if row["detail"]:
            more = f" `warnings` has {row['number'] - 1} more." * (row["number"] > 1)
            doubt = "may be a misfiled copy" if row["kind"] == "duplicate" else "may be wrong"
            lines.append(f"{subject} {doubt}: {row['detail']}.{more}")
            continue
        ages, rates = row["ages"], row["number"]
        at = ", ".join(map(str, ages)) if len(ages) <= _AGES_NAMED else f"{ages[0]} to {ages[-1]}"
        lines.append(
            f"{subject} has {rates:,} disputed rate{'s' * (rates > 1)}, at "
            f"age{'s' * (len(ages) > 1)} {at}. `mortcat explain` gives the other figure."
        )
    return lines
