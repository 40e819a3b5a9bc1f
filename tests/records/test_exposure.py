"""A study's exposures and deaths, against published examples and a count of every day."""

import calendar
from collections import Counter
from datetime import date, timedelta
from functools import cache

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mortcat
from reference_data import reference, reference_path

DAY = timedelta(1)
FIGURES = ("exposure", "deaths", "amount_exposure", "amount_deaths")
AWKWARD = [date(2012, 2, 29), date(2012, 3, 1), date(2011, 2, 28), date(2011, 12, 31)]
AWKWARD += [date(2012, 1, 1), date(2011, 8, 31), date(2013, 2, 28), date(2013, 3, 1)]
days = st.sampled_from(AWKWARD) | st.dates(date(2010, 6, 1), date(2014, 6, 1))


@st.composite
def lives(draw):
    born = draw(days)
    born = born.replace(year=born.year - 4 * draw(st.integers(1, 15)))
    entry, gone = sorted([draw(days), draw(days)])
    reason = draw(st.sampled_from(["death", "lapse", None])) if gone > entry else None
    kept = {"birth_date": born, "entry_date": entry, "exit_date": reason and gone}
    return kept | {"exit_reason": reason, "amount": draw(st.integers(1, 9)), "office": born.day % 2}


@cache
def months_on(day, months):
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def whole_years(origin, day, offset=0):
    """How many anniversaries have passed, and the year that the day is in."""
    count = day.year - origin.year + 1
    while months_on(origin, 12 * count + offset) > day:
        count -= 1
    return (
        count,
        months_on(origin, 12 * count + offset),
        months_on(origin, 12 * count + 12 + offset),
    )


def day_by_day(records, start, end, exposure, basis):
    counted = Counter()

    def add(life, day, days, deaths):
        age, first, following = whole_years(life["birth_date"], day, -6 * (basis == "nearest"))
        cell = age + (basis == "next"), day.year, whole_years(life["entry_date"], day)[0]
        years = ((following - day).days if days is None else days) / (following - first).days
        values = years, deaths, years * life["amount"], deaths * life["amount"]
        counted.update({(*cell, name): value for name, value in zip(FIGURES, values, strict=True)})

    for life in records:
        day = max(start, life["entry_date"])
        while day <= end and day < (life["exit_date"] or date.max):
            add(life, day, 1, 0)
            day += DAY
        if life["exit_reason"] == "death" and start <= life["exit_date"] <= end:
            add(life, life["exit_date"], None if exposure == "initial" else 0, 1)
    return {cell: value for cell, value in counted.items() if value}


def cells(study, *keys):
    counted = Counter()
    for row in study.records():
        counted.update({(*(row[key] for key in keys), name): row[name] for name in FIGURES})
    return counted


@settings(max_examples=10, derandomize=True, deadline=None, database=None)
@given(
    st.lists(lives(), min_size=8, max_size=14),
    days.filter(lambda day: date(2011, 1, 2) < day < date(2014, 1, 1)),
    st.sampled_from(["central", "initial"]),
    st.sampled_from(["last", "nearest", "next"]),
)
def test_a_study_is_the_count_of_its_days_however_it_is_split(records, middle, exposure, basis):
    start, end = date(2011, 1, 1), date(2014, 2, 28)
    stays = {"birth_date": date(1952, 2, 29), "entry_date": start, "exit_date": None}
    records = [*records, records[0] | stays | {"exit_reason": None}]
    frame, method = pd.DataFrame(records), {"exposure": exposure, "age_basis": basis}
    fine = mortcat.study(frame, start, end, by=["year", "duration", "office"], **method)
    expected = day_by_day(records, start, end, exposure, basis)
    assert dict(+cells(fine, "age", "year", "duration")) == pytest.approx(expected, rel=1e-11)
    periods = [(start, middle - DAY), (middle, end)]
    first, second = (cells(mortcat.study(frame, *period, **method), "age") for period in periods)
    assert dict(first + second) == pytest.approx(dict(+cells(fine, "age")), rel=1e-11)


def test_a_policy_that_ends_on_a_leap_day_has_no_fourth_year():
    policy = {"birth_date": ["1960-03-01"], "entry_date": ["2013-03-01"]}
    policy |= {"exit_date": ["2016-02-29"], "exit_reason": ["death"]}
    study = mortcat.study(policy, "2010-01-01", "2020-12-31", by="duration", exposure="initial")
    found = [(row["duration"], row["exposure"], row["deaths"]) for row in study.records()]
    assert found == [(0, 1, 0), (1, 1, 0), (2, 1, 1)]


