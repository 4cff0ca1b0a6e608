"""The book: Sphinx turns the executed notebooks and the manual into an offline site."""

from .build import RESERVED, Builder, will_write

__all__ = ["RESERVED", "Builder", "will_write"]
