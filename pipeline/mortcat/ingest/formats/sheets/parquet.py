"""The cells of a Parquet file, within the limits."""

from typing import Any

from mortcat.ingest.formats.files import MAX_EXPANDED_BYTES, File
from mortcat.ingest.formats.sheets.delimited import check_size


def recognises(file: File) -> bool:
    return file.data.startswith(b"PAR1")


def read(file: File) -> list[list[object]]:
    """The columns' names, and then the rows."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        about = pq.read_metadata(pa.BufferReader(file.data))
        check_size(file, about.num_rows, about.num_columns)
        groups = map(about.row_group, range(about.num_row_groups))
        if sum(group.total_byte_size for group in groups) > MAX_EXPANDED_BYTES:
            file.refuse(f"it expands to more than the limit of {MAX_EXPANDED_BYTES // 10**6} MB")
        schema = about.schema.to_arrow_schema()
        if nested := [field.name for field in schema if pa.types.is_nested(field.type)]:
            file.refuse("a cell holds a list or a record, not one value", f"column {nested[0]}")
        # As a dictionary, a long text that is repeated is held once.
        source = pq.ParquetFile(pa.BufferReader(file.data), read_dictionary=schema.names)
        columns = [
            [value for chunk in column.chunks for value in _values(chunk)]
            for column in source.read().columns
        ]
    except (pa.ArrowException, OSError, ValueError, OverflowError):
        file.refuse("this is a damaged Parquet file")
    return [schema.names, *map(list, zip(*columns, strict=True))]


def _values(array: Any) -> list[object]:
    """A 32-bit float is taken as the decimal that it prints as."""
    import pyarrow as pa

    if pa.types.is_dictionary(array.type):
        values = _values(array.dictionary)
        return [None if index is None else values[index] for index in array.indices.to_pylist()]
    if pa.types.is_float32(array.type):
        array = array.cast(pa.string()).cast(pa.float64())
    return list(array.to_pylist())
