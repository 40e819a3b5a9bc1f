"""`value`: its options, the table that they make, and the grid of values."""
