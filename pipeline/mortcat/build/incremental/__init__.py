"""Building only what has changed.

`kept_sources` recalls each source whose files are as they were, and `kept_rows` takes its rows from
the last version. `read_ahead` works on the others while Dagster starts. `workings` has the stages
between. Whatever is kept may be deleted at any time, at the cost of a whole build.
"""
