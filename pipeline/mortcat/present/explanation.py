"""A rate's chain as an account to read. What accounts for a link is indented below it."""

import math
import re
import textwrap
from collections.abc import Iterator, Sequence

from mortcat.present.rows import every_digit, one_line
from mortcat.store.explain import Link

_LABELS = {
    "integral": "Formula",
    "law": "Formula",
    "polynomial": "Formula",
    "whittaker": "Formula",
    "forecast": "Model",
    "data": "Fitted to",
    "printed": "Method",
    "anchor": "From",
    "against": "Against",
    "scale": "Projection",
    "yearly_fall": "Projection",
    "reduction_factors": "Projection",
    "reduction_formula": "Projection",
}
_VERDICTS = {
    "exact": "exact",
    "within_tolerance": "within the declared tolerance",
    "restored": "restored",
    "printed_only": "printed only",
}


def account(links: Sequence[Link], width: int) -> Iterator[str]:
    """The lines, each of about `width` letters."""
    depths: dict[int | None, int] = {None: -1}
    for before, link in zip([None, *links], links, strict=False):
        depths[link.link] = 0 if link.kind == "source" else depths[link.parent] + 1
        if link.kind == "source" and before and before.kind != "source":
            yield ""
        indent = "  " * depths[link.link]
        for text in _sentences(link, links):
            lines = textwrap.wrap(
                one_line(text),
                max(width - len(indent), 40),
                subsequent_indent="    ",
                break_long_words=False,
                break_on_hyphens=False,
            )
            yield from (indent + line for line in lines)
    yield f"Catalogue version {links[0].version}."


def _sentences(link: Link, links: Sequence[Link]) -> Iterator[str]:
    match link.kind:
        case "rate":
            yield _rate(link)
        case "printed":
            yield _printed(link, links[(link.parent or 1) - 1])
        case "parameter":
            yield from _parameter(link, links)
        case "erratum":
            yield _erratum(link)
        case "projection":
            yield from _projection(link)
        case "check" | "dispute":
            yield _check(link)
        case "improvement":
            yield _improvement(link)
        case "product":
            yield _product(link)
        case "step":
            yield _step(link)
        case "scale":
            when = f", in {link.calendar_year}" if link.calendar_year else ""
            figure = f"improvement = {every_digit(link.value)} ({link.detail}){_cited(link)}"
            yield f"{link.table_id} at age {link.age}{when}: {figure}"
        case "source":
            yield f"Source {link.source_id}: {link.citation}"


def _rate(link: Link) -> str:
    place = [f"{link.table_id} at age {link.age}"]
    place += [f"duration {link.duration}"] * (not link.is_ultimate)
    place += ["ultimate"] * bool(link.is_ultimate and link.duration)
    place += [f"in {link.calendar_year}"] * (link.calendar_year is not None)
    text = ", ".join(place)
    if link.value is not None:
        text += f": q = {every_digit(link.value, link.decimals)}"
    if link.evidence:
        text += f", {link.evidence.replace('_', '-')}"
    if link.status:
        text += f", status {link.status}"
    return f"{text} ({'explained above' if link.same_as else link.detail})"


def _table(link: Link) -> str:
    number = link.printed_table or ""
    is_named = number.startswith("§") or number[:2].isalpha()
    return f"{link.source_id} {'' if is_named else 'Table '}{number} ({link.file})"


def _scanned(link: Link) -> str:
    if not link.printed_text:
        return "lost in the scan"
    return f'scanned "{link.printed_text}"{_scale(link.printed_text, link.printed_value)}'


def _scale(text: str, value: float | None) -> str:
    """Says so where a plain figure is printed per mille or the like."""
    plain = re.fullmatch(r"[-− ]*((?:0|[1-9]\d*)(?:[.·]\d+)?)", text)
    if not (plain and value):
        return ""
    power = round(math.log10(float(plain[1].replace("·", ".")) / abs(value)))
    return f" (× {10**power:,})" if power > 0 else ""


