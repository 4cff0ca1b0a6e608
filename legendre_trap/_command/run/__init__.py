"""Notebooks in, executed notebooks out.

A `source` is a notebook to be run, and `jobs` pairs each with its parameters, whose `values` take
their defaults' types. The `scheduler` spreads the jobs over the cores, and `kernel` executes one.
`provenance` then notes in it what made it, along with its pictures. `sweep_summary` gathers a
sweep's results, `sweep_plot` draws them, and `sweep_page` shows them.
"""
