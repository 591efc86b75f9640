"""The list of exercises, and a visitor’s progress."""
