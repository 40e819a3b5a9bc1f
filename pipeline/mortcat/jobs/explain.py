"""Tracing one rate to its printed line."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from mortcat.present.explanation import account
from mortcat.results import Result, Row
from mortcat.store import explain as chains
from mortcat.store.evidence import cautions
from mortcat.store.reader import Reader


@dataclass(frozen=True, repr=False)
class Explanation(Result):
    """The chain behind a rate, a row for each link. It shows as an account to read."""

    _links: list[chains.Link]
    notes: Sequence[str] = ()

    @property
    def title(self) -> str:
        return self.text().partition("\n")[0]

    @property
    def columns(self) -> Sequence[str]:
        return chains.COLUMNS

    def records(self) -> list[Row]:
        return [{name: getattr(link, name) for name in self.columns} for link in self._links]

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
    listing = reader.listing(table_id)
    links = chains.explain(chains.Records(reader), listing, age, duration, year)
    return Explanation(links, cautions(reader, listing))
