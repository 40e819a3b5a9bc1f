"""A basis worked out from its recipe: a base table, or a double-entry table."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from mortcat.actuarial import adjustments
from mortcat.actuarial.arrays import Flags, Ints, round_to
from mortcat.actuarial.cuts import CutOf
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.projection import Decay, DoubleEntry, Improvement, ReductionFactors
from mortcat.actuarial.rates import Rates
from mortcat.actuarial.scales import ImprovementScale, improved
from mortcat.actuarial.tabulation import YEARS_WORKED_OUT, tabulated
from mortcat.build.bases.mixture import Mixture, Term
from mortcat.build.bases.parents import Parent, Parents
from mortcat.build.recipes.bases import BasisRecipe
from mortcat.build.recipes.facts import OLDEST_AGE, TableFacts
from mortcat.build.recipes.steps import Step
from mortcat.build.tables import BaseTable, Derivation, DoubleEntryTable
from mortcat.errors import MortcatError, OptionError, SourceError
from mortcat.ingest.source import Folder
from mortcat.locations import RECIPES_FILE

_YEARLY_FALL = re.compile(r"(-?[0-9.]+(?:e-?[0-9]+)?)%")
_SHARED_FACTS = ("country", "sex", "weighting", "smoker_status", "base_year", "expectation")


def work_out_all(
    folder: Folder, recipes: Mapping[str, BasisRecipe], parents: Parents
) -> Iterator[BaseTable | DoubleEntryTable]:
    """In their order. Each may be a parent of those after it."""
    for id, recipe in recipes.items():
        try:
            basis = work_out(id, folder.id, recipe, parents)
        except MortcatError as error:
            raise SourceError([f"{folder.where(RECIPES_FILE)}: the basis {id}: {error}"]) from None
        parents.add([basis])
        yield basis


def work_out(
    id: str, source_id: str, recipe: BasisRecipe, parents: Parents
) -> BaseTable | DoubleEntryTable:
    cut = _cut(id, recipe)
    tables = [parents.table(name) for name in recipe.tables]
    _check_kinds(recipe, tables, cut)
    if cut:
        tables = [t.in_year(cut._replace(table_id=t.id)) if t.by_year else t for t in tables]
    years, endless = _years(tables)
    mixture = _mixed(recipe, tables, years)

    rates, projection = mixture.rates, None
    if recipe.improvement is not None and recipe.base_year is not None:
        projection = _Projection.of(recipe, recipe.improvement, recipe.base_year, rates, parents)
        if cut:
            cut.check(recipe.base_year, None, rates.min_age, rates.max_age)
            rates = getattr(projection.table, cut.kind)(cut.year)
        else:
            years, endless = recipe.base_year + np.arange(YEARS_WORKED_OUT), True
            rates = projection.table.calendar_year(years)
    rates = adjustments.rated(rates, recipe.multiplier, recipe.years_younger, recipe.addition)
    rates = _published_ages(rates, recipe, is_by_year=years is not None)

    facts = _facts(recipe, tables, cut, years)
    runs = list(_derivations(recipe, rates, mixture, projection, cut))
    if years is not None:
        if not recipe.publish:
            raise MortcatError("a double-entry table is always published")
        decay = projection.decay(rates, recipe.years_younger) if projection else None
        listed = tabulated(rates, int(years[0]), recipe.decimals, endless, decay)
        return DoubleEntryTable(id, source_id, facts, listed, runs, _breaks(recipe))
    if recipe.decimals is not None:
        rates = Rates(rates.min_age, round_to(rates.q, recipe.decimals))
    mu = force_from_rates(rates, breaks := _breaks(recipe))
    return BaseTable(id, source_id, facts, rates, mu, breaks, runs, publish=recipe.publish)


def _breaks(recipe: BasisRecipe) -> list[int]:
    """μ takes no differences across a change of table."""
    return [] if recipe.from_age is None else [recipe.from_age + recipe.years_younger]


def _cut(id: str, recipe: BasisRecipe) -> CutOf | None:
    if recipe.calendar_year is not None:
        return CutOf(id, "calendar_year", recipe.calendar_year)
    if recipe.birth_year is not None:
        # In each calendar year a rated life has the rate of one who was born so much later.
        return CutOf(id, "birth_year", recipe.birth_year + recipe.years_younger)
    return None


def _check_kinds(recipe: BasisRecipe, tables: list[Parent], cut: CutOf | None) -> None:
    for table in tables:
        if recipe.improvement is not None and (table.by_year or table.cut):
            raise OptionError(f"`improvement` is for a base table; {table.id} is projected")
        for option in ("age_basis", "pivot_age"):
            if table.by_year and not cut and getattr(recipe, option) is not None:
                raise OptionError(
                    f"`{option}` is for base tables, and {table.id} is a double-entry table. "
                    "Apply it to the base table, and project the result"
                )
    if cut and recipe.improvement is None and not any(table.by_year for table in tables):
        raise OptionError(
            f"`{cut.kind}` needs a double-entry table, such as PMA80, or a base table with "
            "`improvement` and `base_year`"
        )


def _years(tables: list[Parent]) -> tuple[Ints | None, bool]:
    """The years that all the double-entry tables have, and whether those go on for ever."""
    by_year = [table.by_year for table in tables if table.by_year]
    if not by_year:
        return None, False
    first = max(table.base_year for table in by_year)
    ends = [table.last_year for table in by_year if table.last_year is not None]
    if (last := min(ends, default=first + YEARS_WORKED_OUT - 1)) < first:
        raise MortcatError("the tables have no calendar year in common")
    return np.arange(first, last + 1), not ends


def _mixed(recipe: BasisRecipe, tables: list[Parent], years: Ints | None) -> Mixture:
    bases = {t.facts.age_basis.replace("exact", "nearest"): t for t in tables if t.facts.age_basis}
    if len(bases) > 1 and recipe.age_basis is None:
        each = " and ".join(f"{t.id} is by age {t.facts.age_basis}" for t in bases.values())
        raise OptionError(f"{each}; give `age_basis`")
    mixture, *others = (_converted(recipe, table, years) for table in tables)
    if recipe.from_age is not None:
        mixture = mixture.then(others.pop(0), recipe.from_age, recipe.then_multiplier)
    if others:
        mixture = mixture.blended(others[0], recipe.blend_weight, recipe.pivot_age)
    return mixture


def _converted(recipe: BasisRecipe, table: Parent, years: Ints | None) -> Mixture:
    mixture, own = Mixture.of(table, years), table.facts.age_basis
    if recipe.age_basis is None:
        return mixture
    if (source := recipe.from_age_basis or own) is None:
        raise OptionError(f"{table.id} records no age basis; give `from_age_basis`")
    if own not in (None, source):
        raise OptionError(f"{table.id} is by age {own}, not {source}")
    return mixture.rebased(source, recipe.age_basis)


@dataclass(frozen=True)
class _Projection:
    table: DoubleEntry
    step: Step

    @classmethod
    def of(
        cls, recipe: BasisRecipe, scale: str, base_year: int, base: Rates, parents: Parents
    ) -> "_Projection":
        improvement: Improvement
        if scale == "80":
            improvement = ReductionFactors()
            step = Step("reduction_factors", f'from {base_year} by the "80" factors')
        elif fall := _YEARLY_FALL.fullmatch(scale):
            share = float(round_to(float(fall[1]) / 100, 15))
            improvement = ImprovementScale([share], min_age=0, hold_ends=True)
            step = Step("yearly_fall", f"from {base_year} by {scale} a year", weight=1 - share)
        else:
            improvement = parents.scale(scale, recipe.hold_ends)
            step = Step("scale", f"from {base_year} by the scale {scale}", from_table=scale)
            if improvement.max_age < base.max_age - base.is_closed and not improvement.hold_ends:
                raise OptionError(
                    f"the scale {scale} ends at age {improvement.max_age}, and the table at "
                    f"{base.max_age}; `hold_ends` gives the older ages the scale's last row"
                )
        return cls(improved(base, base_year, improvement), step._replace(base_year=base_year))

    def decay(self, rates: Rates, years_younger: int) -> Decay | None:
        if not isinstance(factors := self.table.improvement, ReductionFactors):
            return None
        return replace(Decay.of(factors, rates.ages - years_younger), min_age=rates.min_age)

    def step_at(self, age: int, cut: CutOf | None) -> Step:
        step = self.step._replace(calendar_year=cut.calendar_year(age) if cut else None)
        if isinstance(factors := self.table.improvement, ReductionFactors):
            return step._replace(weight=float(np.interp(age, factors.ages, factors.limits)))
        return step


def _defined(rates: Rates) -> Flags:
    """By duration and age: whether there is a rate in any year."""
    return np.asarray(~np.isnan(rates.q).reshape(-1, *rates.q.shape[-2:]).all(axis=0))


def _published_ages(rates: Rates, recipe: BasisRecipe, is_by_year: bool) -> Rates:
    defined = _defined(rates)
    ages = rates.ages[defined.any(axis=0) & (rates.ages >= 0)]
    ultimate = rates.ages[defined[-1] & (rates.ages >= 0)]
    if not len(ultimate) or rates.max_age > OLDEST_AGE:
        raise MortcatError(f"it would not have rates within the ages 0 to {OLDEST_AGE}")
    missing = np.setdiff1d(np.arange(ultimate[0], rates.max_age + 1), ultimate)
    if missing.size and not is_by_year:
        raise MortcatError(f"{' or '.join(recipe.tables)} has no rate for age {missing[0]}")
    return rates.between(int(ages[0]), rates.max_age)


def _facts(
    recipe: BasisRecipe, tables: list[Parent], cut: CutOf | None, years: Ints | None
) -> TableFacts:
    """What all the parents agree on."""
    facts = {}
    for name in (*_SHARED_FACTS, "age_basis"):
        first, *others = (getattr(table.facts, name) for table in tables)
        if all(other == first for other in others):
            facts[name] = first
    if years is not None:
        facts["base_year"] = int(years[0])
    elif cut:
        facts["base_year"] = cut.year if cut.kind == "calendar_year" else None
    stated = recipe.model_dump(include={"name", "sex", "age_basis", "decimals"}, exclude_none=True)
    return TableFacts(**facts | stated)


def _derivations(
    recipe: BasisRecipe,
    rates: Rates,
    mixture: Mixture,
    projection: _Projection | None,
    cut: CutOf | None,
) -> Iterator[Derivation]:
    """From the rate down: its rounding, its rating, its projection, then its parents' rates."""
    last_steps = list(_last_steps(recipe))

    def steps(duration: int, age: int) -> tuple[Step, ...]:
        before = age - recipe.years_younger
        found = list(last_steps)
        if projection:
            moved = before if before != age else None
            found.append(projection.step_at(before, cut)._replace(from_age=moved))
        return (*found, *(_step_of(term, age) for term in mixture.terms(duration, before)))

    defined = _defined(rates)
    for duration, column in enumerate(defined):
        # Ages in one run are next to each other, so each is as far from its place in the list.
        cells = enumerate(rates.ages[column].tolist())
        accounts = [(age, (age - place, steps(duration, age))) for place, age in cells]
        for (_, account), run in groupby(accounts, key=lambda cell: cell[1]):
            ages = [age for age, _ in run]
            yield Derivation(duration, ages[0], ages[-1], None, account)


def _last_steps(recipe: BasisRecipe) -> Iterator[Step]:
    if recipe.decimals is not None:
        yield Step("rounding", f"to {recipe.decimals} places")
    a, b, c = recipe.multiplier, recipe.years_younger, recipe.addition
    if (a, b, c) != (1, 0, 0):
        formula = f"{a:.12g} × " * (a != 1) + (f"q(x{-b:+})" if b else "q(x)")
        yield Step("rating", formula + f" {c:+.12g}" * (c != 0), weight=a, addition=c)


def _step_of(term: Term, age: int) -> Step:
    parent = term.parent
    is_select = term.duration < parent.rates.select_period
    return Step(
        term.methods[0] if term.methods else "table",
        f"{term.weight:.12g} × " * (term.weight != 1) + f"the rate of {parent.cut or parent.id}",
        from_table=parent.id,
        from_duration=term.duration if is_select else None,
        from_age=term.age if term.age != age else None,
        weight=term.weight,
        calendar_year=parent.cut.calendar_year(term.age) if parent.cut else None,
        from_qx=None if parent.publish else term.qx,
    )
