"""Downloading and uploading exercise files."""
