"""The mortality functions of a table: q, μ, l, e and survival."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, Self

from numpy.typing import ArrayLike

from mortcat.actuarial import Ints
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arguments import Values
from mortcat.actuarial.life_table import RADIX, ExpectationRule
from mortcat.actuarial.statuses import Assumption
from mortcat.results import Row, Tabular, as_html
from mortcat.tables import AgeTable
from mortcat.tables.rows import records
from mortcat.valuation.functions import life_function
from mortcat.valuation.lives import Lives, single_life


@dataclass(frozen=True, eq=False)
class LifeTable(Tabular):
    """The part of a `Table` that involves no money."""

    id: str
    _made: AgeTable = field(repr=False)
    name: str | None = None
    sex: str | None = None
    age_basis: AgeBasis | None = None
    citation: str | None = field(default=None, repr=False)
    version: int | None = None
    radix: float = field(default=RADIX, repr=False)
    expectation_rule: ExpectationRule | Literal["population"] = field(
        default="half_year", repr=False
    )
    cautions: tuple[str, ...] = field(default=(), repr=False, kw_only=True)

    @classmethod
    def _of(cls, model: AgeTable) -> Self:
        facts = model.facts
        stated = facts.name or None, facts.sex, facts.age_basis, model.citation, model.version
        rule = facts.radix, model.expectation_rule
        return cls(model.id, model, *stated, *rule, cautions=model.cautions)

    @cached_property
    def _model(self) -> AgeTable:
        """The table of the model, with the facts that a caller may have given."""
        facts = {"name": self.name or "", "sex": self.sex, "age_basis": self.age_basis}
        rule = "half_year" if self.expectation_rule == "population" else self.expectation_rule
        stated = self._made.facts.model_copy(
            update={**facts, "radix": self.radix, "expectation": rule}
        )
        return replace(
            self._made,
            id=self.id,
            facts=stated,
            citation=self.citation,
            version=self.version,
            cautions=self.cautions,
        )

    @property
    def ages(self) -> Ints:
        return self._made.rates.ages

    @property
    def min_age(self) -> int:
        return self._made.rates.min_age

    @property
    def max_age(self) -> int:
        return self._made.rates.max_age

    @property
    def select_period(self) -> int:
        return self._made.rates.select_period

    @property
    def is_closed(self) -> bool:
        return self._made.rates.is_closed

    @property
    def closing_rule(self) -> str | None:
        """What whole-life values assume, with a warning, if the table ends with q < 1."""
        return self._made.rates.closing_rule

    def qx(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the probability of dying within a year.

        Args:
            age: The attained age, in whole years.
            duration: Whole years since selection. Without it, the life is ultimate.

        >>> table.qx([60, 61]).tolist()
        [0.1, 0.2]
        """
        return life_function(self._model, "qx", age, duration)

    def px(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the probability of surviving a year. `age` and `duration` are as for `qx`.

        >>> table.px(60)
        0.9
        """
        return life_function(self._model, "px", age, duration)

    def mux(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the force of mortality, or NaN at q = 1. `age` and `duration` are as for `qx`.

        >>> catalogue.table("S1PMA").mux(120)
        1.0
        """
        return life_function(self._model, "mux", age, duration)

    def lx(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the survivors from the radix. `age` and `duration` are as for `qx`.

        >>> table.lx(61)
        900000.0
        """
        return life_function(self._model, "lx", age, duration)

    def dx(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the deaths within the year. `age` and `duration` are as for `qx`.

        >>> table.dx(61)
        180000.0
        """
        return life_function(self._model, "dx", age, duration)

    def curtate_expectation(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the expected whole years of life. `age` and `duration` are as for `life`.

        >>> round(table.curtate_expectation(60), 2)
        1.98
        """
        return life_function(self._model, "curtate_ex", age, duration)

    def complete_expectation(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the expected future lifetime. `age` and `duration` are as for `life`.

        >>> round(table.complete_expectation(60), 2)
        2.48
        """
        return life_function(self._model, "complete_ex", age, duration)

    def survival(
        self,
        age: ArrayLike,
        years: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        assumption: Assumption = "uniform",
    ) -> Values:
        """Return `life(age, duration).survival(years, assumption=assumption)`.

        >>> round(table.survival(61.6, 0.1), 6)
        0.977273
        """
        return self.life(age, duration).survival(years, assumption=assumption)

    def nqx(
        self,
        age: ArrayLike,
        years: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        deferred: ArrayLike = 0,
        assumption: Assumption = "uniform",
    ) -> Values:
        """Return `life(age, duration).nqx(years, deferred=deferred, assumption=assumption)`.

        >>> round(table.nqx(60, 1, deferred=1), 2)
        0.18
        """
        return self.life(age, duration).nqx(years, deferred=deferred, assumption=assumption)

    def life(self, age: ArrayLike, duration: ArrayLike | None = None) -> Lives:
        """Return a life on this table. It has every monetary value, and pairs with another life.

        Args:
            age: The exact age, which may have a fraction.
            duration: Whole years since selection at the last birthday. Without it, ultimate.

        >>> round(table.life(60.5).survival(0.5), 4)
        0.9474
        """
        return single_life(self._model, age, duration)

    def to_dict(self) -> dict[str, Any]:
        """Return arrays with a row for each age and duration, named as in the relation `rates`."""
        return self._model.columns()

    def records(self) -> list[Row]:
        """Return the rows of `to_dict`, each as a dictionary, with None for NaN."""
        return records(self.to_dict())

    def _repr_html_(self) -> str:
        keys = ["age", "duration"] if self.select_period else ["age"]
        closing = self.closing_rule and f"Whole-life values take {self.closing_rule}."
        title = self.id if self.name in (None, self.id) else f"{self.id}: {self.name}"
        frame = self.to_pandas()[[*keys, "qx", "mux", "lx", "complete_ex"]]
        return as_html(title, frame, [*self.cautions, *filter(None, [closing, self.citation])])
