"""What a notebook imports.

`experiment` checks a run's parameters and saves its results; a `formula` is its function. `paper`
has the published tables, and `accuracy` and `benchmark` measure against them and against peers.
`display`, `figures`, `fit_plot` and `sliders` show things, `exercises` checks a student's answers,
`datafile` reads a file, `verdict` says whether a sum is enough, and `study` tries estimators.

The private files serve those. `_declared` finds a notebook's parameters, `_parameters` checks
them, and `_typed` reads the ones that name places in the data. `_python_function` loads a user's
function, and `_assumptions` finds where one is rough. `_answers` takes in a student's answer.
`_tables` writes tables, `_palette` holds the colours and `_axes` the ticks, `_media` names the
kinds of output, and `_bundle` finds the notebooks and their data.
"""
