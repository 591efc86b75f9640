"""Entering the answers from printed sheets."""
