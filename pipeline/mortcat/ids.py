"""How ids are compared."""


def folded(table_id: str) -> str:
    """An id as look-up sees it: without letter case or spaces."""
    return "".join(table_id.split()).lower()
