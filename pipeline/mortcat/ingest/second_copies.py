"""The `second_copies` of `source.yaml`: a source's rates again, from another document."""

from pydantic import Field

from mortcat.declared import Declared
from mortcat.ingest.layout import PrintedTable


class SecondCopy(Declared):
    """Its cells only check the source's rates, and never supply one."""

    name: str = Field(min_length=1, description='It ends "The rate agrees with …".')
    citation: str
    document_sha256: str | None = Field(None, pattern="^[0-9a-f]{64}$")
    tables: list[PrintedTable] = Field(min_length=1)
