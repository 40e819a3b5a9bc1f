"""Figures as the site prints them. They reach the browser as text, so it rounds no rate."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from mortcat.present.rows import every_digit
from mortcat.results import Row

_PLACES = {"mux": 6, "lx": 2, "dx": 2, "complete_ex": 3}
_MOST_PADDING = 12


def rate_columns(listing: Row, rows: Sequence[Row]) -> dict[str, Any]:
    """For each function of a life table that has figures, a column for each duration."""
    longest = max(len(str(every_digit(row["qx"]))) - 2 for row in rows)
    places = max(listing["decimals"] or 0, longest if longest <= _MOST_PADDING else 0)
    texts = {"qx": [every_digit(row["qx"], places) for row in rows]}
    texts |= {name: _rounded(rows, name, places) for name, places in _PLACES.items()}
    texts["status"] = [row.get("status") for row in rows]
    return {name: _by_duration(rows, column) for name, column in texts.items() if any(column)}


def q_by_duration(rows: Sequence[Row], decimals: int | None) -> dict[int, Any]:
    """Rates that are worked out, to their own places or else to eight."""
    return _by_duration(rows, _rounded(rows, "qx", decimals or 8))


def annuity_columns(rows: Iterable[Row]) -> dict[str, Any]:
    """For each annuity of a year-of-use table and each rate of interest, the same."""
    by_interest = defaultdict(list)
    for row in rows:
        by_interest[row["interest"]].append(row)
    return {
        name: {
            f"{interest * 100:g}%": _by_duration(some, _rounded(some, name, 3))
            for interest, some in sorted(by_interest.items())
        }
        for name in ("annuity_immediate", "annuity_due")
    }


def _rounded(rows: Sequence[Row], name: str, places: int) -> list[str | None]:
    return [None if row[name] is None else f"{row[name]:.{places}f}" for row in rows]


def _by_duration(rows: Sequence[Row], texts: Sequence[str | None]) -> dict[int, Any]:
    """Each duration's first age, and its figures from that age on."""
    columns: dict[int, dict[int, str]] = defaultdict(dict)
    for row, text in zip(rows, texts, strict=True):
        if text is not None:
            columns[row["duration"]][row["age"]] = text
    return {
        duration: [min(cells), [cells.get(age) for age in range(min(cells), max(cells) + 1)]]
        for duration, cells in columns.items()
    }
