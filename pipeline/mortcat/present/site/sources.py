"""The data of each source's page."""

from collections.abc import Iterator

from mortcat.present.site.evidence import Reconciliations, grouped
from mortcat.present.site.files import File, data_file, source_stem
from mortcat.store.reader import Reader


def files(reader: Reader) -> Iterator[File]:
    reconciliations = Reconciliations(reader, "source_id")
    others = grouped(reader, "other_tables", "source_id")
    warnings = grouped(reader, "warnings", "table_id")
    for source in reader.rows("FROM sources ORDER BY source_id"):
        id = source["source_id"]
        page = {
            "reconciliation": reconciliations.of_source(id),
            "others": [other | {"warnings": warnings[other["table_id"]]} for other in others[id]],
        }
        yield data_file(f"sources/{source_stem(id)}", source | page)
