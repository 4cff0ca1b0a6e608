"""The only code that walks all the samples, and the only code that is tuned for speed."""
