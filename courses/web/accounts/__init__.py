"""A person’s own settings and password."""
