"""Exporting an exercise to Moodle."""
