"""A comparison and an audit, as rows and in words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from mortcat.actuarial.comparison import Audit, Finding, Pair
from mortcat.errors import ages_in_words
from mortcat.present.rows import Figure, Format, print_records, print_rows
from mortcat.results import Row

_FINDING_COLUMNS = ("file", "table_id", "age", "duration", "file_qx", "table_qx", "kind")
_ONE_SIDED = {
    "only_in_table": "only the table has",
    "only_in_file": "only the file has",
    "closing": "the file adds a closing q = 1 at",
}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _in_full(*columns: Sequence[float | None]) -> list[list[Figure | None]]:
    """Every digit, since two rates that differ must never look the same."""
    exact = [[None if q is None else Decimal(repr(q)) for q in column] for column in columns]
    places = max(
        (-int(q.as_tuple().exponent) for column in exact for q in column if q is not None),
        default=0,
    )
    return [[None if q is None else Figure(f"{q:.{places}f}") for q in column] for column in exact]


def print_pairs(a: str, b: str, pairs: Sequence[Row]) -> None:
    """The rows of a comparison of the tables `a` and `b`."""
    figures = _in_full(*([pair[name] for pair in pairs] for name in ("qx_a", "qx_b", "difference")))
    columns: list[tuple[str, Sequence[Any]]] = [
        ("age", [pair["age"] for pair in pairs]),
        ("duration", [Figure(f"{p['duration']}{'+' * p['is_ultimate']}") for p in pairs]),
        *zip((a, b, "difference"), figures, strict=True),
        ("ratio", [None if p["ratio"] is None else Figure(f"{p['ratio']:.4f}") for p in pairs]),
    ]
    if all(pair["is_ultimate"] and not pair["duration"] for pair in pairs):
        del columns[1]
    names, values = zip(*columns, strict=True)
    print_rows(names, zip(*values, strict=True), Format.TABLE)


def print_scale_pairs(a: str, b: str, pairs: Sequence[Row]) -> None:
    """The rows of a comparison of the improvement scales `a` and `b`."""
    keys = ["age", "year"] if pairs[0]["year"] else ["age"]
    names = ("improvement_a", "improvement_b", "difference")
    places = ([pair[key] for pair in pairs] for key in keys)
    figures = _in_full(*([pair[name] for pair in pairs] for name in names))
    print_rows([*keys, a, b, "difference"], zip(*places, *figures, strict=True), Format.TABLE)


def _tally(a: str, b: str, differences: Sequence[float]) -> str:
    return (
        f"Of {counted(len(differences), 'rate')} that both have, {b} is above {a} in "
        f"{sum(d > 0 for d in differences)}, below in {sum(d < 0 for d in differences)} and equal "
        f"in {differences.count(0)}."
    )


def summarise_scales(a: str, b: str, pairs: Sequence[Row]) -> Iterator[str]:
    shared = [pair for pair in pairs if pair["difference"] is not None]
    if not shared:
        yield f"{a} and {b} have no age in common."
    else:
        yield _tally(a, b, [pair["difference"] for pair in shared])
        largest = max(shared, key=lambda pair: abs(pair["difference"]))
        if difference := largest["difference"]:
            when = f" in {largest['year']}" if largest["year"] else ""
            yield f"The largest difference is {difference:.6g}, at age {largest['age']}{when}."
    for id, other in ((a, "improvement_b"), (b, "improvement_a")):
        if alone := sum(pair[other] is None for pair in pairs):
            yield f"Only {id} has {counted(alone, 'rate')}."


def summarise_pairs(a: Row, b: Row, pairs: Sequence[Pair]) -> Iterator[str]:
    first, second = a["table_id"], b["table_id"]
    shorter, longer = sorted((a, b), key=lambda table: table["select_period"])

    def place(pair: Pair) -> str:
        select = pair.duration < longer["select_period"]
        return f"age {pair.age}" + (f", duration {pair.duration}" if select else "")

    if signs := [p.difference for p in pairs if p.difference is not None]:
        yield _tally(first, second, signs)
    else:
        yield f"{first} and {second} have no age and duration in common."
    if any(signs) and (ratios := [(p.ratio, place(p)) for p in pairs if p.ratio is not None]):
        (low, at_low), (high, at_high) = min(ratios), max(ratios)
        yield f"{second} / {first} runs from {low:.4f} ({at_low}) to {high:.4f} ({at_high})."
    for id, alone in (
        (first, [p.age for p in pairs if p.b is None]),
        (second, [p.age for p in pairs if p.a is None]),
    ):
        if alone:
            ages = ages_in_words(sorted(set(alone)), "-")
            yield f"Only {id} has {counted(len(alone), 'rate')}, at {ages}."
    if shorter["select_period"] < longer["select_period"]:
        yield (
            f"The select periods differ: from duration {shorter['select_period']}, "
            f"{shorter['table_id']} gives its ultimate rates."
        )
    if a["age_basis"] and b["age_basis"] and a["age_basis"] != b["age_basis"]:
        yield (
            f"The age bases differ, and are not converted: {first} is by age {a['age_basis']}, "
            f"{second} by age {b['age_basis']}."
        )


def print_findings(findings: Sequence[Row]) -> None:
    """The rows of an audit. People get a shift in words, not as cells."""
    if shown := [dict(row) for row in findings if row["kind"] != "shifted"]:
        rates = _in_full([row["file_qx"] for row in shown], [row["table_qx"] for row in shown])
        for row, file_qx, table_qx in zip(shown, *rates, strict=True):
            row |= {"file_qx": file_qx, "table_qx": table_qx}
            if row["is_ultimate"]:
                row["duration"] = "ultimate"
        print_records(shown, Format.TABLE, _FINDING_COLUMNS)


def _column(finding: Finding) -> str:
    return "ultimate" if finding.is_ultimate else f"duration {finding.duration}"


def summarise_audit(file: str, id: str, audit: Audit) -> Iterator[str]:
    """The verdict, then each shifted column and the cells that only one side has."""
    wrong = [f for f in audit.differences() if f.kind != "missing"]
    if not audit.shared:
        yield f"{file}: no cell is in {id} as well, so nothing could be checked."
    elif wrong:
        yield f"{file}: differs from {id} in {len(wrong):,} of {counted(audit.shared, 'cell')}."
    else:
        yield f"{file}: agrees with {id} in the {counted(audit.shared, 'cell')} that both have."
    groups: dict[tuple[str, int | None], dict[str, list[int]]] = defaultdict(dict)
    for f in sorted(audit.findings, key=lambda f: (f.is_ultimate, f.duration)):
        groups[f.kind, f.shift].setdefault(_column(f), []).append(f.age)
    for (kind, shift), columns in groups.items():
        places = "; ".join(
            f"{ages_in_words(sorted(set(ages)), '-')} ({column})"
            for column, ages in columns.items()
        )
        if shift:
            for column, ages in columns.items():
                yield (
                    f"  the {column} column is shifted by {counted(abs(shift), 'year')} of age: "
                    f"from {ages[0]} to {ages[-1]}, the file has at age x the table's rate for "
                    f"x {'+' if shift > 0 else '-'} {abs(shift)} ({counted(len(ages), 'cell')})"
                )
        elif kind == "missing":
            yield f"  the file has a gap at {places}"
        elif kind in _ONE_SIDED:
            yield f"  {_ONE_SIDED[kind]} {places}"
