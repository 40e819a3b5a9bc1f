"""Loads every table that pymort carries."""

from importlib.resources import files

from pymort import MortXML

paths = [path for path in files("pymort.table_xml").iterdir() if path.name.endswith(".xml")]
values = sum(
    len(table.Values) for p in paths for table in MortXML.from_id(int(p.name[1:-4])).Tables
)
print(f"{len(paths)} files, {values} values")
