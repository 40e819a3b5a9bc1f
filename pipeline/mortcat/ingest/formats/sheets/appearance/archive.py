"""The members of a zipped workbook, whose names may be in any letter case."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

from lxml import etree

from mortcat.ingest.formats.files import MAX_CELLS


class Archive:
    def __init__(self, data: bytes, most_cells: int = MAX_CELLS) -> None:
        self.most_cells = most_cells
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._names = {name.lower().replace("\\", "/"): name for name in self._zip.namelist()}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._names

    def read(self, name: str) -> bytes:
        """A member that is not there is empty."""
        return self._zip.read(self._names[name.lower()]) if name in self else b""

    def elements(self, name: str, *tags: str) -> Iterator[Any]:
        """The elements with these local names, each let go once the next is asked for."""
        if name not in self:
            return
        wanted = [f"{{*}}{tag}" for tag in tags]
        with self._zip.open(self._names[name.lower()]) as stream:
            for _, element in etree.iterparse(stream, tag=wanted, resolve_entities=False):
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]

    def linked(self, name: str) -> dict[str, str]:
        """The member that each of an Office workbook's links leads to."""
        links = {e.get("Id"): e.get("Target", "") for e in self.elements(name, "Relationship")}
        return {id: to[1:] if to.startswith("/") else f"xl/{to}" for id, to in links.items()}


def local_name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def attributes(element: Any) -> dict[str, str]:
    """By their local names. Of two with one name, the first is kept."""
    return {key.rpartition("}")[2]: value for key, value in reversed(element.items())}
