"""Correcting an exercise and marking its answers again."""
