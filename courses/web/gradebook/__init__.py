"""The gradebook, and a class at work."""
