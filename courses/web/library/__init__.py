"""The exercises that an author may use, and their versions."""
