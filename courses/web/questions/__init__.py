"""Answering a question of an assignment."""
