"""What a fit returns: its curve, its uncertainty, its summary and its stored form."""
