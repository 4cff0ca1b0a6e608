"""A simulation study: try estimators on the same noisy draws, score them, and rank them.

`simulate` returns each estimator's `Errors`. `score` turns those into scores, which `with_error`
writes out and `in_brief` hands to a sweep. `ranking` gives the verdicts.
"""

from ._ranking import ranking
from ._scores import in_brief, monte_carlo_error, score, with_error
from ._simulation import Errors, simulate

__all__ = ["Errors", "in_brief", "monte_carlo_error", "ranking", "score", "simulate", "with_error"]

Errors.__module__ = __name__  # pickles name this public path
