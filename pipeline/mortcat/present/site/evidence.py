"""What the catalogue records of each table or source: checks, repairs, doubts and descent."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from mortcat.present.rows import every_digit
from mortcat.results import Row
from mortcat.store.evidence import evidence_counts
from mortcat.store.reader import Reader

_CELL = ("table_id", "printed_table", "line", "quantity", "age", "duration", "interest")


def grouped(reader: Reader, relation: str, by: str, order: str = "ALL") -> dict[str, list[Row]]:
    """A relation's rows under each value of a column; none, if the version lacks the relation."""
    groups = defaultdict(list)
    for row in reader.rows(f"FROM {relation} ORDER BY {order}") if reader.has(relation) else ():
        groups[row[by]].append(row)
    return groups


class Checks:
    """What has checked the rates of each table of one version."""

    def __init__(self, reader: Reader) -> None:
        self._counts = evidence_counts(reader)
        self._disputes = grouped(reader, "disputes", "table_id")
        self._agreeing = grouped(reader, "corroborations", "table_id")

    def of_table(self, listing: Row) -> Row | None:
        id, places = listing["table_id"], listing["decimals"]
        if id not in self._counts:
            return None
        agreeing: Counter[tuple[str, str | None]] = Counter()
        for run in self._agreeing[id]:
            agreeing[run["check_name"], run["against_id"]] += run["max_age"] - run["min_age"] + 1
        return {
            "counts": self._counts[id],
            "agreeing": [[*check, rates] for check, rates in agreeing.items()],
            "disputes": [
                {name: row[name] for name in ("age", "duration", "check_name", "against_id")}
                | {"qx": every_digit(row["qx"], places), "expected": f"{row['expected_qx']:.8g}"}
                for row in self._disputes[id]
            ],
        }


class Reconciliations:
    """The printed figures of one version, and the errata that bear on them."""

    def __init__(self, reader: Reader, by: str) -> None:
        order = "source_id, line, column_number, table_id, age, interest, qualifier"
        self.cells = grouped(reader, "printed_values", by, order)
        self.errata = grouped(reader, "errata", "source_id", "line NULLS FIRST, erratum_id")
        self.decimals = {
            row["table_id"]: row["decimals"] for row in reader.rows("FROM mortality_tables")
        }

    def of_table(self, table_id: str) -> dict[str, Any] | None:
        if not (cells := self.cells.get(table_id)):
            return None
        ids = sorted({cell["source_id"] for cell in cells})
        errata = [self._with_cells(erratum, cells) for id in ids for erratum in self.errata[id]]
        return {"counts": _counts(cells), "errata": [e for e in errata if e["cells"]]}

    def credits(self, listing: Row, parents: Sequence[Row]) -> list[str]:
        """A table's source, then any other that prints it or a working table that it comes from."""
        working = [row["parent_id"] for row in parents if row["parent_id"] not in self.decimals]
        cells = [cell for id in (listing["table_id"], *working) for cell in self.cells.get(id, ())]
        return list(dict.fromkeys(row["source_id"] for row in (listing, *cells)))

    def of_source(self, source_id: str) -> dict[str, Any] | None:
        """With every erratum, also those that mend a label or strike out a stray reading."""
        if not (cells := self.cells.get(source_id)):
            return None
        mended = [cell for cell in cells if cell["erratum_id"]]
        errata = [self._with_cells(erratum, mended) for erratum in self.errata[source_id]]
        return {"counts": _counts(cells), "errata": errata}

    def _with_cells(self, erratum: Row, cells: Sequence[Row]) -> Row:
        id, source = erratum["erratum_id"], erratum["source_id"]
        own = [cell for cell in cells if cell["erratum_id"] == id and cell["source_id"] == source]
        return erratum | {"cells": [self._cell(cell, erratum) for cell in own]}

    def _cell(self, cell: Row, erratum: Row) -> Row:
        is_rate = cell["quantity"] in ("qx", "mux") and not cell["qualifier"]
        places = self.decimals.get(cell["table_id"]) if is_rate else None
        whole, _, fraction = (erratum["value"] or "").partition(".")
        if f"{whole}.{fraction}" == every_digit(cell["value"], len(fraction)):
            places = len(fraction)  # the erratum shows any final zeros of the print
        return {name: cell[name] for name in (*_CELL, "qualifier", "printed_text", "verdict")} | {
            "value": every_digit(cell["value"], places)
        }


def _counts(cells: Sequence[Row]) -> list[Row]:
    """The count of each verdict in each printed table, in the publication's order."""
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for cell in cells:
        counts[cell["source_id"], cell["printed_table"]][cell["verdict"]] += 1
    return [
        {"source_id": source, "printed_table": printed, "verdicts": verdicts}
        for (source, printed), verdicts in counts.items()
    ]
