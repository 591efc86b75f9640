"""Correcting an exercise’s words for one course."""
