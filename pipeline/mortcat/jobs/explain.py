"""Tracing one rate to its printed line."""

import html
from dataclasses import dataclass

from mortcat.present.explanation import account
from mortcat.results import Rows
from mortcat.store import explain as chains
from mortcat.store.evidence import cautions
from mortcat.store.reader import Reader


@dataclass(frozen=True, repr=False, kw_only=True)
class Explanation(Rows):
    """The chain behind a rate, a row for each link. It shows as an account to read."""

    _links: list[chains.Link]

    def text(self, width: int = 110) -> str:
        """The account, in lines of about `width` letters."""
        return "\n".join(account(self._links, width))

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.text())}</pre>"


def explain(
    reader: Reader, table_id: str, age: int, duration: int | None, year: int | None
) -> Explanation:
    """Trace one rate through its projection and formulae to the printed line."""
    if (listing := reader.any_listing(table_id))["kind"] != "improvement_scale":
        listing = reader.listing(table_id)
    links = chains.explain(chains.Records(reader), listing, age, duration, year)
    title, rows = next(account(links, 110)), [vars(link) for link in links]
    return Explanation(title, rows, notes=cautions(reader, listing), _links=links)
