"""Which parts of an experience are used, and which exposures and lives go with each."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mortcat.actuarial.graduation.grid import Axis
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs.experience.parts import Part


@dataclass(frozen=True)
class Choice:
    """Several parts are taken only with `pool`, or if they differ in `years` or `apart` alone."""

    parts: Sequence[str] = ()
    years: range | None = None
    pool: bool = False
    amounts: bool = False
    apart: Sequence[Axis] = ()


class Chosen(NamedTuple):
    """`lives` is the same experience by lives, of one that is by amounts."""

    died: Part
    exposed: Part
    lives: Part | None


def _words(label: str) -> str:
    return f"-{re.sub(r'[^a-z0-9]+', '-', label.lower())}-"


def _without(label: str, words: str) -> str:
    return re.sub(rf"-(?:{words})(?=-)", "", _words(label))


def choose(deaths: list[Part], exposures: list[Part] | None, choice: Choice) -> list[Chosen]:
    """The choice applies to whichever has several parts, and otherwise to the deaths."""
    every, deaths = deaths, _with(deaths, "deaths")
    exposures = exposures and _with(exposures, "exposures")
    if exposures and len(_weighted(deaths, choice)) == 1 < len(_weighted(exposures, choice)):
        (exposed, *others) = _picked(exposures, choice)
        if others:
            raise MortcatError(f"{deaths[0].name} has one part, so it takes one of the exposures")
        pairs = [(_weighted(deaths, choice)[0], exposed)]
    else:
        picked = _picked(deaths, choice)
        pairs = [(died, _exposure_of(died, exposures, len(picked), choice)) for died in picked]
    for died, exposed in pairs:
        _check_pair(died, exposed)
    return [Chosen(died, exposed, _lives_of(died, every)) for died, exposed in pairs]


def _with(parts: list[Part], what: str) -> list[Part]:
    if not (found := [part for part in parts if part.has(what)]):
        raise MortcatError(f"{parts[0].name}: there are no {what} here")
    return found


def _weighted(parts: list[Part], choice: Choice) -> list[Part]:
    """Those by lives, unless amounts are asked for or are all that there is."""
    by_amounts = [part for part in parts if part.counts.weighting == "amounts"]
    if choice.amounts and not by_amounts:
        raise OptionError(f"{parts[0].name}: there are no deaths by amounts here for `amounts`")
    labels = {_words(label) for label in choice.parts}
    is_asked = any(part.is_named or _words(part.counts.label) in labels for part in by_amounts)
    by_lives = [part for part in parts if part.counts.weighting != "amounts"]
    return by_amounts if choice.amounts or is_asked or not by_lives else by_lives


def _picked(parts: list[Part], choice: Choice) -> list[Part]:
    picked = offered = _weighted(parts, choice)
    if choice.parts:
        found = [_named(offered, label) for label in choice.parts]
        picked = [p for p in offered if any(p is each for named in found for each in named)]
    if (years := choice.years) is not None:
        known = sorted({part.year for part in picked if part.year})
        if not known:
            raise OptionError(f"{parts[0].name}: `years` needs data by calendar year")
        if years[0] < known[0] or years[-1] > known[-1] or not set(years) & set(known):
            raise OptionError(
                f"{parts[0].name}: the data are for {known[0]} to {known[-1]}, so `years` cannot "
                f"be {years[0]} to {years[-1]}"
            )
        picked = [part for part in picked if part.year in years]
    if not (choice.pool or _differ_only_in_time(picked, choice)):
        raise _must_name(picked)
    sexes = {part.counts.sex for part in picked}
    totals = [p for p in picked if re.search("-(total|all)-", _words(p.counts.label))]
    if (len(sexes) > 1 and "unisex" in sexes) or 0 < len(totals) < len(picked):
        raise OptionError(
            f"{parts[0].name}: some parts are totals of the others, so `pool` would count lives "
            "twice; name those to pool with `part`"
        )
    return picked


def _named(parts: list[Part], label: str) -> list[Part]:
    """The part with that label, or else those that have its words in theirs."""
    wanted = _words(label)
    found = [part for part in parts if _words(part.counts.label) == wanted]
    if found := found or [part for part in parts if wanted in _words(part.counts.label)]:
        return found
    raise _must_name(parts)


def _must_name(parts: list[Part]) -> MortcatError:
    labels = [part.counts.label for part in parts]
    listed = ", ".join(labels if len(labels) <= 20 else [*labels[:6], "…", *labels[-3:]])
    others = "; or a word that some share, with --pool to add them up" * (len(parts) > 1)
    return MortcatError(f"{parts[0].name}: --part must name one part of {listed}{others}")


def _differ_only_in_time(parts: list[Part], choice: Choice) -> bool:
    by_year = choice.years is not None or "year" in choice.apart

    def rest(part: Part) -> str:
        times = [str(part.year)] * by_year
        times += [f"duration-{part.counts.duration}"] * ("duration" in choice.apart)
        return _without(part.counts.label, "|".join(times)) if times else part.counts.label

    return len(set(map(rest, parts))) == 1


def _exposure_of(died: Part, exposures: list[Part] | None, count: int, choice: Choice) -> Part:
    if exposures is None:
        if not died.has("exposures"):
            raise MortcatError(
                f"{died.name}: there are deaths but no exposures; --exposures says where"
            )
        return died
    offered = _weighted(exposures, choice)
    if len(offered) == count == 1:
        return offered[0]
    for part in offered:
        if _words(part.counts.label) == _words(died.counts.label):
            return part
    raise MortcatError(f"{offered[0].name}: there are no exposures for {died.counts.label}")


def _lives_of(died: Part, every: list[Part]) -> Part | None:
    if died.counts.weighting != "amounts":
        return None
    others = [p for p in every if p.counts.weighting != "amounts" and p.has("deaths")]
    if len(others) == 1 and len(every) == 2:
        return others[0]
    weightings = "amounts?|lives|experience"
    own = _without(died.counts.label, weightings)
    return next((p for p in others if _without(p.counts.label, weightings) == own), None)


def _check_pair(died: Part, exposed: Part) -> None:
    """Deaths and exposures must be of the same lives, as far as each says."""
    first, second = (part.facts | {"period": part.counts.period} for part in (died, exposed))
    for fact, value in first.items():
        if value and second.get(fact) not in (None, value):
            raise MortcatError(
                f"the {fact.replace('_', ' ')} of the deaths in {died.name} is {value}, but that "
                f"of the exposures in {exposed.name} is {second[fact]}"
            )
