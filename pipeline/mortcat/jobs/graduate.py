"""Fitting laws of mortality, or Whittaker-Henderson, to deaths and exposures."""

from collections.abc import Sequence
from dataclasses import replace

from mortcat.actuarial.graduation.cells import UNKNOWN
from mortcat.actuarial.graduation.grid import Axis
from mortcat.author.graduating import Data
from mortcat.errors import OptionError
from mortcat.jobs.calls import noting
from mortcat.jobs.experience.bare_rates import load_rates
from mortcat.jobs.experience.fits import WHITTAKER, Fitted, Settings, fit_each
from mortcat.jobs.experience.loading import Request, for_fitting, load_data
from mortcat.jobs.experience.parts import ExperienceData, NoExperienceError
from mortcat.jobs.version import Version
from mortcat.tables import AgeTable


def graduate(
    version: Version,
    data: "ExperienceData | AgeTable",
    names: list[str],
    request: Request,
    settings: Settings,
) -> tuple[Data, dict[str, Fitted], Settings, list[str]]:
    """Return the data, the fit of each law, the settings with any second axis found, and notes."""
    _check(names, settings)
    with noting() as notes:
        loaded = _loaded(version, data, request, notes)
        settings = replace(settings, by=_axis(loaded, request.choice.apart, settings.by))
        return loaded, fit_each(names, loaded, settings, notes), settings, notes


def _check(names: list[str], settings: Settings) -> None:
    if (settings.bounds or settings.fixed) and (len(names) > 1 or WHITTAKER in names):
        raise OptionError("parameters are bounded or fixed for one `law` at a time, not whittaker")
    if WHITTAKER not in names and (settings.smoothing or settings.order != 2):
        raise OptionError("`smoothing` and `order` are for the `law` whittaker")
    if settings.by and (names != [WHITTAKER] or settings.by not in ("year", "duration")):
        raise OptionError("`by` is year or duration, and is for the `law` whittaker alone")


def _loaded(
    version: Version, data: "ExperienceData | AgeTable", request: Request, notes: list[str]
) -> Data:
    try:
        if isinstance(data, AgeTable):
            raise NoExperienceError
        return for_fitting(load_data(version, data, request, notes), notes)
    except NoExperienceError:
        if request.exposures is None and (rates := load_rates(version, data, request, notes)):
            return rates
        raise


def _axis(data: Data, offered: Sequence[Axis], wanted: Axis | None) -> Axis | None:
    """The second axis of a Whittaker-Henderson fit, if the data have one."""
    times = {axis: set(data.cells.times(axis).tolist()) for axis in offered}
    varying = [axis for axis, held in times.items() if len(held) > 1 and UNKNOWN not in held]
    if wanted and not varying:
        raise OptionError(f"{data.origin}: `by` {wanted} needs data for several {wanted}s")
    if len(varying) > 1:
        raise OptionError(f"{data.origin} is by year and by duration; give one as `by`, and `pool`")
    return next(iter(varying), None)
