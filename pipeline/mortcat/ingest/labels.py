"""The labels of rows: ages, bands of ages, rates of interest and names of tables."""

import re
from typing import Any

from mortcat.ingest.layout import Column
from mortcat.ingest.numerals import read_numeral

_BAND = re.compile(r"(\d{1,4})(?:[-–](\d{1,3}))?", re.ASCII)
_UP_TO = re.compile(r"up to (\d{1,3})", re.ASCII)
_AND_OVER = re.compile(r"(\d{1,3}) ?(?:\+|(?:and|&) (?:over|above))", re.ASCII)
_ALL_AGES = re.compile(r"all ages|all|total")
_LABEL = re.compile(
    rf"(?:{_UP_TO.pattern}|{_AND_OVER.pattern}|{_ALL_AGES.pattern})(?!\S)|\S+", re.ASCII
)

Keys = list[dict[str, Any]]


def read_labels(text: str, column: Column) -> Keys | None:
    """What a key cell says of each row that it stands for, or None if it is illegible.

    >>> read_labels("Up to 19 20 21-24 Total", Column(key="age"))
    [{'to_age': 19}, {'age': 20}, {'age': 21, 'to_age': 24}, {}]
    """
    if column.key == "table":
        return [{"table": text}] if text else []
    keys: Keys = []
    for label in _LABEL.finditer(" ".join(text.lower().split())):
        if (key := read_label(label[0], column)) is None:
            return None
        keys.append(key)
    return keys


def read_label(text: str, column: Column) -> dict[str, Any] | None:
    """One row's label, in lower case."""
    if column.key == "interest" and (numeral := read_numeral(text)):
        return {"interest": numeral.value / column.scale}
    if match := _BAND.fullmatch(text):
        last = {"to_age": int(match[2])} if match[2] else {}
        return {str(column.key): int(match[1]) + column.offset} | last
    if column.key != "age":
        return None
    if match := _UP_TO.fullmatch(text):
        return {"to_age": int(match[1])}
    if match := _AND_OVER.fullmatch(text):
        return {"age": int(match[1]), "and_over": True}
    return {} if _ALL_AGES.fullmatch(text) else None
