"""Parquet, with the catalogue's column types, and the citation in the file's metadata."""

from mortcat.present.exports.handout import Handout

_TYPES = {
    "VARCHAR": "string",
    "BOOLEAN": "bool",
    "DOUBLE": "double",
    "INTEGER": "int32",
    "BIGINT": "int64",
}


def write(handout: Handout) -> bytes:
    import pyarrow.parquet

    schema = pyarrow.schema(
        [(name, pyarrow.type_for_alias(_TYPES[type])) for name, type in handout.columns.items()],
        metadata={name: str(value) for name, value in handout.about.items()},
    )
    stream = pyarrow.BufferOutputStream()
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(handout.rows, schema), stream)
    return bytes(stream.getvalue())
