"""What only the `legendre-trap` command uses."""
