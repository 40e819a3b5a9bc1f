"""Saved bases: `parents` finds their tables, `mixture` combines them, and `assembly` finishes."""
