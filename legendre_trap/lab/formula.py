"""Formulas in x, such as ``exp(-x^2)``. They are parsed and interpreted, never executed."""

from .._parameters.formula import Formula

__all__ = ["Formula"]

Formula.__module__ = __name__  # pickles name this public path
