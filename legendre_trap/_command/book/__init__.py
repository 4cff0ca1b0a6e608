"""The book: Sphinx turns the executed notebooks and the manual into a site that needs no network."""

from .build import RESERVED, Builder, will_write

__all__ = ["RESERVED", "Builder", "will_write"]
