"""The view `lives`: each record with its dates read, and why it is impossible if it is."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

import duckdb

from mortcat.errors import OptionError
from mortcat.ingest.formats.sheets.figures import Mark, mark_of
from mortcat.records import columns
from mortcat.records.dates import (
    FIRST_YEAR,
    MIDNIGHT,
    OLDEST_AGE,
    ZONED_TIME,
    Settings,
    read_dates,
    zone_error,
)
from mortcat.records.files import Rows
from mortcat.records.reasons import settle_reasons
from mortcat.store.sql import literal

BUILT_IN = ("year", "duration")

_BLANKS = "'', 'na', 'n/a', 'nan', 'nat', 'null', 'none', '-', '.', '\\n'"
_ZONED = "a time zone in "
_SAMPLE = 5000


@dataclass
class Layout:
    """What a caller says of the records. `named` has the heading of a role, by role."""

    dates: Settings
    named: Mapping[str, str] = field(default_factory=dict)
    by: Sequence[str] = ()
    deaths: Sequence[str] = ()
    decimal: Mark | None = None


class Group(NamedTuple):
    """The records that have one fault or none, and one kind of exit."""

    fault: int | None
    reason: str
    died: bool
    died_later: bool
    records: int
    with_exit: int
    first_birth: date | None
    last_entry: date | None
    last_exit: date | None


@dataclass
class Lives:
    """`causes[n]` is why a row of `lives` whose `fault` is n is left out. -1 is a blank row.

    Every date of birth or entry of the other rows is within `dates`.
    """

    roles: dict[str, int]
    causes: list[str]
    line: str  # as SQL
    rows: int
    records: int
    has_faults: bool
    dates: tuple[date, date]
    last_death: date | None  # if any life outlasts it
    notes: list[str]


def load(db: duckdb.DuckDBPyConnection, readings: Iterable[Rows], layout: Layout) -> Lives:
    for rows in readings:
        try:
            lives = _Loader(db, rows, layout).load()
        except duckdb.InvalidInputException as error:
            if zoned := re.match(rf"[\w ]+: {_ZONED}(\w+)", str(error)):
                raise zone_error(layout.dates.path, zoned[1]) from None
            if rows.count is None:
                raise
            continue
        if rows.count in (None, lives.rows):
            return lives
    raise AssertionError("the last reading always serves")


class _Loader:
    def __init__(self, db: duckdb.DuckDBPyConnection, rows: Rows, layout: Layout) -> None:
        self.db, self.rows, self.layout, self.path = db, rows, layout, layout.dates.path
        self.roles = columns.roles_in(rows.headings, layout.named, self.path)
        self.notes: list[str] = []

    def load(self) -> Lives:
        faults = self._faults()
        line = self._read_records(faults.values())
        found = self.db.execute("""
            SELECT fault, reason, died, died_later, count(*), count(exit_date),
                min(birth_date), max(coalesce(entry_date, birth_date)), max(exit_date)
            FROM records GROUP BY ALL""")
        groups = [Group(fault, reason or "", *rest) for fault, reason, *rest in found.fetchall()]
        possible = [group for group in groups if group.fault is None]
        deaths, undated = self._reasons(possible) if self._has_reasons else ([], [])
        has_faults = bool(undated) or len(possible) < len(groups)
        lacks_date = (
            f"CASE WHEN exit_date IS NULL AND {_has_reason(undated)} THEN {len(faults)} END"
        )
        fault = f"coalesce(fault, {lacks_date})" if has_faults else "NULL::TINYINT"
        self.db.execute(f"""
            CREATE OR REPLACE TEMP VIEW lives AS
            SELECT * REPLACE (died OR {_has_reason(deaths)} AS died, {fault} AS fault)
            FROM records""")
        self._note_what_is_not_used(
            sum(g.records for g in possible if g.died_later and g.reason not in deaths)
        )
        end = self.layout.dates.end
        died = [g.last_exit for g in possible if g.last_exit and (g.died or g.reason in deaths)]
        some_remain = any(group.records > group.with_exit for group in possible)
        return Lives(
            self.roles,
            [*faults, "it has a reason for exit, and no date"],
            line,
            rows=sum(group.records for group in groups),
            records=sum(group.records for group in groups if group.fault != -1),
            has_faults=has_faults,
            dates=(
                min((group.first_birth or end for group in possible), default=end),
                min(max((group.last_entry or end for group in possible), default=end), end),
            ),
            last_death=max(died, default=None) if some_remain else None,
            notes=self.notes,
        )

    def _read_records(self, faults: Iterable[str]) -> str:
        """Make `records`, and give the SQL of a record's line."""
        values, joins = self._dates()
        values |= {"amount": self._amount()} if "amount" in self.roles else {}
        # Text is read once and kept. Dates and numbers are quicker to read again than to keep.
        kind = "VIEW" if all(map(self._is_typed, values)) else "TABLE"
        values |= {"reason": self._text("exit_reason")} if self._has_reasons else {}
        defaults = dict.fromkeys(columns.DATES, "NULL::DATE")
        defaults |= {"amount": "NULL::DOUBLE", "reason": "NULL::VARCHAR"}
        read = ", ".join(f"{sql} AS {name}" for name, sql in (defaults | values).items())
        cases = " ".join(f"WHEN {test} THEN {n}" for n, test in enumerate(faults))
        has_lines = self.rows.has_lines or bool(joins)
        kept = [f"c{self._key(name)} AS by{n}" for n, name in self._own_keys]
        kept += ["reason"] + ["line"] * has_lines
        # A join loses the order of the rows, so they are numbered first.
        number = f"row_number() OVER () + {self.rows.first_line - 1}"
        numbered = f", {number} AS line" if joins and not self.rows.has_lines else ""
        self.db.execute(f"""
            CREATE OR REPLACE TEMP {kind} records AS
            SELECT birth_date, entry_date, {self._leaves} AS exit_date, amount,
                coalesce(death_date <= coalesce(exit_date, death_date), false) AS died,
                coalesce(death_date > exit_date, false) AS died_later,
                (CASE WHEN birth_date IS NULL AND {self._is_blank_row} THEN -1 {cases} END)::TINYINT
                    AS fault, {", ".join(kept)}
            FROM (SELECT given.*, {read}
                  FROM (SELECT *{numbered} {self.rows.query}) AS given {joins})""")
        return "line" if has_lines else number

    def _is_typed(self, role: str) -> bool:
        kind = self.rows.types[self.roles[role]]
        return kind != "VARCHAR" if role == "amount" else kind.startswith(("DATE", "TIMESTAMP"))

    @property
    def _leaves(self) -> str:
        return "least(exit_date, death_date)" if "death_date" in self.roles else "exit_date"

    def _note_what_is_not_used(self, later_deaths: int) -> None:
        unless = {
            "entry_date": "is exposed from the study's start",
            "exit_date": "stays until death",
        }
        for role in unless.keys() - self.roles.keys():
            self.notes.append(f"No column is headed {role}, so every life {unless[role]}.")
        used = {*self.roles.values(), *(self._key(name) for _, name in self._own_keys)}
        if others := [text for n, text in enumerate(self.rows.headings) if text and n not in used]:
            self.notes.append(f"Columns not read: {', '.join(others[:30])}.")
        if later_deaths:
            self.notes.append(
                f"{later_deaths:,} death(s) came after the life's exit, and are not counted."
            )

    @property
    def _has_reasons(self) -> bool:
        return "exit_reason" in self.roles

    @property
    def _own_keys(self) -> list[tuple[int, str]]:
        return [(n, name) for n, name in enumerate(self.layout.by) if name not in BUILT_IN]

    def _key(self, name: str) -> int:
        place = columns.place_of([columns.simplified(name)], self.rows.headings, self.path)
        if place is None:
            advice = "`by` takes a heading, year or duration"
            raise columns.no_column(self.path, name, advice, self.rows.headings)
        return place

    @property
    def _is_blank_row(self) -> str:
        if self.rows.count is None:
            return "false"
        return f"coalesce({', '.join(f'c{n}' for n in range(len(self.rows.headings)))}) IS NULL"

    def _text(self, role: str) -> str:
        return f"c{self.roles[role]}::VARCHAR"

    def _is_given(self, role: str) -> str:
        return f"lower(trim({self._text(role)})) NOT IN ({_BLANKS})"

    def _texts(self, role: str, limit: str = "") -> list[str]:
        rows = f"({self.rows.query} {limit}) WHERE {self._is_given(role)}"
        found = self.db.execute(f"SELECT DISTINCT {self._text(role)} FROM {rows}")
        return [text for (text,) in found.fetchall()]

    def _dates(self) -> tuple[dict[str, str], str]:
        """The SQL of each date, and the joins that it needs."""
        values, written = {}, {}
        for role in (role for role in columns.DATES if role in self.roles):
            if "TIME ZONE" in self.rows.types[self.roles[role]]:
                raise zone_error(self.path, role)
            column = f"c{self.roles[role]}"
            if self._is_typed(role):
                values[role] = f"try_cast({column} AS DATE)"
            elif self._is_standard(role):  # any later row may have a zone, so the scan looks
                text = self._text(role)
                values[role] = f"""CASE
                    WHEN strlen({text}) <= 10 THEN try_cast({text} AS DATE)
                    WHEN regexp_matches({text}, '{ZONED_TIME}')
                        AND NOT regexp_matches({text}, '{MIDNIGHT}') THEN error('{_ZONED}{role}')
                    ELSE try_cast({text} AS DATE) END"""
            else:
                written[role] = self._texts(role)
        joins, settings = "", self.layout.dates._replace(epoch=self.rows.epoch)
        for role, dates in read_dates(written, settings, self.notes).items():
            import pyarrow

            texts = pyarrow.array(list(dates), pyarrow.string())
            days = pyarrow.array(list(dates.values()), pyarrow.date32())
            self.db.register(f"{role}s", pyarrow.table({"written": texts, "day": days}))
            values[role] = f"{role}s.day"
            joins += f" LEFT JOIN {role}s ON {self._text(role)} = {role}s.written"
        return values, joins

    def _is_standard(self, role: str) -> bool:
        """Whether the first dates are all as 2010-12-31, which DuckDB reads by itself."""
        texts = self._texts(role, f"LIMIT {_SAMPLE}")
        return bool(texts) and all(re.fullmatch(r"\d{4}-\d\d-\d\d([ T].*)?", t) for t in texts)

    def _amount(self) -> str:
        if self.rows.types[self.roles["amount"]] != "VARCHAR":
            return f"try_cast(c{self.roles['amount']} AS DOUBLE)"
        signs = r"[\s\x{a0}\x{202f}$£€¥'’]"
        texts = [re.sub(r"[\s$£€¥'’]", "", t) for t in self._texts("amount", f"LIMIT {_SAMPLE}")]
        mark = self.layout.decimal or mark_of(texts, self.rows.separator)
        if mark is None:
            if self.rows.separator != "," or any(re.search(r"\.\d*,|,\d\d?$", t) for t in texts):
                raise OptionError(
                    f"{self.path}: the amounts could have a decimal point or a decimal comma; say "
                    "which with `decimal`"
                )
            mark = "point"  # where commas part the cells, `1,500` has thousands
        point, group = ".," if mark == "point" else ",."
        bare = f"regexp_replace({self._text('amount')}, {literal(signs)}, '', 'g')"
        shape = rf"-?(\d+|\d{{1,3}}([{group}]\d{{3}})+)([{point}]\d*)?"
        grouped = (
            f"CASE WHEN regexp_full_match({bare}, '{shape}') "
            f"THEN try_cast(replace(replace({bare}, '{group}', ''), '{point}', '.') AS DOUBLE) END"
        )
        plain = f"try_cast({self._text('amount')} AS DOUBLE), " * (mark == "point")
        return f"coalesce({plain}{grouped})"

    def _faults(self) -> dict[str, str]:
        """Each cause, with its test. The first that applies is given."""
        faults = (
            {"it has more cells than there are headings": "is_ragged"}
            if self.rows.has_lines
            else {}
        )
        for role in (role for role in columns.DATES if role in self.roles):
            is_read = f"{role} BETWEEN '{FIRST_YEAR}-01-01' AND '{date.max}'"
            is_well = f"c{self.roles[role]} IS NULL OR coalesce({is_read}, false)"
            faults[f"its {role} is not a date"] = (
                f"NOT {is_read}"
                if self.rows.types[self.roles[role]] == "DATE"
                else f"CASE WHEN {is_well} THEN false ELSE {self._is_given(role)} END"
            )
            if role in ("birth_date", "entry_date"):
                faults[f"it has no {role}"] = f"{role} IS NULL"
        leaves, period = self._leaves, self.layout.dates
        last_seen = f"least({leaves}, DATE '{period.end}')"
        faults |= {
            "it enters before its birth": "entry_date < birth_date",
            "it leaves before its birth": f"{leaves} < birth_date",
            "it leaves before it enters": f"{leaves} < entry_date",
            "it leaves on its day of entry, so it was never at risk": f"{leaves} = entry_date",
            f"it is over {OLDEST_AGE} years old": f"{last_seen} - birth_date > {OLDEST_AGE * 366}",
        }
        if "amount" in self.roles:
            faults["its amount is missing, or not a number"] = (
                "amount IS NULL OR NOT isfinite(amount)"
            )
            faults["its amount is negative"] = "amount < 0"
        return faults

    def _reasons(self, groups: Iterable[Group]) -> tuple[list[str], list[str]]:
        exits = [(g.reason, g.with_exit, g.records - g.with_exit) for g in groups if not g.died]
        by_date = "death_date" in self.roles
        return settle_reasons(exits, self.layout.deaths, by_date, self.path, self.notes)


def _has_reason(reasons: Sequence[str]) -> str:
    listed = ", ".join(map(literal, reasons))
    return f"coalesce(reason IN ({listed}), false)" if reasons else "false"
