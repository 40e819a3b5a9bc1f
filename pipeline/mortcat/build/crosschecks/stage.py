"""The cross-checks of one build: shipped and users' identities, then copies."""

import difflib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from mortcat.build.crosschecks.copies import copies_among
from mortcat.build.crosschecks.duplicates import Stated, difference
from mortcat.build.crosschecks.equations import CheckedTable, Equations
from mortcat.build.crosschecks.identities import IDENTITIES_FILE, Identities, Projection, Rule
from mortcat.build.crosschecks.verdicts import rate_checks
from mortcat.build.evidence.weighing import Weighing, with_checks
from mortcat.build.lookup import as_scale
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.tables import BaseTable, Evidence
from mortcat.errors import MortcatError, SourceError
from mortcat.ids import folded
from mortcat.ingest.documents import parse_document
from mortcat.ingest.source import Folder
from mortcat.locations import SOA_DATA
from mortcat.tables import ImprovementScale


@dataclass
class CrossChecked:
    """`sources` carry the results. `problems` are faults in an identities.yaml, never disputes."""

    sources: list[Reconciled]
    checks: list[Equations] = field(default_factory=list)
    read: list[Folder] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


@cache
def shipped_identities() -> Identities:
    path = SOA_DATA / IDENTITIES_FILE
    return parse_document(path.read_text("utf-8"), Identities, str(path))


def cross_check(sources: Sequence[Reconciled]) -> CrossChecked:
    tables, result = Tables(sources), CrossChecked(list(sources))
    if any(id.startswith("soa-") for id in tables.by_id):
        for rule in shipped_identities().identities:
            for id in rule.tables:
                with suppress(MortcatError):  # the user need not have added these tables
                    result.checks.append(tables.equations(rule, id))
    for source in sources:
        if (source.publication.folder.path / IDENTITIES_FILE).exists():
            _add_declared(result, Folder(source.publication.folder.path), tables)
    declared = {(t.id, check.table.id) for check in result.checks for t in check.tables}
    duplicates: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for copy in copies_among(tables.witnesses()):
        one, other = (table.id for table in copy.tables)
        is_by_recipe = (
            tables.source_ids[one] == tables.source_ids[other] and copy.table.derived is not None
        )
        if is_by_recipe or (one, other) in declared or (other, one) in declared:
            continue
        if difference(tables.stated[one], tables.stated[other]) is None:
            result.checks.append(copy)
            continue
        for id, twin in ((one, other), (other, one)):
            duplicates[tables.source_ids[id]].append((id, _as_duplicate(copy, id, twin, tables)))
    result.sources = [
        replace(source, duplicates=duplicates[source.id]) if source.id in duplicates else source
        for source in with_checks(sources, rate_checks(result.checks))
    ]
    return result


def _add_declared(result: CrossChecked, folder: Folder, tables: "Tables") -> None:
    result.read.append(folder)
    try:
        rules = folder.read_document(IDENTITIES_FILE, Identities).identities
    except SourceError as error:
        result.problems += error.problems
        return
    for number, rule in enumerate(rules, 1):
        for id in rule.tables:
            try:
                result.checks.append(tables.equations(rule, id))
            except MortcatError as error:
                place = f"{folder.where(IDENTITIES_FILE)}: identity {number}, of {id}"
                result.problems.append(f"{place}: {error}")


def _as_duplicate(copy: Equations, id: str, twin: str, tables: "Tables") -> str:
    agreeing, shared = np.count_nonzero(copy.agrees), copy.cells.size
    rates = f"{shared:,}" if agreeing == shared else f"{agreeing:,} of {shared:,}"
    return (
        f"{rates} rates are those of {twin}, {tables.stated[twin].facts.name}, though the two are "
        f"stated to differ in {difference(tables.stated[id], tables.stated[twin])}"
    )


