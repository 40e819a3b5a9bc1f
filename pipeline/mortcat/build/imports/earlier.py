"""The ids of a file that was stored before readings were recorded.

It is read afresh by each release, and a better guess may label its tables otherwise.
"""

from collections.abc import Sequence

from mortcat.ingest.formats.contents import Contents, Part
from mortcat.ingest.formats.recorded.reading import RATES
from mortcat.ingest.formats.tabular.headings import meaning


def with_earlier_ids(
    made: list[str], noted: Sequence[str], stem: str, parts: Sequence[Part], contents: Contents
) -> list[str]:
    """Each id that was noted and is no longer made goes to the part in its place.

    Ids that do not start with `stem` were changed on purpose, through `id` in source.yaml.
    """
    lost = [id for id in noted if id not in made and (id == stem or id.startswith(f"{stem}-"))]
    free = [index for index, id in enumerate(made) if id not in noted]
    if not lost or contents.reading is None:
        return made
    if len(free) > len(lost):  # more is found now: those found before had a heading for a rate
        headings = {table.label: table.columns[0].heading for table in contents.reading.tables}
        free.sort(key=lambda n: meaning(headings[parts[n].label] or "").quantity not in RATES)
    kept = dict(zip(sorted(free[: len(lost)]), lost, strict=False))
    return [kept.get(index, id) for index, id in enumerate(made)]
