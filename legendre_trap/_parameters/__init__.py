"""What a notebook's parameters mean, whether they are set in a cell or on a command line.

`declared` finds a notebook's parameters, and `checks` gives each its type or refuses it. Together
they state a `problem`, of which `example` is the paper's own. Its function is a `formula` or a
`python_function`. A function's file is a `script`, which `script_host` runs in another process.
`typed` reads the values that name places in a data file, and `advice` rewords the reader's options
as parameters.
"""
