"""The DATA of `graduate`, `ae`, `project` and `plot`: a file, a frame, a study or an experience.

`parts` finds what it holds, `choice` picks among those, and `loading` makes cells of them.
"""
