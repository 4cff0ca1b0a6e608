"""The mathematics. An estimator asks `Sums` for sums, and does not know how they are made."""