def _printed(link: Link, rate: Link) -> str:
    alias = f" as {link.table_id}" * (link.table_id != rate.table_id)
    text = (
        f"Printed{alias} in {_table(link)}, line {link.line}, column {link.column_number}: "
        f"{_scanned(link)}, {_VERDICTS[link.verdict or '']}"
    )
    if link.verdict == "restored":
        text += f" to {every_digit(link.value, link.decimals)}"
    if link.derived_value is not None:
        text += f". The recipe gives {every_digit(link.derived_value, link.decimals)}"
    if link.value != rate.value:
        text += f". The catalogue holds {every_digit(rate.value, rate.decimals)}"
    return text + "."


def _parameter(link: Link, links: Sequence[Link]) -> Iterator[str]:
    earlier = [other for other in links[: link.link - 1] if other.parent == link.parent]
    if not earlier or earlier[-1].printed_table != link.printed_table:
        yield f"Parameters in {_table(link)}:"
    value, verdict = every_digit(link.value), _VERDICTS[link.verdict or ""]
    yield f"{link.parameter} = {value}: line {link.line}, {_scanned(link)}, {verdict}"


def _erratum(link: Link) -> str:
    change = ""
    if link.detail and link.method != "slipped":
        scanned = f'"{link.printed_text}" for ' if link.printed_text else ""
        change = f"{'the row is labelled ' * (link.method == 'label')}{scanned}{link.detail}. "
    return (
        f"Erratum {link.erratum_id} ({link.method}, labelled by {link.labelled_by}): "
        f"{change}{link.evidence}"
    )


def _projection(link: Link) -> Iterator[str]:
    base, years = every_digit(link.base_qx, link.decimals), link.years_projected or 0
    yield (
        f"Projection{_cited(link)}: t = {years} years from {(link.calendar_year or 0) - years}, "
        f"and α = {link.limit_factor:.9g} at age {link.age}."
    )
    yield f"Reduction factor = {link.detail} = {link.reduction_factor:.9f}."
    if link.base_qx == 1:
        yield "A base rate of 1 closes the table, and is not reduced."
        return
    text = f"Base rate {base} × {link.reduction_factor:.9f} = {link.product:.10f}"
    if link.decimals is not None:
        ties = (link.method or "").replace("_", " ")
        text += f", or {every_digit(link.value, link.decimals)} to {link.decimals} places ({ties})"
    yield text + "."


def _check(link: Link) -> str:
    within = f"{link.tolerance:.2g}" if link.tolerance else None
    if link.kind == "check":
        return f"The rate agrees with {link.detail}{f', to within {within}' if within else ''}."
    allowed = f" Rounding could part them by {within} at most." if within else ""
    return f"Disputed: by {link.detail}, it would be {link.derived_value:.10g}.{allowed}"


def _improvement(link: Link) -> str:
    scale = f" at age {link.age} of {link.table_id} ({link.section})" if link.table_id else ""
    return f"Factor to {link.calendar_year}{scale}: {link.detail} = {link.reduction_factor:.10g}."


def _product(link: Link) -> str:
    if link.base_qx == 1:
        return "A rate of 1 closes the table, and is not adjusted."
    text = f"{link.base_qx:.12g}"
    text += f" × {link.reduction_factor:.10g}" * (link.reduction_factor != 1)
    text += f" × {link.weight:.12g}" * (link.weight != 1)
    text += f" {link.addition:+.12g}".replace("+", "+ ", 1) if link.addition else ""
    text += f" = {link.product:.10g}" * (link.product != link.base_qx)
    if not 0 <= (link.product or 0) <= 1:
        text += ", kept from 0 to 1"
    if link.decimals is not None:
        text += f", or {every_digit(link.value, link.decimals)} to {link.decimals} places"
    return f"Worked out: {text}."


def _cited(link: Link) -> str:
    return f" ({link.section})" if link.section else ""


def _step(link: Link) -> str:
    if link.same_as:
        return f"Curve: {link.curve}, as above."
    method = link.method or ""
    label = "Curve" if link.curve else _LABELS.get(method, method.replace("_", " ").capitalize())
    figure = "" if link.value is None else f", which gives {link.value:.12g}"
    return f"{label}{_cited(link)}: {(link.detail or '').removesuffix('.')}{figure}."
