"""Whatever the caller passed, turned into checked samples and options."""
