"""What only the `legendre-trap` command uses. `cli` reads the arguments.

Each thing that a user asks has a file: `rerun` for `run`, `fit_report` for `fit`,
`coefficients_report` for `coefficients`, `handout` for `student`, and `refresh` for `make refresh`.
`reading` reports how a file was read, and `json_text` writes the two reports' JSON.

`rerun` is the outline of the three folders: `run` executes notebooks, `book` makes their pages,
and `output` puts both into the output folder. They import in that order, and share
`notebooks`, to read one, and `failures`, to word an exception.
"""
