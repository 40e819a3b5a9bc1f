"""The values of a list of cases."""

import itertools
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from mortcat.errors import OpenTableWarning, OutOfRangeError
from mortcat.jobs.value.cases import Case
from mortcat.jobs.value.functions import COMMUTATION, FREQUENCIES, MONETARY, PROBABILITIES, TAKES
from mortcat.tables import AgeTable
from mortcat.valuation import lives
from mortcat.valuation.functions import commutation as commutation_columns
from mortcat.valuation.functions import life_function

FLOW_FIGURES = ("cash_flow", "discount", "present_value")


def figures(
    functions: Sequence[str],
    tables: Sequence[AgeTable],
    cases: Sequence[Case],
    settings: Case,
    variance: bool,
    commutation: bool,
) -> Iterator[tuple[Case, Case]]:
    """Each case with its values. `settings` are the options that are the same in every case."""
    columns = {}
    for function in functions:
        columns[function] = _column(function, tables, cases, settings)
        if variance:
            columns[f"{function}_variance"] = _column(function, tables, cases, settings, variance)
    columns |= _commutation_if_any(tables[0], cases, settings) if commutation else {}
    for row, case in enumerate(cases):
        yield case, {name: column[row] for name, column in columns.items()}


def payments(
    functions: Sequence[str], tables: Sequence[AgeTable], cases: Sequence[Case], settings: Case
) -> Iterator[tuple[Case, Case]]:
    """Each case with each of its expected payments."""
    for case, function in itertools.product(cases, functions):
        given = case | settings
        with _closing_quietly():
            flows = _status(tables, given).cash_flows(function, **_terms(function, given))
        for payment in flows.records():
            yield case, {"function": function} | payment


def _column(
    function: str,
    tables: Sequence[AgeTable],
    cases: Sequence[Case],
    settings: Case,
    variance: bool = False,
) -> list[float | None]:
    given = {name: np.array([case[name] for case in cases]) for name in cases[0]} | settings
    table, age, duration = tables[0], given["age"], given["duration"]
    terms = _terms(function, given)
    with _closing_quietly():
        if function in COMMUTATION:
            values = commutation_columns(table, age, terms["interest"], duration)[
                COMMUTATION.index(function)
            ]
        elif variance:
            values = _status(tables, given).variance(function, **terms)
        elif function in (*MONETARY, *PROBABILITIES):
            values = getattr(_status(tables, given), function)(**terms)
        else:
            values = life_function(table, function, age, duration)
    return [None if np.isnan(value) else value for value in np.ravel(values).tolist()]


def _closing_quietly() -> "warnings.catch_warnings[None]":
    """The rows name the closing rule."""
    return warnings.catch_warnings(action="ignore", category=OpenTableWarning)


def _terms(function: str, given: Case) -> dict[str, Any]:
    """The keywords of the function, whose `frequency` is that of its own payments."""
    terms = {name: given[name] for name in TAKES[function] if name in given}
    own = next((kind for kind in FREQUENCIES if kind in TAKES[function]), None)
    if own in terms:
        terms["frequency"] = terms.pop(own)
    if terms.get("method") == "woolhouse" and own not in ("frequency", "premium_frequency"):
        terms["method"] = "uniform"  # his formula is for annuities alone
    return terms


def _status(tables: Sequence[AgeTable], given: Case) -> lives.Lives:
    status = lives.single_life(tables[0], given["age"], given["duration"])
    if len(tables) == 2:
        second = lives.single_life(tables[1], given["second_age"], given["second_duration"])
        status = getattr(lives, given["status"])(status, second)
    return status


def _commutation_if_any(
    table: AgeTable, cases: Sequence[Case], settings: Case
) -> dict[str, list[float | None]]:
    """The columns are empty for a table that has no l, between birthdays, and on a curve."""
    try:
        return {name: _column(name, [table], cases, settings) for name in COMMUTATION}
    except OutOfRangeError:
        return dict.fromkeys(COMMUTATION, [None] * len(cases))


def closing_rule(tables: Sequence[AgeTable]) -> str | None:
    if len(tables) == 1:
        return tables[0].rates.closing_rule
    rules = dict.fromkeys(
        f"{t.rates.closing_rule} on {t.id}" for t in tables if t.rates.closing_rule
    )
    return "; ".join(rules) or None
