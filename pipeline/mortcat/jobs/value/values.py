"""`value`: every function that was asked for, in every case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mortcat.actuarial.arguments import one_of
from mortcat.actuarial.interest import YieldCurve
from mortcat.errors import OptionError, OutOfRangeError
from mortcat.jobs.options import Axis, Terms
from mortcat.jobs.value import working
from mortcat.jobs.value.cases import (
    MOST_CASES,
    MOST_TRACED,
    Case,
    cases,
    has_fractions,
    read_axes,
    values_of,
)
from mortcat.jobs.value.functions import (
    COMMUTATION,
    MONETARY,
    TAKES,
    choose,
    for_output,
    frequencies,
)
from mortcat.jobs.value.tables import TableOnBasis
from mortcat.jobs.value.terms import SecondLife, StatusName
from mortcat.jobs.value.working import FLOW_FIGURES, closing_rule
from mortcat.results import Rows
from mortcat.tables import AgeTable
from mortcat.valuation.dates import Date, exact_age


@dataclass(frozen=True, repr=False, kw_only=True)
class Valuation(Rows):
    """A row for each case, with a column for each of `functions`."""

    functions: list[str]


def value(
    first: TableOnBasis,
    second: SecondLife | None,
    ages: "tuple[Axis | None, Date | None, Date | None]",
    duration: "Axis | None",
    interest: "Axis | YieldCurve | None",
    terms: Terms,
    functions: str | Sequence[str],
    commutation: bool,
    variance: bool,
    cash_flows: bool,
) -> Valuation:
    """Value every case. `ages` has the first life's age, its birth date and the valuation date."""
    age, birth_date, valuation_date = ages
    age, second = _aged(age, birth_date, second, valuation_date)
    lives = [first]
    if second is not None:
        one_of(second.status, "the status", StatusName)
        lives.append(TableOnBasis(first.version, second.table, second.basis, "second_"))
    for life, born in zip(lives, (birth_date, second.birth_date if second else None), strict=False):
        life.check_dates(born, valuation_date)
    status = second.status if second else None
    chosen = choose(functions, terms, interest is not None, status)
    chosen = for_output(chosen, bool(functions), variance, cash_flows)
    axes = read_axes(age, duration, second, terms)
    settings = _settings(terms, status, chosen, has_fractions(axes))
    notes = [note for life in lives for note in life.notes()]
    interests: list[float | None] = [None]
    curve: Case = {}
    if isinstance(interest, YieldCurve):
        _check_curve(chosen, lives)
        curve, settings = {"interest": interest}, {"curve": interest.name} | settings
        notes.append(interest.summary)
    elif interest is not None:
        interests = [float(i) for i in values_of(interest, "interest")]
    ratings = {f"{life.prefix}age_rating": life.basis.age_rating for life in lives}
    rows: list[Case] = []
    for rate in interests:
        tables = [life.table(rate) for life in lives]
        grid = cases(axes, tables, (MOST_TRACED if cash_flows else MOST_CASES), len(interests))
        grid = grid if rate is None else [case | {"interest": rate} for case in grid]
        if cash_flows:
            found = working.payments(chosen, tables, grid, settings | curve)
        else:
            found = working.figures(chosen, tables, grid, settings | curve, variance, commutation)
        last = {"closing_rule": closing_rule(tables)} | {n: r for n, r in ratings.items() if r}
        rows += [_lives(tables, case) | case | settings | shown | last for case, shown in found]
    if not rows:
        raise OutOfRangeError("nothing is expected to be paid, so there are no cash flows")
    rows.sort(key=lambda row: (row["age"], row["duration"]))
    columns = [name + suffix for name in chosen for suffix in ("", "_variance")[: 1 + variance]]
    columns = list(FLOW_FIGURES) if cash_flows else columns
    title = f"{rows[0]['table_id']}: {', '.join(columns)}"
    return Valuation(title, rows, notes=notes, functions=columns)


def _aged(
    age: "Axis | None", born: Date | None, second: SecondLife | None, on: Date | None
) -> tuple[Axis, SecondLife | None]:
    """The lives, with their exact ages in place of any dates of birth."""
    if (age is None) == (born is None):
        raise OptionError("give either `age` or `birth_date`")
    second_born = second and second.birth_date
    if second and sum(x is not None for x in (second.age, second.age_difference, second_born)) != 1:
        raise OptionError(
            "`second_table` needs either `second_age` or `age_difference`, or `second_birth_date`"
        )
    if (on is None) != (born is None and second_born is None):
        raise OptionError("a `birth_date` and the `valuation_date` go together")
    if second and second_born is not None:
        second = replace(second, age=exact_age(second_born, on))
    return exact_age(born, on) if age is None else age, second


def _check_curve(functions: list[str], lives: list[TableOnBasis]) -> None:
    if set(functions) & set(COMMUTATION):
        raise OptionError("commutation columns need one rate of `interest`, not a `curve`")
    if any(life.basis.year_of_entry is not None for life in lives):
        raise OptionError("`year_of_entry` needs one rate of `interest`; use `year_of_use`")


def _settings(
    terms: Terms, status: StatusName | None, functions: list[str], between_birthdays: bool
) -> Case:
    """What is the same in every row, with the defaults spelt out."""
    how_often = frequencies(terms, functions)
    settings: Case = ({"status": status} if status else {}) | how_often
    if "method" in terms and not (between_birthdays or set(how_often.values()) - {1}):
        raise OptionError("`method` needs a `frequency` above 1, or a fraction of a year")
    if how_often or (between_birthdays and set(functions) & set(MONETARY)):
        settings["method"] = terms.get("method", "uniform")
    if terms.get("method") == "woolhouse" and not any(
        how_often.get(kind, 1) != 1 for kind in ("frequency", "premium_frequency")
    ):
        raise OptionError("`method` woolhouse is for annuities or premiums within a year")
    has_term = "term" in terms or "until_age" in terms
    if has_term and any("benefit" in TAKES[name] for name in functions):
        settings["benefit"] = terms.get("benefit", "term")
    if "years" in terms:
        settings["assumption"] = terms.get("assumption", "uniform")
    return settings


def _lives(tables: Sequence[AgeTable], case: Case) -> Case:
    """The columns that say whose value a row is."""
    columns: Case = {}
    for prefix, table in zip(("", "second_"), tables, strict=False):
        duration = case[f"{prefix}duration"]
        columns[f"{prefix}table_id"] = table.id
        columns[f"{prefix}age"] = case[f"{prefix}age"]
        columns[f"{prefix}duration"] = duration
        columns[f"{prefix}is_ultimate"] = duration >= table.rates.select_period
    return columns