class Tables:
    """The published base tables and the scales, by id."""

    def __init__(self, sources: Sequence[Reconciled]) -> None:
        weighing = Weighing(sources)
        self.by_id: dict[str, CheckedTable] = {}
        self.stated: dict[str, Stated] = {}
        self.source_ids: dict[str, str] = {}
        self._projected = [table for source in sources for table in source.tables if table.family]
        self._others = {
            folded(str(other.own_id)): other for source in sources for other in source.others
        }
        for source in sources:
            for table in source.tables:
                if table.publish:
                    self.by_id[folded(table.id)] = _as_checked(table, source, weighing)
                    name = table.facts.name if _has_descriptive_names(source) else None
                    self.stated[table.id] = Stated(table.facts, name)
                    self.source_ids[table.id] = source.id

    def witnesses(self) -> list[CheckedTable]:
        """Those that were read from somewhere, at least in part."""
        return [t for t in self.by_id.values() if t.derived is None or not t.derived.all()]

    def equations(self, rule: Rule, id: str) -> Equations:
        table, parents = self._table(id), [self._parent(parent) for parent in rule.tables[id]]
        if table in parents:
            raise MortcatError("a table cannot be worked out from itself")
        scale = self._scale(rule.scale) if isinstance(rule, Projection) else None
        equations = rule.equations(table, parents, scale)
        if not equations.cells.size:
            raise MortcatError("it covers no rate: see that the tables have those ages in common")
        return equations.without_misses_of_rounding()

    def _table(self, id: str) -> CheckedTable:
        if found := self.by_id.get(folded(id)):
            return found
        raise _Missing(id, self.by_id)

    def _parent(self, id: str) -> CheckedTable:
        for cut in filter(None, (table.member(id) for table in self._projected)):
            return CheckedTable(id, cut.rates, np.full(cut.rates.q.size, _BY_ITS_PUBLICATION))
        return self._table(id)

    def _scale(self, id: str) -> ImprovementScale:
        scale = self._others.get(folded(id))
        if scale is None or scale.kind != "improvement_scale":
            raise MortcatError(f"no improvement scale has the id {id}")
        return as_scale(scale)


class _Missing(MortcatError):
    """The nearest ids are looked for only if the message is shown."""

    def __init__(self, id: str, tables: dict[str, CheckedTable]) -> None:
        self.id, self.tables = id, tables

    def __str__(self) -> str:
        nearest = difflib.get_close_matches(folded(self.id), self.tables, 3)
        ids = ", ".join(self.tables[id].id for id in nearest)
        return f"no base table has the id {self.id}" + (f"; did you mean {ids}?" if ids else "")


_BY_ITS_FILE, _BY_ITS_PUBLICATION = 1, 2


def _as_checked(table: BaseTable, source: Reconciled, weighing: Weighing) -> CheckedTable:
    if source.contents and not table.checks:
        standing = np.zeros(table.rates.q.size, int)
    else:
        evidence = weighing.of(table).evidence.ravel()
        is_checked = (evidence > Evidence.DISPUTED) & (evidence < Evidence.DERIVED)
        standing = is_checked * (_BY_ITS_FILE if source.contents else _BY_ITS_PUBLICATION)
    if source.contents:
        parts = (part for part in source.contents.tables if part.own_id == table.id)
        is_converted = any(part.method for part in parts)
        return CheckedTable(table.id, table.rates, standing, is_converted=is_converted)
    read = np.full(table.rates.q.shape, False)
    for run in _given_runs(table):
        read[run] = True
    if table.grades is not None:
        read |= table.grades < Evidence.DERIVED
    return CheckedTable(table.id, table.rates, standing, ~read.ravel())


def _given_runs(table: BaseTable) -> Iterator[tuple[int, slice]]:
    return (run.place(table.rates) for run in table.derivations if run.is_given)


def _has_descriptive_names(source: Reconciled) -> bool:
    spec = source.publication.description.imported
    if spec is None or source.contents is None:
        return True
    return bool(spec.name) or source.contents.format == "XTbML" or bool(source.contents.soa_id)