def test_the_six_lives_of_the_society_of_actuaries():
    lives = reference("study-six-lives.csv")
    period = "2010-01-01", "2013-12-31"
    method = {"exposure": "initial", "ages": range(65, 70)}
    by_life = mortcat.study(lives, *period, by="life", **method)
    found = {(row["life"], row["age"]): row["exposure"] for row in by_life.records()}
    for life in lives.itertuples():
        born = date.fromisoformat(life.birth_date)
        for age in range(65, 70):
            length = (months_on(born, 12 * age + 12) - months_on(born, 12 * age)).days
            printed = getattr(life, f"days_{age}")
            assert round(length * found.get((life.life, age), 0), 8) == (printed > 0 and printed)
    amounts = mortcat.study(lives, *period, **method).to_dict()["amount_exposure"]
    assert amounts == pytest.approx([5955, 6500, 4441, 3847, 3062], abs=0.5)


def test_dmlate():
    columns = {"birth_date": "dobth", "entry_date": "dodm", "exit_date": "dox"}
    path = reference_path("study-dmlate.csv")
    study = mortcat.study(path, "1995-01-01", "2010-12-31", death_date="dodth", **columns)
    (total,) = study.totals.records()
    assert (total["deaths"], len(study.left_out.records())) == (2499, 4)
    assert total["exposure"] == pytest.approx(54273.27, rel=0.001)


def test_credibility_is_that_of_the_society_of_actuaries():
    """Credibility Methods (2019), section 2.5."""
    groups = [(50_000, 12_800, 210), (100_000, 3_200, 49), (250_000, 800, 11), (500_000, 200, 3)]
    rows = [(size, n < deaths) for size, count, deaths in groups for n in range(count)]
    frame = pd.DataFrame(rows, columns=["amount", "died"]).assign(birth_date="1950-01-01")
    frame["death_date"] = frame.died.map({True: "2015-07-01", False: None})
    prior = mortcat.Table.from_rates([0.01588, 1], min_age=65)
    study = mortcat.study(frame, "2015-01-01", "2015-12-31", exposure="initial", against=prior)
    (row,) = study.records()
    assert (row["credibility"], row["amount_credibility"]) == pytest.approx(
        (0.50634, 0.37644), abs=5e-6
    )


def test_actual_and_expected_are_as_printed():
    data = reference("study-actual-expected.csv")
    table = mortcat.Table.from_rates(data.q_expected, min_age=65)
    ratios = [mortcat.ae(data, table, exposure="initial", amounts=by).ratio for by in (False, True)]
    assert ratios[0] == pytest.approx(73.5, abs=0.05)
    # Five amounts of deaths are each printed to 0.1, and 73.6 is expected.
    assert ratios[1] == pytest.approx(68.7, abs=0.05 + 100 * 5 * 0.05 / 73.6)


def test_each_cell_takes_the_rate_of_its_own_year_and_duration(catalog):
    policy = {"birth_date": ["1930-01-01"], "entry_date": ["2000-01-01"], "death_date": [None]}
    with mortcat.open(catalog) as catalogue:
        table = catalogue.projected("IM80")
        options = {"exposure": "initial", "against": "IM80", "catalogue": catalogue}
        study = mortcat.study(policy, "2000-01-01", "2002-12-31", **options)
    expected = [table.qx(70 + n, 2000 + n, min(n, 1)) for n in range(3)]
    assert study.to_dict()["expected"] == pytest.approx(expected, rel=1e-12)
    assert "There are no deaths in the study." in study.notes


@pytest.fixture(scope="module")
def weekly_deaths():
    """Of lives aged 60 to 69, one dies each week from 2015 to 2019."""
    died = pd.date_range("2015-01-01", "2019-12-31", freq="7D")
    born = [date(1946 + n % 10, 6, 1) for n in range(len(died) + 500)]
    return pd.DataFrame({"birth_date": born, "death_date": [*died, *[pd.NaT] * 500]})


def test_a_study_that_runs_past_its_records_says_so(weekly_deaths):
    assert not any(
        "light" in n for n in mortcat.study(weekly_deaths, "2015-01-01", "2020-01-31").notes
    )
    (*_, note) = mortcat.study(weekly_deaths, "2015-01-01", "2020-06-30").notes
    assert "The last death is on 2019-12-26" in note and "about 27 more" in note  # 187 days
    (*_, note) = mortcat.study(
        weekly_deaths[-500:], "2015-01-01", f"{date.today().year + 1}-06-30"
    ).notes[:-1]
    assert "still to come" in note


def test_part_of_a_year_does_not_set_a_trend(weekly_deaths):
    def fitted(end, **options):
        study = mortcat.study(weekly_deaths, "2015-01-01", end, by="year", ages=range(64, 69))
        return mortcat.project(study, "cbd", **options)

    whole, more = fitted("2018-12-31"), fitted("2019-03-14")
    assert more.records() == [pytest.approx(whole.records()[0])]
    assert "only a part of 2019, which is left out" in more.notes[0]
    assert fitted("2019-09-30", years=range(2015, 2020)).records()[0]["cells"] == 25
