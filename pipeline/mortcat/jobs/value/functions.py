"""The functions that `value` prints, the options that each takes, and which are chosen."""

from collections.abc import Sequence
from typing import Any

from mortcat.errors import OptionError
from mortcat.jobs.options import Terms
from mortcat.jobs.value.terms import StatusName
from mortcat.tables.basis import Basis

_MONEY = {"interest", "term", "method"}
_ANNUITY = _MONEY | {"deferred", "guaranteed", "escalation", "frequency"}
_CLAIMS = _MONEY | {"claim_frequency"}
_POLICY = _CLAIMS | {"benefit", "premium_term", "premium_frequency"}
# The options that are another way to give a term.
_OF_A_SECOND_LIFE = ("second_", "status", "age_difference")
_STANDS_FOR = {"until_age": "term", "start_age": "deferred"}

FREQUENCIES = ("frequency", "premium_frequency", "claim_frequency")
PROBABILITIES = ("survival", "nqx")
_VARYING = ("increasing_assurance", "decreasing_assurance")

COMMUTATION = [f"commutation_{letter}" for letter in "dnscmr"]
MONETARY = {
    "annuity_due": _ANNUITY,
    "annuity_immediate": _ANNUITY,
    **dict.fromkeys(("assurance", *_VARYING), _CLAIMS | {"deferred"}),
    "pure_endowment": _MONEY,
    "endowment_assurance": _CLAIMS,
    "net_premium": _POLICY,
    "policy_value": _POLICY | {"elapsed"},
}
TAKES: dict[str, set[str]] = {
    **MONETARY,
    **{name: {"interest"} for name in COMMUTATION},
    **{name: set() for name in ("qx", "px", "mux", "lx", "dx", "curtate_ex", "complete_ex")},
    "survival": {"years", "assumption"},
    "nqx": {"years", "assumption", "deferred"},
}
_SETS = {"commutation": COMMUTATION, "expectation": ["curtate_ex", "complete_ex"]}
NAMES = [*(name for name in TAKES if name not in COMMUTATION), *_SETS]


def _needs(function: str) -> set[str]:
    term = {"term"} if "endowment" in function or "decreasing" in function else set()
    return TAKES[function] & {"interest", "years", "elapsed"} | term


def choose(
    named: str | Sequence[str], terms: Terms, has_interest: bool, status: StatusName | None
) -> list[str]:
    """The functions that were named, or else the usual ones that take every option given."""
    _check_terms(terms)
    given = {_STANDS_FOR.get(name, name): f"`{name}`" for name in terms}
    given |= {"interest": "`interest`"} if has_interest else {}
    chosen = _named([named] if isinstance(named, str) else named) or _usual(given, terms, status)
    for function in chosen:
        for option in sorted(_needs(function) - set(given)):
            raise OptionError(f"{function} needs `{option}`")
        if status and function not in (*MONETARY, *PROBABILITIES):
            raise OptionError(f"{function} is for one life, so the second would be ignored")
        has_dates = TAKES[function] & {"term", "years"}
        if "deferred" in given and has_dates and "deferred" not in TAKES[function]:
            raise OptionError(f"{function} cannot be deferred")
    for option, name in given.items():
        if not any(_takes(function, option) for function in chosen):
            raise OptionError(f"{name} has no effect on {', '.join(chosen)}")
    return chosen


def for_output(chosen: list[str], named: bool, variance: bool, cash_flows: bool) -> list[str]:
    """Of the usual functions, those with a variance, or the first for its cash flows."""
    if variance and cash_flows:
        raise OptionError("give `variance` or `cash_flows`, not both")
    if not (variance or cash_flows):
        return chosen
    able = [f for f in chosen if f in MONETARY and (cash_flows or "benefit" not in TAKES[f])]
    if not able or (named and able != chosen):
        unable = next(function for function in chosen if function not in able)
        raise OptionError(f"{unable} has no `{'variance' if variance else 'cash_flows'}`")
    return able if named or variance else able[:1]


def _takes(function: str, option: str) -> bool:
    return bool(TAKES[function] & set(FREQUENCIES if option == "frequency" else [option]))


def frequencies(terms: Terms, functions: Sequence[str]) -> dict[str, Any]:
    """How often each kind of payment among the functions is made, if any frequency is given.

    A number as `frequency` is for the first kind of these: annuities, premiums, claims.
    "continuous" is for all of them.
    """
    given: dict[str, Any] = {name: terms.get(name) for name in FREQUENCIES if name in terms}
    kinds = [kind for kind in FREQUENCIES if any(kind in TAKES[name] for name in functions)]
    if not given:
        return {}
    general = given.get("frequency", 1)
    covered = kinds if general == "continuous" else kinds[:1]
    if "frequency" in given and all(kind in given and kind != "frequency" for kind in covered):
        raise OptionError(f"`frequency` has no effect beside `{covered[0]}`")
    return {kind: given.get(kind, general if kind in covered else 1) for kind in kinds}


def _check_terms(terms: Terms) -> None:
    for name in sorted(terms.keys() - Terms.__annotations__.keys()):
        home = (
            "Basis"
            if name in vars(Basis())
            else "SecondLife"
            if name.startswith(_OF_A_SECOND_LIFE)
            else None
        )
        raise OptionError(
            f"`{name}` is no term of a benefit" + f"; give it in a mortcat.{home}" * bool(home)
        )
    for age, years in _STANDS_FOR.items():
        if age in terms and years in terms:
            raise OptionError(f"give `{years}` or `{age}`, not both")
    has_term, benefit = "term" in terms or "until_age" in terms, terms.get("benefit")
    if benefit and (benefit == "whole_life") == has_term:
        raise OptionError(f"`benefit` {benefit} {'takes no' if has_term else 'needs a'} `term`")


def _named(named: Sequence[str]) -> list[str]:
    names = [name.lower().replace("-", "_") for name in named]
    for name in names:
        if name not in TAKES and name not in _SETS:
            raise OptionError(f"`function` is one of {', '.join(NAMES)}, not {name!r}")
    return list(dict.fromkeys(each for name in names for each in _SETS.get(name, [name])))


def _usual(given: dict[str, str], terms: Terms, status: StatusName | None) -> list[str]:
    if not {"interest", "years"} & set(given):
        raise OptionError("give `interest`, or `years` for survival, or a `function` such as qx")
    is_continuous = terms.get("frequency") == "continuous"
    usual = [
        function
        for function in (*MONETARY, *PROBABILITIES)
        if function not in _VARYING
        and _needs(function) <= set(given)
        and all(_takes(function, o) if is_continuous else o in TAKES[function] for o in given)
        and (status != "reversionary" or function.startswith(("annuity", "survival")))
    ]
    if not usual:
        options = ", ".join([*given.values(), *([f"`status` {status}"] if status else [])])
        raise OptionError(f"no one function takes all of {options}; name some with `function`")
    return usual
