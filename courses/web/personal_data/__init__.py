"""Downloading and deleting one person’s data."""
