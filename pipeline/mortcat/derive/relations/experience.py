"""`experience`: the printed exposures and deaths."""

from collections.abc import Sequence
from math import isfinite
from typing import Any

import pandas as pd

import mortcat_schemas as schemas
from mortcat.derive.experience import Observation
from mortcat.derive.reconcile import Reconciled


def experience(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return schemas.Experience.from_records(
        _row(source, observation) for source in sources for observation in source.observations
    )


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
