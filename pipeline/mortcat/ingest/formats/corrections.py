"""Applying the errata of an imported file: to its text before it is read, or to its rates after.

`sheets.sheet.read_sheets` applies them to the cells of every other layout.
"""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NoReturn

from mortcat.actuarial import Rates
from mortcat.ids import folded
from mortcat.ingest.errata import Correction, as_typed
from mortcat.ingest.formats.contents import RateTable
from mortcat.ingest.formats.files import File
from mortcat.ingest.formats.sheets.figures import figure

_LISTED = 12
_SAME_RATE = 1e-6  # relative: a rate that was worked out from l or m is quoted to fewer figures
_FIELD = re.compile(rb"""[^\s<>"'=,;]+""")


def is_as_stated(text: str, correction: Correction) -> bool:
    """YAML reads 0.0010 as a number, which then matches however the file writes it."""
    if isinstance(correction.scanned, str):
        return text == correction.scanned.strip()
    numbers = (figure(text, "point"), figure(text, "comma"))
    return any(number is not None and float(number) == correction.scanned for number in numbers)


def refuse_stale(file: File, correction: Correction, found: Sequence[str]) -> NoReturn:
    listed = ", ".join(repr(text[:40]) for text in [text for text in found if text][:_LISTED])
    file.refuse(
        f"the erratum {correction.id} is stale: it expects {as_typed(correction.scanned)!r} at "
        f"{correction.place}, and finds {listed or 'nothing'} there; mend it or remove it"
    )


def refuse_ambiguous(file: File, correction: Correction, key: str) -> NoReturn:
    file.refuse(
        f"the erratum {correction.id} fits more than one figure at {correction.place}; "
        f"add the `{key}` to its place"
    )


def corrected_text(file: File) -> File:
    """For a format that is not read as a sheet. A column counts the words and figures of a line."""
    corrections = [correction for correction in file.corrections if correction.is_of_cell]
    if not corrections:
        return file
    lines = file.data.splitlines(keepends=True)
    edits = {_field(file, lines, correction): correction for correction in corrections}
    for (line, start, end), correction in sorted(edits.items(), reverse=True):
        lines[line] = lines[line][:start] + as_typed(correction.value).encode() + lines[line][end:]
    return File(file.path, b"".join(lines))


def _field(file: File, lines: list[bytes], correction: Correction) -> tuple[int, int, int]:
    place = correction.place
    line = (place.line or 0) - 1
    exists = 0 <= line < len(lines) and not (place.sheet or place.page)
    fields = list(_FIELD.finditer(lines[line])) if exists else []
    fields = fields[place.column - 1 : place.column] if place.column else fields
    texts = [field[0].decode("utf-8", "replace") for field in fields]
    alike = [f for f, text in zip(fields, texts, strict=True) if is_as_stated(text, correction)]
    if not alike:
        refuse_stale(file, correction, texts)
    if len(alike) > 1:
        refuse_ambiguous(file, correction, "column")
    return line, *alike[0].span()


def corrected_rates(file: File, tables: list[RateTable]) -> list[RateTable]:
    """The tables, which have their ids by now, with the errata that name a rate."""
    tables = list(tables)
    for correction in file.corrections:
        if correction.is_of_cell:
            continue
        named = [n for n, table in enumerate(tables) if is_about(correction, table)]
        if len(named) > 1:
            refuse_ambiguous(file, correction, "table")
        if not named:
            refuse_stale(file, correction, [])
        table = tables[named[0]]
        tables[named[0]] = replace(table, rates=_corrected(file, table.rates, correction))
    return tables


def is_about(correction: Correction, table: RateTable) -> bool:
    name = correction.place.table
    return name is None or folded(name) == folded(str(table.own_id))


def rate_of(correction: Correction, rates: Rates) -> tuple[int, int]:
    """The duration and the age of the rate that an erratum names."""
    duration, period = correction.place.duration, rates.select_period
    return period if duration is None else duration, correction.place.age or 0


def _corrected(file: File, rates: Rates, correction: Correction) -> Rates:
    duration, age = rate_of(correction, rates)
    q, cell = rates.q.copy(), (duration, age - rates.min_age)
    if duration > rates.select_period or age not in rates.ages or math.isnan(q[cell]):
        refuse_stale(file, correction, [])
    if not math.isclose(q[cell], _number(correction.scanned), rel_tol=_SAME_RATE):
        refuse_stale(file, correction, [as_typed(float(q[cell]))])
    q[cell] = _number(correction.value)
    if not 0 <= q[cell] <= 1:
        file.refuse(f"the value of the erratum {correction.id} must be a probability, from 0 to 1")
    return replace(rates, q=q)


def _number(stated: str | float) -> float:
    with suppress(ValueError):
        return float(stated)
    return math.nan
