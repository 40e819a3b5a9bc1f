"""Tables in any other sheet, found by their headings.

`reader` leads. Rates go from `blocks` through `columns`, `series` and `grids` to `quantities`.
`scales` and `exposures` read the same blocks, by way of `keyed`.
"""
