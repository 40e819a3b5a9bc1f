"""The chosen parts of an experience as cells, with what a saved table will say of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from mortcat.actuarial import Floats, floats
from mortcat.actuarial.graduation import ExposureType, census_exposure
from mortcat.actuarial.graduation.cells import UNKNOWN, Cells
from mortcat.actuarial.graduation.grid import Axis
from mortcat.author.graduating import Data
from mortcat.errors import MortcatError, OptionError
from mortcat.ingest.formats.contents import Counts
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.studies import part_years
from mortcat.jobs.calls import Ages, age_span, several
from mortcat.jobs.experience.choice import Choice, Chosen, choose
from mortcat.jobs.experience.parts import ExperienceData, Part, parts_in
from mortcat.jobs.inputs import reading_options
from mortcat.jobs.version import Version

_HALF_A_DAY = 0.5 / 365


@dataclass(frozen=True)
class Request:
    """What a caller says of DATA. `divisor` turns amounts into something like lives."""

    exposures: "ExperienceData | None" = None
    choice: Choice = field(default_factory=Choice)
    options: Options = field(default_factory=Options)
    ages: range | None = None
    divisor: float | None = None
    whole_years: bool = False

    @classmethod
    def of(
        cls,
        exposures: "ExperienceData | None",
        part: str | list[str] | None,
        years: Ages | None,
        pool: bool,
        amounts: bool,
        reading: Mapping[str, Any],
        ages: Ages | None,
        divisor: float | None = None,
        apart: Sequence[Axis] = (),
    ) -> Self:
        """Check the keywords that `graduate`, `ae`, `project` and `plot` share."""
        choice = Choice(several(part), age_span(years, "years"), pool, amounts, apart)
        return cls(exposures, choice, reading_options(reading), age_span(ages), divisor)


def load_data(version: Version, data: ExperienceData, request: Request, notes: list[str]) -> Data:
    """The deaths of `data`, with its own exposures or the request's. It adds to `notes`."""
    apart, options = request.exposures is not None, request.options
    offered = parts_in(version, data, options)
    exposures = None if request.exposures is None else parts_in(version, request.exposures, options)
    chosen = choose(offered, exposures, request.choice)
    if request.whole_years:
        chosen = _in_whole_years(chosen, request.choice.years is not None, notes)
    died, exposed, _ = chosen[0]
    try:
        parts = [_cells(each, request, notes) for each in chosen]
        cells = Cells.joined(parts)
        if not len(cells.ages):
            raise _no_ages(chosen, request.ages)
    except OptionError:
        raise
    except MortcatError as error:
        raise MortcatError(f"{died.name}{f' with {exposed.name}' * apart}: {error}") from None
    if died.counts.method and (basis := died.counts.age_basis) != "last":
        younger = "half a year" if basis == "nearest" else "a year"
        notes.append(
            f"The study is by age {basis} birthday, so its rate at an age is that of lives who are "
            f"exactly {younger} younger. Nothing here adjusts for that."
        )
    notes[:] = dict.fromkeys(notes)
    origin = died.origin + _which(chosen, offered)
    origin += f" with the exposures of {exposed.origin}{_which(chosen, exposures or [])}" * apart
    first, *others = (each.exposed.facts | each.died.facts for each in chosen)
    facts = {
        name: value for name, value in first.items() if all(o.get(name) == value for o in others)
    }
    sources = [died.source_id, *[exposed.source_id] * apart]
    divisor = _divisor(chosen, parts, request.divisor)
    return Data(cells, origin, sources, facts, divisor, is_study=bool(died.counts.method))


def _in_whole_years(chosen: list[Chosen], are_named: bool, notes: list[str]) -> list[Chosen]:
    """Part of a year has its season's mortality and few deaths, and a trend leans on its ends."""
    whole = [c for c in chosen if c.died.year not in part_years(c.died.counts.method or "")]
    short = sorted({c.died.year or 0 for c in chosen} - {c.died.year or 0 for c in whole})
    is_kept = are_named or not whole
    for year in short:
        fate = "is fitted as if it were whole" if is_kept else "is left out, unless named in years"
        notes.append(f"The study has only a part of {year}, which {fate}.")
    return chosen if is_kept else whole


def for_fitting(data: Data, notes: list[str]) -> Data:
    """Amounts are divided, so that the likelihood sees about as many deaths as there were."""
    cells, divisor = data.cells, data.divisor or 1
    exposure, deaths = cells.exposure / divisor, cells.deaths / divisor
    if data.divisor:
        notes.append(
            f"The amounts are divided by {divisor:,.2f}, the average amount of a death, so the "
            "tests and standard errors are only approximate."
        )
    elif data.facts.get("weighting") == "amounts":
        notes.append(
            "These are amounts, with no deaths by lives beside them, so the tests and standard "
            "errors mean little; --divisor gives the average amount of a death."
        )
    if data.is_study and (bare := (deaths > 0) & (exposure == 0)).any():
        notes.append(
            f"{bare.sum()} cell(s) have a death on their first day and no other exposure, so each "
            "such life is given half a day."
        )
        exposure = np.where(bare, deaths * _HALF_A_DAY, exposure)
    return replace(data, cells=replace(cells, exposure=exposure, deaths=deaths))


def _which(chosen: list[Chosen], offered: list[Part]) -> str:
    """Which of several parts these are."""
    labels, years = [each.died.counts.label for each in chosen], [each.died.year for each in chosen]
    if len(offered) == 1 or chosen[0].died.is_named:
        return ""
    if len(labels) <= 2:
        return f" ({' and '.join(labels)})"
    shared = [w for w in labels[0].split("-") if all(w in label.split("-") for label in labels)]
    span = [f"{min(filter(None, years))} to {max(filter(None, years))}"] if all(years) else []
    said = [word for word in shared if word != "duration"] + span
    return f" ({', '.join(said or [f'{len(labels)} parts'])})"


