"""Writing, translating and exchanging exercises."""
