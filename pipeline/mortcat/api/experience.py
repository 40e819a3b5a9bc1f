"""Studies of members' records, and actual deaths against expected."""

from typing import TYPE_CHECKING, Literal, Unpack

from mortcat.api.catalogue import Catalogue, version_of
from mortcat.api.unwrapping import TableOrId, model_of
from mortcat.errors import OptionError
from mortcat.ingest.formats.files import Options
from mortcat.jobs.calls import Ages, age_span, refusing, several
from mortcat.jobs.experience.parts import ExperienceData
from mortcat.jobs.inputs import PathOrFrame, as_path, checked
from mortcat.jobs.options import ReadingOptions
from mortcat.jobs.study import Study, count_records, method_of
from mortcat.records.dates import Settings, Style
from mortcat.records.lives import Layout
from mortcat.valuation.dates import Date

if TYPE_CHECKING:
    from mortcat.jobs.ae import ActualAndExpected


@refusing
def study(
    records: PathOrFrame,
    start: Date,
    end: Date,
    *,
    exposure: Literal["central", "initial"] = "central",
    age_basis: Literal["last", "nearest", "next"] = "last",
    by: str | list[str] | None = None,
    ages: Ages | None = None,
    against: TableOrId | None = None,
    credibility_probability: float = 0.9,
    credibility_error: float = 0.05,
    birth_date: str | None = None,
    entry_date: str | None = None,
    exit_date: str | None = None,
    exit_reason: str | None = None,
    death_date: str | None = None,
    amount: str | None = None,
    death: str | list[str] | None = None,
    dates: Style | None = None,
    born_from: int | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    catalogue: Catalogue | None = None,
) -> Study:
    """Count the exposures and deaths in records of lives or policies.

    Args:
        records: A file or a frame. `decimal`, `encoding` and `sheet` say how to read a file.
        start: The first day of the study. `end` is the last.
        exposure: Central or initial exposure, by age `age_basis` birthday, at `ages` or all.
        by: Divide the result by `year`, `duration` or any column.
        against: Add A/E on this table, with the `credibility_probability`, `credibility_error`
            and `catalogue` of `ae`.
        birth_date: The heading of that column, if it is another. So are `entry_date`,
            `exit_date`, `exit_reason`, `death_date` and `amount`.
        death: The reasons for exit that are deaths.
        dates: The order of a date's parts. `born_from` is the first year that two digits can mean.

    >>> lives = {"birth_date": ["1950-01-01"], "entry_date": ["2020-01-01"], "death_date": [None]}
    >>> mortcat.study(lives, "2020-01-01", "2020-12-31").records()[0]["exposure"]
    1.0
    """
    if dates not in (None, "day-first", "month-first", "year-first", "serial"):
        raise OptionError(f"`dates` is day-first, month-first, year-first or serial, not {dates!r}")
    method = method_of(start, end, exposure, age_basis, several(by))
    headings = {"birth_date": birth_date, "entry_date": entry_date, "exit_date": exit_date}
    headings |= {"exit_reason": exit_reason, "death_date": death_date, "amount": amount}
    named = {role: heading for role, heading in headings.items() if heading}
    where = str(as_path(records) or "the frame")
    settings = Settings(where, method.start, method.end, dates, born_from)
    layout = Layout(settings, named, method.by, [str(each) for each in several(death)], decimal)
    options = checked(Options, encoding=encoding, decimal=decimal, sheets=several(sheet))
    standard = (
        version_of(catalogue),
        model_of(against),
        (credibility_probability, credibility_error),
    )
    return count_records(records, layout, options, method, age_span(ages), *standard)


@refusing
def ae(
    data: ExperienceData,
    against: TableOrId,
    *,
    duration: int | None = None,
    band: int = 5,
    ages: Ages | None = None,
    exposures: "ExperienceData | None" = None,
    part: str | list[str] | None = None,
    years: Ages | None = None,
    pool: bool = False,
    amounts: bool = False,
    divisor: float | None = None,
    credibility_probability: float = 0.9,
    credibility_error: float = 0.05,
    catalogue: Catalogue | None = None,
    **reading: Unpack[ReadingOptions],
) -> "ActualAndExpected":
    """Compare actual deaths with those that a table expects.

    Args:
        data: As for `graduate`, and so are `ages`, `exposures`, `part`, `years`, `pool`,
            `amounts`, `divisor`, `catalogue` and `reading`.
        against: An id or a table. A double-entry table gives each cell the rate of its own year.
        duration: The select duration to use; by default each cell's own, or the ultimate.
        band: The years of age in each row.
        credibility_error: An A/E is fully credible if it is this close to the truth, with
            `credibility_probability`.

    >>> round(mortcat.ae({"age": [60], "deaths": [9], "initial exposure": [100]}, table).ratio)
    90
    """
    from mortcat.actuarial.graduation.actual_expected import FullCredibility
    from mortcat.jobs.ae import compare_deaths
    from mortcat.jobs.experience.loading import Request

    full = FullCredibility(credibility_probability, credibility_error)
    request = Request.of(exposures, part, years, pool, amounts, reading, ages, divisor)
    version = version_of(catalogue)
    return compare_deaths(version, data, model_of(against), request, duration, band, full)
