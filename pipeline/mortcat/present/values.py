"""Values on the terminal: what every row shares as a heading, and the rest as a table."""

from collections.abc import Sequence
from typing import Any

from mortcat.present.rows import Figure, Format, one_line, print_records, print_rows
from mortcat.present.tables import print_closing_rule
from mortcat.results import Row

_PLACES = {"annuity": 4, "commutation": 4, "lx": 2, "dx": 2, "curtate": 3, "complete": 3}
# A column on the left follows from the one on the right, so it is no axis of its own.
_FOLLOWS = {"term": "until_age", "second_age": "age_difference", "deferred": "start_age"}
_IDS = ("table_id", "second_table_id")


def _figure(function: str, value: float | None) -> Figure | None:
    if value is None:
        return None
    return Figure(f"{value:z.{_PLACES.get(function.partition('_')[0], 6)}f}")


def _label(name: str, value: Any) -> Any:
    if name in ("interest", "escalation"):
        return Figure(f"{value * 100:.10g}%")
    if isinstance(value, float):
        return Figure(f"{value:.4f}" if name == "time" else f"{value:.8g}")
    return value if isinstance(value, str) else Figure(value)


def print_values(rows: Sequence[Row], functions: Sequence[str], notes: Sequence[str]) -> None:
    """One function over two axes is a two-way table."""
    first = rows[0]
    unlisted = (*functions, "is_ultimate", "second_is_ultimate", "closing_rule")
    names = [name for name in first if name not in unlisted and not name.endswith("age_rating")]
    varying = [name for name in names if any(row[name] != first[name] for row in rows)]
    shared = [name for name in names if name not in (*varying, "age", "time")]
    _print_heading(rows, shared, notes)
    axes = [name for name in varying if _FOLLOWS.get(name) not in first and name not in _IDS]
    if len(functions) == 1 and len(axes) == 2 and not set(_IDS) & set(varying):
        _print_two_way(rows, functions[0], *axes)
        return
    records = [
        {name: _label(name, row[name]) for name in names if name not in shared}
        | {name: _figure(name, row[name]) for name in functions}
        for row in rows
    ]
    print_records(records, Format.TABLE)
    if "present_value" in functions and set(varying) <= {"time", "payment"}:
        print(f"The present values add to {sum(row['present_value'] for row in rows):z.6f}.")


def _print_heading(rows: Sequence[Row], shared: Sequence[str], notes: Sequence[str]) -> None:
    first = rows[0]
    ids = " with ".join(first[name] for name in _IDS if name in shared)
    facts = [
        name.replace("_", " life ").replace("duration", "ultimate")
        if name.endswith("duration") and first[name.replace("duration", "is_ultimate")]
        else f"{name.replace('_', ' ')} {_label(name, first[name])}"
        for name in shared
        if name not in _IDS
    ]
    print(one_line(": ".join(filter(None, (ids, ", ".join(facts))))))
    for note in notes:
        print(one_line(note))
    for rule in dict.fromkeys(row["closing_rule"] for row in rows):
        print_closing_rule(rule)


def _print_two_way(rows: Sequence[Row], function: str, down: str, across: str) -> None:
    cells = {(row[down], row[across]): _figure(function, row[function]) for row in rows}
    lines, heads = (sorted({place[axis] for place in cells}) for axis in (0, 1))
    age = "" if "age" in (down, across) else f" at age {rows[0]['age']}"
    print(f"{function}{age}, by {down} (down) and {across} (across)")
    print_rows(
        [down, *(_label(across, head) for head in heads)],
        ([_label(down, line), *(cells.get((line, head)) for head in heads)] for line in lines),
        Format.TABLE,
    )
