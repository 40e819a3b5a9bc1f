"""A mortality table on the terminal, laid out as actuaries print it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from mortcat.present.rows import Figure, Format, every_digit, one_line, print_records, print_rows
from mortcat.results import Row
from mortcat.store.evidence import in_words
from mortcat.store.reader import is_scale_by_age

_PLACES = {"mux": 6, "lx": 2, "dx": 2, "curtate_ex": 3, "complete_ex": 3, "px": 6}
_YEARS_ACROSS = 10


def _figure(value: float | None, places: int | None) -> Figure | None:
    if value is None:
        return None
    return Figure(f"{value:.{places}f}" if places is not None else repr(value))


def _places(column: str, table: Row, rows: Sequence[Row]) -> int | None:
    """Rates show every digit that they have."""
    if column != "qx":
        return _PLACES.get(column, 3)
    for places in range(table["decimals"] or 0, 13):
        if all(round(row["qx"], places) == row["qx"] for row in rows):
            return places
    return None


def print_table(table: Row, rows: Sequence[Row], column: str, by_entry: bool) -> None:
    """The rows of any kind of table. `column` and `by_entry` are those of a select table."""
    print(one_line(f"{table['table_id']}: {table['name']}"))
    if is_scale_by_age(table) and len({(r["age"], r.get("year")) for r in rows}) == len(rows):
        print_scale(rows)
        return
    if "reason" in table:
        print_records(rows, Format.TABLE, list(rows[0])[1:] if rows else [])
        return
    print_closing_rule(table["closing_rule"])
    if counts := Counter(row["evidence"] for row in rows if "evidence" in row):
        print(f"Evidence: {in_words(counts)}.")
    if table["kind"] == "double_entry":
        years = sorted({row["calendar_year"] for row in rows})
        decades = years[:70:10] if len(years) > 30 else years[:: max(len(years) // 6, 1)]
        print_grid(table, [r for r in rows if r["calendar_year"] in decades], "calendar_year", "qx")
    elif table["kind"] == "year_of_use":
        print("Whole-life annuities in arrear.")
        print_grid(table, rows, "interest", "annuity_immediate")
    elif table["select_period"] or column != "qx":
        print_select_table(table, rows, column, by_entry)
    else:
        print_life_table(table, rows)


def print_scale(rows: Sequence[Row]) -> None:
    """An improvement scale: a line for each age, and a block of columns for every ten years."""
    texts = (every_digit(row["value"]) or "" for row in rows)
    places = max((len(text.partition(".")[2]) for text in texts), default=0)
    lines: dict[int, Row] = {}
    for row in rows:
        figure = Figure(every_digit(row["value"], places) or "")
        line = lines.setdefault(row["age"], {"age": row["age"]})
        line[str(row.get("year", "improvement"))] = figure
    heads = sorted({head for line in lines.values() for head in line} - {"age"})
    for start in range(0, len(heads), _YEARS_ACROSS):
        if start:
            print()
        block = heads[start : start + _YEARS_ACROSS]
        print_records(list(lines.values()), Format.TABLE, ["age", *block])


def print_closing_rule(rule: str | None) -> None:
    if rule:
        print(one_line(f"The table ends with q < 1. Whole-life values take {rule}."))


def print_life_table(table: Row, rows: Sequence[Row]) -> None:
    """An ultimate table: one line for each age."""
    columns = ["qx", "mux", "lx", "dx", "complete_ex"]
    places = {name: _places(name, table, rows) for name in columns}
    records = [
        {"age": row["age"]}
        | {name: _figure(row[name], places[name]) for name in columns}
        | ({"status": row["status"]} if any(r["status"] for r in rows) else {})
        for row in rows
    ]
    print_records(records, Format.TABLE)


def print_select_table(table: Row, rows: Sequence[Row], column: str, by_entry: bool) -> None:
    """One column for each duration. A line is an attained age, or with `by_entry` an entry age."""
    period, places = table["select_period"], _places(column, table, rows)
    lines: dict[int, list[Figure | None]] = defaultdict(lambda: [None] * (period + 1))
    for row in rows:
        age = row["age"] - row["duration"] * by_entry
        lines[age][row["duration"]] = _figure(row[column], places)
    symbol = column.removesuffix("x") if len(column) <= 3 else f"{column} "
    if by_entry:
        heads = [f"{symbol}[x]" + (f"+{d}" if d else "") for d in range(period)]
        print_rows(
            ["[x]", *heads, f"{symbol}(x+{period})", f"x+{period}"],
            ([x if x >= 0 else None, *lines[x], x + period] for x in sorted(lines)),
            Format.TABLE,
        )
        return
    heads = [f"{symbol}[x-{d}]+{d}" if d else f"{symbol}[x]" for d in range(period)]
    print_rows(
        ["age x", *heads, f"{symbol}(x)"], ([x, *lines[x]] for x in sorted(lines)), Format.TABLE
    )


def print_grid(table: Row, rows: Sequence[Row], across: str, column: str) -> None:
    """A line for each age and duration, and a column for each value of `across`."""
    places = _places(column, table, rows)
    lines: dict[tuple[int, int], dict[str, Any]] = {}
    for row in rows:
        place = {"age": row["age"]} | (
            {"duration": row["duration"]} if table["select_period"] else {}
        )
        head = f"{row[across] * 100:g}%" if across == "interest" else str(row[across])
        lines.setdefault((row["age"], row["duration"]), place)[head] = _figure(row[column], places)
    heads = sorted(
        {name for line in lines.values() for name in line} - {"age", "duration"}, key=_number
    )
    labels = ["age", *["duration"] * bool(table["select_period"])]
    print_records(list(lines.values()), Format.TABLE, [*labels, *heads])


def _number(head: str) -> float:
    return float(head.removesuffix("%"))
