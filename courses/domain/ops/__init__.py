"""Keeping a site: cleaning up, and one person’s data."""
