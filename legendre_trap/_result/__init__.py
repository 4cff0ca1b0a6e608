"""What a fit returns.

A `record` holds the numbers. A `curve` adds values, errors and bands, with `quantile`, `swings`
and, for the basis of x^k, `powers`. A `fit` adds the `inverse`, a `summary` and `storage`. `fits`
is many of them, kept in groups so that the same code serves a thousand signals at once.
`coefficients` is what the call of that name returns, and `coefficients_summary` prints it.
"""
