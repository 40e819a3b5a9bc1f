import pytest

import mortcat


@pytest.fixture(scope="session")
def tables(catalog):
    """The shipped catalogue, open in Python."""
    with mortcat.open(catalog) as catalogue:
        yield catalogue
