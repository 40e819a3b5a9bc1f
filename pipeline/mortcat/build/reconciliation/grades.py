"""What the verdicts on a publication's cells show about each of its rates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from mortcat.actuarial import Rates
from mortcat.actuarial.checks import CheckKind, RateCheck
from mortcat.build.reconciliation.quantities import Quantities
from mortcat.build.reconciliation.verdicts import CellChecker, Finding
from mortcat.build.tables import BaseTable, Evidence
from mortcat.tables import Derivation

_AGREES = ("exact", "within_tolerance")


def grade_rates(own: Mapping[str, BaseTable], checker: CellChecker, quantities: Quantities) -> None:
    """Give each of a source's `own` tables its grades and checks, and its printed cuts theirs."""
    printed: dict[str | None, list[Finding]] = defaultdict(list)
    for finding in checker.findings.values():
        if finding.cell.is_rate and finding.cell.age is not None:
            printed[finding.cell.table].append(finding)
    for table in own.values():
        cuts = (table.member(id) for id in table.ids[2:] if id in printed)
        table.printed_cuts = list(filter(None, cuts))
        for graded in (table, *table.printed_cuts):
            _grade(graded, printed[graded.id], quantities)
    for finding in checker.findings.values():
        if finding.verdict in _AGREES and finding.cell.table in own:
            _hold_inputs(finding, own, checker, quantities)


def _grade(table: BaseTable, findings: list[Finding], quantities: Quantities) -> None:
    """A rate with a recipe gets a grade, or a dispute. One without may be printed twice."""
    rates, seen = table.rates, set()
    table.grades = np.full(rates.q.shape, Evidence.UNCHECKED)
    for finding in findings:
        cell, age = finding.cell, finding.cell.age or 0
        if not rates.min_age <= age <= rates.max_age:
            continue
        place = _place(table, cell.duration, age)
        origin, run = _origin(table, cell.duration, age, quantities)
        if finding.derived is None:
            if finding.verdict != "restored":
                if place in seen:
                    name = f"its second printing, in Table {cell.printed_table}"
                    _expect(table, "second_copy", name, place, finding.value)
                seen.add(place)
        elif finding.verdict == "printed_only":  # a misprint
            stands = finding.value == rates.q[place]  # as it does, but for a projected rate
            name = "the publication's own method" if stands else f"Table {cell.printed_table}"
            other = finding.derived if stands else finding.value
            _expect(table, "recipe", name, place, other, finding.half_unit)
        elif run and run.is_given and finding.verdict != "restored":
            name = f"the printed rate of {origin.id}"
            _expect(table, "second_copy", name, place, finding.value)
        else:
            grade = Evidence.RESTORED if finding.verdict == "restored" else Evidence.RECOMPUTED
            grade = Evidence.BACK_FITTED if run and run.back_fitted else grade
            table.grades[place] = min(table.grades[place], grade)


def _origin(
    table: BaseTable, duration: int | None, age: int, quantities: Quantities
) -> tuple[BaseTable, Derivation | None]:
    """The table and the run of ages that a rate comes from, behind any copies."""
    run, passed = table.derivation(duration, age), set()
    while run and run.steps[0].method == "copy" and (table.id, run) not in passed:
        passed.add((table.id, run))
        table = quantities.table(str(run.steps[0].from_table))
        run = table.derivation(run.steps[0].from_duration, age)
    return table, run


def _hold_inputs(
    finding: Finding, own: Mapping[str, BaseTable], checker: CellChecker, quantities: Quantities
) -> None:
    """A figure that agrees has checked each rate that it is made from, as closely as it can show.

    That is noted where the rate has no recipe, or departs from it.
    """
    cell = finding.cell
    for id, duration, age, slope in _inputs(finding, quantities):
        table = own.get(id)
        if table is None or table.grades is None or not slope or age not in table.rates.ages:
            continue
        place = _place(table, duration, age)
        if table.grades[place] == Evidence.UNCHECKED and checker.prints_rate(table, duration, age):
            name = f"the {cell.quantity} of {cell.table} in Table {cell.printed_table}"
            # Three figures, since a slope's last bits depend on the machine.
            closeness = float(f"{checker.allowance(finding) / slope:.3g}")
            _expect(table, "other_columns", name, place, table.rates.q[place], closeness)


def _inputs(
    finding: Finding, quantities: Quantities
) -> Iterator[tuple[str, int | None, int, float]]:
    """The rates that a figure is nearest to, each with how far the figure moves per unit of it."""
    cell, value = finding.cell, finding.value
    if cell.relative_to or cell.table is None or cell.age is None:
        return
    id, age, calculator = cell.table, cell.age, quantities.calculator
    if cell.quantity == "qx":
        for used, slope in calculator.column(id, cell.duration).uses.get(age, ()):
            yield used.table, used.duration, age, slope
        return
    rates = quantities.table(id).rates
    if cell.duration not in (None, rates.select_period):
        return
    if cell.quantity == "qx_increase":
        younger = quantities.rate(cell._replace(age=age - 1))
        yield id, None, age, 1 / younger
        yield id, None, age - 1, (1 + value) / younger
    elif cell.quantity == "nqx" and value < 1 and cell.closed_at is None:
        for x in range(age, min(age + quantities.years_spanned(cell), rates.max_age + 1)):
            yield id, None, x, (1 - value) / (1 - rates.q[-1, x - rates.min_age])
    elif cell.quantity == "lx" and age > rates.min_age and rates.q[-1, age - 1 - rates.min_age] < 1:
        yield id, None, age - 1, value / (1 - rates.q[-1, age - 1 - rates.min_age])


def _place(table: BaseTable, duration: int | None, age: int) -> tuple[int, int]:
    period = table.rates.select_period
    return period if duration is None else min(duration, period), age - table.rates.min_age


def _expect(
    table: BaseTable,
    kind: CheckKind,
    name: str,
    place: tuple[int, int],
    rate: float,
    tolerance: float = 0,
) -> None:
    """Add one figure to the table's check of that name."""
    check = next((check for check in table.checks if check.name == name), None)
    if check is None:
        expected = Rates(table.rates.min_age, np.full(table.rates.q.shape, np.nan))
        table.checks.append(check := RateCheck(kind, name, expected, np.zeros(expected.q.shape)))
    check.expected.q[place] = rate
    np.asarray(check.tolerance)[place] = tolerance
