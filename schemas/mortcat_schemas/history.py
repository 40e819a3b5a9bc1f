"""How each version came about. These relations are outside the content hash."""

from mortcat_schemas import columns as shared
from mortcat_schemas.columns import Integer
from mortcat_schemas.relation import Relation, column


class Versions(Relation):
    """Every version of the catalogue, up to this one."""

    version: Integer = column("The version's number, from 1.", ge=1)
    created: str = column("When it was published, in UTC, as ISO 8601.")
    content_hash: str = column("The SHA-256 of its data.")
    format_version: Integer = column("The format of its files.", ge=1)
    package_version: str = column("The version of mortcat that made it.")
    code_sha256: str = column("The SHA-256 of that mortcat's code.")
    inputs_sha256: str = column("The SHA-256 of its inputs' paths and hashes.")
    dagster_run_id: str = column("The Dagster run that published it.", null=True)
    tables: Integer = column("How many tables it lists.", ge=0)
    previous: Integer = column(
        "The version that its changes are from: the latest that was intact.", null=True
    )
    tables_changed: Integer = column("How many tables differ from that version.", null=True)
    manifest_sha256: str = column(
        "The SHA-256 of its datapackage.json; NULL for this version, which that file describes.",
        null=True,
    )

    class Config:
        name = "versions"
        unique = ["version"]


class Inputs(Relation):
    """The files that this version was made from."""

    source_id: str = shared.source_id()
    file: str = column("The file's path within the source's folder.")
    sha256: str = column("The SHA-256 of the bytes that were read.")

    class Config:
        name = "inputs"
        unique = ["source_id", "file"]


class Changes(Relation):
    """Each cell that a version changed, for every version up to this one. A table, source,
    relation or column that comes or goes whole has one row.
    """

    version: Integer = column("The version that made the change.", ge=1)
    relation: str = column("The relation that holds the cell.")
    change: str = column("added, removed or changed.", isin=("added", "removed", "changed"))
    table_id: str = column("The table that the cell belongs to.", null=True)
    source_id: str = column("The source that the cell comes from.", null=True)
    age: Integer = shared.age(null=True)
    duration: Integer = shared.duration(null=True)
    row_key: str = column("The rest of the row's key, such as calendar_year=1990.", null=True)
    column_name: str = column("The cell's column.", null=True)
    old_value: float = column("The number before.", null=True)
    new_value: float = column("The number after.", null=True)
    old_text: str = column("The value before, if it is not a number.", null=True)
    new_text: str = column("The value after, if it is not a number.", null=True)
    cause: str = column("The changed inputs that it depends on, and any change of code.")

    class Config:
        name = "changes"
