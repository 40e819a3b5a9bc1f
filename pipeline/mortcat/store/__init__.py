"""Versions of the catalogue on disk: publishing, opening, comparing and verifying them."""
