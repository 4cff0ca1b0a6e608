"""Whatever the caller passed, turned into checked samples and options.

Every value comes in through `column`, which notes its unit, zone and mask. `numbers` and `times`
then convert it. `samples` holds x, y and sigma, with an `axis` for each of x and y against which
later values are checked, and `gaps` refuses or drops incomplete rows. `options` reads the
constraints and the domain. A `grid` stands for even x without storing them.
`evenness` tells rounded x from uneven ones.

For `coefficients`, `tabulated` makes each `table`, with the help of `angles`, `known_errors` and
`coverage`.
"""
