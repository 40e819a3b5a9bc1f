"""`experience`: the printed exposures and deaths."""

from collections.abc import Iterator, Sequence
from math import isfinite
from typing import Any

import pandas as pd

import mortcat_schemas as schemas
from mortcat.build.reconciliation.experience import Observation
from mortcat.build.reconciliation.publication import Reconciled

_OF_A_PART = (
    "name",
    "exposure_type",
    "sex",
    "period",
    "duration",
    "weighting",
    "age_basis",
    "method",
)


def experience(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return schemas.Experience.from_records(row for source in sources for row in _rows(source))


def _rows(source: Reconciled) -> Iterator[dict[str, Any]]:
    yield from (_row(source, observation) for observation in source.observations)
    for counts in source.contents.counts if source.contents else ():
        shared = {name: getattr(counts, name) for name in _OF_A_PART}
        shared |= {
            "experience_id": counts.own_id,
            "source_id": source.id,
            "printed_table": counts.place,
        }
        open_age = max(counts.ages) if counts.open_ended else None
        for index, (age, line) in enumerate(zip(counts.ages, counts.lines, strict=True)):
            yield shared | {
                "line": line,
                "age": age,
                "to_age": None if age == open_age else (counts.to_ages or counts.ages)[index],
                "exposure": None if counts.exposure is None else counts.exposure[index],
                "deaths": None if counts.deaths is None else counts.deaths[index],
                "squared_exposure": None if counts.squares is None else counts.squares[index],
            }


def _row(source: Reconciled, observation: Observation) -> dict[str, Any]:
    cell = observation.cell
    facts = source.publication.description.experiences[str(cell.experience)]
    age, to_age = (int(end) if isfinite(end) else None for end in observation.band)
    return facts.model_dump(exclude={"exposure"}) | {
        "experience_id": cell.experience,
        "source_id": source.id,
        "printed_table": cell.printed_table,
        "line": cell.line,
        "age": age,
        "to_age": to_age,
        "exposure": observation.exposure,
        "exposure_type": facts.exposure,
        "deaths": observation.deaths,
        "expected_deaths": observation.expected_deaths,
        "table_id": observation.standard,
    }
