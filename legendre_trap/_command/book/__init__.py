"""The book: Sphinx turns the executed notebooks and the manual into an offline site.

`pages` writes Sphinx's input, with a `notebook_page` for each run, whose `outputs` and `markdown`
are already HTML, with their `formulas` marked and their `addresses` settled. `site` runs Sphinx on
it, under the settings in `conf`.
"""
