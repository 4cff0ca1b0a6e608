"""From a table to x, y and sigma.

`columns` chooses them: by the user's words, through `lookup`, or else the first that are not
`unfit`, as `counters` and `error_bars` are. `body` takes their cells from every row. `values` reads
those as numbers, and `times` as dates, with `stamps` for dates in bare digits. `rows` accounts for
what is left out, and `outliers` warns of values that may be no samples.
"""
