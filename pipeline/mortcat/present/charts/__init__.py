"""Charts: `tables` and `crude` work out what to show, and `drawing` alone uses matplotlib."""
