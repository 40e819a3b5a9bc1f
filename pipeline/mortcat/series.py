"""The series of the Society of Actuaries' collection, by the names of their tables."""

import re
from functools import cache
from typing import Any, NamedTuple

from mortcat.locations import SOA_DATA


class Series(NamedTuple):
    """`facts` hold for all its tables, and `also` is what else it is called."""

    name: str
    table_names: re.Pattern[str]
    also: list[str]
    facts: dict[str, Any]


@cache
def known_series() -> list[Series]:
    import yaml

    text = (SOA_DATA / "series.yaml").read_text("utf-8")
    return [
        Series(
            entry["series"],
            re.compile(entry["names"], re.IGNORECASE),
            entry.get("also", []),
            entry.get("facts", {}),
        )
        for entry in yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    ]


def series_of(table_name: str) -> Series | None:
    """
    >>> series_of("2017 Loaded CSO Composite Male ANB").name
    '2017 CSO'
    """
    return next((s for s in known_series() if s.table_names.search(table_name)), None)
