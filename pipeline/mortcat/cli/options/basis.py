"""The options that make a life's table: age basis, blend, projection, then adjustment."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from typer import Option

from mortcat.cli.options.groups import given
from mortcat.cli.options.parsing import is_figure, share
from mortcat.tables.basis import Basis

#: From what size a share that has no % sign may be a percentage.
_AMBIGUOUS_FROM = {"blend_weight": 1 + 1e-12, "addition": 1, "improvement": 1}
_AMBIGUOUS_FROM |= {"multiplier": 10, "then_multiplier": 10}


AgeBasis = Literal["exact", "nearest", "last", "next"]


@dataclass(frozen=True)
class BasisOptions:
    age_basis: Annotated[
        AgeBasis | None, Option(metavar="BASIS", help="Convert to exact, nearest, last or next.")
    ]
    from_age_basis: Annotated[
        AgeBasis | None, Option(metavar="BASIS", help="The table's own, if it records none.")
    ]
    then: Annotated[str | None, Option(metavar="TABLE", help="Change to this table at --from-age.")]
    from_age: Annotated[int | None, Option(metavar="X", help="The first age on that table.")]
    then_multiplier: Annotated[str | None, Option(metavar="A", help="Of its rates, as 95%.")]
    blend: Annotated[str | None, Option(metavar="TABLE", help="Blend with this table.")]
    blend_weight: Annotated[str | None, Option(metavar="W", help="Its share. Default: 50%.")]
    pivot_age: Annotated[
        int | None, Option(metavar="X", help="The share is of lives at this age, not of rates.")
    ]
    improvement: Annotated[
        str | None,
        Option(metavar="SCALE", help='A scale\'s id, 80 for the "80" factors, or a fall of 1.5%.'),
    ]
    hold_ends: Annotated[
        bool | None, Option(help="Ages beyond the scale take its first or last row.")
    ]
    base_year: Annotated[int | None, Option(metavar="Y", help="When the base rates apply.")]
    decimals: Annotated[int | None, Option(metavar="N", min=1, max=15, help="Round the rates.")]
    calendar_year: Annotated[int | None, Option(metavar="Y", help="Take the C table.")]
    birth_year: Annotated[int | None, Option(metavar="Y", help="Take the B table.")]
    year_of_use: Annotated[int | None, Option(metavar="Y", help="Take the U table.")]
    year_of_entry: Annotated[
        int | None, Option(metavar="Y", help="Take the table with the U table's annuities.")
    ]
    multiplier: Annotated[str | None, Option(metavar="A", help="a in a·q(x-b) + c: 0.75 or 75%.")]
    years_younger: Annotated[int | None, Option(metavar="B", help="b; negative rates ages up.")]
    addition: Annotated[str | None, Option(metavar="C", help="c, such as 0.001.")]

    def read(self, prefix: str = "") -> Basis:
        """`prefix` is that of the life's options."""
        options: dict[str, Any] = given(self)
        for name, limit in _AMBIGUOUS_FROM.items():
            text = options.get(name)
            names_a_scale = name == "improvement" and (text == "80" or not is_figure(text or ""))
            if text is not None and not names_a_scale:
                options[name] = share(text, prefix + name, limit)
        return Basis(**options)
