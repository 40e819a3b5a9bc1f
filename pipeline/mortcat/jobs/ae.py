"""Actual deaths against those that a table expects."""

from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, cast

import numpy as np

from mortcat.actuarial import Floats
from mortcat.actuarial.graduation import graduation_tests
from mortcat.actuarial.graduation.actual_expected import FullCredibility, in_bands
from mortcat.actuarial.graduation.cells import UNKNOWN
from mortcat.author.graduating import Data
from mortcat.jobs.calls import noting
from mortcat.jobs.experience.expected import as_standard, expected_deaths
from mortcat.jobs.experience.loading import Request, for_fitting, load_data
from mortcat.jobs.experience.parts import ExperienceData
from mortcat.jobs.version import TableRef, Version
from mortcat.present.charts.chart import Curve
from mortcat.present.charts.crude import crude_chart
from mortcat.results import Rows, UniqueRows
from mortcat.tables import AnyTable

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ActualAndExpected(UniqueRows):
    """100 A/E with its 95% limits and credibility: a row for each band of ages, then the total."""

    _data: Data
    _table: AnyTable
    _expected: Floats

    @property
    def ratio(self) -> float | None:
        """100 A/E over all the ages."""
        return cast(float | None, self.rows[-1]["ratio"])

    def _by_age(self) -> tuple[Data, Floats]:
        """The data, and the one rate at each age that expects what its cells do together."""
        data, cells = for_fitting(self._data, []), self._data.cells
        expected, exposure = (
            np.bincount(cells.ages, each) for each in (self._expected, cells.exposure)
        )
        ages = data.experience.ages
        return data, data.experience.as_rates(expected[ages] / np.maximum(exposure[ages], 1e-300))

    @property
    def tests(self) -> Rows:
        """The tests of a graduation, with the table as the graduation."""
        data, q = self._by_age()
        summary = graduation_tests(data.experience, q).summary()
        return Rows(self.title, [{"table_id": self._table.id, **summary}])

    def plot(self, confidence: float = 0.95) -> "Figure":
        """The crude rates in their confidence gates, and the table's rates."""
        from mortcat.present.charts.drawing import drawn

        (data, q), citation = self._by_age(), self._table.citation
        curve = Curve(
            self._table.id, dict(zip(data.experience.ages.tolist(), q.tolist(), strict=True))
        )
        credit = [f"Source: {citation}"] if citation else []
        return drawn(crude_chart(data.experience, data.origin, confidence, [curve], credit))


def compare_deaths(
    version: Version,
    data: ExperienceData,
    against: TableRef,
    request: Request,
    duration: int | None,
    band: int,
    full: FullCredibility,
) -> ActualAndExpected:
    """Compare actual deaths with those that a table expects, in bands of `band` years of age."""
    with noting() as notes:
        loaded = load_data(version, data, request, notes)
        cells = loaded.cells.where((loaded.cells.exposure > 0) | (loaded.cells.deaths > 0))
        if not len(cells.ages):
            loaded.experience  # noqa: B018 - it says that there is no exposure
        if not loaded.is_study and not {0, 1} <= set(cells.durations.tolist()):
            # A file may count its durations from 1, or name only the one that it holds.
            cells = replace(cells, durations=np.full(len(cells.ages), UNKNOWN))
        table = as_standard(version, against, notes)
        expected = expected_deaths(table, cells, duration)
    if np.isnan(cells.squares).any():
        notes.append("Amounts alone give no limits; --divisor gives the average amount of a death.")
    elif loaded.facts.get("weighting") == "amounts" and not loaded.is_study:
        notes.append("The limits take the amounts at an age to be equal, so they are too narrow.")
    bands = [asdict(each) for each in in_bands(cells, expected, band, full)]
    title, loaded = f"100 A/E of {loaded.origin} against {table.id}", replace(loaded, cells=cells)
    return ActualAndExpected(
        title, bands, (), notes, _data=loaded, _table=table, _expected=expected
    )
