"""The values of a grid of cases: what `mortcat value` prints."""
