"""Answering an exercise outside any course."""
