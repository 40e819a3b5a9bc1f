"""`sql`."""

import sys
from typing import Annotated

import typer

from mortcat.cli.options import Catalogue, FormatOption
from mortcat.present.rows import Format, print_rows


def command(
    catalogue: Catalogue,
    query: Annotated[str, typer.Argument(help="DuckDB SQL, or - to read it from standard input.")],
    format: FormatOption = Format.TABLE,
) -> None:
    """Run a query on the catalogue. It may read other files, and can change nothing.

    Example: mortcat sql "FROM life_functions('S1PMA', 0.04) WHERE age = 65"
    """
    print_rows(*catalogue.stream(sys.stdin.read() if query == "-" else query), format)
