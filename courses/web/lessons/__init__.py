"""Lessons, sources and errata."""
