"""float64 or N digits, and the Legendre basis."""
