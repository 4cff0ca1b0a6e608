"""How results are shown, in a notebook, in the book and in a sweep.

`tables` writes tables, `palette` holds the colours and `axes` the ticks. `media` names the kinds
of output, and `sliders.js` draws the sliders.
"""
