"""Each rate's evidence, from how it was made and from every check of it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mortcat.actuarial import Flags, Floats, Ints, Rates, floats
from mortcat.actuarial.checks import Outcome, RateCheck, aligned
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.tables import BaseTable, Evidence
from mortcat.tables import Derivation


def with_checks(
    sources: Sequence[Reconciled], checks: Mapping[str, Sequence[RateCheck]]
) -> list[Reconciled]:
    """The sources, with further checks of their base tables, by id. Those given are not changed."""

    def checked(table: BaseTable) -> BaseTable:
        more = checks.get(table.id)
        return replace(table, checks=[*table.checks, *more]) if more else table

    return [replace(source, tables=list(map(checked, source.tables))) for source in sources]


@dataclass
class Weighed:
    """A table, the `Evidence` of each of its rates, and what each check of it found."""

    table: BaseTable
    evidence: Ints
    outcomes: list[tuple[RateCheck, Outcome]]


class Weighing:
    """The evidence of every table of these sources, each worked out when it is first asked for.

    A copy of a rate is the same figure, so what checked the one has checked the other.
    """

    def __init__(self, sources: Sequence[Reconciled]) -> None:
        self._tables = {table.id: table for source in sources for table in source.tables}
        self._weighed: dict[str, Weighed] = {}

    def published(self, sources: Sequence[Reconciled]) -> Iterator[Weighed]:
        """Their published base tables, each followed by the C and B tables that are printed."""
        for table in (table for source in sources for table in source.tables):
            if table.publish:
                yield from map(self.of, (table, *table.printed_cuts))

    def of(self, table: BaseTable) -> Weighed:
        if table.id not in self._weighed:
            # Noted before it is complete, since one column may copy another.
            weighed = self._weighed[table.id] = _on_its_own(table)
            for run in reversed(table.derivations):  # the ultimate column first
                if run.steps[0].method == "copy":
                    self._inherit(weighed, run)
        return self._weighed[table.id]

    def _inherit(self, copy: Weighed, run: Derivation) -> None:
        step, rates = run.steps[0], copy.table.rates
        if (table := self._tables.get(step.from_table or "")) is None:
            return
        original = self.of(table)
        period = table.rates.select_period
        column = period if step.from_duration is None else min(step.from_duration, period)

        def moved(figures: Floats | Ints) -> Floats:
            """The original's figures, in the places of their copies."""
            grid = np.full(rates.q.shape, np.nan)
            row = aligned(Rates(table.rates.min_age, floats(figures[column, None])), rates)[-1]
            grid[run.place(rates)] = row[run.place(rates)[1]]
            return grid

        same: Flags = moved(table.rates.q) == rates.q
        if table is copy.table or not table.publish:  # the copy is the only place where it shows
            own = Evidence.UNCHECKED if copy.table.grades is None else copy.table.grades
            copy.evidence[same] = np.minimum(moved(original.evidence), own)[same]
            for _, outcome in copy.outcomes:
                _count(copy.evidence, outcome)
        for check, outcome in list(original.outcomes):
            expected = Rates(rates.min_age, np.where(same, moved(outcome.expected), np.nan))
            if check.against != copy.table.id and not np.isnan(expected.q).all():
                _apply(copy, replace(check, expected=expected, tolerance=moved(outcome.tolerance)))


def _on_its_own(table: BaseTable) -> Weighed:
    evidence = np.full(table.rates.q.shape, Evidence.DERIVED)
    for run in table.derivations:
        if run.is_given:
            evidence[run.place(table.rates)] = Evidence.UNCHECKED
        elif run.back_fitted:  # printed or not, it rests on parameters that nothing else confirms
            evidence[run.place(table.rates)] = Evidence.BACK_FITTED
    if table.grades is not None:
        evidence = np.minimum(evidence, table.grades)
    weighed = Weighed(table, evidence, [])
    for check in table.checks:
        _apply(weighed, check)
    return weighed


def _apply(weighed: Weighed, check: RateCheck) -> None:
    outcome = check.outcome(weighed.table.rates)
    weighed.outcomes.append((check, outcome))
    _count(weighed.evidence, outcome)


def _count(evidence: Ints, outcome: Outcome) -> None:
    np.minimum(evidence, Evidence.CORROBORATED, out=evidence, where=outcome.agrees)
    evidence[outcome.disputes] = Evidence.DISPUTED
