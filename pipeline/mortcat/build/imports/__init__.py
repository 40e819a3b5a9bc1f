"""A source that is a user's own file: read, given its ids, and made into tables."""

from contextlib import suppress
from dataclasses import replace

from mortcat.build.imports.identifying import identified
from mortcat.build.imports.tables import base_table, double_entries, erratum_steps
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.reconciliation.second_copies import check_second_copies
from mortcat.errors import SourceError
from mortcat.ingest.formats import studies
from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import MAX_STORED_CELLS, File
from mortcat.ingest.formats.reader import read_as_recorded, read_contents
from mortcat.ingest.publication import Publication
from mortcat.ingest.source import Imported


def reconcile_import(publication: Publication, spec: Imported) -> Reconciled:
    folder, corrections = publication.folder, tuple(publication.errata.corrections)
    data = folder.read_bytes(spec.file)
    is_edited = folder.hashes[spec.file] != publication.description.document_sha256
    file = File(folder.where(spec.file), data, corrections, MAX_STORED_CELLS, not is_edited)

    def read(file: File) -> Contents:
        return identified(_read(file, spec, is_edited), spec, file, not is_edited)

    contents = read(file)
    errata = erratum_steps(file, contents, read)
    tables = [base_table(part, contents, spec, folder.id, errata) for part in contents.tables]
    problems = check_second_copies(publication, tables)
    grids = double_entries(contents, spec, tables)
    contents = replace(contents, reading=None)
    if spec.name and len(contents.parts) == 1:
        contents.others = [replace(other, name=spec.name) for other in contents.others]
    return Reconciled(publication, tables, [], problems, contents=contents, double_entries=grids)


def _read(file: File, spec: Imported, is_edited: bool) -> Contents:
    if spec.study:
        return studies.read(file, spec.study)
    if spec.reading:
        return read_as_recorded(file, spec.reading, is_edited)
    if not spec.is_earlier:
        return read_contents(file, spec.options, spec.layout)
    # What is hidden was once read too, and is still where an id would otherwise be lost.
    with suppress(SourceError):
        shown = read_contents(file, spec.options, is_earlier=True)
        if shown.format != "workbook" or len(shown.parts) >= len(spec.tables + spec.experiences):
            return shown
    return read_contents(file, spec.options.model_copy(update={"hidden": True}), is_earlier=True)
