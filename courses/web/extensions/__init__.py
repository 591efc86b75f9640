"""Giving students more time."""
