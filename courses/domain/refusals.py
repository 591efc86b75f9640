class Refused(Exception):
    """A rule forbids what was asked. The text says why, in the active language, and nothing was changed."""
