"""Holds what a source prints against its recipes. Start at `publication` or at `imported`."""
