"""A source folder: its citation, its layouts and tolerances, and the hash of each file read."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.declared import Declared
from mortcat.errors import SourceError
from mortcat.ids import is_utf8
from mortcat.ingest.documents import M, parse_document
from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.files import File, FixedLayout, Options
from mortcat.ingest.formats.recorded.reading import Reading
from mortcat.ingest.formats.studies import StudyMethod
from mortcat.ingest.layout import PrintedTable
from mortcat.ingest.second_copies import SecondCopy
from mortcat.ingest.text import decode
from mortcat.ingest.tolerances import Tolerance
from mortcat.locations import SOURCE_FILE

ERRATA_FILE = "errata.yaml"


class Experience(Declared):
    """A body of lives whose exposures or deaths are printed."""

    name: str
    exposure: Literal["initial", "central"] | None = None
    sex: Literal["male", "female", "unisex"] | None = None
    weighting: Literal["lives", "amounts", "policies"] | None = None
    age_basis: Literal["exact", "nearest", "last", "next"] | None = None
    period: str | None = None
    durations: str | None = None


class Imported(Declared):
    """A user's file in the folder, which takes the place of printed tables and recipes."""

    file: str
    id: str | None = Field(None, description="The id, or with several tables the start of each.")
    options: Options = Options()
    name: str | None = None
    sex: Sex | None = None
    country: str | None = None
    age_basis: AgeBasis | None = None
    base_year: int | None = Field(None, ge=1, le=9999)
    tables: list[str] = Field(
        default=[], description="The ids, noted so that `add` can see them taken."
    )
    experiences: list[str] = []
    layout: FixedLayout | None = None
    reading: Reading | None = None
    study: StudyMethod | None = None

    @property
    def is_earlier(self) -> bool:
        """Whether it was stored before readings were recorded."""
        return not (self.layout or self.reading or self.study)

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if self.reading and (self.layout or self.options != Options()):
            raise ValueError("`reading` says all, so it takes the place of `options` and `layout`")
        return self


class Description(Declared):
    """The content of `source.yaml`."""

    title: str
    citation: str
    publisher: str | None = None
    date: str | None = None
    terms: str | None = None
    document_sha256: str | None = Field(None, pattern="^[0-9a-f]{64}$")
    requires: list[str] = Field(default=[], description="Sources whose tables the recipes draw on.")
    aliases: dict[str, str] = Field(default={}, description="The id of each name in the recipes.")
    recipe: str | None = Field(default=None, description="The file that `add` stored.")
    gives_way: bool = Field(
        default=False, description="Leave it out if another has one of its ids."
    )
    notes: list[str] = []
    tolerances: list[Tolerance] = []
    experiences: dict[str, Experience] = {}
    tables: list[PrintedTable] = []
    second_copies: list[SecondCopy] = []
    imported: Imported | None = None


@dataclass
class Folder:
    """The files of one source. It remembers the SHA-256 of exactly the bytes that were read."""

    path: Path
    hashes: dict[str, str] = field(default_factory=dict)

    @property
    def id(self) -> str:
        return self.path.name

    def where(self, name: str) -> str:
        """A file's path as a message should show it."""
        path = (self.path / name).absolute()
        return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)

    def read_bytes(self, name: str) -> bytes:
        if Path(name).is_absolute() or ".." in Path(name).parts:
            raise SourceError([f"{self.where(SOURCE_FILE)}: {name} is outside the source's folder"])
        try:
            data = File.read(self.path / name, self.where(name)).data
        except ValueError:
            raise SourceError([f"{self.where(SOURCE_FILE)}: {name!r} is not a file name"]) from None
        self.hashes[name] = hashlib.sha256(data).hexdigest()
        return data

    def read_text(self, name: str) -> str:
        return decode(self.read_bytes(name), self.where(name))

    def read_document(self, name: str, model: type[M], optional: bool = False) -> M:
        absent = optional and not (self.path / name).exists()
        return parse_document("" if absent else self.read_text(name), model, self.where(name))

    def describe(self) -> Description:
        if not is_utf8(self.id):
            raise SourceError([f"{self.where('')}: the folder's name is not UTF-8; rename it"])
        return self.read_document(SOURCE_FILE, Description)
