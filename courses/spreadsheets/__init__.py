"""Reading and writing tables. The readers need no database."""
