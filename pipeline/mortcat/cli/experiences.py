"""The DATA argument of `graduate`, `ae` and `plot`: a file, or an experience of the catalogue."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from mortcat.cli.options import age_range, open_reader, say
from mortcat.errors import MortcatError
from mortcat.locations import default_catalog

if TYPE_CHECKING:
    from mortcat.derive.graduating import Data


class Exposure(StrEnum):
    INITIAL = "initial"
    CENTRAL = "central"


DataArgument = Annotated[
    str,
    typer.Argument(
        metavar="DATA",
        help="An experience's id, or a file with age, deaths, and exposure or census counts.",
    ),
]
ExposureOption = Annotated[
    Exposure | None, typer.Option(help="What a file's exposure is, if its heading does not say.")
]
AgesOption = Annotated[
    range | None,
    typer.Option("--ages", parser=age_range, metavar="AGES", help="The ages to use, as 20-65."),
]


def load_data(
    name: str, exposure: Exposure | None, ages: range | None, version: int | None
) -> "Data":
    from mortcat.store.layout import version_numbers

    if Path(name).exists() or not version_numbers(default_catalog()):
        data = _from_file(Path(name), exposure)
    else:
        data = _from_catalogue(name, exposure, version)
    if ages:
        if ages.step != 1:
            raise typer.BadParameter("--ages takes no step here")
        data.experience = data.experience.between(ages[0], ages[-1])
    return data


def _agreeing(stated: str | None, given: Exposure | None, place: object) -> Exposure:
    if stated and given and stated != given:
        raise MortcatError(f"{place}: the exposure is stated to be {stated}, not {given}")
    if not (known := stated or given):
        raise MortcatError(
            f"{place}: the heading does not say whether the exposure is initial or central; "
            "give --exposure initial or --exposure central"
        )
    return Exposure(known)


def _from_file(path: Path, given: Exposure | None) -> "Data":
    from mortcat.actuarial.graduation import Experience, census_exposure
    from mortcat.derive.graduating import Data
    from mortcat.ingest.exposures import read_exposures

    read = read_exposures(path)
    stated = read.exposure_type if read.exposure is not None else given or Exposure.CENTRAL
    kind = _agreeing(stated, given, path)
    try:
        exposure: Any = read.exposure
        if exposure is None:
            dates = sorted(read.counts)
            deaths = read.deaths if kind is Exposure.INITIAL else None
            exposure = census_exposure([read.counts[date] for date in dates], dates, deaths)
            say(f"The {kind} exposure is from the censuses of {dates[0]:g} to {dates[-1]:g}.")
        return Data(Experience(read.ages, exposure, read.deaths, kind.value), path.name)
    except MortcatError as error:
        raise MortcatError(f"{path}: {error}") from None


def _from_catalogue(name: str, given: Exposure | None, version: int | None) -> "Data":
    from mortcat.actuarial.graduation import Experience
    from mortcat.derive.graduating import Data

    with open_reader(version) as reader:
        found = reader.experience(name)
    id, first = found[0]["experience_id"], found[0]
    rows = [
        r for r in found if r["age"] == r["to_age"] and None not in (r["exposure"], r["deaths"])
    ]
    if not rows:
        raise MortcatError(f"{id} has no exposures and deaths at single ages")
    if left := len(found) - len(rows):
        say(f"{left} row(s) of {id} are left out: bands of ages, or rows with a figure missing.")
    kind = _agreeing(first["exposure_type"], given, id)
    columns = ([row[name] for row in rows] for name in ("age", "exposure", "deaths"))
    facts = {name: first[name] for name in ("sex", "weighting", "age_basis") if first[name]}
    ages, exposure, deaths = columns
    return Data(Experience(ages, exposure, deaths, kind.value), f"experience {id}", True, facts)
