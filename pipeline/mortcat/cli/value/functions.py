"""The functions that `value` prints, the options that each takes, and which are chosen."""

from mortcat.cli.value.benefit import Status, Terms
from mortcat.cli.value.groups import given
from mortcat.cli.value.parsing import flag, items, refuse

_ANNUITY = {"interest", "term", "deferred", "guaranteed", "escalation", "frequency", "method"}
_POLICY = {"interest", "term", "benefit", "premium_term"}

COMMUTATION = [f"commutation_{letter}" for letter in "dnscmr"]
MONETARY = {
    "annuity_due": _ANNUITY,
    "annuity_immediate": _ANNUITY,
    "assurance": {"interest", "term", "deferred"},
    "pure_endowment": {"interest", "term"},
    "endowment_assurance": {"interest", "term"},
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
    term = {"term"} if "endowment" in function else set()
    return TAKES[function] & {"interest", "years", "elapsed"} | term


def choose(named: list[str], terms: Terms, has_interest: bool, status: Status | None) -> list[str]:
    """The functions that were named, or else the usual ones that take every option typed."""
    typed = {"term" if name == "until_age" else name: flag(name) for name in given(terms)}
    typed |= {"interest": "--interest"} if has_interest else {}
    _check_terms(terms)
    chosen = _named(named) if named else _usual(typed, status)
    for function in chosen:
        for option in sorted(_needs(function) - set(typed)):
            refuse(f"{function} needs {flag(option)}")
        if status and function not in MONETARY:
            refuse(f"{function} is for one life, so the second would be ignored")
        has_dates = TAKES[function] & {"term", "years"}
        if "deferred" in typed and has_dates and "deferred" not in TAKES[function]:
            refuse(f"{function} cannot be deferred")
    for option, name in typed.items():
        if not any(option in TAKES[function] for function in chosen):
            refuse(f"{name} has no effect on {', '.join(chosen)}")
    return chosen


def _check_terms(terms: Terms) -> None:
    if terms.term and terms.until_age:
        refuse("give --term or --until-age, not both")
    if terms.method and terms.frequency in (None, 1):
        refuse("--method needs a --frequency above 1")
    has_term = bool(terms.term or terms.until_age)
    if terms.benefit and (terms.benefit == "whole_life") == has_term:
        refuse(f"--benefit {terms.benefit} {'takes no' if has_term else 'needs a'} --term")


def _named(named: list[str]) -> list[str]:
    names = [item.lower().replace("-", "_") for item in items(named)]
    for name in names:
        if name not in TAKES and name not in _SETS:
            refuse(f"--function is one of {', '.join(NAMES)}, not {name!r}")
    return list(dict.fromkeys(each for name in names for each in _SETS.get(name, [name])))


def _usual(typed: dict[str, str], status: Status | None) -> list[str]:
    if not {"interest", "years"} & set(typed):
        refuse("give --interest, or --years for survival, or a --function such as qx")
    usual = [
        function
        for function in (*MONETARY, "survival", "nqx")
        if _needs(function) <= set(typed) <= TAKES[function]
        and (status is not Status.REVERSIONARY or function.startswith("annuity"))
    ]
    if not usual:
        options = [*typed.values(), *([f"--status {status}"] if status else [])]
        refuse(f"no one function takes all of {', '.join(options)}; name some with --function")
    return usual
