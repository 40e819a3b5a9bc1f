"""Writes docs/data-dictionary.md from the pandera models and the macros' SQL."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import duckdb

from mortcat.store.database import MACROS, macro_text
from mortcat_schemas import CONTENT, HISTORY, Rates, Relation

PAGE = Path(__file__).parents[1] / "docs" / "data-dictionary.md"

_OPENING = """\
<!-- Generated from schemas/ by `python tools/data_dictionary.py`. Edit those, not this page. -->

# Data dictionary

Each relation is a table in `catalog.duckdb` and a Parquet file in `versions/<n>/`. The descriptions
are also the database's comments. Rates are probabilities, never per mille, and what is not defined
is NULL. No two rows share a key, though a key may include a NULL.
"""

_LIFE_FUNCTIONS = """\
## life_functions

`life_functions(table_id, interest)` is a table macro. It gives whole-life values at each age and
duration of a base, C, B or U table, and `interest` is a fraction. Any year of a double-entry table
is named as in `'PMA80(B=2005)'`. An unknown id, a year that the table lacks, or interest of -1 or
less is an error. A value is NULL where the life's rates break off. Commutation columns are NULL on
a U table, where each age is its own generation. `catalog := 'm'` names an
[attached catalogue](other-tools.md#duckdb).

```sql
SELECT age, annuity_due, assurance FROM life_functions('AM80', 0.04) WHERE is_ultimate
```
"""

_TABLE_RATES = """\
## table_rates

`table_rates(table_id)` is a table macro that takes the same ids, and `catalog`. It gives the life
table: q, p, μ, l, d and both expectations of life. A table that [`rates`](#rates) holds has its
stored figures. Any other cut is calculated with the `radix`, `break_ages` and `expectation_rule` of
its double-entry table. For such a cut, `euler_maclaurin` takes a NULL μ as 0, and limits μ to 3.

A U table gives each age's rate in the year of use. The μ and expectations at each age are those of
the generation that has that age in that year, and `lx` and `dx` are NULL.

```sql
SELECT age, calendar_year, qx, mux, complete_ex
FROM table_rates('PMA80(B=2005)') WHERE age BETWEEN 65 AND 67
```
"""

# SQL has no place for comments on a macro's columns. Those that it shares with `rates` are there.
_MACRO_COLUMNS = {
    "calendar_year": "The year of the rate; NULL on a base table.",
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
    macros = [
        *(_LIFE_FUNCTIONS, _macro_columns("life_functions('any', 0)")),
        *(_TABLE_RATES, _macro_columns("table_rates('any')")),
    ]
    return "\n".join([_OPENING, _contents(), *map(_section, relations), *macros])


def _contents() -> str:
    def links(names: Iterable[str]) -> str:
        return ", ".join(f"[`{name}`](#{name})" for name in names)

    rows = [
        ("Made from the sources, and hashed", links(r.relation_name() for r in CONTENT)),
        ("How a version came about", links(r.relation_name() for r in HISTORY)),
        ("Worked out in the query", links(MACROS)),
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


def _macro_columns(call: str) -> str:
    """The macro's own names and types, from running it on empty relations."""
    meanings = {spec.name: spec.description for spec in Rates.specs()} | _MACRO_COLUMNS
    with duckdb.connect() as db:
        for relation in (*CONTENT, *HISTORY):
            columns = ", ".join(f'"{spec.name}" {spec.sql_type}' for spec in relation.specs())
            db.execute(f"CREATE TABLE {relation.relation_name()} ({columns})")
        db.execute(macro_text())
        described = db.execute(f"DESCRIBE FROM {call}").fetchall()
    rows = [(f"`{name}`", type, meanings[name]) for name, type, *_ in described]
    return _table(("Column", "Type", "Meaning"), rows)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        escaped = (cell.replace("|", r"\|").replace("<", "&lt;") for cell in cells)
        return f"| {' | '.join(escaped)} |\n"

    return "".join(map(line, [headings, ["---"] * len(headings), *rows]))


if __name__ == "__main__":
    PAGE.write_bytes(page().encode())
