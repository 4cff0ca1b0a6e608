"""What the notebooks and the command need. The estimators never import it."""
