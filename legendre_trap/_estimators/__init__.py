"""The mathematics. An estimator asks `Sums` for sums, and returns an `estimate`.

Start with `quadrature`, the paper's idea, whose weights are in `rules` and whose errors are in
`covariance`. Its rivals are `least_squares`, `forsythe` and `normal_equations`. `constraints` and
`domain` serve the options, `criteria` scores the degrees, and `doubts` says when to warn, with
`centring`.

`coefficients` needs no `Sums`. It draws several `curves`, some of them `polynomials`, and makes
`trials` of each on `coarser_grids`, by `product_integration`. Then comes the `choice`.
`uncertainty` gives the errors, and `propagation` the covariance.
"""
