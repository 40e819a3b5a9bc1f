"""The recipe that extends a table of the catalogue."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mortcat.author.drafts import Draft, as_standards
from mortcat.errors import MortcatError
from mortcat.tables import AgeTable

# For each method: how many reference tables it takes, the settings it needs, and those it allows.
METHODS: dict[str, tuple[range, set[str], set[str]]] = {
    "ratio": (range(1, 2), set(), set()),
    "gompertz": (range(0, 1), {"target"}, set()),
    "cubic": (range(0, 1), {"target"}, set()),
    "coale_kisker": (range(0, 1), {"target"}, set()),
    "kannisto": (range(0, 1), set(), {"over"}),
    "run_off": (range(1, 2), set(), {"improvement", "target"}),
    "linear": (range(1, 3), {"a", "b"}, set()),
    "linear_force": (range(0, 1), {"mu"}, set()),
    "blend": (range(1, 2), {"over"}, set()),
    "old_age_cubic": (range(0, 1), set(), {"mu", "final_slope"}),
    "young_age_gm": (range(0, 1), {"mu"}, {"constant"}),
}


@dataclass
class Extension:
    """The ultimate rates of `base` as far as `from_age`, and by `method` from there to `to_age`."""

    base: AgeTable
    method: str
    to_age: int
    from_age: int | None
    references: list[AgeTable]
    settings: dict[str, float]
    smooth: int = 0
    close: bool = False

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise MortcatError(f"no method is named {self.method}; there are {', '.join(METHODS)}")
        count, needed, allowed = METHODS[self.method]
        if len(self.references) not in count:
            wanted = " or ".join(map(str, count))
            raise MortcatError(f"{self.method} takes {wanted} table(s) as --reference")
        for names, fault in (
            (needed - self.settings.keys(), "needs"),
            (self.settings.keys() - needed - allowed, "does not use"),
        ):
            if names:
                flags = " and ".join(f"--{name.replace('_', '-')}" for name in sorted(names))
                raise MortcatError(f"{self.method} {fault} {flags}")

    def _ages_of(self, duration: int) -> list[int]:
        rates = self.base.rates
        ages = rates.ages[~np.isnan(rates.q[duration])]
        return [int(ages[0]), int(ages[-1])]

    def _rate(self, table: AgeTable, age: int) -> float:
        return float(table.rates.ultimate_at([age], table.id)[0])

    @property
    def join(self) -> int:
        """The last age that keeps its rate."""
        first, last = self._ages_of(-1)
        if self.from_age is None and first <= self.to_age <= last:
            raise MortcatError(
                f"{self.base.id} has ages {first} to {last} already; to replace some of them, "
                "give the last age to keep as --from-age"
            )
        join = self.from_age if self.from_age is not None else min(max(self.to_age, first), last)
        if join == self.to_age:
            raise MortcatError("--to-age must differ from --from-age")
        if self._rate(self.base, join) == 1:
            raise MortcatError(f"{self.base.id} closes at {join}; give an earlier --from-age")
        return join

    def _draft(self, id: str, name: str | None) -> Draft:
        (base, *references), blocks = as_standards([self.base, *self.references], id)
        return replace(
            replace(self, base=base, references=references)._own(id, name), blocks=blocks
        )

    def _own(self, table_id: str, name: str | None) -> Draft:
        join, (first, last) = self.join, self._ages_of(-1)
        upwards = self.to_age > join
        kept = [first, join] if upwards else [join, last]
        ages = [join + 1, self.to_age] if upwards else [self.to_age, join - 1]
        added = self._segments(join, ages, upwards)
        if self.smooth:
            low, high = (join + sign * (self.smooth - 1) for sign in (-1, 1))
            added.append({"method": "smooth", "ages": [low, high]})
        if self.close:
            end = max(kept[1], ages[1]) + 1
            added.append({"method": "constant", "ages": [end, end], "value": 1})
        copy = {"method": "copy", "table": self.base.id}
        ultimate = [copy | {"ages": kept}, *(part | {"status": "extension"} for part in added)]
        select = [
            {"durations": [d], "segments": [copy | {"duration": d, "ages": self._ages_of(d)}]}
            for d in range(self.base.rates.select_period)
        ]
        how = f"{self.base.id}, extended from age {join} to {self.to_age} by {self.method}"
        facts = self.base.facts.model_dump(
            exclude_defaults=True, exclude={"series", "expectation", "soa_id", "radix"}
        )
        if len(self.base.rates.q) > 1 and upwards and self.to_age < self._ages_of(-2)[1]:
            raise MortcatError(f"the select rates of {self.base.id} go on past age {self.to_age}")
        return Draft(
            table_id,
            facts | {"name": name or how, "columns": [*select, {"segments": ultimate}]},
            {"title": name or how, "citation": f"{how}, with mortcat extend."},
            {table.id: table for table in (self.base, *self.references)},
        )

    def _segments(self, join: int, ages: list[int], upwards: bool) -> list[dict[str, Any]]:
        of = [table.id for table in self.references]
        if self.method == "ratio":
            ratio = {"of": of[0], "against": of[0], "at_age": join, "exact": False}
            return [{"method": "proportion", "ages": ages, **ratio}]
        if self.method == "linear":
            law = "linear" if len(of) == 1 else "linear2"
            return [
                {"method": "law", "ages": ages, "law": law, "of": of, "parameters": self.settings}
            ]
        if self.method == "run_off":
            shares = self._improvements(join)[:: 1 if upwards else -1]
            return [{"method": "run_off", "ages": ages, "of": of[0], "improvement": shares}]
        if self.method == "blend":
            years = int(self.settings["over"])
            if not 0 < years <= ages[1] - ages[0] + 1:
                raise MortcatError(f"--over must be from 1 to {ages[1] - ages[0] + 1} years")
            span = [join + 1, join + years] if upwards else [join - years, join - 1]
            pair = [self.base.id, of[0]][:: 1 if upwards else -1]
            return [
                {"method": "copy", "ages": ages, "table": of[0]},
                {"method": "blend", "ages": span, "of": pair},
            ]
        settings = {name: int(v) if name == "over" else v for name, v in self.settings.items()}
        return [{"method": self.method, "ages": ages, "from_age": join, **settings}]

    def _improvements(self, join: int) -> list[float]:
        """Next to the join, and at the far end. By default it goes from the join's to nothing."""
        (reference,) = self.references
        try:
            near = self.settings.get("improvement")
            if near is None:
                near = 1 - self._rate(self.base, join) / self._rate(reference, join)
            if "target" not in self.settings:
                return [near, 0.0]
            return [near, 1 - self.settings["target"] / self._rate(reference, self.to_age)]
        except ZeroDivisionError:
            raise MortcatError(
                f"{reference.id} has a rate of 0, which nothing improves on"
            ) from None
