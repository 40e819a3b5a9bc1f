"""The labels of rows: ages, bands of ages, rates of interest and names of tables."""

import re
from typing import Any

from mortcat.ingest.layout import Column
from mortcat.ingest.numerals import read_numeral

_BAND = re.compile(r"(\d{1,4})(?:[-–](\d{1,3}))?", re.ASCII)
_UP_TO = re.compile(r"up to (\d{1,3})", re.ASCII)
_AND_OVER = re.compile(r"(\d{1,3}) ?(?:\+|(?:and|&) (?:over|above))", re.ASCII)
_ALL_AGES = ("all", "all ages", "total")

Keys = list[dict[str, Any]]


def read_labels(text: str, column: Column) -> Keys | None:
    """What a key cell says of each row that it stands for, or None if it is illegible.

    >>> [read_labels(text, Column(key="age")) for text in ("60 61", "Up to 19", "Total")]
    [[{'age': 60}, {'age': 61}], [{'to_age': 19}], [{}]]
    """
    if column.key == "table":
        return [{"table": text}] if text else []
    if column.key == "age" and (band := _open_band(" ".join(text.lower().split()))) is not None:
        return [band]
    keys: Keys = []
    for word in text.split():
        if column.key == "interest" and (numeral := read_numeral(word)):
            keys.append({"interest": numeral.value / column.scale})
        elif match := _BAND.fullmatch(word):
            keys.append({str(column.key): int(match[1]) + column.offset})
            if match[2]:
                keys[-1]["to_age"] = int(match[2])
        else:
            return None
    return keys


def _open_band(words: str) -> dict[str, Any] | None:
    if match := _UP_TO.fullmatch(words):
        return {"to_age": int(match[1])}
    if match := _AND_OVER.fullmatch(words):
        return {"age": int(match[1]), "and_over": True}
    return {} if words in _ALL_AGES else None
