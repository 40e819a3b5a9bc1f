"""Dates as people write them. A column's distinct texts are few, so they are read in Python."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import Literal, NamedTuple, TypeAlias

from mortcat.errors import OptionError
from mortcat.ingest.formats.sheets.epochs import USUAL_EPOCH

Style: TypeAlias = Literal["day-first", "month-first", "year-first", "serial"]

OLDEST_AGE = 125
FIRST_YEAR = 1700
#: A time of day with a zone, in a form that both Python and DuckDB match.
ZONED_TIME = r"(?i)\d:\d\d[\d:.,]* ?([ap]m ?)?(z\b|[-+]\d|[a-z]{3})"
#: Midnight in a stated zone is how programs write a plain date, so its day is not in doubt.
MIDNIGHT = r"[ T]0?0:00(:00([.,]0+)?)?[^\d:.,]"

_MONTHS = "january february march april may june july august september october november december"
_TIME = re.compile(r"[ T]+\d{1,2}:\d\d.*")
_PARTS = re.compile(r"(\d{1,4}|[a-z]{3,9})[-/., 年]*(\d{1,2}|[a-z]{3,9})[-/., 月]*(\d{1,4})日?")
_ORDERS = {"day-first": (2, 1, 0), "month-first": (2, 0, 1), "year-first": (0, 1, 2)}


class Settings(NamedTuple):
    """What is known apart from the texts. `born_from` is the first year of a century of births."""

    path: str
    start: date
    end: date
    style: Style | None = None
    born_from: int | None = None
    epoch: date = USUAL_EPOCH


class _Written(NamedTuple):
    """A year below 100 has no century yet."""

    year: int
    month: int
    day: int


def read_dates(
    columns: Mapping[str, Collection[str]], settings: Settings, notes: list[str]
) -> dict[str, dict[str, date]]:
    """For each role, the date that each text stands for. A text that is no date is left out."""
    for role, texts in columns.items():
        if any(re.search(ZONED_TIME, text) and not re.search(MIDNIGHT, text) for text in texts):
            raise zone_error(settings.path, role)
    ways = {
        role: {text: _ways(text, settings.style, settings.epoch) for text in texts}
        for role, texts in columns.items()
    }
    own = {role: _orders_allowed(role, each, settings) for role, each in ways.items()}
    shown = {next(iter(orders)) for orders in own.values() if len(orders) == 1}
    read = {}
    for role, each in ways.items():
        if each and all(re.fullmatch(r"(1[7-9]|2[0-2])\d\d(\.0)?", text.strip()) for text in each):
            raise OptionError(f"{settings.path}: the column of {role} has years alone, and no days")
        orders = own[role]
        if example := _ambiguous(each, orders):
            if len(shown) != 1 or not shown <= orders:
                raise OptionError(
                    f"{settings.path}: {example!r} in the column of {role} could be "
                    f"{' or '.join(sorted(orders))}; say which with `dates`"
                )
            orders = shown
            notes.append(f"The column of {role} is read {min(shown)}, as the other dates are.")
        written = {
            text: found[order]
            for text, found in each.items()
            for order in ("", *orders)
            if order in found
        }
        read[role] = _with_centuries(role, written, settings, notes)
        if not read[role] and any(re.fullmatch(r"\d{5}(\.\d*)?", text) for text in each):
            raise OptionError(
                f"{settings.path}: the column of {role} holds plain numbers; if they count days "
                "as Excel does, give `dates` serial"
            )
    return read


def zone_error(path: str, role: str) -> OptionError:
    return OptionError(
        f"{path}: the column of {role} has a time zone, so its days are in doubt; convert it to "
        "local time, and give it as dates"
    )


def _ways(text: str, style: Style | None, epoch: date = USUAL_EPOCH) -> dict[str, _Written]:
    """The dates that a text could be, by order. One that needs no order is under "".

    >>> sorted(_ways("03/04/2010", None)), sorted(_ways("13.4.2010", None)), _ways("2 Mar 99", None)
    (['day-first', 'month-first'], ['day-first'], {'': _Written(year=99, month=3, day=2)})
    """
    text = _TIME.sub("", text.strip()).lower()
    if re.fullmatch(r"\d{1,7}(\.\d+)?", text, re.ASCII):
        day = _from_number(text, style, epoch)
        return {"": _Written(day.year, day.month, day.day)} if day else {}
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)(\.0)?", text):
        by_order = style in ("day-first", "month-first") and not _is_date(compact.groups()[:3])
        text = f"{text[:2]}-{text[2:4]}-{text[4:8]}" if by_order else "-".join(compact.groups()[:3])
    if text.isdigit() or not (found := _PARTS.fullmatch(re.sub(r"(?<=\d)(st|nd|rd|th)", "", text))):
        return {}
    first, middle, last = parts = found.groups()
    if first.isalpha() or middle.isalpha() or len(first) == 4:
        is_year_first = first.isdigit() and (len(first) == 4 or style == "year-first")
        order = "year-first" if is_year_first else "month-first" if first.isalpha() else "day-first"
        orders = {"": order}
    else:
        orders = {order: order for order in _ORDERS if style in (None, "serial", order)}
        if len(last) == 4 or not (style or "-" in text):
            orders.pop("year-first", None)
    ways = {name: _is_date([parts[n] for n in _ORDERS[order]]) for name, order in orders.items()}
    return {name: written for name, written in ways.items() if written}


def _from_number(text: str, style: Style | None, epoch: date) -> date | None:
    """Excel's count of days, or a decimal year of 365.25 days from 1970, as R's Epi writes it."""
    if style == "serial":
        days = int(float(text))
        if epoch != USUAL_EPOCH:
            return epoch + timedelta(days) if days <= (date.max - epoch).days else None
        # Excel's usual system counts a 29 February 1900.
        return epoch + timedelta(days + (days < 60)) if 0 < days < 2958466 else None
    if FIRST_YEAR < float(text) < 2300:
        return date(1970, 1, 1) + timedelta(round((float(text) - 1970) * 365.25))
    return None


def _is_date(parts: Collection[str]) -> _Written | None:
    year, month, day = parts
    names = [n for n, name in enumerate(_MONTHS.split(), 1) if name.startswith(month)]
    with suppress(ValueError):
        written = _Written(int(year), names[0] if names else int(month), int(day))
        date(written.year + 2000 * (len(year) == 2), written.month, written.day)
        if len(year) == 2 or written.year >= FIRST_YEAR:
            return written
    return None


def _orders_allowed(
    role: str, ways: Mapping[str, Mapping[str, _Written]], at: Settings
) -> set[str]:
    """The orders in which every text of the column is a date."""
    ordered = {text: found.keys() for text, found in ways.items() if found and "" not in found}
    allowed = set(_ORDERS).intersection(*ordered.values())
    if not allowed:
        examples = {min(orders): text for text, orders in ordered.items() if len(orders) == 1}
        both = ", and ".join(f"{text!r} is {order}" for order, text in sorted(examples.items()))
        raise OptionError(
            f"{at.path}: the column of {role} has dates in more than one order: {both}; say "
            "which is meant with `dates`"
        )
    return allowed


def _ambiguous(ways: Mapping[str, Mapping[str, _Written]], orders: set[str]) -> str | None:
    differ = (t for t, found in ways.items() if len({found[o] for o in orders if o in found}) > 1)
    return min(differ, default=None)


def _with_centuries(
    role: str, written: Mapping[str, _Written], settings: Settings, notes: list[str]
) -> dict[str, date]:
    short = sorted({each.year for each in written.values() if each.year < 100})
    first = _century_from(role, short, settings) if short else 0
    years = {year: first + (year - first) % 100 for year in short}
    if short:
        low, high = min(years.values()), max(years.values())
        notes.append(f"The two-digit years of {role} are read as {low} to {high}.")
    dates = {}
    for text, (year, month, day) in written.items():
        with suppress(ValueError):  # 29 February 1900
            dates[text] = date(years.get(year, year), month, day)
    return dates


def _century_from(role: str, short: list[int], settings: Settings) -> int:
    """The first of the hundred years that the column's two-digit years lie in."""
    start, end = settings.start.year, settings.end.year
    if role == "entry_date":
        return min(date.today().year + 1, end + 40) - 99
    if role != "birth_date":
        return end - 60
    if settings.born_from is not None:
        return settings.born_from
    for year in range(start - OLDEST_AGE + 10, end - 99):
        if year % 100 in short:
            raise OptionError(
                f"{settings.path}: the year of birth {year % 100:02} could be {year} or "
                f"{year + 100}; give a year before every birth, and within a century of all, as "
                "`born_from`"
            )
    return end - 99
