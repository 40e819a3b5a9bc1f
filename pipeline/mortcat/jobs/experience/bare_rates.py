"""Rates that have no exposures, as data to fit a law to."""

from pathlib import Path
from typing import cast

import numpy as np

from mortcat.actuarial import Rates
from mortcat.actuarial.bands import single_ages
from mortcat.actuarial.graduation.cells import UNKNOWN, Cells
from mortcat.author.graduating import Data
from mortcat.errors import MortcatError, SourceError, UnknownTableError, ages_in_words
from mortcat.ingest.formats.contents import OtherTable, RateTable
from mortcat.ingest.formats.reader import read_contents
from mortcat.jobs.experience.expected import EXPANDED, as_standard
from mortcat.jobs.experience.loading import Request
from mortcat.jobs.experience.parts import is_id
from mortcat.jobs.inputs import PathOrFrame, as_file, choose_part
from mortcat.jobs.version import TableRef, Version
from mortcat.tables import AgeTable


def load_rates(
    version: Version, data: "PathOrFrame | AgeTable", request: Request, notes: list[str]
) -> Data | None:
    """The ultimate rates, as one death at each age. None if there are no rates either."""
    if isinstance(data, AgeTable) or is_id(version, data):
        try:
            named = as_standard(version, cast(TableRef, data), notes)
            table = named if isinstance(named, AgeTable) else version.age_table(named.id)
        except UnknownTableError:
            return None
        rates, origin = table.single_rates(), f"the rates of {table.id}"
        facts: dict[str, str | None] = {"sex": table.facts.sex, "age_basis": table.facts.age_basis}
    else:
        if not (found := _in_file(data, request, notes)):
            return None
        rates, origin, facts = found
    q, ages = rates.q[-1], rates.ages
    wanted = ~np.isnan(q) & np.isin(ages, request.ages or ages)
    if (ends := ages[wanted & ((q == 0) | (q == 1))]).size:
        notes.append(f"Left out for a rate of 0 or 1: {ages_in_words(ends)}.")
    if not (used := wanted & (q > 0) & (q < 1)).any():
        raise MortcatError(f"{origin}: there is no rate above 0 and below 1 at these ages")
    notes.append("There are no exposures, so the fit is to relative errors, and has no tests.")
    ages, lives, unknown = ages[used], 1 / q[used], np.full(used.sum(), UNKNOWN)
    cells = Cells("initial", ages, ages, unknown, unknown, lives, np.ones(len(ages)), lives)
    return Data(cells, origin, facts={k: v for k, v in facts.items() if v}, is_bare=True)


def _in_file(
    data: PathOrFrame, request: Request, notes: list[str]
) -> tuple[Rates, str, dict[str, str | None]] | None:
    file = as_file(data)
    try:
        contents = read_contents(file, request.options)
    except SourceError as error:
        counts = f"{file.path}: or, for deaths and exposures, head them deaths and exposure"
        raise SourceError([*error.problems, counts]) from None
    banded = [other for other in contents.others if other.quantity and other.axes == ["age"]]
    offered: list[RateTable | OtherTable] = [*contents.tables, *banded]
    if not offered:
        return None
    part = choose_part(file.path, offered, next(iter(request.choice.parts), None), "table")
    origin = f"the rates of {Path(file.path).name}" + f" ({part.label})" * (len(offered) > 1)
    if isinstance(part, RateTable):
        return part.rates, origin, {"sex": part.sex, "age_basis": part.age_basis}
    assert part.to_ages is not None
    notes.append(EXPANDED)
    rates = single_ages(part.quantity, part.keys[0], part.to_ages, part.values, "smooth", part.sex)
    return rates, origin, {"sex": part.sex}
