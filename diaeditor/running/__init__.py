"""Private. Line and rolling stock -> speed curves and running times."""