def _no_ages(chosen: list[Chosen], wanted: range | None) -> MortcatError:
    given = [age for each in chosen for part in each[:2] for age in part.counts.ages]
    asked = f" from {wanted[0]} to {wanted[-1]}" if wanted else ""
    return MortcatError(
        f"no age{asked} has both deaths and exposure: the data run from {min(given)} "
        f"to {max(given)}"
    )


def _divisor(chosen: list[Chosen], parts: list[Cells], given: float | None) -> float | None:
    """As in the CMI's Working Paper 35: the average amount of a death, over the ages used."""
    if given is not None:
        if not 0 < given < np.inf:
            raise OptionError(f"`divisor` is an amount above 0, not {given:g}")
        return given
    lives = [each.lives.counts for each in chosen if each.lives]
    if len(lives) < len(chosen):
        return None
    pairs = zip(lives, parts, strict=True)
    deaths = sum(_at(counts, counts.deaths, cells.ages.tolist()).sum() for counts, cells in pairs)
    amount = sum(cells.deaths.sum() for cells in parts)
    return float(amount / deaths) if deaths > 0 and amount > 0 else None


def _cells(chosen: Chosen, request: Request, notes: list[str]) -> Cells:
    died, exposed = chosen.died.counts, chosen.exposed.counts
    kind = _exposure_type(exposed, request.options.exposure)
    bands = _usable_bands(died, exposed, request.ages, notes)
    ages, count = list(bands), len(bands)
    deaths = _at(died, died.deaths, ages)
    exposure = _exposure(exposed, ages, kind, deaths, notes) if ages else deaths
    times = (chosen.died.year, died.duration)
    years, durations = (np.full(count, UNKNOWN if time is None else time) for time in times)
    firsts, lasts = (np.array(ends, np.int64) for ends in (ages, list(bands.values())))
    squares = _squares(chosen, ages, exposure, request.divisor)
    cells = Cells(kind, firsts, lasts, years, durations, exposure, deaths, squares)
    if not died.method and (deaths.any() or exposure.any()):
        cells.pooled()  # which refuses what cannot be
    return cells


def _squares(chosen: Chosen, ages: list[int], exposure: Floats, divisor: float | None) -> Floats:
    """Where only totals are known, the amounts at each age are taken to be equal."""
    counts = chosen.exposed.counts
    if counts.squares is not None:
        return _at(counts, counts.squares, ages)
    if divisor or chosen.died.counts.weighting != "amounts":
        return exposure * (divisor or 1)
    if chosen.lives is None or (own := chosen.lives.counts).exposure is None:
        return np.full(len(ages), np.nan)
    lives = _at(own, own.exposure, ages)
    return floats(np.divide(exposure**2, lives, np.zeros(len(ages)), where=lives != 0))


def _exposure_type(counts: Counts, given: ExposureType | None) -> ExposureType:
    if counts.exposure is None:
        return given or "central"
    stated = counts.exposure_type
    if stated and given and stated != given:
        raise MortcatError(f"the exposure is stated to be {stated}, not {given}")
    if not (known := stated or given):
        raise MortcatError(
            "the heading does not say whether the exposure is initial or central; "
            "give --exposure initial or --exposure central"
        )
    return known


def _usable_bands(
    died: Counts, exposed: Counts, wanted: range | None, notes: list[str]
) -> dict[int, int]:
    """The first and last age of each row that has every figure. Any other is noted."""
    first, second = (dict(zip(c.ages, c.to_ages or c.ages, strict=True)) for c in (died, exposed))
    for age in (age for age in first.keys() & second.keys() if first[age] != second[age]):
        raise MortcatError(f"the deaths and the exposures have different bands from age {age}")
    bands = {
        a: b
        for a, b in sorted((first | second).items())
        if wanted is None or a in wanted or b in wanted
    }
    for age in sorted({max(c.ages) for c in (died, exposed) if c.open_ended} & bands.keys()):
        notes.append(f"Age {age}+ is left out: it stands for all the ages from {age}.")
        del bands[age]
    for age, last in list(bands.items()):
        if wanted and not (age in wanted and last in wanted):
            notes.append(
                f"Ages {age} to {last} are left out: the band goes beyond those asked for."
            )
            del bands[age]
    ages = list(bands)
    lives = exposed.censuses.values() if exposed.exposure is None else [exposed.exposure]
    columns = [_at(died, died.deaths, ages), *(_at(exposed, column, ages) for column in lives)]
    missing = np.array(ages, int)[np.isnan(columns).any(axis=0)].tolist()
    if missing:
        notes.append(f"Left out for a missing figure: age {', '.join(map(str, missing))}.")
    return {age: last for age, last in bands.items() if age not in missing}


def _at(counts: Counts, column: Floats | None, ages: list[int]) -> Floats:
    figures = {} if column is None else dict(zip(counts.ages, column, strict=True))
    return floats([figures.get(age, np.nan) for age in ages])


def _exposure(
    counts: Counts, ages: list[int], kind: str, deaths: Floats, notes: list[str]
) -> Floats:
    if counts.exposure is not None:
        return _at(counts, counts.exposure, ages)
    dates = sorted(counts.censuses)
    notes.append(f"The {kind} exposure is from the censuses of {dates[0]:g} to {dates[-1]:g}.")
    lives = [_at(counts, counts.censuses[date], ages) for date in dates]
    return census_exposure(lives, dates, deaths if kind == "initial" else None)
