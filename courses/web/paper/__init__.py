"""Making and printing sheets."""
