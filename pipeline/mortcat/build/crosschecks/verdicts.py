"""What the equations say of each table: the rates that they hold, and those that a miss points to.

A check bears on the rates that it reads as well as on those that it works out.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from mortcat.actuarial import Floats, Rates
from mortcat.actuarial.checks import RateCheck, is_pinned
from mortcat.build.crosschecks.equations import CheckedTable, Equations, Term

#: For each rate of each table, how far it could fall and rise with the true equations still true.
Room: TypeAlias = dict[CheckedTable, tuple[Floats, Floats]]


class Suspect(NamedTuple):
    """The rate that one term of one equation reads."""

    term: Term
    equation: int

    @property
    def rate(self) -> tuple[CheckedTable, int]:
        return self.term.table, int(self.term.cells[self.equation])


def rate_checks(checks: Sequence[Equations]) -> dict[str, list[RateCheck]]:
    """By table id."""
    blamed = _blamed(checks)
    found: dict[str, list[RateCheck]] = defaultdict(list)
    for check in checks:
        for table in check.tables:
            found[table.id].append(_as_rate_check(check, table, blamed[check]))
    return found


def _as_rate_check(check: Equations, table: CheckedTable, blamed: list[Suspect]) -> RateCheck:
    """Each equation, solved for this table's rate. Of two for one rate, the tighter is kept."""
    expected, tolerance = np.full((2, table.q.size), [[np.nan], [np.inf]])
    for term in check.terms:
        if term.table is table:
            shift, reach = check.solved_for(term)
            q = table.q[term.cells]
            held = check.agrees & is_pinned(reach, q, table.unit) & (reach < tolerance[term.cells])
            if term is not check.terms[0] and check.table.derived is not None:
                held &= ~check.table.derived[check.cells]
            expected[term.cells[held]] = (q + shift)[held]
            tolerance[term.cells[held]] = reach[held]
    for suspect in blamed:
        if suspect.term.table is table:
            cell = suspect.rate[1]
            shift, reach = check.solved_for(suspect.term, suspect.equation)
            expected[cell], tolerance[cell] = table.q[cell] + shift, reach
    shape, others = table.rates.q.shape, [t.id for t in check.tables if t is not table]
    return RateCheck(
        "second_copy" if check.is_copy else "identity",
        f"its copy {others[0]}" if check.is_copy else f"the identity that {check.words}",
        Rates(table.rates.min_age, expected.reshape(shape)),
        np.where(np.isnan(expected), 0, tolerance).reshape(shape),
        others[0] if others else None,
    )


def _blamed(checks: Sequence[Equations]) -> dict[Equations, list[Suspect]]:
    """A miss is laid to the rates that could alone have caused it, and of those to the ones that
    would account for the most misses.
    """
    misses = [(check, int(n)) for check in checks for n in np.flatnonzero(~check.agrees)]
    room = _room_left(checks, {table for check, _ in misses for table in check.tables})
    suspects = [list(_suspects(check, equation, room)) for check, equation in misses]
    accounted = Counter(suspect.rate for group in suspects for suspect in group)
    blamed: dict[Equations, list[Suspect]] = defaultdict(list)
    for (check, equation), group in zip(misses, suspects, strict=True):
        most = max((accounted[suspect.rate] for suspect in group), default=0)
        likeliest = [suspect for suspect in group if accounted[suspect.rate] == most]
        blamed[check] += likeliest or _by_default(check, equation)
    return blamed


def _room_left(checks: Sequence[Equations], tables: set[CheckedTable]) -> Room:
    room = {t: (np.full(t.q.size, -np.inf), np.full(t.q.size, np.inf)) for t in tables}
    for check in checks:
        for term in check.terms:
            if term.table in room:
                lowest, highest = room[term.table]
                shift, reach = check.solved_for(term, check.agrees)
                np.maximum.at(lowest, term.cells[check.agrees], shift - reach)
                np.minimum.at(highest, term.cells[check.agrees], shift + reach)
    return room


def _suspects(check: Equations, equation: int, room: Room) -> Iterator[Suspect]:
    """The rates that some other figure would set right, without upsetting any true equation.

    An identity that mostly fails says nothing against the tables that it reads.
    """
    for term in check.terms[:1] if check.mostly_fails else check.terms:
        table, cell = term.table, term.cells[equation]
        if term.weights[equation] and not table.standing[cell]:
            shift, reach = check.solved_for(term, equation)
            lowest, highest = room[table]
            least = max(float(shift - reach), lowest[cell], -table.q[cell])
            if least <= min(float(shift + reach), highest[cell], 1 - table.q[cell]):
                yield Suspect(term, equation)


def _by_default(check: Equations, equation: int) -> list[Suspect]:
    """Where no one rate explains a miss: the table checked, or the less well founded copy."""
    terms = check.terms if check.is_copy else check.terms[:1]
    standings = [term.table.standing[term.cells[equation]] for term in terms]
    weakest = (term for term, own in zip(terms, standings, strict=True) if own == min(standings))
    return [Suspect(term, equation) for term in weakest]
