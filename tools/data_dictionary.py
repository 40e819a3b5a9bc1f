"""Writes docs/data-dictionary.md from the pandera models and the macro's SQL."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import duckdb

from mortcat.store.database import macro_text
from mortcat_schemas import CONTENT, HISTORY, Rates, Relation

PAGE = Path(__file__).parents[1] / "docs" / "data-dictionary.md"

_OPENING = """\
<!-- Generated from schemas/ by `python tools/data_dictionary.py`. Edit those, not this page. -->

# Data dictionary

Each relation is a table in `catalog.duckdb` and a Parquet file in `versions/<n>/`. The descriptions
are also the database's comments. Rates are probabilities, never per mille, and what is not defined
is NULL. No two rows share a key, though a key may include a NULL.
"""

_MACRO = """\
## life_functions

`life_functions(table_id, interest)` is a table macro. It gives whole-life values at each age and
duration of a base, C, B or U table, and `interest` is a fraction. An unknown id, a double-entry
table, or interest of -1 or less is an error. A value is NULL where the life's rates break off, and
commutation columns are NULL on a U table, where each age is its own generation.

```sql
SELECT age, annuity_due, assurance FROM life_functions('AM80', 0.04) WHERE is_ultimate
```
"""

# SQL has no place for comments on a macro's columns. Those that it shares with `rates` are there.
_MACRO_COLUMNS = {
    "annuity_due": "1 a year in advance, for life.",
    "annuity_immediate": "1 a year in arrear, for life.",
    "assurance": "1 at the end of the year of death.",
    "net_premium": "The yearly premium for that assurance, in advance for life.",
    "commutation_d": "D: lx, discounted to age 0.",
    "commutation_n": "N: the sum of D from this age on.",
    "commutation_s": "S: the sum of N from this age on.",
    "commutation_c": "C: dx, discounted from the end of the year to age 0.",
    "commutation_m": "M: the sum of C from this age on.",
    "commutation_r": "R: the sum of M from this age on.",
}


def page() -> str:
    relations = [*CONTENT, *HISTORY]
    return "\n".join([_OPENING, _contents(), *map(_section, relations), _MACRO, _macro_columns()])


def _contents() -> str:
    def links(names: Iterable[str]) -> str:
        return ", ".join(f"[`{name}`](#{name})" for name in names)

    rows = [
        ("Made from the sources, and hashed", links(r.relation_name() for r in CONTENT)),
        ("How a version came about", links(r.relation_name() for r in HISTORY)),
        ("Worked out in the query", links(["life_functions"])),
    ]
    return _table(("Kind", "Relations"), rows)


def _section(relation: type[Relation]) -> str:
    key = ", ".join(f"`{name}`" for name in relation.key()) or "none"
    rows = [
        (f"`{spec.name}`", spec.sql_type, "yes" if spec.nullable else "no", spec.description)
        for spec in relation.specs()
    ]
    columns = _table(("Column", "Type", "May be NULL", "Meaning"), rows)
    return f"## {relation.relation_name()}\n\n{relation.summary()}\n\nKey: {key}.\n\n{columns}"


def _macro_columns() -> str:
    """The macro's own names and types, from running it on empty relations."""
    meanings = {spec.name: spec.description for spec in Rates.specs()} | _MACRO_COLUMNS
    with duckdb.connect() as db:
        for relation in CONTENT:
            columns = ", ".join(f'"{spec.name}" {spec.sql_type}' for spec in relation.specs())
            db.execute(f"CREATE TABLE {relation.relation_name()} ({columns})")
        db.execute(macro_text())
        described = db.execute("DESCRIBE FROM life_functions('any', 0)").fetchall()
    rows = [(f"`{name}`", type, meanings[name]) for name, type, *_ in described]
    return _table(("Column", "Type", "Meaning"), rows)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        escaped = (cell.replace("|", r"\|").replace("<", "&lt;") for cell in cells)
        return f"| {' | '.join(escaped)} |\n"

    return "".join(map(line, [headings, ["---"] * len(headings), *rows]))


if __name__ == "__main__":
    PAGE.write_bytes(page().encode())
