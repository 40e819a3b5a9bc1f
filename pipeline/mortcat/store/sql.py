"""Text and paths as SQL, where DuckDB takes no parameter."""

from pathlib import Path


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def parquet(path: Path) -> str:
    """DuckDB takes a path as a pattern, so wildcards in a folder's name are escaped."""
    escaped = "".join(f"[{c}]" if c in "*?[" else c for c in str(path.absolute()))
    return f"read_parquet({literal(escaped)}, hive_partitioning = false)"
