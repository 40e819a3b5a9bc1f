"""The text files of the Human Mortality Database, and of the databases that share its layout."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from mortcat.actuarial import Floats, Rates
from mortcat.actuarial.population import infant_a_from_m
from mortcat.ingest.formats.contents import (
    Contents,
    Counts,
    Doubt,
    GridYear,
    OtherTable,
    RateTable,
    Sex,
)
from mortcat.ingest.formats.conversions import METHODS, q_from_m, q_from_m_and_a
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.hmd.layout import LIFE_TABLE, SEXES, Series, Year, read_series

_HEADINGS = re.compile(r"^\W*(year|cohort)\b(\W+[\w()]+){2,12}\W*$", re.I | re.M)
_LIFE_TABLE = re.compile(r"^\W*year\W+age\W+" + r"\W+".join(LIFE_TABLE), re.I | re.M)
_SIGNATURE = re.compile(r"last modified|\((period|cohort)?\W*(\d+x\d+|\d+-year)\)", re.I)
_COLUMNS = {"q": "qx", "l": "lx", "m": "mx"}


def recognises(file: File) -> bool:
    head = file.data[:4000].replace(b"\0", b"").decode("ascii", "replace").replace("\r", "\n")
    if file.data.startswith((b"PK\x03\x04", b"PAR1")) or not (found := _HEADINGS.search(head)):
        return False
    return bool(_SIGNATURE.search(head, 0, found.start()) or _LIFE_TABLE.search(head))


def read(file: File, options: Options, is_earlier: bool = False) -> Contents:
    series = read_series(file, options)
    _check_options(series, options)
    contents = Contents("HMD", series.title, notes=series.notes, publisher=series.publisher)
    contents.citation = series.citation
    for year in series.years:
        before = len(contents.parts)
        if series.subject in ("deaths", "exposures"):
            contents.counts += _counts(series, year, options)
        elif series.subject == "death rates":
            _add_death_rates(contents, series, year, options, is_earlier)
        else:
            _add_life_table(contents, series, year, options)
        if len(contents.parts) == before:
            contents.notes.append(f"{year.label} is passed over: it has no figures")
    if len(series.years) > 1 and not series.cohort and contents.parts:
        *_, previous, last = series.years
        if last.ages[-1] < previous.ages[-1]:
            detail = f"{last.label} ends at age {last.ages[-1]}: the file may be cut short"
            labels = [part.label for part in contents.parts if part.label.startswith(last.label)]
            contents.doubts += [Doubt(each, "cut_short", detail, last.ages[-1]) for each in labels]
    for other in contents.others:
        other.expand = options.expand
    contents.notes = list(dict.fromkeys(contents.notes))
    return contents


def _check_options(series: Series, options: Options) -> None:
    refuse = series.sheet.file.refuse
    offered = {"life tables": "qlm", "death rates": "m"}.get(series.subject, "")
    if options.quantity not in (None, *offered):
        refuse(f"it holds {series.subject}, so --quantity {options.quantity} does not apply")
    if options.unit not in (None, "probability"):
        refuse(f"this layout has its own units, so --unit {options.unit} does not apply")
    if options.exposure == "initial" and series.subject == "exposures":
        refuse("the exposure in this layout is central, not initial")
    known = ["qx"] if series.subject == "life tables" else series.columns
    for column in options.columns:
        if column.lower() not in known:
            refuse(f"--column takes {', '.join(known)}, not {column!r}")


def _by_sex(series: Series, year: Year, options: Options) -> Iterator[tuple[str, Sex, Floats]]:
    wanted = [column.lower() for column in options.columns] or series.columns
    for column in series.columns:
        if column in wanted and not np.isnan(year.figures[column]).all():
            yield column, SEXES[column], year.figures[column]


def _counts(series: Series, year: Year, options: Options) -> Iterator[Counts]:
    for column, sex, figures in _by_sex(series, year, options):
        counts = Counts(
            f"{year.label}-{column}",
            series.name(year, column),
            series.place(year, column),
            year.ages,
            [series.sheet.lines[row] for row in year.rows],
            open_ended=year.open_ended,
            period=series.period(year),
            to_ages=year.to_ages if year.is_abridged else None,
            sex=sex,
        )
        if series.subject == "deaths":
            counts.deaths = figures
        else:
            counts.exposure, counts.exposure_type = figures, "central"
        yield counts


def _add_death_rates(
    contents: Contents, series: Series, year: Year, options: Options, is_earlier: bool
) -> None:
    for column, sex, m in _by_sex(series, year, options):
        label = f"{year.label}-{column}"
        if year.is_abridged:
            contents.others.append(_abridged(series, year, label, column, sex))
            continue
        q, method = q_from_m(m), METHODS["m"]
        if year.ages[0] == 0 and m[0] >= 0 and not is_earlier:
            q[0] = q_from_m_and_a(m[0], infant_a_from_m(m[0], sex))
            method = METHODS["m from birth"]
        if year.open_ended and not np.isnan(q[-1]):
            q[-1] = 1
            contents.notes.append(_closed(year))
        if (q > 1).any():
            q[q > 1] = np.nan
            contents.notes.append("a death rate above 2 gives no probability, and ends its table")
        if len(resumed := _after_gap(q)):
            q[resumed[0] :] = np.nan
            detail = f"the rates from age {year.ages[resumed[0]]} follow a gap, and are left out"
            contents.doubts.append(Doubt(label, "gap", detail, year.ages[resumed[0]]))
        if not np.isnan(q).all():
            contents.tables.append(table := _table(series, year, label, column, sex, q, method))
            _take_columns(table, series, year, "m", {"m": column})


def _add_life_table(contents: Contents, series: Series, year: Year, options: Options) -> None:
    column, sheet = _COLUMNS[options.quantity or "q"], series.sheet
    if np.isnan(year.figures[column]).all():
        return
    if year.is_abridged:
        contents.others.append(_abridged(series, year, year.label, column, series.sex))
        return
    for index in _after_gap(year.figures[column]):
        cause = f"{column} is missing at age {year.ages[index - 1]}, within the table"
        sheet.refuse(cause, year.rows[index - 1])
    q, method = _probabilities(year, column)
    for index in np.flatnonzero((q < 0) | (q > 1)).tolist():
        cause = (
            f"{column} gives q = {q[index]:g}, which is {'above 1' if q[index] > 1 else 'below 0'}"
        )
        sheet.refuse(cause, year.rows[index])
    if not np.isnan(q).all():
        table = _table(series, year, year.label, column, series.sex, q, method)
        _take_columns(table, series, year, column[0], {name: f"{name}x" for name in "qldmae"})
        contents.tables.append(table)
    if year.open_ended and q[-1] == 1:
        contents.notes.append(_closed(year))


def _closed(year: Year) -> str:
    return f"the last age, {year.ages[-1]}, stands for all above it, so q = 1 there"


def _probabilities(year: Year, column: str) -> tuple[Floats, str | None]:
    given = year.figures[column]
    if column == "qx":
        return given, None
    if column == "lx":
        following = np.append(given[1:], 0 if year.open_ended else np.nan)
        return (given - following) / np.where(given > 0, given, np.nan), METHODS["l"]
    q = q_from_m_and_a(given, year.figures["ax"])
    if year.open_ended and not np.isnan(q[-1]):
        q[-1] = 1
    return q, METHODS["m and a"]


def _take_columns(
    table: RateTable, series: Series, year: Year, own: str, names: Mapping[str, str]
) -> None:
    first = table.rates.min_age - year.ages[0]
    ages = slice(first, first + len(table.rates.ages) + 1)
    columns = {quantity: series.rounded(year, name).at(ages) for quantity, name in names.items()}
    table.take_columns(own, columns, year.open_ended and table.rates.max_age == year.ages[-1])


def _after_gap(figures: Floats) -> list[int]:
    """The places at which figures resume after missing ones."""
    known = np.flatnonzero(~np.isnan(figures))
    return list(known[1:][np.diff(known) > 1])


def _table(
    series: Series,
    year: Year,
    label: str,
    column: str,
    sex: Sex | None,
    q: Floats,
    method: str | None,
) -> RateTable:
    known = np.flatnonzero(~np.isnan(q))
    return RateTable(
        label,
        series.name(year, column),
        series.place(year, column),
        Rates(year.ages[known[0]], q[known][None]),
        method,
        series.country,
        "exact",
        int(year.label) if year.label.isdigit() and not series.cohort else None,
        grid_year=_grid_year(series, year, label),
        sex=sex,
    )


def _grid_year(series: Series, year: Year, label: str) -> GridYear | None:
    if not year.label.isdigit():
        return None
    grid = label.removeprefix(year.label).removeprefix("-")
    return GridYear(grid, "birth_year" if series.cohort else "calendar_year", int(year.label))


def _abridged(series: Series, year: Year, label: str, column: str, sex: Sex | None) -> OtherTable:
    quantity = column if series.subject == "life tables" else "mx"
    return OtherTable(
        label,
        series.name(year, column),
        series.place(year, column),
        "abridged",
        f"{quantity} is for bands of ages, each from its own age to the next one given",
        ["age"],
        [np.array(year.ages, dtype=float)],
        year.figures[column],
        series.subject,
        year.open_ended,
        np.array([*year.to_ages[:-1], np.nan if year.open_ended else year.last_age]),
        quantity=quantity[0],
        sex=sex,
    )
