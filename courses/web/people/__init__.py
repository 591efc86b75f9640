"""A course’s people."""
