"""How results are shown, in a notebook, in the book and in a sweep.

`tables` writes tables, and `headline` names the results that a sweep gathers. `palette` holds the
colours of figures, and `style` the rest of their look. `media` names the kinds of output, and
`sliders.js` draws the sliders.
"""
