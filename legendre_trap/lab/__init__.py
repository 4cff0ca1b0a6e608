"""What a notebook imports.

`experiment` checks a run's parameters and saves its results; a `formula` is its function. `paper`
has the published tables, and `accuracy` and `benchmark` measure against them and against peers.
`rivals` has the peers of `coefficients`.
`display`, `figures`, `fit_plot` and `sliders` show things, `exercises` checks a student's answers,
`datafile` reads a file, `verdict` says whether a trapezoid estimator is enough, and `study` tries
estimators.

The private files serve those. `_assumptions` finds where a function is rough, `_panels` cuts an
interval for a reference integral, and `_answers` takes in a student's answer. `_simulation` runs a
study, `_scores` sums it up and `_ranking` gives its verdicts.
"""
